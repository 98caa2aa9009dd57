//! The fastest signals in a box of cells.

use core::cell::Cell;
use core::ops::Range;

use super::{Block, Domain, Layout, MARGIN, in_dimensions};
use crate::physics::Signals;
use crate::simd::{Backend, Kernel, Lanes, Source, each};

/// Those of a box whose rows start on cache lines.
pub fn signals(backend: Backend, domain: &Domain, state: &[Cell<f64>], cells: Block) -> Signals {
    in_dimensions!(domain.layout.dimensions, survey(backend, domain, state, cells))
}

fn survey<const D: usize>(
    backend: Backend,
    domain: &Domain,
    state: &[Cell<f64>],
    cells: Block,
) -> Signals {
    let (layout, axis) = (&domain.layout, domain.layout.row_axis);
    let of_row = |row: Block| {
        let along = domain.stretch[axis]
            .map(|stretch| &stretch.inverse_spacing[MARGIN + row.offset[axis]..]);
        let (lines, inverse_spacing) = (layout.lines(row), domain.inverse_spacing_at(row.offset));
        backend.run(Survey::<D> { layout, state, lines, inverse_spacing, along })
    };
    layout.rows(cells).map(of_row).fold(Signals::none(), Signals::max)
}

struct Survey<'a, const D: usize> {
    layout: &'a Layout,
    state: &'a [Cell<f64>],
    lines: Range<usize>,
    inverse_spacing: [f64; 3],
    /// 1/Δx of each cell, if it varies along the row.
    along: Option<&'a [f64]>,
}

impl<const D: usize> Kernel for Survey<'_, D> {
    type Output = Signals;
    const BY_LINES: bool = true;

    #[inline(always)]
    fn run<V: Lanes>(self) -> Signals {
        let vectors = self.lines.len() / V::COUNT;
        let cells = self.layout.window::<_, D>(self.state, self.lines, 0);
        let mut signals = Signals::none();
        for at in (0..vectors).map(|vector| vector * V::COUNT) {
            let inverse_spacing = each!(|axis| match self.along {
                Some(table) if axis == self.layout.row_axis => table.load(at),
                _ => V::splat(self.inverse_spacing[axis]),
            });
            signals = signals.max(cells.load::<V, D>(at).signals_in(inverse_spacing));
        }
        signals.largest()
    }
}
