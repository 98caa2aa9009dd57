//! A case together with its solver: what a run advances, and what its outputs read.

use ldcu::case::{
    Case,
    fields::{Cell, Field},
};
use ldcu::{Block, Solver, State};

/// A case that is known to be sound, ready to take its first step.
pub struct Problem {
    /// The name of the built-in case, or that of the file without its extension.
    pub name: String,
    pub case: Case,
    pub solver: Solver<'static>,
    pub first_step: f64,
    /// The memory that a run needs.
    pub bytes: u64,
    /// What is allowed, but unlikely to be meant.
    pub warnings: Vec<String>,
}

impl Problem {
    pub fn title(&self) -> &str {
        self.case.title.as_ref().unwrap_or(&self.name)
    }

    pub fn fields(&self) -> Vec<Field> {
        self.case.contents.fields(self.solver.dimensions())
    }

    /// Every cell, x fastest.
    pub fn cells(&self) -> ldcu::Result<impl Iterator<Item = Cell<'_>>> {
        let states = self.solver.all_cells().indices().zip(self.solver.states()?);
        Ok(states.map(|(index, state)| self.cell(index, state)))
    }

    /// Visits a box of cells, x fastest.
    pub fn visit(&self, cells: Block, mut visit: impl FnMut(&Cell)) -> ldcu::Result<()> {
        self.solver.get_primitive(cells, |index, state| visit(&self.cell(index, state)))
    }

    fn cell(&self, index: [usize; 3], state: State) -> Cell<'_> {
        Cell { index, state, solver: &self.solver, contents: &self.case.contents }
    }
}
