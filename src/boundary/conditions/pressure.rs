//! The boundary that holds a static pressure, as the open end of a pipe does.

use crate::boundary::condition::{Condition, Face, FaceState, Ghost, Image, ScalarGhost};
use crate::error::{Result, ensure};
use crate::physics::{Primitive, State, at_open_end};

/// Ghost cells continue a pressure through the face if it differs from the given one by less than
/// this fraction of p + π∞. A larger jump is a wave that is being reflected.
const SMOOTH: f64 = 0.25;

/// A vacuum keeps this fraction of the last cell's p + π∞, so that its state is admissible.
const ABOVE_VACUUM: f64 = 1e-12;

pub struct Pressure(pub f64);

impl Pressure {
    /// The state at the face in the one-sided Riemann problem. It has the given pressure, unless
    /// the flow chokes, or sweeps out the shock that would bring it to that.
    pub fn state_at(&self, &Face { inner, normal, .. }: &Face) -> Primitive {
        let mut own = State::from(inner.to_physical());
        own.velocity = [normal.speed(&inner), 0.0, 0.0];
        let least = ABOVE_VACUUM * (own.pressure + own.fluid.pi_inf) - own.fluid.pi_inf;
        let held = at_open_end(own, self.0.max(least));
        let state = Primitive { density: held.density, ..inner };
        normal.with(state, held.pressure, held.velocity[0]).unwrap_or(inner)
    }
}

impl Condition for Pressure {
    fn name(&self) -> &'static str {
        "pressure boundary"
    }

    fn check(&self, _: usize) -> Result<()> {
        let pressure = self.0;
        ensure!(pressure.is_finite(), State, "pressure is {pressure:?}, but must be finite");
        Ok(())
    }

    fn ghost(&self, face: &Face) -> Ghost {
        Ghost::Hydrostatic(self.state_at(face))
    }

    /// The velocity is even about the face and the pressure odd, as in reflected sound. That holds
    /// a hydrostatic pressure too.
    fn image(&self, &Face { inner, normal, .. }: &Face, image: Image) -> Option<Primitive> {
        let (cell, jump) = (image.cell, self.0 - image.cell.pressure);
        let is_smooth = jump.abs() < SMOOTH * (cell.pressure + cell.pi_inf());
        let is_subsonic = normal.speed(&inner) < inner.sound_speed();
        (is_smooth && is_subsonic)
            .then(|| normal.shocked(cell, self.0 + jump, normal.speed(&cell)))?
    }

    fn face_state(&self, face: &Face) -> Option<FaceState> {
        Some(FaceState::carrying(self.state_at(face), face.normal))
    }

    fn scalar_ghost(&self) -> ScalarGhost {
        ScalarGhost::Last
    }
}
