//! The threads of a solver, and how they share work.

mod pieces;
#[cfg(feature = "std")]
mod pool;
#[cfg(feature = "std")]
mod thread;
mod workers;

pub use workers::Workers;
