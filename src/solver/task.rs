//! A step, or a rate, as a machine that pauses whenever it needs the host.
//!
//! ```text
//! Propose ─reduce→ Decide → Offer ─exchange→ Compute ─reduce→ Judge → done
//!                             ↑     next round, stage or try    │
//!                             └─────────────────────────────────┘
//! ```
//!
//! Blocks branch only on reduced numbers, so all of them make the same requests. After a failure
//! one more reduction carries its message from the block that met it to the others.

use super::clock::{Clock, Stride};
use super::failure::Failure;
use super::stage::Place;
use super::{Solver, StepSize};
use crate::error::{Error, Result, ensure, error};
use crate::scheme::stage::STAGES;
use crate::sweep::Repairs;

/// The most rounds of repairs in one stage.
const MAX_ROUNDS: u8 = 16;
/// How often a stable step may be halved.
const MAX_RETRIES: u64 = 10;

/// What a step needs from its host next.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Request {
    /// Fill the `receive` array of every [`Solver::halo`].
    Exchange,
    /// Replace each number of [`Solver::reduction`] by its maximum over all blocks.
    Reduce,
    /// Nothing: the step is complete.
    Done,
}

#[derive(Clone, Copy, PartialEq)]
enum Goal {
    Step(StepSize, Option<f64>),
    Rate,
}

#[derive(Clone, Copy)]
enum Phase {
    Propose,
    Decide,
    Offer,
    Compute,
    Judge,
    Report,
    Done,
}

impl Phase {
    /// What this phase needs from a host before it can run.
    fn request(self) -> Option<Request> {
        match self {
            Self::Compute => Some(Request::Exchange),
            Self::Decide | Self::Judge | Self::Report => Some(Request::Reduce),
            Self::Propose | Self::Offer | Self::Done => None,
        }
    }
}

pub struct Task {
    goal: Goal,
    phase: Phase,
    stride: Stride,
    stage: usize,
    round: u8,
    retries: u64,
    repairs: Repairs,
    /// What this block met that nothing can mend.
    fault: Option<Failure>,
    /// Its first inadmissible cell, which the guard may yet mend.
    bad_cell: Option<Failure>,
}

/// Numbers of which the host takes the maximum. None is NaN.
pub struct Reduction {
    values: [f64; Error::WORDS],
    length: usize,
}

impl Reduction {
    pub fn new(numbers: &[f64]) -> Self {
        let mut values = [0.0; Error::WORDS];
        values[..numbers.len()].copy_from_slice(numbers);
        Self { values, length: numbers.len() }
    }
}

impl Task {
    fn place(&self) -> Place {
        let stage = (self.goal != Goal::Rate).then_some(self.stage);
        Place { stage, round: self.round, dt: self.stride.dt }
    }

    /// The time that the input of the present stage stands for.
    pub fn time(&self, clock: &Clock) -> f64 {
        clock.time + STAGES[self.stage].time * self.stride.dt
    }

    /// What all blocks must agree on, as numbers.
    fn terms(&self, clock: &Clock) -> [f64; 3] {
        let (dt, until) = match self.goal {
            Goal::Step(StepSize::Fixed(dt), until) => (dt, until),
            Goal::Step(StepSize::Stable, until) => (0.0, until),
            Goal::Rate => (-1.0, None),
        };
        [dt, until.unwrap_or(f64::MAX), clock.time]
    }
}

impl Solver<'_> {
    /// Begins a step, which [`Self::poll`] carries out. With `until`, it is shortened if that lands
    /// it exactly on that time. All blocks must give the same arguments.
    ///
    /// It fails only if a step is in progress. Other errors come from `poll`, in every block.
    pub fn begin_step(&mut self, size: StepSize, until: Option<f64>) -> Result<()> {
        self.begin(Goal::Step(size, until))
    }

    /// Begins [`Self::compute_rate`], which [`Self::poll`] carries out.
    pub fn begin_rate(&mut self) -> Result<()> {
        self.begin(Goal::Rate)
    }

    /// Works until the host is needed. Serve the request and poll again, until [`Request::Done`].
    ///
    /// All blocks of a grid get the same requests in the same order, and the same error if one of
    /// them fails. An error ends the step, and keeps the state from before it.
    pub fn poll(&mut self) -> Result<Request> {
        let none =
            || error!(Sequence, "no step is in progress: call begin_step or begin_rate first");
        let mut task = self.task.take().ok_or_else(none)?;
        let request = self.resume(&mut task);
        if matches!(request, Ok(Request::Exchange | Request::Reduce)) {
            self.task = Some(task);
        }
        request
    }

    /// The request that the step in progress waits on, if there is one.
    pub fn request(&self) -> Option<Request> {
        self.task.as_ref()?.phase.request()
    }

    /// Abandons the step in progress, if there is one. The state is that from before it.
    pub fn cancel(&mut self) {
        self.task = None;
    }

    /// The numbers of a [`Request::Reduce`]. All blocks have equally many, and none is NaN.
    pub fn reduction(&mut self) -> &mut [f64] {
        &mut self.reduction.values[..self.reduction.length]
    }

    fn begin(&mut self, goal: Goal) -> Result<()> {
        self.require_idle()?;
        self.task = Some(Task {
            goal,
            phase: Phase::Propose,
            stride: Stride::default(),
            stage: 0,
            round: 0,
            retries: 0,
            repairs: Repairs::default(),
            fault: None,
            bad_cell: None,
        });
        Ok(())
    }

    fn resume(&mut self, task: &mut Task) -> Result<Request> {
        loop {
            task.phase = match task.phase {
                Phase::Propose => self.propose(task),
                Phase::Decide => self.decide(task)?,
                Phase::Offer => self.offer(task),
                Phase::Compute => self.compute(task),
                Phase::Judge => self.judge(task)?,
                Phase::Report => return Err(self.reported()),
                Phase::Done => return Ok(Request::Done),
            };
            match task.phase.request() {
                Some(Request::Exchange) if self.plan.has_halos() => return Ok(Request::Exchange),
                Some(Request::Reduce) if self.plan.grid.is_shared() => return Ok(Request::Reduce),
                _ => {}
            }
        }
    }

    fn propose(&mut self, task: &mut Task) -> Phase {
        let checked = self.require_state().and_then(|()| match task.goal {
            Goal::Step(size, until) => self.clock.check(size, until),
            Goal::Rate => Ok(()),
        });
        task.fault = checked.err().map(|error| Failure::of_block(&self.plan.grid, error));
        // The maxima of a number and of its negative tell whether all blocks have the same.
        let [a, b, c] = if checked.is_ok() { task.terms(&self.clock) } else { [0.0; 3] };
        let (fault, fastest) = (Failure::priority(&task.fault), self.fastest_signal());
        self.reduction = Reduction::new(&[fault, fastest, a, b, c, -a, -b, -c]);
        Phase::Decide
    }

    fn decide(&mut self, task: &mut Task) -> Result<Phase> {
        let [fault, fastest, a, b, c, minus_a, minus_b, minus_c, ..] = self.reduction.values;
        if fault > 0.0 {
            return Ok(self.report(fault, task.fault));
        }
        ensure!(
            [a, b, c] == [-minus_a, -minus_b, -minus_c],
            Argument,
            "the blocks differ in their time, or in the step that they were asked for"
        );
        if let Goal::Step(size, until) = task.goal {
            if until == Some(self.time()) {
                return Ok(Phase::Done);
            }
            task.stride = self.clock.stride(size, until, fastest, self.plan.courant_number)?;
        }
        self.holds.rate = false;
        Ok(Phase::Offer)
    }

    fn offer(&mut self, task: &Task) -> Phase {
        if task.round == 0 {
            self.clear_marks();
        }
        self.pack_halos(task.place());
        Phase::Compute
    }

    fn compute(&mut self, task: &mut Task) -> Phase {
        let (place, mut new_marks) = (task.place(), 0);
        (task.fault, task.bad_cell) = (self.check_ghosts(), None);
        if task.fault.is_none() {
            task.repairs += self.sweep(place);
            if task.goal == Goal::Rate {
                task.fault = self.check_rate();
            } else {
                let may_mark = self.plan.method.guard && task.round < MAX_ROUNDS;
                (new_marks, task.bad_cell) = self.inspect(place, may_mark);
                task.repairs.first_order += new_marks;
            }
        }
        let [fault, bad_cell] = [&task.fault, &task.bad_cell].map(Failure::priority);
        self.reduction = Reduction::new(&[fault, new_marks as f64, bad_cell]);
        Phase::Judge
    }

    fn judge(&mut self, task: &mut Task) -> Result<Phase> {
        let [fault, new_marks, bad_cell, ..] = self.reduction.values;
        let is_own_size = matches!(task.goal, Goal::Step(StepSize::Stable, _));
        if fault > 0.0 {
            return Ok(self.report(fault, task.fault));
        } else if task.goal == Goal::Rate {
            self.holds.rate = true;
            return Ok(Phase::Done);
        } else if new_marks > 0.0 && task.round < MAX_ROUNDS {
            task.round += 1;
        } else if bad_cell > 0.0 {
            if !(self.plan.method.guard && is_own_size && task.retries < MAX_RETRIES) {
                return Ok(self.report(bad_cell, task.bad_cell));
            }
            task.stride = self.clock.forward(task.stride.dt / 2.0)?;
            (task.stage, task.round, task.repairs) = (0, 0, Repairs::default());
            task.retries += 1;
        } else if task.stage + 1 < STAGES.len() {
            (task.stage, task.round) = (task.stage + 1, 0);
        } else {
            self.accept(task);
            return Ok(Phase::Done);
        }
        Ok(Phase::Offer)
    }

    fn accept(&mut self, task: &Task) {
        self.adopt_last_stage();
        self.average_side_fluxes();
        let Stride { dt, end } = task.stride;
        self.clock = Clock { time: end, steps: self.clock.steps.saturating_add(1), last_dt: dt };
        // The first block counts retries, so that the counts of all blocks add up.
        let retries = if self.block().offset == [0; 3] { task.retries } else { 0 };
        self.repairs += Repairs { retries, ..task.repairs };
    }

    /// The block whose failure has the winning priority spells it out. The others give zeros.
    fn report(&mut self, winner: f64, own: Option<Failure>) -> Phase {
        let words = own.filter(|own| own.priority == winner).map(|own| own.error.encode());
        self.reduction = Reduction::new(&words.unwrap_or([0.0; Error::WORDS]));
        Phase::Report
    }

    fn reported(&self) -> Error {
        let garbled = || {
            error!(Sequence, "the reduced numbers are not the maxima over the blocks of one grid")
        };
        Error::decode(&self.reduction.values).unwrap_or_else(garbled)
    }
}
