//! A case together with its solver: what a run advances, and what its outputs read.

use crate::case::Case;
use ldcu::Solver;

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
}
