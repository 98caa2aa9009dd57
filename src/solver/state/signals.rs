//! The signals that limit a step.

use super::{Slot, Store};
use crate::physics::Signals;
use crate::solver::setup::Plan;

impl Store<'_> {
    /// Those of the solver's state, or of the output of a step's last pass, and of the inflows.
    pub fn signals(&self, plan: &Plan, slot: Slot) -> Signals {
        let domain = &plan.domain;
        let of_tiles = self
            .tiles
            .iter()
            .map(|tile| if slot == Slot::Own { tile.signals } else { tile.signals_at_end });
        let of_centre = plan.crowding().map(|crowding| {
            let rate =
                crowding * domain.signals(domain.layout.read(self.copy(slot), [0; 3])).fastest;
            Signals { fastest: rate, summed: rate }
        });
        of_tiles.chain(of_centre).fold(domain.inflow_signals(), Signals::max)
    }
}
