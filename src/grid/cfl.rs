//! The greatest CFL rates in a box of cells.

use core::cell::Cell;
use core::ops::Range;

use super::{Block, Domain, Layout, MARGIN, in_dimensions};
use crate::physics::CflRates;
use crate::simd::{Backend, Lanes, Source, each, kernel};

/// The greatest rates of a state in a box whose rows start on cache lines.
pub fn cfl_rates(backend: Backend, domain: &Domain, state: &[Cell<f64>], cells: Block) -> CflRates {
    in_dimensions!(domain.layout.dimensions, of_box(backend, domain, state, cells))
}

fn of_box<const D: usize>(
    backend: Backend,
    domain: &Domain,
    state: &[Cell<f64>],
    cells: Block,
) -> CflRates {
    let (layout, axis) = (&domain.layout, domain.layout.row_axis);
    let rates = |row: Block| {
        let along = domain.stretch[axis]
            .map(|stretch| &stretch.inverse_spacing[MARGIN + row.offset[axis]..]);
        let inverse_spacing = domain.inverse_spacing_at(row.offset);
        backend.run(of_row::<D>(layout, state, layout.lines(row), inverse_spacing, along))
    };
    layout.rows(cells).map(rates).fold(CflRates::none(), CflRates::max)
}

kernel!(
    /// `along` is 1/Δx of each cell, if that varies along the row.
    #[by_lines]
    fn of_row<V: Lanes, const D: usize>(
        layout: &Layout,
        state: &[Cell<f64>],
        lines: Range<usize>,
        inverse_spacing: [f64; 3],
        along: Option<&[f64]>,
    ) -> CflRates {
        let vectors = lines.len() / V::COUNT;
        let (cells, mut rates) = (layout.window::<_, D>(state, lines, 0), CflRates::none());
        for at in (0..vectors).map(|vector| vector * V::COUNT) {
            let inverse_spacing = each!(|axis| match along {
                Some(table) if axis == layout.row_axis => table.load(at),
                _ => V::splat(inverse_spacing[axis]),
            });
            rates = rates.max(cells.load::<V, D>(at).cfl_rates_in(inverse_spacing));
        }
        rates.largest()
    }
);
