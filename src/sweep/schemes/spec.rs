//! What a scheme tells the rest of the library about itself.

use crate::grid::{Block, Values};
use crate::named::named;
use crate::scheme::FluxKind;
use crate::scheme::update::Integration;
use crate::sweep::context::BlockSweep;
use crate::sweep::method::ContactRule;
use crate::sweep::{Outcome, Scratch, Stencil, classifier};

named! {
    /// Where the low-dissipation flux puts the jump inside the fan of waves at a face.
    Projection {
        /// At the face, as in the paper. It stripes fluid that enters through a free boundary, and
        /// grows a carbuncle on shocks along the grid.
        Fixed = "fixed",
        /// Moving with the contact.
        Moving = "moving",
    }
}

impl Projection {
    /// Both projections.
    pub const ALL: [Self; 2] = [Self::Fixed, Self::Moving];

    pub(super) fn low_dissipation_flux(self) -> FluxKind {
        match self {
            Self::Fixed => FluxKind::LdPccu,
            Self::Moving => FluxKind::LdPccuMoving,
        }
    }
}

/// The properties of a scheme. Arrays have an entry for each number of dimensions, from 1.
#[derive(Clone, Copy)]
pub struct Spec {
    /// Takes a tile through the scheme's stages. This call is the only choice among the schemes.
    pub sweep_tile: fn(&BlockSweep, &mut Scratch, Block) -> Outcome,
    pub integration: Integration,
    /// What a cell's value stands for. Point values advect their scalars at fifth order.
    pub values: Values,
    pub flux: fn(Projection) -> FluxKind,
    pub contact_rule: Option<ContactRule>,
    /// Whether the faces that border the band take the interface flux.
    pub has_interface_flux: bool,
    /// See [`Stencil::reconstruction`].
    pub reconstruction_radius: usize,
    /// See [`Stencil::correction`].
    pub correction_radius: usize,
    /// Whether the option `hybrid` has an effect.
    pub has_hybrid: bool,
    pub default_theta: f64,
    pub default_cfl: [f64; 3],
    /// The same for the equilibrium mixture.
    pub equilibrium_cfl: [f64; 3],
    /// The largest stable Courant number on a curved grid.
    pub curved_courant_limit: f64,
    /// The most cells of a tile across its rows. Higher tiles have fewer ghost cells, but lose when
    /// the cache is shared.
    pub tile_height: [usize; 3],
}

impl Spec {
    pub fn stencil(&self, hybrid: bool) -> Stencil {
        Stencil {
            reconstruction: self.reconstruction_radius,
            classifier: classifier::stencil(hybrid && self.has_hybrid),
            correction: self.correction_radius,
        }
    }
}
