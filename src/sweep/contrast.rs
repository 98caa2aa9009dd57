//! How much the density varies along a pencil. In most it is too little for the rules on steep faces
//! and drained cells to apply anywhere, which is quicker to see than where they do.

use super::Line;
use super::scratch::{Row, Span};
use crate::scheme::contrast::{can_drain, is_steep};
use crate::simd::{Kernel, Lanes, Source};

#[derive(Clone, Copy)]
pub struct Contrast {
    pub is_steep: bool,
    pub can_drain: bool,
}

impl<const D: usize> Line<'_, D> {
    /// Over all the cells that some faces depend on.
    pub(super) fn contrast(&self, faces: Span) -> Contrast {
        let range = Range { field: &self.rows.cells.density, cells: faces.grow(3, 2) };
        let [least, greatest] = self.method.backend.run(range);
        Contrast { is_steep: is_steep([least, greatest]), can_drain: can_drain(least, greatest) }
    }
}

/// The least and the greatest of some positive values.
struct Range<'a> {
    field: &'a Row,
    cells: Span,
}

impl Kernel for Range<'_> {
    type Output = [f64; 2];
    const BY_LINES: bool = true;

    #[inline(always)]
    fn run<V: Lanes>(self) -> [f64; 2] {
        let Self { field, cells } = self;
        let (mut least, mut greatest) = (V::splat(f64::INFINITY), V::zero());
        for at in cells.vectors::<V>() {
            let values = field.load(at.max(cells.start).min(cells.end - V::COUNT));
            (least, greatest) = (least.min(values), greatest.max(values));
        }
        [-(-least).largest(), greatest.largest()]
    }
}
