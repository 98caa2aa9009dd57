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
use super::guard::MAX_ROUNDS;
use super::pass::{Findings, Pass, Round};
use super::reduction::Reduction;
use super::{StepSize, runge_kutta};
use crate::error::{Error, Result, ensure, error};
use crate::scheme::stage::STAGES;
use crate::solver::parts::Parts;
use crate::solver::setup::Plan;
use crate::sweep::Repairs;

/// How often a stable step may be halved.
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

#[derive(Clone, Copy, PartialEq)]
pub enum Goal {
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

/// What a task works on.
pub struct Shop<'s, 'a> {
    pub plan: &'s Plan,
    pub parts: &'s mut Parts<'a>,
    pub clock: &'s mut Clock,
    pub reduction: &'s mut Reduction,
}

pub struct Task {
    goal: Goal,
    phase: Phase,
    stride: Stride,
    pass: Pass,
    round: u8,
    retries: u64,
    repairs: Repairs,
    found: Findings,
}

impl Task {
    pub fn new(goal: Goal) -> Self {
        Self {
            goal,
            phase: Phase::Propose,
            stride: Stride { dt: 1.0, end: 0.0 },
            pass: Pass::RATE,
            round: 0,
            retries: 0,
            repairs: Repairs::default(),
            found: Findings::default(),
        }
    }

    /// What the next phase needs from a host before it can run.
    pub fn request(&self) -> Option<Request> {
        match self.phase {
            Phase::Compute => Some(Request::Exchange),
            Phase::Decide | Phase::Judge | Phase::Report => Some(Request::Reduce),
            Phase::Propose | Phase::Offer | Phase::Done => None,
        }
    }

    /// How long after the start of the step the input of the present pass stands for.
    pub fn time_ahead(&self) -> f64 {
        self.pass.time * self.stride.dt
    }

    pub fn resume(&mut self, shop: &mut Shop) -> Result<Request> {
        loop {
            self.phase = match self.phase {
                Phase::Propose => self.propose(shop),
                Phase::Decide => self.decide(shop)?,
                Phase::Offer => self.offer(shop),
                Phase::Compute => self.compute(shop),
                Phase::Judge => self.judge(shop)?,
                Phase::Report => return Err(reported(shop.reduction)),
                Phase::Done => return Ok(Request::Done),
            };
            match self.request() {
                Some(Request::Exchange) if shop.plan.has_halos() => return Ok(Request::Exchange),
                Some(Request::Reduce) if shop.plan.grid.is_shared() => return Ok(Request::Reduce),
                _ => {}
            }
        }
    }

    fn round(&self, clock: &Clock) -> Round {
        Round { pass: self.pass, number: self.round, dt: self.stride.dt, time: clock.time }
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

    fn propose(&mut self, Shop { plan, parts, clock, reduction }: &mut Shop) -> Phase {
        let checked = parts.store.state().and_then(|_| match self.goal {
            Goal::Step(size, until) => clock.check(size, until),
            Goal::Rate => Ok(()),
        });
        self.found.fault = checked.err().map(|error| Failure::of_block(&plan.grid, error));
        // The maxima of a number and of its negative tell whether all blocks have the same.
        let [a, b, c] = if checked.is_ok() { self.terms(clock) } else { [0.0; 3] };
        let (fault, fastest) =
            (Failure::priority(&self.found.fault), parts.store.tiles.fastest_now(plan));
        **reduction = Reduction::new(&[fault, fastest, a, b, c, -a, -b, -c]);
        Phase::Decide
    }

    fn decide(&mut self, Shop { plan, clock, reduction, .. }: &mut Shop) -> Result<Phase> {
        let [fault, fastest, a, b, c, minus_a, minus_b, minus_c, ..] = reduction.values;
        if fault > 0.0 {
            return Ok(report(reduction, fault, self.found.fault));
        }
        ensure!(
            [a, b, c] == [-minus_a, -minus_b, -minus_c],
            Argument,
            "the blocks differ in their time, or in the step that they were asked for"
        );
        if let Goal::Step(size, until) = self.goal {
            if until == Some(clock.time) {
                return Ok(Phase::Done);
            }
            self.start(clock.stride(size, until, fastest, plan.courant_number)?);
        }
        Ok(Phase::Offer)
    }

    fn start(&mut self, stride: Stride) {
        (self.stride, self.pass) = (stride, runge_kutta::pass(&STAGES, 0));
        (self.round, self.repairs) = (0, Repairs::default());
    }

    fn offer(&self, shop: &mut Shop) -> Phase {
        shop.parts.prepare(shop.plan, self.round(shop.clock));
        Phase::Compute
    }

    fn compute(&mut self, shop: &mut Shop) -> Phase {
        self.found = shop.parts.run(shop.plan, self.round(shop.clock));
        self.repairs += self.found.repairs;
        let [fault, bad_cell] = [&self.found.fault, &self.found.bad_cell].map(Failure::priority);
        *shop.reduction = Reduction::new(&[fault, self.found.new_marks as f64, bad_cell]);
        Phase::Judge
    }

    fn judge(&mut self, shop: &mut Shop) -> Result<Phase> {
        let [fault, new_marks, bad_cell, ..] = shop.reduction.values;
        let is_own_size = matches!(self.goal, Goal::Step(StepSize::Stable, _));
        if fault > 0.0 {
            return Ok(report(shop.reduction, fault, self.found.fault));
        } else if self.goal == Goal::Rate {
            shop.parts.store.adopt_rate();
            return Ok(Phase::Done);
        } else if new_marks > 0.0 && self.round < MAX_ROUNDS {
            self.round += 1;
        } else if bad_cell > 0.0 {
            if !(shop.plan.method.guard && is_own_size && self.retries < MAX_RETRIES) {
                return Ok(report(shop.reduction, bad_cell, self.found.bad_cell));
            }
            self.start(shop.clock.forward(self.stride.dt / 2.0)?);
            self.retries += 1;
        } else {
            shop.parts.ledger.enter(&self.pass);
            if self.pass.ends_step {
                self.accept(shop);
                return Ok(Phase::Done);
            }
            (self.pass, self.round) = (runge_kutta::pass(&STAGES, self.pass.index + 1), 0);
        }
        Ok(Phase::Offer)
    }

    fn accept(&self, Shop { plan, parts, clock, .. }: &mut Shop) {
        parts.store.adopt(self.pass.output());
        parts.ledger.end_step();
        // The first block counts retries, so that the counts of all blocks add up.
        let retries = if plan.grid.block.offset == [0; 3] { self.retries } else { 0 };
        clock.advance(self.stride, Repairs { retries, ..self.repairs });
    }
}

/// The block whose failure has the winning priority spells it out. The others give zeros.
fn report(reduction: &mut Reduction, winner: f64, own: Option<Failure>) -> Phase {
    let words = own.filter(|own| own.priority == winner).map(|own| own.error.encode());
    *reduction = Reduction::new(&words.unwrap_or([0.0; Error::WORDS]));
    Phase::Report
}

fn reported(reduction: &Reduction) -> Error {
    let garbled =
        || error!(Sequence, "the reduced numbers are not the maxima over the blocks of one grid");
    Error::decode(&reduction.values).unwrap_or_else(garbled)
}
