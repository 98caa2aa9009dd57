//! The global grid, and the place of a solver's block in it.

use core::fmt;

use super::{Config, Geometry};
use crate::sweep::{Block, Side};

pub const AXES: [&str; 3] = ["x", "y", "z"];

/// An axis that the grid lacks has one cell, from 0 to 1.
#[derive(Clone, Copy, PartialEq)]
pub struct Grid {
    pub dimensions: usize,
    pub cells: [usize; 3],
    pub bounds: [[f64; 2]; 3],
    pub geometry: Geometry,
    pub block: Block,
}

impl Grid {
    pub fn new(config: &Config) -> Self {
        let Config { dimensions, mut cells, mut bounds, geometry, .. } = *config;
        let mut block = config.block.unwrap_or(Block::of(cells));
        for axis in dimensions..3 {
            (cells[axis], bounds[axis], block) = (1, [0.0, 1.0], block.with(axis, 0, 1));
        }
        Self { dimensions, cells, bounds, geometry, block }
    }

    pub fn spacing(&self, axis: usize) -> f64 {
        let [low, high] = self.bounds[axis];
        (high - low) / self.cells[axis] as f64
    }

    /// In this form the centres of a grid that is symmetric about 0 are exact negatives.
    pub fn center(&self, axis: usize, index: usize) -> f64 {
        let ([low, high], count) = (self.bounds[axis], self.cells[axis] as f64);
        let below = index as f64 + 0.5;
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
    grid: &'a Grid,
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
