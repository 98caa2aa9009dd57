//! The Dirichlet condition, whose ghost cells hold a given state.

use crate::boundary::condition::{Condition, Face, Ghost, ScalarGhost};
use crate::error::Result;
use crate::physics::State;

pub struct Inflow<'a>(pub &'a State);

impl Condition for Inflow<'_> {
    fn name(&self) -> &'static str {
        "inflow"
    }

    fn check(&self, dimensions: usize) -> Result<()> {
        self.0.checked(dimensions).map(drop)
    }

    /// The state goes through the conserved variables, so it has the bits of a cell that was set to
    /// it.
    fn ghost(&self, _: &Face) -> Ghost {
        Ghost::Given(self.0.to_conserved().to_primitive())
    }

    fn scalar_ghost(&self) -> ScalarGhost {
        ScalarGhost::Given
    }
}
