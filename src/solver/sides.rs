//! The open sides of a block: a port for each of their cells.

use super::Solver;
use super::setup::{AXES, Arena, Boundary, Geometry, PerSide, Plan, Zeroable};
use crate::error::{Result, ensure, error};
use crate::physics::{Primitive, Signals};
use crate::scheme::port::{Memory, Normal, Port, Setting, Site};
use crate::sweep::{Block, Outside, Side};

// SAFETY: numbers, and a kind of which 0 is one.
unsafe impl Zeroable for Port {}
// SAFETY: likewise.
unsafe impl Zeroable for Setting {}

pub struct Sides<'a> {
    ports: PerSide<&'a mut [Port]>,
    /// Settings on their way in from the host, for any one side.
    staged: &'a mut [Setting],
    /// Whether the ports have taken their memories from a state for good.
    pub has_started: bool,
}

impl Plan<'_> {
    /// Each open side of the block, with the cells on it.
    pub fn open_sides(&self) -> impl Iterator<Item = (usize, Side, Block)> + '_ {
        let open = self
            .sides()
            .filter(|&(axis, side)| self.domain.outside[axis][side as usize] == Outside::Open);
        open.map(|(axis, side)| (axis, side, self.domain.layout.all_cells().layer(axis, side, 1)))
    }

    /// Refuses an axis that the grid lacks.
    pub fn check_axis(&self, axis: usize) -> Result<()> {
        let dimensions = self.grid.dimensions;
        ensure!(
            axis < dimensions,
            Argument,
            "axis is {axis}, but a {dimensions}-D grid counts them from 0"
        );
        Ok(())
    }

    /// What a port starts with.
    fn first_memory(&self, state: &[f64], side: Side, cell: [usize; 3]) -> Memory {
        let read = |cell| self.domain.layout.read(state, cell).to_primitive();
        let beyond: Primitive = read(cell);
        if self.grid.geometry != Geometry::Spherical || side == Side::Low || cell[0] < 2 {
            return Memory::of_cell(beyond);
        }
        let last = [2, 1, 0].map(|back| [cell[0] - back, 0, 0]);
        Memory::round_sphere(
            beyond,
            last.map(|cell| [self.grid.position(cell)[0], read(cell).pressure]),
        )
    }

    fn site(&self, axis: usize, side: Side, cell: [usize; 3]) -> Site {
        let [low, high] = self.grid.bounds[axis];
        let is_outermost = self.grid.radial_axis() == Some(axis) && side == Side::High;
        let spreading = if self.grid.geometry == Geometry::Spherical { 1.0 } else { 0.5 };
        Site {
            normal: self.method.normal(axis, side),
            fading: if is_outermost { spreading / high } else { 0.0 },
            length: high - low,
            head: self.domain.gravity[axis]
                * ([low, high][side as usize] - self.grid.position(cell)[axis]),
        }
    }
}

impl<'a> Sides<'a> {
    pub fn new(plan: &Plan, arena: &mut Arena<'a>) -> Self {
        let mut ports: PerSide<&mut [Port]> = Default::default();
        for (axis, side, cells) in plan.open_sides() {
            let setting = plan.boundary[axis][side as usize].setting(plan.grid.dimensions);
            let own: &mut [Port] = arena.take(cells.len());
            own.iter_mut().for_each(|port| port.setting = setting.unwrap_or(Setting::WALL));
            ports[axis][side as usize] = own;
        }
        let most = plan.open_sides().map(|(.., cells)| cells.len()).max();
        Self { ports, staged: arena.take(most.unwrap_or(0)), has_started: false }
    }

    pub fn ports(&self) -> PerSide<&[Port]> {
        self.ports.each_ref().map(|sides| sides.each_ref().map(|ports| &**ports))
    }

    pub fn ports_mut(&mut self, axis: usize, side: Side) -> &mut [Port] {
        self.ports[axis][side as usize]
    }

    /// Before a step or a rate. If that fails, the next one takes the memories anew.
    pub fn prepare(&mut self, plan: &Plan, state: &[f64]) {
        for (axis, side, cells) in plan.open_sides().filter(|_| !self.has_started) {
            for (cell, port) in cells.indices().zip(&mut *self.ports[axis][side as usize]) {
                port.memory = plan.first_memory(state, side, cell);
            }
        }
    }

    /// After a step.
    pub fn follow(&mut self, plan: &Plan, state: &[f64], dt: f64) {
        for (axis, side, cells) in plan.open_sides() {
            for (cell, port) in cells.indices().zip(&mut *self.ports[axis][side as usize]) {
                port.follow(
                    plan.domain.layout.read(state, cell).to_primitive(),
                    &plan.site(axis, side, cell),
                    dt,
                );
            }
        }
    }

    /// Each port, with its side, its cell and the state there.
    fn each<'s>(
        &'s self,
        plan: &'s Plan,
        state: &'s [f64],
    ) -> impl Iterator<Item = (Port, Normal, [usize; 3], Primitive)> + 's {
        plan.open_sides().flat_map(move |(axis, side, cells)| {
            cells.indices().zip(&*self.ports[axis][side as usize]).map(
                move |(cell, &(mut port))| {
                    if !self.has_started {
                        port.memory = plan.first_memory(state, side, cell);
                    }
                    (
                        port,
                        plan.method.normal(axis, side),
                        cell,
                        plan.domain.layout.read(state, cell).to_primitive(),
                    )
                },
            )
        })
    }

    /// Those of the ghost cells.
    pub fn signals(&self, plan: &Plan, state: &[f64]) -> Signals {
        let ghosts = self.each(plan, state).filter_map(|(port, normal, cell, inner)| {
            Some(plan.domain.signals(port.ghost(inner, normal)?.to_conserved(), cell))
        });
        ghosts.filter(|signals| signals.fastest.is_finite()).fold(Signals::none(), Signals::max)
    }

    /// Refuses a supersonic inlet, which takes no pressure from inside.
    pub fn check_inlets(&self, plan: &Plan, state: &[f64]) -> Result<()> {
        for (port, normal, cell, inner) in self.each(plan, state) {
            if let Some(mach @ 1.0..) = port.inlet_mach(inner, normal) {
                let (name, axis) = (plan.grid.name(cell), AXES[normal.axis]);
                let error = error!(
                    Config,
                    "the inlet along {axis} at {name} is supersonic, at Mach {mach:.3}, so it needs a \
                     pressure too: give the side an inflow state"
                );
                return Err(error.at(plan.grid.global(cell)));
            }
        }
        Ok(())
    }
}

impl Solver<'_> {
    /// Gives each of the block's cells on an open side of the grid, x fastest, a boundary of its own:
    /// any but periodic and the host's. If one is refused, none is set. A block that does not reach
    /// the side does nothing.
    ///
    /// They hold until they are set again and, like the configuration, are in no snapshot.
    pub fn set_side(
        &mut self,
        axis: usize,
        side: Side,
        mut boundary: impl FnMut([usize; 3]) -> Boundary,
    ) -> Result<()> {
        self.stepper.require_idle()?;
        self.plan.check_axis(axis)?;
        let (grid, Sides { ports, staged, .. }) = (&self.plan.grid, &mut self.parts.sides);
        ensure!(
            self.plan.boundary[axis][side as usize].is_open(),
            Argument,
            "the {} side of {} is fixed: only a far, outlet, inlet or patched one can be set",
            side.name(),
            AXES[axis]
        );
        let (ports, cells) = (
            &mut *ports[axis][side as usize],
            self.plan.domain.layout.all_cells().layer(axis, side, 1),
        );
        for (cell, slot) in cells.indices().zip(&mut staged[..ports.len()]) {
            *slot = boundary(cell).setting(grid.dimensions).map_err(|why| {
                let message = format_args!(
                    "the {} side of {} at {}: {why}",
                    side.name(),
                    AXES[axis],
                    grid.name(cell)
                );
                crate::Error::new(why.kind(), message).at(grid.global(cell))
            })?;
        }
        ports.iter_mut().zip(&**staged).for_each(|(port, &setting)| port.setting = setting);
        self.parts.store.forget_rate();
        Ok(())
    }

    /// Makes far sides and outlets start anew, from the state at the next step or rate.
    pub fn reset_sides(&mut self) -> Result<()> {
        self.stepper.require_idle()?;
        self.parts.sides.has_started = false;
        self.parts.store.forget_rate();
        Ok(())
    }
}
