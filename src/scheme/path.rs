//! The integral of u dg across a cell, for g = Γ or Π. It is exactly zero for a constant g.

use super::Edges;
use crate::simd::Lanes;

/// By the trapezoid rule, which is exact for linear profiles.
#[inline(always)]
pub fn trapezoid<V: Lanes>(u: Edges<V>, g: Edges<V>) -> V {
    (u.low + u.high) * 0.5 * (g.high - g.low)
}

/// The first to fourth differences of the quartic through a cell's centre, its two face values and
/// its neighbours' centres.
#[derive(Clone, Copy)]
pub struct Quartic<V>([V; 4]);

impl<V: Lanes> Quartic<V> {
    #[inline(always)]
    pub fn new([before, centre, after]: [V; 3], Edges { low, high }: Edges<V>) -> Self {
        let twice = centre + centre;
        let (first, second) = (high - low, (low + high) - twice);
        let third = (after - before) - (first + first);
        Self([first, second, third, ((before + after) - twice) - second * 4.0])
    }

    /// What the trapezoid rule misses when `self` is u. Without it `ai-weno` is only second order
    /// wherever both the velocity and the fluid vary.
    #[inline(always)]
    pub fn beyond_trapezoid(self, g: Self) -> V {
        let ([u1, u2, u3, u4], [g1, g2, g3, g4]) = (self.0, g.0);
        // Grouped by the differences of g, so that Γ and Π share the factors.
        let by_first = u2 * (1.0 / 3.0) + u4 * (1.0 / 180.0);
        let by_second = u1 * (1.0 / 3.0) - u3 * (1.0 / 45.0);
        let by_third = u4 * (1.0 / 3780.0) - u2 * (1.0 / 45.0);
        let by_fourth = u1 * (1.0 / 180.0) + u3 * (1.0 / 3780.0);
        (by_second * g2 + by_fourth * g4) - (by_first * g1 + by_third * g3)
    }
}
