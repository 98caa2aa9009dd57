//! Fifth-order Ai-WENO-Z interpolation, and the A-WENO correction of the flux.
//!
//! The interpolation works on differences between cells, so a constant comes back exactly. One set
//! of smoothness indicators serves both faces of a cell.

use super::Edges;

use crate::simd::{Lanes, Pair, each};

/// The paper's εμ² over β₀ + β₂, where μ is the mean distance of the five values from their mean.
///
/// That term shows in the result only when four cells are level and the fifth is off by some d.
/// Then μ = 8d/25 and β₀ + β₂ = 4d²/3, so the one serves for the other, at a tenth of the cost.
const EPSILON: f64 = 1e-12 * (8.0 / 25.0) * (8.0 / 25.0) / (4.0 / 3.0);
/// Keeps the weights of constant data from 0/0, and is far below any physical variation.
const TINY: f64 = 1e-280;

/// How many cells to either side of a cell its interpolation reads.
pub const RADIUS: usize = 2;
/// How many cells to either side of a face its [`correction`] reads.
pub const CORRECTION_RADIUS: usize = 2;

/// Rises are in this unit, which saves a multiplication where they are summed.
pub const RISE_UNIT: f64 = 0.125;

/// The differences between consecutive values.
#[inline(always)]
fn differences<V: Lanes, const N: usize, const M: usize>(values: [V; N]) -> [V; M] {
    each!(|k| values[k + 1] - values[k])
}

/// Five cells around a centre, and the smoothness of their three parabolas.
///
/// Each line here does one operation on all three. The compiler keeps that order, in which the core
/// has the most at hand to do.
#[derive(Clone, Copy)]
pub struct Stencil<V> {
    /// The rise of the central parabola from the low face to the centre, and on to the high face.
    central: [V; 2],
    /// Third differences of the lower and the upper four cells.
    third: [V; 2],
    /// See [`floored`].
    beta: [V; 3],
}

impl<V: Lanes> Stencil<V> {
    /// From the four differences between the five cells.
    #[inline(always)]
    fn new(steps: [V; 4]) -> Self {
        let ([_, backward, forward, _], second): (_, [V; 3]) = (steps, differences(steps));
        let central = [backward * 4.0 + second[1], forward * 4.0 - second[1]];
        Self { central, third: differences(second), beta: floored(smoothness(steps)) }
    }

    #[inline(always)]
    fn weights(&self) -> [V; 3] {
        weights(self.beta)
    }
}

/// β of the lower, central and upper parabola: 4/3 of its second difference squared, plus the
/// product of its slopes at the two faces of the centre.
#[inline(always)]
pub fn smoothness<V: Lanes>(steps: [V; 4]) -> [V; 3] {
    let ([_, backward, forward, _], second): (_, [V; 3]) = (steps, differences(steps));
    let low = [backward, backward, forward - second[2]];
    let high = [backward + second[0], forward, forward];
    let bend: [V; 3] = each!(|k| second[k].squared());
    let slopes: [V; 3] = each!(|k| low[k] * high[k]);
    let bend: [V; 3] = each!(|k| bend[k] * (4.0 / 3.0));
    each!(|k| bend[k] + slopes[k])
}

/// β + εμ². The weights are of degree six in these, so the units are scaled away.
#[inline(always)]
pub fn floored<V: Lanes>(beta: [V; 3]) -> [V; 3] {
    let floor = ((beta[0] + beta[2]) * EPSILON).max(V::splat(TINY));
    let beta: [V; 3] = each!(|k| beta[k] + floor);
    each!(|k| beta[k] * floor.normaliser())
}

/// 1 + (τ₅/β)² of each parabola, on a common denominator that is left out. The central one has its
/// linear weight of 10, which is the same for both faces.
#[inline(always)]
pub fn weights<V: Lanes>(floored: [V; 3]) -> [V; 3] {
    let tau = floored[2] - floored[0];
    let [lower, central, upper] = each!(|k| floored[k].squared());
    let others = [central * upper, lower * upper * 10.0, central * lower];
    let own = [lower + tau.squared(), central + tau.squared(), upper + tau.squared()];
    each!(|k| own[k] * others[k])
}

/// The `central` rise less the weighted departures of the other two parabolas from it. The arrays
/// start with the end that is far from the face.
#[inline(always)]
fn rise<V: Lanes>(central: V, third: [V; 2], [far, middle, near]: [V; 3]) -> V {
    let near = near * 5.0;
    central - (far * (third[0] * 3.0) + near * third[1]) / ((far + middle) + near)
}

/// The face values of the middle one of five cells.
#[inline(always)]
pub fn edges<V: Lanes>(values: [V; 2 * RADIUS + 1]) -> Edges<V> {
    let stencil = Stencil::new(differences(values));
    let (Stencil { central, third, .. }, [lower, middle, upper]) = (stencil, stencil.weights());
    let Pair(from_low, to_high) = rise(
        Pair(central[0], central[1]),
        [Pair(third[1], third[0]), Pair(third[0], third[1])],
        [Pair(upper, lower), Pair(middle, middle), Pair(lower, upper)],
    ) * RISE_UNIT;
    Edges { low: values[2] - from_low, high: values[2] + to_high }
}

impl<V: Lanes> Stencil<Pair<V>> {
    /// The stencils of the cells left and right of a face, from the five differences around it.
    #[inline(always)]
    pub fn beside_face(steps: [V; 5]) -> Self {
        Self::new(each!(|k| Pair(steps[k], steps[k + 1])))
    }

    /// The rise from the left cell to the face, and that from the face to the right cell.
    #[inline(always)]
    pub fn rises(self) -> Pair<V> {
        let (Self { central, third, .. }, [lower, middle, upper]) = (self, self.weights());
        rise(
            Pair(central[1].0, central[0].1),
            [Pair(third[0].0, third[1].1), Pair(third[1].0, third[0].1)],
            [Pair(lower.0, upper.1), middle, Pair(upper.0, lower.1)],
        )
    }
}

/// What makes a flux fifth order, from the flux differences of the four cells around its face.
#[inline(always)]
pub fn correction<V: Lanes>([a, b, c, d]: [V; 2 * CORRECTION_RADIUS]) -> V {
    (d - a) * (3.0 / 640.0) - (c - b) * (107.0 / 1920.0)
}
