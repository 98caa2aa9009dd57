//! What a user chooses: the grid, its boundaries, the fluids and the scheme.

use crate::boundary::Boundary;
use crate::grid::{Block, Geometry, Grid, Stretched};
use crate::named::named;
use crate::physics::Fluid;
use crate::scheme::mixture::Equilibrium;
use crate::simd::Isa;
use crate::sweep::{MAX_THRESHOLDS, Projection, Scheme};
use crate::terms::{Curvature, Gravity, Relaxation, Terms};

/// The most fluids that can be declared.
pub const MAX_FLUIDS: usize = 16;
/// The most pairs of fluids that can be named as interfaces.
pub const MAX_INTERFACES: usize = MAX_THRESHOLDS;
/// The most passive scalars.
pub const MAX_SCALARS: usize = crate::scheme::passive::MAX_SCALARS;
/// The most threads of one solver.
pub const MAX_THREADS: usize = 1024;

/// The default of [`Config::theta`]. That field and its twin in C are released as plain numbers
/// that read as 1.3, so only this last bit can tell a θ that was left alone from a given 1.3.
const UNSET_THETA: f64 = 1.3f64.next_up();

named! {
    /// The model of a cell that holds two fluids.
    Mixture {
        /// The five-equation model of Allaire, as in the paper: compression keeps the volume
        /// fractions.
        Frozen = "frozen",
        /// The five-equation model of Kapila: each fluid yields by its own stiffness, at a common
        /// pressure. It needs two declared fluids.
        Equilibrium = "equilibrium",
    }
}

/// Everything that is fixed for the life of a solver. Start from [`Config::new`].
///
/// Arrays have an entry for each of x, y and z. Those beyond `dimensions` are ignored.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Config<'a> {
    /// 1, 2 or 3.
    pub dimensions: usize,
    /// The cells of the global grid along each axis.
    pub cells: [usize; 3],
    /// The low and the high end of the global grid along each axis.
    pub bounds: [[f64; 2]; 3],
    /// The part of the global grid that this solver holds; `None`, the default, for all of it.
    pub block: Option<Block>,
    /// What the axes mean. Planar by default.
    pub geometry: Geometry,
    /// The boundary conditions at the low and the high end of each axis of the global grid. Free by
    /// default.
    pub boundary: [[Boundary; 2]; 3],
    /// The acceleration of gravity. It is 0 along a radius and along axes that the grid lacks.
    pub gravity: [f64; 3],
    /// The numerical scheme, `ld-pccu` by default.
    pub scheme: Scheme,
    /// The projection of the low-dissipation flux, moving by default. It does not affect `pccu`.
    pub projection: Projection,
    /// Whether `ai-weno` is second order near interfaces. Off by default.
    pub hybrid: bool,
    /// Whether an a-posteriori (MOOD) fallback repairs inadmissible states, which otherwise fail
    /// the step. On by default.
    pub guard: bool,
    /// The Courant number of a stable step, up to 1; `None` for 0.45, 0.3 in 3-D, and under
    /// `ld-hancock` 0.9, or 0.4 in equilibrium in 3-D. The other schemes also keep its sum over the
    /// axes at 1 or less.
    pub cfl: Option<f64>,
    /// θ of the limiter, from 1 to 2. Left as it is, it stands for 1.3, and for 2 under
    /// `ld-hancock`: see [`Self::limiter_theta`].
    pub theta: f64,
    /// τ of the limiter at interfaces, from −1 to 1. The default, −0.5, sharpens them. It does not
    /// affect `ld-hancock`, which has its own profile there.
    pub tau: f64,
    /// The fluids whose interfaces are sharpened. A state may hold any other fluid too.
    pub fluids: &'a [Fluid],
    /// The pairs of `fluids` that meet; `None` for each fluid and the next in the order of γ.
    pub interfaces: Option<&'a [[usize; 2]]>,
    /// The number of threads, the caller's included. The default, 1, starts none.
    pub threads: usize,
    /// The instruction set; `None` for the best that the CPU has.
    pub isa: Option<Isa>,
    /// Whether to keep what [`Solver::boundary_flux`](crate::Solver::boundary_flux) reports.
    pub boundary_flux: bool,
    /// Whether to keep what [`Solver::mass_flux`](crate::Solver::mass_flux) reports.
    pub mass_flux: bool,
    /// The model of mixed cells. Frozen by default.
    pub mixture: Mixture,
    /// The least and the greatest value of each passive scalar. They may be infinite.
    pub scalars: &'a [[f64; 2]],
    /// How many of the scalars, the last ones, are mass fractions of the `fluids`. They cross an
    /// interface in the mixture that the flow carries there, and so agree with γ and π∞. 0 by
    /// default.
    pub mass_fractions: usize,
    /// For a stretched axis, the rising faces of the global grid, one more than its cells. They
    /// take the place of its `bounds`. Empty, the default, for a uniform axis.
    pub faces: [&'a [f64]; 3],
}

impl<'a> Config<'a> {
    /// The defaults, on a grid with a number of cells and two bounds for each dimension.
    pub fn new(cells: &[usize], bounds: &[[f64; 2]]) -> Self {
        // Lists of different lengths leave an axis that `check` refuses.
        let dimensions = cells.len().max(bounds.len());
        let absent = |axis| usize::from(axis >= dimensions);
        Self {
            dimensions,
            cells: [0, 1, 2].map(|axis| cells.get(axis).copied().unwrap_or(absent(axis))),
            bounds: [0, 1, 2]
                .map(|axis| bounds.get(axis).copied().unwrap_or([0.0, absent(axis) as f64])),
            block: None,
            geometry: Geometry::Planar,
            boundary: [[Boundary::Free; 2]; 3],
            gravity: [0.0; 3],
            scheme: Scheme::LdPccu,
            projection: Projection::Moving,
            hybrid: false,
            guard: true,
            cfl: None,
            theta: UNSET_THETA,
            tau: -0.5,
            fluids: &[],
            interfaces: None,
            threads: 1,
            isa: None,
            boundary_flux: false,
            mass_flux: false,
            mixture: Mixture::Frozen,
            scalars: &[],
            mass_fractions: 0,
            faces: [&[]; 3],
        }
    }

    /// The mean width of a cell along axis 0, 1 or 2.
    pub fn spacing(&self, axis: usize) -> f64 {
        self.grid().spacing(axis)
    }

    /// The coordinate of the centre of a cell of the global grid, along axis 0, 1 or 2. On a
    /// stretched axis `ai-weno` takes it on a smooth curve through the faces, not midway.
    pub fn center(&self, axis: usize, index: usize) -> f64 {
        self.grid().center(axis, index)
    }

    /// The coordinate of the low face of a cell of the global grid, or of the last face.
    pub fn face(&self, axis: usize, index: usize) -> f64 {
        self.grid().face(axis, index)
    }

    /// `cfl`, or its default.
    pub fn courant_number(&self) -> f64 {
        let defaults = match self.mixture {
            Mixture::Frozen => self.scheme.spec().default_cfl,
            Mixture::Equilibrium => self.scheme.spec().equilibrium_cfl,
        };
        self.cfl.unwrap_or(defaults[self.dimensions.clamp(1, 3) - 1])
    }

    /// `theta`, or its default.
    pub fn limiter_theta(&self) -> f64 {
        let given = Some(self.theta).filter(|&theta| theta != UNSET_THETA);
        given.unwrap_or(self.scheme.spec().default_theta)
    }

    /// The layers of cells in a halo: 3 at second order, 5 for `ai-weno`, and 7 with `hybrid`.
    pub fn ghost_width(&self) -> usize {
        self.scheme.spec().stencil(self.hybrid).width().max(self.terms().stencil())
    }

    /// What is added to the Euler equations.
    pub(super) fn terms(&self) -> Terms {
        let integration = self.scheme.spec().integration;
        Terms {
            gravity: Gravity::new(self.gravity),
            curvature: (self.geometry != Geometry::Planar).then_some(Curvature { integration }),
            relaxation: match (self.mixture, self.fluids) {
                (Mixture::Equilibrium, &[first, second]) => {
                    Some(Relaxation { mixture: Equilibrium::new([first, second]) })
                }
                _ => None,
            },
        }
    }

    pub(super) fn grid(&self) -> Grid<'a> {
        let Self { dimensions, mut cells, mut bounds, geometry, .. } = *self;
        let mut block = self.block.unwrap_or(Block::of(cells));
        for axis in dimensions..3 {
            (cells[axis], bounds[axis], block) = (1, [0.0, 1.0], block.with(axis, 0, 1));
        }
        let stretched = [0, 1, 2].map(|axis| {
            let faces @ &[low, .., high] = self.faces[axis] else { return None };
            let is_periodic = self.boundary[axis][0] == Boundary::Periodic;
            (axis < dimensions).then(|| {
                bounds[axis] = [low, high];
                Stretched { faces, is_periodic, values: self.scheme.spec().values }
            })
        });
        Grid { dimensions, cells, bounds, geometry, block, stretched }
    }
}
