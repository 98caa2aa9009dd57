//! Speculative steps, which save reductions: what the last step lets the blocks assume of the next.
//! A wrong assumption costs a second try at the step, and changes no bit.
//!
//! All of it is drawn from reduced numbers, so every block assumes the same.

use crate::solver::setup::Plan;

/// How the last step ended.
#[derive(Clone, Copy)]
pub struct StepEnd {
    /// The greatest CFL rate of the grid.
    pub fastest: f64,
    pub completed_steps: u64,
}

#[derive(Default)]
pub struct Speculation {
    last: Option<StepEnd>,
    /// Whether the next step may begin from `last`.
    is_trusted: bool,
    /// Whether the last step needed rounds of the fallback, so that the next is likely to.
    pub expects_fallback: bool,
}

impl Speculation {
    /// Whether a step may leave its reductions until its end. Scalars need one after each sweep
    /// anyway.
    pub fn is_possible(plan: &Plan) -> bool {
        plan.grid.is_shared() && plan.scalars.is_empty()
    }

    /// What to begin a step from, without waiting to hear from the other blocks. It serves once.
    pub fn take_guess(&mut self) -> Option<StepEnd> {
        self.last.filter(|_| core::mem::take(&mut self.is_trusted))
    }

    /// Takes in an accepted step. `chosen_from` is the CFL rate that its length depended on, if it
    /// did on one. A host that changes that rate between steps is likely to do so again.
    ///
    /// Under Runge–Kutta stages there is no `end`, and so no guess. Those blocks need no common
    /// history, and a host may replace one of them between steps.
    pub fn learn(
        &mut self,
        plan: &Plan,
        chosen_from: Option<f64>,
        end: Option<StepEnd>,
        needed_fallback: bool,
    ) {
        let was_predicted =
            chosen_from.zip(self.last).is_none_or(|(used, last)| used == last.fastest);
        let is_trusted = Self::is_possible(plan) && was_predicted && !needed_fallback;
        *self = Self { last: end, is_trusted, expects_fallback: needed_fallback };
    }
}
