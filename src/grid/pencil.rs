//! A pencil: the cells that the stages of a sweep along an axis work on together.
//!
//! Along the rows of the arrays it is a piece of one row, and neighbours lie 1 apart in the scratch
//! rows. Across them it is one cache line wide, and neighbours lie 8 apart. Either way the scratch
//! rows are flat, so the same loops serve every axis.
//!
//! ```text
//! position    -2    -1     0     1    ...   n-1     n    n+1
//!          |ghost|ghost| cell| cell|  ... | cell|ghost|ghost|
//! face    -2    -1     0     1     2     n-1    n    n+1
//! ```
//!
//! A face has the index of the cell above it.

use core::ops::Range;

use super::{Block, Layout, MARGIN, ORIGIN, Side, Span};
use crate::simd::{GROUP, Lanes, Source};

#[derive(Clone, Copy)]
pub struct Pencil {
    pub axis: usize,
    /// The pencil's own cells in the scratch rows, with the spare lanes of a pencil across the
    /// rows.
    pub span: Span,
    /// The block's cells along the axis, as positions in the pencil.
    pub block: [isize; 2],
    /// The distance in the arrays between the cache lines of the pencil.
    pub pitch: usize,
    /// The offset of the first cell in the arrays.
    pub base: usize,
    first: [usize; 3],
    row_axis: usize,
    /// The lanes that are not spare.
    width: usize,
}

impl Pencil {
    /// The pencils of a box whose rows start on cache lines. Each cell meets its axes in order.
    /// A layer is done along y while it is still in cache from x.
    pub fn all(layout: &Layout, cells: Block) -> impl Iterator<Item = Self> {
        let thickness = if layout.row_axis == 2 { GROUP } else { 1 };
        let layers = (cells.offset[2]..cells.end(2)).step_by(thickness);
        let in_layers = layers.flat_map(move |first| {
            let layer = cells.with(2, first, thickness.min(cells.end(2) - first));
            (0..layout.dimensions.min(2)).map(move |axis| (layer, axis))
        });
        let parts = in_layers.chain((layout.dimensions == 3).then_some((cells, 2)));
        parts.flat_map(|(cells, axis)| Self::cover(layout, cells, axis))
    }

    /// The pencils of a box along one axis.
    pub fn cover(layout: &Layout, cells: Block, axis: usize) -> impl Iterator<Item = Self> {
        let row_axis = layout.row_axis;
        let (step, pitch) =
            if axis == row_axis { (1, GROUP) } else { (GROUP, layout.strides[axis]) };
        let span = Span { start: ORIGIN, end: ORIGIN + cells.cells[axis] * step, step };
        let block = [0, layout.cells[axis]].map(|end| end as isize - cells.offset[axis] as isize);
        let lines = cells.cells[row_axis].div_ceil(GROUP);
        let firsts = cells.with(row_axis, 0, lines).with(axis, 0, 1).indices();
        firsts.map(move |mut first| {
            first[row_axis] = cells.offset[row_axis] + first[row_axis] * GROUP;
            first[axis] = cells.offset[axis];
            let width = step.min(cells.end(row_axis) - first[row_axis]);
            Self { axis, span, block, pitch, first, base: layout.offset(first), row_axis, width }
        })
    }

    /// The number of positions along the axis.
    pub fn length(&self) -> isize {
        self.position(self.span.end)
    }

    /// Where a position starts in the scratch rows.
    pub fn index(&self, position: isize) -> usize {
        ORIGIN.wrapping_add_signed(position * self.span.step as isize)
    }

    pub fn position(&self, at: usize) -> isize {
        (at as isize - ORIGIN as isize) >> self.span.step.ilog2()
    }

    /// The block's cells that lie within `reach` of the pencil.
    pub fn inside(&self, reach: usize) -> Span {
        let first = self.block[0].max(-(reach as isize));
        let last = self.block[1].min(self.length() + reach as isize);
        Span { start: self.index(first), end: self.index(last), ..self.span }
    }

    /// The position so many cells in from a boundary of the block. A ghost cell has a negative
    /// depth.
    pub fn inward(&self, side: Side, depth: isize) -> isize {
        match side {
            Side::Low => self.block[0] + depth,
            Side::High => self.block[1] - 1 - depth,
        }
    }

    /// The lanes of a position in the scratch rows.
    pub fn lanes(&self, position: isize) -> Range<usize> {
        self.index(position)..self.index(position + 1)
    }

    /// Whether the cell at `at` is the pencil's own, and neither a neighbour nor a spare lane.
    pub fn owns(&self, at: usize) -> bool {
        self.span.range().contains(&at) && !self.is_spare(at)
    }

    /// The lanes of a boundary face of the block, if it is one of `faces`.
    pub fn boundary_face(&self, side: Side, faces: Span) -> Option<Range<usize>> {
        let position = self.block[side as usize];
        let positions = self.position(faces.start)..self.position(faces.end);
        positions.contains(&position).then(|| self.lanes(position))
    }

    /// The low face of each cell, and the last face of the block if the pencil reaches it.
    pub fn recorded_faces(&self) -> Span {
        if self.block[1] == self.length() { self.span.faces() } else { self.span }
    }

    /// The block's cell at a position, in the lane of `at`. A spare lane repeats the last cell.
    pub fn cell(&self, position: isize, at: usize) -> [usize; 3] {
        let mut cell = self.first;
        cell[self.row_axis] += self.lane(at).min(self.width - 1);
        cell[self.axis] = cell[self.axis].wrapping_add_signed(position);
        cell
    }

    /// The box of the block that holds a span of its own cells.
    pub fn cells(&self, span: Span) -> Block {
        let (first, end) = (self.position(span.start), self.position(span.end));
        let lanes =
            Block::at(self.first).with(self.row_axis, self.first[self.row_axis], self.width);
        lanes.with(self.axis, self.first[self.axis] + first as usize, (end - first) as usize)
    }

    pub fn is_spare(&self, at: usize) -> bool {
        self.lane(at) >= self.width
    }

    /// The entries of a table along the pencil's axis, for the vector at `at`.
    #[inline(always)]
    pub fn look_up<V: Lanes>(&self, table: &[f64], at: usize) -> V {
        let index = MARGIN.wrapping_add_signed(self.position(at) - self.block[0]);
        if self.span.step == 1 { table.load(index) } else { V::splat(table[index]) }
    }

    /// `value`, times the entries of a table if there is one.
    #[inline(always)]
    pub fn scaled<V: Lanes>(&self, value: f64, table: Option<&[f64]>, at: usize) -> V {
        match table {
            Some(table) => self.look_up::<V>(table, at) * value,
            None => V::splat(value),
        }
    }

    fn lane(&self, at: usize) -> usize {
        at & (self.span.step - 1)
    }

    /// The range of the arrays from the first to the last cache line of an aligned span.
    #[inline(always)]
    pub fn lines(&self, span: Span) -> Range<usize> {
        let first = (span.start / GROUP) as isize - (ORIGIN / GROUP) as isize;
        let start = self.base.wrapping_add_signed(first * self.pitch as isize);
        start..start + ((span.end - span.start) / GROUP - 1) * self.pitch + GROUP
    }

    /// For each vector of an aligned span, its index in the scratch rows and in [`Self::lines`].
    #[inline(always)]
    pub fn vectors(
        &self,
        span: Span,
        lanes: usize,
    ) -> impl Iterator<Item = (usize, usize)> + use<> {
        let pitch = self.pitch;
        (0..(span.end - span.start) / lanes).map(move |vector| {
            let along = vector * lanes;
            (span.start + along, along / GROUP * pitch + along % GROUP)
        })
    }
}
