//! The time, the size of a step, and landing on a given time.

use super::Integrator;
use crate::error::{Result, ensure};
use crate::physics::CflRates;
use crate::solver::setup::Plan;
use crate::sweep::Repairs;

/// A step grows by up to this fraction to land on a time, so that rounding in a sum of steps adds
/// none.
const STRETCH: f64 = 1e-6;
/// A fixed step that ends this near a time, as a fraction of itself, lands on it unchanged.
const ROUNDING: f64 = 1e-9;

/// How long a step is.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum StepSize {
    /// The stable step of the whole grid. The fallback may shorten it.
    Stable,
    /// A step of exactly this length.
    Fixed(f64),
}

impl StepSize {
    /// Whether a step of `dt` lands on a time that lies `rest` ahead.
    pub(crate) fn lands(dt: f64, rest: f64) -> bool {
        rest <= dt * (1.0 + STRETCH)
    }
}

/// How far a solver has come.
#[derive(Clone, Copy, Default)]
pub struct Clock {
    pub time: f64,
    pub steps: u64,
    pub last_dt: f64,
    pub repairs: Repairs,
}

/// A step that has been decided on.
#[derive(Clone, Copy, PartialEq)]
pub struct TimeStep {
    pub dt: f64,
    /// The time after the step.
    pub end: f64,
}

impl Clock {
    pub fn check(&self, size: StepSize, until: Option<f64>) -> Result<()> {
        if let StepSize::Fixed(dt) = size {
            ensure!(
                dt > 0.0 && dt.is_finite(),
                Argument,
                "dt is {dt:?}, but must be positive and finite"
            );
        }
        if let Some(until) = until {
            ensure!(
                until.is_finite() && until >= self.time,
                Argument,
                "the target time is {until:?}, but must be finite and not before the present, {:?}",
                self.time
            );
        }
        Ok(())
    }

    /// The step to take, from the CFL `rates` of the whole grid.
    pub fn time_step(
        &self,
        plan: &Plan,
        size: StepSize,
        until: Option<f64>,
        rates: CflRates,
    ) -> Result<TimeStep> {
        let (stable, limit, fastest) =
            (Integrator::stable_dt(plan, rates), plan.courant_limit, rates.fastest);
        let (dt, is_fixed) = match size {
            StepSize::Stable => (stable, false),
            StepSize::Fixed(dt) => (dt, true),
        };
        ensure!(
            !is_fixed || dt <= stable || dt * fastest <= limit,
            Unstable,
            "dt is {dt:?}, whose Courant number {:.4} is above {limit}; the stable step is {stable:?}",
            dt * fastest
        );
        match until.map(|end| TimeStep { dt: end - self.time, end }) {
            Some(rest) if is_fixed && (rest.dt - dt).abs() <= dt * ROUNDING => {
                Ok(TimeStep { dt, ..rest })
            }
            Some(rest) if StepSize::lands(dt, rest.dt) => Ok(rest),
            // The host keeps its own time.
            None if is_fixed => Ok(TimeStep { dt, end: self.time + dt }),
            _ => self.forward(dt),
        }
    }

    pub fn advance(&mut self, TimeStep { dt, end }: TimeStep, repairs: Repairs) {
        (self.time, self.steps, self.last_dt) = (end, self.steps.saturating_add(1), dt);
        self.repairs += repairs;
    }

    /// A step of `dt`, which must move the clock, lest a loop on the time never end.
    pub fn forward(&self, dt: f64) -> Result<TimeStep> {
        let (time, end) = (self.time, self.time + dt);
        ensure!(
            end > time && end.is_finite(),
            StepFailed,
            "a time step of {dt:e} cannot advance the time, {time:e}"
        );
        Ok(TimeStep { dt, end })
    }
}
