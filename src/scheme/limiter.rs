//! Slope limiters.

use super::Edges;
use crate::error::{Result, ensure};
use crate::simd::Lanes;

/// How many cells to either side of a cell its limited profile reads.
pub const RADIUS: usize = 1;
/// The τ that makes the SBM limiter the generalised minmod, used away from interfaces.
pub const MINMOD_TAU: f64 = 0.5;

/// The middle one of three values.
#[inline(always)]
pub fn median<V: Lanes>([a, b]: [V; 2], c: V) -> V {
    a.min(b).max(a.max(b).min(c))
}

/// Of two values, the one nearer to zero if their signs agree, else zero.
#[inline(always)]
pub fn minmod<V: Lanes>(a: V, b: V) -> V {
    median([a, b], V::zero())
}

/// The two-parameter SBM limiter of Lie and Noelle. A negative τ sharpens jumps.
#[derive(Clone, Copy)]
pub struct Sbm<V> {
    // θ/2. All three factors are halved, since a face is half a cell from the centre.
    theta: V,
    /// hi + τ(lo − hi) is this times lo + hi, plus `by_small` times lo.
    by_sum: V,
    by_small: Option<V>,
}

/// Refuses parameters for which a face value could leave the range of its neighbours.
pub fn check_parameters(theta: f64, tau: f64) -> Result<()> {
    ensure!((1.0..=2.0).contains(&theta), Config, "theta is {theta:?}, but must be from 1 to 2");
    ensure!((-1.0..=1.0).contains(&tau), Config, "tau is {tau:?}, but must be from -1 to 1");
    Ok(())
}

impl<V: Lanes> Sbm<V> {
    #[inline(always)]
    pub fn new(theta: f64, tau: f64) -> Self {
        Self {
            theta: V::splat(0.5 * theta),
            by_sum: V::splat(0.5 - 0.5 * tau),
            by_small: if tau == MINMOD_TAU { None } else { Some(V::splat(tau - 0.5)) },
        }
    }

    /// The limiter with `tau` where the mask holds, and the generalised minmod elsewhere.
    #[inline(always)]
    pub fn sharp_where(mask: V::Mask, theta: f64, tau: f64) -> Self {
        let (sharp, plain) = (Self::new(theta, tau), Self::new(theta, MINMOD_TAU));
        Self {
            theta: sharp.theta,
            by_sum: V::select(mask, sharp.by_sum, plain.by_sum),
            by_small: Some(V::select(mask, V::splat(tau - 0.5), V::zero())),
        }
    }

    /// The generalised minmod, but the plain one where the mask holds.
    #[inline(always)]
    pub fn plain_where(mask: V::Mask, theta: f64) -> Self {
        let (plain, general) = (Self::new(1.0, MINMOD_TAU), Self::new(theta, MINMOD_TAU));
        Self { theta: V::select(mask, plain.theta, general.theta), ..general }
    }

    /// The face values of the middle one of three cells.
    #[inline(always)]
    pub fn edges(self, cells: [V; 2 * RADIUS + 1]) -> Edges<V> {
        let half_slope = self.half_slope(cells);
        Edges { low: cells[1] - half_slope, high: cells[1] + half_slope }
    }

    /// The rise from the centre of the middle one of three cells to its high face.
    #[inline(always)]
    pub fn half_slope(self, [before, centre, after]: [V; 3]) -> V {
        let backward = centre - before;
        // Both differences, in the direction of the backward one.
        let (a, b) = (backward.abs(), (after - centre).times_sign_of(backward));
        let (small, mut mean) = (a.min(b), self.by_sum * (a + b));
        if let Some(by_small) = self.by_small {
            mean = mean + by_small * small;
        }
        (self.theta * small).min(mean).max(V::zero()).times_sign_of(backward)
    }
}
