//! What a sweep reports of a tile.

use core::ops::AddAssign;

use crate::grid::Block;
use crate::physics::CflRates;
use crate::terms::Sweep;

pub struct Outcome {
    pub repairs: Repairs,
    /// A box that holds every cell whose change may not be zero.
    pub active: Block,
    /// Whether a cell of the output may be troubled, or a rate not finite.
    pub is_suspect: bool,
    /// The CFL rates of the output, after the last sweep of a step.
    pub rates: CflRates,
}

impl Outcome {
    /// Takes in the CFL rates of some cells at the end of the step.
    pub(super) fn note_rates(&mut self, rates: CflRates, sweep: &Sweep) {
        self.rates = self.rates.max(rates);
        self.is_suspect |= sweep.update.is_troubled(rates, sweep.dt);
    }
}

/// How often the guard, an a-posteriori (MOOD) fallback, has acted in the steps that were kept.
/// Over the blocks of a grid, the counts add up to those of a single block.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Repairs {
    /// Fifth-order faces made second order.
    pub second_order: u64,
    /// Second-order face states replaced by their cell's value.
    pub cell_value: u64,
    /// Cells whose faces were made first order: troubled after a sweep, or drained along an axis.
    pub first_order: u64,
    /// Steps begun again with a shorter time step.
    pub retries: u64,
    /// Given steps that were too long for three stages, and were taken in six parts.
    pub divided: u64,
}

impl AddAssign for Repairs {
    fn add_assign(&mut self, other: Self) {
        self.second_order = self.second_order.saturating_add(other.second_order);
        self.cell_value = self.cell_value.saturating_add(other.cell_value);
        self.first_order = self.first_order.saturating_add(other.first_order);
        self.retries = self.retries.saturating_add(other.retries);
        self.divided = self.divided.saturating_add(other.divided);
    }
}
