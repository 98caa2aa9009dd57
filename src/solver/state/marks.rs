//! The marks of the troubled cells in the sweep in progress.

use super::Tiles;
use crate::solver::setup::{Arena, Plan};

/// For each cell, the round of the fallback in which it was marked, or 0. Halos carry these
/// numbers.
pub struct Marks<'a>(pub &'a mut [u8]);

impl<'a> Marks<'a> {
    pub fn new(plan: &Plan, arena: &mut Arena<'a>) -> Self {
        Self(arena.zeroed(plan.domain.layout.length))
    }

    pub fn clear(&mut self, plan: &Plan, tiles: &mut Tiles) {
        let layout = &plan.domain.layout;
        for tile in tiles.iter_mut().filter(|tile| tile.is_marked) {
            tile.is_marked = false;
            layout.rows(tile.cells).for_each(|row| self.0[layout.lines(row)].fill(0));
        }
    }
}
