//! The Hancock predictor: from the cells to states on both sides of each face, half a step ahead.

use crate::grid::{Pencil, Row, Span};
use crate::physics::Primitive;
use crate::scheme::predictor::Predictor;
use crate::scheme::{Edges, Sides};
use crate::simd::{Kernel, Lanes, each};
use crate::sweep::classifier::{Band, cell_class};
use crate::sweep::context::Context;
use crate::sweep::prefetch::Prefetch;
use crate::terms::Head;

/// Predicts the states on both sides of each face. `mixed` is whether Γ or Π varies.
pub fn hancock<const D: usize>(
    context: &Context,
    (faces, mixed): (Span, bool),
    cells: &Primitive<Row>,
    band: Band,
    states: &mut Sides<Primitive<Row>>,
) {
    let (sweep, pencil) = (context.sweep, context.pencil);
    context.backend.run(Predict::<D> {
        theta: context.method.theta,
        ratio: sweep.dt * sweep.domain.inverse_spacing[pencil.axis],
        mixed,
        extras: Extras {
            head: context.head,
            inverse_width: sweep.domain.stretch[pencil.axis].map(|stretch| stretch.inverse_extent),
            widening: context.radial.map(|radial| radial.widening()),
        },
        next: context.prefetch_next_input(),
        pencil,
        span: faces.neighbours(),
        cells,
        band,
        states,
    });
}

/// The inputs that a pencil of a uniform planar grid without gravity lacks.
#[derive(Clone, Copy)]
struct Extras<'a> {
    head: Option<Head<'a>>,
    inverse_width: Option<&'a [f64]>,
    widening: Option<&'a [f64]>,
}

struct Predict<'a, const D: usize> {
    theta: f64,
    ratio: f64,
    mixed: bool,
    extras: Extras<'a>,
    next: Prefetch<D>,
    pencil: &'a Pencil,
    span: Span,
    cells: &'a Primitive<Row>,
    band: Band<'a>,
    states: &'a mut Sides<Primitive<Row>>,
}

impl<const D: usize> Predict<'_, D> {
    #[inline(always)]
    fn all<V: Lanes>(self, mixed: bool, Extras { head, inverse_width, widening }: Extras) {
        let Self { theta, ratio, next, pencil, span, cells, band, states, .. } = self;
        for at in span.vectors::<V>() {
            next.fetch(at);
            let around: [Primitive<V, D>; 3] =
                each!(|k| cells.load(at + k * span.step - span.step));
            let widening = widening.map(
                #[inline(always)]
                |table| pencil.look_up(table, at),
            );
            let heads = head.map(
                #[inline(always)]
                |head| head.around(at),
            );
            let predictor =
                Predictor { theta, ratio: pencil.scaled(ratio, inverse_width, at), heads, mixed };
            let class = cell_class(each!(|k| around[k].density), band.holds::<V>(at, span.step));
            let Edges { low, high } = predictor.edges(around, class, widening);
            states.right.store(at, low);
            states.left.store(at + span.step, high);
        }
    }
}

impl<const D: usize> Kernel for Predict<'_, D> {
    type Output = ();

    /// The constant arguments give each common case a loop of its own.
    #[inline(always)]
    fn run<V: Lanes>(self) {
        let none = Extras { head: None, inverse_width: None, widening: None };
        match (self.mixed, self.extras) {
            (true, Extras { head: None, inverse_width: None, widening: None }) => {
                self.all::<V>(true, none)
            }
            (false, Extras { head: None, inverse_width: None, widening: None }) => {
                self.all::<V>(false, none)
            }
            (mixed, extras) => self.all::<V>(mixed, extras),
        }
    }
}
