//! What is fixed for the life of a solver: its configuration, the plan made of it, and its memory.

mod arena;
mod check;
mod config;
mod grid;
#[cfg(feature = "std")]
mod heap;
mod metric;
mod plan;
mod port;
mod stretched;
mod tiling;

pub use arena::{Arena, BUFFER_ALIGNMENT, PerSide, Zeroable};
pub use config::{
    Boundary, Config, Geometry, Inlet, MAX_FLUIDS, MAX_INTERFACES, MAX_SCALARS, MAX_THREADS,
    Mixture, Projection, Scheme,
};
pub use grid::{AXES, Grid};
#[cfg(feature = "std")]
pub use heap::Heap;
pub use plan::{Plan, too_large};
