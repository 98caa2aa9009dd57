//! Taking the pencils of a tile through the stages of a scheme.

use super::context::{BlockSweep, Context};
use super::{Outcome, Repairs, Scratch};
use crate::grid::{Block, Pencil, Span, cfl_rates, in_dimensions};
use crate::physics::CflRates;
use crate::scheme::update::Update;

/// The stages of a scheme, in their order.
pub trait Pipeline {
    /// Sweeps one pencil, and returns the span of its cells that may have changed.
    fn run<const D: usize>(
        context: &Context,
        rows: &mut Scratch,
        outcome: &mut Outcome,
    ) -> Option<Span>;
}

/// Writes the output of a box whose rows start on cache lines, and touches no other cell.
pub fn sweep_tile<P: Pipeline>(shared: &BlockSweep, rows: &mut Scratch, cells: Block) -> Outcome {
    in_dimensions!(shared.sweep.domain.layout.dimensions, sweep::<P>(shared, rows, cells))
}

fn sweep<P: Pipeline, const D: usize>(
    shared: &BlockSweep,
    rows: &mut Scratch,
    cells: Block,
) -> Outcome {
    let (sweep, count) = (&shared.sweep, cells.len());
    let mut outcome = Outcome {
        repairs: Repairs::default(),
        active: if shared.terms.has_any_source() { cells } else { Block::EMPTY },
        is_suspect: false,
        rates: CflRates::none(),
    };
    let run = |pencil: &Pencil, next: &Pencil| {
        let changed = P::run::<D>(&Context::new(shared, pencil, next), rows, &mut outcome);
        if let Some(span) = changed.filter(|_| outcome.active.len() < count) {
            outcome.active = outcome.active.hull(pencil.cells(span));
        }
    };
    match sweep.update {
        Update::Along(axis) => with_next(Pencil::cover(&sweep.domain.layout, cells, axis), run),
        _ => with_next(Pencil::all(&sweep.domain.layout, cells), run),
    }
    let correction = shared.terms.correct::<D>(sweep, cells);
    outcome.is_suspect |= correction.is_suspect;
    // The stages reckon the rates with the finest spacing, and before any correction.
    if shared.ends_step && (correction.has_changed || sweep.domain.is_stretched()) {
        outcome.rates = cfl_rates(sweep.backend, sweep.domain, sweep.states.output, cells);
    }
    outcome
}

/// Runs each pencil, along with the one that follows it, or with itself if it is the last.
fn with_next(pencils: impl Iterator<Item = Pencil>, mut run: impl FnMut(&Pencil, &Pencil)) {
    let last = pencils.reduce(|pencil, next| {
        run(&pencil, &next);
        next
    });
    last.inspect(|last| run(last, last));
}
