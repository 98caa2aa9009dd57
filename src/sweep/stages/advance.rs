//! Under splitting: from the fluxes of a pencil straight to its new state, and a check of that.

use super::difference::Difference;
use crate::grid::Span;
use crate::physics::{CflRates, Conserved};
use crate::scheme::update::without_tails;
use crate::simd::{Lanes, kernel};
use crate::sweep::Outcome;
use crate::sweep::context::Context;
use crate::terms::Terms;

/// Takes the `active` cells through a whole step along the pencil's axis, and copies the others.
pub fn split_step<const D: usize>(
    context: &Context,
    active: Option<Span>,
    difference: Difference,
    outcome: &mut Outcome,
) {
    let (backend, all) = (context.backend, context.pencil.span.aligned());
    let changed = active.map_or(Span { end: all.start, ..all }, Span::aligned);
    for cells in [Span { end: changed.start, ..all }, Span { start: changed.end, ..all }] {
        if cells.start < cells.end {
            backend.run(copy::<D>(context, cells));
        }
    }
    if active.is_some() {
        outcome.is_suspect |= backend.run(advance::<D>(context, changed, difference));
    }
    context.fill_spare();
    if context.ends_step {
        outcome.note_rates(backend.run(end_step::<D>(context, all)), context.sweep);
    }
}

kernel!(
    /// Copies cells that do not change.
    #[by_lines]
    fn copy<V: Lanes, const D: usize>(context: &Context<'_>, cells: Span) {
        let input = context.window::<_, D>(context.sweep.states.input, cells, 0);
        let mut output = context.output::<D>(cells, 0);
        for (_, to) in context.pencil.vectors(cells, V::COUNT) {
            output.store(to, input.load::<V, D>(to));
        }
    }
);

kernel!(
    /// Updates cells, and says whether one may be inadmissible. In the last sweep [`end_step`]
    /// tells.
    fn advance<V: Lanes, const D: usize>(
        context: &Context<'_>,
        cells: Span,
        difference: Difference<'_>,
    ) -> bool {
        let (axis, terms) = (context.pencil.axis, *context.terms);
        // The constant arguments give the common case a loop of its own.
        match (context.sweep.domain.inverse_volume(axis), terms.has_source(axis)) {
            (None, false) if difference.interfaces.is_none() => update::<V, D>(
                context,
                cells,
                Difference { thrust: None, interfaces: None, ..difference },
                None,
                None,
            ),
            (inverse_volume, has_source) => update::<V, D>(
                context,
                cells,
                difference,
                inverse_volume,
                has_source.then_some(&terms),
            ),
        }
    }
);

#[inline(always)]
fn update<V: Lanes, const D: usize>(
    context: &Context,
    cells: Span,
    difference: Difference,
    inverse_volume: Option<&[f64]>,
    sources: Option<&Terms>,
) -> bool {
    let Context { sweep, pencil, ends_step, .. } = *context;
    let (axis, dt) = (pencil.axis, sweep.dt);
    let input = context.window::<_, D>(sweep.states.input, cells, axis);
    let mut output = context.output::<D>(cells, axis);
    let (ratio, mut is_suspect) = (dt * sweep.domain.inverse_spacing[axis], false);
    for (at, to) in pencil.vectors(cells, V::COUNT) {
        let ratio: V = pencil.scaled(ratio, inverse_volume, at);
        let before: Conserved<V, D> = input.load(to);
        let mut after = before - difference.at::<V, D>(at, cells.step, None) * ratio;
        if let Some(terms) = sources {
            after = terms.add_split_source(axis, [before, after], dt);
        }
        output.store(to, after);
        if !ends_step {
            is_suspect |= pencil.span.has::<V>(at, !after.is_clearly_admissible());
        }
    }
    is_suspect
}

kernel!(
    /// Ends the step, and gives the CFL rates that set the next one.
    #[by_lines]
    fn end_step<V: Lanes, const D: usize>(context: &Context<'_>, cells: Span) -> CflRates {
        let (mut output, mut rates) = (context.output::<D>(cells, 0), CflRates::none());
        for (_, to) in context.pencil.vectors(cells, V::COUNT) {
            let cell = without_tails(output.load::<V, D>(to));
            output.store(to, cell);
            rates = rates.max(cell.cfl_rates(context.sweep.domain.inverse_spacing));
        }
        rates.largest()
    }
);
