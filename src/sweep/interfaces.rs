//! Finding the cells near material interfaces, which take the sharpening limiter.

use super::Line;
use super::scratch::{Row, Span};
use crate::simd::{Kernel, Lanes, Sink, Source};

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
    /// Fills the `sharp` row for some cells, and returns whether any of them may be sharp.
    pub(super) fn find_interfaces(&mut self, cells: Span, mixed: bool) -> bool {
        let (backend, rows) = (self.method.backend, &mut *self.rows);
        let radius = if self.method.hybrid { HYBRID_RADIUS } else { RADIUS };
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
        if found {
            backend.run(Spread { crossing: &rows.crossing, radius, cells, sharp: &mut rows.sharp });
        } else {
            rows.sharp[cells.aligned().range()].fill(0.0);
        }
        found
    }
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

struct Spread<'a> {
    crossing: &'a Row,
    radius: usize,
    cells: Span,
    sharp: &'a mut Row,
}

impl Kernel for Spread<'_> {
    type Output = ();

    #[inline(always)]
    fn run<V: Lanes>(self) {
        match self.radius {
            RADIUS => self.all::<V, { 2 * RADIUS }>(),
            _ => self.all::<V, { 2 * HYBRID_RADIUS }>(),
        }
    }
}

impl Spread<'_> {
    #[inline(always)]
    fn all<V: Lanes, const FACES: usize>(self) {
        let Self { crossing, cells, sharp, .. } = self;
        for at in cells.vectors::<V>() {
            let faces: [V; FACES] = crossing.stencil(at, FACES / 2 - 1, cells.step);
            let mut least = V::zero();
            for face in faces {
                least = face.min(least);
            }
            sharp.store(at, least);
        }
    }
}
