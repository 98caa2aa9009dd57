//! Setting and reading the scalars.

use crate::error::{Result, ensure, error};
use crate::solver::Solver;
use crate::solver::setup::{AXES, Boundary, Plan};
use crate::solver::state::Slot;
use crate::sweep::{Block, Side};
use crate::transfer::Sum;

impl Plan<'_> {
    pub fn check_scalar(&self, index: usize) -> Result<()> {
        let count = self.scalars.len();
        ensure!(
            index < count,
            Argument,
            "there is no scalar {index}: the solver has {count}, counted from 0"
        );
        Ok(())
    }

    /// Where a scalar's value in a cell lies.
    pub fn scalar_offset(&self, index: usize, cell: [usize; 3]) -> usize {
        index * self.padded.length + self.padded.inner_offset(cell)
    }
}

impl Solver<'_> {
    /// The number of passive scalars. Each is an amount Y per unit mass, and starts at 0 or the bound
    /// nearest to that. Setting the flow, or adding to it, keeps Y.
    pub fn scalar_count(&self) -> usize {
        self.plan.scalars.len()
    }

    /// Sets a scalar in a box of cells, x fastest. If a value is out of its bounds, none is set.
    pub fn set_scalar(
        &mut self,
        index: usize,
        cells: Block,
        mut value: impl FnMut([usize; 3]) -> f64,
    ) -> Result<()> {
        self.change_scalar(index, cells, |cell, _, _| value(cell))
    }

    /// Adds a source to a box of cells: ρY += `factor` × `source`. If a result is out of its bounds,
    /// no cell changes.
    pub fn add_scalar(
        &mut self,
        index: usize,
        cells: Block,
        factor: f64,
        mut source: impl FnMut([usize; 3]) -> f64,
    ) -> Result<()> {
        self.parts.store.state()?;
        self.change_scalar(index, cells, |cell, old, density| old + factor * source(cell) / density)
    }

    /// Visits a scalar in a box of cells, x fastest.
    pub fn get_scalar(
        &self,
        index: usize,
        cells: Block,
        visit: impl FnMut([usize; 3], f64),
    ) -> Result<()> {
        self.read_scalar(Slot::Own, index, cells, visit)
    }

    /// Visits d(ρY)/dt, as [`Self::get_rate`] does dU/dt.
    pub fn get_scalar_rate(
        &self,
        index: usize,
        cells: Block,
        visit: impl FnMut([usize; 3], f64),
    ) -> Result<()> {
        self.parts.store.rate()?;
        self.read_scalar(Slot::First, index, cells, visit)
    }

    /// The sum of ρY times the volume over the block, as in [`Self::totals`].
    pub fn scalar_total(&self, index: usize) -> Result<f64> {
        let (density, layout, mut sum) =
            (self.parts.store.state()?, &self.plan.domain.layout, Sum::default());
        let add = |cell, value| {
            sum = sum.plus(density[layout.offset(cell)] * value * self.plan.volume(cell))
        };
        self.get_scalar(index, self.all_cells(), add)?;
        Ok(sum.value())
    }

    /// Sets the value that enters each of the block's cells on a side of the grid, x fastest. The side
    /// is an inflow, an open one or the host's. Until then it is the scalar's default, but on a side
    /// of the host's the cell's own value. A far cell keeps the one that it had at the start.
    ///
    /// A block that does not reach the side does nothing.
    pub fn set_side_scalar(
        &mut self,
        index: usize,
        axis: usize,
        side: Side,
        mut value: impl FnMut([usize; 3]) -> f64,
    ) -> Result<()> {
        self.plan.check_axis(axis)?;
        ensure!(
            !matches!(
                self.plan.boundary[axis][side as usize],
                Boundary::Free | Boundary::Wall | Boundary::Periodic
            ),
            Argument,
            "the {} side of {} is free, a wall or periodic, so it takes no values",
            side.name(),
            AXES[axis]
        );
        let cells = if self.plan.grid.reaches(axis, side) {
            self.all_cells().layer(axis, side, 1)
        } else {
            Block::EMPTY
        };
        self.stage_scalar(index, cells, |cell, _, _| value(cell))?;
        let scalars = &mut self.parts.scalars;
        let given = &mut scalars.given[axis][side as usize][index * cells.len()..];
        for (cell, slot) in cells.indices().zip(given) {
            *slot = scalars.copies[Slot::Second as usize][self.plan.scalar_offset(index, cell)];
        }
        Ok(())
    }

    fn read_scalar(
        &self,
        slot: Slot,
        index: usize,
        cells: Block,
        mut visit: impl FnMut([usize; 3], f64),
    ) -> Result<()> {
        self.plan.check_scalar(index)?;
        self.check_box(cells)?;
        let values = &*self.parts.scalars.copies[slot as usize];
        cells.indices().for_each(|cell| visit(cell, values[self.plan.scalar_offset(index, cell)]));
        Ok(())
    }

    fn change_scalar(
        &mut self,
        index: usize,
        cells: Block,
        new: impl FnMut([usize; 3], f64, f64) -> f64,
    ) -> Result<()> {
        self.stage_scalar(index, cells, new)?;
        let (layout, [own, _, staged]) = (&self.plan.domain.layout, &mut self.parts.scalars.copies);
        for row in layout.rows(cells).filter(|row| !row.is_empty()) {
            let first = self.plan.scalar_offset(index, row.offset);
            own[first..][..row.len()].copy_from_slice(&staged[first..][..row.len()]);
        }
        self.parts.store.forget_rate();
        Ok(())
    }

    /// Writes to a spare copy what `new` makes of each cell, its value and its density.
    fn stage_scalar(
        &mut self,
        index: usize,
        cells: Block,
        mut new: impl FnMut([usize; 3], f64, f64) -> f64,
    ) -> Result<()> {
        self.stepper.require_idle()?;
        self.plan.check_scalar(index)?;
        self.check_box(cells)?;
        self.parts.scalars.stir(&self.plan, cells);
        let (plan, density) = (&self.plan, self.parts.store.copy(Slot::Own));
        let (admitted, [own, _, staged]) =
            (self.parts.scalars.bounds[index], &mut self.parts.scalars.copies);
        for cell in cells.indices() {
            let at = plan.scalar_offset(index, cell);
            staged[at] = new(cell, own[at], density[plan.domain.layout.offset(cell)]);
            if !admitted.admits(staged[at]) {
                let (name, value, bounds) = (plan.grid.name(cell), staged[at], plan.scalars[index]);
                let error = error!(
                    State,
                    "{name}: scalar {index} is {value:?}, but must be finite and within {bounds:?}"
                );
                return Err(error.at(plan.grid.global(cell)));
            }
        }
        Ok(())
    }
}
