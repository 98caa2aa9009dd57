//! Sums and extremes over the cells, and warnings.

use core::array::from_fn;

use crate::error::Result;
use crate::grid::Block;
use crate::physics::{Flux, Physical, State};
use crate::solver::state::Slot;
use crate::solver::step::Integrator;
use crate::solver::warnings::Inspection;
use crate::solver::{Solver, Warning, WarningKind};
use crate::transfer::{Extremes, Sum, extremes, sums};

impl Solver<'_> {
    /// The mass, momentum and energy in the block. In curved geometry a cell stands for a whole
    /// ring or shell, and the radial momentum is summed as a scalar.
    ///
    /// The sums are compensated, and have the same bits for any instruction set and threads.
    pub fn totals(&self) -> Result<Flux> {
        let [mass, x, y, z, energy] = self.sums(|_| None)?;
        Ok(Flux { mass, momentum: [x, y, z], energy })
    }

    /// The sum of ρY times the volume over the block, as in [`Self::totals`].
    pub fn scalar_total(&self, index: usize) -> Result<f64> {
        self.plan.check_scalar(index)?;
        let values = self.parts.scalars.values();
        let fractions =
            |row: Block| Some(&values[self.plan.scalar_offset(index, row.offset)..][..row.len()]);
        Ok(self.sums(fractions)?[0])
    }

    fn sums<'s>(&self, fractions: impl Fn(Block) -> Option<&'s [f64]> + Sync) -> Result<[f64; 5]> {
        let (plan, state) = (&self.plan, self.parts.store.state()?);
        let (backend, layout) = (plan.backend, &plan.domain.layout);
        let work =
            |cells| sums(backend, layout, state, cells, |cell| plan.volume(cell), &fractions);
        let join = |a: [Sum; 5], b: [Sum; 5]| from_fn(|amount| a[amount].join(b[amount]));
        let found =
            self.workers.fold_pieces(&self.plan, self.all_cells(), Default::default(), &work, join);
        Ok(found.map(Sum::value))
    }

    /// The known weaknesses of the method that the block's present state shows, at most one of each
    /// kind. Looking costs up to a few steps, so ask now and then.
    pub fn warnings(&self) -> Result<impl Iterator<Item = Warning>> {
        let inspection = Inspection {
            plan: &self.plan,
            parts: &self.parts,
            state: self.parts.store.state()?,
            extrema: self.extrema()?,
            time: self.time(),
            dt: Integrator::stable_dt(&self.plan, self.parts.cfl_rates(&self.plan, Slot::Own)),
        };
        Ok(WarningKind::KNOWN.iter().filter_map(move |&kind| inspection.find(kind)))
    }

    /// The least and the greatest value of each field in the block.
    pub fn extrema(&self) -> Result<[State; 2]> {
        let (plan, state) = (&self.plan, self.parts.store.state()?);
        let work = |cells| extremes(plan.backend, &plan.domain.layout, state, cells);
        let found = self.workers.fold_pieces(
            &self.plan,
            self.all_cells(),
            Extremes::none(),
            &work,
            Extremes::join,
        );
        Ok([found.least, found.greatest].map(|values| Physical::from(values).into()))
    }
}
