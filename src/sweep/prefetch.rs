//! Software prefetching. The stages that are heavy in arithmetic fetch cache lines for those that
//! read the arrays, so that the wait for memory hides behind the arithmetic.

use super::context::Context;
use super::record::Track;
use crate::grid::{ORIGIN, Pencil};
use crate::simd::{GROUP, prefetch};

/// The cache lines of a pencil in some arrays. They may lie outside those, since none is read.
#[derive(Clone, Copy)]
struct Lines {
    /// The line that stands for the start of the scratch rows, in the first array.
    first: *const f64,
    pitch: usize,
    /// The distance from one array to the next, wrapping round if need be.
    distance: usize,
}

impl Lines {
    /// `base` is the line of the pencil's first cell.
    fn new(base: *const f64, pitch: usize, distance: usize) -> Self {
        Self { first: base.wrapping_sub(ORIGIN / GROUP * pitch), pitch, distance }
    }

    /// Prefetches the lines of the cells at `at` in the scratch rows, if lines start there.
    #[inline(always)]
    fn fetch(&self, at: usize, arrays: usize) {
        if at.is_multiple_of(GROUP) {
            let line = self.first.wrapping_add(at / GROUP * self.pitch);
            for array in 0..arrays {
                prefetch(line.wrapping_add(array * self.distance));
            }
        }
    }
}

/// The lines of a pencil in the arrays of a state.
#[derive(Clone, Copy)]
pub struct Prefetch<const D: usize>(Lines);

impl<const D: usize> Prefetch<D> {
    #[inline(always)]
    pub fn fetch(&self, at: usize) {
        self.0.fetch(at, D + 4);
    }
}

/// The lines of a pencil in the arrays of the mass fluxes and their skews.
#[derive(Clone, Copy)]
pub struct RecordPrefetch(Lines);

impl RecordPrefetch {
    #[inline(always)]
    pub fn fetch(&self, at: usize) {
        self.0.fetch(at, 2);
    }
}

impl Context<'_> {
    fn prefetch<const D: usize>(&self, state: *const f64, pencil: &Pencil) -> Prefetch<D> {
        let length = self.sweep.domain.layout.length;
        Prefetch(Lines::new(state.wrapping_add(pencil.base), pencil.pitch, length))
    }

    /// The lines to which this pencil's mass fluxes go, if they are kept.
    pub fn prefetch_record(&self) -> Option<RecordPrefetch> {
        let (record, axis) = (self.record.mass.as_ref()?, self.pencil.axis);
        let mass = record.values[axis].as_ptr().cast::<f64>();
        let skews = record.skews.map_or(mass, |skews| skews[axis].as_ptr().cast());
        let distance = skews.addr().wrapping_sub(mass.addr()) / size_of::<f64>();
        let Track { first, pitch } = record.track(self.pencil);
        Some(RecordPrefetch(Lines::new(mass.wrapping_add(first), pitch, distance)))
    }

    /// The lines of the next pencil's input. Those of its outer ghost cells, which no long loop
    /// passes, are fetched at once.
    pub fn prefetch_next_input<const D: usize>(&self) -> Prefetch<D> {
        let next = self.prefetch(self.sweep.states.input.as_ptr(), self.next);
        let (span, ghosts) = (self.pencil.span, self.method.ghosts);
        let (all, passed) = (span.grow(ghosts, ghosts).aligned(), span.grow(1, 1));
        for lines in [all.start..passed.start, passed.end.next_multiple_of(GROUP)..all.end] {
            lines.step_by(GROUP).for_each(|at| next.fetch(at));
        }
        next
    }

    /// The lines for the fans and for the fluxes to fetch: this pencil's output, and its part of
    /// the state at the start of the step if that is soon to be read. The fluxes take longer, so
    /// they hide more.
    pub fn prefetch_own<const D: usize>(&self) -> (Option<Prefetch<D>>, Prefetch<D>) {
        let (states, pencil) = (self.sweep.states, self.pencil);
        let output = self.prefetch(states.output.as_ptr().cast(), pencil);
        if pencil.axis == D - 1 && self.sweep.update.stage().weight < 1.0 {
            return (Some(output), self.prefetch(states.start.as_ptr(), pencil));
        }
        (None, output)
    }
}
