//! The time, the size of a step, and landing on a given time.

use super::recipe::Recipe;
use crate::error::{Result, ensure};
use crate::physics::Signals;
use crate::solver::Solver;
use crate::solver::setup::Plan;
use crate::solver::state::Slot;
use crate::sweep::Repairs;

/// A step grows by up to this part to land on a time, so that rounding in a sum of steps adds none.
const STRETCH: f64 = 1e-6;
/// A fixed step that ends this near a time, as a part of itself, lands on it unchanged.
const ROUNDING: f64 = 1e-9;

/// How long a step is.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum StepSize {
    /// The stable step of the whole grid. The guard may shorten it.
    Stable,
    /// Exactly this.
    Fixed(f64),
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
pub struct Stride {
    pub dt: f64,
    /// The time afterwards.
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

    /// `signals` are those of the whole grid.
    pub fn stride(
        &self,
        plan: &Plan,
        size: StepSize,
        until: Option<f64>,
        signals: Signals,
    ) -> Result<Stride> {
        let (stable, limit, fastest) =
            (Recipe::stable_dt(plan, signals), plan.courant_limit, signals.fastest);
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
        match until.map(|end| Stride { dt: end - self.time, end }) {
            Some(rest) if is_fixed && (rest.dt - dt).abs() <= dt * ROUNDING => {
                Ok(Stride { dt, ..rest })
            }
            Some(rest) if rest.dt <= dt * (1.0 + STRETCH) => Ok(rest),
            // The host keeps its own time.
            None if is_fixed => Ok(Stride { dt, end: self.time + dt }),
            _ => self.forward(dt),
        }
    }

    pub fn advance(&mut self, Stride { dt, end }: Stride, repairs: Repairs) {
        (self.time, self.steps, self.last_dt) = (end, self.steps.saturating_add(1), dt);
        self.repairs += repairs;
    }

    /// A step that must move the clock, lest a loop on the time never end.
    pub fn forward(&self, dt: f64) -> Result<Stride> {
        let (time, end) = (self.time, self.time + dt);
        ensure!(
            end > time && end.is_finite(),
            StepFailed,
            "a time step of {dt:e} cannot advance the time, {time:e}"
        );
        Ok(Stride { dt, end })
    }
}

impl Solver<'_> {
    /// The time of the state.
    pub fn time(&self) -> f64 {
        self.clock.time
    }

    /// Sets the time, and leaves the state as it is.
    pub fn set_time(&mut self, time: f64) -> Result<()> {
        self.stepper.require_idle()?;
        ensure!(time.is_finite(), Argument, "time is {time:?}, but must be finite");
        self.clock.time = time;
        Ok(())
    }

    /// The number of completed steps.
    pub fn steps(&self) -> u64 {
        self.clock.steps
    }

    /// The length of the last completed step, or 0.
    pub fn last_dt(&self) -> f64 {
        self.clock.last_dt
    }

    /// The Courant number over the largest (|u| + c)/Δx, in this block and its inflows, or less if
    /// a three-stage scheme needs that: see [`Config::cfl`](crate::Config::cfl). That of the whole
    /// grid is the least over the blocks.
    pub fn stable_dt(&self) -> Result<f64> {
        self.parts.check_start(&self.plan)?;
        Ok(Recipe::stable_dt(&self.plan, self.parts.signals(&self.plan, Slot::Own)))
    }

    /// `dt` times the largest (|u| + c)/Δx in this block and its inflows. Above 1 a step is refused,
    /// and under `ld-hancock` on a curved grid above 0.9.
    pub fn courant_number(&self, dt: f64) -> Result<f64> {
        self.parts.store.state()?;
        Ok(dt * self.parts.signals(&self.plan, Slot::Own).fastest)
    }
}
