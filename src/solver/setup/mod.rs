//! What is fixed for the life of a solver: its configuration, the plan made of it, and its memory.

mod arena;
mod check;
mod config;
#[cfg(feature = "std")]
mod heap;
mod plan;

pub use arena::{Arena, BUFFER_ALIGNMENT, InArena};
pub use config::{Config, MAX_FLUIDS, MAX_INTERFACES, MAX_SCALARS, MAX_THREADS, Mixture};
#[cfg(feature = "std")]
pub use heap::Heap;
pub use plan::{Plan, too_large};
