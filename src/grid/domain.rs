//! The cells of a block as the sweeps see them: their layout, and tables of their sizes.

use super::Layout;
use crate::physics::{CflRates, Conserved};
use crate::simd::GROUP;

/// The entries of a table before the block's first cell, and as many after its last.
pub const MARGIN: usize = 2 * GROUP;

#[derive(Clone, Copy)]
pub struct Domain<'a> {
    pub layout: Layout,
    /// 1/Δx. Along a stretched axis Δx is that of the finest cell of the grid, so a CFL rate that
    /// is reckoned with it is never too low.
    pub inverse_spacing: [f64; 3],
    pub stretch: [Option<Stretch<'a>>; 3],
    /// `None` on a planar grid.
    pub metric: Option<Metric<'a>>,
}

/// Tables along a stretched axis.
#[derive(Clone, Copy)]
pub struct Stretch<'a> {
    /// A cell's width over the finest.
    pub width: &'a [f64],
    /// The finest width over the one that a cell's value stands for.
    pub inverse_extent: &'a [f64],
    /// 1/Δx. Beyond the block's last cell it repeats, as a row's spare cells do.
    pub inverse_spacing: &'a [f64],
}

impl Stretch<'_> {
    /// 1/Δx of the block's cell with an index along the axis.
    #[inline]
    pub fn inverse_spacing_at(&self, index: usize) -> f64 {
        self.inverse_spacing[MARGIN + index]
    }
}

/// Tables along the radius.
#[derive(Clone, Copy)]
pub struct Metric<'a> {
    /// The area of a cell's low face.
    pub face_area: &'a [f64],
    /// The area through a cell's centre.
    pub centre_area: &'a [f64],
    /// The finest Δr over a cell's volume.
    pub inverse_volume: &'a [f64],
    /// The fraction by which the area grows over half of a cell.
    pub widening: &'a [f64],
    /// If the block starts at the centre of a sphere and holds point values, the fractions by which
    /// the volumes of its first three cells are enlarged.
    pub centre_growth: Option<[f64; 3]>,
    /// If the block holds the innermost shell of a sphere, A₊Δr/V of that shell, with A₊ its outer
    /// area.
    pub innermost_ratio: Option<f64>,
}

impl<'a> Domain<'a> {
    pub fn is_stretched(&self) -> bool {
        self.stretch.iter().any(Option::is_some)
    }

    /// The metric, if the axis is a radius.
    pub fn metric_along(&self, axis: usize) -> Option<&Metric<'a>> {
        self.metric.as_ref().filter(|_| axis + 1 == self.layout.dimensions)
    }

    /// What a cell's flux difference along an axis is multiplied by besides Δt/Δx, unless that is
    /// 1.
    pub fn inverse_volume(&self, axis: usize) -> Option<&'a [f64]> {
        let radial = self.metric_along(axis).map(|metric| metric.inverse_volume);
        radial.or(self.stretch[axis].map(|stretch| stretch.inverse_extent))
    }

    /// 1/Δx of a cell along each axis, and 0 along those that the grid lacks.
    pub fn inverse_spacing_at(&self, cell: [usize; 3]) -> [f64; 3] {
        [0, 1, 2].map(|axis| match self.stretch[axis] {
            _ if axis >= self.layout.dimensions => 0.0,
            Some(stretch) => stretch.inverse_spacing_at(cell[axis]),
            None => self.inverse_spacing[axis],
        })
    }

    /// The CFL rates of a state in a cell, as [`cfl_rates`](super::cfl_rates) finds them.
    pub fn cfl_rates(&self, state: Conserved, cell: [usize; 3]) -> CflRates {
        state.cfl_rates(self.inverse_spacing_at(cell))
    }

    /// Undoes the weighting of a flux through the low face of the cells at an index along an axis.
    pub fn inverse_area(&self, axis: usize, index: usize) -> f64 {
        self.metric_along(axis).map_or(1.0, |metric| metric.inverse_area(index))
    }
}

impl Metric<'_> {
    /// 1/A of the low face of a cell, or 0 for a face with no area, which nothing crosses.
    pub fn inverse_area(&self, index: usize) -> f64 {
        let area = self.face_area[MARGIN + index];
        if area > 0.0 { 1.0 / area } else { 0.0 }
    }
}
