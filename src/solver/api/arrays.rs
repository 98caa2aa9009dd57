//! Setting, changing and reading the state through a host's strided arrays, on the solver's
//! vectors and threads.

use crate::error::{Result, ensure};
use crate::grid::Block;
use crate::physics::{Conserved, Physical};
use crate::solver::Solver;
use crate::solver::state::Given;
use crate::transfer::{Array, ArrayMut, Export, FIELDS, Variables, View};

impl Solver<'_> {
    /// As [`Self::set_primitive`], from arrays that start at the first cell of the box. Only the
    /// velocities along axes that the grid lacks may be absent. See [`Strided`](crate::Strided).
    pub fn set_primitive_arrays(&mut self, cells: Block, arrays: Physical<Array>) -> Result<()> {
        self.set_arrays(cells, arrays.into(), Variables::Primitive)
    }

    /// As [`Self::set_primitive_arrays`], but the values are stored bit for bit.
    pub fn set_conserved_arrays(&mut self, cells: Block, arrays: Conserved<Array>) -> Result<()> {
        self.set_arrays(cells, arrays.into(), Variables::Conserved)
    }

    /// Adds a source to a box of cells: U += `factor` × `arrays`, with the product rounded before
    /// the sum. A field whose array is absent keeps its bits. If a cell would not be admissible,
    /// the error names the first and none is changed.
    pub fn add_conserved(
        &mut self,
        cells: Block,
        factor: f64,
        arrays: Conserved<Array>,
    ) -> Result<()> {
        self.stepper.require_idle()?;
        self.check_box(cells)?;
        ensure!(factor.is_finite(), Argument, "factor is {factor:?}, but must be finite");
        let source = View::partial(arrays.into(), cells, Variables::Conserved)?;
        self.parts.store.import(&self.plan, &mut self.workers, cells, Given::Source(factor, source))
    }

    /// As [`Self::get_primitive`], into arrays that start at the first cell of the box. Absent ones
    /// are skipped. Where arrays overlap, it is not specified which value stays.
    pub fn get_primitive_arrays(&self, cells: Block, arrays: Physical<ArrayMut>) -> Result<()> {
        self.get_arrays(self.parts.store.state()?, cells, arrays.into(), Variables::Primitive)
    }

    /// As [`Self::get_primitive_arrays`], with the values as they are stored.
    pub fn get_conserved_arrays(&self, cells: Block, arrays: Conserved<ArrayMut>) -> Result<()> {
        self.get_arrays(self.parts.store.state()?, cells, arrays.into(), Variables::Conserved)
    }

    /// As [`Self::get_conserved_arrays`], for the dU/dt of [`Self::get_rate`].
    pub fn get_rate_arrays(&self, cells: Block, arrays: Conserved<ArrayMut>) -> Result<()> {
        self.get_arrays(self.parts.store.rate()?, cells, arrays.into(), Variables::Conserved)
    }

    fn set_arrays(
        &mut self,
        cells: Block,
        arrays: [Array; FIELDS],
        variables: Variables,
    ) -> Result<()> {
        self.stepper.require_idle()?;
        self.check_box(cells)?;
        let from = View::complete(arrays, cells, variables, self.dimensions())?;
        self.parts.store.import(&self.plan, &mut self.workers, cells, Given::State(from, variables))
    }

    fn get_arrays(
        &self,
        state: &[f64],
        cells: Block,
        arrays: [ArrayMut; FIELDS],
        variables: Variables,
    ) -> Result<()> {
        self.check_box(cells)?;
        let from = View::of_state(&self.plan.domain.layout, state);
        self.workers.export(
            &self.plan,
            cells,
            &Export { from, to: View::output(arrays, cells, variables)?, variables },
        );
        Ok(())
    }
}
