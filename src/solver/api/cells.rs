//! Setting and reading the state cell by cell, on the caller's thread.

use crate::error::{Result, ensure};
use crate::grid::Block;
use crate::physics::{Conserved, State};
use crate::solver::Solver;

impl Solver<'_> {
    /// Sets every cell to the state at its centre.
    pub fn set_state(&mut self, mut state: impl FnMut([f64; 3]) -> State) -> Result<()> {
        let grid = self.plan.grid;
        self.set_primitive(self.all_cells(), |cell| state(grid.position(cell)))
    }

    /// Sets a box of cells, x fastest. If one is not admissible, none is set. The first call must
    /// set all cells.
    pub fn set_primitive(
        &mut self,
        cells: Block,
        mut state: impl FnMut([usize; 3]) -> State,
    ) -> Result<()> {
        let dimensions = self.dimensions();
        self.set(cells, |cell| state(cell).checked(dimensions))
    }

    /// As [`Self::set_primitive`], but the values are stored bit for bit.
    pub fn set_conserved(
        &mut self,
        cells: Block,
        mut state: impl FnMut([usize; 3]) -> Conserved,
    ) -> Result<()> {
        let dimensions = self.dimensions();
        self.set(cells, |cell| state(cell).checked(dimensions))
    }

    /// Visits a box of cells, x fastest.
    pub fn get_primitive(
        &self,
        cells: Block,
        mut visit: impl FnMut([usize; 3], State),
    ) -> Result<()> {
        self.get_conserved(cells, |cell, state| visit(cell, state.to_state()))
    }

    /// As [`Self::get_primitive`], with the values as they are stored.
    pub fn get_conserved(
        &self,
        cells: Block,
        visit: impl FnMut([usize; 3], Conserved),
    ) -> Result<()> {
        self.get(self.parts.store.state()?, cells, visit)
    }

    /// Visits dU/dt in a box of cells, after [`Self::compute_rate`] on the present state.
    pub fn get_rate(&self, cells: Block, visit: impl FnMut([usize; 3], Conserved)) -> Result<()> {
        self.get(self.parts.store.rate()?, cells, visit)
    }

    /// The state of every cell, x fastest.
    pub fn states(&self) -> Result<impl Iterator<Item = State> + '_> {
        let (layout, state) = (&self.plan.domain.layout, self.parts.store.state()?);
        Ok(self.all_cells().indices().map(move |cell| layout.read(state, cell).to_state()))
    }

    /// The state in place: an array for each field, indexed by [`Self::strides`]. The momenta of
    /// axes that the grid lacks are empty. The arrays move with every step.
    pub fn arrays(&self) -> Result<Conserved<&[f64]>> {
        Ok(self.plan.domain.layout.arrays(self.parts.store.state()?))
    }

    /// How far apart neighbours along x, y and z lie in [`Self::arrays`]. One of them is 1, which
    /// on a grid that is short along x may be another than the first.
    pub fn strides(&self) -> [usize; 3] {
        self.plan.domain.layout.strides
    }

    pub(crate) fn check_box(&self, cells: Block) -> Result<()> {
        ensure!(
            self.all_cells().contains(cells),
            Argument,
            "the box has {:?} cells from {:?} on, but must be a part of the block's {:?}",
            cells.cells,
            cells.offset,
            self.all_cells().cells
        );
        Ok(())
    }

    fn get(
        &self,
        state: &[f64],
        cells: Block,
        mut visit: impl FnMut([usize; 3], Conserved),
    ) -> Result<()> {
        self.check_box(cells)?;
        cells.indices().for_each(|cell| visit(cell, self.plan.domain.layout.read(state, cell)));
        Ok(())
    }

    fn set(
        &mut self,
        cells: Block,
        checked: impl FnMut([usize; 3]) -> Result<Conserved>,
    ) -> Result<()> {
        self.stepper.require_idle()?;
        self.check_box(cells)?;
        self.parts.store.set(&self.plan, &mut self.workers, cells, checked)
    }
}
