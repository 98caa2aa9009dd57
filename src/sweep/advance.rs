//! The last pass of `ld-hancock`: from the fluxes of a pencil straight to its new state, and a check
//! of that.

use core::cell::Cell;

use super::activity::Activity;
use super::difference::{Terms, difference};
use super::scratch::{Scratch, Span};
use super::{Line, Pencil, Sweep};
use crate::physics::{Conserved, Signals};
use crate::scheme::gravity;
use crate::scheme::stage::without_tails;
use crate::simd::{Kernel, Lanes};

impl<const D: usize> Line<'_, D> {
    pub(super) fn advance(&mut self, activity: Option<Activity>) {
        let (sweep, pencil, backend) = (self.sweep, &self.pencil, self.method.backend);
        let all = pencil.span.aligned();
        let active =
            activity.map_or(Span { end: all.start, ..all }, |active| active.cells.aligned());
        for cells in [Span { end: active.start, ..all }, Span { start: active.end, ..all }] {
            if cells.start < cells.end {
                backend.run(Keep(Cells::<D> { sweep, pencil, cells }));
            }
        }
        if let Some(Activity { mixed, .. }) = activity {
            self.outcome.is_suspect |= backend.run(Advance {
                cells: Cells::<D> { sweep, pencil, cells: active },
                rows: self.rows,
                inverse_volume: sweep.domain.inverse_volume(pencil.axis),
                terms: Terms { mixed, radial: self.metric().is_some() },
            });
        }
        self.fill_spare();
        if sweep.ends_step {
            self.note(backend.run(End(Cells::<D> { sweep, pencil, cells: all })));
        }
    }
}

/// Whole cache lines of a pencil.
#[derive(Clone, Copy)]
struct Cells<'a, const D: usize> {
    sweep: &'a Sweep<'a>,
    pencil: &'a Pencil,
    cells: Span,
}

impl<'a, const D: usize> Cells<'a, D> {
    /// Their input and output, with the momentum along `first_axis` first.
    #[inline(always)]
    fn arrays(self, first_axis: usize) -> (Conserved<&'a [f64], D>, Conserved<&'a [Cell<f64>], D>) {
        let (layout, states) = (&self.sweep.domain.layout, self.sweep.states);
        let lines = self.pencil.lines(self.cells);
        (
            layout.window(states.input, lines.clone(), first_axis),
            layout.window(states.output, lines, first_axis),
        )
    }
}

/// Copies cells that do not change.
struct Keep<'a, const D: usize>(Cells<'a, D>);

impl<const D: usize> Kernel for Keep<'_, D> {
    type Output = ();
    const BY_LINES: bool = true;

    #[inline(always)]
    fn run<V: Lanes>(self) {
        let (input, mut output) = self.0.arrays(0);
        for (_, to) in self.0.pencil.vectors(self.0.cells, V::COUNT) {
            output.store(to, input.load::<V, D>(to));
        }
    }
}

/// Updates cells, and says whether one may be inadmissible. After the last pass [`End`] tells.
struct Advance<'a, const D: usize> {
    cells: Cells<'a, D>,
    rows: &'a Scratch,
    inverse_volume: Option<&'a [f64]>,
    terms: Terms,
}

impl<const D: usize> Advance<'_, D> {
    #[inline(always)]
    fn all<V: Lanes>(self, inverse_volume: Option<&[f64]>, kick: f64) -> bool {
        let Cells { sweep, pencil, cells } = self.cells;
        let (input, mut output) = self.cells.arrays(pencil.axis);
        let terms = Terms { radial: self.terms.radial && inverse_volume.is_some(), ..self.terms };
        let ratio = sweep.dt * sweep.domain.inverse_spacing[pencil.axis];
        let (is_checked, mut is_suspect) = (!sweep.ends_step, false);
        for (at, to) in pencil.vectors(cells, V::COUNT) {
            let ratio: V = pencil.scaled(ratio, inverse_volume, at);
            let before: Conserved<V, D> = input.load(to);
            let loss = difference::<V, D>(self.rows, at, cells.step, terms, false) * ratio;
            let mut after = before - loss;
            if kick != 0.0 {
                after = gravity::over_step(before, after, kick);
            }
            output.store(to, after);
            if is_checked {
                is_suspect |= pencil.span.has::<V>(at, !after.is_clearly_admissible());
            }
        }
        is_suspect
    }
}

impl<const D: usize> Kernel for Advance<'_, D> {
    type Output = bool;

    #[inline(always)]
    fn run<V: Lanes>(self) -> bool {
        let Cells { sweep, pencil, .. } = self.cells;
        match (self.inverse_volume, sweep.domain.gravity[pencil.axis] * sweep.dt) {
            (None, 0.0) => self.all::<V>(None, 0.0),
            (inverse_volume, kick) => self.all::<V>(inverse_volume, kick),
        }
    }
}

/// Ends the step, and gives the signals that set the next one.
struct End<'a, const D: usize>(Cells<'a, D>);

impl<const D: usize> Kernel for End<'_, D> {
    type Output = Signals;
    const BY_LINES: bool = true;

    #[inline(always)]
    fn run<V: Lanes>(self) -> Signals {
        let Cells { sweep, pencil, cells } = self.0;
        let ((_, mut output), mut signals) = (self.0.arrays(0), Signals::none());
        for (_, to) in pencil.vectors(cells, V::COUNT) {
            let cell = without_tails(output.load::<V, D>(to));
            output.store(to, cell);
            signals = signals.max(cell.signals(sweep.domain.inverse_spacing));
        }
        signals.largest()
    }
}
