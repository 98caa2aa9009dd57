//! The face states of `ld-hancock`.

use super::interfaces::is_sharp;
use super::prefetch::Upcoming;
use super::scratch::{Scratch, Span};
use super::{Fall, Line, Pencil};
use crate::physics::Primitive;
use crate::scheme::Edges;
use crate::scheme::predictor::Predictor;
use crate::simd::{Kernel, Lanes, each};

impl<const D: usize> Line<'_, D> {
    /// Returns whether an interface may be near.
    pub(super) fn predict(&mut self, faces: Span, mixed: bool) -> bool {
        let cells = faces.neighbours();
        let has_interface = self.find_interfaces(cells, mixed);
        let (domain, axis) = (self.sweep.domain, self.pencil.axis);
        self.method.backend.run(Predict::<D> {
            theta: self.method.theta,
            ratio: self.sweep.dt * domain.inverse_spacing[axis],
            mixed,
            extras: Extras {
                fall: self.fall(),
                inverse_width: domain.stretch[axis].map(|stretch| stretch.inverse_extent),
                widening: self.metric().map(|metric| metric.widening),
            },
            next: self.next_input(),
            pencil: &self.pencil,
            rows: self.rows,
            cells,
        });
        has_interface
    }
}

/// What most pencils have none of.
#[derive(Clone, Copy)]
struct Extras<'a> {
    fall: Option<Fall<'a>>,
    inverse_width: Option<&'a [f64]>,
    widening: Option<&'a [f64]>,
}

struct Predict<'a, const D: usize> {
    theta: f64,
    ratio: f64,
    mixed: bool,
    extras: Extras<'a>,
    next: Upcoming<D>,
    pencil: &'a Pencil,
    rows: &'a mut Scratch,
    cells: Span,
}

impl<const D: usize> Predict<'_, D> {
    #[inline(always)]
    fn all<V: Lanes>(self, mixed: bool, Extras { fall, inverse_width, widening }: Extras) {
        let Self { theta, ratio, next, pencil, rows, cells, .. } = self;
        for at in cells.vectors::<V>() {
            next.fetch(at);
            let around: [Primitive<V, D>; 3] =
                each!(|k| rows.cells.load(at + k * cells.step - cells.step));
            let widening = widening.map(
                #[inline(always)]
                |table| pencil.look_up(table, at),
            );
            let half_fall = fall.map(
                #[inline(always)]
                |fall| fall.around(pencil, at),
            );
            let predictor = Predictor {
                theta,
                ratio: pencil.scaled(ratio, inverse_width, at),
                half_fall,
                mixed,
            };
            let band = is_sharp::<V>(&rows.crossing, at, cells.step);
            let Edges { low, high } = predictor.edges(around, band, widening);
            rows.right.store(at, low);
            rows.left.store(at + cells.step, high);
        }
    }
}

impl<const D: usize> Kernel for Predict<'_, D> {
    type Output = ();

    /// The constant arguments give each common case a loop of its own.
    #[inline(always)]
    fn run<V: Lanes>(self) {
        let none = Extras { fall: None, inverse_width: None, widening: None };
        match (self.mixed, self.extras) {
            (true, Extras { fall: None, inverse_width: None, widening: None }) => {
                self.all::<V>(true, none)
            }
            (false, Extras { fall: None, inverse_width: None, widening: None }) => {
                self.all::<V>(false, none)
            }
            (mixed, extras) => self.all::<V>(mixed, extras),
        }
    }
}
