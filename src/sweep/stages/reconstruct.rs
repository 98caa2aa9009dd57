//! MUSCL reconstruction: from the cells to second-order states on both sides of each face.

use crate::grid::{Flags, Row, Span};
use crate::physics::Primitive;
use crate::scheme::limiter::{MINMOD_TAU, Sbm};
use crate::scheme::{Edges, Sides, hydrostatic};
use crate::simd::{Lanes, Sink, each, kernel};
use crate::sweep::Method;
use crate::sweep::classifier::Band;
use crate::sweep::context::Context;
use crate::sweep::prefetch::Prefetch;
use crate::terms::Head;

/// One field of a pencil: its cells, and its values left and right of each face.
pub struct Field<'a> {
    pub cells: &'a Row,
    pub left: &'a mut Row,
    pub right: &'a mut Row,
}

/// `field!(cells, states, name)` is the [`Field`] of that name.
macro_rules! field {
    ($cells:expr, $states:expr, $($name:tt)+) => {
        $crate::sweep::stages::reconstruct::Field {
            cells: &$cells.$($name)+,
            left: &mut $states.left.$($name)+,
            right: &mut $states.right.$($name)+,
        }
    };
}
pub(super) use field;

impl Field<'_> {
    /// Stores the face values of the cells at `at`.
    #[inline(always)]
    pub fn store<V: Lanes>(&mut self, at: usize, step: usize, edges: Edges<V>) {
        self.right.store(at, edges.low);
        self.left.store(at + step, edges.high);
    }

    #[inline(always)]
    fn limit<V: Lanes>(&mut self, limiter: Sbm<V>, at: usize, step: usize) {
        self.store(at, step, limiter.edges(self.cells.stencil(at, 1, step)));
    }

    /// Gives the faces the values of a field that does not vary along the pencil.
    fn copy(self, faces: Span) {
        self.left[faces.range()].copy_from_slice(&self.cells[faces.range()]);
        self.right[faces.range()].copy_from_slice(&self.cells[faces.range()]);
    }
}

/// Gives the faces the Γ and Π of a pencil that holds a single fluid.
pub fn single_fluid(faces: Span, cells: &Primitive<Row>, states: &mut Sides<Primitive<Row>>) {
    field!(cells, states, energy_slope).copy(faces);
    field!(cells, states, energy_offset).copy(faces);
}

/// Limited linear profiles at every face, which are steeper in the band. `mixed` is whether Γ or Π
/// varies.
pub fn muscl<const D: usize>(
    context: &Context,
    (faces, mixed): (Span, bool),
    cells: &Primitive<Row>,
    band: Band,
    states: &mut Sides<Primitive<Row>>,
) {
    let (backend, method, span) = (context.backend, context.method, faces.neighbours());
    if !mixed {
        single_fluid(faces, cells, states);
    }
    backend.run(limit::<D>(
        method,
        context.prefetch_next_input(),
        span,
        mixed,
        cells,
        band,
        states,
    ));
    if let Some(head) = context.head {
        backend.run(balance(method, head, span, cells, band, states));
    }
}

/// Limited linear profiles at those of some faces that are not `fifth` order.
pub fn muscl_unless_fifth<const D: usize>(
    context: &Context,
    faces: Span,
    cells: &Primitive<Row>,
    band: Band,
    fifth: &Flags,
    states: &mut Sides<Primitive<Row>>,
) {
    for at in faces.range().filter(|&at| !fifth.get::<f64>(at)) {
        muscl_at::<D>(context, at, cells, band, states);
    }
}

/// Limited linear profiles at one face.
pub fn muscl_at<const D: usize>(
    context: &Context,
    at: usize,
    cells: &Primitive<Row>,
    band: Band,
    states: &mut Sides<Primitive<Row>>,
) {
    let step = context.pencil.span.step;
    let [below, above] =
        [at - step, at].map(|cell| limiter(context.method, band.holds_cell(cell, step)));
    let [before, left, right, after] = each!(|k| cells.load::<f64, D>(at + k * step - 2 * step));
    states.left.store(at, Primitive::map([before, left, right], |cells| below.edges(cells).high));
    states.right.store(at, Primitive::map([left, right, after], |cells| above.edges(cells).low));
    if let Some(head) = &context.head {
        states.left.pressure[at] = balanced(below, head, cells, at - step, step).high;
        states.right.pressure[at] = balanced(above, head, cells, at, step).low;
    }
}

#[inline(always)]
fn limiter<V: Lanes>(method: &Method, is_in_band: V::Mask) -> Sbm<V> {
    Sbm::sharp_where(is_in_band, method.theta, method.tau)
}

/// The well-balanced face pressures of the cells at `at`.
#[inline(always)]
fn balanced<V: Lanes>(
    limiter: Sbm<V>,
    head: &Head,
    cells: &Primitive<Row>,
    at: usize,
    step: usize,
) -> Edges<V> {
    let (pressure, density) =
        (cells.pressure.stencil(at, 1, step), cells.density.stencil(at, 1, step));
    hydrostatic::pressure_edges(limiter, pressure, density, head.around(at))
}

#[inline(always)]
fn limit_fields<V: Lanes, const D: usize>(
    limiter: Sbm<V>,
    (at, step, mixed): (usize, usize, bool),
    cells: &Primitive<Row>,
    states: &mut Sides<Primitive<Row>>,
) {
    field!(cells, states, density).limit(limiter, at, step);
    for k in 0..D {
        field!(cells, states, velocity[k]).limit(limiter, at, step);
    }
    field!(cells, states, pressure).limit(limiter, at, step);
    if mixed {
        field!(cells, states, energy_slope).limit(limiter, at, step);
        field!(cells, states, energy_offset).limit(limiter, at, step);
    }
}

kernel!(
    fn limit<V: Lanes, const D: usize>(
        method: &Method,
        next: Prefetch<D>,
        span: Span,
        mixed: bool,
        cells: &Primitive<Row>,
        band: Band<'_>,
        states: &mut Sides<Primitive<Row>>,
    ) {
        let Method { theta, tau, .. } = *method;
        for at in span.vectors::<V>() {
            next.fetch(at);
            let (is_in_band, place) = (band.holds::<V>(at, span.step), (at, span.step, mixed));
            if V::any(is_in_band) {
                limit_fields::<V, D>(
                    Sbm::sharp_where(is_in_band, theta, tau),
                    place,
                    cells,
                    states,
                );
            } else {
                limit_fields::<V, D>(Sbm::new(theta, MINMOD_TAU), place, cells, states);
            }
        }
    }
);

kernel!(
    /// Replaces the face pressures of a span of cells by well-balanced ones.
    fn balance<V: Lanes>(
        method: &Method,
        head: Head<'_>,
        span: Span,
        cells: &Primitive<Row>,
        band: Band<'_>,
        states: &mut Sides<Primitive<Row>>,
    ) {
        for at in span.vectors::<V>() {
            let limiter = limiter::<V>(method, band.holds::<V>(at, span.step));
            let edges = balanced(limiter, &head, cells, at, span.step);
            field!(cells, states, pressure).store(at, span.step, edges);
        }
    }
);
