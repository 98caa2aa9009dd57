//! Sums and extremes over the cells.

use core::array::from_fn;

use crate::error::Result;
use crate::physics::{Flux, Physical, State};
use crate::solver::Solver;
use crate::transfer::{Extremes, Sum, extremes, sums};

impl Solver<'_> {
    /// The mass, momentum and energy in the block. In curved geometry a cell stands for a whole
    /// ring or shell, and the radial momentum is summed as a scalar.
    ///
    /// The sums are compensated, and have the same bits for any instruction set and threads.
    pub fn totals(&self) -> Result<Flux> {
        let (plan, state) = (&self.plan, self.parts.store.state()?);
        let (backend, layout) = (plan.method.backend, &plan.domain.layout);
        let work = |cells| sums(backend, layout, state, cells, |cell| plan.volume(cell));
        let join = |a: [Sum; 5], b: [Sum; 5]| from_fn(|amount| a[amount].join(b[amount]));
        // SAFETY: the work writes nothing.
        let found = unsafe { self.fold_pieces(self.all_cells(), Default::default(), &work, join) };
        let [mass, x, y, z, energy] = found.map(Sum::value);
        Ok(Flux { mass, momentum: [x, y, z], energy })
    }

    /// The least and the greatest value of each field in the block.
    pub fn extrema(&self) -> Result<[State; 2]> {
        let (plan, state) = (&self.plan, self.parts.store.state()?);
        let work = |cells| extremes(plan.method.backend, &plan.domain.layout, state, cells);
        // SAFETY: the work writes nothing.
        let found =
            unsafe { self.fold_pieces(self.all_cells(), Extremes::none(), &work, Extremes::join) };
        Ok([found.least, found.greatest].map(|values| Physical::from(values).into()))
    }
}
