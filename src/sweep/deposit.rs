//! From the fluxes of a pencil to the change in its cells, which is summed in the output.

use core::cell::Cell;

use super::activity::Activity;
use super::difference::{Terms, difference};
use super::scratch::{Scratch, Span};
use super::{Line, Pencil, Sweep};
use crate::physics::Conserved;
use crate::scheme::weno;
use crate::simd::{Kernel, Lanes, Source, each};

impl<const D: usize> Line<'_, D> {
    /// Starts the sum at zero. The later axes find it started.
    fn clear(&self) {
        if self.pencil.axis == 0 {
            let cells = self.pencil.span.aligned();
            self.method.backend.run(Clear::<D> { pencil: &self.pencil, cells, sweep: self.sweep });
        }
    }

    pub(super) fn deposit(&mut self, activity: Option<Activity>) {
        let Some(Activity { cells, mixed }) = activity else { return self.clear() };
        let (backend, fifth_order, axis) =
            (self.method.backend, self.method.fifth_order, self.pencil.axis);
        let terms = Terms { mixed, radial: self.metric().is_some() };
        let whole = cells == self.pencil.span;
        if !whole {
            self.clear();
        }
        if fifth_order {
            backend.run(Corrections::<D> { rows: self.rows, cells, terms });
            self.correct_centre(cells);
        }
        let inverse_volume = self.sweep.domain.inverse_volume(axis);
        backend.run(Deposit::<D> {
            rows: self.rows,
            pencil: &self.pencil,
            cells: cells.aligned(),
            sweep: self.sweep,
            factor: -self.sweep.share_of_dt() * self.sweep.domain.inverse_spacing[axis],
            inverse_volume,
            starts_sum: whole && axis == 0,
            fifth_order,
            terms,
        });
    }
}

/// The output of some cells, with the momentum along the pencil first.
#[inline(always)]
fn output<'a, const D: usize>(
    sweep: &Sweep<'a>,
    pencil: &Pencil,
    cells: Span,
) -> Conserved<&'a [Cell<f64>], D> {
    sweep.domain.layout.window(sweep.states.output, pencil.lines(cells), pencil.axis)
}

/// h of a face.
#[inline(always)]
fn correction<V: Lanes, const D: usize>(rows: &Scratch, at: usize, step: usize) -> Conserved<V, D> {
    let around: [_; 4] = each!(|k| rows.differences.load(at + k * step - 2 * step));
    Conserved::map(
        around,
        #[inline(always)]
        |field| weno::correction(field),
    )
    .or_else(rows.fifth.load::<V>(at).is_positive(), Conserved::zero())
}

struct Clear<'a, const D: usize> {
    pencil: &'a Pencil,
    cells: Span,
    sweep: &'a Sweep<'a>,
}

impl<const D: usize> Kernel for Clear<'_, D> {
    type Output = ();

    #[inline(always)]
    fn run<V: Lanes>(self) {
        let mut output = output::<D>(self.sweep, self.pencil, self.cells);
        for (_, to) in self.pencil.vectors(self.cells, V::COUNT) {
            output.store(to, Conserved::<V, D>::zero());
        }
    }
}

/// The flux differences around some cells, and from them the corrections at their faces.
struct Corrections<'a, const D: usize> {
    rows: &'a mut Scratch,
    cells: Span,
    terms: Terms,
}

impl<const D: usize> Kernel for Corrections<'_, D> {
    type Output = ();

    #[inline(always)]
    fn run<V: Lanes>(self) {
        let Self { rows, cells, terms } = self;
        for at in cells.grow(2, 2).vectors::<V>() {
            rows.differences.store(at, difference::<V, D>(rows, at, cells.step, terms, true));
        }
        for at in cells.faces().vectors::<V>() {
            let correction = correction::<V, D>(rows, at, cells.step);
            rows.corrections().store(at, correction);
        }
    }
}

struct Deposit<'a, const D: usize> {
    rows: &'a mut Scratch,
    pencil: &'a Pencil,
    cells: Span,
    sweep: &'a Sweep<'a>,
    /// −Δt/Δx.
    factor: f64,
    inverse_volume: Option<&'a [f64]>,
    starts_sum: bool,
    fifth_order: bool,
    terms: Terms,
}

impl<const D: usize> Deposit<'_, D> {
    #[inline(always)]
    fn all<V: Lanes>(self, fifth_order: bool) {
        let Self { rows, pencil, cells, sweep, factor, inverse_volume, starts_sum, terms, .. } =
            self;
        let (step, mut output) = (cells.step, output::<D>(sweep, pencil, cells));
        for (at, to) in pencil.vectors(cells, V::COUNT) {
            let difference: Conserved<V, D> = if fifth_order {
                rows.differences.load(at)
                    + (rows.corrections().load(at + step) - rows.corrections().load(at))
            } else {
                difference(rows, at, step, terms, false)
            };
            let mut change = difference * V::splat(factor);
            if let Some(table) = inverse_volume {
                change = change * pencil.look_up(table, at);
            }
            output.store(to, if starts_sum { change } else { output.load(to) + change });
        }
    }
}

impl<const D: usize> Kernel for Deposit<'_, D> {
    type Output = ();
    const BY_LINES: bool = true;

    #[inline(always)]
    fn run<V: Lanes>(self) {
        if self.fifth_order { self.all::<V>(true) } else { self.all::<V>(false) }
    }
}
