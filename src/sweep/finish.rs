//! The last pass: from the summed change of a pencil to its new state, and a check of that.

use core::cell::Cell;

use super::{Line, Pencil, Sweep, Update};
use crate::physics::{Conserved, Signals, SpeedLimits};
use crate::scheme::gravity;
use crate::scheme::stage::{Stage, without_tails};
use crate::simd::{GROUP, Kernel, Lanes, fold};

impl<const D: usize> Line<'_, D> {
    /// For the pencils of the last axis, whose sums are complete and still in cache.
    pub(super) fn finish(&mut self) {
        self.fill_spare();
        let (sweep, pencil, backend) = (self.sweep, &self.pencil, self.method.backend);
        let cells = Cells::<D> { sweep, pencil };
        if sweep.domain.gravity != [0.0; 3] || sweep.update.is_rate() {
            let is_finite = backend.run(Sources(cells));
            self.outcome.is_suspect |= !is_finite;
        }
        let Update::Stage(stage) = sweep.update else { return };
        if sweep.ends_step {
            self.note(backend.run(LastStage(cells, stage)));
        } else {
            let limits = sweep.limits;
            self.outcome.is_suspect |= !backend.run(EarlyStage { cells, stage, limits });
        }
    }

    /// Repeats the last cell of each row of the output in the rest of its cache line.
    pub(super) fn fill_spare(&self) {
        let layout = &self.sweep.domain.layout;
        if layout.cells[layout.row_axis].is_multiple_of(GROUP) {
            return;
        }
        let cells = self.pencil.cells(self.pencil.span);
        if !cells.cells[layout.row_axis].is_multiple_of(GROUP) {
            layout.rows(cells).for_each(|row| layout.fill_spare(self.sweep.states.output, row));
        }
    }

    /// Takes in the signals of the pencil at the end of the step.
    pub(super) fn note(&mut self, signals: Signals) {
        self.outcome.signals = self.outcome.signals.max(signals);
        self.outcome.is_suspect |= self.sweep.update.spoils(signals, self.sweep.dt);
    }
}

#[derive(Clone, Copy)]
struct Cells<'a, const D: usize> {
    sweep: &'a Sweep<'a>,
    pencil: &'a Pencil,
}

impl<const D: usize> Cells<'_, D> {
    /// Replaces the change in each vector by what `result` makes of the start, the input and it.
    #[inline(always)]
    fn update<V: Lanes>(self, mut result: impl FnMut([Conserved<V, D>; 3]) -> Conserved<V, D>) {
        let Self { sweep, pencil } = self;
        let (layout, cells) = (&sweep.domain.layout, pencil.span.aligned());
        let start = layout.window::<_, D>(sweep.states.start, pencil.lines(cells), 0);
        let input = layout.window::<_, D>(sweep.states.input, pencil.lines(cells), 0);
        let mut output = layout.window::<Cell<f64>, D>(sweep.states.output, pencil.lines(cells), 0);
        for (_, to) in pencil.vectors(cells, V::COUNT) {
            output.store(to, result([start.load(to), input.load(to), output.load(to)]));
        }
    }
}

/// Adds gravity to the change, and says whether that is finite.
struct Sources<'a, const D: usize>(Cells<'a, D>);

impl<const D: usize> Kernel for Sources<'_, D> {
    type Output = bool;

    #[inline(always)]
    fn run<V: Lanes>(self) -> bool {
        let (gravity, dt) = (self.0.sweep.domain.gravity, self.0.sweep.share_of_dt());
        // Times zero, only a finite number gives zero.
        let mut zeros = Conserved::<V, D>::zero();
        self.0.update(
            #[inline(always)]
            |[_, input, change]| {
                let pull = gravity::source::<V, D>(input, gravity) * V::splat(dt);
                // Skipped work leaves +0 where done work may leave −0, which a rate would show.
                let change = (change + Conserved::zero()) + Conserved::new(pull, [V::zero(); 2]);
                zeros = zeros + change * V::zero();
                change
            },
        );
        let Conserved { density, momentum, energy, energy_slope, energy_offset } = zeros;
        let sum =
            fold([density, fold(momentum, V::add), energy, energy_slope, energy_offset], V::add);
        !V::any(!sum.less(V::splat(1.0)))
    }
}

/// Ends a stage that another follows, and says whether every cell is clearly unspoilt.
struct EarlyStage<'a, const D: usize> {
    cells: Cells<'a, D>,
    stage: Stage,
    limits: SpeedLimits,
}

impl<const D: usize> EarlyStage<'_, D> {
    #[inline(always)]
    fn all<V: Lanes>(self, stage: &Stage) -> bool {
        let mut are_sound = V::splat(1.0).is_positive();
        self.cells.update(
            #[inline(always)]
            |[start, input, change]| {
                let result = stage.combine::<V, D>(start, input, change);
                are_sound = are_sound & result.is_clearly_within(self.limits);
                result
            },
        );
        !V::any(!are_sound)
    }
}

impl<const D: usize> Kernel for EarlyStage<'_, D> {
    type Output = bool;
    const BY_LINES: bool = true;

    #[inline(always)]
    fn run<V: Lanes>(self) -> bool {
        let stage = self.stage;
        // A constant blend gives the stages that do not read the start a loop of their own.
        if stage.blend == 1.0 {
            self.all::<V>(&Stage { blend: 1.0, ..stage })
        } else {
            self.all::<V>(&stage)
        }
    }
}

/// Ends the step, and gives the signals that set the next one.
struct LastStage<'a, const D: usize>(Cells<'a, D>, Stage);

impl<const D: usize> Kernel for LastStage<'_, D> {
    type Output = Signals;
    const BY_LINES: bool = true;

    #[inline(always)]
    fn run<V: Lanes>(self) -> Signals {
        let (mut fastest, inverse_spacing) = (Signals::none(), self.0.sweep.domain.inverse_spacing);
        self.0.update(
            #[inline(always)]
            |[start, input, change]| {
                let result = without_tails(self.1.combine::<V, D>(start, input, change));
                fastest = fastest.max(result.signals(inverse_spacing));
                result
            },
        );
        fastest.largest()
    }
}
