//! Where a cell lies in the arrays of a state.
//!
//! A state is one array per field, with no ghost cells. Rows start on cache lines, and the spare
//! cells of a row's last line repeat its last cell.

use core::cell::Cell;
use core::ops::Range;

use super::{Block, Side};
use crate::physics::Conserved;
use crate::scheme::passive;
use crate::simd::{GROUP, Source, each};

/// Rows run along x unless they would be shorter than this and another axis is longer.
const SHORT_ROW: usize = 64;

/// The numbers in 4 KiB. To a core, a load seems to depend on a recent store a multiple of that
/// away.
const PAGE: usize = 512;
/// Each array starts this much further into a page than the one before, to avoid that aliasing.
const STAGGER: usize = 11 * GROUP;

/// The shape of the arrays.
#[derive(Clone, Copy)]
pub struct Layout {
    pub dimensions: usize,
    pub cells: [usize; 3],
    /// The axis along which cells are consecutive.
    pub row_axis: usize,
    pub strides: [usize; 3],
    /// The length of one field's array.
    pub length: usize,
}

/// The copies of the state that a sweep reads and writes.
#[derive(Clone, Copy)]
pub struct States<'a> {
    /// The state at the start of the step.
    pub start: &'a [f64],
    pub input: &'a [f64],
    /// Each thread writes only the cells of its own tile.
    pub output: &'a [Cell<f64>],
}

pub fn as_cells(values: &mut [f64]) -> &[Cell<f64>] {
    Cell::from_mut(values).as_slice_of_cells()
}

/// Rounds up to an odd number of cache lines, so that successive strides fall in different sets
/// of the cache.
fn padded(length: usize) -> Option<usize> {
    (length.div_ceil(GROUP) | 1).checked_mul(GROUP)
}

impl Layout {
    /// The layout of so many cells, or `None` if the arrays would overflow the address space.
    pub fn new(dimensions: usize, cells: [usize; 3]) -> Option<Self> {
        let longest = (0..dimensions).rev().max_by_key(|&axis| cells[axis])?;
        let row_axis = if cells[0] < SHORT_ROW { longest } else { 0 };
        Self::with_rows_along(row_axis, dimensions, cells)
    }

    /// The layout of the same cells with room for the ghost cells of scalars. See
    /// [`Self::inner_offset`].
    pub fn padded(&self) -> Option<Self> {
        let cells = [0, 1, 2].map(|axis| self.cells[axis].saturating_add(2 * self.padding(axis)));
        Self::with_rows_along(self.row_axis, self.dimensions, cells)
    }

    fn padding(&self, axis: usize) -> usize {
        if axis == self.row_axis {
            GROUP
        } else {
            passive::STENCIL * usize::from(axis < self.dimensions)
        }
    }

    /// In a padded layout, where a cell of the block lies.
    pub fn inner_offset(&self, cell: [usize; 3]) -> usize {
        self.offset([0, 1, 2].map(|axis| cell[axis] + self.padding(axis)))
    }

    /// Visits the rank and the [`Self::inner_offset`] of each cell of a box, x fastest.
    #[inline(always)]
    pub fn visit_inner(&self, cells: Block, mut visit: impl FnMut(usize, usize)) {
        let (first, mut rank) = (self.inner_offset(cells.offset), 0);
        // The first axis with more than one cell makes the inner loop.
        let axis = (0..3).find(|&axis| cells.cells[axis] != 1).unwrap_or(0);
        for line in Block::of(cells.cells).with(axis, 0, 1).indices() {
            let start = first + self.offset(line);
            (0..cells.cells[axis]).for_each(|k| visit(rank + k, start + k * self.strides[axis]));
            rank += cells.cells[axis];
        }
    }

    fn with_rows_along(row_axis: usize, dimensions: usize, cells: [usize; 3]) -> Option<Self> {
        let (mut strides, mut length) = ([1; 3], padded(cells[row_axis])?);
        for axis in (0..3).filter(|&axis| axis != row_axis) {
            strides[axis] = length;
            length = padded(length.checked_mul(cells[axis])?)?;
        }
        length = length.checked_next_multiple_of(PAGE)?.checked_add(STAGGER)?;
        Some(Self { dimensions, cells, row_axis, strides, length })
    }

    /// The number of arrays in a state.
    pub fn fields(&self) -> usize {
        self.dimensions + 4
    }

    /// The numbers kept for a boundary face: mass, energy, then the momenta.
    pub fn flux_fields(&self) -> usize {
        self.dimensions + 2
    }

    pub fn all_cells(&self) -> Block {
        Block::of(self.cells)
    }

    /// The cells that adjoin a boundary.
    pub fn boundary_cells(&self, axis: usize, side: Side) -> Block {
        self.all_cells().layer(axis, side, 1)
    }

    /// The axis and the side of each boundary.
    pub fn sides(&self) -> impl Iterator<Item = (usize, Side)> + use<> {
        (0..self.dimensions).flat_map(|axis| Side::ALL.map(|side| (axis, side)))
    }

    #[inline]
    pub fn offset(&self, [i, j, k]: [usize; 3]) -> usize {
        i * self.strides[0] + j * self.strides[1] + k * self.strides[2]
    }

    /// The rows of a box, each as a box.
    pub fn rows(&self, cells: Block) -> impl Iterator<Item = Block> + use<> {
        let (axis, length) = (self.row_axis, cells.cells[self.row_axis]);
        let firsts = cells.with(axis, cells.offset[axis], 1).indices();
        firsts.map(move |offset| Block::at(offset).with(axis, offset[axis], length))
    }

    /// The whole cache lines that hold a row, which starts on one.
    pub fn lines(&self, row: Block) -> Range<usize> {
        let start = self.offset(row.offset);
        start..start + row.cells[self.row_axis].next_multiple_of(GROUP)
    }

    /// Repeats the last cell of a row in the rest of its cache line.
    pub fn fill_spare(&self, state: &[Cell<f64>], row: Block) {
        let lines = self.lines(row);
        let end = lines.start + row.cells[self.row_axis];
        if end < lines.end {
            for field in state.chunks_exact(self.length) {
                field[end..lines.end].iter().for_each(|cell| cell.set(field[end - 1].get()));
            }
        }
    }

    /// One cell of a state.
    #[inline]
    pub fn read(&self, state: &(impl Source + ?Sized), cell: [usize; 3]) -> Conserved {
        let offset = self.offset(cell);
        Conserved::from_fields(self.dimensions, |field| state.load(field * self.length + offset))
    }

    #[inline]
    pub fn write(&self, state: &mut [f64], cell: [usize; 3], value: Conserved) {
        let (offset, fields) = (self.offset(cell), value.into_fields(self.dimensions));
        fields.enumerate().for_each(|(field, value)| state[field * self.length + offset] = value);
    }

    /// The same range of every array of a state, with the momentum along `first_axis` first.
    #[inline(always)]
    pub fn window<'a, T, const D: usize>(
        &self,
        state: &'a [T],
        range: Range<usize>,
        first_axis: usize,
    ) -> Conserved<&'a [T], D> {
        let (start, count) = (range.start, range.len());
        let field = |field: usize| &state[field * self.length + start..][..count];
        Conserved {
            density: field(0),
            momentum: each!(|k| field(1 + (first_axis + k) % D)),
            energy: field(D + 1),
            energy_slope: field(D + 2),
            energy_offset: field(D + 3),
        }
    }
}
