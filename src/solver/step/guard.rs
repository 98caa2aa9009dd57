//! Marking the cells that a pass has spoilt, and choosing what to sweep again.
//!
//! A round marks from the whole output before anything is redone, so neither tiles nor threads nor
//! blocks can change the result.

use super::failure::Failure;
use super::pass::Round;
use crate::error::error;
use crate::solver::setup::{Arena, Plan};
use crate::solver::state::{Store, Tiles};
use crate::sweep::{Block, signals};

/// The most rounds of repairs in one pass.
pub const MAX_ROUNDS: u8 = 16;

pub struct Guard<'a> {
    /// For each cell, the round of this pass in which it was marked, or 0.
    marks: &'a mut [u8],
}

impl<'a> Guard<'a> {
    pub fn new(plan: &Plan, arena: &mut Arena<'a>) -> Self {
        Self { marks: arena.take(plan.domain.layout.length) }
    }

    pub(super) fn marks(&self) -> &[u8] {
        self.marks
    }

    pub(super) fn clear(&mut self, plan: &Plan, tiles: &mut Tiles) {
        let layout = &plan.domain.layout;
        for tile in tiles.iter_mut().filter(|tile| tile.is_marked) {
            tile.is_marked = false;
            layout.rows(tile.cells).for_each(|row| self.marks[layout.lines(row)].fill(0));
        }
    }

    /// Looks for spoilt cells in the output. Returns how many it has newly marked, and the first
    /// inadmissible one.
    pub(super) fn inspect(
        &mut self,
        plan: &Plan,
        store: &mut Store,
        round: Round,
    ) -> (u64, Option<Failure>) {
        let (domain, layout) = (&plan.domain, &plan.domain.layout);
        let (states, tiles) = store.lend(round.pass.input());
        let may_mark = plan.method.guard && round.number < MAX_ROUNDS;
        let is_spoilt = |signals| round.pass.update.spoils(signals, round.dt);
        let (mut marked, mut first_bad) = (0, None);
        for index in 0..tiles.len() {
            // A cell that no sweep has updated is as fast as at the start of the step.
            let tile = &mut tiles[index];
            if !core::mem::take(&mut tile.is_suspect) && !is_spoilt(tile.signals) {
                continue;
            }
            for row in layout.rows(tiles[index].cells) {
                if !is_spoilt(signals(plan.method.backend, domain, states.output, row)) {
                    continue;
                }
                tiles[index].is_suspect = true;
                for cell @ [i, j, k] in row.indices() {
                    let own = domain.signals(layout.read(states.output, cell), cell);
                    let mark = &mut self.marks[layout.offset(cell)];
                    if may_mark && is_spoilt(own) && *mark == 0 {
                        (*mark, tiles[index].is_marked) = (round.number + 1, true);
                        marked += 1;
                        tiles.wake_around(plan, Block::at(cell), plan.method.mark_reach());
                    }
                    if own.fastest.is_infinite() && first_bad.is_none_or(|first| [k, j, i] < first)
                    {
                        first_bad = Some([k, j, i]);
                    }
                }
            }
        }
        let describe = |cell| {
            let state = layout.read(states.output, cell).to_state();
            let (name, time) = (plan.grid.name(cell), round.time);
            let error = error!(
                StepFailed,
                "the step from time {time:.6e} leaves {name} inadmissible: {state}"
            );
            Failure::at(&plan.grid, cell, error)
        };
        (marked, first_bad.map(|[k, j, i]| describe([i, j, k])))
    }
}
