//! The signals that limit a step.

use super::{Slot, Store};
use crate::physics::Signals;
use crate::solver::setup::Plan;
use crate::sweep::Outside;

impl Store<'_> {
    /// Those of the solver's state, or of the output of a step's last pass, and of the inflows.
    pub fn signals(&self, plan: &Plan, slot: Slot) -> Signals {
        let domain = &plan.domain;
        let of_tiles = self
            .tiles
            .iter()
            .map(|tile| if slot == Slot::Own { tile.signals } else { tile.signals_at_end });
        let of_centre = plan.crowding().map(|crowding| {
            let rate = crowding
                * domain.signals(domain.layout.read(self.copy(slot), [0; 3]), [0; 3]).fastest;
            Signals { fastest: rate, summed: rate }
        });
        let of_inflows = plan.sides().filter_map(|(axis, side)| {
            let Outside::Inflow(state) = domain.outside[axis][side as usize] else { return None };
            let cell = domain.layout.all_cells().layer(axis, side, 1).offset;
            // Along the side it meets the finest cells of the grid, in whatever block they lie.
            let mut inverse_spacing = domain.inverse_spacing;
            inverse_spacing[axis] = domain.inverse_spacing_at(cell)[axis];
            inverse_spacing[plan.grid.dimensions..].fill(0.0);
            Some(state.signals(inverse_spacing))
        });
        of_tiles.chain(of_centre).chain(of_inflows).fold(Signals::none(), Signals::max)
    }
}
