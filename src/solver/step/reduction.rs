//! The numbers that the blocks of a grid agree on, by way of their maxima.

use super::failure::Failure;
use crate::error::{Error, error};
use crate::physics::Signals;

/// What the blocks tell each other about the start of a step.
#[derive(Clone, Copy, Default)]
pub struct Opening {
    /// The priority of a failure, or 0.
    pub fault: f64,
    /// Whether the last step needed rounds of repairs.
    pub is_wary: bool,
    pub signals: Signals,
    /// What all blocks must have in common, then the negatives of that. The maxima of the two tell
    /// whether they do.
    pub terms: [[f64; 4]; 2],
}

impl Opening {
    pub fn is_agreed(&self) -> bool {
        self.terms[0] == self.terms[1].map(|term| -term)
    }
}

/// What they tell each other about a pass.
#[derive(Clone, Copy, Default)]
pub struct Verdict {
    /// The priorities of failures, or 0.
    pub fault: f64,
    pub bad_cell: f64,
    /// Or, after the pass, blends of scalars that have changed.
    pub has_new_marks: bool,
    /// Whether anything went wrong in passes that did not wait for their verdicts.
    pub is_troubled: bool,
    pub fastest_at_end: f64,
}

/// None is NaN.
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

    pub fn new(opening: Opening, verdict: Verdict) -> Self {
        let (Opening { fault, is_wary, signals, terms }, end) = (opening, verdict);
        let start = [fault, is_wary.into(), signals.fastest, signals.summed];
        let flags = f64::from(if end.is_troubled { 2 } else { u8::from(end.has_new_marks) });
        Self::of(
            [start, terms[0], terms[1], [end.fault, end.bad_cell, flags, end.fastest_at_end]]
                .as_flattened(),
        )
    }

    pub fn opening(&self) -> Opening {
        let fours = self.values.as_chunks().0;
        let [fault, is_wary, fastest, summed] = fours[0];
        let signals = Signals { fastest, summed };
        Opening { fault, is_wary: is_wary > 0.0, signals, terms: [fours[1], fours[2]] }
    }

    pub fn verdict(&self) -> Verdict {
        let [fault, bad_cell, flags, fastest_at_end] = self.values.as_chunks().0[3];
        Verdict {
            fault,
            bad_cell,
            has_new_marks: flags > 0.0,
            is_troubled: flags > 1.0,
            fastest_at_end,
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

impl Default for Reduction {
    fn default() -> Self {
        Self::of(&[])
    }
}
