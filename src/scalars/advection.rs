//! The inputs and outputs of the scalars' advection in one sweep.

use core::cell::Cell;
use core::ops::Range;

use crate::grid::Domain;
use crate::scheme::passive::Bounds;
use crate::scheme::update::Update;
use crate::simd::Backend;
use crate::sweep::{BoundaryFluxes, MassFluxes};

/// The arrays of the scalars follow each other, each in the padded layout of the mass fluxes.
pub struct Advection<'a> {
    pub backend: Backend,
    pub domain: &'a Domain<'a>,
    pub mass: MassFluxes<'a>,
    /// Where the scalars' fluxes through the boundaries go, if the host wants them.
    pub boundary_fluxes: Option<BoundaryFluxes<'a>>,
    pub bounds: &'a [Bounds],
    /// How many of the scalars, the last ones, are mass fractions.
    pub mass_fractions: usize,
    pub update: Update,
    pub dt: f64,
    /// ρ at the start of the step, before the sweep and after it.
    pub densities: [&'a [f64]; 3],
    /// Y at the start of the step.
    pub start: &'a [f64],
    pub input: &'a [f64],
    pub output: &'a [Cell<f64>],
    /// The outflow Courant number of each cell.
    pub outflow: &'a [Cell<f64>],
    /// The Y that leaves each flushed cell.
    pub blends: &'a [f64],
}

impl Advection<'_> {
    /// The axes of the sweep.
    pub(super) fn axes(&self) -> Range<usize> {
        self.update.axes(self.domain.layout.dimensions)
    }

    /// Δt/Δx.
    pub(super) fn ratio(&self, axis: usize) -> f64 {
        self.update.stage().fraction * self.dt * self.domain.inverse_spacing[axis]
    }
}
