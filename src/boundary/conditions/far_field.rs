//! The non-reflecting far field.

use crate::boundary::condition::{Condition, Face, Ghost, ScalarGhost, Site};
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
    fn relax(&self, face: &Face, site: &Site, dt: f64) -> Option<Primitive> {
        let rate = site.geometric_decay? * face.normal.sound_speed(face.inner);
        face.relaxed(face.exterior.state, face.exterior.far_pressure, rate * dt)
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
