//! From a host's arrays to conserved ones, with a check of every cell.

use core::cell::Cell;

use super::row::Walk;
use super::{Variables, View};
use crate::error::{Error, Result};
use crate::grid::{Block, Domain};
use crate::physics::{CflRates, Conserved, Physical, State};
use crate::simd::{Backend, Kernel, Lanes};

/// Cells on their way in.
pub struct Import<'a> {
    pub from: View<'a, f64>,
    /// What `from` holds.
    pub variables: Variables,
    /// A factor and the arrays that it multiplies, which are added to conserved variables.
    pub source: Option<(f64, View<'a, f64>)>,
}

/// What an import found.
pub struct Imported {
    /// The CFL rates of the cells, if none is bad.
    pub rates: CflRates,
    /// Whether no cell can be bad. If one may be, [`Import::first_bad`] decides.
    pub is_clear: bool,
}

impl<'a> Import<'a> {
    pub fn new(from: View<'a, f64>, variables: Variables) -> Self {
        Self { from, variables, source: None }
    }

    /// Writes the conserved variables of a box, good or bad.
    pub fn run(
        &self,
        backend: Backend,
        domain: &Domain,
        cells: Block,
        to: &View<Cell<f64>>,
    ) -> Imported {
        let (dimensions, walk) =
            (domain.layout.dimensions, Walk::new(cells, domain.layout.row_axis));
        let mut inverse_spacing = domain.inverse_spacing;
        inverse_spacing[dimensions..].fill(0.0);
        backend.run(Rows { import: self, to, walk, dimensions, inverse_spacing })
    }

    /// The first cell of a box, x fastest, that a grid of so many dimensions cannot hold, and why.
    pub fn first_bad(&self, cells: Block, dimensions: usize) -> Option<([usize; 3], Error)> {
        cells.indices().find_map(|cell| Some((cell, self.checked(cell, dimensions).err()?)))
    }

    fn checked(&self, cell: [usize; 3], dimensions: usize) -> Result<Conserved> {
        let mut values = self.from.row(cell, 0, 1).load::<f64>(0..1);
        if let Some((factor, source)) = &self.source {
            values = source.row(cell, 0, 1).add_to(0..1, *factor, values);
        }
        match self.variables {
            Variables::Primitive => State::from(Physical::from(values)).checked(dimensions),
            Variables::Conserved => Conserved::from(values).checked(dimensions),
        }
    }
}

struct Rows<'a> {
    import: &'a Import<'a>,
    to: &'a View<'a, Cell<f64>>,
    walk: Walk,
    dimensions: usize,
    /// 1/Δx, which is 0 along an axis that the grid lacks.
    inverse_spacing: [f64; 3],
}

impl Kernel for Rows<'_> {
    type Output = Imported;
    const BY_LINES: bool = true;

    #[inline(always)]
    fn run<V: Lanes>(self) -> Imported {
        let Self {
            import,
            to,
            walk: walk @ Walk { axis, length, .. },
            dimensions,
            inverse_spacing,
        } = self;
        let (variables, mut fastest, mut doubts) = (import.variables, CflRates::<V>::none(), 0);
        for first in walk.firsts() {
            let (from, to) = (import.from.row(first, axis, length), to.row(first, axis, length));
            let source = import.source.as_ref().map(
                #[inline(always)]
                |(factor, source)| (*factor, source.row(first, axis, length)),
            );
            walk.vectors::<V>(
                #[inline(always)]
                |cells| {
                    let mut values = from.load::<V>(cells.clone());
                    if let Some((factor, source)) = &source {
                        values = source.add_to(cells.clone(), *factor, values);
                    }
                    if variables == Variables::Primitive {
                        let given = Physical::from(values);
                        doubts |= V::bits(!given.is_in_range());
                        values = given.to_primitive().to_conserved().into();
                    }
                    to.store(cells, values);

                    let cell = Conserved::from(values);
                    let rates = cell.cfl_rates(inverse_spacing);
                    let is_finite = rates.fastest.less(V::splat(f64::INFINITY));
                    doubts |= V::bits(!is_finite | cell.leaves(dimensions));
                    fastest = fastest.max(rates);
                },
            );
        }
        Imported { rates: fastest.largest(), is_clear: doubts == 0 }
    }
}
