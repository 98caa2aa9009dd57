//! The parts of a solver that live in its arena.

use core::mem::MaybeUninit;

use super::scalars::Scalars;
use super::setup::{Arena, Plan, too_large};
use super::sides::Sides;
use super::state::{Slot, Store};
use super::step::{Guard, Halos, Ledger};
use super::threads::Crew;
use crate::error::Result;
use crate::physics::Signals;

pub struct Parts<'a> {
    pub store: Store<'a>,
    pub guard: Guard<'a>,
    pub halos: Halos<'a>,
    pub ledger: Ledger<'a>,
    pub crew: Crew<'a>,
    pub sides: Sides<'a>,
    pub scalars: Scalars<'a>,
    pub bytes: usize,
}

impl<'a> Parts<'a> {
    /// The bytes of the arena.
    pub fn measure(plan: &Plan) -> Result<usize> {
        let mut arena = Arena::measuring();
        plan.keep(&mut arena);
        let bytes = Self::carve(plan, &mut arena).bytes;
        if bytes < isize::MAX as usize / 2 { Ok(bytes) } else { Err(too_large(&plan.grid)) }
    }

    /// Gives the plan as the arena keeps it, too.
    pub fn new(plan: &Plan, buffer: &'a mut [MaybeUninit<u8>]) -> Result<(Plan<'a>, Self)> {
        let mut arena = Arena::new(buffer, Self::measure(plan)?)?;
        let plan = plan.keep(&mut arena);
        let mut parts = Self::carve(&plan, &mut arena);
        parts.crew.start()?;
        Ok((plan, parts))
    }

    fn carve(plan: &Plan, arena: &mut Arena<'a>) -> Self {
        Self {
            store: Store::new(plan, arena),
            guard: Guard::new(plan, arena),
            crew: Crew::new(plan, arena),
            halos: Halos::new(plan, arena),
            ledger: Ledger::new(plan, arena),
            sides: Sides::new(plan, arena),
            scalars: Scalars::new(plan, arena),
            bytes: arena.used(),
        }
    }

    /// Those of the solver's state, or of the output of a step's last pass, and of what surrounds it.
    pub fn signals(&self, plan: &Plan, slot: Slot) -> Signals {
        self.store.signals(plan, slot).max(self.sides.signals(plan, self.store.copy(slot)))
    }

    /// Refuses to begin a step or a rate from what the solver holds.
    pub fn check_start(&self, plan: &Plan) -> Result<()> {
        self.sides.check_inlets(plan, self.store.state()?)
    }

    /// Readies what the first step or rate takes from the state.
    pub fn prepare_start(&mut self, plan: &Plan) {
        if !self.sides.has_started {
            self.sides.prepare(plan, self.store.copy(Slot::Own));
            self.scalars.take_start(plan);
        }
    }

    pub fn adopt_rate(&mut self) {
        self.store.adopt_rate();
        self.sides.has_started = true;
    }

    /// Makes the output of a step's last pass the state.
    pub fn adopt(&mut self, plan: &Plan, output: Slot, dt: f64) {
        self.store.adopt(output);
        self.scalars.adopt(output);
        self.ledger.end_step();
        self.sides.has_started = true;
        self.sides.follow(plan, self.store.copy(Slot::Own), dt);
    }
}
