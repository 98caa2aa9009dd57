//! A block of the grid, the sizes of its cells, and what surrounds it.

use super::{Layout, Outside, Pencil};
use crate::physics::{Conserved, Signals};
use crate::simd::{GROUP, Lanes, Source};

/// The entries of a table before the block's first cell, and as many after its last.
pub const MARGIN: usize = 2 * GROUP;

#[derive(Clone, Copy)]
pub struct Domain<'a> {
    pub layout: Layout,
    /// Along a stretched axis it is that of the finest cell of the grid. So a signal that is reckoned
    /// with it is never too slow.
    pub inverse_spacing: [f64; 3],
    pub outside: [[Outside; 2]; 3],
    pub gravity: [f64; 3],
    pub stretch: [Option<Stretch<'a>>; 3],
    /// `None` on a planar grid.
    pub metric: Option<Metric<'a>>,
}

/// Tables along a stretched axis.
#[derive(Clone, Copy)]
pub struct Stretch<'a> {
    /// A cell's width over the finest.
    pub width: &'a [f64],
    /// The finest width over the one that its value stands for.
    pub inverse_extent: &'a [f64],
    /// 1/Δx. Beyond the block's last cell it repeats, as a row's spare cells do.
    pub inverse_spacing: &'a [f64],
}

/// Tables along the radius.
#[derive(Clone, Copy)]
pub struct Metric<'a> {
    /// The area of a cell's low face.
    pub face_area: &'a [f64],
    /// The area through its centre.
    pub centre_area: &'a [f64],
    /// The finest Δr over its volume.
    pub inverse_volume: &'a [f64],
    /// The part by which the area grows over half of it.
    pub widening: &'a [f64],
    /// If the block starts at the centre of a sphere under `ai-weno`, the
    /// [`growth`](crate::scheme::centre::growth) there.
    pub centre: Option<[f64; 3]>,
}

impl<'a> Domain<'a> {
    pub fn is_stretched(&self) -> bool {
        self.stretch.iter().any(Option::is_some)
    }

    /// The metric, if the axis is a radius.
    pub fn metric_along(&self, axis: usize) -> Option<&Metric<'a>> {
        self.metric.as_ref().filter(|_| axis + 1 == self.layout.dimensions)
    }

    /// What a cell's flux difference along an axis is multiplied by besides Δt/Δx, unless that is 1.
    pub fn inverse_volume(&self, axis: usize) -> Option<&'a [f64]> {
        let radial = self.metric_along(axis).map(|metric| metric.inverse_volume);
        radial.or(self.stretch[axis].map(|stretch| stretch.inverse_extent))
    }

    /// 1/Δx of a cell along each axis, and 0 along those that the grid lacks.
    pub fn inverse_spacing_at(&self, cell: [usize; 3]) -> [f64; 3] {
        [0, 1, 2].map(|axis| match self.stretch[axis] {
            _ if axis >= self.layout.dimensions => 0.0,
            Some(stretch) => stretch.inverse_spacing[MARGIN + cell[axis]],
            None => self.inverse_spacing[axis],
        })
    }

    /// Those of a state in a cell, as [`signals`](super::signals) finds them.
    pub fn signals(&self, state: Conserved, cell: [usize; 3]) -> Signals {
        state.signals(self.inverse_spacing_at(cell))
    }

    /// Undoes the weighting of a flux through the low face of the cells at an index along an axis.
    /// Nothing crosses a face with no area.
    pub fn inverse_area(&self, axis: usize, index: usize) -> f64 {
        let area = self.metric_along(axis).map_or(1.0, |metric| metric.face_area[MARGIN + index]);
        if area > 0.0 { 1.0 / area } else { 0.0 }
    }
}

impl Pencil {
    /// The entries of a table for the vector at `at`.
    #[inline(always)]
    pub(super) fn look_up<V: Lanes>(&self, table: &[f64], at: usize) -> V {
        let index = MARGIN.wrapping_add_signed(self.position(at) - self.block[0]);
        if self.span.step == 1 { table.load(index) } else { V::splat(table[index]) }
    }

    /// `value`, times those entries if there is a table.
    #[inline(always)]
    pub(super) fn scaled<V: Lanes>(&self, value: f64, table: Option<&[f64]>, at: usize) -> V {
        match table {
            Some(table) => self.look_up::<V>(table, at) * value,
            None => V::splat(value),
        }
    }
}

/// gΔx/2 along a pencil that gravity pulls along.
#[derive(Clone, Copy)]
pub struct Fall<'a> {
    of_finest: f64,
    width: Option<&'a [f64]>,
}

impl<'a> Fall<'a> {
    pub fn new(domain: &Domain<'a>, axis: usize) -> Option<Self> {
        (domain.gravity[axis] != 0.0).then(|| Self {
            of_finest: 0.5 * domain.gravity[axis] / domain.inverse_spacing[axis],
            width: domain.stretch[axis].map(|stretch| stretch.width),
        })
    }

    #[inline(always)]
    pub(super) fn at<V: Lanes>(&self, pencil: &Pencil, at: usize) -> V {
        let of_finest = V::splat(self.of_finest);
        match self.width {
            // Seeing two splats, the optimiser would multiply one lane and spread it again.
            Some(width) => pencil.look_up::<V>(width, at) * core::hint::black_box(of_finest),
            None => of_finest,
        }
    }

    /// That of the cells at `at`, between those of their neighbours.
    #[inline(always)]
    pub(super) fn around<V: Lanes>(&self, pencil: &Pencil, at: usize) -> [V; 3] {
        [
            self.at(pencil, at - pencil.span.step),
            self.at(pencil, at),
            self.at(pencil, at + pencil.span.step),
        ]
    }
}
