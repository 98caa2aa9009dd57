//! The global grid, and the place of a solver's block in it.

use core::fmt;

use super::stretched::Stretched;
use super::{Boundary, Config, Geometry, Scheme};
use crate::sweep::{Block, Side};

pub const AXES: [&str; 3] = ["x", "y", "z"];

/// An axis that the grid lacks has one cell, from 0 to 1.
#[derive(Clone, Copy, PartialEq)]
pub struct Grid<'a> {
    pub dimensions: usize,
    pub cells: [usize; 3],
    pub bounds: [[f64; 2]; 3],
    pub geometry: Geometry,
    pub block: Block,
    pub stretched: [Option<Stretched<'a>>; 3],
}

impl<'a> Grid<'a> {
    pub fn new(config: &Config<'a>) -> Self {
        let Config { dimensions, mut cells, mut bounds, geometry, .. } = *config;
        let mut block = config.block.unwrap_or(Block::of(cells));
        for axis in dimensions..3 {
            (cells[axis], bounds[axis], block) = (1, [0.0, 1.0], block.with(axis, 0, 1));
        }
        let stretched = [0, 1, 2].map(|axis| {
            let faces @ &[low, .., high] = config.faces[axis] else { return None };
            let is_periodic = config.boundary[axis][0] == Boundary::Periodic;
            (axis < dimensions).then(|| {
                bounds[axis] = [low, high];
                Stretched { faces, is_periodic, is_pointwise: config.scheme == Scheme::AiWeno }
            })
        });
        Self { dimensions, cells, bounds, geometry, block, stretched }
    }

    /// The mean width of a cell.
    pub fn spacing(&self, axis: usize) -> f64 {
        let [low, high] = self.bounds[axis];
        (high - low) / self.cells[axis] as f64
    }

    pub fn center(&self, axis: usize, index: usize) -> f64 {
        match self.stretched[axis] {
            Some(stretched) => stretched.centre(index as isize),
            None => self.uniform(axis, index as f64 + 0.5),
        }
    }

    pub fn face(&self, axis: usize, index: usize) -> f64 {
        match self.stretched[axis] {
            Some(stretched) => stretched.face(index as isize),
            None => self.uniform(axis, index as f64),
        }
    }

    /// So many cells from the low end. In this form a grid that is symmetric about 0 has exact
    /// negatives.
    fn uniform(&self, axis: usize, below: f64) -> f64 {
        let ([low, high], count) = (self.bounds[axis], self.cells[axis] as f64);
        (low * (count - below) + high * below) / count
    }

    /// Whether other blocks hold part of the grid.
    pub fn is_shared(&self) -> bool {
        self.block.cells != self.cells
    }

    /// Whether a side of the block is a side of the grid.
    pub fn reaches(&self, axis: usize, side: Side) -> bool {
        match side {
            Side::Low => self.block.offset[axis] == 0,
            Side::High => self.block.end(axis) == self.cells[axis],
        }
    }

    /// The index in the grid of a cell of the block.
    pub fn global(&self, cell: [usize; 3]) -> [usize; 3] {
        [0, 1, 2].map(|axis| self.block.offset[axis].saturating_add(cell[axis]))
    }

    /// The centre of a cell of the block.
    pub fn position(&self, cell: [usize; 3]) -> [f64; 3] {
        let index = self.global(cell);
        [0, 1, 2]
            .map(|axis| if axis < self.dimensions { self.center(axis, index[axis]) } else { 0.0 })
    }

    /// The axis that is a radius, if one is.
    pub fn radial_axis(&self) -> Option<usize> {
        (self.geometry != Geometry::Planar).then(|| self.dimensions - 1)
    }

    /// Words for a cell of the block.
    pub fn name(&self, cell: [usize; 3]) -> CellName<'_> {
        CellName { grid: self, cell }
    }
}

pub struct CellName<'a> {
    grid: &'a Grid<'a>,
    cell: [usize; 3],
}

impl fmt::Display for CellName<'_> {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let Self { grid, cell } = *self;
        write!(out, "cell {:?} (counted from 0", &grid.global(cell)[..grid.dimensions])?;
        for (axis, coordinate) in AXES.iter().zip(grid.position(cell)).take(grid.dimensions) {
            write!(out, ", {axis} = {coordinate:.4e}")?;
        }
        out.write_str(")")
    }
}
