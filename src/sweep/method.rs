//! The numerical choices that the stages read.

use crate::scheme::FluxKind;

pub const MAX_THRESHOLDS: usize = 32;

#[derive(Clone, Copy)]
pub struct Method {
    /// The flux of an ordinary face.
    pub flux: FluxKind,
    /// Which faces take HLLC in its place, if any do.
    pub contact_rule: Option<ContactRule>,
    /// Whether the faces that border the band take the interface flux.
    pub has_interface_flux: bool,
    pub stencil: Stencil,
    /// Whether the faces in the band of an interface are second order at most.
    pub hybrid: bool,
    /// Whether the fallback to lower orders is on.
    pub guard: bool,
    pub theta: f64,
    pub tau: f64,
    pub thresholds: Thresholds,
    /// The least and the greatest Γ of the declared fluids, then the same of Π.
    pub fluid_ranges: [[f64; 2]; 2],
    /// How many cells beyond its ends a pencil reads, for the scheme and for the terms.
    pub ghosts: usize,
}

/// Which faces count as contacts, and take the HLLC flux.
#[derive(Clone, Copy)]
pub enum ContactRule {
    /// The faces between a hot gas and a liquid.
    Hot,
    /// The faces that are steep in density.
    Steep,
}

/// An interface lies between two cells that are on opposite sides of this value.
#[derive(Clone, Copy, PartialEq)]
pub enum Threshold {
    /// A value of Γ.
    Slope(f64),
    /// A value of Π.
    Offset(f64),
}

/// The thresholds in use come first.
pub type Thresholds = [Option<Threshold>; MAX_THRESHOLDS];

/// How many cells to either side each part of a scheme reads. Every width follows from these.
#[derive(Clone, Copy)]
pub struct Stencil {
    /// How far from a cell a jump can change the fluxes at that cell's faces.
    pub reconstruction: usize,
    /// How far from a cell the classifier looks.
    pub classifier: usize,
    /// How far from a face the correction of its flux takes flux differences.
    pub correction: usize,
}

impl Stencil {
    /// How far from a cell a change in its face states changes the update of others.
    pub fn face_reach(&self) -> usize {
        1 + self.correction
    }

    /// How many cells on each side of a jump can change. The rest of a uniform flow is skipped.
    pub fn jump_reach(&self) -> usize {
        self.face_reach() + self.reconstruction
    }

    /// How many cells to either side the update of a cell reads.
    pub fn width(&self) -> usize {
        self.face_reach() + self.reconstruction.max(self.classifier)
    }
}
