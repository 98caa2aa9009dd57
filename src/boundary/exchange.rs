//! The halo exchange, which the flow and the scalars share: the cells that a block hands to its
//! host, and the ghost cells that it gets back.

use core::ops::Range;

use super::{Boundaries, Contents, Halo, Received};
use crate::grid::{Block, Layout, PerSide, Side};

/// The two buffers at one end of a block.
struct Buffers<'a> {
    /// The block's cells that are sent.
    cells: Block,
    /// Whether another block lies beyond, and not a boundary of the host's.
    is_neighbour: bool,
    send: &'a mut [f64],
    receive: &'a mut [f64],
}

/// The halos of a block, for one kind of contents.
pub struct Halos<'a> {
    buffers: PerSide<Option<Buffers<'a>>>,
    contents: Contents,
    /// The axes of the sweep that the last exchange was for.
    axes: Range<usize>,
}

/// One array that goes into the halos.
#[derive(Clone, Copy)]
pub struct Field<'a, T> {
    /// The array from the block's first cell on.
    pub values: &'a [T],
    pub strides: [usize; 3],
}

impl Contents {
    fn fields(self) -> usize {
        match self {
            Self::Flow { dimensions } => dimensions + 5,
            Self::Scalars { arrays } => arrays,
        }
    }
}

impl<'a> Halos<'a> {
    /// Halos of `width` layers, in memory from `allocate`.
    pub fn new(
        (layout, boundaries): (&Layout, &Boundaries),
        contents: Contents,
        width: usize,
        mut allocate: impl FnMut(usize) -> &'a mut [f64],
    ) -> Self {
        let mut buffers = |axis, side| {
            let is_neighbour = boundaries.get(axis, side).is_none();
            let has_halo = match contents {
                Contents::Flow { .. } => boundaries.has_halo(axis, side),
                Contents::Scalars { arrays } => is_neighbour && arrays > 0,
            };
            has_halo.then(|| {
                let cells = layout.all_cells().layer(axis, side, width);
                let length = cells.len().saturating_mul(contents.fields());
                Buffers { cells, is_neighbour, send: allocate(length), receive: allocate(length) }
            })
        };
        let buffers = [0, 1, 2].map(|axis| Side::ALL.map(|side| buffers(axis, side)));
        Self { buffers, contents, axes: 0..layout.dimensions }
    }

    /// Begins the exchange before a sweep along some axes. Every field must then be packed.
    pub fn begin(&mut self, axes: Range<usize>) {
        self.axes = axes;
    }

    /// The halos of the last exchange. A sweep needs none along other axes than its own, but those
    /// at the host's boundaries are offered anyway, since the host may count on them.
    fn offered(&mut self) -> impl Iterator<Item = (usize, Side, &mut Buffers<'a>)> {
        let axes = &self.axes;
        self.buffers.iter_mut().enumerate().flat_map(move |(axis, pair)| {
            Side::ALL.into_iter().zip(pair).filter_map(move |(side, buffers)| {
                Some((axis, side, buffers.as_mut().filter(|own| own.is_offered(axis, axes))?))
            })
        })
    }

    /// Copies an array to one field of every halo. At a boundary of the host's, the ghost cells
    /// start as those of a free boundary.
    pub fn pack<T: Copy + Into<f64>>(&mut self, field: usize, Field { values, strides }: Field<T>) {
        let from = |cell: [usize; 3]| &values[(0..3).map(|k| cell[k] * strides[k]).sum()..];
        for (axis, side, Buffers { cells, is_neighbour, send, receive }) in self.offered() {
            let part = field * cells.len()..(field + 1) * cells.len();
            gather(&mut send[part.clone()], from(cells.offset), cells.cells, strides);
            if !*is_neighbour {
                let mut repeating = strides;
                repeating[axis] = 0;
                let last = from(cells.outermost(axis, side, cells.offset));
                gather(&mut receive[part], last, cells.cells, repeating);
            }
        }
    }

    /// As [`Self::pack`], for a field that is 0 everywhere.
    pub fn pack_zeros(&mut self, field: usize) {
        for (.., Buffers { cells, is_neighbour, send, receive }) in self.offered() {
            let part = field * cells.len()..(field + 1) * cells.len();
            send[part.clone()].fill(0.0);
            if !*is_neighbour {
                receive[part].fill(0.0);
            }
        }
    }

    /// Gives the host one halo of the last exchange, whose cells stand for `time`.
    pub fn lend(&mut self, axis: usize, side: Side, time: f64) -> Option<Halo<'_>> {
        let buffers = self.buffers.get_mut(axis)?[side as usize].as_mut();
        let Buffers { cells, is_neighbour, send, receive } =
            buffers.filter(|own| own.is_offered(axis, &self.axes))?;
        Some(Halo {
            send,
            receive,
            cells: cells.cells,
            fields: self.contents.fields(),
            is_neighbour: *is_neighbour,
            time,
            contents: self.contents,
        })
    }

    /// The block's cells in one halo, if the last exchange had that.
    pub fn sent_cells(&self, axis: usize, side: Side) -> Option<Block> {
        self.get(axis, side).map(|buffers| buffers.cells)
    }

    /// The ghost cells of one halo, if the last exchange had that.
    pub fn received(&self, axis: usize, side: Side) -> Option<Received<'_>> {
        let buffers = self.get(axis, side)?;
        Some(Received {
            values: buffers.receive,
            cells: Block::of(buffers.cells.cells),
            axis,
            side,
        })
    }

    fn get(&self, axis: usize, side: Side) -> Option<&Buffers<'a>> {
        self.buffers[axis][side as usize].as_ref().filter(|own| own.is_offered(axis, &self.axes))
    }
}

impl Buffers<'_> {
    fn is_offered(&self, axis: usize, swept: &Range<usize>) -> bool {
        swept.contains(&axis) || !self.is_neighbour
    }
}

/// Copies a box of an array, which starts at its first cell, x fastest.
fn gather<T: Copy + Into<f64>>(
    dense: &mut [f64],
    array: &[T],
    cells: [usize; 3],
    strides: [usize; 3],
) {
    // A constant width unrolls the rows of a halo across x.
    match (cells[0], strides[0]) {
        (3, 1) => gather_rows(dense, array, [3, cells[1]], [1, strides[1], strides[2]]),
        (5, 1) => gather_rows(dense, array, [5, cells[1]], [1, strides[1], strides[2]]),
        (width, 1) => gather_rows(dense, array, [width, cells[1]], [1, strides[1], strides[2]]),
        (width, _) => gather_rows(dense, array, [width, cells[1]], strides),
    }
}

#[inline(always)]
fn gather_rows<T: Copy + Into<f64>>(
    dense: &mut [f64],
    array: &[T],
    [width, height]: [usize; 2],
    strides: [usize; 3],
) {
    for (k, plane) in dense.chunks_exact_mut(width * height).enumerate() {
        for (j, row) in plane.chunks_exact_mut(width).enumerate() {
            let array = &array[j * strides[1] + k * strides[2]..][..(width - 1) * strides[0] + 1];
            (0..width).for_each(|i| row[i] = array[i * strides[0]].into());
        }
    }
}
