//! The schemes. Each has a file that lists its stages and states its [`Spec`], and a line in
//! [`Scheme::spec`].

mod ai_weno;
mod hancock;
mod pccu;
mod spec;

pub use spec::Projection;
pub(crate) use spec::Spec;

use crate::grid::Geometry;
use crate::named::named;
use crate::scheme::runge_kutta::THREE_STAGES;
use crate::scheme::update::Integration;

named! {
    /// A numerical scheme.
    Scheme {
        /// Second order, with the central-upwind flux of Kurganov and Lin.
        Pccu = "pccu",
        /// Second order, with the low-dissipation flux.
        LdPccu = "ld-pccu",
        /// Fifth order, with the low-dissipation flux.
        AiWeno = "ai-weno",
        /// Second order: MUSCL–Hancock with Strang splitting, and the low-dissipation flux once a
        /// step.
        LdHancock = "ld-hancock",
    }
}

impl Scheme {
    /// The paper's three. The length is part of this type, so later ones are only in
    /// [`Self::KNOWN`].
    pub const ALL: [Self; 3] = [Self::Pccu, Self::LdPccu, Self::AiWeno];

    pub(crate) fn spec(self) -> &'static Spec {
        match self {
            Self::Pccu => &pccu::PCCU,
            Self::LdPccu => &pccu::LD_PCCU,
            Self::AiWeno => &ai_weno::AI_WENO,
            Self::LdHancock => &hancock::LD_HANCOCK,
        }
    }

    /// How often a step evaluates the flux at each face.
    pub fn stages(self) -> usize {
        match self.spec().integration {
            Integration::RungeKutta => THREE_STAGES.len(),
            Integration::Split => 1,
        }
    }

    /// The largest [Courant number](crate::Solver::courant_number) that a given time step may have.
    pub fn courant_limit(self, geometry: Geometry) -> f64 {
        if geometry == Geometry::Planar { 1.0 } else { self.spec().curved_courant_limit }
    }
}
