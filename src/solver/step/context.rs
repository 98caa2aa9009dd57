//! What a step works on.

use crate::solver::setup::Plan;
use crate::solver::state::Parts;
use crate::solver::threads::Workers;

/// The plan, the state and the threads of one block.
pub struct StepContext<'s, 'a> {
    pub plan: &'s Plan<'a>,
    pub parts: &'s mut Parts<'a>,
    pub workers: &'s mut Workers<'a>,
}
