//! Runge–Kutta methods of third order, whose stages need only the start of the step and the last stage.

use crate::physics::Conserved;
use crate::simd::{Lanes, each};

/// One stage.
#[derive(Clone, Copy)]
pub struct Stage {
    /// b in U⁰ + b((U − U⁰) + sΔt L(U)).
    pub blend: f64,
    /// s.
    pub share: f64,
}

/// The strong-stability-preserving method of Shu and Osher. It is stable while the Courant numbers
/// of a cell, summed over the axes, are below 1.25.
pub const THREE_STAGES: [Stage; 3] = [
    Stage { blend: 1.0, share: 1.0 },
    Stage { blend: 1.0 / 4.0, share: 1.0 },
    Stage { blend: 2.0 / 3.0, share: 1.0 },
];

/// Six parts, stable up to a sum of 3.4. Its four numbers solve the conditions for third order. Two
/// shorter steps would cost the same, but need a fourth copy of the state to undo the first.
pub const SIX_PARTS: [Stage; 6] = {
    let (first, inner, last) = (0.5386187815604235, 0.218870597055512, 0.29423340996430497);
    [
        Stage { blend: 1.0, share: first },
        Stage { blend: 1.0, share: inner },
        Stage { blend: 1.0, share: inner },
        Stage { blend: 0.3443127957582803, share: inner },
        Stage { blend: 1.0, share: last },
        Stage { blend: 1.0, share: last },
    ]
};

/// Momenta and Π this far below their natural scale are set to zero.
const NEGLIGIBLE: f64 = 1e-30;

impl Stage {
    /// The result, from the `start` of the step, the stage's `input`, and sΔt L(input). The textbook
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
