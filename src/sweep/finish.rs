//! The last pass: from the summed change of a pencil to its new state, and that state's speed.

use core::cell::Cell;
use core::ops::Range;

use super::{Block, Domain, Line, Pencil, Sweep, in_dimensions};
use crate::physics::Conserved;
use crate::scheme::{gravity, stage};
use crate::simd::{Backend, GROUP, Kernel, Lanes};

impl<const D: usize> Line<'_, D> {
    /// For the pencils of the last axis, whose sums are complete and still in cache.
    pub(super) fn finish(&mut self) {
        let (sweep, pencil) = (self.sweep, &self.pencil);
        let (layout, cells) = (&sweep.domain.layout, pencil.cells(pencil.span));
        if !cells.cells[layout.row_axis].is_multiple_of(GROUP) {
            layout.rows(cells).for_each(|row| layout.fill_spare(sweep.output, row));
        }
        let fastest = self.method.backend.run(Finish::<D> { sweep, pencil });
        self.outcome.fastest = self.outcome.fastest.max(fastest);
    }
}

struct Finish<'a, const D: usize> {
    sweep: &'a Sweep<'a>,
    pencil: &'a Pencil,
}

impl<const D: usize> Kernel for Finish<'_, D> {
    type Output = f64;

    #[inline(always)]
    fn run<V: Lanes>(self) -> f64 {
        let Self { sweep, pencil } = self;
        let Domain { ref layout, inverse_spacing, gravity, .. } = *sweep.domain;
        let cells = pencil.span.aligned();
        let start = layout.window::<_, D>(sweep.start, pencil.lines(cells), 0);
        let input = layout.window::<_, D>(sweep.input, pencil.lines(cells), 0);
        let mut output = layout.window::<_, D>(sweep.output, pencil.lines(cells), 0);

        if gravity != [0.0; 3] || sweep.blend.is_none() {
            for (_, to) in pencil.vectors(cells, V::COUNT) {
                // Skipped work leaves +0 where done work may leave −0, which a rate would show.
                let change = output.load(to) + Conserved::zero();
                let pull = gravity::source::<V, D>(input.load(to), gravity) * V::splat(sweep.dt);
                output.store(to, change + Conserved::new(pull, [V::zero(); 2]));
            }
        }
        let Some(blend) = sweep.blend else { return 0.0 };
        let mut fastest = V::zero();
        for (_, to) in pencil.vectors(cells, V::COUNT) {
            let result =
                stage::combine::<V, D>(start.load(to), input.load(to), output.load(to), blend);
            output.store(to, result);
            fastest = fastest.max(result.signal_rate(inverse_spacing));
        }
        fastest.largest()
    }
}

/// The largest (|u| + c)/Δx in a box whose rows start on cache lines, or infinity if a cell is not
/// admissible.
pub fn fastest_signal(backend: Backend, domain: &Domain, state: &[Cell<f64>], cells: Block) -> f64 {
    in_dimensions!(domain.layout.dimensions, survey(backend, domain, state, cells))
}

fn survey<const D: usize>(
    backend: Backend,
    domain: &Domain,
    state: &[Cell<f64>],
    cells: Block,
) -> f64 {
    let rows = domain.layout.rows(cells).map(|row| domain.layout.lines(row));
    rows.map(|lines| backend.run(Survey::<D> { domain, state, lines })).fold(0.0, f64::max)
}

struct Survey<'a, const D: usize> {
    domain: &'a Domain,
    state: &'a [Cell<f64>],
    lines: Range<usize>,
}

impl<const D: usize> Kernel for Survey<'_, D> {
    type Output = f64;

    #[inline(always)]
    fn run<V: Lanes>(self) -> f64 {
        let vectors = self.lines.len() / V::COUNT;
        let cells = self.domain.layout.window::<_, D>(self.state, self.lines, 0);
        let mut fastest = V::zero();
        for vector in 0..vectors {
            fastest = fastest.max(
                cells.load::<V, D>(vector * V::COUNT).signal_rate(self.domain.inverse_spacing),
            );
        }
        fastest.largest()
    }
}
