//! `summary.json`: how a run ended, what it cost, and what it conserved.

use super::checkpoint::Header;
use super::totals::Totals;
use super::warnings::Entry;
use crate::failure::Result;
use crate::output::folder::{Folder, SUMMARY};
use crate::problem::Problem;
use serde_json::json;
use std::io::Write;

/// Keys may be added within a version, but none changes its meaning.
const VERSION: u32 = 1;

pub struct Summary<'a> {
    pub problem: &'a Problem,
    pub header: &'a Header,
    /// The times of the frames so far.
    pub frames: &'a [f64],
    pub initial_totals: &'a Totals,
    /// "done", "interrupted" or "failed".
    pub status: &'a str,
    pub error: Option<&'a str>,
}

impl Summary<'_> {
    pub fn write(&self, folder: &Folder) -> Result<()> {
        let Problem { name, case, solver, warnings, .. } = self.problem;
        let config = case.config();
        let dimensions = config.dimensions;
        let (seconds, repairs) = (self.header.solver_seconds, solver.repairs());
        let nanoseconds_per_cell = |count: u64| match count {
            0 => 0.0,
            _ => 1e9 * seconds / (solver.all_cells().len() as f64 * count as f64),
        };
        let warnings = warnings.iter().map(|message| Entry::of_case(message));
        let warnings: Vec<_> = warnings.chain(self.header.warnings.iter().cloned()).collect();
        let summary = json!({
            "version": VERSION,
            "ldcu": ldcu::VERSION,
            "case": name,
            "title": case.title,
            "status": self.status,
            "error": self.error,
            "warnings": warnings,
            "time": solver.time(),
            "steps": solver.steps(),
            "frames": self.frames,
            "changes": self.header.changes,
            "cells": config.cells[..dimensions],
            "bounds": config.bounds[..dimensions],
            "geometry": config.geometry.name(),
            "scheme": config.scheme.name(),
            "isa": solver.isa().name(),
            "threads": solver.threads(),
            "arena_bytes": solver.arena_bytes(),
            "solver_seconds": seconds,
            "ns_per_cell_stage": nanoseconds_per_cell(self.header.stages),
            "ns_per_cell_step": nanoseconds_per_cell(solver.steps()),
            "repairs": {
                "second_order": repairs.second_order,
                "cell_value": repairs.cell_value,
                "first_order": repairs.first_order,
                "retries": repairs.retries,
                "divided": repairs.divided,
            },
            "totals": { "start": self.initial_totals, "end": Totals::of(self.problem)? },
        });
        folder.write(SUMMARY, |out| writeln!(out, "{summary:#}"))
    }
}
