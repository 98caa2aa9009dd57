//! Under the method of lines: adding −Δt D/Δx of a pencil to the change that the output sums over
//! the axes.

use super::difference::Difference;
use crate::grid::{Row, Span};
use crate::physics::Conserved;
use crate::simd::{Lanes, kernel};
use crate::sweep::context::Context;

/// Adds the change of the `active` cells, from second-order flux differences.
pub fn plain<const D: usize>(context: &Context, active: Option<Span>, difference: Difference) {
    if let Some(target) = Target::prepare::<D>(context, active) {
        context.backend.run(add_plain::<D>(context, target, difference));
    }
}

/// Adds the change of the `active` cells, from flux differences and the corrections at their faces.
pub fn corrected<const D: usize>(
    context: &Context,
    active: Option<Span>,
    differences: &Conserved<Row>,
    corrections: &Conserved<Row>,
) {
    if let Some(target) = Target::prepare::<D>(context, active) {
        context.backend.run(add_corrected::<D>(context, target, differences, corrections));
    }
}

/// The cells of the output that take a change.
#[derive(Clone, Copy)]
struct Target<'a> {
    cells: Span,
    /// −Δt/Δx.
    factor: f64,
    inverse_volume: Option<&'a [f64]>,
    /// Whether the change is the first term of the sum.
    starts_sum: bool,
}

impl<'a> Target<'a> {
    /// Along the first axis, this starts the sum at zero unless every cell is active.
    fn prepare<const D: usize>(context: &Context<'a>, active: Option<Span>) -> Option<Self> {
        let Context { sweep, pencil, .. } = *context;
        let is_whole = active == Some(pencil.span);
        if pencil.axis == 0 && !is_whole {
            context.backend.run(clear::<D>(context));
        }
        Some(Self {
            cells: active?.aligned(),
            factor: -sweep.euler_dt() * sweep.domain.inverse_spacing[pencil.axis],
            inverse_volume: sweep.domain.inverse_volume(pencil.axis),
            starts_sum: pencil.axis == 0 && is_whole,
        })
    }

    #[inline(always)]
    fn add<V: Lanes, const D: usize>(
        self,
        context: &Context,
        difference: impl Fn(usize) -> Conserved<V, D>,
    ) {
        let (Self { cells, factor, inverse_volume, starts_sum }, pencil) = (self, context.pencil);
        let mut output = context.output::<D>(cells, pencil.axis);
        for (at, to) in pencil.vectors(cells, V::COUNT) {
            let mut change = difference(at) * V::splat(factor);
            if let Some(table) = inverse_volume {
                change = change * pencil.look_up(table, at);
            }
            output.store(to, if starts_sum { change } else { output.load(to) + change });
        }
    }

    #[inline(always)]
    fn add_plain<V: Lanes, const D: usize>(self, context: &Context, difference: Difference) {
        self.add::<V, D>(
            context,
            #[inline(always)]
            |at| difference.at(at, self.cells.step, None),
        );
    }
}

kernel!(
    fn clear<V: Lanes, const D: usize>(context: &Context<'_>) {
        let cells = context.pencil.span.aligned();
        let mut output = context.output::<D>(cells, 0);
        for (_, to) in context.pencil.vectors(cells, V::COUNT) {
            output.store(to, Conserved::<V, D>::zero());
        }
    }
);

kernel!(
    #[by_lines]
    fn add_plain<V: Lanes, const D: usize>(
        context: &Context<'_>,
        target: Target<'_>,
        difference: Difference<'_>,
    ) {
        // The constant arguments give the common case a loop of its own.
        match (target.inverse_volume, difference.thrust) {
            (None, None) => Target { inverse_volume: None, ..target }.add_plain::<V, D>(
                context,
                Difference { thrust: None, interfaces: None, ..difference },
            ),
            _ => target.add_plain::<V, D>(context, difference),
        }
    }
);

kernel!(
    #[by_lines]
    fn add_corrected<V: Lanes, const D: usize>(
        context: &Context<'_>,
        target: Target<'_>,
        differences: &Conserved<Row>,
        corrections: &Conserved<Row>,
    ) {
        let step = target.cells.step;
        target.add::<V, D>(
            context,
            #[inline(always)]
            |at| differences.load(at) + (corrections.load(at + step) - corrections.load(at)),
        );
    }
);
