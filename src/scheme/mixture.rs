//! The five-equation model of Kapila: two fluids in one cell, at a common pressure.
//!
//! An update compresses both fluids alike. This pressure relaxation then lets each yield by its own
//! stiffness, which changes their volume fractions, and so Γ and Π. Mass, momentum and energy stay.

use crate::physics::{Conserved, Fluid, Primitive};
use crate::simd::{Lanes, each};

/// A cell whose volume fraction is this near to 0 or 1 is left alone.
const PURE: f64 = 1e-12;
/// Newton's method has converged when it moves the pressure by less than this part of p + π∞.
const TOLERANCE: f64 = 1e-9;
/// Enough iterations for bisection alone to converge.
const MAX_ITERATIONS: usize = 100;

#[derive(Clone, Copy)]
pub struct Equilibrium {
    /// The two fluids. The one with the lower π∞ comes first.
    fluids: [Fluid; 2],
    /// Γ and Π of the second fluid.
    base: [f64; 2],
    /// Γ and Π of the first fluid, less those of the second.
    gap: [f64; 2],
    /// The term that gives the volume fraction: 0 for Γ, or 1 for Π if the γ are equal.
    pub indicator: usize,
    inverse_gap: f64,
    /// γ of the first fluid, less that of the second.
    gamma_gap: f64,
}

impl Equilibrium {
    pub fn new([a, b]: [Fluid; 2]) -> Self {
        let fluids = if (a.pi_inf, a.gamma) < (b.pi_inf, b.gamma) { [a, b] } else { [b, a] };
        let [first, base] = fluids.map(Fluid::energy_terms);
        let gap = [first[0] - base[0], first[1] - base[1]];
        let indicator = usize::from(gap[0] == 0.0);
        let gamma_gap = fluids[0].gamma - fluids[1].gamma;
        Self { fluids, base, gap, indicator, inverse_gap: 1.0 / gap[indicator], gamma_gap }
    }

    /// The volume fraction of the first fluid, from the indicator term.
    #[inline(always)]
    fn fraction<V: Lanes>(&self, term: V) -> V {
        (term - V::splat(self.base[self.indicator])) * self.inverse_gap
    }

    #[inline(always)]
    pub fn is_mixed<V: Lanes>(&self, term: V) -> V::Mask {
        let fraction = self.fraction(term);
        V::splat(PURE).less(fraction.min(V::splat(1.0) - fraction))
    }

    /// Wood's speed of sound, in a cell that the correction acts on.
    pub fn sound_speed(&self, state: Primitive) -> Option<f64> {
        let term = if self.indicator == 0 { state.energy_slope } else { state.energy_offset };
        let [first, second] =
            self.fluids.map(|fluid| fluid.gamma * (state.pressure + fluid.pi_inf));
        (self.is_mixed(term) && first > 0.0).then(|| {
            let fraction = self.fraction(term);
            1.0 / libm::sqrt(state.density * (fraction / first + (1.0 - fraction) / second))
        })
    }

    /// The change of the first fluid's fraction in a rise of pressure from `before`: its
    /// denominator, then its numerator, each with its derivative.
    #[inline(always)]
    fn change<V: Lanes>(&self, fraction: V, before: V, rise: V) -> [[V; 2]; 2] {
        let (rest, gammas): (_, [V; 2]) =
            (V::splat(1.0) - fraction, each!(|k| V::splat(self.fluids[k].gamma)));
        let [first, second]: [V; 2] =
            each!(|k| (before + self.fluids[k].pi_inf + rise) * gammas[k]);
        let (mean, both) = (fraction * second + rest * first, fraction * rest);
        let volume_slope = (gammas[0] * second + gammas[1] * first)
            - (mean + rise * (fraction * gammas[1] + rest * gammas[0]));
        let moved_slope = both * ((first - second) + rise * self.gamma_gap);
        [
            [first * second - rise * mean, volume_slope],
            [both * rise * (first - second), moved_slope],
        ]
    }

    /// Corrects a cell whose fluids had the pressure `before` until the update.
    ///
    /// Brought from there to p, a fluid's volume changes by the factor 1 − x/K, with x the rise in
    /// pressure and K = γ(p + π∞). The new pressure is the one at which the new volume fractions
    /// hold the cell's energy: the root of a cubic in x.
    #[inline(always)]
    pub fn correct<V: Lanes, const D: usize>(
        &self,
        cell: Conserved<V, D>,
        before: V,
    ) -> Conserved<V, D> {
        let term = if self.indicator == 0 { cell.energy_slope } else { cell.energy_offset };
        let (fraction, frozen) = (self.fraction(term), cell.to_primitive().pressure);
        let (soft, room) = (V::splat(self.fluids[0].pi_inf), before + self.fluids[0].pi_inf);
        let has_root =
            room.is_positive() & soft.less(cell.energy_slope * frozen + cell.energy_offset);
        let is_due = self.is_mixed(term) & has_root;

        // Newton's method, within a bracket. A lane that has converged stands still, so that its
        // bits do not depend on the others.
        let (mut low, mut high, mut rise, mut is_open) =
            (-room, V::splat(f64::INFINITY), V::zero(), is_due);
        for _ in 0..MAX_ITERATIONS {
            if !V::any(is_open) {
                break;
            }
            let [[volume, volume_slope], [moved, moved_slope]] =
                self.change(fraction, before, rise);
            let excess = cell.energy_slope * ((before - frozen) + rise);
            let gap = (before + rise) * self.gap[0] + self.gap[1];
            let value = excess * volume + moved * gap;
            let slope = (cell.energy_slope * volume + excess * volume_slope)
                + (moved_slope * gap + moved * self.gap[0]);
            (low, high) = (
                V::select(value.is_negative(), rise, low),
                V::select(value.is_positive(), rise, high),
            );
            let newton = rise - value / slope;
            let is_near = (newton - rise).abs().less((room + rise) * TOLERANCE);
            let fallback = ((low + high) * 0.5).min(low + (room + low) * 4.0 + room);
            let next =
                V::select(is_near | (low.less(newton) & newton.less(high)), newton, fallback);
            (rise, is_open) = (V::select(is_open, next, rise), is_open & !is_near);
        }
        let [[volume, _], [moved, _]] = self.change(fraction, before, rise);
        let change = moved / volume;
        let corrected = Conserved {
            energy_slope: cell.energy_slope + change * self.gap[0],
            energy_offset: cell.energy_offset + change * self.gap[1],
            ..cell
        };
        corrected.or_else(is_due, cell)
    }
}
