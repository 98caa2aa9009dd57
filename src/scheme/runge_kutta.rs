//! Runge–Kutta methods of third order, whose stages need only the start of the step and the last
//! stage.

use crate::physics::Conserved;
use crate::simd::Lanes;

/// A stage in the form of Shu and Osher: U⁰ + b((U − U⁰) + sΔt L(U)).
#[derive(Clone, Copy)]
pub struct Stage {
    /// b, the weight of the stage's Euler step against the start.
    pub weight: f64,
    /// s, the fraction of Δt that its Euler step takes.
    pub fraction: f64,
}

/// The strong-stability-preserving method of Shu and Osher. It is stable while the Courant numbers
/// of a cell, summed over the axes, are below 1.25.
pub const THREE_STAGES: [Stage; 3] = [
    Stage { weight: 1.0, fraction: 1.0 },
    Stage { weight: 1.0 / 4.0, fraction: 1.0 },
    Stage { weight: 2.0 / 3.0, fraction: 1.0 },
];

/// Six parts, stable up to a sum of 3.4. Its four numbers solve the conditions for third order. Two
/// shorter steps would cost the same, but need a fourth copy of the state to undo the first.
pub const SIX_PARTS: [Stage; 6] = {
    let (first, inner, last) = (0.5386187815604235, 0.218870597055512, 0.29423340996430497);
    [
        Stage { weight: 1.0, fraction: first },
        Stage { weight: 1.0, fraction: inner },
        Stage { weight: 1.0, fraction: inner },
        Stage { weight: 0.3443127957582803, fraction: inner },
        Stage { weight: 1.0, fraction: last },
        Stage { weight: 1.0, fraction: last },
    ]
};

impl Stage {
    /// The result, from the `start` of the step, the stage's `input`, and sΔt L(input). The
    /// textbook form, a mean of states, would change a uniform flow by rounding.
    #[inline(always)]
    pub fn combine<V: Lanes, const D: usize>(
        &self,
        start: Conserved<V, D>,
        input: Conserved<V, D>,
        change: Conserved<V, D>,
    ) -> Conserved<V, D> {
        if self.weight == 1.0 {
            return input + change;
        }
        start + ((input - start) + change) * V::splat(self.weight)
    }
}
