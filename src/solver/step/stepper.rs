//! The step in progress, if there is one.

use super::task::{Consensus, Task};
use super::{Clock, Goal, Request, StepContext};
use crate::error::{Result, ensure, error};

#[derive(Default)]
pub struct Stepper {
    /// The step or the rate that is in progress.
    task: Option<Task>,
    consensus: Consensus,
}

impl Stepper {
    pub fn require_idle(&self) -> Result<()> {
        ensure!(
            self.task.is_none(),
            Sequence,
            "a step is in progress: poll until it is done, or cancel it"
        );
        Ok(())
    }

    pub fn begin(&mut self, goal: Goal, clock: Clock) -> Result<()> {
        self.require_idle()?;
        self.task = Some(Task::new(goal, clock));
        Ok(())
    }

    /// Works until the host is needed. The `clock` moves when a step is complete.
    pub fn poll(&mut self, context: &mut StepContext, clock: &mut Clock) -> Result<Request> {
        let none =
            || error!(Sequence, "no step is in progress: call begin_step or begin_rate first");
        let task = self.task.as_mut().ok_or_else(none)?;
        let request = task.resume(context, &mut self.consensus);
        if !matches!(request, Ok(Request::Exchange | Request::Reduce)) {
            (*clock, self.task) = (task.clock, None);
        }
        request
    }

    pub fn sweep_interior(&self, context: &mut StepContext) -> Result<()> {
        let task = self.task.as_ref().filter(|task| task.request() == Some(Request::Exchange));
        let task = task.ok_or_else(|| {
            error!(Sequence, "the interior can be computed only while an exchange is asked for")
        })?;
        task.sweep_interior(context);
        Ok(())
    }

    pub fn request(&self) -> Option<Request> {
        self.task.as_ref()?.request()
    }

    pub fn cancel(&mut self) {
        self.task = None;
    }

    pub fn reduction(&mut self) -> &mut [f64] {
        self.consensus.reduction.numbers()
    }

    /// How long after the solver's time the cells of the present exchange stand for.
    pub fn time_ahead(&self) -> f64 {
        self.task.as_ref().map_or(0.0, Task::time_ahead)
    }

    pub fn exchanges_scalars(&self) -> bool {
        self.task.as_ref().is_some_and(Task::exchanges_scalars)
    }
}
