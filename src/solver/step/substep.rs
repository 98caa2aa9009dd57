//! The place of a sweep in its step.

use crate::scheme::update::Update;
use crate::solver::state::Slot;

/// One sweep of the block from one copy of the state to the next: a Runge–Kutta stage, or an axis
/// of a split step.
#[derive(Clone, Copy)]
pub struct Substep {
    /// How many substeps come before this one in its step.
    pub index: usize,
    pub update: Update,
    pub ends_step: bool,
    /// The time that the input stands for, as a fraction of the step.
    pub time: f64,
    /// The weight of the sweep's fluxes in those of the whole step.
    pub weight: f64,
}

impl Substep {
    pub const RATE: Self =
        Self { index: 0, update: Update::Rate, ends_step: false, time: 0.0, weight: 0.0 };

    pub fn input(&self) -> Slot {
        (0..self.index).fold(Slot::Own, |slot, _| slot.next())
    }

    pub fn output(&self) -> Slot {
        self.input().next()
    }
}

/// One try at a substep.
#[derive(Clone, Copy)]
pub struct Round {
    pub substep: Substep,
    /// The number of the round: 0 for the first, then one more for each round of the fallback.
    pub number: u8,
    pub dt: f64,
    /// The time at the start of the step.
    pub time: f64,
}
