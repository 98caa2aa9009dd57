//! `summary.json`: how a run ended, what it cost, and what it conserved.

use super::Run;
use crate::failure::Result;
use crate::output::folder::SUMMARY;
use crate::problem::Problem;
use ldcu::Flux;
use serde_json::json;
use std::io::Write;

/// Keys may be added within a version, but none changes its meaning.
const VERSION: u32 = 1;
const STAGES_PER_STEP: f64 = 3.0;

/// `status` is "done", "interrupted" or "failed".
pub fn write(run: &Run, status: &str, error: Option<&str>) -> Result<()> {
    let Problem { name, case, solver, .. } = &run.problem;
    let config = case.config();
    let dimensions = config.dimensions;
    let totals = |totals: Flux| json!({ "mass": totals.mass, "momentum": totals.momentum[..dimensions], "energy": totals.energy });
    let (seconds, repairs) = (run.header.solver_seconds, solver.repairs());
    let cell_stages = solver.all_cells().len() as f64 * solver.steps() as f64 * STAGES_PER_STEP;
    let summary = json!({
        "version": VERSION,
        "ldcu": ldcu::VERSION,
        "case": name,
        "title": case.title,
        "status": status,
        "error": error,
        "time": solver.time(),
        "steps": solver.steps(),
        "frames": run.frames_so_far(),
        "cells": config.cells[..dimensions],
        "bounds": config.bounds[..dimensions],
        "geometry": config.geometry.name(),
        "scheme": config.scheme.name(),
        "isa": solver.isa().name(),
        "threads": solver.threads(),
        "arena_bytes": solver.arena_bytes(),
        "solver_seconds": seconds,
        "ns_per_cell_stage": if cell_stages > 0.0 { 1e9 * seconds / cell_stages } else { 0.0 },
        "repairs": {
            "second_order": repairs.second_order,
            "cell_value": repairs.cell_value,
            "first_order": repairs.first_order,
            "retries": repairs.retries,
        },
        "totals": { "start": totals(run.initial_totals), "end": totals(solver.totals()?) },
    });
    run.folder.write(SUMMARY, |out| writeln!(out, "{summary:#}"))
}
