//! The flux of `ld-hancock` at a material interface: a two-impedance Riemann solver.
//!
//! The impedances are those of the two cells, not of the face states. A sharpened face state can be
//! far stiffer than its cell, whose pressure would then overshoot, and the interface be unstable.

use super::{FaceFlux, Sides};
use crate::physics::Primitive;
use crate::simd::{Lanes, each};

/// The flux between the face `states` of two `cells`, all of them admissible.
#[inline(always)]
pub fn flux<V: Lanes, const D: usize, const C: usize>(
    cells: [Primitive<V, C>; 2],
    Sides { left, right }: Sides<Primitive<V, D>>,
) -> FaceFlux<V, D> {
    let problem = Acoustics {
        velocity: [left.velocity[0], right.velocity[0]],
        pressure: [left.pressure, right.pressure],
    };
    let sound = cells[0].sound_speeds(&cells[1]);
    let acoustic: [V; 2] = each!(|k| cells[k].density * sound[k]);

    // A shock is faster than sound by (γ + 1)/2 times its jump in velocity, at most.
    let guess = problem.contact(acoustic);
    let closing = [left.velocity[0] - guess, guess - right.velocity[0]];
    let impedance: [V; 2] = each!(|k| {
        let stiffening = cells[k].density * (V::splat(0.5) / cells[k].energy_slope + 1.0);
        acoustic[k] + stiffening * closing[k].max(V::zero())
    });
    let (contact, pressure) = (problem.contact(impedance), problem.star_pressure(impedance));

    // The star state gives way to the face state as the contact outruns the upwind wave.
    let is_leftward = contact.is_negative();
    let upwind = right.or_else(is_leftward, left);
    let [density, impedance] = [
        V::select(is_leftward, cells[1].density, cells[0].density),
        V::select(is_leftward, impedance[1], impedance[0]),
    ];
    let weight = (V::splat(1.0) - (contact * density / impedance).squared()).max(V::zero());
    let own = upwind.to_conserved().amounts();
    let star = shocked(upwind, contact, pressure).to_conserved().amounts();

    let mut flux = (own + (star - own) * weight) * contact;
    flux.momentum[0] = flux.momentum[0] + pressure;
    flux.energy = flux.energy + pressure * contact;
    FaceFlux::carried(flux, contact)
}

/// The linear Riemann problem of a face. Pairs start with the left side.
///
/// Its solution is written about the means, so that a contact alone gives them exactly.
struct Acoustics<V> {
    velocity: [V; 2],
    pressure: [V; 2],
}

impl<V: Lanes> Acoustics<V> {
    #[inline(always)]
    fn contact(&self, [left, right]: [V; 2]) -> V {
        let Self { velocity: u, pressure: p } = self;
        let excess = (left - right) * (u[0] - u[1]) * 0.5 + (p[0] - p[1]);
        (u[0] + u[1]) * 0.5 + excess / (left + right)
    }

    #[inline(always)]
    fn star_pressure(&self, [left, right]: [V; 2]) -> V {
        let Self { velocity: u, pressure: p } = self;
        let excess = (right - left) * (p[0] - p[1]) * 0.5 + left * right * (u[0] - u[1]);
        (p[0] + p[1]) * 0.5 + excess / (left + right)
    }
}

/// A state at another normal velocity and pressure, with the density of its shock adiabat. The
/// pressure is held at −π∞ or above.
#[inline(always)]
fn shocked<V: Lanes, const D: usize>(
    mut state: Primitive<V, D>,
    velocity: V,
    pressure: V,
) -> Primitive<V, D> {
    let pi_inf = state.pi_inf();
    let (ahead, behind) = (state.pressure + pi_inf, (pressure + pi_inf).max(V::zero()));
    let most = state.energy_slope * 2.0 + 1.0;
    state.density = state.density * ((most * behind + ahead) / (most * ahead + behind));
    (state.velocity[0], state.pressure) = (velocity, behind - pi_inf);
    state
}
