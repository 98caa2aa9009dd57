//! The parts of a solver that live in its arena.

use core::mem::MaybeUninit;

use super::setup::{Arena, Plan, too_large};
use super::state::Store;
use super::step::{Guard, Halos, Ledger};
use super::threads::Crew;
use crate::error::Result;
use crate::sweep::Metric;

pub struct Parts<'a> {
    pub store: Store<'a>,
    pub guard: Guard<'a>,
    pub halos: Halos<'a>,
    pub ledger: Ledger<'a>,
    pub crew: Crew<'a>,
    /// `None` on a planar grid.
    pub metric: Option<Metric<&'a [f64]>>,
    pub bytes: usize,
}

impl<'a> Parts<'a> {
    /// The bytes of the arena.
    pub fn measure(plan: &Plan) -> Result<usize> {
        let bytes = Self::carve(plan, &mut Arena::measuring()).bytes;
        if bytes < isize::MAX as usize / 2 { Ok(bytes) } else { Err(too_large(&plan.grid)) }
    }

    pub fn new(plan: &Plan, buffer: &'a mut [MaybeUninit<u8>]) -> Result<Self> {
        let mut parts = Self::carve(plan, &mut Arena::new(buffer, Self::measure(plan)?)?);
        parts.crew.start()?;
        Ok(parts)
    }

    fn carve(plan: &Plan, arena: &mut Arena<'a>) -> Self {
        Self {
            metric: plan.metric(arena),
            store: Store::new(plan, arena),
            guard: Guard::new(plan, arena),
            crew: Crew::new(plan, arena),
            halos: Halos::new(plan, arena),
            ledger: Ledger::new(plan, arena),
            bytes: arena.used(),
        }
    }
}
