//! Watching a run for the known weaknesses of the method. Each is reported once.

use ldcu::{Solver, Warning};
use serde::{Deserialize, Serialize};

/// The state is inspected at each frame, and after every so many steps.
pub const STEPS_APART: u64 = 64;

/// A warning, as the summary and the checkpoint hold it.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Entry {
    kind: String,
    time: f64,
    step: u64,
    cell: Option<Vec<usize>>,
    position: Option<Vec<f64>>,
    key: Option<String>,
    pub message: String,
}

impl Entry {
    /// A warning about the case file itself, whose message has the line and the key.
    pub fn of_case(message: &str) -> Self {
        let (kind, message) = ("case".into(), message.into());
        Self { kind, time: 0.0, step: 0, cell: None, position: None, key: None, message }
    }

    fn new(warning: Warning, solver: &Solver) -> Self {
        Self {
            kind: warning.kind().name().into(),
            time: warning.time(),
            step: solver.steps(),
            cell: Some(warning.cell()[..solver.dimensions()].into()),
            position: Some(warning.position()[..solver.dimensions()].into()),
            key: Some(warning.key().into()),
            message: warning.message().into(),
        }
    }
}

/// The warnings of the solver's state whose kinds are not yet `known`.
pub fn news(solver: &Solver, known: &[Entry]) -> ldcu::Result<Vec<Entry>> {
    let is_new = |warning: &Warning| known.iter().all(|entry| entry.kind != warning.kind().name());
    Ok(solver.warnings()?.filter(is_new).map(|warning| Entry::new(warning, solver)).collect())
}
