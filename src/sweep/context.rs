//! What a stage may know besides its rows. None of it is scratch.

use core::cell::Cell;

use super::{FluxRecord, Method};
use crate::boundary::PencilEnds;
use crate::grid::{Pencil, Span};
use crate::physics::Conserved;
use crate::simd::{Backend, GROUP};
use crate::terms::{Head, Radial, Sweep, Terms};

/// The inputs and outputs of a sweep, which all its tiles share.
pub struct BlockSweep<'a> {
    pub sweep: Sweep<'a>,
    pub method: &'a Method,
    pub terms: &'a Terms,
    /// In a round of the fallback, the mark of each cell, which is above 0 for a troubled one.
    pub marks: Option<&'a [u8]>,
    pub record: FluxRecord<'a>,
    /// Whether the output is the state at the end of the step.
    pub ends_step: bool,
}

/// A sweep, as one pencil sees it.
pub struct Context<'a> {
    pub backend: Backend,
    pub sweep: &'a Sweep<'a>,
    pub method: &'a Method,
    pub terms: &'a Terms,
    pub marks: Option<&'a [u8]>,
    pub record: &'a FluxRecord<'a>,
    pub ends_step: bool,
    pub pencil: &'a Pencil,
    /// The pencil that follows, or this one if it is the last.
    pub next: &'a Pencil,
    /// The hydrostatic heads of the cells, if the reconstruction is to be well-balanced.
    pub head: Option<Head<'a>>,
    /// The geometric terms, if the pencil runs along a radius.
    pub radial: Option<Radial<'a>>,
}

impl<'a> Context<'a> {
    pub fn new(shared: &'a BlockSweep<'a>, pencil: &'a Pencil, next: &'a Pencil) -> Self {
        let BlockSweep { ref sweep, method, terms, marks, ref record, ends_step } = *shared;
        let (backend, domain) = (sweep.backend, sweep.domain);
        let head = terms.gravity.as_ref().and_then(|gravity| gravity.along(domain, pencil));
        let radial = Radial::new(backend, domain, pencil);
        Self { backend, sweep, method, terms, marks, record, ends_step, pencil, next, head, radial }
    }

    pub fn ends(&self) -> PencilEnds<'a> {
        let Sweep { boundaries, domain, .. } = self.sweep;
        PencilEnds { data: boundaries, layout: &domain.layout, pencil: self.pencil }
    }

    /// The cache lines of an aligned span in a copy of the state, with the momentum along
    /// `first_axis` first. [`Pencil::vectors`] indexes them.
    #[inline(always)]
    pub fn window<T, const D: usize>(
        &self,
        state: &'a [T],
        cells: Span,
        first_axis: usize,
    ) -> Conserved<&'a [T], D> {
        self.sweep.domain.layout.window(state, self.pencil.lines(cells), first_axis)
    }

    /// Repeats the last cell of each of the pencil's rows of the output in the rest of its cache
    /// line.
    pub fn fill_spare(&self) {
        let layout = &self.sweep.domain.layout;
        if layout.cells[layout.row_axis].is_multiple_of(GROUP) {
            return;
        }
        let cells = self.pencil.cells(self.pencil.span);
        if !cells.cells[layout.row_axis].is_multiple_of(GROUP) {
            layout.rows(cells).for_each(|row| layout.fill_spare(self.sweep.states.output, row));
        }
    }

    /// The [`Self::window`] of the output.
    #[inline(always)]
    pub fn output<const D: usize>(
        &self,
        cells: Span,
        first_axis: usize,
    ) -> Conserved<&'a [Cell<f64>], D> {
        self.window(self.sweep.states.output, cells, first_axis)
    }
}
