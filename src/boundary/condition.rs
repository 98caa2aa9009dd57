//! What a boundary condition must say about one face, and what it is told.

use super::Normal;
use crate::error::Result;
use crate::physics::Primitive;

/// A pressure counts as falling as 1/r if its power of r is within this of −1.
const TAIL: f64 = 0.25;
/// A pressure that is computed from an energy is good to this fraction of E/Γ.
const ROUNDING: f64 = 4.0 * f64::EPSILON;

/// The rules of one kind of [`Boundary`](super::Boundary), face by face.
pub trait Condition {
    /// What a message calls the condition.
    fn name(&self) -> &'static str;

    /// Refuses values that a grid of so many dimensions cannot have.
    fn check(&self, _dimensions: usize) -> Result<()> {
        Ok(())
    }

    /// Refuses a flow that the condition cannot bound. The message goes on from its name and place.
    fn check_flow(&self, _face: &Face) -> Result<()> {
        Ok(())
    }

    /// What the ghost cells beyond a face hold.
    fn ghost(&self, face: &Face) -> Ghost;

    /// A ghost cell made from the cell that it mirrors, which takes the place of [`Self::ghost`] in
    /// the slopes.
    fn image(&self, _face: &Face, _image: Image) -> Option<Primitive> {
        None
    }

    /// The state whose own flux crosses the face, in place of the scheme's flux. Here the inner
    /// state is the reconstructed one.
    fn face_state(&self, _face: &Face) -> Option<FaceState> {
        None
    }

    /// Where the ghost cells take their scalars from.
    fn scalar_ghost(&self) -> ScalarGhost;

    /// Changes its own part of what the face remembers `next`, after a step of `dt`.
    fn relax(&self, _face: &Face, _site: &Site, _dt: f64, _next: &mut Exterior) {}
}

/// The cell that lies as deep inside a boundary as a ghost cell lies outside.
#[derive(Clone, Copy)]
pub struct Image {
    pub cell: Primitive,
    /// The cell's pressure, continued hydrostatically to the ghost cell.
    pub pressure: f64,
}

/// A state whose own flux crosses a face.
#[derive(Clone, Copy)]
pub struct FaceState {
    pub state: Primitive,
    /// The outward speed of the contact between its fluid and that of the last cell.
    pub contact: f64,
}

impl FaceState {
    /// A state whose contact moves with it.
    pub fn carrying(state: Primitive, normal: Normal) -> Self {
        Self { state, contact: normal.speed(&state) }
    }
}

/// What the ghost cells beyond a face hold.
#[derive(Clone, Copy)]
pub enum Ghost {
    /// The mirror images of the cells inside.
    Image,
    /// Copies of the last cell.
    Last,
    /// This state, at every depth.
    Given(Primitive),
    /// This state, with its pressure continued hydrostatically under gravity.
    Hydrostatic(Primitive),
}

impl Ghost {
    /// The state, given that of the last cell, unless it is a mirror image.
    pub fn state(self, last: Primitive) -> Option<Primitive> {
        match self {
            Self::Image => None,
            Self::Last => Some(last),
            Self::Given(state) | Self::Hydrostatic(state) => Some(state),
        }
    }
}

/// Where the ghost cells beyond a face take their scalars from.
#[derive(Clone, Copy)]
pub enum ScalarGhost {
    /// The mirror images of the cells inside.
    Image,
    /// The last cell.
    Last,
    /// The last cell at the start of the run.
    Initial,
    /// The values that the host has set for the boundary.
    Given,
}

/// What an open face remembers from step to step.
#[derive(Clone, Copy)]
pub struct Exterior {
    /// The state of the last cell at the start. A curved far field moves its p and normal velocity.
    pub state: Primitive,
    /// The pressure at infinity, beyond a curved far field.
    pub far_pressure: f64,
    pub outflow: Outflow,
}

/// What an outlet remembers. On any other face it follows the last cell, so that an outlet can open
/// at any time.
#[derive(Clone, Copy)]
pub struct Outflow {
    /// The fluid that has left, with the pressure and the velocity of the incoming wave.
    pub state: Primitive,
    /// For how many acoustic crossings of the grid the pressure has been far from the given one.
    pub crossings_astray: f64,
}

impl Outflow {
    pub fn of_cell(state: Primitive) -> Self {
        Self { state, crossings_astray: 0.0 }
    }
}

impl Exterior {
    pub fn of_cell(state: Primitive) -> Self {
        Self { state, far_pressure: state.pressure, outflow: Outflow::of_cell(state) }
    }

    /// Round a bubble p − p∞ falls as 1/r, so the radii and pressures of the last three cells tell
    /// p∞. Any other slope, such as that of a ripple, says nothing of it.
    pub fn round_sphere(state: Primitive, last: [[f64; 2]; 3]) -> Self {
        let [a, b, c] = last.map(|[radius, pressure]| [1.0 / radius, pressure]);
        let [inner, outer] =
            [[a, b], [b, c]].map(|[from, to]| (to[1] - from[1]) / (to[0] - from[0]));
        // If p falls as r⁻ⁿ, the slopes differ by n − 1 times the fraction by which 1/r changes.
        let is_tail = (inner - outer).abs() <= TAIL * (outer * (a[0] - c[0]) / (a[0] + c[0])).abs();
        let far = Primitive { pressure: state.pressure - c[0] * outer, ..state };
        let is_known = is_tail && far.is_admissible();
        let far_pressure = if is_known { far.pressure } else { state.pressure };
        Self { far_pressure, ..Self::of_cell(state) }
    }
}

/// Where a face lies, as far as the relaxation of its exterior state depends on that.
pub struct Site {
    /// The fraction by which an outgoing wave decays over a unit of length, if it spreads.
    pub geometric_decay: Option<f64>,
    /// The outward fluxes of mass and momentum over the step, if they are known.
    pub fluxes: Option<[f64; 2]>,
    /// The length of the grid along the normal.
    pub length: f64,
    /// The hydrostatic head: g times the distance from the last cell's centre to the face.
    pub head: f64,
}

/// A boundary face, with the flow on its two sides.
pub struct Face<'a> {
    pub inner: Primitive,
    pub exterior: &'a Exterior,
    pub normal: Normal,
}

impl Face<'_> {
    /// The pressure and the outward velocity where the outgoing characteristic meets the one that
    /// comes in from an `outer` state of that `impedance`. None comes in against a supersonic
    /// outflow.
    pub fn acoustic_state(&self, outer: &Primitive, impedance: f64) -> Option<[f64; 2]> {
        let own = [self.inner.pressure, self.normal.speed(&self.inner)];
        self.acoustic_state_from(own, outer, impedance)
    }

    /// The same, with the outgoing characteristic of another pressure and outward speed.
    pub fn acoustic_state_from(
        &self,
        [pressure, speed]: [f64; 2],
        outer: &Primitive,
        impedance: f64,
    ) -> Option<[f64; 2]> {
        let (&Self { inner, normal, .. }, own) = (self, self.normal.impedance(self.inner));
        let incoming = own / (own + impedance)
            * ((outer.pressure - pressure) - impedance * (normal.speed(outer) - speed));
        (normal.speed(&inner) < inner.sound_speed())
            .then(|| [pressure + incoming, speed - incoming / own])
    }

    /// The rise in pressure of an incoming wave that relaxes an `error` at the face. `decay` is Δt
    /// over the time constant.
    pub fn relaxation(&self, error: f64, decay: f64) -> f64 {
        let noise = ROUNDING * self.inner.to_conserved().energy.abs() / self.inner.energy_slope;
        if error.abs() > noise { error * decay / (2.0 + decay) } else { 0.0 }
    }
}
