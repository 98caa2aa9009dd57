//! The a-posteriori (MOOD) fallback: marking the troubled cells of a sweep's output, and choosing
//! what to sweep again at first order. The configuration calls it the guard.
//!
//! A round marks from the whole output before anything is redone, so neither tiles nor threads nor
//! blocks can change the result.

use super::failure::Failure;
use super::substep::Round;
use crate::error::error;
use crate::grid::{Block, cfl_rates};
use crate::solver::setup::Plan;
use crate::solver::state::Parts;

/// The most rounds of the fallback in one substep.
pub const MAX_ROUNDS: u8 = 16;

/// Looks for troubled cells in the output. Returns how many it has newly marked, and the first
/// inadmissible one.
pub fn mark_troubled(plan: &Plan, parts: &mut Parts, round: Round) -> (u64, Option<Failure>) {
    let (domain, layout) = (&plan.domain, &plan.domain.layout);
    let (states, tiles) = parts.store.lend(round.substep.input());
    let may_mark = plan.method.guard && round.number < MAX_ROUNDS;
    let is_troubled = |rates| round.substep.update.is_troubled(rates, round.dt);
    let (mut marked, mut first_bad) = (0, None);
    for index in 0..tiles.len() {
        // A cell that no sweep has updated is as fast as at the start of the step.
        let tile = &mut tiles[index];
        if !core::mem::take(&mut tile.is_suspect) && !is_troubled(tile.rates) {
            continue;
        }
        for row in layout.rows(tiles[index].cells) {
            if !is_troubled(cfl_rates(plan.backend, domain, states.output, row)) {
                continue;
            }
            tiles[index].is_suspect = true;
            for cell @ [i, j, k] in row.indices() {
                let own = domain.cfl_rates(layout.read(states.output, cell), cell);
                let mark = &mut parts.marks.0[layout.offset(cell)];
                if may_mark && is_troubled(own) && *mark == 0 {
                    (*mark, tiles[index].is_marked) = (round.number + 1, true);
                    marked += 1;
                    tiles.schedule_around(plan, Block::at(cell), plan.method.stencil.face_reach());
                }
                if own.fastest.is_infinite() && first_bad.is_none_or(|first| [k, j, i] < first) {
                    first_bad = Some([k, j, i]);
                }
            }
        }
    }
    let describe = |cell| {
        let state = layout.read(states.output, cell).to_state();
        let (name, time) = (plan.grid.name(cell), round.time);
        let error =
            error!(StepFailed, "the step from time {time:.6e} leaves {name} inadmissible: {state}");
        Failure::at(&plan.grid, cell, error)
    };
    (marked, first_bad.map(|[k, j, i]| describe([i, j, k])))
}

/// Schedules the cells near those that other blocks marked in the last round.
pub fn schedule_near_halo_marks(plan: &Plan, Parts { halos, store, .. }: &mut Parts, round: u8) {
    let (field, reach) = (plan.domain.layout.fields(), plan.method.stencil.face_reach());
    for (axis, side) in plan.sides() {
        let Some((inner, ghosts)) = halos.sent_cells(axis, side).zip(halos.received(axis, side))
        else {
            continue;
        };
        let outward = side.outward() as isize * plan.method.ghosts as isize;
        let marks = inner.indices().zip(ghosts.field(field));
        for (cell, _) in marks.filter(|&(_, &mark)| mark == f64::from(round)) {
            store.tiles.schedule_along(plan, Block::at(cell), reach, axis, outward);
        }
    }
}
