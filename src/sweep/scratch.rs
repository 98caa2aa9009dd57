//! The rows that one thread works in, and ranges of them.

use core::ops::{Deref, DerefMut, Range};

use super::Side;
use crate::physics::{Conserved, Primitive};
use crate::scheme::{FaceFlux, Fan};
use crate::simd::{GROUP, Lanes, Sink, Source, each};

/// The most cells in a pencil.
pub const CAPACITY: usize = 512;
/// Where a pencil's first cell lies. The room before it holds ghost cells and spare lanes.
pub const ORIGIN: usize = 12 * GROUP;
/// A cache line short of two pages. So the rows fall in different sets of the cache, and no load
/// seems, by the low bits of its address, to depend on a recent store to a later row.
const LENGTH: usize = 1024 - GROUP;

/// One number for each cell or face of a pencil.
#[repr(C, align(64))]
pub struct Row([f64; LENGTH]);

impl Row {
    /// `N` neighbours along the pencil, the first of them `before` steps before `at`.
    #[inline(always)]
    pub fn stencil<V: Lanes, const N: usize>(
        &self,
        at: usize,
        before: usize,
        step: usize,
    ) -> [V; N] {
        // Shifting the row, not the index, leaves a loop one bounds check for all its loads.
        const REACH: usize = 4 * GROUP;
        each!(|k| {
            self.0[REACH + k * step - before * step..][..LENGTH - 2 * REACH]
                .load(at.wrapping_sub(REACH))
        })
    }
}

impl Deref for Row {
    type Target = [f64; LENGTH];
    #[inline(always)]
    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl DerefMut for Row {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.0
    }
}

impl Source for Row {
    #[inline(always)]
    fn load<V: Lanes>(&self, at: usize) -> V {
        self.0[..].load(at)
    }
}

impl Sink for Row {
    #[inline(always)]
    fn store<V: Lanes>(&mut self, at: usize, lanes: V) {
        self.0[..].store(at, lanes);
    }
}

/// Everything between a state and its change. It holds only numbers, so zeroed memory is valid.
#[repr(C)]
pub struct Scratch {
    /// The cells, with the velocity along the pencil first.
    pub(super) cells: Primitive<Row>,
    /// The states on the two sides of each face.
    pub(super) left: Primitive<Row>,
    pub(super) right: Primitive<Row>,
    pub(super) fans: Fan<Row>,
    pub(super) faces: FaceFlux<Row>,
    /// Negative at a face that an interface crosses.
    pub(super) crossing: Row,
    /// Positive in a cell that the guard has marked.
    pub(super) marks: Row,
    /// Positive at a fifth-order face.
    pub(super) fifth: Row,
    /// Along a radius, the push of the pressure on a cell.
    pub(super) thrust: Row,
    /// The flux differences D, before the A-WENO correction.
    pub(super) differences: Conserved<Row>,
}

impl Scratch {
    /// The inner and the outer states of a face on a side.
    pub(super) fn beside(&mut self, side: Side) -> (&Primitive<Row>, &mut Primitive<Row>) {
        match side {
            Side::Low => (&self.right, &mut self.left),
            Side::High => (&self.left, &mut self.right),
        }
    }

    /// Whether both faces of the cells at `at` are fifth order.
    #[inline(always)]
    pub(super) fn is_fifth_order<V: Lanes>(&self, at: usize, step: usize) -> V::Mask {
        self.fifth.load::<V>(at).min(self.fifth.load(at + step)).is_positive()
    }
}

/// A range of cells or faces in the rows.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Span {
    pub start: usize,
    pub end: usize,
    /// The distance between neighbours along the pencil.
    pub step: usize,
}

impl Span {
    #[inline(always)]
    pub fn range(self) -> Range<usize> {
        self.start..self.end
    }

    /// With so many more neighbours at each end.
    #[inline(always)]
    pub fn grow(self, before: usize, after: usize) -> Self {
        let start = self.start.saturating_sub(before * self.step);
        Self { start, end: self.end + after * self.step, ..self }
    }

    /// The faces of these cells.
    #[inline(always)]
    pub fn faces(self) -> Self {
        self.grow(0, 1)
    }

    /// The cells on both sides of these faces.
    #[inline(always)]
    pub fn neighbours(self) -> Self {
        self.grow(1, 0)
    }

    /// The part that also lies in `other`.
    #[inline(always)]
    pub fn within(self, other: Self) -> Self {
        Self { start: self.start.max(other.start), end: self.end.min(other.end), ..self }
    }

    /// Rounded outward to cache lines.
    #[inline(always)]
    pub fn aligned(self) -> Self {
        Self { start: self.start / GROUP * GROUP, end: self.end.next_multiple_of(GROUP), ..self }
    }

    /// The aligned vectors that cover the span. Their spare lanes hold stale numbers: what is
    /// computed there is never used.
    #[inline(always)]
    pub fn vectors<V: Lanes>(self) -> impl DoubleEndedIterator<Item = usize> {
        (self.start / V::COUNT..self.end.div_ceil(V::COUNT)).map(|vector| vector * V::COUNT)
    }

    /// Runs `test` on every vector, and returns a span that holds all that pass, if one does.
    #[inline(always)]
    pub fn search<V: Lanes>(self, mut test: impl FnMut(usize) -> V::Mask) -> Option<Self> {
        let (mut start, mut end) = (usize::MAX, 0);
        for at in self.vectors::<V>() {
            if self.has::<V>(at, test(at)) {
                (start, end) = (start.min(at), at + V::COUNT);
            }
        }
        (start < end).then_some(Self { start, end, ..self }.within(self))
    }

    /// Whether the mask holds in a lane, of the vector at `at`, that is not spare.
    #[inline(always)]
    pub fn has<V: Lanes>(self, at: usize, mask: V::Mask) -> bool {
        let bits = V::bits(mask);
        bits != 0 && {
            let before = |end: usize| (1 << end.saturating_sub(at).min(V::COUNT)) - 1;
            bits & before(self.end) & !before(self.start) != 0
        }
    }
}
