//! The calls by which a host drives a step.

use super::foresight::Foresight;
use super::goal::Goal;
use super::reduction::Reduction;
use super::task::{Shop, Task};
use super::{Halo, Request, StepSize};
use crate::error::{Result, ensure, error};
use crate::solver::Solver;
use crate::sweep::Side;

#[derive(Default)]
pub struct Stepper {
    /// The step or the rate that is in progress.
    task: Option<Task>,
    reduction: Reduction,
    foresight: Foresight,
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

    fn begin(&mut self, goal: Goal) -> Result<()> {
        self.require_idle()?;
        self.task = Some(Task::new(goal));
        Ok(())
    }
}

impl Solver<'_> {
    /// Begins a step, which [`Self::poll`] carries out. With `until`, it is shortened if that lands
    /// it exactly on that time. All blocks must give the same arguments.
    ///
    /// It fails only if a step is in progress. Other errors come from `poll`, in every block.
    pub fn begin_step(&mut self, size: StepSize, until: Option<f64>) -> Result<()> {
        self.stepper.begin(Goal::Step(size, until))
    }

    /// Begins [`Self::compute_rate`], which [`Self::poll`] carries out.
    pub fn begin_rate(&mut self) -> Result<()> {
        self.stepper.begin(Goal::Rate)
    }

    /// Works until the host is needed. Serve the request and poll again, until [`Request::Done`].
    ///
    /// All blocks of a grid get the same requests in the same order, and the same error if one of
    /// them fails. An error ends the step, and keeps the state from before it.
    pub fn poll(&mut self) -> Result<Request> {
        let Self { plan, parts, clock, stepper: Stepper { task, reduction, foresight }, .. } = self;
        let none =
            || error!(Sequence, "no step is in progress: call begin_step or begin_rate first");
        let request = task.as_mut().ok_or_else(none)?.resume(&mut Shop {
            plan,
            parts,
            clock,
            reduction,
            foresight,
        });
        if !matches!(request, Ok(Request::Exchange | Request::Reduce)) {
            *task = None;
        }
        request
    }

    /// During a [`Request::Exchange`], computes the tiles that read no halo, so that the next poll
    /// has less to do. Call it while the messages travel, or not at all: no bit depends on it.
    pub fn compute_interior(&mut self) -> Result<()> {
        let task =
            self.stepper.task.as_ref().filter(|task| task.request() == Some(Request::Exchange));
        let task = task.ok_or_else(|| {
            error!(Sequence, "the interior can be computed only while an exchange is asked for")
        })?;
        task.run_ahead(&self.plan, &mut self.parts, &self.clock);
        Ok(())
    }

    /// The request that the step in progress waits on, if there is one.
    pub fn request(&self) -> Option<Request> {
        self.stepper.task.as_ref()?.request()
    }

    /// Abandons the step in progress, if there is one. The state is that from before it.
    pub fn cancel(&mut self) {
        self.stepper.task = None;
    }

    /// The numbers of a [`Request::Reduce`]. All blocks have equally many, and none is NaN.
    pub fn reduction(&mut self) -> &mut [f64] {
        self.stepper.reduction.numbers()
    }

    /// The halo of a side, if another block or a boundary of the host's lies beyond it. A periodic
    /// axis that the block spans has none. Under `ld-hancock` an exchange has those of other blocks
    /// along one axis only.
    pub fn halo(&mut self, axis: usize, side: Side) -> Option<Halo<'_>> {
        let ahead = self.stepper.task.as_ref().map_or(0.0, Task::time_ahead);
        match self.stepper.task.as_ref().is_some_and(Task::exchanges_scalars) {
            true => self.parts.scalars.lend(&self.plan, axis, side, self.clock.time + ahead),
            false => self.parts.halos.lend(&self.plan, axis, side, self.clock.time + ahead),
        }
    }
}
