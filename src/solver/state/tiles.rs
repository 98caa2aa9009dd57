//! What is known of each tile, and from that the cells that a sweep must update.
//!
//! A cell that no sweep has stirred for two whole steps holds the same bits in all three states.
//! While that is true of every cell that it reads, updating it would change nothing.

use core::ops::{Deref, DerefMut};

use crate::physics::Signals;
use crate::simd::GROUP;
use crate::solver::setup::{Arena, Plan, Zeroable};
use crate::sweep::{Block, Outcome, Outside, Repairs, Scratch, Side, Sweep, signals};

/// Threads share no cache line through it.
#[repr(align(64))]
pub struct Tile {
    pub cells: Block,
    /// What the next sweep updates: a part of the tile whose rows are whole cache lines.
    pub pending: Block,
    /// Boxes that hold the cells that may have changed: in this step, the last and the one before.
    stirred: [Block; 3],
    /// Whether a cell that a sweep has updated may be spoilt.
    pub is_suspect: bool,
    /// Those after the last pass of a step.
    pub(super) signals_at_end: Signals,
    /// Those of the solver's state.
    pub signals: Signals,
    /// Whether the guard has marked a cell in this pass.
    pub is_marked: bool,
    /// Whether more mass leaves one of its cells in this pass than the cell held.
    pub is_flushed: bool,
    /// What the last sweep repaired.
    repairs: Repairs,
}

// SAFETY: numbers and flags, aligned to a cache line.
unsafe impl Zeroable for Tile {}

impl Tile {
    /// A box that holds every cell that may differ between the three states.
    fn unsettled(&self) -> Block {
        self.stirred.into_iter().fold(Block::EMPTY, Block::hull)
    }

    /// Hands the pending cells, if there are any, to `work`, which gives a box that holds those that it stirs.
    pub fn work_off(&mut self, work: impl FnOnce(Block) -> Block) {
        if !self.pending.is_empty() {
            let stirred = work(core::mem::replace(&mut self.pending, Block::EMPTY));
            self.stirred[0] = self.stirred[0].hull(stirred);
        }
    }

    /// Sweeps the pending cells.
    pub fn update(&mut self, sweep: &Sweep, scratch: &mut Scratch) {
        if self.pending.is_empty() {
            return;
        }
        let cells = core::mem::replace(&mut self.pending, Block::EMPTY);
        let Outcome { repairs, stirred, is_suspect, signals: found } = sweep.update(scratch, cells);
        (self.repairs, self.stirred[0]) = (repairs, self.stirred[0].hull(stirred));
        self.is_suspect |= is_suspect;
        if sweep.ends_step {
            let output = sweep.states.output;
            self.signals_at_end = match cells == self.cells {
                true => found,
                false => signals(sweep.method.backend, sweep.domain, output, self.cells),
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
        let tiles: &mut [Tile] = arena.take(count);
        for (tile, place) in tiles.iter_mut().zip(plan.tiling.places.indices()) {
            tile.cells = plan.tiling.cells(place);
        }
        Self(tiles)
    }

    /// For when something other than a step writes to some cells of a state.
    pub fn stir(&mut self, plan: &Plan, cells: Block) {
        for index in plan.tiling.covering(cells) {
            let tile = &mut self[index];
            tile.stirred = tile.stirred.map(|stirred| stirred.hull(cells.within(tile.cells)));
        }
    }

    pub fn end_step(&mut self) {
        for tile in self.iter_mut() {
            tile.signals = tile.signals_at_end;
            tile.stirred = [Block::EMPTY, tile.stirred[0], tile.stirred[1]];
        }
    }

    /// The repairs since the pass began.
    pub fn repairs(&self) -> Repairs {
        let mut sum = Repairs::default();
        self.iter().for_each(|tile| sum += tile.repairs);
        sum
    }

    /// Makes pending every cell that may change in the next pass.
    pub fn begin_pass(&mut self, plan: &Plan) {
        for tile in self.iter_mut() {
            (tile.pending, tile.repairs) = (tile.unsettled(), Repairs::default());
        }
        if self.iter().all(|tile| tile.pending == tile.cells) {
            return;
        }
        for index in 0..self.len() {
            self.wake_around(plan, self[index].unsettled(), plan.method.ghosts);
        }
        for (axis, side) in plan.sides() {
            self.wake(plan, plan.halo_cells(axis, side).unwrap_or(Block::EMPTY));
        }
        for (axis, _, cells) in plan.open_sides() {
            self.wake_along(plan, cells, plan.method.ghosts, axis, 0);
        }
    }

    /// Makes pending every cell within `reach` of a box along an axis.
    pub fn wake_around(&mut self, plan: &Plan, cells: Block, reach: usize) {
        for axis in (0..plan.grid.dimensions).filter(|_| !cells.is_empty()) {
            self.wake_along(plan, cells, reach, axis, 0);
            if plan.domain.outside[axis][Side::Low as usize] == Outside::Periodic {
                let period = plan.domain.layout.cells[axis] as isize;
                self.wake_along(plan, cells, reach, axis, -period);
                self.wake_along(plan, cells, reach, axis, period);
            }
        }
    }

    /// The same along one axis, for a box that is first moved along it by `shift`.
    pub fn wake_along(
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
        self.wake(plan, cells.with(axis, first, end - first));
    }

    fn wake(&mut self, plan: &Plan, cells: Block) {
        let axis = plan.domain.layout.row_axis;
        let start = cells.offset[axis] / GROUP * GROUP;
        let lines = cells.with(axis, start, cells.end(axis).next_multiple_of(GROUP) - start);
        for index in plan.tiling.covering(cells) {
            let tile = &mut self[index];
            tile.pending = tile.pending.hull(lines.within(tile.cells));
        }
    }
}
