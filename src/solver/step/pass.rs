//! A pass: one sweep of the block from one copy of the state to the next, with its rounds of repairs.

use super::failure::Failure;
use crate::error::error;
use crate::physics::SpeedLimits;
use crate::solver::parts::Parts;
use crate::solver::setup::Plan;
use crate::solver::state::{Slot, Tile};
use crate::sweep::{Repairs, Side, Sweep, Update};

#[derive(Clone, Copy)]
pub struct Pass {
    /// How many come before it in its step.
    pub index: usize,
    pub update: Update,
    pub ends_step: bool,
    /// The time that its input stands for, as a part of the step.
    pub time: f64,
    /// The part of its fluxes in those of the whole step.
    pub weight: f64,
}

impl Pass {
    pub const RATE: Self =
        Self { index: 0, update: Update::Rate, ends_step: false, time: 0.0, weight: 0.0 };

    pub fn input(&self) -> Slot {
        (0..self.index).fold(Slot::Own, |slot, _| slot.next())
    }

    pub fn output(&self) -> Slot {
        self.input().next()
    }
}

/// One try at a pass.
#[derive(Clone, Copy)]
pub struct Round {
    pub pass: Pass,
    /// 0 for the first, then one more for each round of repairs.
    pub number: u8,
    pub dt: f64,
    /// The time at the start of the step.
    pub time: f64,
}

/// What a round found in one block.
#[derive(Default)]
pub struct Findings {
    /// What nothing can mend.
    pub fault: Option<Failure>,
    /// The first inadmissible cell, which the guard may yet mend.
    pub bad_cell: Option<Failure>,
    pub new_marks: u64,
    pub repairs: Repairs,
}

#[derive(PartialEq)]
enum Reach {
    Interior,
    Everywhere,
}

impl Parts<'_> {
    /// Picks the cells to sweep, and hands the halos to the host.
    pub(super) fn prepare(&mut self, plan: &Plan, round: Round) {
        let tiles = &mut self.store.tiles;
        if round.pass.update.is_rate() {
            tiles.stir(plan, plan.domain.layout.all_cells());
            tiles.iter_mut().for_each(|tile| tile.is_suspect = false);
        }
        if round.number == 0 {
            self.guard.clear(plan, tiles);
            tiles.begin_pass(plan);
        }
        let marks = (round.number > 0).then_some(self.guard.marks());
        self.halos.pack(plan, round.pass.update, self.store.copy(round.pass.input()), marks);
    }

    /// Sweeps the tiles that read no halo, and leaves the others to [`Self::run`].
    pub(super) fn run_ahead(&mut self, plan: &Plan, round: Round) {
        if round.number == 0 {
            self.sweep(plan, round, Reach::Interior);
        }
    }

    /// Sweeps every cell that may change, or in a round of repairs those near a new mark.
    pub(super) fn run(&mut self, plan: &Plan, round: Round) -> Findings {
        let mut found = Findings { fault: self.halos.check(plan), ..Findings::default() };
        if found.fault.is_some() {
            return found;
        }
        if round.number > 0 {
            self.halos.wake_near_marks(plan, &mut self.store.tiles, round.number);
        }
        self.sweep(plan, round, Reach::Everywhere);
        if round.pass.update.is_rate() {
            found.fault = self.check_rate(plan);
            return found;
        }
        // The repairs of single faces are counted in the first round only.
        if round.number == 0 {
            found.repairs = self.store.tiles.repairs();
        }
        (found.new_marks, found.bad_cell) = self.guard.inspect(plan, &mut self.store, round);
        found.repairs.first_order += found.new_marks;
        found
    }

    fn sweep(&mut self, plan: &Plan, Round { pass, number, dt, .. }: Round, reach: Reach) {
        let layers = [0, 1, 2].map(|axis| Side::ALL.map(|side| self.halos.cells(plan, axis, side)));
        let is_due = |tile: &Tile| {
            let mut layers = layers.as_flattened().iter().flatten();
            reach == Reach::Everywhere || !layers.any(|&layer| tile.pending.overlaps(layer))
        };
        let (states, tiles) = self.store.lend(pass.input());
        let sweep = Sweep {
            method: &plan.method,
            domain: &plan.domain,
            states,
            // The host may be writing to them meanwhile.
            halos: if reach == Reach::Interior { Default::default() } else { self.halos.ghosts() },
            marks: (number > 0).then_some(self.guard.marks()),
            ports: self.sides.ports(),
            page: self.ledger.page(plan),
            dt,
            limits: SpeedLimits::new(plan.domain.inverse_spacing, dt),
            update: pass.update,
            ends_step: pass.ends_step,
        };
        let cells = tiles.iter().filter(|tile| is_due(tile)).map(|tile| tile.pending.len()).sum();
        let update = |tile: &mut Tile, scratch: &mut _| {
            if is_due(tile) {
                tile.update(&sweep, scratch);
            }
        };
        // SAFETY: a sweep reads and writes its outputs only at the cells that it is given.
        unsafe { self.crew.share(tiles, cells, &update) };
    }

    /// Without the guard, an inadmissible face state makes the rate NaN.
    fn check_rate(&self, plan: &Plan) -> Option<Failure> {
        if !self.store.tiles.iter().any(|tile| tile.is_suspect) {
            return None;
        }
        let (grid, layout, rate) = (&plan.grid, &plan.domain.layout, self.store.copy(Slot::First));
        let is_finite = |cell| layout.read(rate, cell).into_fields(3).all(f64::is_finite);
        let cell = layout.all_cells().indices().find(|&cell| !is_finite(cell))?;
        let error = error!(StepFailed, "the rate is not finite in {}", grid.name(cell));
        Some(Failure::at(grid, cell, error))
    }
}
