//! The numbers that the blocks of a grid agree on, by way of their maxima.

use super::failure::Failure;
use crate::error::{Error, error};
use crate::physics::CflRates;

/// What the blocks tell each other about the start of a step.
#[derive(Clone, Copy, Default)]
pub struct StepStart {
    /// The priority of a block's refusal to begin.
    pub fault: Option<f64>,
    /// Whether the last step needed rounds of the fallback.
    pub expects_fallback: bool,
    pub rates: CflRates,
    /// What all blocks must have in common, then the negatives of that. The maxima of the two tell
    /// whether they do.
    pub signature: [[f64; 4]; 2],
}

impl StepStart {
    pub fn is_agreed(&self) -> bool {
        self.signature[0] == self.signature[1].map(|number| -number)
    }
}

/// What the blocks tell each other about a round of a substep.
#[derive(Clone, Copy, Default)]
pub struct RoundStatus {
    /// The priority of a failure that nothing can mend.
    pub fault: Option<f64>,
    /// The priority of the first inadmissible cell.
    pub bad_cell: Option<f64>,
    /// Whether there are new troubled cells, or for the scalars, blends that have changed.
    pub needs_round: bool,
    /// Whether anything went wrong in the speculative sweeps before this one.
    pub is_misspeculated: bool,
    /// The greatest CFL rate at the end of the step, if the integrator checks that.
    pub fastest_at_end: Option<f64>,
}

/// The numbers of one reduction. None is NaN, and 0 stands for a number that is absent.
pub struct Reduction {
    values: [f64; Error::WORDS],
    length: usize,
}

impl Reduction {
    fn of(numbers: &[f64]) -> Self {
        let mut values = [0.0; Error::WORDS];
        values[..numbers.len()].copy_from_slice(numbers);
        Self { values, length: numbers.len() }
    }

    pub fn new(start: StepStart, status: RoundStatus) -> Self {
        let StepStart { fault, expects_fallback, rates, signature } = start;
        let start = [fault.unwrap_or(0.0), expects_fallback.into(), rates.fastest, rates.summed];
        let flags = if status.is_misspeculated { 2.0 } else { status.needs_round.into() };
        let round = [status.fault, status.bad_cell, Some(flags), status.fastest_at_end];
        let round = round.map(|number| number.unwrap_or(0.0));
        Self::of([start, signature[0], signature[1], round].as_flattened())
    }

    pub fn start(&self) -> StepStart {
        let fours = self.values.as_chunks().0;
        let [fault, expects_fallback, fastest, summed] = fours[0];
        StepStart {
            fault: present(fault),
            expects_fallback: expects_fallback > 0.0,
            rates: CflRates { fastest, summed },
            signature: [fours[1], fours[2]],
        }
    }

    pub fn status(&self) -> RoundStatus {
        let [fault, bad_cell, flags, fastest_at_end] = self.values.as_chunks().0[3];
        RoundStatus {
            fault: present(fault),
            bad_cell: present(bad_cell),
            needs_round: flags > 0.0,
            is_misspeculated: flags > 1.0,
            fastest_at_end: present(fastest_at_end),
        }
    }

    /// The block whose failure has the winning priority spells it out. The others give zeros.
    pub fn report(winner: f64, own: Option<Failure>) -> Self {
        let words = own.filter(|own| own.priority == winner).map(|own| own.error.encode());
        Self::of(&words.unwrap_or([0.0; Error::WORDS]))
    }

    pub fn reported(&self) -> Error {
        let garbled = || {
            error!(Sequence, "the reduced numbers are not the maxima over the blocks of one grid")
        };
        Error::decode(&self.values).unwrap_or_else(garbled)
    }

    pub fn numbers(&mut self) -> &mut [f64] {
        &mut self.values[..self.length]
    }
}

fn present(number: f64) -> Option<f64> {
    (number > 0.0).then_some(number)
}

impl Default for Reduction {
    fn default() -> Self {
        Self::of(&[])
    }
}
