//! Pencils along a radius. Their fluxes are weighted by the areas of the faces, and their sums
//! divided by the volumes of the cells, so that curved grids conserve as planar ones do.
//!
//! The radial momentum is not conserved. It stays in the planar form with a source, in which a
//! fluid at rest stays at rest exactly.

use super::scratch::{Scratch, Span};
use super::{Line, Pencil};
use crate::physics::{Conserved, Flux};
use crate::simd::{GROUP, Kernel, Lanes, Sink, Source};

/// The entries of a table before the block's first cell, and at least as many after its last.
pub const MARGIN: usize = 2 * GROUP;

/// Tables along the radius, with an entry for each cell of the block and its margins.
#[derive(Clone, Copy)]
pub struct Metric<T> {
    /// The area of the cell's low face.
    pub face_area: T,
    /// The area through its centre.
    pub centre_area: T,
    /// Δr over its volume.
    pub inverse_volume: T,
    /// 1/r around an axis, and 2/r around a point.
    pub curvature: T,
}

impl Metric<&mut [f64]> {
    pub fn borrow(&self) -> Metric<&[f64]> {
        let Self { face_area, centre_area, inverse_volume, curvature } = self;
        Metric { face_area, centre_area, inverse_volume, curvature }
    }
}

impl Pencil {
    /// The entries of a table for the vector at `at`.
    #[inline(always)]
    pub(super) fn look_up<V: Lanes>(&self, table: &[f64], at: usize) -> V {
        let index = MARGIN.wrapping_add_signed(self.position(at) - self.block[0]);
        if self.span.step == 1 { table.load(index) } else { V::splat(table[index]) }
    }
}

/// Multiplies all but the radial momentum.
#[inline(always)]
pub(super) fn scaled<V: Lanes, const D: usize>(all: Conserved<V, D>, factor: V) -> Conserved<V, D> {
    let mut scaled = all * factor;
    scaled.momentum[0] = all.momentum[0];
    scaled
}

#[inline(always)]
fn scaled_flux<V: Lanes, const D: usize>(flux: Flux<V, D>, factor: V) -> Flux<V, D> {
    scaled(Conserved::new(flux, [V::zero(); 2]), factor).amounts()
}

impl<'a, const D: usize> Line<'a, D> {
    /// The metric, if this pencil runs along a radius.
    pub(super) fn metric(&self) -> Option<&'a Metric<&'a [f64]>> {
        self.sweep.metric.as_ref().filter(|_| self.pencil.axis == D - 1)
    }

    pub(super) fn weight_by_area(&mut self, faces: Span) {
        if let Some(metric) = self.metric() {
            self.method.backend.run(Weight::<D> {
                rows: self.rows,
                pencil: &self.pencil,
                metric,
                faces,
            });
        }
    }

    /// Undoes the weighting for one face. Nothing but a force crosses the axis.
    pub(super) fn per_area(&self, flux: Flux<f64, D>, at: usize) -> Flux<f64, D> {
        let Some(metric) = self.metric() else { return flux };
        let area: f64 = self.pencil.look_up(metric.face_area, at);
        scaled_flux(flux, if area > 0.0 { 1.0 / area } else { 0.0 })
    }
}

struct Weight<'a, const D: usize> {
    rows: &'a mut Scratch,
    pencil: &'a Pencil,
    metric: &'a Metric<&'a [f64]>,
    faces: Span,
}

impl<const D: usize> Kernel for Weight<'_, D> {
    type Output = ();

    /// Γ and Π move with speeds, not fluxes, so the speeds are weighted too.
    #[inline(always)]
    fn run<V: Lanes>(self) {
        let Self {
            rows: Scratch { cells, left, right, faces: crossing, .. },
            pencil,
            metric,
            faces,
        } = self;
        for at in faces.neighbours().vectors::<V>() {
            let area: V = pencil.look_up(metric.face_area, at);
            crossing.flux.store(at, scaled_flux::<V, D>(crossing.flux.load(at), area));
            let speeds = [
                &mut crossing.leftward,
                &mut crossing.rightward,
                &mut left.velocity[0],
                &mut right.velocity[0],
            ];
            for speed in speeds {
                speed.store(at, speed.load::<V>(at) * area);
            }
            let speed = &mut cells.velocity[0];
            speed.store(at, speed.load::<V>(at) * pencil.look_up::<V>(metric.centre_area, at));
        }
    }
}
