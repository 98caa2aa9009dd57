//! The global grid, and the place of a solver's block in it.

use core::fmt;

use super::{AXES, Block, Side, Stretched};
use crate::named::named;

named! {
    /// What the axes of the grid mean.
    Geometry {
        /// Cartesian coordinates.
        Planar = "planar",
        /// 2-D: x runs along the axis of symmetry, and y is the radius.
        Axisymmetric = "axisymmetric",
        /// 1-D: x is the radius.
        Spherical = "spherical",
    }
}

impl Geometry {
    /// All three values.
    pub const ALL: [Self; 3] = [Self::Planar, Self::Axisymmetric, Self::Spherical];
}

/// The global grid, and the block of it that a solver holds. An axis that it lacks has one cell,
/// from 0 to 1.
#[derive(Clone, Copy, PartialEq)]
pub struct Grid<'a> {
    pub dimensions: usize,
    pub cells: [usize; 3],
    pub bounds: [[f64; 2]; 3],
    pub geometry: Geometry,
    pub block: Block,
    pub stretched: [Option<Stretched<'a>>; 3],
}

impl Grid<'_> {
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

    /// The coordinate so many cells from the low end. In this form a grid that is symmetric about 0
    /// has exact negatives.
    fn uniform(&self, axis: usize, below: f64) -> f64 {
        let ([low, high], count) = (self.bounds[axis], self.cells[axis] as f64);
        (low * (count - below) + high * below) / count
    }

    /// Whether other blocks hold part of the grid.
    pub fn is_shared(&self) -> bool {
        self.block.cells != self.cells
    }

    /// Whether the block reaches a boundary of the grid.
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

    /// How a message names a cell of the block.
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
