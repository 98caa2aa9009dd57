//! A step, or a rate, as a state machine that pauses whenever it needs the host.
//!
//! ```text
//! Start ─reduce→ ChooseStep → PackHalos ─exchange→ Sweep ─reduce→ Check → Done
//!                                 ↑     next round, substep or try    │
//!                                 └───────────────────────────────────┘
//! ```
//!
//! Scalars add Blend ─reduce→ Advect after each Check that accepts a sweep.
//!
//! Blocks branch only on reduced numbers, so all of them make the same requests. After a failure
//! one more reduction carries its message from the block that met it to the others.
//!
//! Blocks that share a grid first take a step speculatively, with one reduction after its last
//! sweep. Only if one of them met trouble do they begin again, with a reduction after each.

use super::clock::{Clock, TimeStep};
use super::failure::Failure;
use super::fallback::MAX_ROUNDS;
use super::reduction::{Reduction, RoundStatus, StepStart};
use super::speculation::{Speculation, StepEnd};
use super::splitting::Splitting;
use super::substep::{Round, Substep};
use super::sweeps::RoundResult;
use super::{Goal, Integrator, StepContext};
use crate::error::{Result, ensure, error};
use crate::physics::CflRates;
use crate::solver::state::Slot;
use crate::sweep::Repairs;

/// How often a stable step may be shortened.
const MAX_RETRIES: u64 = 10;

/// What a step needs from its host next.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Request {
    /// Fill the `receive` array of every [`Solver::halo`](crate::Solver::halo).
    Exchange,
    /// Replace each number of [`Solver::reduction`](crate::Solver::reduction) by its maximum over
    /// all blocks.
    Reduce,
    /// Nothing: the step is complete.
    Done,
}

#[derive(Clone, Copy)]
enum Phase {
    /// Finds this block's CFL rates.
    Start,
    /// Chooses the step from the CFL rates of all blocks.
    ChooseStep,
    PackHalos,
    Sweep,
    /// Accepts the sweep, or asks for another round or a shorter step.
    Check,
    /// Takes one round of the scalars' blends.
    Blend,
    /// Advects the scalars, unless the blends need another round.
    Advect,
    /// Returns the error that the blocks have shared.
    Report,
    Done,
}

/// Whether each sweep waits for a reduction.
#[derive(Clone, Copy, PartialEq)]
enum Mode {
    Synchronous,
    Speculative,
    /// The step is speculative, but this block has met trouble. It only keeps up the exchanges
    /// until the reduction.
    Misspeculated,
}

/// What the blocks of a grid agree on, which outlasts a task.
#[derive(Default)]
pub struct Consensus {
    pub reduction: Reduction,
    speculation: Speculation,
}

pub struct Task {
    goal: Goal,
    /// The clock before the step, and after it once it is accepted.
    pub clock: Clock,
    phase: Phase,
    /// This block's own numbers, until the blocks have agreed on them.
    start: StepStart,
    /// Whether the step began from a guess, which the blocks have yet to confirm.
    is_guessed: bool,
    /// Why this block cannot begin.
    refusal: Option<Failure>,
    step: TimeStep,
    integrator: Integrator,
    mode: Mode,
    substep: Substep,
    round: u8,
    needed_fallback: bool,
    retries: u64,
    repairs: Repairs,
    result: RoundResult,
    fastest_at_end: Option<f64>,
}

impl Task {
    pub fn new(goal: Goal, clock: Clock) -> Self {
        Self {
            goal,
            clock,
            phase: Phase::Start,
            start: StepStart::default(),
            is_guessed: false,
            refusal: None,
            step: TimeStep { dt: 1.0, end: 0.0 },
            integrator: Integrator::Rate,
            mode: Mode::Synchronous,
            substep: Substep::RATE,
            round: 0,
            needed_fallback: false,
            retries: 0,
            repairs: Repairs::default(),
            result: RoundResult::default(),
            fastest_at_end: None,
        }
    }

    /// What the next phase needs from a host before it can run.
    pub fn request(&self) -> Option<Request> {
        match self.phase {
            Phase::Sweep | Phase::Blend => Some(Request::Exchange),
            Phase::ChooseStep | Phase::Check | Phase::Advect | Phase::Report => {
                Some(Request::Reduce)
            }
            Phase::Start | Phase::PackHalos | Phase::Done => None,
        }
    }

    /// The time of the present sweep's input, less that at the start of the step.
    pub fn time_ahead(&self) -> f64 {
        if self.mode == Mode::Misspeculated { 0.0 } else { self.substep.time * self.step.dt }
    }

    pub fn exchanges_scalars(&self) -> bool {
        matches!(self.phase, Phase::Blend)
    }

    /// Runs phases until one needs the host.
    pub fn resume(
        &mut self,
        context: &mut StepContext,
        consensus: &mut Consensus,
    ) -> Result<Request> {
        loop {
            self.phase = match self.phase {
                Phase::Start => self.start(context, consensus),
                Phase::ChooseStep => self.choose_step(context, consensus)?,
                Phase::PackHalos => self.pack_halos(context),
                Phase::Sweep => self.sweep(context, consensus),
                Phase::Check if self.is_guessed => self.check_guess(context, consensus)?,
                Phase::Check => self.check(context, consensus)?,
                Phase::Blend => self.blend(context, consensus),
                Phase::Advect => self.advect(context, consensus),
                Phase::Report => return Err(consensus.reduction.reported()),
                Phase::Done => return Ok(Request::Done),
            };
            let is_needed = match self.phase {
                Phase::Sweep => context.plan.has_halos(),
                _ => context.plan.grid.is_shared(),
            };
            if let Some(request) = self.request().filter(|_| is_needed) {
                return Ok(request);
            }
        }
    }

    /// During an exchange, sweeps the tiles that read no halo.
    pub fn sweep_interior(&self, context: &mut StepContext) {
        if self.mode != Mode::Misspeculated && !self.exchanges_scalars() {
            context.run_interior(self.round());
        }
    }

    fn round(&self) -> Round {
        Round { substep: self.substep, number: self.round, dt: self.step.dt, time: self.clock.time }
    }

    fn start(&mut self, context: &mut StepContext, consensus: &mut Consensus) -> Phase {
        let (plan, parts, clock) = (context.plan, &mut *context.parts, &self.clock);
        let signature = parts.check_start(plan).and_then(|()| self.goal.signature(plan, clock));
        self.refusal = signature.err().map(|error| Failure::of_block(&plan.grid, error));
        let signature = signature.unwrap_or_default();
        parts.prepare_start(plan);
        self.start = StepStart {
            fault: self.refusal.as_ref().map(|refusal| refusal.priority),
            expects_fallback: consensus.speculation.expects_fallback,
            rates: parts.cfl_rates(plan, Slot::Own),
            signature: [signature, signature.map(|number| -number)],
        };
        let Some(StepEnd { fastest, completed_steps }) = consensus.speculation.take_guess() else {
            consensus.reduction = Reduction::new(self.start, RoundStatus::default());
            return Phase::ChooseStep;
        };
        let rates = CflRates { fastest, summed: fastest };
        let can_begin = self.refusal.is_none() && clock.steps == completed_steps;
        let guess = self.goal.time_step(plan, clock, rates).ok().flatten().filter(|_| can_begin);
        self.is_guessed = true;
        self.integrator = Integrator::of_step(plan, completed_steps, 0.0, rates);
        match guess {
            Some(step) => self.begin(step, Mode::Speculative),
            None => self.begin(self.step, Mode::Misspeculated),
        }
    }

    fn choose_step(&mut self, context: &StepContext, consensus: &mut Consensus) -> Result<Phase> {
        (self.start, self.is_guessed) = (consensus.reduction.start(), false);
        let (plan, StepStart { fault, expects_fallback, rates, .. }) = (context.plan, self.start);
        if let Some(winner) = fault {
            consensus.reduction = Reduction::report(winner, self.refusal);
            return Ok(Phase::Report);
        }
        ensure!(
            self.start.is_agreed(),
            Argument,
            "the blocks differ in their time or count of steps, or in the step that they were asked for"
        );
        if self.goal == Goal::Rate {
            return Ok(Phase::PackHalos);
        }
        let Some(step) = self.goal.time_step(plan, &self.clock, rates)? else {
            return Ok(Phase::Done);
        };
        self.integrator = Integrator::of_step(plan, self.clock.steps, step.dt, rates);
        let speculates = Speculation::is_possible(plan) && !expects_fallback;
        Ok(self.begin(step, if speculates { Mode::Speculative } else { Mode::Synchronous }))
    }

    /// Begins a try at the step.
    fn begin(&mut self, step: TimeStep, mode: Mode) -> Phase {
        (self.step, self.mode, self.substep) = (step, mode, self.integrator.substep(0));
        (self.round, self.repairs) = (0, Repairs::default());
        Phase::PackHalos
    }

    fn register_fluxes(&self, context: &mut StepContext) {
        let Substep { update, weight, index, .. } = self.substep;
        context.parts.register.add(update, weight, index == 0);
    }

    fn next_substep(&mut self, context: &mut StepContext) -> Phase {
        self.register_fluxes(context);
        (self.substep, self.round) = (self.integrator.substep(self.substep.index + 1), 0);
        Phase::PackHalos
    }

    fn pack_halos(&self, context: &mut StepContext) -> Phase {
        let mut round = self.round();
        if self.mode == Mode::Misspeculated {
            // The host gets admissible cells: those from the start of the step.
            round.substep.index = 0;
        }
        context.prepare(round);
        Phase::Sweep
    }

    fn sweep(&mut self, context: &mut StepContext, consensus: &mut Consensus) -> Phase {
        if self.mode != Mode::Misspeculated {
            self.result = context.run(self.round());
            self.repairs += self.result.repairs;
        }
        let priority = |failure: &Option<Failure>| failure.as_ref().map(|failure| failure.priority);
        let (fault, bad_cell) = (priority(&self.result.fault), priority(&self.result.bad_cell));
        let needs_round = self.result.new_marks > 0;
        if self.mode == Mode::Speculative && (needs_round || fault.or(bad_cell).is_some()) {
            self.mode = Mode::Misspeculated;
        }
        if self.mode != Mode::Synchronous && !self.substep.ends_step {
            return self.next_substep(context);
        }
        let fastest_at_end = (self.substep.ends_step && self.integrator.checks_end())
            .then(|| context.parts.cfl_rates(context.plan, self.substep.output()).fastest);
        let is_misspeculated = self.mode == Mode::Misspeculated;
        let status = RoundStatus { fault, bad_cell, needs_round, is_misspeculated, fastest_at_end };
        consensus.reduction = Reduction::new(self.start, status);
        Phase::Check
    }

    /// The reduction of a guessed step carries its start too, which shows whether the guess was
    /// right.
    fn check_guess(
        &mut self,
        context: &mut StepContext,
        consensus: &mut Consensus,
    ) -> Result<Phase> {
        let (guess, substep, repairs) = (self.step, self.substep, self.repairs);
        let next = self.choose_step(context, consensus)?;
        if !matches!(next, Phase::PackHalos)
            || (self.step != guess && !consensus.reduction.status().is_misspeculated)
        {
            return Ok(next);
        }
        (self.substep, self.repairs) = (substep, repairs);
        self.check(context, consensus)
    }

    fn check(&mut self, context: &mut StepContext, consensus: &mut Consensus) -> Result<Phase> {
        let (plan, status, is_chosen) =
            (context.plan, consensus.reduction.status(), self.goal.is_chosen());
        if status.is_misspeculated {
            return Ok(self.begin(self.step, Mode::Synchronous));
        } else if let Some(winner) = status.fault {
            consensus.reduction = Reduction::report(winner, self.result.fault);
            return Ok(Phase::Report);
        } else if status.needs_round && self.round < MAX_ROUNDS {
            (self.round, self.needed_fallback) = (self.round + 1, true);
            return Ok(Phase::PackHalos);
        } else if let Some(winner) = status.bad_cell {
            if plan.method.guard && is_chosen && self.retries < MAX_RETRIES {
                return self.retry(self.step.dt / 2.0);
            }
            consensus.reduction = Reduction::report(winner, self.result.bad_cell);
            return Ok(Phase::Report);
        }
        self.fastest_at_end = status.fastest_at_end;
        let shortened = |fastest| Splitting::shortened(self.step.dt, plan.courant_number, fastest);
        match self.fastest_at_end.and_then(shortened) {
            Some(dt) if is_chosen => self.retry(dt),
            _ if plan.scalars.is_empty() => Ok(self.end_substep(context, consensus)),
            _ => {
                context.begin_scalars(self.round());
                self.round = 0;
                Ok(Phase::Blend)
            }
        }
    }

    fn blend(&self, context: &mut StepContext, consensus: &mut Consensus) -> Phase {
        let needs_round = context.iterate_blends(self.round());
        consensus.reduction =
            Reduction::new(self.start, RoundStatus { needs_round, ..RoundStatus::default() });
        Phase::Advect
    }

    fn advect(&mut self, context: &mut StepContext, consensus: &mut Consensus) -> Phase {
        if consensus.reduction.status().needs_round && self.round < u8::MAX {
            context.offer_blends(self.round(), self.substep.output());
            self.round += 1;
            return Phase::Blend;
        }
        context.advect_scalars(self.round());
        self.end_substep(context, consensus)
    }

    fn end_substep(&mut self, context: &mut StepContext, consensus: &mut Consensus) -> Phase {
        match self.goal {
            Goal::Step(..) if !self.substep.ends_step => return self.next_substep(context),
            Goal::Step(..) => self.accept(context, consensus),
            Goal::Rate => context.parts.adopt_rate(),
        }
        Phase::Done
    }

    fn retry(&mut self, dt: f64) -> Result<Phase> {
        if self.retries == MAX_RETRIES {
            let (time, dt) = (self.clock.time, self.step.dt);
            return Err(error!(
                StepFailed,
                "the step from time {time:.6e} ends with a Courant number above 1, even when it is as short as {dt:.3e}"
            ));
        }
        self.retries += 1;
        Ok(self.begin(self.clock.forward(dt)?, self.mode))
    }

    fn accept(&mut self, context: &mut StepContext, consensus: &mut Consensus) {
        let plan = context.plan;
        self.register_fluxes(context);
        context.parts.adopt(plan, self.substep.output(), self.step.dt);
        // The first block alone counts retried and divided steps, so that the counts of all blocks
        // add up.
        let mut repairs = self.repairs;
        if plan.grid.block.offset == [0; 3] {
            (repairs.retries, repairs.divided) =
                (self.retries, self.integrator.is_divided().into());
        }
        self.clock.advance(self.step, repairs);
        let chosen_from = self.goal.is_chosen().then_some(self.start.rates.fastest);
        let end = self
            .fastest_at_end
            .map(|fastest| StepEnd { fastest, completed_steps: self.clock.steps });
        consensus.speculation.learn(plan, chosen_from, end, self.needed_fallback);
    }
}
