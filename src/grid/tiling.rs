//! How a block is cut into tiles. A tile stays in cache through a sweep, and is the unit
//! of work for a thread. No result depends on the cuts.

use super::{Block, CAPACITY, Layout};
use crate::simd::GROUP;

/// A tile of more cells would leave the cache before its pencils along z come.
const LARGEST: usize = 1 << 18;
/// Tiles are made smaller, down to this many cells, until each thread has [`TILES_PER_THREAD`].
const SMALLEST: usize = 1024;
const TILES_PER_THREAD: usize = 4;

#[derive(Clone, Copy)]
pub struct Tiling {
    /// The tiles, as the cells of a coarse grid.
    pub places: Block,
    /// The cells of a tile. The last along each axis may have fewer.
    size: [usize; 3],
    cells: [usize; 3],
}

impl Tiling {
    /// Tiles of up to `height` cells across the rows. Those small enough for the first-level cache
    /// gain nothing.
    pub fn new(layout: &Layout, height: usize, threads: usize) -> Self {
        let mut largest = [height.min(CAPACITY / GROUP); 3];
        largest[layout.row_axis] = if layout.dimensions == 3 { 128 } else { CAPACITY };
        if layout.dimensions == 3 && layout.row_axis != 2 {
            let layer = layout.cells[0].min(largest[0]) * layout.cells[1].min(largest[1]);
            largest[2] = largest[2].min(LARGEST / layer);
        }
        loop {
            let tiling = Self::within(layout, largest);
            let is_enough = threads == 1 || tiling.places.len() >= threads * TILES_PER_THREAD;
            if is_enough || Block::of(tiling.size).len() < 2 * SMALLEST {
                return tiling;
            }
            largest = tiling.size;
            let longest = (0..3).max_by_key(|&axis| largest[axis]).unwrap_or(0);
            largest[longest] /= 2;
        }
    }

    /// Tiles of about equal size, whose rows start on cache lines.
    fn within(layout: &Layout, largest: [usize; 3]) -> Self {
        let cells = layout.cells;
        let mut size =
            [0, 1, 2].map(|axis| cells[axis].div_ceil(cells[axis].div_ceil(largest[axis])));
        size[layout.row_axis] = size[layout.row_axis].next_multiple_of(GROUP);
        Self {
            places: Block::of([0, 1, 2].map(|axis| cells[axis].div_ceil(size[axis]))),
            size,
            cells,
        }
    }

    /// The cells of the tile at a place.
    pub fn cells(&self, place: [usize; 3]) -> Block {
        let offset = [0, 1, 2].map(|axis| place[axis] * self.size[axis]);
        Block {
            offset,
            cells: [0, 1, 2].map(|axis| self.size[axis].min(self.cells[axis] - offset[axis])),
        }
    }

    /// The index of each tile that holds a part of a box.
    pub fn covering(&self, cells: Block) -> impl Iterator<Item = usize> + use<> {
        let places = self.places;
        let offset = [0, 1, 2].map(|axis| cells.offset[axis] / self.size[axis]);
        let counts = [0, 1, 2].map(|axis| cells.end(axis).div_ceil(self.size[axis]) - offset[axis]);
        let covering = Block { offset, cells: if cells.is_empty() { [0; 3] } else { counts } };
        covering.indices().map(move |place| places.rank(place))
    }
}
