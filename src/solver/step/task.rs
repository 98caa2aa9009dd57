//! A step, or a rate, as a machine that pauses whenever it needs the host.
//!
//! ```text
//! Propose ─reduce→ Decide → Offer ─exchange→ Compute ─reduce→ Judge → done
//!                             ↑     next round, stage or try    │
//!                             └─────────────────────────────────┘
//! ```
//!
//! Scalars add Blend ─reduce→ Settle after each Judge that lets a pass stand.
//!
//! Blocks branch only on reduced numbers, so all of them make the same requests. After a failure
//! one more reduction carries its message from the block that met it to the others.
//!
//! Blocks that share a grid first try a step in haste, with one verdict after its last pass. Only if
//! one of them met trouble do they begin again, with a verdict after each.

use super::clock::{Clock, Stride};
use super::failure::Failure;
use super::foresight::{Ending, Foresight};
use super::goal::Goal;
use super::guard::MAX_ROUNDS;
use super::pass::{Findings, Pass, Round};
use super::recipe::Recipe;
use super::reduction::{Opening, Reduction, Verdict};
use crate::error::{Result, ensure, error};
use crate::physics::Signals;
use crate::solver::parts::Parts;
use crate::solver::setup::Plan;
use crate::solver::state::Slot;
use crate::sweep::Repairs;

/// How often a stable step may be shortened.
const MAX_RETRIES: u64 = 10;

/// What a step needs from its host next.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Request {
    /// Fill the `receive` array of every [`Solver::halo`](crate::Solver::halo).
    Exchange,
    /// Replace each number of [`Solver::reduction`](crate::Solver::reduction) by its maximum over all blocks.
    Reduce,
    /// Nothing: the step is complete.
    Done,
}

#[derive(Clone, Copy)]
enum Phase {
    Propose,
    Decide,
    Offer,
    Compute,
    Judge,
    /// Of the scalars, after each pass that stands.
    Blend,
    Settle,
    Report,
    Done,
}

/// Whether each pass waits for its verdict.
#[derive(Clone, Copy, PartialEq)]
enum Pace {
    Careful,
    Hasty,
    /// Hasty, but this block has met trouble. It only keeps up the exchanges until the verdict.
    Troubled,
}

/// What a task works on.
pub struct Shop<'s, 'a> {
    pub plan: &'s Plan<'a>,
    pub parts: &'s mut Parts<'a>,
    pub clock: &'s mut Clock,
    pub reduction: &'s mut Reduction,
    pub foresight: &'s mut Foresight,
}

pub struct Task {
    goal: Goal,
    phase: Phase,
    /// This block's own until the blocks have agreed on it.
    opening: Opening,
    /// Whether they have yet to, since the step began from a guess.
    is_guessed: bool,
    /// Why this block cannot begin.
    refusal: Option<Failure>,
    stride: Stride,
    recipe: Recipe,
    pace: Pace,
    pass: Pass,
    round: u8,
    was_repaired: bool,
    retries: u64,
    repairs: Repairs,
    found: Findings,
    fastest_at_end: f64,
}

impl Task {
    pub fn new(goal: Goal) -> Self {
        Self {
            goal,
            phase: Phase::Propose,
            opening: Opening::default(),
            is_guessed: false,
            refusal: None,
            stride: Stride { dt: 1.0, end: 0.0 },
            recipe: Recipe::Rate,
            pace: Pace::Careful,
            pass: Pass::RATE,
            round: 0,
            was_repaired: false,
            retries: 0,
            repairs: Repairs::default(),
            found: Findings::default(),
            fastest_at_end: 0.0,
        }
    }

    /// What the next phase needs from a host before it can run.
    pub fn request(&self) -> Option<Request> {
        match self.phase {
            Phase::Compute | Phase::Blend => Some(Request::Exchange),
            Phase::Decide | Phase::Judge | Phase::Settle | Phase::Report => Some(Request::Reduce),
            Phase::Propose | Phase::Offer | Phase::Done => None,
        }
    }

    /// How long after the start of the step the input of the present pass stands for.
    pub fn time_ahead(&self) -> f64 {
        if self.pace == Pace::Troubled { 0.0 } else { self.pass.time * self.stride.dt }
    }

    pub fn resume(&mut self, shop: &mut Shop) -> Result<Request> {
        loop {
            self.phase = match self.phase {
                Phase::Propose => self.propose(shop),
                Phase::Decide => self.decide(shop)?,
                Phase::Offer => self.offer(shop),
                Phase::Compute => self.compute(shop),
                Phase::Judge if self.is_guessed => self.judge_guess(shop)?,
                Phase::Judge => self.judge(shop)?,
                Phase::Blend => self.blend(shop),
                Phase::Settle => self.settle(shop),
                Phase::Report => return Err(shop.reduction.reported()),
                Phase::Done => return Ok(Request::Done),
            };
            let is_needed = match self.phase {
                Phase::Compute => shop.plan.has_halos(),
                _ => shop.plan.grid.is_shared(),
            };
            if let Some(request) = self.request().filter(|_| is_needed) {
                return Ok(request);
            }
        }
    }

    pub fn exchanges_scalars(&self) -> bool {
        matches!(self.phase, Phase::Blend)
    }

    pub fn run_ahead(&self, plan: &Plan, parts: &mut Parts, clock: &Clock) {
        if self.pace != Pace::Troubled && !self.exchanges_scalars() {
            parts.run_ahead(plan, self.round(clock));
        }
    }

    fn round(&self, clock: &Clock) -> Round {
        Round { pass: self.pass, number: self.round, dt: self.stride.dt, time: clock.time }
    }

    fn propose(&mut self, shop: &mut Shop) -> Phase {
        let plan = shop.plan;
        let terms = shop.parts.check_start(plan).and_then(|()| self.goal.terms(plan, shop.clock));
        self.refusal = terms.err().map(|error| Failure::of_block(&plan.grid, error));
        let terms = terms.unwrap_or_default();
        shop.parts.prepare_start(plan);
        self.opening = Opening {
            fault: Failure::priority(&self.refusal),
            is_wary: shop.foresight.is_wary,
            signals: shop.parts.signals(plan, Slot::Own),
            terms: [terms, terms.map(|term| -term)],
        };
        let Some(Ending { fastest, completed_steps }) = shop.foresight.take_guess() else {
            *shop.reduction = Reduction::new(self.opening, Verdict::default());
            return Phase::Decide;
        };
        let signals = Signals { fastest, summed: fastest };
        let can_begin = self.refusal.is_none() && shop.clock.steps == completed_steps;
        let guess =
            self.goal.stride(shop.plan, shop.clock, signals).ok().flatten().filter(|_| can_begin);
        self.is_guessed = true;
        self.recipe = Recipe::of_step(plan, completed_steps, 0.0, signals);
        self.start(
            guess.unwrap_or(self.stride),
            if guess.is_some() { Pace::Hasty } else { Pace::Troubled },
        )
    }

    fn decide(&mut self, shop: &mut Shop) -> Result<Phase> {
        (self.opening, self.is_guessed) = (shop.reduction.opening(), false);
        let Opening { fault, is_wary, signals, .. } = self.opening;
        if fault > 0.0 {
            *shop.reduction = Reduction::report(fault, self.refusal);
            return Ok(Phase::Report);
        }
        ensure!(
            self.opening.is_agreed(),
            Argument,
            "the blocks differ in their time or count of steps, or in the step that they were asked for"
        );
        if self.goal == Goal::Rate {
            return Ok(Phase::Offer);
        }
        let Some(stride) = self.goal.stride(shop.plan, shop.clock, signals)? else {
            return Ok(Phase::Done);
        };
        self.recipe = Recipe::of_step(shop.plan, shop.clock.steps, stride.dt, signals);
        let is_hasty = shop.plan.may_hasten() && !is_wary;
        Ok(self.start(stride, if is_hasty { Pace::Hasty } else { Pace::Careful }))
    }

    fn start(&mut self, stride: Stride, pace: Pace) -> Phase {
        (self.stride, self.pace, self.pass) = (stride, pace, self.recipe.pass(0));
        (self.round, self.repairs) = (0, Repairs::default());
        Phase::Offer
    }

    fn next_pass(&mut self, shop: &mut Shop) -> Phase {
        shop.parts.ledger.enter(&self.pass);
        (self.pass, self.round) = (self.recipe.pass(self.pass.index + 1), 0);
        Phase::Offer
    }

    fn offer(&self, shop: &mut Shop) -> Phase {
        let mut round = self.round(shop.clock);
        if self.pace == Pace::Troubled {
            // The host gets admissible cells: those from the start of the step.
            round.pass.index = 0;
        }
        shop.parts.prepare(shop.plan, round);
        Phase::Compute
    }

    fn compute(&mut self, shop: &mut Shop) -> Phase {
        if self.pace != Pace::Troubled {
            self.found = shop.parts.run(shop.plan, self.round(shop.clock));
            self.repairs += self.found.repairs;
        }
        let [fault, bad_cell] = [&self.found.fault, &self.found.bad_cell].map(Failure::priority);
        let has_new_marks = self.found.new_marks > 0;
        if self.pace == Pace::Hasty && (has_new_marks || fault + bad_cell > 0.0) {
            self.pace = Pace::Troubled;
        }
        if self.pace != Pace::Careful && !self.pass.ends_step {
            return self.next_pass(shop);
        }
        let is_needed = self.pass.ends_step && shop.plan.method.one_step;
        let fastest_at_end =
            if is_needed { shop.parts.signals(shop.plan, self.pass.output()).fastest } else { 0.0 };
        let is_troubled = self.pace == Pace::Troubled;
        let verdict = Verdict { fault, bad_cell, has_new_marks, is_troubled, fastest_at_end };
        *shop.reduction = Reduction::new(self.opening, verdict);
        Phase::Judge
    }

    /// The verdict comes with the opening, which shows whether the step was the right one.
    fn judge_guess(&mut self, shop: &mut Shop) -> Result<Phase> {
        let (guess, pass, repairs) = (self.stride, self.pass, self.repairs);
        let next = self.decide(shop)?;
        if !matches!(next, Phase::Offer)
            || (self.stride != guess && !shop.reduction.verdict().is_troubled)
        {
            return Ok(next);
        }
        (self.pass, self.repairs) = (pass, repairs);
        self.judge(shop)
    }

    fn judge(&mut self, shop: &mut Shop) -> Result<Phase> {
        let verdict @ Verdict { fault, bad_cell, .. } = shop.reduction.verdict();
        let is_chosen = self.goal.is_chosen();
        if verdict.is_troubled {
            return Ok(self.start(self.stride, Pace::Careful));
        } else if fault > 0.0 {
            *shop.reduction = Reduction::report(fault, self.found.fault);
            return Ok(Phase::Report);
        } else if verdict.has_new_marks && self.round < MAX_ROUNDS {
            (self.round, self.was_repaired) = (self.round + 1, true);
            return Ok(Phase::Offer);
        } else if bad_cell > 0.0 {
            if shop.plan.method.guard && is_chosen && self.retries < MAX_RETRIES {
                return self.retry(shop, self.stride.dt / 2.0);
            }
            *shop.reduction = Reduction::report(bad_cell, self.found.bad_cell);
            return Ok(Phase::Report);
        }
        self.fastest_at_end = verdict.fastest_at_end;
        match self.recipe.shortened(shop.plan, self.stride.dt, self.fastest_at_end) {
            Some(dt) if is_chosen => self.retry(shop, dt),
            _ if shop.plan.scalars.is_empty() => Ok(self.end_pass(shop)),
            _ => {
                shop.parts.weigh_scalars(shop.plan, self.round(shop.clock));
                self.round = 0;
                Ok(Phase::Blend)
            }
        }
    }

    fn blend(&self, shop: &mut Shop) -> Phase {
        let has_new_marks = shop.parts.blend_scalars(shop.plan, self.round(shop.clock));
        *shop.reduction =
            Reduction::new(self.opening, Verdict { has_new_marks, ..Verdict::default() });
        Phase::Settle
    }

    fn settle(&mut self, shop: &mut Shop) -> Phase {
        if shop.reduction.verdict().has_new_marks && self.round < u8::MAX {
            shop.parts.share_blends(shop.plan, self.round(shop.clock));
            self.round += 1;
            return Phase::Blend;
        }
        shop.parts.carry_scalars(shop.plan, self.round(shop.clock));
        self.end_pass(shop)
    }

    fn end_pass(&mut self, shop: &mut Shop) -> Phase {
        match self.goal {
            Goal::Step(..) if !self.pass.ends_step => return self.next_pass(shop),
            Goal::Step(..) => self.accept(shop),
            Goal::Rate => shop.parts.adopt_rate(),
        }
        Phase::Done
    }

    fn retry(&mut self, shop: &Shop, dt: f64) -> Result<Phase> {
        if self.retries == MAX_RETRIES {
            let (time, dt) = (shop.clock.time, self.stride.dt);
            return Err(error!(
                StepFailed,
                "the step from time {time:.6e} ends with a Courant number above 1, even when it is as short as {dt:.3e}"
            ));
        }
        self.retries += 1;
        Ok(self.start(shop.clock.forward(dt)?, self.pace))
    }

    fn accept(&self, shop: &mut Shop) {
        let Shop { plan, parts, clock, foresight, .. } = shop;
        parts.ledger.enter(&self.pass);
        parts.adopt(plan, self.pass.output(), self.stride.dt);
        // The first block counts what befalls whole steps, so that the counts of all blocks add up.
        let mut repairs = self.repairs;
        if plan.grid.block.offset == [0; 3] {
            (repairs.retries, repairs.divided) = (self.retries, self.recipe.is_divided().into());
        }
        clock.advance(self.stride, repairs);
        let chosen_from = self.goal.is_chosen().then_some(self.opening.signals.fastest);
        foresight.learn(
            plan,
            chosen_from,
            Ending { fastest: self.fastest_at_end, completed_steps: clock.steps },
            self.was_repaired,
        );
    }
}
