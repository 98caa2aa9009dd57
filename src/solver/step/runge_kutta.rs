//! The time stepping of the paper's schemes. Each stage is one pass along all axes, after an exchange
//! of every halo.

use super::pass::Pass;
use crate::physics::Signals;
use crate::scheme::stage::{SIX_PARTS, Stage, THREE_STAGES};
use crate::sweep::Update;

/// The most that the Courant numbers of a cell may add up to in a chosen step.
const CHOSEN_SUM: f64 = 1.0;
/// A given step with a greater sum is taken in parts. Rounding must not bring a chosen one there.
const GIVEN_SUM: f64 = 1.01 * CHOSEN_SUM;

#[derive(Clone, Copy)]
pub struct RungeKutta(&'static [Stage]);

impl RungeKutta {
    pub fn stable_dt(courant_number: f64, signals: Signals) -> f64 {
        (courant_number / signals.fastest).min(CHOSEN_SUM / signals.summed)
    }

    pub fn new(dt: f64, signals: Signals) -> Self {
        Self(if dt * signals.summed > GIVEN_SUM { &SIX_PARTS } else { &THREE_STAGES })
    }

    pub fn is_divided(self) -> bool {
        self.0.len() > THREE_STAGES.len()
    }

    pub fn pass(self, index: usize) -> Pass {
        let (before, rest) = self.0.split_at(index);
        Pass {
            index,
            update: Update::Stage(rest[0]),
            ends_step: rest.len() == 1,
            time: before.iter().fold(0.0, |time, stage| stage.blend * (time + stage.share)),
            weight: rest.iter().fold(rest[0].share, |weight, stage| weight * stage.blend),
        }
    }
}
