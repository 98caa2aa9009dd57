//! The band of cells round each material interface.

use super::thresholds::{BAND, WIDE_BAND};
use crate::grid::{Row, Span};
use crate::physics::Primitive;
use crate::simd::{Lanes, Sink, Source, fold, kernel};
use crate::sweep::Threshold;
use crate::sweep::context::Context;

/// Which cells of a pencil lie near an interface. Its methods take the `step` of the caller's span,
/// so that a loop checks the bounds of all its stencils at once.
#[derive(Clone, Copy)]
pub struct Band<'a> {
    /// Negative at a face that an interface crosses.
    crossings: &'a Row,
    /// Whether the band is [`WIDE_BAND`] cells wide on each side, and not [`BAND`].
    is_wide: bool,
    /// False only if no cell is in the band.
    pub may_hold_cells: bool,
}

impl<'a> Band<'a> {
    /// Finds the band for a span of cells. With `mixed` false, Γ and Π are known to be uniform.
    pub fn find(
        context: &Context,
        cells: &Primitive<Row>,
        span: Span,
        mixed: bool,
        crossings: &'a mut Row,
    ) -> Self {
        let is_wide = context.method.hybrid;
        let radius = if is_wide { WIDE_BAND } else { BAND };
        let (faces, mut found) = (span.grow(radius - 1, radius), false);
        let thresholds = context.method.thresholds.iter();
        for threshold in thresholds.map_while(|threshold| threshold.filter(|_| mixed)) {
            let (field, value) = match threshold {
                Threshold::Slope(value) => (&cells.energy_slope, value),
                Threshold::Offset(value) => (&cells.energy_offset, value),
            };
            found |= context.backend.run(find_crossings(field, value, faces, found, crossings));
        }
        if !found {
            crossings[faces.aligned().range()].fill(0.0);
        }
        Self { crossings, is_wide, may_hold_cells: found }
    }

    /// Whether the cells at `at` are in a band that is not wide.
    #[inline(always)]
    pub fn holds<V: Lanes>(&self, at: usize, step: usize) -> V::Mask {
        self.is_crossed::<V, { 2 * BAND }>(at, BAND - 1, step)
    }

    /// Whether a cell beside the faces at `at` is in a band that is not wide.
    #[inline(always)]
    pub fn borders<V: Lanes>(&self, at: usize, step: usize) -> V::Mask {
        self.is_crossed::<V, { 2 * BAND + 1 }>(at, BAND, step)
    }

    /// Whether the cell at `at` is in the band, of either width.
    pub fn holds_cell(&self, at: usize, step: usize) -> bool {
        match self.is_wide {
            true => self.is_crossed::<f64, { 2 * WIDE_BAND }>(at, WIDE_BAND - 1, step),
            false => self.holds::<f64>(at, step),
        }
    }

    /// Whether an interface crosses one of `N` faces, the first of them `before` steps before `at`.
    #[inline(always)]
    fn is_crossed<V: Lanes, const N: usize>(
        &self,
        at: usize,
        before: usize,
        step: usize,
    ) -> V::Mask {
        fold(self.crossings.stencil::<V, N>(at, before, step), V::min).is_negative()
    }
}

kernel!(
    /// Returns whether a field crosses a value at any face. With `keep`, the row holds the
    /// crossings of another threshold, which stay.
    #[by_lines]
    fn find_crossings<V: Lanes>(
        field: &Row,
        value: f64,
        faces: Span,
        keep: bool,
        crossings: &mut Row,
    ) -> bool {
        let mut least = V::zero();
        for at in faces.vectors::<V>() {
            let [left, right]: [V; 2] = field.stencil(at, 1, faces.step);
            let mut product = (left + -value) * (right + -value);
            if keep {
                product = product.min(crossings.load(at));
            }
            crossings.store(at, product);
            least = product.min(least);
        }
        V::any(least.is_negative())
    }
);
