//! Finding the cells near material interfaces, which take the sharpening limiter.

use super::scratch::{Row, Span};
use super::{Line, Method};
use crate::simd::{Kernel, Lanes, Sink, Source, fold};

pub const MAX_THRESHOLDS: usize = 32;
/// How many cells on each side of a crossing are sharp.
const RADIUS: usize = 2;
const HYBRID_RADIUS: usize = 4;

/// An interface lies between two cells that are on opposite sides of this value.
#[derive(Clone, Copy, PartialEq)]
pub enum Threshold {
    /// Of Γ.
    Slope(f64),
    /// Of Π.
    Offset(f64),
}

/// Those in use come first.
pub type Thresholds = [Option<Threshold>; MAX_THRESHOLDS];

impl<const D: usize> Line<'_, D> {
    /// Fills the `crossing` row around some cells, and returns whether any of them may be sharp.
    pub(super) fn find_interfaces(&mut self, cells: Span, mixed: bool) -> bool {
        let (backend, rows) = (self.method.backend, &mut *self.rows);
        let radius = self.method.sharp_radius();
        let faces = cells.grow(radius - 1, radius);
        let mut found = false;
        for threshold in
            self.method.thresholds.iter().map_while(|threshold| threshold.filter(|_| mixed))
        {
            let (field, value) = match threshold {
                Threshold::Slope(value) => (&rows.cells.energy_slope, value),
                Threshold::Offset(value) => (&rows.cells.energy_offset, value),
            };
            let crossing = &mut rows.crossing;
            found |= backend.run(Crossings { field, value, faces, keep: found, crossing });
        }
        if !found {
            rows.crossing[faces.aligned().range()].fill(0.0);
        }
        found
    }

    /// Whether an interface is near the cell at `at`.
    pub(super) fn is_sharp(&self, at: usize) -> bool {
        let (crossing, step) = (&self.rows.crossing, self.pencil.span.step);
        match self.method.sharp_radius() {
            RADIUS => is_sharp::<f64>(crossing, at, step),
            _ => is_near::<f64, { 2 * HYBRID_RADIUS }>(crossing, at, step),
        }
    }
}

impl Method {
    fn sharp_radius(&self) -> usize {
        if self.hybrid { HYBRID_RADIUS } else { RADIUS }
    }
}

/// At second order, whether an interface is near the cells at `at`.
#[inline(always)]
pub(super) fn is_sharp<V: Lanes>(crossing: &Row, at: usize, step: usize) -> V::Mask {
    is_near::<V, { 2 * RADIUS }>(crossing, at, step)
}

/// At second order, whether a cell on either side of the faces at `at` is sharp.
#[inline(always)]
pub(super) fn borders_sharp<V: Lanes>(crossing: &Row, at: usize, step: usize) -> V::Mask {
    fold(crossing.stencil::<V, { 2 * RADIUS + 1 }>(at, RADIUS, step), V::min).is_negative()
}

#[inline(always)]
fn is_near<V: Lanes, const FACES: usize>(crossing: &Row, at: usize, step: usize) -> V::Mask {
    fold(crossing.stencil::<V, FACES>(at, FACES / 2 - 1, step), V::min).is_negative()
}

struct Crossings<'a> {
    field: &'a Row,
    value: f64,
    faces: Span,
    /// Whether the row holds the crossings of another threshold.
    keep: bool,
    crossing: &'a mut Row,
}

impl Kernel for Crossings<'_> {
    type Output = bool;
    const BY_LINES: bool = true;

    #[inline(always)]
    fn run<V: Lanes>(self) -> bool {
        let Self { field, value, faces, keep, crossing } = self;
        let mut least = V::zero();
        for at in faces.vectors::<V>() {
            let [left, right]: [V; 2] = field.stencil(at, 1, faces.step);
            let mut product = (left + -value) * (right + -value);
            if keep {
                product = product.min(crossing.load(at));
            }
            crossing.store(at, product);
            least = product.min(least);
        }
        V::any(least.is_negative())
    }
}
