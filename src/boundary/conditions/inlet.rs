//! The subsonic velocity inlet.

use crate::boundary::condition::{Condition, Face, FaceState, Ghost, Image, ScalarGhost};
use crate::error::{Result, error};
use crate::physics::{Fluid, Primitive, State};

/// A fluid that expands into a gap keeps this fraction of the tension as its p + π∞, so that it is
/// still admissible.
const ABOVE_VACUUM: f64 = 1e-9;

/// What a velocity inlet holds. Its pressure comes from inside.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Inlet {
    /// The density of the fluid that enters.
    pub density: f64,
    /// The velocity of the fluid that enters. Its normal component must be subsonic.
    pub velocity: [f64; 3],
    /// The fluid that enters.
    pub fluid: Fluid,
}

impl Inlet {
    fn at_pressure(&self, pressure: f64) -> State {
        State::new(self.density, self.velocity, pressure, self.fluid)
    }

    /// The state that crosses the inlet: the given fluid, or in suction the one inside. It has the
    /// given speed, unless suction chokes, and the pressure of the shock that brings the cell to
    /// that speed. If the fluid that enters cannot bear that tension, it expands to fill the gap
    /// behind the cell's fluid.
    fn piston(&self, &Face { inner, normal, .. }: &Face) -> FaceState {
        let given = self.at_pressure(inner.pressure).to_primitive();
        // The state is for the flux, whose speed of sound is that of the frozen mixture.
        let (sound, own) = (inner.sound_speed(), normal.speed(&inner));
        let gamma_plus_one = 2.0 + 1.0 / inner.energy_slope;
        let choked = own + 2.0 * (sound - own).max(0.0) / gamma_plus_one;
        let speed = normal.speed(&given).min(choked.max(0.0));
        let slowing = own - speed;
        let lead = 0.25 * gamma_plus_one * slowing;
        let shock = lead + libm::sqrt(lead * lead + sound * sound);
        let pressure = inner.pressure + inner.density * shock * slowing;
        let fluid = match speed > 0.0 {
            true => Primitive { density: inner.density * shock / (shock - slowing), ..inner },
            false => given,
        };
        if let Some(state) = normal.with(fluid, pressure, speed) {
            return FaceState::carrying(state, normal);
        }
        let floor = -fluid.pi_inf();
        let least = floor + ABOVE_VACUUM * (floor.abs() + (floor - pressure).abs());
        let contact = speed.min(own - (least - inner.pressure) / (inner.density * shock));
        let expanded = normal.with(fluid, least, speed).map(|state| FaceState { state, contact });
        expanded.unwrap_or(FaceState::carrying(inner, normal))
    }
}

impl Condition for Inlet {
    fn name(&self) -> &'static str {
        "inlet"
    }

    fn check(&self, dimensions: usize) -> Result<()> {
        // Any pressure serves that is admissible, and not lost beside the kinetic energy.
        let least = 1.0 + 2.0 * self.fluid.pi_inf.abs();
        let pressure = self.velocity.iter().fold(least, |p, u| p + self.density * u * u);
        self.at_pressure(pressure).checked(dimensions).map(drop)
    }

    /// A supersonic inflow takes no pressure from inside. A gap behind another fluid that draws
    /// away has none to give.
    fn check_flow(&self, &Face { inner, normal, .. }: &Face) -> Result<()> {
        let entering = self.at_pressure(inner.pressure).to_primitive();
        let is_gap = normal.speed(&inner) < 0.5 * normal.speed(&entering)
            && inner.pi_inf() > entering.pi_inf() + entering.stiffness();
        match -normal.speed(&entering) / entering.sound_speed() {
            mach @ 1.0.. if !is_gap => Err(error!(
                Config,
                "is supersonic, at Mach {mach:.3} under the pressure inside, {:.3e}, so it needs a \
                 pressure too: give the boundary an inflow state",
                inner.pressure
            )),
            _ => Ok(()),
        }
    }

    fn ghost(&self, face: &Face) -> Ghost {
        Ghost::Hydrostatic(self.piston(face).state)
    }

    /// The image in a wall that moves with the inlet. Ghost cells that all had the inlet's velocity
    /// would leave a jump where the flow spreads, and in a liquid ρc times that is a large
    /// pressure.
    fn image(&self, &Face { normal, .. }: &Face, image: Image) -> Option<Primitive> {
        let given = self.at_pressure(image.pressure).to_primitive();
        normal.with(given, image.pressure, 2.0 * normal.speed(&given) - normal.speed(&image.cell))
    }

    /// With the piston's own flux, every scheme lets in just the given fluid, at the given speed.
    fn face_state(&self, face: &Face) -> Option<FaceState> {
        Some(self.piston(face))
    }

    fn scalar_ghost(&self) -> ScalarGhost {
        ScalarGhost::Given
    }
}
