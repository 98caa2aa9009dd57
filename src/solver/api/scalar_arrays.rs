//! Setting and reading the scalars through strided arrays, on vectors and on the solver's threads.

use crate::error::Result;
use crate::grid::{Block, as_cells};
use crate::solver::Solver;
use crate::solver::setup::Plan;
use crate::solver::state::Slot;
use crate::transfer::{Array, ArrayMut, Element, Formula, Single, Strided, View};

impl Plan<'_> {
    /// A scalar's values in a copy, from the first cell of a box on.
    pub(super) fn scalar_array<'s, T: Element>(
        &self,
        copy: &'s [T],
        index: usize,
        cells: Block,
    ) -> Strided<'s, T> {
        self.padded.array(copy, self.scalar_offset(index, cells.offset))
    }
}

impl Solver<'_> {
    /// As [`Self::set_scalar`], and several times as fast.
    pub fn set_scalar_array(&mut self, index: usize, cells: Block, values: Array) -> Result<()> {
        self.change_from_array(index, cells, Formula::Copy, values)
    }

    /// As [`Self::add_scalar`], and several times as fast.
    pub fn add_scalar_array(
        &mut self,
        index: usize,
        cells: Block,
        factor: f64,
        source: Array,
    ) -> Result<()> {
        self.parts.store.state()?;
        self.change_from_array(index, cells, Formula::Source(factor), source)
    }

    /// As [`Self::get_scalar`], and several times as fast.
    pub fn get_scalar_array(&self, index: usize, cells: Block, values: ArrayMut) -> Result<()> {
        self.read_into_array(Slot::Own, index, cells, values)
    }

    /// As [`Self::get_scalar_rate`], and several times as fast.
    pub fn get_scalar_rate_array(
        &self,
        index: usize,
        cells: Block,
        values: ArrayMut,
    ) -> Result<()> {
        self.parts.store.rate()?;
        self.read_into_array(Slot::First, index, cells, values)
    }

    fn read_into_array(
        &self,
        slot: Slot,
        index: usize,
        cells: Block,
        values: ArrayMut,
    ) -> Result<()> {
        self.plan.check_scalar(index)?;
        self.check_box(cells)?;
        let own = self.plan.scalar_array(self.parts.scalars.copies[slot as usize], index, cells);
        let (from, to) = (View::of_values(&[own], cells)?, View::for_values(values, cells)?);
        self.workers.transfer(
            &self.plan,
            cells,
            &Single { formula: Formula::Copy, from, to },
            None,
        );
        Ok(())
    }

    fn change_from_array(
        &mut self,
        index: usize,
        cells: Block,
        formula: Formula,
        given: Array,
    ) -> Result<()> {
        self.begin_change(index, cells)?;
        let (plan, parts) = (&self.plan, &mut *self.parts);
        let (limits, [own, _, staged]) =
            (parts.scalars.bounds[index].admitted(), &mut parts.scalars.copies);
        let layout = &plan.domain.layout;
        let density = layout.array(parts.store.copy(Slot::Own), layout.offset(cells.offset));
        let from = View::of_values(&[given, plan.scalar_array(own, index, cells), density], cells)?;
        let to = View::for_values(plan.scalar_array(as_cells(staged), index, cells), cells)?;
        if !self.workers.transfer(plan, cells, &Single { formula, from, to }, Some(limits)) {
            self.check_staged(index, cells)?;
        }
        self.adopt_staged(index, cells)
    }

    /// Makes the staged values of a box the solver's own.
    pub(super) fn adopt_staged(&mut self, index: usize, cells: Block) -> Result<()> {
        let (plan, [own, _, staged]) = (&self.plan, &mut self.parts.scalars.copies);
        let from = View::of_values(&[plan.scalar_array(staged, index, cells)], cells)?;
        let to = View::for_values(plan.scalar_array(as_cells(own), index, cells), cells)?;
        self.workers.transfer(plan, cells, &Single { formula: Formula::Copy, from, to }, None);
        self.parts.store.forget_rate();
        Ok(())
    }
}
