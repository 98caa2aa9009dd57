//! Setting and reading the scalars.

use crate::error::{Result, ensure, error};
use crate::grid::{AXES, Block, Side};
use crate::solver::Solver;
use crate::solver::state::Slot;
use crate::transfer::Formula;

impl Solver<'_> {
    /// The number of passive scalars. Each is an amount Y per unit mass, and starts at 0 or the
    /// bound nearest to that. Setting the flow, or adding to it, keeps Y.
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

    /// Adds a source to a box of cells: ρY += `factor` × `source`. If a result is out of its
    /// bounds, no cell changes.
    pub fn add_scalar(
        &mut self,
        index: usize,
        cells: Block,
        factor: f64,
        mut source: impl FnMut([usize; 3]) -> f64,
    ) -> Result<()> {
        self.parts.store.state()?;
        self.change_scalar(index, cells, |cell, old, density| {
            Formula::Source(factor).value([source(cell), old, density])
        })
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

    /// Sets the value that enters each of the block's cells on a boundary of the grid, x fastest.
    /// The boundary is an inflow, an open one or the host's. Until then the value is the scalar's
    /// default, but on a boundary of the host's the cell's own. A far field keeps the one that the
    /// cell had at the start.
    ///
    /// A block that does not reach the boundary does nothing.
    pub fn set_side_scalar(
        &mut self,
        index: usize,
        axis: usize,
        side: Side,
        mut value: impl FnMut([usize; 3]) -> f64,
    ) -> Result<()> {
        self.plan.check_axis(axis)?;
        ensure!(
            self.plan.grid_boundaries[axis][side as usize].takes_scalars(),
            Argument,
            "the {} boundary of {} is free, a wall or periodic, so it takes no values",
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
            *slot =
                Some(scalars.copies[Slot::Second as usize][self.plan.scalar_offset(index, cell)]);
        }
        self.parts.store.forget_rate();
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
        self.adopt_staged(index, cells)
    }

    /// Writes to a spare copy what `new` makes of each cell, its value and its density.
    fn stage_scalar(
        &mut self,
        index: usize,
        cells: Block,
        mut new: impl FnMut([usize; 3], f64, f64) -> f64,
    ) -> Result<()> {
        self.begin_change(index, cells)?;
        let (plan, parts) = (&self.plan, &mut *self.parts);
        let (density, [own, _, staged]) = (parts.store.copy(Slot::Own), &mut parts.scalars.copies);
        for cell in cells.indices() {
            let at = plan.scalar_offset(index, cell);
            staged[at] = new(cell, own[at], density[plan.domain.layout.offset(cell)]);
        }
        self.check_staged(index, cells)
    }

    pub(super) fn begin_change(&mut self, index: usize, cells: Block) -> Result<()> {
        self.stepper.require_idle()?;
        self.plan.check_scalar(index)?;
        self.check_box(cells)?;
        self.parts.scalars.mark_active(&self.plan, cells);
        Ok(())
    }

    /// Refuses the first staged value that is out of its bounds.
    pub(super) fn check_staged(&self, index: usize, cells: Block) -> Result<()> {
        let (plan, scalars) = (&self.plan, &self.parts.scalars);
        let staged = |cell| scalars.copies[Slot::Second as usize][plan.scalar_offset(index, cell)];
        let is_bad = |&cell: &_| !scalars.bounds[index].admits(staged(cell));
        let Some(cell) = cells.indices().find(is_bad) else { return Ok(()) };
        let (name, value, bounds) = (plan.grid.name(cell), staged(cell), plan.scalars[index]);
        let error = error!(
            State,
            "{name}: scalar {index} is {value:?}, but must be finite and within {bounds:?}"
        );
        Err(error.at(plan.grid.global(cell)))
    }
}
