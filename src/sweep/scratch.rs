//! The rows that one thread works in. Only a scheme sees them all, and hands each stage its own.

use bytemuck::Zeroable;

use crate::grid::{Flags, Row};
use crate::physics::{Conserved, Primitive};
use crate::scheme::{FaceFlux, Fan, Sides};

/// Everything between the state of a pencil and its change.
#[repr(C)]
pub struct Scratch {
    /// The cells, with the velocity along the pencil first.
    pub(super) cells: Primitive<Row>,
    /// The states on the two sides of each face.
    pub(super) states: Sides<Primitive<Row>>,
    pub(super) fans: Fan<Row>,
    pub(super) fluxes: FaceFlux<Row>,
    /// Negative at a face that an interface crosses.
    pub(super) crossings: Row,
    /// The cells that the fallback has marked as troubled.
    pub(super) troubled: Flags,
    /// The faces that are fifth order.
    pub(super) fifth: Flags,
    /// Along a radius, the thrust ∫A dp on each cell.
    pub(super) thrust: Row,
    /// The flux differences D, before the A-WENO correction.
    pub(super) differences: Conserved<Row>,
    /// The faces that no fifth-order stencil may hold.
    pub(super) discontinuous: Flags,
}

// SAFETY: it holds nothing but rows of numbers.
unsafe impl Zeroable for Scratch {}
