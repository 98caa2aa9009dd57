//! Hydrostatic reconstruction of the pressure, which makes the schemes well-balanced under gravity.
//!
//! A cell's head is gΔx/2 along the axis. Times ρ, it is the rise in pressure over half the cell.

use super::Edges;
use super::limiter::Sbm;
use crate::simd::{Lanes, each};

/// The pressures of three cells, less the hydrostatic profile through the middle one. A limiter
/// acts on these, or it would flatten the kink that the pressure has at a resting interface, and
/// set that moving.
#[inline(always)]
pub fn perturbation<V: Lanes>(pressure: [V; 3], density: [V; 3], heads: [V; 3]) -> [V; 3] {
    let [before, own, after]: [V; 3] = each!(|k| density[k] * heads[k]);
    [pressure[0] + (before + own), pressure[1], pressure[2] - (own + after)]
}

/// The pressures at the faces of the middle one of three cells.
#[inline(always)]
pub fn pressure_edges<V: Lanes>(
    limiter: Sbm<V>,
    pressure: [V; 3],
    density: [V; 3],
    heads: [V; 3],
) -> Edges<V> {
    let Edges { low, high } = limiter.edges(perturbation(pressure, density, heads));
    Edges { low: low - density[1] * heads[1], high: high + density[1] * heads[1] }
}
