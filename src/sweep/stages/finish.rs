//! Under the method of lines: from the summed change of a pencil to its new state, and a check of
//! that.

use crate::physics::{CflRates, Conserved};
use crate::scheme::runge_kutta::Stage;
use crate::scheme::update::{Update, without_tails};
use crate::simd::{Lanes, fold, kernel};
use crate::sweep::Outcome;
use crate::sweep::context::Context;

/// Adds the sources and completes the Runge–Kutta stage. It acts only on the pencils of the last
/// axis, whose sums are complete and still in cache.
pub fn runge_kutta<const D: usize>(context: &Context, outcome: &mut Outcome) {
    let Context { backend, sweep, .. } = *context;
    if context.pencil.axis != D - 1 {
        return;
    }
    context.fill_spare();
    if context.terms.has_any_source() || sweep.update.is_rate() {
        outcome.is_suspect |= !backend.run(add_sources::<D>(context, sweep.euler_dt()));
    }
    let Update::Stage(stage) = sweep.update else { return };
    if context.ends_step {
        outcome.note_rates(backend.run(last_stage::<D>(context, stage)), sweep);
    } else {
        outcome.is_suspect |= !backend.run(early_stage::<D>(context, stage));
    }
}

/// Replaces the change in each vector by what `result` makes of the start, the input and it.
#[inline(always)]
fn update<V: Lanes, const D: usize>(
    context: &Context,
    mut result: impl FnMut([Conserved<V, D>; 3]) -> Conserved<V, D>,
) {
    let (states, cells) = (context.sweep.states, context.pencil.span.aligned());
    let start = context.window::<_, D>(states.start, cells, 0);
    let input = context.window::<_, D>(states.input, cells, 0);
    let mut output = context.output::<D>(cells, 0);
    for (_, to) in context.pencil.vectors(cells, V::COUNT) {
        output.store(to, result([start.load(to), input.load(to), output.load(to)]));
    }
}

kernel!(
    /// Adds the sources of the terms to the change, and says whether that is finite.
    fn add_sources<V: Lanes, const D: usize>(context: &Context<'_>, dt: f64) -> bool {
        // Times zero, only a finite number gives zero.
        let (terms, mut zeros) = (*context.terms, Conserved::<V, D>::zero());
        update(
            context,
            #[inline(always)]
            |[_, input, change]| {
                // Skipped work leaves +0 where done work may leave −0, which a rate would show.
                let change = terms.add_source::<V, D>(input, change + Conserved::zero(), dt);
                zeros = zeros + change * V::zero();
                change
            },
        );
        let Conserved { density, momentum, energy, energy_slope, energy_offset } = zeros;
        let sum =
            fold([density, fold(momentum, V::add), energy, energy_slope, energy_offset], V::add);
        !V::any(!sum.less(V::splat(1.0)))
    }
);

kernel!(
    /// Ends a stage that another follows, and says whether every cell is clearly untroubled.
    #[by_lines]
    fn early_stage<V: Lanes, const D: usize>(context: &Context<'_>, stage: Stage) -> bool {
        // A constant weight gives the stages that do not read the start a loop of their own.
        if stage.weight == 1.0 {
            combine_and_check::<V, D>(context, Stage { weight: 1.0, ..stage })
        } else {
            combine_and_check::<V, D>(context, stage)
        }
    }
);

#[inline(always)]
fn combine_and_check<V: Lanes, const D: usize>(context: &Context, stage: Stage) -> bool {
    let (limits, mut are_clear) = (context.sweep.limits, V::splat(1.0).is_positive());
    update(
        context,
        #[inline(always)]
        |[start, input, change]| {
            let result = stage.combine::<V, D>(start, input, change);
            are_clear = are_clear & result.is_clearly_within(limits);
            result
        },
    );
    !V::any(!are_clear)
}

kernel!(
    /// Ends the step, and gives the CFL rates that set the next one.
    #[by_lines]
    fn last_stage<V: Lanes, const D: usize>(context: &Context<'_>, stage: Stage) -> CflRates {
        let (mut rates, inverse_spacing) = (CflRates::none(), context.sweep.domain.inverse_spacing);
        update(
            context,
            #[inline(always)]
            |[start, input, change]| {
                let result = without_tails(stage.combine::<V, D>(start, input, change));
                rates = rates.max(result.cfl_rates(inverse_spacing));
                result
            },
        );
        rates.largest()
    }
);
