//! The calls by which a host drives a step.

use crate::boundary::Halo;
use crate::error::Result;
use crate::grid::Side;
use crate::solver::Solver;
use crate::solver::step::{Goal, Request, StepContext, StepSize};

impl Solver<'_> {
    /// Begins a step, which [`Self::poll`] carries out. With `until`, it is shortened if that lands
    /// it exactly on that time. All blocks must give the same arguments.
    ///
    /// It fails only if a step is in progress. Other errors come from `poll`, in every block.
    pub fn begin_step(&mut self, size: StepSize, until: Option<f64>) -> Result<()> {
        self.stepper.begin(Goal::Step(size, until), self.clock)
    }

    /// Begins [`Self::compute_rate`], which [`Self::poll`] carries out.
    pub fn begin_rate(&mut self) -> Result<()> {
        self.stepper.begin(Goal::Rate, self.clock)
    }

    /// Works until the host is needed. Serve the request and poll again, until [`Request::Done`].
    ///
    /// All blocks of a grid get the same requests in the same order, and the same error if one of
    /// them fails. An error ends the step, and keeps the state from before it.
    pub fn poll(&mut self) -> Result<Request> {
        let Self { plan, parts, workers, clock, stepper, .. } = self;
        stepper.poll(&mut StepContext { plan, parts, workers }, clock)
    }

    /// During a [`Request::Exchange`], computes the tiles that read no halo, so that the next poll
    /// has less to do. Call it while the messages travel, or not at all: no bit depends on it.
    pub fn compute_interior(&mut self) -> Result<()> {
        let Self { plan, parts, workers, stepper, .. } = self;
        stepper.sweep_interior(&mut StepContext { plan, parts, workers })
    }

    /// The request that the step in progress waits on, if there is one.
    pub fn request(&self) -> Option<Request> {
        self.stepper.request()
    }

    /// Abandons the step in progress, if there is one. The state is that from before it.
    pub fn cancel(&mut self) {
        self.stepper.cancel();
    }

    /// The numbers of a [`Request::Reduce`]. All blocks have equally many, and none is NaN.
    pub fn reduction(&mut self) -> &mut [f64] {
        self.stepper.reduction()
    }

    /// The halo at one end of the block, if another block or a boundary of the host's lies beyond
    /// it. A periodic axis that the block spans has none. Under `ld-hancock` an exchange has those
    /// of other blocks along one axis only.
    pub fn halo(&mut self, axis: usize, side: Side) -> Option<Halo<'_>> {
        let time = self.clock.time + self.stepper.time_ahead();
        match self.stepper.exchanges_scalars() {
            true => self.parts.scalars.halos.lend(axis, side, time),
            false => self.parts.halos.lend(axis, side, time),
        }
    }
}
