//! Asking for cache lines before they are needed. The passes that are heavy in arithmetic do it for
//! those that read the arrays, so that the wait for memory hides behind the arithmetic.

use super::scratch::ORIGIN;
use super::{Line, Pencil};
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
    fn upcoming(&self, state: *const f64) -> Upcoming<D> {
        let Pencil { base, pitch, .. } = self.pencil;
        let first = state.wrapping_add(base).wrapping_sub(ORIGIN / GROUP * pitch);
        Upcoming { first, pitch, field_length: self.sweep.domain.layout.length }
    }

    /// The input of the next pencil.
    pub(super) fn next_input(&self) -> Upcoming<D> {
        self.upcoming(self.sweep.input.as_ptr().wrapping_add(self.pencil.to_next))
    }

    /// This pencil's output.
    pub(super) fn own_output(&self) -> Upcoming<D> {
        self.upcoming(self.sweep.output.as_ptr().cast())
    }

    /// This pencil's part of the state at the start of the step, if it is soon to be read.
    pub(super) fn own_start(&self) -> Option<Upcoming<D>> {
        let is_due =
            self.pencil.axis == D - 1 && self.sweep.start.as_ptr() != self.sweep.input.as_ptr();
        is_due.then(|| self.upcoming(self.sweep.start.as_ptr()))
    }
}
