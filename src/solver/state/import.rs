//! How cells from the host become the state. They go to a spare copy first, so that a bad one
//! changes nothing.

use core::sync::atomic::{AtomicBool, Ordering};

use super::{Store, Tile};
use crate::error::{Error, Result, error};
use crate::grid::{Block, Side, as_cells, cfl_rates};
use crate::physics::{CflRates, Conserved};
use crate::solver::setup::Plan;
use crate::solver::threads::Workers;
use crate::transfer::{Export, Import, Variables, View};

/// Taking in this many cells is about as much work as sweeping one.
const CELLS_PER_SWEPT: usize = 8;

/// What a host's arrays stand for.
pub enum Given<'a> {
    /// The new cells.
    State(View<'a, f64>, Variables),
    /// What to add to the old cells, and its factor.
    Source(f64, View<'a, f64>),
}

impl Store<'_> {
    /// Sets a box cell by cell, x fastest.
    pub fn set(
        &mut self,
        plan: &Plan,
        workers: &mut Workers,
        cells: Block,
        mut checked: impl FnMut([usize; 3]) -> Result<Conserved>,
    ) -> Result<()> {
        let (_, staged, _) = self.stage(plan, cells)?;
        for cell in cells.indices() {
            let value = checked(cell).map_err(|why| refusal(plan, cell, why))?;
            plan.domain.layout.write(staged, cell, value);
        }
        self.commit(plan, workers, cells, KnownRates::None);
        Ok(())
    }

    /// Sets a box from arrays.
    pub fn import(
        &mut self,
        plan: &Plan,
        workers: &mut Workers,
        cells: Block,
        given: Given,
    ) -> Result<()> {
        if let Given::Source(..) = given {
            self.state()?;
        }
        let (backend, domain, layout) = (plan.backend, &plan.domain, &plan.domain.layout);
        let (state, staged, tiles) = self.stage(plan, cells)?;
        let old = || Import::new(View::of_state(layout, state), Variables::Conserved);
        let (rest, import) = match given {
            Given::State(from, variables) => (old(), Import::new(from, variables)),
            Given::Source(factor, source) => {
                (old(), Import { source: Some((factor, source)), ..old() })
            }
        };
        // For a large box, it is quicker to stage the rest too than to move the box twice.
        let all = layout.all_cells();
        let written = if cells.len() > all.len() / 4 { all } else { cells };

        let (to, is_clear) = (View::of_state(layout, as_cells(staged)), AtomicBool::new(true));
        let fill = |tile: &mut Tile, part: Block| {
            let new = if part.overlaps(cells) { part.within(cells) } else { Block::EMPTY };
            let imported = import.run(backend, domain, new, &to);
            is_clear.fetch_and(imported.is_clear, Ordering::Relaxed);
            let kept = without(part, new).map(|cells| rest.run(backend, domain, cells, &to).rates);
            tile.rates = kept.fold(imported.rates, CflRates::max);
        };
        // SAFETY: `fill` writes only cells of its tile, to a copy that nothing reads.
        unsafe { each_part(workers, tiles, written, fill) };

        if !is_clear.into_inner()
            && let Some((cell, why)) = import.first_bad(cells, layout.dimensions)
        {
            for index in plan.tiling.covering(written) {
                tiles[index].rates =
                    cfl_rates(backend, domain, as_cells(state), tiles[index].cells);
            }
            return Err(refusal(plan, cell, why));
        }
        // The import reckons with the finest spacing.
        let known =
            if domain.is_stretched() { KnownRates::None } else { KnownRates::OfCoveredTiles };
        self.commit(plan, workers, written, known);
        Ok(())
    }

    fn commit(&mut self, plan: &Plan, workers: &mut Workers, cells: Block, known: KnownRates) {
        let (backend, domain, layout) = (plan.backend, &plan.domain, &plan.domain.layout);
        let is_whole = cells == layout.all_cells();
        let (state, staged, tiles) = self.adopt_staged(is_whole);
        let state = as_cells(state);
        let (from, to) = (View::of_state(layout, staged), View::of_state(layout, state));
        let copy = Export { from, to, variables: Variables::Conserved };
        let finish = |tile: &mut Tile, part: Block| {
            if !is_whole {
                copy.run(backend, part, layout.row_axis);
            }
            layout.rows(tile.cells).for_each(|row| layout.fill_spare(state, row));
            if known == KnownRates::None || part != tile.cells {
                tile.rates = cfl_rates(backend, domain, state, tile.cells);
            }
        };
        // SAFETY: `finish` reads and writes the state only in the cache lines of its tile.
        unsafe { each_part(workers, tiles, cells, finish) };
    }
}

/// Which tiles already know the CFL rates of their new cells.
#[derive(Clone, Copy, PartialEq)]
enum KnownRates {
    None,
    OfCoveredTiles,
}

/// The boxes that are left of `whole` without a part of it, which may be empty.
fn without(mut whole: Block, part: Block) -> impl Iterator<Item = Block> {
    let part = if part.is_empty() { Block { cells: [0; 3], ..whole } } else { part };
    let pairs = [2, 1, 0].map(|axis| {
        let below = whole.layer(axis, Side::Low, part.offset[axis] - whole.offset[axis]);
        let above = whole.layer(axis, Side::High, whole.end(axis) - part.end(axis));
        whole = whole.with(axis, part.offset[axis], part.cells[axis]);
        [below, above]
    });
    pairs.into_iter().flatten().filter(|cells| !cells.is_empty())
}

/// Does `work` on each tile that holds a part of a box, with that part.
///
/// # Safety
/// As for [`Workers::for_each_tile`].
unsafe fn each_part(
    workers: &mut Workers,
    tiles: &mut [Tile],
    cells: Block,
    work: impl Fn(&mut Tile, Block),
) {
    let work = |tile: &mut Tile, _: &mut _| {
        if cells.overlaps(tile.cells) {
            work(tile, cells.within(tile.cells));
        }
    };
    // SAFETY: by the contract.
    unsafe { workers.for_each_tile(tiles, cells.len() / CELLS_PER_SWEPT, &work) };
}

fn refusal(plan: &Plan, cell: [usize; 3], why: Error) -> Error {
    error!(State, "{}: {why}", plan.grid.name(cell)).at(plan.grid.global(cell))
}
