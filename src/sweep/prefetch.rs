//! Asking for cache lines before they are needed. The passes that are heavy in arithmetic do it for
//! those that read the arrays, so that the wait for memory hides behind the arithmetic.

use core::cell::Cell;

use super::record::Track;
use super::scratch::ORIGIN;
use super::{Line, Pencil, Update};
use crate::simd::{GROUP, prefetch};

/// The cache lines of a pencil in some arrays. They may lie outside those, since none is read.
#[derive(Clone, Copy)]
struct Lines {
    /// The line that stands for the start of the scratch rows, in the first array.
    first: *const f64,
    pitch: usize,
    /// From one array to the next, wrapping round if need be.
    distance: usize,
}

impl Lines {
    /// From the line of the pencil's first cell.
    fn new(base: *const f64, pitch: usize, distance: usize) -> Self {
        Self { first: base.wrapping_sub(ORIGIN / GROUP * pitch), pitch, distance }
    }

    /// Asks for the lines of the cells at `at` in the scratch rows, if lines start there.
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

/// Those of a state.
#[derive(Clone, Copy)]
pub struct Upcoming<const D: usize>(Lines);

impl<const D: usize> Upcoming<D> {
    #[inline(always)]
    pub fn fetch(&self, at: usize) {
        self.0.fetch(at, D + 4);
    }
}

/// Those of the mass fluxes and their skews.
#[derive(Clone, Copy)]
pub struct UpcomingRecord(Lines);

impl UpcomingRecord {
    #[inline(always)]
    pub fn fetch(&self, at: usize) {
        self.0.fetch(at, 2);
    }
}

impl<const D: usize> Line<'_, D> {
    fn upcoming(&self, state: *const f64, &Pencil { base, pitch, .. }: &Pencil) -> Upcoming<D> {
        Upcoming(Lines::new(state.wrapping_add(base), pitch, self.sweep.domain.layout.length))
    }

    /// Where this pencil's mass fluxes go, if they are kept.
    pub(super) fn own_record(&self) -> Option<UpcomingRecord> {
        let (page, axis) = (&self.sweep.page, self.pencil.axis);
        let mass = page.mass[axis].first()?.as_ptr();
        let skews = page.skews[axis].first().map_or(mass, Cell::as_ptr);
        let distance = skews.addr().wrapping_sub(mass.addr()) / size_of::<f64>();
        let Track { first, pitch } = page.track(&self.pencil);
        Some(UpcomingRecord(Lines::new(mass.wrapping_add(first), pitch, distance)))
    }

    /// The input of the next pencil. Its outer ghost cells, which no long loop passes, are asked
    /// for at once.
    pub(super) fn next_input(&self) -> Upcoming<D> {
        let next = self.upcoming(self.sweep.states.input.as_ptr(), self.next);
        let (span, ghosts) = (self.pencil.span, self.method.ghosts);
        let (all, passed) = (span.grow(ghosts, ghosts).aligned(), span.grow(1, 1));
        for lines in [all.start..passed.start, passed.end.next_multiple_of(GROUP)..all.end] {
            lines.step_by(GROUP).for_each(|at| next.fetch(at));
        }
        next
    }

    /// What the fans and the fluxes ask for: this pencil's output, and its part of the state at the
    /// start of the step if that is soon to be read. The fluxes take longer, so they hide more.
    pub(super) fn own_arrays(&self) -> (Option<Upcoming<D>>, Upcoming<D>) {
        let (sweep, pencil) = (self.sweep, &self.pencil);
        let output = self.upcoming(sweep.states.output.as_ptr().cast(), pencil);
        if pencil.axis == D - 1 && matches!(sweep.update, Update::Stage(stage) if stage.blend < 1.0)
        {
            return (Some(output), self.upcoming(sweep.states.start.as_ptr(), pencil));
        }
        (None, output)
    }
}
