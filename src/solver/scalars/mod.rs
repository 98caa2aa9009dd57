//! Passive scalars. They follow each pass of the flow, and change nothing in it.
//!
//! Where more mass leaves a cell than it held, what leaves depends on what enters. Such cells are
//! few, and their blends are found by rounds that go as the guard's do: all at once, then shared.

mod access;
mod bulk;
mod ghosts;

use super::parts::Parts;
use super::setup::{Arena, PerSide, Plan, Zeroable};
use super::state::{Slot, Tile, Tiles, as_cells};
use super::step::Round;
use super::threads::Crew;
use crate::scheme::passive::Bounds;
use crate::sweep::{Block, Carriage, Outside, PADDING, Side, Update};

// SAFETY: three numbers.
unsafe impl Zeroable for Bounds {}

pub struct Scalars<'a> {
    bounds: &'a [Bounds],
    /// Y, in copies that go with those of the state.
    copies: [&'a mut [f64]; 3],
    /// Where they vary. Elsewhere no flux changes them, so the work is skipped.
    tiles: Tiles<'a>,
    loads: &'a mut [f64],
    blends: &'a mut [f64],
    /// For each scalar and each cell of a side, what enters there. NaN stands for the cell's own value.
    given: PerSide<&'a mut [f64]>,
    /// Likewise, what the cells of an open side had at the start.
    start: PerSide<&'a mut [f64]>,
    send: PerSide<&'a mut [f64]>,
    receive: PerSide<&'a mut [f64]>,
    /// What the last exchange was for.
    update: Update,
}

impl<'a> Scalars<'a> {
    pub fn new(plan: &Plan, arena: &mut Arena<'a>) -> Self {
        let (count, length) = (plan.scalars.len(), plan.padded.length);
        let outside = |axis: usize, side: Side| plan.domain.outside[axis][side as usize];
        let on_side = |axis, layers: usize| {
            plan.domain.layout.all_cells().with(axis, 0, 1).len().saturating_mul(layers)
        };
        let halo = |axis, side| match outside(axis, side) {
            Outside::Neighbour if count > 0 => on_side(axis, PADDING * (2 * count + 1)),
            _ => 0,
        };
        let bounds = arena.take(count);
        bounds.iter_mut().zip(plan.scalars).for_each(|(slot, &ends)| *slot = Bounds::new(ends));
        let mut scalars = Self {
            bounds,
            copies: [(); 3].map(|()| arena.take(length.saturating_mul(count))),
            tiles: Tiles::of_scalars(plan, arena),
            loads: arena.take(length * count.min(1)),
            blends: arena.take(length.saturating_mul(count)),
            given: arena.per_side(|axis, side| match outside(axis, side) {
                Outside::Inflow(_) | Outside::Open | Outside::Host => on_side(axis, count),
                _ => 0,
            }),
            start: arena.per_side(|axis, side| {
                if outside(axis, side) == Outside::Open { on_side(axis, count) } else { 0 }
            }),
            send: arena.per_side(halo),
            receive: arena.per_side(halo),
            update: Update::Rate,
        };
        scalars.clear(plan);
        for (axis, side) in plan.sides() {
            let given = scalars.given[axis][side as usize].chunks_mut(on_side(axis, 1));
            for (values, &bounds) in given.zip(plan.scalars) {
                values.fill(if outside(axis, side) == Outside::Host {
                    f64::NAN
                } else {
                    nearest_zero(bounds)
                });
            }
        }
        scalars
    }

    /// Gives every cell the default.
    pub fn clear(&mut self, plan: &Plan) {
        for (values, &bounds) in self.copies[0].chunks_mut(plan.padded.length).zip(plan.scalars) {
            values.fill(nearest_zero(bounds));
        }
        self.stir(plan, plan.domain.layout.all_cells());
    }

    /// For when something other than a step writes to some cells of a copy.
    fn stir(&mut self, plan: &Plan, cells: Block) {
        if !self.tiles.is_empty() {
            self.tiles.stir(plan, cells);
        }
    }

    /// Makes pending every cell that may change in a pass whose loads are known.
    fn begin_pass(&mut self, plan: &Plan) {
        let all = plan.domain.layout.all_cells();
        for index in 0..self.tiles.len() {
            let Tile { cells, is_flushed, .. } = self.tiles[index];
            if is_flushed || self.update.is_rate() {
                self.stir(plan, cells);
            }
        }
        for (axis, side) in plan.sides().filter(|_| plan.boundary_flux) {
            self.stir(plan, all.layer(axis, side, 1));
        }
        self.tiles.begin_pass(plan);
    }

    /// Y of the solver's state, and what the cells of its sides had at the start.
    pub fn kept(&self) -> (&[f64], PerSide<&[f64]>) {
        (
            self.copies[0],
            self.start.each_ref().map(|sides| sides.each_ref().map(|values| &**values)),
        )
    }

    pub fn kept_mut(&mut self) -> (&mut [f64], &mut PerSide<&'a mut [f64]>) {
        (self.copies[0], &mut self.start)
    }

    pub fn take_start(&mut self, plan: &Plan) {
        for (axis, side, cells) in plan.open_sides() {
            let values = self.copies[0].chunks(plan.padded.length).flat_map(|values| {
                cells.indices().map(|cell| values[plan.padded.inner_offset(cell)])
            });
            self.start[axis][side as usize]
                .iter_mut()
                .zip(values)
                .for_each(|(slot, value)| *slot = value);
        }
    }

    pub fn adopt(&mut self, output: Slot) {
        self.copies.swap(Slot::Own as usize, output as usize);
        self.tiles.end_step();
    }
}

fn nearest_zero([least, greatest]: [f64; 2]) -> f64 {
    0f64.clamp(least, greatest)
}

/// The cells whose load is above 1.
fn flushed<'s>(
    plan: &'s Plan,
    tiles: &'s Tiles,
    load: impl Fn(usize) -> f64 + 's,
) -> impl Iterator<Item = [usize; 3]> + 's {
    let cells = tiles.iter().filter(|tile| tile.is_flushed).flat_map(|tile| tile.cells.indices());
    cells.filter(move |&cell| load(plan.padded.inner_offset(cell)) > 1.0)
}

impl<'a> Parts<'a> {
    fn carriage<'s>(
        &'s mut self,
        plan: &'s Plan,
        round: Round,
    ) -> (Carriage<'s>, &'s mut Tiles<'a>, &'s mut Crew<'a>) {
        let (input, output) = (round.pass.input(), round.pass.output());
        let densities = [Slot::Own, input, output].map(|slot| self.store.copy(slot));
        let Scalars { bounds, copies, tiles, loads, blends, .. } = &mut self.scalars;
        let (start, input, output) = input.split(copies);
        let carriage = Carriage {
            backend: plan.method.backend,
            domain: &plan.domain,
            page: self.ledger.page(plan),
            bounds,
            update: round.pass.update,
            dt: round.dt,
            densities,
            start,
            input,
            output: as_cells(output),
            loads: as_cells(loads),
            blends,
        };
        (carriage, tiles, &mut self.crew)
    }

    /// Finds the loads, and hands the halos to the host.
    pub fn weigh_scalars(&mut self, plan: &Plan, round: Round) {
        let (carriage, tiles, crew) = self.carriage(plan, round);
        let weigh = |tile: &mut Tile, _: &mut _| tile.is_flushed = carriage.weigh(tile.cells);
        // SAFETY: it writes, and reads what it has written, only in the cache lines of its tile.
        unsafe { crew.share(tiles, plan.grid.block.len(), &weigh) };
        self.take_blends(plan, round.pass.input());
        self.scalars.pack(plan, round.pass.update, round.pass.input());
    }

    /// Works out the blends again from those of the last round, and says whether one has changed.
    pub fn blend_scalars(&mut self, plan: &Plan, round: Round) -> bool {
        self.scalars.fill_ghosts(plan, &self.sides, round.pass.input());
        let (carriage, tiles, _) = self.carriage(plan, round);
        let mut has_changed = false;
        for cell in flushed(plan, tiles, |at| carriage.loads[at].get()) {
            carriage.blend(cell);
            let places =
                (plan.padded.inner_offset(cell)..carriage.blends.len()).step_by(plan.padded.length);
            has_changed |= places
                .map(|at| (carriage.blends[at], carriage.output[at].get()))
                .any(|(old, new)| (new - old).abs() > 2.0 * f64::EPSILON * old.abs() + 1e-30);
        }
        has_changed
    }

    /// Begins another round of blends.
    pub fn share_blends(&mut self, plan: &Plan, round: Round) {
        self.take_blends(plan, round.pass.output());
        self.scalars.pack(plan, round.pass.update, round.pass.input());
    }

    fn take_blends(&mut self, plan: &Plan, from: Slot) {
        let Scalars { copies, tiles, loads, blends, .. } = &mut self.scalars;
        for cell in flushed(plan, tiles, |at| loads[at]) {
            for at in (plan.padded.inner_offset(cell)..blends.len()).step_by(plan.padded.length) {
                blends[at] = copies[from as usize][at];
            }
        }
    }

    pub fn carry_scalars(&mut self, plan: &Plan, round: Round) {
        self.scalars.begin_pass(plan);
        let (carriage, tiles, crew) = self.carriage(plan, round);
        let cells = tiles.iter().map(|tile| tile.pending.len()).sum();
        let carry = |tile: &mut Tile, scratch: &mut _| {
            tile.work_off(|cells| carriage.carry(cells, scratch))
        };
        // SAFETY: it writes, and reads what it has written, only in the cache lines of its tile.
        unsafe { crew.share(tiles, cells, &carry) };
    }
}
