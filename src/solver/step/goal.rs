//! What a host has asked for.

use super::clock::{Clock, StepSize, Stride};
use crate::error::{Result, ensure};
use crate::physics::Signals;
use crate::solver::setup::Plan;

#[derive(Clone, Copy, PartialEq)]
pub enum Goal {
    /// With the time to land on, if there is one.
    Step(StepSize, Option<f64>),
    Rate,
}

impl Goal {
    /// Whether the solver chooses the length of the step.
    pub fn is_chosen(self) -> bool {
        matches!(self, Self::Step(StepSize::Stable, _))
    }

    /// What all blocks must agree on, as numbers.
    pub fn terms(self, plan: &Plan, clock: &Clock) -> Result<[f64; 4]> {
        let order = if plan.method.one_step { (clock.steps % 2) as f64 } else { 0.0 };
        let Self::Step(size, until) = self else {
            ensure!(
                !plan.method.one_step,
                Unsupported,
                "ld-hancock has no dU/dt, since its fluxes depend on the time step: use another scheme"
            );
            ensure!(
                plan.method.equilibrium.is_none(),
                Unsupported,
                "the equilibrium mixture has no dU/dt, since it corrects the result of an update"
            );
            return Ok([-1.0, 0.0, clock.time, order]);
        };
        clock.check(size, until)?;
        let dt = if let StepSize::Fixed(dt) = size { dt } else { 0.0 };
        Ok([dt, until.unwrap_or(f64::MAX), clock.time, order])
    }

    /// The step to take from a state with these signals. There is none at the target time.
    pub fn stride(self, plan: &Plan, clock: &Clock, signals: Signals) -> Result<Option<Stride>> {
        match self {
            Self::Step(size, until) if until != Some(clock.time) => {
                clock.stride(plan, size, until, signals).map(Some)
            }
            _ => Ok(None),
        }
    }
}
