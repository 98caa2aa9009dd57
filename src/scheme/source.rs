//! Source terms. They are taken at cell centres, which keeps the order of every scheme, and
//! leave Γ and Π alone, which keeps the pressure balanced at interfaces.

use crate::physics::{Conserved, Flux};
use crate::simd::{Lanes, each};

/// The force of gravity and its work.
#[inline(always)]
pub fn gravity<V: Lanes, const D: usize>(cell: Conserved<V, D>, pull: [f64; 3]) -> Flux<V, D> {
    let mut energy = cell.momentum[0] * pull[0];
    for (&momentum, &pull) in cell.momentum.iter().zip(&pull).skip(1) {
        energy = energy + momentum * pull;
    }
    Flux { mass: V::zero(), momentum: each(|axis| cell.density * pull[axis]), energy }
}

/// The loss to spreading along the last axis, which is a radius r. `curvature` is 1/r around an
/// axis and 2/r around a point.
#[inline(always)]
pub fn spreading<V: Lanes, const D: usize>(cell: Conserved<V, D>, curvature: V) -> Flux<V, D> {
    let state = cell.to_primitive();
    let carried = Flux { energy: cell.energy + state.pressure, ..cell.amounts() };
    carried * (state.velocity[D - 1] * curvature)
}
