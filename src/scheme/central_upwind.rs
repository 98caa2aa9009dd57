//! The central-upwind fluxes of Chu, Kurganov and Xin: an HLL flux plus an anti-diffusion q.
//!
//! With the path terms taken locally, everything in the equations of Γ and Π is a speed times their
//! jump at the face. So they share two speeds, and a single fluid gets an exact zero.

use super::limiter::minmod;
use super::{FaceFlux, Fan};
use crate::physics::{Flux, Primitive};
use crate::simd::{Lanes, each};

/// The mean state between the fastest waves of a face, and what follows from it.
pub struct Star<'a, V, const D: usize> {
    left: &'a Primitive<V, D>,
    right: &'a Primitive<V, D>,
    /// a⁻ < 0.
    minus: V,
    /// a⁺ > 0.
    plus: V,
    /// 1/(a⁺ − a⁻).
    inverse_width: V,
    /// U*.
    mean: Flux<V, D>,
    /// The flux with no anti-diffusion.
    hll: Flux<V, D>,
    /// The parts of a jump in Γ or Π that lie between the left state and U*, and between U* and
    /// the right state.
    parts: [V; 2],
}

impl<'a, V: Lanes, const D: usize> Star<'a, V, D> {
    #[inline(always)]
    pub fn new(left: &'a Primitive<V, D>, right: &'a Primitive<V, D>, fan: Fan<V>) -> Self {
        let Fan { minus, plus, inverse_width } = fan;
        let through_left = left.flux(left.velocity[0] - minus);
        let through_right = right.flux(right.velocity[0] - plus);
        let velocity = (left.velocity[0] + right.velocity[0]) * 0.5;
        Self {
            left,
            right,
            minus,
            plus,
            inverse_width,
            mean: (through_left - through_right) * inverse_width,
            hll: through_left * (plus * inverse_width) - through_right * (minus * inverse_width),
            parts: [(plus - velocity) * inverse_width, (velocity - minus) * inverse_width],
        }
    }

    /// Adds the anti-diffusion: `q` for mass, momentum and energy, and for Γ and Π their jump
    /// times `sharpening`.
    #[inline(always)]
    fn with(&self, q: Flux<V, D>, sharpening: V) -> FaceFlux<V, D> {
        FaceFlux {
            flux: self.hll + q,
            leftward: self.minus * self.parts[0] + sharpening,
            rightward: self.plus * self.parts[1] - sharpening,
        }
    }

    /// The flux of `pccu`: a limited linear profile between the fastest waves.
    #[inline(always)]
    pub fn kurganov_lin(&self) -> FaceFlux<V, D> {
        let factor = -(self.plus * self.minus) * self.inverse_width;
        let lower = self.mean - self.left.to_conserved().amounts();
        let upper = self.right.to_conserved().amounts() - self.mean;
        self.with(lower.zip(upper, minmod) * factor, self.parts[0].min(self.parts[1]) * factor)
    }

    /// The flux of `ld-pccu`: a jump across which the normal velocity and the pressure are
    /// continuous, at the face or `moving` with the contact.
    #[inline(always)]
    pub fn low_dissipation(&self, moving: bool, mixed: bool) -> FaceFlux<V, D> {
        let Self { left, right, mean, parts, .. } = *self;
        let contact = mean.momentum[0] / mean.mass;
        // The wave speeds as the jump sees them.
        let (minus, plus) = if moving {
            (self.minus - contact, self.plus - contact)
        } else {
            (self.minus, self.plus)
        };
        let (lower, upper) = (left.to_conserved(), right.to_conserved());

        let mass = limited([minus, plus], [lower.density, mean.mass, upper.density]);
        let momentum: [V; D] = each!(|k| match k {
            0 => contact * mass,
            _ => {
                limited([minus, plus], [lower.momentum[k], mean.momentum[k], upper.momentum[k]])
            }
        });
        let mut q = Flux { mass, momentum, energy: contact * momentum[0] * 0.5 };

        let (mut sharpening, mut fluid_energy) = (V::zero(), V::zero());
        // The factors of the two sides' transverse energy: d⁻a⁻ and d⁺a⁺.
        let mut factors = [minus, plus];
        if mixed {
            sharpening = (-minus * parts[0]).min(plus * parts[1]).max(V::zero());
            let slope = left.energy_slope * parts[1] + right.energy_slope * parts[0];
            let offset = left.energy_offset * parts[1] + right.energy_offset * parts[0];
            let ratio = sharpening * (right.energy_slope - left.energy_slope) / slope;
            let thermal = (mean.energy - mean.momentum[0] * contact * 0.5) - offset;
            fluid_energy =
                ratio * thermal + sharpening * (right.energy_offset - left.energy_offset);
            factors = [minus + ratio, plus + ratio];
        }
        if D > 1 {
            let (below, above) = (transverse(&mean, &q, minus), transverse(&mean, &q, plus));
            let difference = factors[1] * (below.0 * above.1) - factors[0] * (above.0 * below.1);
            q.energy = q.energy + difference * (self.inverse_width * 0.5) / (below.1 * above.1);
        }
        if mixed {
            q.energy = q.energy + fluid_energy;
        }
        if moving {
            let behind = contact.is_negative();
            let scale = V::select(behind, self.plus, self.minus) / V::select(behind, plus, minus);
            return self.with(q * scale, sharpening * scale);
        }
        self.with(q, sharpening)
    }
}

/// The anti-diffusion of the largest jump that stays between the two sides' values.
#[inline(always)]
fn limited<V: Lanes>([minus, plus]: [V; 2], [lower, mean, upper]: [V; 3]) -> V {
    minmod(minus * (lower - mean), plus * (upper - mean))
}

/// The squared transverse momentum and the density on one side of the jump, each momentum and the
/// density times the `speed` of that side's wave.
#[inline(always)]
fn transverse<V: Lanes, const D: usize>(mean: &Flux<V, D>, q: &Flux<V, D>, speed: V) -> (V, V) {
    let side = *mean * speed + *q;
    let mut squares = side.momentum[D - 1].squared();
    if D == 3 {
        squares = squares + side.momentum[D - 2].squared();
    }
    (squares, side.mass)
}
