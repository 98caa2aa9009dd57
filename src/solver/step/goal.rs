//! What a host has asked for.

use super::Integrator;
use super::clock::{Clock, StepSize, TimeStep};
use crate::error::Result;
use crate::physics::CflRates;
use crate::solver::setup::Plan;

#[derive(Clone, Copy, PartialEq)]
pub enum Goal {
    /// A step, with the time to land on, if there is one.
    Step(StepSize, Option<f64>),
    Rate,
}

impl Goal {
    /// Whether the solver chooses the length of the step.
    pub fn is_chosen(self) -> bool {
        matches!(self, Self::Step(StepSize::Stable, _))
    }

    /// What all blocks must agree on, as numbers.
    pub fn signature(self, plan: &Plan, clock: &Clock) -> Result<[f64; 4]> {
        let order = Integrator::sweep_order(plan, clock.steps) as f64;
        let Self::Step(size, until) = self else {
            Integrator::check_rate(plan)?;
            return Ok([-1.0, 0.0, clock.time, order]);
        };
        clock.check(size, until)?;
        let dt = if let StepSize::Fixed(dt) = size { dt } else { 0.0 };
        Ok([dt, until.unwrap_or(f64::MAX), clock.time, order])
    }

    /// The step to take from a state with these CFL rates. There is none at the target time.
    pub fn time_step(
        self,
        plan: &Plan,
        clock: &Clock,
        rates: CflRates,
    ) -> Result<Option<TimeStep>> {
        match self {
            Self::Step(size, until) if until != Some(clock.time) => {
                clock.time_step(plan, size, until, rates).map(Some)
            }
            _ => Ok(None),
        }
    }
}
