//! Strang splitting. Each axis has one sweep over the whole step, after an exchange along that axis
//! alone. Every other step takes the axes in reverse, which makes the splitting second order. In
//! 3-D the axes rotate after each such pair, or the one that is always second would stand out.

use super::substep::Substep;
use crate::physics::CflRates;
use crate::scheme::update::Update;
use crate::solver::setup::Plan;

/// A second try aims no nearer to a Courant number of 1, lest it miss again and again.
const SECOND_TRY: f64 = 0.95;

#[derive(Clone, Copy)]
pub struct Splitting {
    dimensions: usize,
    order: usize,
}

impl Splitting {
    pub fn stable_dt(plan: &Plan, rates: CflRates) -> f64 {
        plan.courant_number.min(plan.courant_limit) / rates.fastest
    }

    pub fn new(dimensions: usize, completed_steps: u64) -> Self {
        Self { dimensions, order: Self::order(dimensions, completed_steps) }
    }

    /// Which order of the axes the next step takes.
    pub fn order(dimensions: usize, completed_steps: u64) -> usize {
        (completed_steps % if dimensions == 3 { 6 } else { 2 }) as usize
    }

    /// A chosen step that ends with a Courant number above 1 is too long. Gives the one to try
    /// next.
    pub fn shortened(dt: f64, courant_number: f64, fastest_at_end: f64) -> Option<f64> {
        (dt * fastest_at_end > 1.0).then_some(courant_number.min(SECOND_TRY) / fastest_at_end)
    }

    pub fn substep(self, index: usize) -> Substep {
        let to_come = self.dimensions - 1 - index;
        let (rotation, is_reversed) = (self.order / 2, self.order % 2 == 1);
        let axis = (if is_reversed { to_come } else { index } + rotation) % self.dimensions;
        // The predictor takes ghost cells half a step ahead, as it does the others.
        Substep {
            index,
            update: Update::Along(axis),
            ends_step: to_come == 0,
            time: 0.0,
            weight: 1.0,
        }
    }
}
