//! Compressible multifluid flow by the low-dissipation central-upwind schemes of Chu, Kurganov and
//! Xin, in fixed memory and on the widest vectors that the CPU has.
//!
//! Describe the problem in a [`Config`], create a [`Solver`], give it a state, and step:
//!
//! ```
//! use ldcu::{Config, Fluid, Solver, State};
//!
//! let (water, air) = (Fluid::new(4.4, 6e8), Fluid::new(1.4, 0.0));
//! let fluids = [water, air];
//! let mut config = Config::new(&[200], &[[0.0, 1.0]]);
//! config.fluids = &fluids;
//!
//! let mut solver = Solver::new(&config)?;
//! solver.set_state(|[x, _, _]| match x < 0.7 {
//!     true => State::new(1000.0, [0.0; 3], 1e9, water),
//!     false => State::new(50.0, [0.0; 3], 1e5, air),
//! })?;
//! solver.advance_to(2.4e-4, 10_000)?;
//!
//! let [_, greatest] = solver.extrema()?;
//! assert!((greatest.velocity[0] - 482.6).abs() < 15.0);
//! # Ok::<(), ldcu::Error>(())
//! ```
//!
//! After creation nothing allocates, prints or aborts, and a call that fails changes nothing. The
//! result is the same, bit for bit, for any instruction set, number of threads, split into blocks
//! and restart point.
//!
//! Hosts with their own grid loop can call the kernels in [`rows`]. Without the `std` feature the
//! crate is `no_std`, and a solver lives in a buffer: see [`Solver::in_buffer`].

#![cfg_attr(not(feature = "std"), no_std)]

// Each module uses only those in the groups above its own. `tests/structure` holds the source to
// that.
mod error;
mod named;

#[cfg(feature = "std")]
mod fallible;
#[cfg(feature = "capi")]
mod fpenv;
#[cfg(feature = "capi")]
mod panics;
mod simd;

mod physics;

mod scheme;

mod grid;

mod boundary;

mod terms;

mod sweep;

pub mod rows;
mod scalars;
mod transfer;

mod solver;

#[cfg(feature = "capi")]
mod capi;
#[cfg(feature = "case")]
pub mod case;

pub use boundary::{Boundary, Halo, Inlet};
pub use error::{Error, ErrorKind, MAX_MESSAGE_BYTES, Result};
pub use grid::{Block, Geometry, Side};
pub use physics::{
    Conserved, Fluid, Flux, Physical, Primitive, Riemann, Shock, State, behind_shock,
};
pub use scheme::{FaceFlux, FluxKind};
pub use simd::Isa;
pub use solver::{
    BUFFER_ALIGNMENT, Config, MAX_FLUIDS, MAX_INTERFACES, MAX_SCALARS, MAX_THREADS, Mixture,
    Request, Solver, StepSize, Warning, WarningKind,
};
pub use sweep::{Projection, Repairs, Scheme};
pub use transfer::{Array, ArrayMut, Strided};

/// The version of the library.
pub const VERSION: &str = env!("CARGO_PKG_VERSION");
