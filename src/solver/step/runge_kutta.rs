//! Runge–Kutta time integration. Each stage is one sweep along all axes, after an exchange
//! of every halo.

use super::substep::Substep;
use crate::physics::CflRates;
use crate::scheme::runge_kutta::{SIX_PARTS, Stage, THREE_STAGES};
use crate::scheme::update::Update;

/// The most that the Courant numbers of a cell may add up to in a chosen step.
const CHOSEN_SUM: f64 = 1.0;
/// A given step with a greater sum is taken in parts. Rounding must not bring a chosen one there.
const GIVEN_SUM: f64 = 1.01 * CHOSEN_SUM;

#[derive(Clone, Copy)]
pub struct RungeKutta(&'static [Stage]);

impl RungeKutta {
    pub fn stable_dt(courant_number: f64, rates: CflRates) -> f64 {
        (courant_number / rates.fastest).min(CHOSEN_SUM / rates.summed)
    }

    pub fn new(dt: f64, rates: CflRates) -> Self {
        Self(if dt * rates.summed > GIVEN_SUM { &SIX_PARTS } else { &THREE_STAGES })
    }

    pub fn is_divided(self) -> bool {
        self.0.len() > THREE_STAGES.len()
    }

    pub fn substep(self, index: usize) -> Substep {
        let (before, rest) = self.0.split_at(index);
        Substep {
            index,
            update: Update::Stage(rest[0]),
            ends_step: rest.len() == 1,
            time: before.iter().fold(0.0, |time, stage| stage.weight * (time + stage.fraction)),
            weight: rest.iter().fold(rest[0].fraction, |weight, stage| weight * stage.weight),
        }
    }
}
