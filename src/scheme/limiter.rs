//! Slope limiters.

use super::Edges;
use crate::error::{Result, ensure};
use crate::simd::Lanes;

/// The τ that makes the SBM limiter the generalised minmod, used away from interfaces.
pub const MINMOD_TAU: f64 = 0.5;

/// The one nearer to zero if the signs agree, else zero.
#[inline(always)]
pub fn minmod<V: Lanes>(a: V, b: V) -> V {
    a.min(b).max(a.max(b).min(V::zero()))
}

/// The two-parameter SBM limiter of Lie and Noelle. A negative τ sharpens jumps.
#[derive(Clone, Copy)]
pub struct Sbm<V> {
    // All three are halved, since a face is half a cell from the centre.
    theta: V,
    tau: V,
    one_minus_tau: V,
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
        let (theta, tau) = (V::splat(0.5 * theta), V::splat(0.5 * tau));
        Self { theta, tau, one_minus_tau: V::splat(0.5) - tau }
    }

    /// The τ of `yes` where the mask holds, else that of `no`. They have the same θ.
    #[inline(always)]
    pub fn select(mask: V::Mask, yes: Self, no: Self) -> Self {
        Self {
            theta: yes.theta,
            tau: V::select(mask, yes.tau, no.tau),
            one_minus_tau: V::select(mask, yes.one_minus_tau, no.one_minus_tau),
        }
    }

    /// The face values of the middle one of three cells.
    #[inline(always)]
    pub fn edges(self, [before, centre, after]: [V; 3]) -> Edges<V> {
        let backward = centre - before;
        // Both differences, in the direction of the backward one.
        let (a, b) = (backward.abs(), (after - centre).times_sign_of(backward));
        let (small, large) = (a.min(b).max(V::zero()), a.max(b));
        let size = (self.theta * small).min(self.one_minus_tau * large + self.tau * small);
        let half_slope = size.times_sign_of(backward);
        Edges { low: centre - half_slope, high: centre + half_slope }
    }
}
