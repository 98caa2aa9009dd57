//! The Hancock predictor: from the cells to states on both sides of each face, half a step ahead.

use crate::grid::{Pencil, Row, Span};
use crate::physics::Primitive;
use crate::scheme::mixture::Equilibrium;
use crate::scheme::predictor::Predictor;
use crate::scheme::{Edges, Sides};
use crate::simd::{Kernel, Lanes, Source, each, kernel};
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
    context.backend.run(Predict::<D> {
        setting: Setting::new(context),
        mixed,
        next: context.prefetch_next_input(),
        span: faces.neighbours(),
        cells,
        band,
        states,
    });
}

/// The cell at `at` half a step ahead, if it has no slopes. Along a radius the flow still spreads.
pub fn flat_cell<const D: usize>(
    context: &Context,
    at: usize,
    cell: Primitive<f64, D>,
) -> Primitive<f64, D> {
    Setting::new(context).predictor(at, true).flat(cell)
}

/// Whether a cell near a span is a mixture in equilibrium. The predictor changes its Γ and Π.
pub fn holds_mixture(context: &Context, span: Span, cells: &Primitive<Row>) -> bool {
    context.sweep.boundaries.equilibrium.is_some_and(|mixture| {
        let indicator = mixture.indicator_of([&cells.energy_slope, &cells.energy_offset]);
        context.backend.run(find_mixture(mixture, indicator, span.grow(1, 1)))
    })
}

kernel!(
    #[by_lines]
    fn find_mixture<V: Lanes>(mixture: &Equilibrium, indicator: &Row, cells: Span) -> bool {
        let found = cells.search::<V>(
            #[inline(always)]
            |at| mixture.is_mixed::<V>(indicator.load(at)),
        );
        found.is_some()
    }
);

/// What the predictor needs to know of a pencil.
#[derive(Clone, Copy)]
struct Setting<'a> {
    pencil: &'a Pencil,
    theta: f64,
    ratio: f64,
    extras: Extras<'a>,
}

/// The inputs that a frozen mixture on a uniform planar grid without gravity lacks.
#[derive(Clone, Copy, Default)]
struct Extras<'a> {
    head: Option<Head<'a>>,
    inverse_width: Option<&'a [f64]>,
    widening: Option<&'a [f64]>,
    mixture: Option<&'a Equilibrium>,
}

impl<'a> Setting<'a> {
    fn new(context: &Context<'a>) -> Self {
        let Context { sweep, pencil, head, radial, .. } = *context;
        let stretch = sweep.domain.stretch[pencil.axis];
        Self {
            pencil,
            theta: context.method.theta,
            ratio: sweep.dt * sweep.domain.inverse_spacing[pencil.axis],
            extras: Extras {
                head,
                inverse_width: stretch.map(|stretch| stretch.inverse_extent),
                widening: radial.map(|radial| radial.widening()),
                mixture: sweep.boundaries.equilibrium,
            },
        }
    }

    /// The predictor of the cells at `at`.
    #[inline(always)]
    fn predictor<V: Lanes>(&self, at: usize, mixed: bool) -> Predictor<'a, V> {
        let Self { pencil, theta, ratio, extras } = *self;
        Predictor {
            theta,
            ratio: pencil.scaled(ratio, extras.inverse_width, at),
            heads: extras.head.map(
                #[inline(always)]
                |head| head.around(at),
            ),
            widening: extras.widening.map(
                #[inline(always)]
                |table| pencil.look_up(table, at),
            ),
            mixture: extras.mixture.filter(|_| mixed),
            mixed,
        }
    }
}

struct Predict<'a, const D: usize> {
    setting: Setting<'a>,
    mixed: bool,
    next: Prefetch<D>,
    span: Span,
    cells: &'a Primitive<Row>,
    band: Band<'a>,
    states: &'a mut Sides<Primitive<Row>>,
}

impl<const D: usize> Predict<'_, D> {
    #[inline(always)]
    fn all<V: Lanes>(self, mixed: bool, extras: Extras) {
        let Self { setting, next, span, cells, band, states, .. } = self;
        let setting = Setting { extras, ..setting };
        for at in span.vectors::<V>() {
            next.fetch(at);
            let around: [Primitive<V, D>; 3] =
                each!(|k| cells.load(at + k * span.step - span.step));
            let class = cell_class(&around, band.holds::<V>(at, span.step));
            let Edges { low, high } = setting.predictor(at, mixed).edges(around, class);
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
        match (self.mixed, self.setting.extras) {
            (true, Extras { head: None, inverse_width: None, widening: None, mixture: None }) => {
                self.all::<V>(true, Extras::default())
            }
            (false, Extras { head: None, inverse_width: None, widening: None, .. }) => {
                self.all::<V>(false, Extras::default())
            }
            (mixed, extras) => self.all::<V>(mixed, extras),
        }
    }
}
