//! Reading the ghost cells that a halo has brought.

use crate::grid::{Block, Lines, Side, in_dimensions};
use crate::physics::Conserved;
use crate::simd::{Backend, Lanes, kernel};

/// The ghost cells of one halo: a dense box for each field, x fastest. A depth is 0 next to the
/// block.
#[derive(Clone, Copy)]
pub struct Received<'a> {
    pub(super) values: &'a [f64],
    pub(super) cells: Block,
    pub(super) axis: usize,
    pub(super) side: Side,
}

impl<'a> Received<'a> {
    pub fn field(&self, field: usize) -> &'a [f64] {
        &self.values[field * self.cells.len()..][..self.cells.len()]
    }

    /// The index along the axis of the layer at a depth.
    fn index(&self, depth: usize) -> usize {
        [self.cells.cells[self.axis] - 1 - depth, depth][self.side as usize]
    }

    /// Where a field has the ghost cell that is in line with a cell of the block.
    pub fn rank(&self, mut cell: [usize; 3], depth: usize) -> usize {
        cell[self.axis] = self.index(depth);
        self.cells.rank(cell)
    }

    /// The values of a field at one depth, x fastest.
    pub fn layer(&self, field: usize, depth: usize) -> impl Iterator<Item = f64> + use<'a> {
        let runs = self.field(field).chunks(self.stride()).skip(self.index(depth));
        runs.step_by(self.cells.cells[self.axis]).flatten().copied()
    }

    /// The distance in a field between two layers.
    fn stride(&self) -> usize {
        self.cells.cells[..self.axis].iter().product()
    }

    /// The state of the ghost cell of a rank, in a halo of the flow.
    pub fn state(&self, dimensions: usize, rank: usize) -> Conserved {
        let count = self.cells.len();
        Conserved::from_fields(dimensions, |field| self.values[field * count + rank])
    }

    /// The cache lines from a rank on, one in each layer, in a halo of the flow.
    pub(super) fn lines(&self, first: usize) -> Lines<'a> {
        Lines { values: self.values, length: self.cells.len(), first, pitch: self.stride() }
    }

    /// The rank of the first ghost cell that is not admissible, in a halo of the flow.
    pub fn first_inadmissible(&self, backend: Backend, dimensions: usize) -> Option<usize> {
        fn count_clear<const D: usize>(backend: Backend, halo: &Received) -> usize {
            backend.run(clearly_admissible::<D>(halo.values, halo.cells.len()))
        }
        let cleared = in_dimensions!(dimensions, count_clear(backend, self));
        (cleared..self.cells.len()).find(|&rank| !self.state(dimensions, rank).is_admissible())
    }
}

kernel!(
    /// How many of the first of `count` cells the quick test shows to be admissible.
    fn clearly_admissible<V: Lanes, const D: usize>(values: &[f64], count: usize) -> usize {
        let (cells, mut at) = (Conserved::<_, D>::stacked(values, count), 0);
        while at + V::COUNT <= count && !V::any(!cells.load::<V, D>(at).is_clearly_admissible()) {
            at += V::COUNT;
        }
        at
    }
);
