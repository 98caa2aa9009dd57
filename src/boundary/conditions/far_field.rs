//! The non-reflecting far field.

use crate::boundary::condition::{Condition, Exterior, Face, Ghost, ScalarGhost, Site};
use crate::physics::Primitive;

pub struct FarField;

impl Condition for FarField {
    fn name(&self) -> &'static str {
        "far field"
    }

    fn ghost(&self, face: &Face) -> Ghost {
        Ghost::Hydrostatic(star_state(face).unwrap_or(face.exterior.state))
    }

    fn scalar_ghost(&self) -> ScalarGhost {
        ScalarGhost::Initial
    }

    /// On a curved grid the pressure relaxes toward that at infinity, as fast as a wave decays by
    /// spreading. On a sphere that is exact for an outgoing wave.
    fn relax(&self, face: &Face, site: &Site, dt: f64, next: &mut Exterior) {
        let (&Face { inner, exterior, normal }, Some(decay)) = (face, site.geometric_decay) else {
            return;
        };
        let (outer, impedance) = (exterior.state, normal.impedance(inner));
        let own = [inner.pressure, normal.speed(&inner)];
        // A one-step scheme has other values at the face than the last cell would give. Following
        // that cell, the boundary would feed a slow wave with energy.
        let crossed = site.fluxes.map(|[mass, momentum]| {
            let speed = mass / if mass > 0.0 { inner.density } else { outer.density };
            [momentum - mass * speed, speed]
        });
        let at_face = face.acoustic_state_from(crossed.unwrap_or(own), &outer, impedance);
        let [pressure, speed] = at_face.unwrap_or(own);
        let error =
            exterior.far_pressure - at_face.and(crossed).map_or(pressure, |crossed| crossed[0]);
        let rise = face.relaxation(error, decay * normal.sound_speed(inner) * dt);
        next.state = normal.with(outer, pressure + rise, speed - rise / impedance).unwrap_or(outer);
    }
}

/// The state at the face in the Riemann problem with the exterior state, unless that enters faster
/// than sound. The exterior state itself would leave a jump there, which fifth order feels.
fn star_state(&Face { inner, exterior, normal }: &Face) -> Option<Primitive> {
    let (outer, own) = (exterior.state, normal.impedance(inner));
    if normal.speed(&outer) < -outer.sound_speed() {
        return None;
    }
    let (jump, slip) =
        (outer.pressure - inner.pressure, normal.speed(&outer) - normal.speed(&inner));
    let slowing = (0..3).fold(0.0, |slowing, _| {
        let other = normal.shock_impedance(outer, inner.pressure + own * slowing);
        (jump - other * slip) / (own + other)
    });
    let speed = normal.speed(&inner) - slowing;
    normal.shocked(if speed > 0.0 { inner } else { outer }, inner.pressure + own * slowing, speed)
}
