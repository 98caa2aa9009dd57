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

/// The pressures of three cells, less the hydrostatic profile through the middle one. A limiter acts
/// on these, or it would flatten the kink that the pressure has at a resting interface, and set that
/// moving. `half_falls` are gΔx/2 of each along the axis.
#[inline(always)]
pub fn without_weight<V: Lanes>(pressure: [V; 3], density: [V; 3], half_falls: [V; 3]) -> [V; 3] {
    let [before, own, after]: [V; 3] = each!(|k| density[k] * half_falls[k]);
    [pressure[0] + (before + own), pressure[1], pressure[2] - (own + after)]
}

/// The pressures at the faces of the middle one of three cells.
#[inline(always)]
pub fn pressure_edges<V: Lanes>(
    limiter: Sbm<V>,
    pressure: [V; 3],
    density: [V; 3],
    half_falls: [V; 3],
) -> Edges<V> {
    let Edges { low, high } = limiter.edges(without_weight(pressure, density, half_falls));
    Edges { low: low - density[1] * half_falls[1], high: high + density[1] * half_falls[1] }
}

/// Adds the force along the first axis and its work to a cell that one step has taken from `before`
/// to `after`, both by the trapezoid rule. `kick` is gΔt.
#[inline(always)]
pub fn over_step<V: Lanes, const D: usize>(
    before: Conserved<V, D>,
    mut after: Conserved<V, D>,
    kick: f64,
) -> Conserved<V, D> {
    after.momentum[0] = after.momentum[0] + (before.density + after.density) * (0.5 * kick);
    after.energy = after.energy + (before.momentum[0] + after.momentum[0]) * (0.5 * kick);
    after
}
