//! The faces of a block's open boundaries, each with its condition and its exterior state.

use crate::boundary::{Boundary, Exterior, OpenFace, Site};
use crate::error::{Error, Result};
use crate::grid::{AXES, Geometry, PerSide, Side, shared};
use crate::physics::{CflRates, Primitive};
use crate::solver::setup::{Arena, Plan};

pub struct OpenBoundaries<'a> {
    /// The faces of each open boundary, x fastest.
    faces: PerSide<&'a mut [OpenFace]>,
    /// Conditions on their way in from the host, for any one boundary.
    staged: &'a mut [Boundary],
    /// Whether the faces have taken their exterior states from the flow for good.
    pub has_started: bool,
}

impl<'a> OpenBoundaries<'a> {
    pub fn new(plan: &Plan, arena: &mut Arena<'a>) -> Self {
        let mut faces: PerSide<&mut [OpenFace]> = Default::default();
        for (axis, side, cells) in plan.open_boundaries() {
            let face = OpenFace::new(plan.grid_boundaries[axis][side as usize]);
            faces[axis][side as usize] = arena.filled(cells.len(), |_| face);
        }
        let most = plan.open_boundaries().map(|(.., cells)| cells.len()).max().unwrap_or(0);
        Self { faces, staged: arena.filled(most, |_| Boundary::Wall), has_started: false }
    }

    pub fn faces(&self) -> PerSide<&[OpenFace]> {
        shared(&self.faces)
    }

    pub fn faces_mut(&mut self, axis: usize, side: Side) -> &mut [OpenFace] {
        self.faces[axis][side as usize]
    }

    /// Sets the condition of each face of a boundary from its cell. If one is refused, none is set.
    pub fn set_conditions(
        &mut self,
        plan: &Plan,
        (axis, side): (usize, Side),
        mut condition: impl FnMut([usize; 3]) -> Boundary,
    ) -> Result<()> {
        let (grid, faces) = (&plan.grid, &mut *self.faces[axis][side as usize]);
        let cells = plan.domain.layout.boundary_cells(axis, side);
        for (cell, slot) in cells.indices().zip(&mut self.staged[..faces.len()]) {
            *slot = condition(cell);
            OpenFace::check(slot, grid.dimensions).map_err(|why| {
                let (side, axis, name) = (side.name(), AXES[axis], grid.name(cell));
                let message = format_args!("the {side} boundary of {axis} at {name}: {why}");
                Error::new(why.kind(), message).at(grid.global(cell))
            })?;
        }
        faces.iter_mut().zip(&*self.staged).for_each(|(face, &staged)| face.boundary = staged);
        Ok(())
    }

    /// Gives every face the exterior state that it starts with beside a state of the flow.
    pub fn take_initial(&mut self, plan: &Plan, state: &[f64]) {
        for (axis, side, cells) in plan.open_boundaries() {
            for (cell, face) in cells.indices().zip(self.faces_mut(axis, side)) {
                face.exterior = initial_exterior(plan, state, side, cell);
            }
        }
    }

    /// Updates the exterior states after a step of `dt` that has led to `state`. `outer_radius` is
    /// the fluxes of mass and momentum through the faces there, if they are known.
    pub fn relax(
        &mut self,
        plan: &Plan,
        state: &[f64],
        outer_radius: Option<&[[f64; 2]]>,
        dt: f64,
    ) {
        for (axis, side, cells) in plan.open_boundaries() {
            for (cell, face) in cells.indices().zip(self.faces_mut(axis, side)) {
                let inner = plan.domain.layout.read(state, cell).to_primitive();
                let mut site = site(plan, axis, side, cell);
                site.fluxes =
                    site.geometric_decay.and(outer_radius).map(|all| all[cells.rank(cell)]);
                face.relax(inner, plan.normal(axis, side), &site, dt);
            }
        }
    }

    /// Each face as the next step will find it, with its boundary, its cell and the state there.
    fn each<'s>(
        &'s self,
        plan: &'s Plan,
        state: &'s [f64],
    ) -> impl Iterator<Item = (OpenFace, (usize, Side), [usize; 3], Primitive)> + 's {
        plan.open_boundaries().flat_map(move |(axis, side, cells)| {
            cells.indices().zip(&*self.faces[axis][side as usize]).map(
                move |(cell, &(mut face))| {
                    if !self.has_started {
                        face.exterior = initial_exterior(plan, state, side, cell);
                    }
                    (face, (axis, side), cell, plan.domain.layout.read(state, cell).to_primitive())
                },
            )
        })
    }

    /// The greatest CFL rates of the ghost cells.
    pub fn cfl_rates(&self, plan: &Plan, state: &[f64]) -> CflRates {
        let rates = self.each(plan, state).filter_map(|(face, (axis, side), cell, inner)| {
            let ghost = face.ghost_state(inner, plan.normal(axis, side))?;
            Some(plan.domain.cfl_rates(ghost.to_conserved(), cell))
        });
        rates.filter(|rates| rates.fastest.is_finite()).fold(CflRates::none(), CflRates::max)
    }

    /// Refuses a state that the condition of some face cannot bound.
    pub fn check_flow(&self, plan: &Plan, state: &[f64]) -> Result<()> {
        self.each(plan, state).try_for_each(|(face, (axis, side), cell, inner)| {
            face.check_flow(inner, plan.normal(axis, side)).map_err(|why| {
                let (condition, axis, name) =
                    (face.boundary.name(), AXES[axis], plan.grid.name(cell));
                let message = format_args!("the {condition} along {axis} at {name} {why}");
                Error::new(why.kind(), message).at(plan.grid.global(cell))
            })
        })
    }
}

fn initial_exterior(plan: &Plan, state: &[f64], side: Side, cell: [usize; 3]) -> Exterior {
    let read = |cell| plan.domain.layout.read(state, cell).to_primitive();
    let own: Primitive = read(cell);
    if plan.grid.geometry != Geometry::Spherical || side == Side::Low || cell[0] < 2 {
        return Exterior::of_cell(own);
    }
    let last = [2, 1, 0].map(|back| [cell[0] - back, 0, 0]);
    Exterior::round_sphere(own, last.map(|cell| [plan.grid.position(cell)[0], read(cell).pressure]))
}

fn site(plan: &Plan, axis: usize, side: Side, cell: [usize; 3]) -> Site {
    let (grid, bounds @ [low, high]) = (&plan.grid, plan.grid.bounds[axis]);
    let is_outermost = grid.radial_axis() == Some(axis) && side == Side::High;
    // An outgoing wave falls as this power of 1/r.
    let power = if grid.geometry == Geometry::Spherical { 1.0 } else { 0.5 };
    let distance = || bounds[side as usize] - grid.position(cell)[axis];
    Site {
        geometric_decay: is_outermost.then_some(power / high),
        fluxes: None,
        length: high - low,
        head: plan.terms.gravity.map_or(0.0, |gravity| gravity.head_over(axis, distance())),
    }
}
