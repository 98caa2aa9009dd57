//! A face of an open boundary.

use super::condition::Face;
use super::{Boundary, Exterior, Normal, Outflow, ScalarGhost, Site};
use crate::error::{Result, ensure};
use crate::physics::Primitive;

const NOTHING: Primitive = Primitive {
    density: 0.0,
    velocity: [0.0; 3],
    pressure: 0.0,
    energy_slope: 0.0,
    energy_offset: 0.0,
};

/// A face with a boundary condition and an exterior state of its own. `inner` is always the state
/// of the cell that it bounds.
#[derive(Clone, Copy)]
pub struct OpenFace {
    pub boundary: Boundary,
    pub exterior: Exterior,
}

impl OpenFace {
    /// A face whose exterior state is yet to be taken from the flow.
    pub fn new(boundary: Boundary) -> Self {
        Self { boundary, exterior: Exterior::of_cell(NOTHING) }
    }

    /// Refuses a condition that no single face of a grid of so many dimensions can have.
    pub fn check(boundary: &Boundary, dimensions: usize) -> Result<()> {
        ensure!(
            !matches!(boundary, Boundary::Periodic | Boundary::Host),
            Argument,
            "a part of a boundary cannot be periodic or the host's"
        );
        boundary.check(dimensions)
    }

    pub(super) fn with_flow(&self, inner: Primitive, normal: Normal) -> Face<'_> {
        Face { inner, exterior: &self.exterior, normal }
    }

    /// Refuses a flow that the condition cannot bound. The message goes on from its name and place.
    pub fn check_flow(&self, inner: Primitive, normal: Normal) -> Result<()> {
        self.boundary.with_condition(|rules| rules.check_flow(&self.with_flow(inner, normal)))
    }

    /// The state beyond the face, without its hydrostatic part, unless that is a mirror image.
    pub fn ghost_state(&self, inner: Primitive, normal: Normal) -> Option<Primitive> {
        self.boundary
            .with_condition(|rules| rules.ghost(&self.with_flow(inner, normal)))
            .state(inner)
    }

    pub fn scalar_ghost(&self) -> ScalarGhost {
        self.boundary.with_condition(|rules| rules.scalar_ghost())
    }

    /// Updates the exterior state after a step of `dt`.
    pub fn relax(&mut self, inner: Primitive, normal: Normal, site: &Site, dt: f64) {
        let face = self.with_flow(inner, normal);
        let mut next = Exterior { outflow: Outflow::of_cell(inner), ..self.exterior };
        self.boundary.with_condition(|rules| rules.relax(&face, site, dt, &mut next));
        self.exterior = next;
    }
}
