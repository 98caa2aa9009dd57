//! Steps in one call, for a solver that needs nothing from its host.

use crate::error::{Result, ensure};
use crate::solver::{Solver, StepSize};

impl Solver<'_> {
    /// Takes a step of exactly `dt`, which is refused if its Courant number is above 1.
    pub fn step(&mut self, dt: f64) -> Result<()> {
        self.complete(|solver| solver.begin_step(StepSize::Fixed(dt), None))
    }

    /// Takes a stable step, and returns its length.
    pub fn step_stable(&mut self) -> Result<f64> {
        self.complete(|solver| solver.begin_step(StepSize::Stable, None))?;
        Ok(self.last_dt())
    }

    /// Takes a step, shortened if that lands it exactly on `time`. At that time, does nothing.
    pub fn step_toward(&mut self, time: f64, size: StepSize) -> Result<()> {
        self.complete(|solver| solver.begin_step(size, Some(time)))
    }

    /// Takes stable steps until the time is exactly `time`, but no more than `max_steps`. After a
    /// failure the solver holds the last completed step.
    pub fn advance_to(&mut self, time: f64, max_steps: u64) -> Result<()> {
        self.require_alone()?;
        self.parts.store.state()?;
        self.clock.check(StepSize::Stable, Some(time))?;
        let mut steps = 0..max_steps;
        while self.time() < time {
            ensure!(
                steps.next().is_some(),
                StepLimit,
                "the limit of {max_steps} steps came at time {:e}, before {time:e}; the last step was {:e}",
                self.time(),
                self.last_dt()
            );
            self.step_toward(time, StepSize::Stable)?;
        }
        Ok(())
    }

    /// Computes dU/dt of the present state for [`Self::get_rate`]. The fallback repairs
    /// inadmissible face states, but with no time step it finds no troubled cell.
    pub fn compute_rate(&mut self) -> Result<()> {
        self.complete(Self::begin_rate)
    }

    fn require_alone(&self) -> Result<()> {
        self.stepper.require_idle()?;
        ensure!(
            !self.plan.has_halos(),
            Sequence,
            "this solver has halos for the host to fill: use begin_step or begin_rate, then poll"
        );
        Ok(())
    }

    /// With no halo there is no request, so one poll does everything.
    fn complete(&mut self, begin: impl FnOnce(&mut Self) -> Result<()>) -> Result<()> {
        self.require_alone()?;
        begin(self)?;
        self.poll().map(drop)
    }
}
