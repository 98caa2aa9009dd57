//! Asking for cache lines before they are needed. The passes that are heavy in arithmetic do it for
//! those that read the arrays, so that the wait for memory hides behind the arithmetic.

use super::scratch::ORIGIN;
use super::{Line, Pencil, Update};
use crate::simd::{GROUP, prefetch};

/// The cache lines of a pencil in a state. They may lie outside it, since none is read.
#[derive(Clone, Copy)]
pub struct Upcoming<const D: usize> {
    /// The line that stands for the start of the scratch rows, in the first field.
    first: *const f64,
    pitch: usize,
    field_length: usize,
}

impl<const D: usize> Upcoming<D> {
    /// Asks for the lines of the cells at `at` in the scratch rows, if lines start there.
    #[inline(always)]
    pub fn fetch(&self, at: usize) {
        if at.is_multiple_of(GROUP) {
            let line = self.first.wrapping_add(at / GROUP * self.pitch);
            for field in 0..D + 4 {
                prefetch(line.wrapping_add(field * self.field_length));
            }
        }
    }
}

impl<const D: usize> Line<'_, D> {
    fn upcoming(&self, state: *const f64, &Pencil { base, pitch, .. }: &Pencil) -> Upcoming<D> {
        let first = state.wrapping_add(base).wrapping_sub(ORIGIN / GROUP * pitch);
        Upcoming { first, pitch, field_length: self.sweep.domain.layout.length }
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
