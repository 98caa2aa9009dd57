//! A failure in one block, which all blocks must come to report.

use crate::error::Error;
use crate::grid::{Block, Grid};

#[derive(Clone, Copy)]
pub struct Failure {
    /// A positive number, which is the larger the earlier its cell comes in the grid. So the
    /// maximum over the blocks picks the failure that a single block would report.
    pub priority: f64,
    pub error: Error,
}

impl Failure {
    /// A failure at a cell of the block.
    pub fn at(grid: &Grid, cell: [usize; 3], error: Error) -> Self {
        let (whole, cell) = (Block::of(grid.cells), grid.global(cell));
        Self { priority: (whole.len() - whole.rank(cell)) as f64, error: error.at(cell) }
    }

    /// A failure of the block as a whole.
    pub fn of_block(grid: &Grid, error: Error) -> Self {
        Self { error, ..Self::at(grid, [0; 3], error) }
    }
}
