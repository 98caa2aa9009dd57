//! The integral of u dg across a cell, for g = Γ or Π. It is exactly zero for a constant g.

use super::Edges;
use crate::simd::{Lanes, each};

/// The integral by the trapezoid rule, which is exact for linear profiles.
#[inline(always)]
pub fn trapezoid<V: Lanes>(u: Edges<V>, g: Edges<V>) -> V {
    (u.low + u.high) * 0.5 * (g.high - g.low)
}

/// What the integral gains over the trapezoid rule if, where the mask of a face holds, the half of
/// the cell beside it moves at that face's contact speed. The interface flux moves the energy at
/// that speed, and any other would make an error in pressure.
#[inline(always)]
pub fn at_contacts<V: Lanes>(
    contacts: Edges<(V::Mask, V)>,
    u: Edges<V>,
    g: Edges<V>,
    centre: V,
) -> V {
    let (mean, faces) = ((u.low + u.high) * 0.5, [contacts.low, contacts.high]);
    let rises = [centre - g.low, g.high - centre];
    let gains: [V; 2] = each!(|k| V::select(faces[k].0, (faces[k].1 - mean) * rises[k], V::zero()));
    gains[0] + gains[1]
}

/// The odd and even parts of the quartic through a cell's centre, its two face values and its
/// neighbours' centres. Each pair has the part over the faces, then that over the neighbours.
#[derive(Clone, Copy)]
pub struct Quartic<V> {
    odd: [V; 2],
    even: [V; 2],
}

/// Row m, column n weights the m-th odd part of one quartic times the n-th even part of the other.
const WEIGHTS: [[f64; 2]; 2] = [[338.0 / 945.0, 19.0 / 3780.0], [-22.0 / 945.0, 1.0 / 3780.0]];

impl<V: Lanes> Quartic<V> {
    #[inline(always)]
    pub fn new([before, centre, after]: [V; 3], Edges { low, high }: Edges<V>) -> Self {
        let twice = centre + centre;
        Self {
            odd: [high - low, after - before],
            even: [(low + high) - twice, (before + after) - twice],
        }
    }

    /// What the trapezoid rule misses when `self` is u. Without it `ai-weno` is only second order
    /// wherever both the velocity and the fluid vary.
    #[inline(always)]
    pub fn beyond_trapezoid(self, g: Self) -> V {
        let Self { odd, even } = self;
        // Grouped by the parts of g, so that Γ and Π share the factors.
        let by_even: [V; 2] = each!(|n| odd[0] * WEIGHTS[0][n] + odd[1] * WEIGHTS[1][n]);
        let by_odd: [V; 2] = each!(|m| even[0] * WEIGHTS[m][0] + even[1] * WEIGHTS[m][1]);
        (by_even[0] * g.even[0] + by_even[1] * g.even[1])
            - (by_odd[0] * g.odd[0] + by_odd[1] * g.odd[1])
    }
}
