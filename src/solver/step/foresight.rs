//! What the last step lets the blocks assume of the next, to save reductions. A wrong assumption
//! costs a second try at the step, and changes no bit.
//!
//! It is all drawn from reduced numbers, so every block assumes the same.

use crate::solver::setup::Plan;

/// How the last step ended.
#[derive(Clone, Copy)]
pub struct Ending {
    pub fastest: f64,
    pub completed_steps: u64,
}

#[derive(Default)]
pub struct Foresight {
    ending: Option<Ending>,
    is_trusted: bool,
    /// Whether the last step needed rounds of repairs, so that the next is likely to.
    pub is_wary: bool,
}

impl Foresight {
    /// What to begin a step from, without waiting to hear from the other blocks. It serves once.
    pub fn take_guess(&mut self) -> Option<Ending> {
        self.ending.filter(|_| core::mem::take(&mut self.is_trusted))
    }

    /// `chosen_from` is the signal that the length of the step depended on, if it did on one. A host
    /// that changes that between steps is likely to do so again.
    ///
    /// The three-stage schemes never guess. So their blocks need no common history, and a host may
    /// replace one of them between steps.
    pub fn learn(
        &mut self,
        plan: &Plan,
        chosen_from: Option<f64>,
        ending: Ending,
        was_repaired: bool,
    ) {
        let was_foreseen =
            chosen_from.zip(self.ending).is_none_or(|(used, last)| used == last.fastest);
        let is_trusted = plan.method.one_step && plan.may_hasten() && was_foreseen && !was_repaired;
        *self = Self { ending: Some(ending), is_trusted, is_wary: was_repaired };
    }
}
