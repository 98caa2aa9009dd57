//! Gravity. It is taken at cell centres, which keeps the order of every scheme.

use crate::physics::{Conserved, Flux};
use crate::simd::{Lanes, each};

/// The force of gravity and its work.
#[inline(always)]
pub fn source<V: Lanes, const D: usize>(cell: Conserved<V, D>, pull: [f64; 3]) -> Flux<V, D> {
    let mut energy = cell.momentum[0] * pull[0];
    for (&momentum, &pull) in cell.momentum.iter().zip(&pull).skip(1) {
        energy = energy + momentum * pull;
    }
    Flux { mass: V::zero(), momentum: each!(|axis| cell.density * pull[axis]), energy }
}
