//! The central-upwind fluxes of Chu, Kurganov and Xin: an HLL flux plus an anti-diffusion q.
//!
//! With the path terms taken locally, everything in the equations of Γ and Π is a speed times their
//! jump at the face. So they share two speeds, and a single fluid gets an exact zero.
//!
//! The small methods are called wherever their values are needed. The compiler works each out once.

use super::limiter::{median, minmod};
use super::{FaceFlux, Fan};
use crate::physics::{Flux, Primitive};
use crate::simd::{Lanes, each};

/// The star region between the fastest waves of a face. Pairs start with the left side.
pub struct Star<'a, V, const D: usize> {
    pub sides: [&'a Primitive<V, D>; 2],
    pub fan: Fan<V>,
}

impl<V: Lanes, const D: usize> Star<'_, V, D> {
    /// The fluxes through the two waves.
    #[inline(always)]
    fn through(&self) -> [Flux<V, D>; 2] {
        let speeds = [self.fan.minus, self.fan.plus];
        each!(|k| self.sides[k].flux(self.sides[k].velocity[0] - speeds[k]))
    }

    /// U* times a⁺ − a⁻.
    #[inline(always)]
    fn content(&self) -> Flux<V, D> {
        let [left, right] = self.through();
        left - right
    }

    /// The flux with no anti-diffusion, through a plane that sees the waves as `fan`.
    #[inline(always)]
    fn hll(&self, fan: Fan<V>) -> Flux<V, D> {
        let ([left, right], weights) = (self.through(), fan.weights());
        left * weights[0] - right * weights[1]
    }

    /// The parts of a jump in Γ or Π that lie between each side and U*, times a⁺ − a⁻, when the
    /// path across the face moves it at `velocity`.
    #[inline(always)]
    fn parts(&self, velocity: V) -> [V; 2] {
        [self.fan.plus - velocity, velocity - self.fan.minus]
    }

    /// The speeds at which a jump in Γ or Π enters the two cells, with no anti-diffusion.
    #[inline(always)]
    fn spreading(&self, parts: [V; 2]) -> [V; 2] {
        let weights = self.fan.weights();
        [weights[1] * parts[0], weights[0] * parts[1]]
    }

    /// The flux of `pccu`: a limited linear profile between the fastest waves.
    #[inline(always)]
    pub fn kurganov_lin(&self) -> FaceFlux<V, D> {
        let Self { sides: [left, right], fan } = *self;
        let factor = -(fan.plus * fan.minus) * fan.inverse_width;
        let mean = self.content() * fan.inverse_width;
        let lower = mean - left.to_conserved().amounts();
        let upper = right.to_conserved().amounts() - mean;
        let parts = self.parts((left.velocity[0] + right.velocity[0]) * 0.5);
        let sharpening = parts[0].min(parts[1]) * (factor * fan.inverse_width);
        let flux = self.hll(fan) + lower.zip(upper, minmod) * factor;
        sharpened(flux, self.spreading(parts), sharpening)
    }

    /// The paper's low-dissipation flux: a jump at the face, across which the normal velocity and
    /// the pressure are continuous.
    ///
    /// The path moves Γ and Π at u*, as this flux does their energy. At any other speed, the
    /// difference times the jump in Π is an error in pressure, which sets a resting liquid moving.
    #[inline(always)]
    pub fn low_dissipation(&self, mixed: bool) -> FaceFlux<V, D> {
        let spreading @ [leftward, rightward] = self.spreading(self.parts(self.fan.contact));
        let sharpening = (-leftward).min(rightward);
        let velocities = each!(|k| self.sides[k].velocity[0]);
        sharpened(self.through_jump(self.fan, velocities, sharpening, mixed), spreading, sharpening)
    }

    /// The low-dissipation flux with a jump that moves with the contact. The face then lies between
    /// the jump and one of the waves, and the flux is linear in between. Γ and Π come out as plain
    /// upwinding at u*.
    #[inline(always)]
    pub fn low_dissipation_moving(&self, mixed: bool) -> FaceFlux<V, D> {
        let (fan, contact) = (self.fan, self.fan.contact);
        let seen = Fan { minus: fan.minus - contact, plus: fan.plus - contact, ..fan };
        let velocities = each!(|k| self.sides[k].velocity[0] - contact);
        let sharpening = seen.plus * (contact - fan.minus) * fan.inverse_width;
        let jump = self.through_jump(seen, velocities, sharpening, mixed);
        let (is_behind, [left, right]) = (contact.is_negative(), self.through());
        let wave = right.or_else(is_behind, left);
        let beyond = contact / V::select(is_behind, seen.plus, seen.minus);
        FaceFlux::carried(jump * (beyond + 1.0) - wave * beyond, contact)
    }

    /// What an anti-diffusion of Γ and Π, of their jump times `speed`, does to the energy: q^Γ/Γ*
    /// over a⁺ − a⁻, which carries the thermal part along, and q^Π − Π* q^Γ/Γ*.
    #[inline(always)]
    fn energy_of_sharpening(&self, speed: V) -> [V; 2] {
        let ([left, right], parts) = (self.sides, self.parts(self.fan.contact));
        let share = speed / (left.energy_slope * parts[1] + right.energy_slope * parts[0]);
        let cross =
            right.energy_offset * left.energy_slope - left.energy_offset * right.energy_slope;
        [share * (right.energy_slope - left.energy_slope), cross * (share * (parts[0] + parts[1]))]
    }

    /// The flux through the largest jump that stays between the two sides' values. `fan` and the
    /// sides' `velocities` are as the jump sees them.
    ///
    /// The paper's q is a minmod of a⁻(U⁻ − U*) and a⁺(U⁺ − U*). Those are the sides' own fluxes
    /// less the HLL flux, so adding q gives the median of the three.
    #[inline(always)]
    fn through_jump(
        &self,
        fan: Fan<V>,
        velocities: [V; 2],
        sharpening: V,
        mixed: bool,
    ) -> Flux<V, D> {
        let (contact, hll, sides) = (self.fan.contact, self.hll(fan), self.sides);
        let own: [V; 2] = each!(|k| sides[k].density * velocities[k]);
        let mass = median(own, hll.mass);
        let push = contact * (mass - hll.mass);
        let momentum: [V; D] = each!(|axis| match axis {
            0 => hll.momentum[0] + push,
            _ => median(each!(|k| own[k] * sides[k].velocity[axis]), hll.momentum[axis]),
        });

        let energies: [V; 2] = each!(|k| energy_at_jump(self.through()[k], mass, momentum));
        let (weights, work) = if mixed {
            let [thermal, offset] = self.energy_of_sharpening(sharpening);
            let work = (push - thermal * self.content().momentum[0]) * (contact * 0.5) + offset;
            (each!(|k| fan.weights()[k] + thermal), work)
        } else {
            (fan.weights(), push * (contact * 0.5))
        };
        let energy = (energies[0] * weights[0] - energies[1] * weights[1]) + work;
        Flux { mass, momentum, energy }
    }
}

/// The anti-diffusion of Γ and Π is their jump times `sharpening`.
#[inline(always)]
fn sharpened<V: Lanes, const D: usize>(
    flux: Flux<V, D>,
    [leftward, rightward]: [V; 2],
    sharpening: V,
) -> FaceFlux<V, D> {
    FaceFlux { flux, leftward: leftward + sharpening, rightward: rightward - sharpening }
}

/// The energy that comes `through` a wave, with the transverse kinetic energy that the gap between
/// it and the jump gains. `mass` and `momentum` go through the jump.
#[inline(always)]
fn energy_at_jump<V: Lanes, const D: usize>(through: Flux<V, D>, mass: V, momentum: [V; D]) -> V {
    if D == 1 {
        return through.energy;
    }
    let squares: [V; D] = each!(|k| (momentum[k] - through.momentum[k]).squared());
    let transverse = if D == 3 { squares[D - 1] + squares[D - 2] } else { squares[D - 1] };
    // At a supersonic face the gap has no width. The margin keeps that from 0/0: it is more than
    // the five roundings that `mass` has been through.
    let gained = mass - through.mass * (1.0 + 8.0 * f64::EPSILON);
    through.energy + transverse * 0.5 / gained
}
