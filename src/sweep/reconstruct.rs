//! From the cells to the states on both sides of each face.

use super::contrast::{Contrast, NearSteep};
use super::field::field;
use super::interfaces::is_sharp;
use super::interpolate::{Interpolate, Waves};
use super::prefetch::Upcoming;
use super::scratch::{Scratch, Span};
use super::{Fall, Line, Method, Pencil, Side};
use crate::physics::Primitive;
use crate::scheme::limiter::{MINMOD_TAU, Sbm};
use crate::scheme::{Edges, gravity};
use crate::simd::{Kernel, Lanes, each};

#[inline(always)]
fn limiter<V: Lanes>(method: &Method, is_sharp: V::Mask) -> Sbm<V> {
    Sbm::sharp_where(is_sharp, method.theta, method.tau)
}

impl<'a, const D: usize> Line<'a, D> {
    pub(super) fn reconstruct(&mut self, faces: Span, mixed: bool, contrast: Contrast) {
        if !mixed {
            field!(self.rows, energy_slope).copy(faces);
            field!(self.rows, energy_offset).copy(faces);
        }
        if self.method.fifth_order {
            self.interpolate(faces, mixed);
            self.lower_where_needed(faces, mixed, contrast);
        } else {
            let cells = faces.neighbours();
            self.find_interfaces(cells, mixed);
            self.method.backend.run(Limit::<D> {
                method: self.method,
                next: self.next_input(),
                rows: self.rows,
                cells,
                mixed,
            });
            if let Some(fall) = self.fall() {
                self.method.backend.run(Balance {
                    method: self.method,
                    rows: self.rows,
                    cells,
                    pencil: &self.pencil,
                    fall,
                });
            }
        }
    }

    pub(super) fn fall(&self) -> Option<Fall<'a>> {
        Fall::new(self.sweep.domain, self.pencil.axis)
    }

    fn interpolate(&mut self, faces: Span, mixed: bool) {
        let next = self.next_input();
        let (backend, cells, rows) = (self.method.backend, faces.neighbours(), &mut *self.rows);
        backend.run(Waves { next, rows, faces });
        for k in 1..D {
            backend.run(Interpolate { field: field!(rows, velocity[k]), cells });
        }
        if mixed {
            backend.run(Interpolate { field: field!(rows, energy_slope), cells });
            backend.run(Interpolate { field: field!(rows, energy_offset), cells });
        }
        rows.fifth[faces.range()].fill(1.0);
    }

    /// Makes faces second order: near interfaces with `hybrid`, near steep faces and standing shocks,
    /// and on a wall that bears weight.
    fn lower_where_needed(&mut self, faces: Span, mixed: bool, contrast: Contrast) {
        let (backend, step, hybrid) = (self.method.backend, faces.step, self.method.hybrid);
        let has_steep_slope = mixed && self.has_steep_slope(faces);
        let may_be_steep = contrast.can_be_shock || has_steep_slope;
        if !(hybrid || may_be_steep || self.fall().is_some()) {
            return;
        }
        if self.find_interfaces(faces.neighbours(), mixed) && hybrid {
            for at in faces.range() {
                if self.is_sharp(at - step) || self.is_sharp(at) {
                    self.lower(at);
                }
            }
        }
        if may_be_steep
            && let Some(found) = backend.run(NearSteep {
                is_radial: self.metric().is_some(),
                has_steep_slope,
                rows: self.rows,
                faces,
            })
        {
            for at in found.range() {
                if self.rows.fifth[at] == 0.0 {
                    self.lower(at);
                }
            }
        }
        for side in Side::ALL {
            self.bearing_faces(side, faces).for_each(|at| self.lower(at));
        }
    }

    /// Makes a fifth-order face second order. Interfaces must have been found for its two cells.
    pub(super) fn lower(&mut self, at: usize) {
        let (fall, step) = (self.fall(), self.pencil.span.step);
        let [below, above] = [at - step, at].map(|cell| limiter(self.method, self.is_sharp(cell)));
        let rows = &mut *self.rows;
        let [before, left, right, after] =
            each!(|k| rows.cells.load::<f64, D>(at + k * step - 2 * step));
        rows.left.store(at, Primitive::map([before, left, right], |cells| below.edges(cells).high));
        rows.right.store(at, Primitive::map([left, right, after], |cells| above.edges(cells).low));
        if let Some(fall) = fall {
            rows.left.pressure[at] = balanced(rows, below, at - step, &self.pencil, fall).high;
            rows.right.pressure[at] = balanced(rows, above, at, &self.pencil, fall).low;
        }
        rows.fifth[at] = 0.0;
    }
}

/// Limited linear profiles of every field.
struct Limit<'a, const D: usize> {
    method: &'a Method,
    next: Upcoming<D>,
    rows: &'a mut Scratch,
    cells: Span,
    mixed: bool,
}

impl<const D: usize> Limit<'_, D> {
    #[inline(always)]
    fn fields<V: Lanes>(&mut self, limiter: Sbm<V>, at: usize) {
        let (rows, step) = (&mut *self.rows, self.cells.step);
        field!(rows, density).limit(limiter, at, step);
        for k in 0..D {
            field!(rows, velocity[k]).limit(limiter, at, step);
        }
        field!(rows, pressure).limit(limiter, at, step);
        if self.mixed {
            field!(rows, energy_slope).limit(limiter, at, step);
            field!(rows, energy_offset).limit(limiter, at, step);
        }
    }
}

impl<const D: usize> Kernel for Limit<'_, D> {
    type Output = ();

    #[inline(always)]
    fn run<V: Lanes>(mut self) {
        let (Method { theta, tau, .. }, cells) = (*self.method, self.cells);
        for at in cells.vectors::<V>() {
            self.next.fetch(at);
            let is_sharp = is_sharp::<V>(&self.rows.crossing, at, cells.step);
            if V::any(is_sharp) {
                self.fields(Sbm::<V>::sharp_where(is_sharp, theta, tau), at);
            } else {
                self.fields(Sbm::<V>::new(theta, MINMOD_TAU), at);
            }
        }
    }
}

#[inline(always)]
fn balanced<V: Lanes>(
    rows: &Scratch,
    limiter: Sbm<V>,
    at: usize,
    pencil: &Pencil,
    fall: Fall,
) -> Edges<V> {
    let step = pencil.span.step;
    let (pressure, density) =
        (rows.cells.pressure.stencil(at, 1, step), rows.cells.density.stencil(at, 1, step));
    gravity::pressure_edges(limiter, pressure, density, fall.around(pencil, at))
}

/// The profiles of the pressure again, under gravity.
struct Balance<'a> {
    method: &'a Method,
    rows: &'a mut Scratch,
    cells: Span,
    pencil: &'a Pencil,
    fall: Fall<'a>,
}

impl Kernel for Balance<'_> {
    type Output = ();

    #[inline(always)]
    fn run<V: Lanes>(self) {
        let Self { method, rows, cells, pencil, fall } = self;
        for at in cells.vectors::<V>() {
            let edges = balanced(
                rows,
                limiter::<V>(method, is_sharp::<V>(&rows.crossing, at, cells.step)),
                at,
                pencil,
                fall,
            );
            field!(rows, pressure).store(at, cells.step, edges);
        }
    }
}
