//! The last pass: from the summed change of a row to its new state, and that state's speed.

use core::cell::Cell;
use core::ops::Range;

use super::{Block, Domain, MARGIN, Metric, Sweep, in_dimensions};
use crate::physics::Conserved;
use crate::scheme::{source, stage};
use crate::simd::{Backend, Kernel, Lanes, Source};

impl Sweep<'_> {
    pub(super) fn finish<const D: usize>(&self, row: Block) {
        self.method.backend.run(Finish::<D> { sweep: self, row });
        self.domain.layout.fill_spare(self.output, row);
    }
}

struct Finish<'a, const D: usize> {
    sweep: &'a Sweep<'a>,
    row: Block,
}

impl<const D: usize> Kernel for Finish<'_, D> {
    type Output = ();

    #[inline(always)]
    fn run<V: Lanes>(self) {
        let Sweep { domain, metric, dt, blend, .. } = *self.sweep;
        let Domain { ref layout, gravity, .. } = *domain;
        let lines = layout.lines(self.row);
        let start = layout.window::<_, D>(self.sweep.start, lines.clone(), 0);
        let input = layout.window::<_, D>(self.sweep.input, lines.clone(), 0);
        let mut output = layout.window::<_, D>(self.sweep.output, lines.clone(), 0);
        let (has_gravity, radius) = (gravity != [0.0; 3], MARGIN + self.row.offset[D - 1]);
        for vector in 0..lines.len() / V::COUNT {
            let at = vector * V::COUNT;
            let (cell, mut change): (Conserved<V, D>, _) = (input.load(at), output.load(at));
            if has_gravity {
                change = change
                    + Conserved::new(source::gravity(cell, gravity) * V::splat(dt), [V::zero(); 2]);
            }
            if let Some(Metric { curvature, .. }) = metric {
                let along_row = layout.row_axis == D - 1;
                let curvature = if along_row {
                    curvature.load(radius + at)
                } else {
                    V::splat(curvature[radius])
                };
                change.momentum[D - 1] =
                    change.momentum[D - 1] - source::spreading(cell, curvature * dt);
            }
            output.store(
                at,
                match blend {
                    Some(blend) => stage::combine(start.load(at), cell, change, blend),
                    // Skipped work leaves +0 where done work may leave −0.
                    None => change + Conserved::zero(),
                },
            );
        }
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
