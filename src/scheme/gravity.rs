//! Gravity. Its force is taken at cell centres, which keeps the order of every scheme.

use super::Edges;
use super::limiter::Sbm;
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

/// The pressures at the faces of the middle one of three cells, with the limiter acting only on
/// their departure from hydrostatic balance. Otherwise it would flatten the kink that the pressure
/// has at a resting interface, and set that moving. `half_fall` is gΔx/2 along the axis.
#[inline(always)]
pub fn pressure_edges<V: Lanes>(
    limiter: Sbm<V>,
    pressure: [V; 3],
    density: [V; 3],
    half_fall: f64,
) -> Edges<V> {
    let [before, own, after]: [V; 3] = each!(|k| density[k] * half_fall);
    let Edges { low, high } =
        limiter.edges([pressure[0] + (before + own), pressure[1], pressure[2] - (own + after)]);
    Edges { low: low - own, high: high + own }
}
