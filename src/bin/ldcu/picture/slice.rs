//! The plane of cells that a map shows: all of a 2-D grid, or one layer of a 3-D grid.

use crate::problem::Problem;
use ldcu::Block;
use ldcu::case::{fields::Cell, stretch::cell_at};

pub struct Slice<'a> {
    problem: &'a Problem,
    block: Block,
    /// The axes of the grid that run across and up the picture.
    pub axes: [usize; 2],
    pub cells: [usize; 2],
    pub centres: [Vec<f64>; 2],
    /// In 3-D, the axis normal to the plane and the coordinate along it.
    pub depth: Option<(usize, f64)>,
}

impl<'a> Slice<'a> {
    /// A 3-D grid is cut through the middle of the picture's window.
    pub fn new(problem: &'a Problem) -> Self {
        let Problem { case, solver, .. } = problem;
        let (config, normal) = (case.config(), case.picture.normal);
        let axes = case.picture.plane();
        let mut block = solver.all_cells();
        let depth = (config.dimensions == 3).then(|| {
            let [low, high] = case.picture.window[normal];
            block.offset[normal] = cell_at(&config, normal, f64::midpoint(low, high));
            block.cells[normal] = 1;
            (normal, config.center(normal, block.offset[normal]))
        });
        let cells = axes.map(|axis| block.cells[axis]);
        let centres =
            axes.map(|axis| (0..block.cells[axis]).map(|cell| config.center(axis, cell)).collect());
        Self { problem, block, axes, cells, centres, depth }
    }

    /// Something of each cell, row by row from the bottom left.
    pub fn collect<T>(&self, of: impl Fn(&Cell) -> T) -> ldcu::Result<Vec<T>> {
        let mut values = Vec::with_capacity(self.block.len());
        self.problem.visit(self.block, |cell| values.push(of(cell)))?;
        Ok(values)
    }
}
