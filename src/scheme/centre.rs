//! The cells at the axis or the centre of a curved grid.

use crate::physics::{Conserved, Primitive};

/// The pressure with which fluid that falls on the axis is thrown back. The face there has no area,
/// so without it a cold gas would pile up in the first cell before a shock forms. It is of second
/// degree in a velocity that is zero in smooth flow, so it costs no order.
pub fn impact(at_axis: Primitive<f64, 1>) -> f64 {
    let inward = at_axis.velocity[0].min(0.0);
    2.0 * at_axis.density * inward * inward
}

/// The values of `ai-weno` are points, for which a cell's volume is the area at its centre times Δr.
/// That is 3/4 of the first cell of a sphere, so a blast from there would lack a quarter of its
/// energy. The first three volumes grow by these parts instead: the first to its true size, and the
/// next two so that the totals of 1 and of r² stay.
pub fn growth(first_true_volume: f64, volumes: [f64; 3], radii: [f64; 3]) -> [f64; 3] {
    let (gain, [a, b, c]) = (first_true_volume - volumes[0], radii.map(|radius| radius * radius));
    [
        gain / volumes[0],
        gain * (a - c) / (c - b) / volumes[1],
        gain * (b - a) / (c - b) / volumes[2],
    ]
}

/// From the corrected flux differences of those cells, the extra flux through the high face of each
/// that keeps its rate as it was. The last is of fourth order for what is even in r, so only the
/// momentum takes it.
pub fn extra_fluxes<const D: usize>(
    growth: [f64; 3],
    differences: [Conserved<f64, D>; 3],
) -> [Conserved<f64, D>; 3] {
    let mut sum = Conserved::zero();
    core::array::from_fn(|cell| {
        sum = sum + differences[cell] * growth[cell];
        sum
    })
}
