//! Choosing the cells that a sweep must update.
//!
//! A cell that no sweep has stirred for two whole steps holds the same bits in all three states.
//! While that is true of every cell that it reads, updating it would change nothing.

use super::plan::Plan;
use super::tiles::Tile;
use crate::simd::GROUP;
use crate::sweep::{Block, Outside, Side};

/// Makes pending every cell that may change in the next stage.
pub fn wake_stirred(plan: &Plan, tiles: &mut [Tile]) {
    tiles.iter_mut().for_each(|tile| tile.pending = tile.unsettled());
    if tiles.iter().all(|tile| tile.pending == tile.cells) {
        return;
    }
    for index in 0..tiles.len() {
        let stirred = tiles[index].unsettled();
        wake_around(plan, tiles, stirred, plan.method.ghosts);
    }
    for (axis, side) in plan.sides() {
        wake(plan, tiles, plan.halo_cells(axis, side).unwrap_or(Block::EMPTY));
    }
}

/// Makes pending every cell within `reach` of a box along an axis.
pub fn wake_around(plan: &Plan, tiles: &mut [Tile], cells: Block, reach: usize) {
    for axis in (0..plan.grid.dimensions).filter(|_| !cells.is_empty()) {
        wake_along(plan, tiles, cells, reach, axis, 0);
        if plan.domain.outside[axis][Side::Low as usize] == Outside::Periodic {
            let period = plan.domain.layout.cells[axis] as isize;
            wake_along(plan, tiles, cells, reach, axis, -period);
            wake_along(plan, tiles, cells, reach, axis, period);
        }
    }
}

/// The same along one axis, for a box that is first moved along it by `shift`.
pub fn wake_along(
    plan: &Plan,
    tiles: &mut [Tile],
    cells: Block,
    reach: usize,
    axis: usize,
    shift: isize,
) {
    let ends = [cells.offset[axis] as isize - reach as isize, (cells.end(axis) + reach) as isize];
    let [first, end] =
        ends.map(|end| (end + shift).clamp(0, plan.domain.layout.cells[axis] as isize) as usize);
    wake(plan, tiles, cells.with(axis, first, end - first));
}

fn wake(plan: &Plan, tiles: &mut [Tile], cells: Block) {
    let axis = plan.domain.layout.row_axis;
    let start = cells.offset[axis] / GROUP * GROUP;
    let lines = cells.with(axis, start, cells.end(axis).next_multiple_of(GROUP) - start);
    for index in plan.tiling.covering(cells) {
        let tile = &mut tiles[index];
        tile.pending = tile.pending.hull(lines.within(tile.cells));
    }
}
