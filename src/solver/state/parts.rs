//! The list of the parts of a solver's state. Each takes its own arrays from the arena.

use super::flux_register::FluxRegister;
use super::marks::Marks;
use super::open_boundaries::OpenBoundaries;
use super::{Scalars, Slot, Store, fluids};
use crate::boundary::{Boundary, Contents, Halos};
use crate::error::Result;
use crate::physics::CflRates;
use crate::solver::setup::{Arena, Plan};

pub struct Parts<'a> {
    pub store: Store<'a>,
    pub marks: Marks<'a>,
    /// The halos of the flow.
    pub halos: Halos<'a>,
    pub register: FluxRegister<'a>,
    pub open: OpenBoundaries<'a>,
    pub scalars: Scalars<'a>,
}

impl<'a> Parts<'a> {
    pub fn new(plan: &Plan, arena: &mut Arena<'a>) -> Self {
        let block = (&plan.domain.layout, &plan.boundaries);
        let contents = Contents::Flow { dimensions: plan.grid.dimensions };
        Self {
            store: Store::new(plan, arena),
            marks: Marks::new(plan, arena),
            halos: Halos::new(block, contents, plan.method.ghosts, |count| arena.zeroed(count)),
            register: FluxRegister::new(plan, arena),
            open: OpenBoundaries::new(plan, arena),
            scalars: Scalars::new(plan, arena),
        }
    }

    /// The rates that limit a step from the solver's state, or from the output of a step's last
    /// sweep: those of the cells, of the terms and of the states beyond the boundaries.
    pub fn cfl_rates(&self, plan: &Plan, slot: Slot) -> CflRates {
        let state = self.store.copy(slot);
        let of_tiles = self.store.tiles.iter();
        let of_tiles =
            of_tiles.map(|tile| if slot == Slot::Own { tile.rates } else { tile.rates_at_end });
        let others = [plan.terms.cfl_rates(&plan.domain, state), self.open.cfl_rates(plan, state)];
        of_tiles.chain(inflow_rates(plan)).chain(others).fold(CflRates::none(), CflRates::max)
    }

    /// Refuses to begin a step or a rate from what the solver holds.
    pub fn check_start(&self, plan: &Plan) -> Result<()> {
        let state = self.store.state()?;
        if self.store.is_from_host
            || plan.sides().any(|(axis, side)| plan.boundaries.is_host(axis, side))
        {
            fluids::check_cells(plan, state)?;
        }
        fluids::check_boundaries(plan, &self.open)?;
        self.open.check_flow(plan, state)
    }

    /// Takes from the state what open boundaries start with, unless they have started.
    pub fn prepare_start(&mut self, plan: &Plan) {
        if !self.open.has_started {
            self.open.take_initial(plan, self.store.copy(Slot::Own));
            self.scalars.take_initial(plan);
        }
    }

    pub fn adopt_rate(&mut self) {
        self.store.adopt_rate();
        self.open.has_started = true;
    }

    /// Makes the output of a step's last sweep the state.
    pub fn adopt(&mut self, plan: &Plan, output: Slot, dt: f64) {
        self.store.adopt(output);
        self.scalars.adopt(output);
        self.register.end_step();
        self.open.has_started = true;
        self.open.relax(plan, self.store.copy(Slot::Own), self.register.outer_radius(), dt);
    }
}

/// The CFL rates of each inflow state.
fn inflow_rates<'s>(plan: &'s Plan) -> impl Iterator<Item = CflRates> + 's {
    plan.sides().filter_map(|(axis, side)| {
        let Boundary::Inflow(state) = plan.boundaries.get(axis, side)? else { return None };
        let (domain, cells) = (&plan.domain, plan.domain.layout.boundary_cells(axis, side));
        // Along the boundary it meets the finest cells of the grid, in whatever block they lie.
        let mut inverse_spacing = domain.inverse_spacing;
        inverse_spacing[axis] = domain.inverse_spacing_at(cells.offset)[axis];
        inverse_spacing[plan.grid.dimensions..].fill(0.0);
        Some(state.to_conserved().cfl_rates(inverse_spacing))
    })
}
