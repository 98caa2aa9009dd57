//! The three-stage strong-stability-preserving Runge–Kutta method of Shu and Osher.

use crate::physics::Conserved;
use crate::simd::{Lanes, each};

/// One stage.
#[derive(Clone, Copy)]
pub struct Stage {
    /// b in U⁰ + b((U − U⁰) + Δt L(U)).
    pub blend: f64,
    /// When L is evaluated, as a part of Δt.
    pub time: f64,
    /// The part of this stage's L in the whole step.
    pub weight: f64,
}

pub const STAGES: [Stage; 3] = [
    Stage { blend: 1.0, time: 0.0, weight: 1.0 / 6.0 },
    Stage { blend: 1.0 / 4.0, time: 1.0, weight: 1.0 / 6.0 },
    Stage { blend: 2.0 / 3.0, time: 0.5, weight: 2.0 / 3.0 },
];

/// Momenta and Π this far below their natural scale are set to zero.
const NEGLIGIBLE: f64 = 1e-30;

impl Stage {
    /// The result, from the `start` of the step, the stage's `input`, and Δt L(input). The textbook
    /// form, a mean of states, would change a uniform flow by rounding.
    #[inline(always)]
    pub fn combine<V: Lanes, const D: usize>(
        &self,
        start: Conserved<V, D>,
        input: Conserved<V, D>,
        change: Conserved<V, D>,
    ) -> Conserved<V, D> {
        if self.blend == 1.0 {
            return input + change;
        }
        start + ((input - start) + change) * V::splat(self.blend)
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
