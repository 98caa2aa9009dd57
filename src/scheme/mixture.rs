//! The five-equation model of Kapila: two fluids in one cell, at a common pressure. Γ and Π tell
//! their volume fractions.

use crate::physics::{Fluid, Primitive};
use crate::simd::{Lanes, each};

/// A cell whose volume fraction is this near to 0 or 1 is left alone.
pub const PURE: f64 = 1e-12;
/// The most by which a predictor changes a scarce fluid's volume, as a fraction of it.
const MOST_GROWTH: f64 = 0.5;
/// A state holds a third fluid if Γ or Π is off by this fraction of the two fluids' greater one.
const FOREIGN: f64 = 1e-5;

#[derive(Clone, Copy)]
pub struct Equilibrium {
    /// The two fluids. The one with the lower π∞ comes first.
    pub fluids: [Fluid; 2],
    /// Γ and Π of the second fluid.
    base: [f64; 2],
    /// Γ and Π of the first fluid, less those of the second.
    pub gap: [f64; 2],
    /// The term that gives the volume fraction: 0 for Γ, or 1 for Π if the γ are equal.
    pub indicator: usize,
    inverse_gap: f64,
}

/// What a cell gains for each unit by which the logarithm of its density grows.
#[derive(Clone, Copy)]
pub struct Response<V> {
    /// The gain in pressure, ρc². In a mixture it is Wood's.
    pub stiffness: V,
    /// The gain in the first fluid's volume fraction α, over α(1 − α).
    pub growth: V,
}

impl Equilibrium {
    pub fn new([a, b]: [Fluid; 2]) -> Self {
        let fluids = if (a.pi_inf, a.gamma) < (b.pi_inf, b.gamma) { [a, b] } else { [b, a] };
        let [first, base] = fluids.map(Fluid::energy_terms);
        let gap = [first[0] - base[0], first[1] - base[1]];
        let indicator = usize::from(gap[0] == 0.0);
        Self { fluids, base, gap, indicator, inverse_gap: 1.0 / gap[indicator] }
    }

    /// Of Γ and Π, the one that gives the volume fraction.
    #[inline(always)]
    pub fn indicator_of<T>(&self, [slope, offset]: [T; 2]) -> T {
        if self.indicator == 0 { slope } else { offset }
    }

    /// The volume fraction of the first fluid, from the indicator term.
    #[inline(always)]
    fn fraction<V: Lanes>(&self, term: V) -> V {
        (term - V::splat(self.base[self.indicator])) * self.inverse_gap
    }

    /// The volume fraction of the first fluid in a state.
    #[inline(always)]
    pub fn fraction_in<V: Lanes, const D: usize>(&self, state: &Primitive<V, D>) -> V {
        self.fraction(self.indicator_of([state.energy_slope, state.energy_offset]))
    }

    #[inline(always)]
    pub fn is_mixed<V: Lanes>(&self, term: V) -> V::Mask {
        let fraction = self.fraction(term);
        V::splat(PURE).less(fraction.min(V::splat(1.0) - fraction))
    }

    /// Wood's speed of sound, in a cell that the correction acts on.
    pub fn sound_speed(&self, state: Primitive) -> Option<f64> {
        let (holds, response) = self.response(&state);
        holds.then(|| libm::sqrt(response.stiffness / state.density))
    }

    /// Where a cell is a mixture of two fluids that are both stiff against compression, and how it
    /// then answers a slight one.
    #[inline(always)]
    pub fn response<V: Lanes, const D: usize>(
        &self,
        cell: &Primitive<V, D>,
    ) -> (V::Mask, Response<V>) {
        let term = self.indicator_of([cell.energy_slope, cell.energy_offset]);
        let (fraction, fluids) = (self.fraction(term), &self.fluids);
        let [first, second]: [V; 2] =
            each!(|k| (cell.pressure + fluids[k].pi_inf) * fluids[k].gamma);
        let rest = V::splat(1.0) - fraction;
        let common = (fraction * second + rest * first).inverse();
        let response =
            Response { stiffness: first * second * common, growth: (first - second) * common };
        (self.is_mixed(term) & first.is_positive(), response)
    }

    /// A state whose first fluid has gained the volume fraction α(1 − α) times `growth`. That is
    /// held to [`MOST_GROWTH`], or a face could carry off more of a fluid than its cell holds.
    #[inline(always)]
    pub fn grown<V: Lanes, const D: usize>(
        &self,
        mut state: Primitive<V, D>,
        growth: V,
    ) -> Primitive<V, D> {
        let fraction = self.fraction_in(&state);
        let growth = growth.min(V::splat(MOST_GROWTH)).max(V::splat(-MOST_GROWTH));
        let gain = fraction * (V::splat(1.0) - fraction) * growth;
        state.energy_slope = state.energy_slope + gain * self.gap[0];
        state.energy_offset = state.energy_offset + gain * self.gap[1];
        state
    }

    /// Whether Γ and Π are those of no mixture of the two fluids.
    #[inline(always)]
    pub fn is_foreign<V: Lanes>(&self, terms: [V; 2]) -> V::Mask {
        let other = 1 - self.indicator;
        let (base, gap) = (self.base[other], self.gap[other]);
        let due = self.fraction(terms[self.indicator]) * gap + base;
        V::splat(FOREIGN * base.abs().max((base + gap).abs())).less((terms[other] - due).abs())
    }
}
