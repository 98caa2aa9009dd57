//! The face states of `ld-hancock`.

use super::interfaces::is_sharp;
use super::prefetch::Upcoming;
use super::scratch::{Scratch, Span};
use super::{Line, Pencil};
use crate::physics::Primitive;
use crate::scheme::Edges;
use crate::scheme::predictor::Predictor;
use crate::simd::{Kernel, Lanes, each};

impl<const D: usize> Line<'_, D> {
    /// Returns whether an interface may be near.
    pub(super) fn predict(&mut self, faces: Span, mixed: bool) -> bool {
        let cells = faces.neighbours();
        let has_interface = self.find_interfaces(cells, mixed);
        let predictor = Predictor {
            theta: self.method.theta,
            ratio: self.sweep.dt * self.sweep.domain.inverse_spacing[self.pencil.axis],
            half_fall: self.half_fall(),
            mixed,
        };
        self.method.backend.run(Predict::<D> {
            predictor,
            widening: self.metric().map(|metric| metric.widening),
            next: self.next_input(),
            pencil: &self.pencil,
            rows: self.rows,
            cells,
        });
        has_interface
    }
}

struct Predict<'a, const D: usize> {
    predictor: Predictor,
    widening: Option<&'a [f64]>,
    next: Upcoming<D>,
    pencil: &'a Pencil,
    rows: &'a mut Scratch,
    cells: Span,
}

impl<const D: usize> Predict<'_, D> {
    #[inline(always)]
    fn all<V: Lanes>(self, predictor: Predictor, widening: Option<&[f64]>) {
        let Self { next, pencil, rows, cells, .. } = self;
        for at in cells.vectors::<V>() {
            next.fetch(at);
            let around: [Primitive<V, D>; 3] =
                each!(|k| rows.cells.load(at + k * cells.step - cells.step));
            let widening = widening.map(
                #[inline(always)]
                |table| pencil.look_up(table, at),
            );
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
        let (predictor, widening) = (self.predictor, self.widening);
        let plain = Predictor { half_fall: None, ..predictor };
        match (predictor.half_fall, widening, predictor.mixed) {
            (None, None, true) => self.all::<V>(Predictor { mixed: true, ..plain }, None),
            (None, None, false) => self.all::<V>(Predictor { mixed: false, ..plain }, None),
            _ => self.all::<V>(predictor, widening),
        }
    }
}
