//! The time of the state, and the steps that it allows.

use crate::error::{Result, ensure};
use crate::solver::Solver;
use crate::solver::state::Slot;
use crate::solver::step::Integrator;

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
    /// a three-stage scheme needs that: see [`Config::cfl`](crate::Config::cfl). The stable step of
    /// the whole grid is the least over the blocks.
    pub fn stable_dt(&self) -> Result<f64> {
        self.parts.check_start(&self.plan)?;
        Ok(Integrator::stable_dt(&self.plan, self.parts.cfl_rates(&self.plan, Slot::Own)))
    }

    /// `dt` times the largest (|u| + c)/Δx in this block and its inflows. Above 1 a step is
    /// refused, and under `ld-hancock` on a curved grid above 0.9.
    pub fn courant_number(&self, dt: f64) -> Result<f64> {
        self.parts.store.state()?;
        Ok(dt * self.parts.cfl_rates(&self.plan, Slot::Own).fastest)
    }
}
