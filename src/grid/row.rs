//! Scratch rows, which hold one number for each cell or face of a pencil, and ranges of them.

use core::ops::{Deref, DerefMut, Range};

use crate::simd::{GROUP, Lanes, Sink, Source, each, fold};

/// The most cells in a pencil.
pub const CAPACITY: usize = 512;
/// Where a pencil's first cell lies. The room before it holds ghost cells and spare lanes.
pub const ORIGIN: usize = 12 * GROUP;
/// A row is a cache line short of two pages. So the rows fall in different sets of the cache, and
/// no load seems, by the low bits of its address, to depend on a recent store to a later row.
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

/// A truth value for each cell or face of a pencil. It is a row of 0 and 1, so that lanes can load
/// it.
#[repr(transparent)]
pub struct Flags(Row);

impl Flags {
    #[inline(always)]
    pub fn get<V: Lanes>(&self, at: usize) -> V::Mask {
        self.0.load::<V>(at).is_positive()
    }

    #[inline(always)]
    pub fn set<V: Lanes>(&mut self, at: usize, mask: V::Mask) {
        self.0.store(at, V::select(mask, V::splat(1.0), V::zero()));
    }

    pub fn fill(&mut self, range: Range<usize>, value: bool) {
        self.0[range].fill(value.into());
    }

    /// Whether the flag is set at both faces of the cells at `at`.
    #[inline(always)]
    pub fn at_both_faces<V: Lanes>(&self, at: usize, step: usize) -> V::Mask {
        self.0.load::<V>(at).min(self.0.load(at + step)).is_positive()
    }

    /// Whether the flag is set anywhere in a [`Row::stencil`].
    #[inline(always)]
    pub fn any<V: Lanes, const N: usize>(&self, at: usize, before: usize, step: usize) -> V::Mask {
        fold(self.0.stencil::<V, N>(at, before, step), V::max).is_positive()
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

    /// The span with so many more neighbours at each end.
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

    /// The least span that holds both.
    pub fn hull(self, other: Self) -> Self {
        Self { start: self.start.min(other.start), end: self.end.max(other.end), ..self }
    }

    /// The part that also lies in `other`.
    #[inline(always)]
    pub fn within(self, other: Self) -> Self {
        Self { start: self.start.max(other.start), end: self.end.min(other.end), ..self }
    }

    /// The span, rounded outward to cache lines.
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
