//! The three copies of the state: the solver's own, and two that the sweeps of a step write in
//! turn. The first stays whole until a step is accepted.

use super::Tiles;
use crate::error::{Result, ensure};
use crate::grid::{Block, States, as_cells};
use crate::solver::setup::{Arena, Plan};

/// One of the copies of the state.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Slot {
    /// The solver's state.
    Own = 0,
    /// The output of the first sweep of a step, or a computed rate.
    First = 1,
    /// The output of the second sweep, or cells on their way in from the host.
    Second = 2,
}

impl Slot {
    /// The copy to which a sweep writes if it reads this one.
    pub fn next(self) -> Self {
        if self == Self::First { Self::Second } else { Self::First }
    }

    /// The start, the input and the output of a sweep that reads this copy.
    pub fn split<'s>(
        self,
        copies: &'s mut [&mut [f64]; 3],
    ) -> (&'s [f64], &'s [f64], &'s mut [f64]) {
        let [start, first, second] = copies;
        match self {
            Self::Own => (start, start, first),
            Self::First => (start, first, second),
            Self::Second => (start, second, first),
        }
    }
}

pub struct Store<'a> {
    copies: [&'a mut [f64]; 3],
    pub tiles: Tiles<'a>,
    /// Whether the host has set a cell since the last step.
    pub is_from_host: bool,
    has_state: bool,
    has_rate: bool,
}

impl<'a> Store<'a> {
    pub fn new(plan: &Plan, arena: &mut Arena<'a>) -> Self {
        let layout = &plan.domain.layout;
        Self {
            copies: [(); 3].map(|()| arena.zeroed(layout.length.saturating_mul(layout.fields()))),
            tiles: Tiles::new(plan, arena),
            is_from_host: false,
            has_state: false,
            has_rate: false,
        }
    }

    pub fn state(&self) -> Result<&[f64]> {
        ensure!(self.has_state, Sequence, "the solver has no state yet: set every cell first");
        Ok(self.copy(Slot::Own))
    }

    pub fn rate(&self) -> Result<&[f64]> {
        ensure!(self.has_rate, Sequence, "the rate of the present state has not been computed");
        Ok(self.copy(Slot::First))
    }

    pub fn copy(&self, slot: Slot) -> &[f64] {
        self.copies[slot as usize]
    }

    /// The arrays of a sweep that reads `input`, and the tiles.
    pub fn lend(&mut self, input: Slot) -> (States<'_>, &mut Tiles<'a>) {
        self.has_rate = false;
        let (start, input, output) = input.split(&mut self.copies);
        (States { start, input, output: as_cells(output) }, &mut self.tiles)
    }

    pub fn forget_rate(&mut self) {
        self.has_rate = false;
    }

    /// Makes the output of a step's last sweep the state.
    pub fn adopt(&mut self, output: Slot) {
        self.copies.swap(Slot::Own as usize, output as usize);
        self.tiles.end_step();
        self.is_from_host = false;
    }

    pub fn adopt_rate(&mut self) {
        self.has_rate = true;
    }

    /// Readies the spare copy for a box of new cells. Until they are adopted, the state and the
    /// rate stay whole. Gives the state, that copy and the tiles.
    pub(super) fn stage(
        &mut self,
        plan: &Plan,
        cells: Block,
    ) -> Result<(&mut [f64], &mut [f64], &mut Tiles<'a>)> {
        if cells != plan.domain.layout.all_cells() {
            self.state()?;
        }
        self.tiles.mark_active(plan, cells);
        let [state, _, staged] = &mut self.copies;
        Ok((state, staged, &mut self.tiles))
    }

    /// Takes a box of new cells as a part of the state. If it is the whole block, the copies trade
    /// places. Gives the state, the spare copy and the tiles, for the caller to move any other box.
    pub(super) fn adopt_staged(&mut self, is_whole: bool) -> (&mut [f64], &[f64], &mut Tiles<'a>) {
        (self.has_state, self.is_from_host, self.has_rate) = (true, true, false);
        let [state, _, staged] = &mut self.copies;
        if is_whole {
            core::mem::swap(state, staged);
        }
        (state, staged, &mut self.tiles)
    }
}
