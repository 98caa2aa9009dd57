//! A sweep of a tile: a Runge–Kutta stage, or a whole step along one axis.
//!
//! The tile is cut into pencils. Each goes through the stages that its scheme lists, on scratch
//! rows that stay in cache. A stage is a function from named rows to named rows: it reaches no
//! others, and does not know which scheme it serves. No result depends on where a tile or a pencil
//! starts or ends.

mod classifier;
mod context;
mod method;
mod outcome;
mod prefetch;
mod record;
mod reuse;
mod schemes;
mod scratch;
mod stages;
mod tile;

pub(crate) use classifier::cell_class;
pub(crate) use context::BlockSweep;
pub(crate) use method::{MAX_THRESHOLDS, Method, Stencil, Threshold, Thresholds};
pub(crate) use outcome::Outcome;
pub use outcome::Repairs;
pub(crate) use record::{BoundaryFluxes, FluxRecord, MassFluxes};
pub(crate) use schemes::Spec;
pub use schemes::{Projection, Scheme};
pub(crate) use scratch::Scratch;
