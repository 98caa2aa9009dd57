//! The boundaries of one block.

use super::Boundary;
use crate::grid::{Block, Grid, Layout, PerSide, Side};

/// The condition at each end of a block, or `None` where another block lies beyond it.
#[derive(Clone, Copy)]
pub struct Boundaries(PerSide<Option<Boundary>>);

impl Boundaries {
    /// The conditions of a grid's block, from those of the whole grid.
    pub fn new(grid: &Grid, of_grid: &PerSide<Boundary>) -> Self {
        let of_block = |axis: usize, side: Side| match of_grid[axis][side as usize] {
            _ if axis >= grid.dimensions => Some(Boundary::Free),
            Boundary::Periodic if grid.block.cells[axis] < grid.cells[axis] => None,
            boundary => grid.reaches(axis, side).then_some(boundary),
        };
        Self([0, 1, 2].map(|axis| Side::ALL.map(|side| of_block(axis, side))))
    }

    pub fn get(&self, axis: usize, side: Side) -> Option<&Boundary> {
        self.0[axis][side as usize].as_ref()
    }

    /// Whether the block's own other end lies beyond each end of an axis.
    pub fn is_periodic(&self, axis: usize) -> bool {
        matches!(self.get(axis, Side::Low), Some(Boundary::Periodic))
    }

    pub fn is_host(&self, axis: usize, side: Side) -> bool {
        matches!(self.get(axis, side), Some(Boundary::Host))
    }

    pub fn is_open(&self, axis: usize, side: Side) -> bool {
        self.get(axis, side).is_some_and(Boundary::is_open)
    }

    /// Whether cells of the grid lie beyond an end: those of another block, or of its own other
    /// end.
    pub fn continues(&self, axis: usize, side: Side) -> bool {
        matches!(self.get(axis, side), None | Some(Boundary::Periodic))
    }

    /// Whether the ghost cells of the flow come through the host.
    pub fn has_halo(&self, axis: usize, side: Side) -> bool {
        matches!(self.get(axis, side), None | Some(Boundary::Host))
    }

    /// Each open boundary, with the cells that adjoin it.
    pub fn open<'s>(
        &'s self,
        layout: &'s Layout,
    ) -> impl Iterator<Item = (usize, Side, Block)> + 's {
        let open = layout.sides().filter(|&(axis, side)| self.is_open(axis, side));
        open.map(|(axis, side)| (axis, side, layout.boundary_cells(axis, side)))
    }
}
