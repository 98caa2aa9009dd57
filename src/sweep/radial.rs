//! Pencils along a radius. Their fluxes are weighted by the areas of the faces, and their sums
//! divided by the volumes of the cells, so that curved grids conserve as planar ones do.
//!
//! Pressure also pushes on the slanted sides of a cell. So it is taken out of the flux of radial
//! momentum, and enters as the integral of A dp, which is exactly zero in a fluid at rest.

use super::scratch::{Scratch, Span};
use super::{Line, Metric, Pencil, Side};
use crate::physics::{Conserved, Flux};
use crate::scheme::path::{Quartic, trapezoid};
use crate::scheme::{Edges, centre};
use crate::simd::{GROUP, Kernel, Lanes, Sink, Source, each};

/// At rest the flux of momentum is the pressure to within this part of it.
const ROUNDING: f64 = 2.0 * f64::EPSILON;

impl<'a, const D: usize> Line<'a, D> {
    /// The metric, if this pencil runs along a radius.
    pub(super) fn metric(&self) -> Option<&'a Metric<'a>> {
        self.sweep.domain.metric_along(self.pencil.axis)
    }

    pub(super) fn weight_by_area(&mut self, faces: Span) {
        let Some(metric) = self.metric() else { return };
        let pencil = &self.pencil;
        let low_face = pencil.side_face(Side::Low, faces);
        let axis =
            low_face.filter(|face| pencil.look_up::<f64>(metric.face_area, face.start) == 0.0);
        let mut impacts = [0.0; GROUP];
        for (impact, at) in impacts.iter_mut().zip(axis.clone().unwrap_or_default()) {
            *impact = centre::impact(self.rows.right.load(at))
                * pencil.look_up::<f64>(metric.centre_area, at);
        }
        self.method.backend.run(Weight::<D> {
            rows: self.rows,
            pencil,
            metric,
            faces,
            fifth_order: self.method.fifth_order,
            is_predicted: self.method.one_step,
        });
        if let Some(axis) = axis {
            self.rows.faces.flux.momentum[0][axis.clone()].copy_from_slice(&impacts[..axis.len()]);
        }
    }

    /// Adds to the corrections at the centre of a sphere, if the cells start there.
    pub(super) fn correct_centre(&mut self, cells: Span) {
        let Some(growth) = self.metric().and_then(|metric| metric.centre) else { return };
        if self.pencil.position(cells.start) != self.pencil.block[0] {
            return;
        }
        let (first, rows) = (cells.start, &mut *self.rows);
        let mut total = |at| -> Conserved<f64, D> {
            rows.differences.load(at)
                + (rows.corrections().load(at + 1) - rows.corrections().load(at))
        };
        let extras =
            centre::extra_fluxes(growth, [total(first), total(first + 1), total(first + 2)]);
        for (at, extra) in (first + 1..).zip(&extras[..2]) {
            if rows.fifth[at] > 0.0 {
                let corrected = rows.corrections().load(at) + *extra;
                rows.corrections().store(at, corrected);
            }
        }
        if rows.fifth[first + 2] > 0.0 {
            rows.differences.momentum[0][first + 2] += extras[2].momentum[0];
        }
    }

    /// Undoes the weighting for one face. Nothing but a force crosses the axis.
    pub(super) fn per_area(&self, flux: Flux<f64, D>, at: usize) -> Flux<f64, D> {
        if self.metric().is_none() {
            return flux;
        }
        let index = (self.pencil.position(at) - self.pencil.block[0]) as usize;
        let mut flux = flux * self.sweep.domain.inverse_area(self.pencil.axis, index);
        flux.momentum[0] += self.rows.left.pressure[at];
        flux
    }
}

struct Weight<'a, const D: usize> {
    rows: &'a mut Scratch,
    pencil: &'a Pencil,
    metric: &'a Metric<'a>,
    faces: Span,
    fifth_order: bool,
    is_predicted: bool,
}

impl<const D: usize> Weight<'_, D> {
    /// Leaves the mean pressure of the faces in `left.pressure`.
    #[inline(always)]
    fn weight<V: Lanes>(&mut self, at: usize) {
        let Scratch { cells, left, right, faces, .. } = self.rows;
        let area: V = self.pencil.look_up(self.metric.face_area, at);
        let pressure = (left.pressure.load::<V>(at) + right.pressure.load::<V>(at)) * 0.5;
        let mut flux: Flux<V, D> = faces.flux.load(at);
        let rest = flux.momentum[0] - pressure;
        flux.momentum[0] = V::select(rest.abs().less(pressure.abs() * ROUNDING), V::zero(), rest);
        faces.flux.store(at, flux * area);
        left.pressure.store(at, pressure);

        // Γ and Π move with speeds, not fluxes, so the speeds are weighted too.
        for speed in [
            &mut faces.leftward,
            &mut faces.rightward,
            &mut left.velocity[0],
            &mut right.velocity[0],
        ] {
            speed.store(at, speed.load::<V>(at) * area);
        }
        let speed = &mut cells.velocity[0];
        speed
            .store(at, speed.load::<V>(at) * self.pencil.look_up::<V>(self.metric.centre_area, at));
    }

    /// The integral of A dp over the cells at `at`.
    #[inline(always)]
    fn thrust<V: Lanes>(&self, at: usize) -> V {
        let Self { ref rows, pencil, metric, faces: Span { step, .. }, fifth_order, .. } = *self;
        let [low, high] = rows.left.pressure.stencil::<V, 2>(at, 0, step);
        let centres @ [_, centre, _] = rows.cells.pressure.stencil::<V, 3>(at, 1, step);
        let area = Edges::<V> {
            low: pencil.look_up(metric.face_area, at),
            high: pencil.look_up(metric.face_area, at + step),
        };
        // In this form a first-order update is a mean of planar ones, so it stays admissible.
        let plain = area.low * (centre - low) + area.high * (high - centre);
        if !fifth_order {
            return plain;
        }
        let areas = each!(|k| pencil.look_up(metric.centre_area, at + k * step - step));
        let pressure = Edges { low, high };
        let beyond = Quartic::new(areas, area).beyond_trapezoid(Quartic::new(centres, pressure));
        V::select(rows.is_fifth_order::<V>(at, step), trapezoid(area, pressure) + beyond, plain)
    }
}

impl<const D: usize> Kernel for Weight<'_, D> {
    type Output = ();

    #[inline(always)]
    fn run<V: Lanes>(mut self) {
        if self.is_predicted {
            // The pressure inside a cell must be half a step ahead too.
            let Scratch { cells, left, right, .. } = self.rows;
            for at in self.faces.vectors::<V>() {
                let ends =
                    right.pressure.load::<V>(at) + left.pressure.load::<V>(at + self.faces.step);
                cells.pressure.store(at, ends * 0.5);
            }
        }
        for at in self.faces.neighbours().vectors::<V>() {
            self.weight::<V>(at);
        }
        for at in self.faces.vectors::<V>() {
            let thrust = self.thrust::<V>(at);
            self.rows.thrust.store(at, thrust);
        }
    }
}
