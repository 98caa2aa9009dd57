//! What a user chooses: the grid, its boundaries, the fluids and the scheme.

use super::grid::Grid;
use crate::physics::{Fluid, State};
use crate::scheme::stage::THREE_STAGES;
use crate::simd::Isa;
use crate::sweep::{Block, MAX_THRESHOLDS};

/// The most fluids that can be declared.
pub const MAX_FLUIDS: usize = 16;
/// The most pairs of fluids that can be named as interfaces.
pub const MAX_INTERFACES: usize = MAX_THRESHOLDS;
/// The most passive scalars.
pub const MAX_SCALARS: usize = crate::scheme::passive::MAX_SCALARS;
/// The most threads of one solver.
pub const MAX_THREADS: usize = 1024;

/// It serves a program that reads it as 1.3, yet tells a θ that was left alone from a given 1.3.
const UNSET_THETA: f64 = 1.3f64.next_up();

/// Declares an enum whose values have names in case files.
macro_rules! named {
    ($(#[$doc:meta])* $name:ident { $($(#[$value_doc:meta])* $value:ident = $word:literal,)+ }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[non_exhaustive]
        pub enum $name {
            $($(#[$value_doc])* $value,)+
        }

        impl $name {
            /// Every value.
            pub const KNOWN: &[Self] = &[$(Self::$value),+];

            /// The name used in case files.
            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$value => $word,)+
                }
            }
        }
    };
}

named! {
    /// A numerical scheme.
    Scheme {
        /// Second order, with the central-upwind flux of Kurganov and Lin.
        Pccu = "pccu",
        /// Second order, with the low-dissipation flux.
        LdPccu = "ld-pccu",
        /// Fifth order, with the low-dissipation flux.
        AiWeno = "ai-weno",
        /// Second order, with the low-dissipation flux once a step and one axis at a time.
        LdHancock = "ld-hancock",
    }
}

impl Scheme {
    /// The paper's three. The length is part of this type, so later ones are only in [`Self::KNOWN`].
    pub const ALL: [Self; 3] = [Self::Pccu, Self::LdPccu, Self::AiWeno];

    /// How often a step evaluates the flux at each face.
    pub fn stages(self) -> usize {
        if self == Self::LdHancock { 1 } else { THREE_STAGES.len() }
    }

    /// The largest [Courant number](crate::Solver::courant_number) that a given time step may have.
    pub fn courant_limit(self, geometry: Geometry) -> f64 {
        // In one step, the cells beside an axis are unstable at 1.
        if self == Self::LdHancock && geometry != Geometry::Planar { 0.9 } else { 1.0 }
    }
}

named! {
    /// Where the low-dissipation flux puts the jump inside the fan of waves at a face.
    Projection {
        /// At the face, as in the paper. It stripes fluid that enters through a free side, and grows
        /// a carbuncle on shocks along the grid.
        Fixed = "fixed",
        /// With the contact.
        Moving = "moving",
    }
}

impl Projection {
    /// Both values.
    pub const ALL: [Self; 2] = [Self::Fixed, Self::Moving];
}

named! {
    /// What the axes of the grid mean.
    Geometry {
        /// Cartesian coordinates.
        Planar = "planar",
        /// 2-D: x runs along the axis of symmetry, and y is the radius.
        Axisymmetric = "axisymmetric",
        /// 1-D: x is the radius.
        Spherical = "spherical",
    }
}

impl Geometry {
    /// All three values.
    pub const ALL: [Self; 3] = [Self::Planar, Self::Axisymmetric, Self::Spherical];
}

named! {
    /// What the fluids of a mixed cell do when it is squeezed.
    Mixture {
        /// They keep their shares of its volume, as in the paper.
        Frozen = "frozen",
        /// Each yields by its own stiffness, at a common pressure. It needs two declared fluids.
        Equilibrium = "equilibrium",
    }
}

/// What an inlet holds. Its pressure comes from inside.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Inlet {
    /// Of what enters.
    pub density: f64,
    /// Across the side it must be below the speed of sound.
    pub velocity: [f64; 3],
    /// What enters.
    pub fluid: Fluid,
}

/// What lies beyond a side of the grid.
///
/// The last four are open sides, which [`Solver::set_side`](crate::Solver::set_side) can change.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Boundary {
    /// Copies of the last cell, which let waves out.
    Free,
    /// A slip wall, a plane of symmetry, or the axis.
    Wall,
    /// The other end of the grid, which must be periodic too.
    Periodic,
    /// A given state.
    Inflow(State),
    /// Ghost cells that the host fills: see [`Solver::poll`](crate::Solver::poll).
    Host,
    /// Waves leave, and what enters is the state that each cell on the side had at the start.
    Far,
    /// Waves leave, and the mean pressure of a steady flow settles at this one.
    Outlet(f64),
    /// A velocity that is held, as by a piston.
    Inlet(Inlet),
    /// A wall, until the host sets its cells.
    Patched,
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
    /// Planar by default.
    pub geometry: Geometry,
    /// The low and the high side of the global grid along each axis. Free by default.
    pub boundary: [[Boundary; 2]; 3],
    /// The acceleration of gravity. It is 0 along a radius and along axes that the grid lacks.
    pub gravity: [f64; 3],
    /// `ld-pccu` by default.
    pub scheme: Scheme,
    /// Moving by default. It does not affect `pccu`.
    pub projection: Projection,
    /// Whether `ai-weno` is second order near interfaces. Off by default.
    pub hybrid: bool,
    /// Whether to repair inadmissible states instead of failing. On by default.
    pub guard: bool,
    /// The Courant number of a stable step, up to 1; `None` for 0.45, 0.3 in 3-D, and 0.9 under
    /// `ld-hancock`. The other schemes also keep its sum over the axes at 1 or less.
    pub cfl: Option<f64>,
    /// θ of the limiter, from 1 to 2. Left as it is, it stands for 1.3, and for 2 under `ld-hancock`:
    /// see [`Self::limiter_theta`].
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
    /// Frozen by default.
    pub mixture: Mixture,
    /// The least and the greatest value of each passive scalar. They may be infinite.
    pub scalars: &'a [[f64; 2]],
    /// For a stretched axis, the rising faces of the global grid, one more than its cells. They take
    /// the place of its `bounds`. Empty, the default, for a uniform axis.
    pub faces: [&'a [f64]; 3],
}

impl Config<'_> {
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
            faces: [&[]; 3],
        }
    }

    /// The mean width of a cell along axis 0, 1 or 2.
    pub fn spacing(&self, axis: usize) -> f64 {
        Grid::new(self).spacing(axis)
    }

    /// The coordinate of the centre of a cell of the global grid, along axis 0, 1 or 2. On a
    /// stretched axis `ai-weno` takes it on a smooth curve through the faces, not midway.
    pub fn center(&self, axis: usize, index: usize) -> f64 {
        Grid::new(self).center(axis, index)
    }

    /// The coordinate of the low face of a cell of the global grid, or of the last face.
    pub fn face(&self, axis: usize, index: usize) -> f64 {
        Grid::new(self).face(axis, index)
    }

    /// `cfl`, or its default.
    pub fn courant_number(&self) -> f64 {
        self.cfl.unwrap_or(match (self.scheme, self.dimensions) {
            (Scheme::LdHancock, _) => 0.9,
            (_, 3) => 0.3,
            _ => 0.45,
        })
    }

    /// `theta`, or its default.
    pub fn limiter_theta(&self) -> f64 {
        match (self.theta, self.scheme) {
            (UNSET_THETA, Scheme::LdHancock) => 2.0,
            (UNSET_THETA, _) => 1.3,
            (given, _) => given,
        }
    }

    /// The layers of cells in a halo: 3 at second order, 5 for `ai-weno`, and 7 with `hybrid`.
    pub fn ghost_width(&self) -> usize {
        match (self.scheme, self.hybrid) {
            (Scheme::AiWeno, true) => 7,
            (Scheme::AiWeno, false) => 5,
            _ => 3,
        }
    }
}
