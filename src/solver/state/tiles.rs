//! What is known of each tile, and from that the cells that a sweep must update.
//!
//! A cell that has not been active for two whole steps holds the same bits in all three states.
//! While that is true of every cell that it reads, updating it would change nothing.

use core::ops::{Deref, DerefMut};

use crate::grid::{Block, cfl_rates};
use crate::physics::CflRates;
use crate::simd::GROUP;
use crate::solver::setup::{Arena, Plan};
use crate::sweep::{BlockSweep, Outcome, Repairs, Scratch, Spec};

/// What is known of one tile. Its alignment keeps threads from sharing a cache line.
#[repr(align(64))]
pub struct Tile {
    pub cells: Block,
    /// What the next sweep updates: a part of the tile whose rows are whole cache lines.
    pub pending: Block,
    /// Boxes that hold the cells that may have changed: in this step, the last and the one before.
    active: [Block; 3],
    /// Whether a cell that a sweep has updated may be troubled.
    pub is_suspect: bool,
    /// The CFL rates after the last sweep of a step.
    pub(super) rates_at_end: CflRates,
    /// The CFL rates of the solver's state.
    pub rates: CflRates,
    /// Whether the fallback has marked a cell in this sweep.
    pub is_marked: bool,
    /// Whether the outflow Courant number of a cell is above 1 in this sweep.
    pub is_flushed: bool,
    /// What the last sweep repaired.
    repairs: Repairs,
}

impl Tile {
    fn new(cells: Block) -> Self {
        Self {
            cells,
            pending: Block::EMPTY,
            active: [Block::EMPTY; 3],
            is_suspect: false,
            rates_at_end: CflRates::none(),
            rates: CflRates::none(),
            is_marked: false,
            is_flushed: false,
            repairs: Repairs::default(),
        }
    }

    /// A box that holds every cell that may differ between the three states.
    fn unsettled(&self) -> Block {
        self.active.into_iter().fold(Block::EMPTY, Block::hull)
    }

    /// Hands the pending cells, if there are any, to `work`, which gives a box that holds the
    /// active ones.
    pub fn update_pending(&mut self, work: impl FnOnce(Block) -> Block) {
        if !self.pending.is_empty() {
            let active = work(core::mem::replace(&mut self.pending, Block::EMPTY));
            self.active[0] = self.active[0].hull(active);
        }
    }

    /// Sweeps the pending cells.
    pub fn sweep(&mut self, scheme: &Spec, shared: &BlockSweep, scratch: &mut Scratch) {
        if self.pending.is_empty() {
            return;
        }
        let (sweep, cells) = (&shared.sweep, core::mem::replace(&mut self.pending, Block::EMPTY));
        let Outcome { repairs, active, is_suspect, rates } =
            (scheme.sweep_tile)(shared, scratch, cells);
        (self.repairs, self.active[0]) = (repairs, self.active[0].hull(active));
        self.is_suspect |= is_suspect;
        if shared.ends_step {
            self.rates_at_end = match cells == self.cells {
                true => rates,
                false => cfl_rates(sweep.backend, sweep.domain, sweep.states.output, self.cells),
            };
        }
    }
}

pub struct Tiles<'a>(&'a mut [Tile]);

impl Deref for Tiles<'_> {
    type Target = [Tile];
    fn deref(&self) -> &[Tile] {
        self.0
    }
}

impl DerefMut for Tiles<'_> {
    fn deref_mut(&mut self) -> &mut [Tile] {
        self.0
    }
}

impl<'a> Tiles<'a> {
    pub fn new(plan: &Plan, arena: &mut Arena<'a>) -> Self {
        Self::first(plan.tiling.places.len(), plan, arena)
    }

    /// The scalars have tiles of their own, since they may be still where the flow is not.
    pub fn of_scalars(plan: &Plan, arena: &mut Arena<'a>) -> Self {
        Self::first(plan.tiling.places.len() * plan.scalars.len().min(1), plan, arena)
    }

    fn first(count: usize, plan: &Plan, arena: &mut Arena<'a>) -> Self {
        let mut places = plan.tiling.places.indices();
        Self(
            arena
                .filled(count, |_| Tile::new(plan.tiling.cells(places.next().unwrap_or_default()))),
        )
    }

    /// Marks cells as active, after something other than a step has written to them.
    pub fn mark_active(&mut self, plan: &Plan, cells: Block) {
        for index in plan.tiling.covering(cells) {
            let tile = &mut self[index];
            tile.active = tile.active.map(|active| active.hull(cells.within(tile.cells)));
        }
    }

    pub fn end_step(&mut self) {
        for tile in self.iter_mut() {
            tile.rates = tile.rates_at_end;
            tile.active = [Block::EMPTY, tile.active[0], tile.active[1]];
        }
    }

    /// The repairs since the sweep began.
    pub fn repairs(&self) -> Repairs {
        let mut sum = Repairs::default();
        self.iter().for_each(|tile| sum += tile.repairs);
        sum
    }

    /// Makes pending every cell that may change in the next sweep.
    pub fn begin_sweep(&mut self, plan: &Plan) {
        for tile in self.iter_mut() {
            (tile.pending, tile.repairs) = (tile.unsettled(), Repairs::default());
        }
        if self.iter().all(|tile| tile.pending == tile.cells) {
            return;
        }
        for index in 0..self.len() {
            self.schedule_around(plan, self[index].unsettled(), plan.method.ghosts);
        }
        for (axis, side) in plan.sides() {
            if plan.boundaries.has_halo(axis, side) {
                self.schedule(
                    plan,
                    plan.domain.layout.all_cells().layer(axis, side, plan.method.ghosts),
                );
            }
        }
        for (axis, _, cells) in plan.open_boundaries() {
            self.schedule_along(plan, cells, plan.method.ghosts, axis, 0);
        }
    }

    /// Makes pending every cell within `reach` of a box along an axis.
    pub fn schedule_around(&mut self, plan: &Plan, cells: Block, reach: usize) {
        for axis in (0..plan.grid.dimensions).filter(|_| !cells.is_empty()) {
            self.schedule_along(plan, cells, reach, axis, 0);
            if plan.boundaries.is_periodic(axis) {
                let period = plan.domain.layout.cells[axis] as isize;
                self.schedule_along(plan, cells, reach, axis, -period);
                self.schedule_along(plan, cells, reach, axis, period);
            }
        }
    }

    /// As [`Self::schedule_around`] along one axis, for a box that is first moved along it by
    /// `shift`.
    pub fn schedule_along(
        &mut self,
        plan: &Plan,
        cells: Block,
        reach: usize,
        axis: usize,
        shift: isize,
    ) {
        let ends =
            [cells.offset[axis] as isize - reach as isize, (cells.end(axis) + reach) as isize];
        let [first, end] = ends
            .map(|end| (end + shift).clamp(0, plan.domain.layout.cells[axis] as isize) as usize);
        self.schedule(plan, cells.with(axis, first, end - first));
    }

    fn schedule(&mut self, plan: &Plan, cells: Block) {
        let axis = plan.domain.layout.row_axis;
        let start = cells.offset[axis] / GROUP * GROUP;
        let lines = cells.with(axis, start, cells.end(axis).next_multiple_of(GROUP) - start);
        for index in plan.tiling.covering(cells) {
            let tile = &mut self[index];
            tile.pending = tile.pending.hull(lines.within(tile.cells));
        }
    }
}
