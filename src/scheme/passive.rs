//! The value of each passive scalar at a face, from the cells upwind of it.
//!
//! The scalars of a group share one set of weights and one limit. So a face value is the same
//! linear function of each, and any sum of them that is uniform stays so. The mass fractions of the
//! fluids are one group, and all other scalars the other.

use super::weno;
use crate::simd::{Lanes, each, fold};

pub const MAX_SCALARS: usize = 32;
/// How many cells on each side of a face its value reads, at the highest order.
pub const STENCIL: usize = 3;
/// The limit lets a value pass its bounds by this part of their range. Otherwise rounding in one
/// scalar would flatten all.
const SLACK: f64 = 1e-13;
/// The stand-in for an infinite bound, which leaves products with it finite.
const HUGE: f64 = 1e150;
/// Hosts write "no bound" as 1e30 or their largest number. So a range as wide as this says nothing
/// of a scalar's size, which is then taken to be 1.
const BOUNDLESS: f64 = 1e30;

#[derive(Clone, Copy, Default)]
pub struct Bounds {
    least: f64,
    greatest: f64,
    /// The weight of the scalar's smoothness indicators among those of all scalars.
    weight: f64,
    /// How far beyond the bounds a value is still admitted, since steps can leave it there.
    margin: f64,
}

impl Bounds {
    pub fn new([least, greatest]: [f64; 2]) -> Self {
        let width = Some(greatest - least).filter(|&width| width < BOUNDLESS).unwrap_or(1.0);
        let slack = |bound: f64| SLACK * width.min(bound.abs().max(1.0));
        Self {
            least: (least - slack(least)).max(-HUGE),
            greatest: (greatest + slack(greatest)).min(HUGE),
            weight: (1.0 / (width * width)).min(HUGE),
            margin: 1e-10 * width,
        }
    }

    /// The open interval of values that the scalar may be set to.
    pub fn admitted(&self) -> [f64; 2] {
        [(self.least - self.margin).next_down(), (self.greatest + self.margin).next_up()]
    }

    pub fn admits(&self, value: f64) -> bool {
        let [low, high] = self.admitted();
        low < value && value < high
    }

    #[inline(always)]
    pub fn weighted<V: Lanes>(&self, indicators: [V; 3]) -> [V; 3] {
        each!(|k| indicators[k] * self.weight)
    }

    /// How far a value is from the upper and from the lower bound.
    #[inline(always)]
    fn gaps<V: Lanes>(&self, value: V) -> (V, V) {
        (V::splat(self.greatest) - value, value - V::splat(self.least))
    }

    /// The largest size of a rise from `value` that keeps within the bounds both what leaves the
    /// cell and what stays in it.
    #[inline(always)]
    pub fn room<V: Lanes>(&self, value: V, rise: V, reserve: V) -> V {
        let ((above, below), is_up) = (self.gaps(value), rise.is_positive());
        V::select(is_up, above, below).min(V::select(is_up, below, above) * reserve).max(V::zero())
    }

    /// A quick test that holds for every rise that lacks room. `staying` is 1 less the outflow
    /// Courant number.
    #[inline(always)]
    pub fn may_be_exceeded<V: Lanes>(&self, value: V, rise: V, staying: V) -> V::Mask {
        let (above, below) = self.gaps(value);
        (above.min(below) * staying).less(rise.abs())
    }
}

/// How the differences between consecutive cells make up the rise from the upwind cell to the face.
/// That cell lies in their middle.
#[derive(Clone, Copy)]
pub struct Weights<V, const N: usize> {
    parts: [V; N],
    /// A common factor. It is applied last, so that the rest need not wait for its division.
    pub scale: V,
}

impl<V: Lanes, const N: usize> Weights<V, N> {
    #[inline(always)]
    pub fn rise(self, steps: [V; N]) -> V {
        let terms: [V; N] = each!(|k| self.parts[k] * steps[k]);
        fold(terms, V::add) * self.scale
    }

    /// Where the mask holds, the weights that go a `part` of the way to the downwind cell instead.
    #[inline(always)]
    pub fn or_downwind(self, (mask, part): (V::Mask, V)) -> Self {
        let unit = each!(|k| V::select(mask, V::splat(f64::from(k == N / 2)), self.parts[k]));
        Self { parts: unit, scale: V::select(mask, part, self.scale) }
    }
}

/// A rule for the weights.
pub trait Profile<const N: usize> {
    fn indicators<V: Lanes>(steps: [V; N]) -> [V; 3];
    /// The weights, from the smoothness indicators of all scalars together and the face's [`skew`].
    fn weights<V: Lanes>(indicators: [V; 3], skew: V) -> Weights<V, N>;
}

/// Van Albada's slope.
pub struct SecondOrder;

impl Profile<2> for SecondOrder {
    #[inline(always)]
    fn indicators<V: Lanes>([backward, forward]: [V; 2]) -> [V; 3] {
        [backward.squared(), V::zero(), forward.squared()]
    }

    #[inline(always)]
    fn weights<V: Lanes>([backward, _, forward]: [V; 3], _: V) -> Weights<V, 2> {
        let scale = V::splat(0.5) / (backward + forward).max(V::splat(1e-280));
        Weights { parts: [forward, backward], scale }
    }
}

/// The WENO-Z reconstruction of a flux.
pub struct FifthOrder;

impl Profile<4> for FifthOrder {
    #[inline(always)]
    fn indicators<V: Lanes>(steps: [V; 4]) -> [V; 3] {
        weno::smoothness(steps)
    }

    #[inline(always)]
    fn weights<V: Lanes>(indicators: [V; 3], skew: V) -> Weights<V, 4> {
        // Here the linear weights are as 1, 6 and 3.
        let [far, middle, near] = weno::weights(weno::floored(indicators));
        let (middle, near) = (middle * 0.6, near * 3.0);
        let sum = ((far + middle) + near) * 6.0;
        let across = (middle * 2.0 + near * 4.0) - skew * sum;
        Weights { parts: [far * -2.0, far * 5.0 + middle, across, -near], scale: sum.inverse() }
    }
}

/// The flux of ρY is that of mass times that of Y only to second order. To fourth, the face value
/// is less by this times the difference of Y across the face. `own` is ρu of its two cells.
#[inline(always)]
pub fn skew<V: Lanes>(mass_flux: V, own: [V; 2]) -> V {
    let skew = (own[1] - own[0]) / (mass_flux.abs() * 12.0).max(V::splat(f64::MIN_POSITIVE));
    skew.min(V::splat(0.5)).max(V::splat(-0.5))
}

/// The mass that stays in a cell over the mass that leaves it, from its outflow Courant number.
#[inline(always)]
pub fn reserve<V: Lanes>(courant: V) -> V {
    (V::splat(1.0) - courant).max(V::zero()) / courant.max(V::splat(1e-100))
}

/// Flushes a tiny value to zero. The tail of a scalar would pass through the denormal numbers,
/// which are slow.
#[inline(always)]
pub fn without_tail<V: Lanes>(value: V) -> V {
    V::select(value.abs().less(V::splat(1e-100)), V::zero(), value)
}
