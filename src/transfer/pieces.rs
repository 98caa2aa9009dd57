//! Cutting a box into pieces for threads. The cuts depend on the box alone, so sums do not depend
//! on the threads.

use crate::grid::Block;
use crate::simd::GROUP;

/// The most pieces: few enough that a result for each fits on the stack.
pub const MAX_PIECES: usize = 64;
/// Fewer cells are not worth waking a thread for.
const SMALLEST: usize = 1 << 14;

/// Slices of a box across one axis.
#[derive(Clone, Copy)]
pub struct Pieces {
    cells: Block,
    axis: usize,
    thickness: usize,
}

impl Pieces {
    /// Rows are kept whole if there are enough of them, and else cut between cache lines.
    pub fn new(cells: Block, row_axis: usize) -> Self {
        let wanted = (cells.len() / SMALLEST).clamp(1, MAX_PIECES);
        let across = (0..3).rfind(|&axis| axis != row_axis && cells.cells[axis] >= wanted);
        let longest = (0..3).max_by_key(|&axis| cells.cells[axis]);
        let axis = across.or(longest).unwrap_or(row_axis);
        let unit = if axis == row_axis { GROUP } else { 1 };
        let thickness = cells.cells[axis].div_ceil(wanted).max(1).next_multiple_of(unit);
        Self { cells, axis, thickness }
    }

    pub fn count(&self) -> usize {
        self.cells.cells[self.axis].div_ceil(self.thickness)
    }

    pub fn get(&self, index: usize) -> Block {
        let Self { cells, axis, thickness } = *self;
        let offset = cells.offset[axis] + index * thickness;
        cells.with(axis, offset, thickness.min(cells.end(axis) - offset))
    }
}
