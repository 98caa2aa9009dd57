//! What a sweep does with its flux differences, under each kind of time integration.

use core::ops::Range;

use super::runge_kutta::Stage;
use crate::physics::{CflRates, Conserved};
use crate::simd::{Lanes, each};

/// Momenta and Π this far below their natural scale are set to zero.
const NEGLIGIBLE: f64 = 1e-30;

/// How a scheme advances in time.
#[derive(Clone, Copy, PartialEq)]
pub enum Integration {
    /// The method of lines: each Runge–Kutta stage sweeps all axes.
    RungeKutta,
    /// Strang splitting: each axis has one sweep over the whole step.
    Split,
}

/// What a sweep writes.
#[derive(Clone, Copy)]
pub enum Update {
    /// Δt L(input) alone.
    Rate,
    /// The result of a Runge–Kutta stage.
    Stage(Stage),
    /// The result of a whole step along one axis.
    Along(usize),
}

impl Update {
    pub fn is_rate(self) -> bool {
        matches!(self, Self::Rate)
    }

    /// The coefficients of the update. A rate and a split sweep have those of an Euler step.
    pub fn stage(self) -> Stage {
        if let Self::Stage(stage) = self { stage } else { Stage { weight: 1.0, fraction: 1.0 } }
    }

    /// The axes that the sweep takes, of a grid that has so many.
    pub fn axes(self, dimensions: usize) -> Range<usize> {
        if let Self::Along(axis) = self { axis..axis + 1 } else { 0..dimensions }
    }

    /// Whether a cell of the output with these rates is troubled: if it is inadmissible, and after
    /// a Runge–Kutta stage also if its Courant number is above 1.
    pub fn is_troubled(self, rates: CflRates, dt: f64) -> bool {
        match self {
            Self::Stage(_) => rates.fastest * dt > 1.0,
            _ => rates.fastest.is_infinite(),
        }
    }
}

/// Momentum and Π decay toward zero ahead of a wave, and would pass through the denormal numbers,
/// which are slow. Cutting the tails after each step also lets still regions be skipped.
#[inline(always)]
pub fn without_tails<V: Lanes, const D: usize>(cell: Conserved<V, D>) -> Conserved<V, D> {
    let least_offset = cell.energy * NEGLIGIBLE;
    let least_square = least_offset * (cell.density * NEGLIGIBLE);
    Conserved {
        momentum: each!(|k| cut(cell.momentum[k], cell.momentum[k].squared(), least_square)),
        energy_offset: cut(cell.energy_offset, cell.energy_offset.abs(), least_offset),
        ..cell
    }
}

#[inline(always)]
fn cut<V: Lanes>(value: V, size: V, least: V) -> V {
    V::select(size.less(least), V::zero(), value)
}
