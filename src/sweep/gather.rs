//! The first pass: a pencil's cells, from conserved arrays to primitive rows.

use super::scratch::{Row, Span};
use super::{Layout, Line, Pencil};
use crate::physics::Primitive;
use crate::simd::{Kernel, Lanes, Sink};

impl<const D: usize> Line<'_, D> {
    pub(super) fn gather(&mut self) {
        let (layout, pencil) = (&self.sweep.domain.layout, &self.pencil);
        let span = pencil.inside(self.method.ghosts);
        let (state, cells) = (self.sweep.states.input, &mut self.rows.cells);
        self.method.backend.run(Gather::<D> { layout, state, pencil, span: span.aligned(), cells });
        if let Some(marks) = self.sweep.marks {
            for at in span.range() {
                let cell = pencil.cell(pencil.position(at), at);
                self.rows.marks[at] = marks[layout.offset(cell)].into();
            }
        }
    }

    /// For a pencil across the rows, the cells at any position of the block, put at another.
    pub(super) fn gather_line(&mut self, from: isize, to: isize) {
        let mut pencil = self.pencil;
        pencil.base = pencil.base.wrapping_add_signed((from - to) * pencil.pitch as isize);
        let span = Span { start: pencil.index(to), end: pencil.index(to + 1), ..pencil.span };
        let (layout, state, cells) =
            (&self.sweep.domain.layout, self.sweep.states.input, &mut self.rows.cells);
        self.method.backend.run(Gather::<D> { layout, state, pencil: &pencil, span, cells });
    }
}

/// Stores a state with the velocity along `axis` first.
#[inline(always)]
pub(super) fn store_rotated<V: Lanes, const D: usize>(
    cells: &mut Primitive<Row>,
    at: usize,
    axis: usize,
    state: Primitive<V, D>,
) {
    cells.density.store(at, state.density);
    for k in 0..D {
        cells.velocity[(k + D - axis) % D].store(at, state.velocity[k]);
    }
    cells.pressure.store(at, state.pressure);
    cells.energy_slope.store(at, state.energy_slope);
    cells.energy_offset.store(at, state.energy_offset);
}

struct Gather<'a, const D: usize> {
    layout: &'a Layout,
    state: &'a [f64],
    pencil: &'a Pencil,
    span: Span,
    cells: &'a mut Primitive<Row>,
}

impl<const D: usize> Kernel for Gather<'_, D> {
    type Output = ();
    const BY_LINES: bool = true;

    #[inline(always)]
    fn run<V: Lanes>(self) {
        // Rotating only afterwards gives a cell the same pressure in every direction.
        let arrays = self.layout.window::<_, D>(self.state, self.pencil.lines(self.span), 0);
        let axis = self.pencil.axis;
        for (at, from) in self.pencil.vectors(self.span, V::COUNT) {
            store_rotated(self.cells, at, axis, arrays.load::<V, D>(from).to_primitive());
        }
    }
}
