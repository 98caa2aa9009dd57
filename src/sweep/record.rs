//! Where a sweep keeps the fluxes that the host has asked for, and those that advect the scalars.

use core::cell::Cell;

use crate::grid::{Layout, ORIGIN, Pencil, PerSide, Side};
use crate::simd::GROUP;

/// The part of the flux register that one sweep writes.
#[derive(Clone, Copy)]
pub struct FluxRecord<'a> {
    pub boundary: Option<BoundaryFluxes<'a>>,
    pub mass: Option<MassFluxes<'a>>,
    /// For each face of an open boundary at the outer radius, if its condition follows them: the
    /// fluxes of mass and of radial momentum.
    pub outer_radius: Option<&'a [[Cell<f64>; 2]]>,
}

/// The fluxes through the boundary faces of the block.
#[derive(Clone, Copy)]
pub struct BoundaryFluxes<'a> {
    pub values: PerSide<&'a [Cell<f64>]>,
    /// The numbers for each face: mass, energy, the momenta, then the scalars.
    pub fields: usize,
}

impl<'a> BoundaryFluxes<'a> {
    /// The numbers of the face that a cell has on a boundary.
    pub fn of_face(
        &self,
        layout: &Layout,
        axis: usize,
        side: Side,
        cell: [usize; 3],
    ) -> &'a [Cell<f64>] {
        let rank = layout.boundary_cells(axis, side).rank(cell);
        &self.values[axis][side as usize][rank * self.fields..][..self.fields]
    }
}

/// The mass flux through the low face of each cell along each axis, times its area along a radius.
#[derive(Clone, Copy)]
pub struct MassFluxes<'a> {
    /// The padded layout of the arrays.
    pub layout: &'a Layout,
    pub values: [&'a [Cell<f64>]; 3],
    /// The [`skew`](crate::scheme::passive::skew) of each face, if scalars are advected at fifth
    /// order.
    pub skews: Option<[&'a [Cell<f64>]; 3]>,
    /// The [`bias`](crate::scheme::composition::bias) of each face, if there are mass fractions.
    pub biases: Option<[&'a [Cell<f64>]; 3]>,
}

impl MassFluxes<'_> {
    #[inline(always)]
    pub(super) fn track(&self, pencil: &Pencil) -> Track {
        let pitch = if pencil.span.step == 1 { GROUP } else { self.layout.strides[pencil.axis] };
        Track { first: self.layout.inner_offset(pencil.cell(0, ORIGIN)), pitch }
    }
}

/// Where a pencil lies in the padded layout.
#[derive(Clone, Copy)]
pub(super) struct Track {
    pub first: usize,
    /// The distance between the pencil's cache lines.
    pub pitch: usize,
}

impl Track {
    #[inline(always)]
    pub fn offset(self, at: usize) -> usize {
        self.first + (at - ORIGIN) / GROUP * self.pitch + at % GROUP
    }
}
