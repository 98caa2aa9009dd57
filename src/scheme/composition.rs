//! The composition of the mass that crosses a face.
//!
//! The flux of Γ, or of Π, says how much of the volume that crosses is the mixture of each of the
//! two cells. Mass fractions that cross in those parts stay consistent with the volume fractions.
//! By a limiter of their own they would not: at a thousandth of the volume, water is half the mass.

use super::Sides;
use crate::simd::{Lanes, each};

/// Two values of Γ or Π tell their cells apart if they differ by this fraction of their sum.
const DISTINCT: f64 = 1e-9;
/// A jump in Γ or Π is part of an interface if it is this fraction of the way to the nearer end
/// of its range. In a smooth blend the mass fractions need not vary with Γ and Π at all.
const ABRUPT: f64 = 0.03;
/// The [`bias`] of a face that is no part of an interface.
pub const UNKNOWN: f64 = f64::INFINITY;
/// Diffusion can carry the two mixtures in opposite directions, so that a bias has any size. It is
/// held to this.
const MOST: f64 = 4.0;

/// What a face has of Γ or of Π.
#[derive(Clone, Copy)]
pub struct Material<V> {
    pub cells: [V; 2],
    pub states: [V; 2],
    /// The A-WENO correction of its flux.
    pub correction: V,
}

/// The part of the mass flux that is the right cell's mixture, less a half. `speeds` are those at
/// which a jump at the face enters the two cells, and `ranges` are those of Γ and Π over the pure
/// fluids.
#[inline(always)]
pub fn bias<V: Lanes>(
    materials: [Material<V>; 2],
    densities: [V; 2],
    speeds: Sides<V>,
    ranges: [[f64; 2]; 2],
) -> V {
    let [by_slope, by_offset]: [_; 2] = each!(|k| {
        let Material { cells: [left, right], states, correction } = materials[k];
        // The flux of the excess over each cell's value is the other's volume, times their jump.
        let excess: [V; 2] = each!(|side| {
            let own = [left, right][side];
            (speeds.right * (states[0] - own) + speeds.left * (states[1] - own)) + correction
        });
        let (jump, mean) = ((right - left).abs(), (left + right) * 0.5);
        let nearest = (mean + -ranges[k][0]).abs().min((mean + -ranges[k][1]).abs());
        let is_distinct = ((left.abs() + right.abs()) * DISTINCT).max(nearest * ABRUPT).less(jump);
        (is_distinct, [-excess[1] * densities[0], excess[0] * densities[1]])
    });
    let [left, right]: [V; 2] = each!(|k| V::select(by_slope.0, by_slope.1[k], by_offset.1[k]));
    let is_known = (by_slope.0 | by_offset.0) & (left + right).abs().is_positive();
    let bias = ((right - left) * 0.5 / (left + right)).min(V::splat(MOST)).max(V::splat(-MOST));
    V::select(is_known, bias, V::splat(UNKNOWN))
}

/// Where a bias is known, and the part of the mass flux that is then the downwind cell's mixture.
#[inline(always)]
pub fn downwind_part<V: Lanes>(bias: V, is_forward: V::Mask) -> (V::Mask, V) {
    (bias.less(V::splat(UNKNOWN)), V::select(is_forward, bias, -bias) + 0.5)
}
