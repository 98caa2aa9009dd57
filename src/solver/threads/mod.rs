//! The threads of a solver, and how they share work.

mod crew;
mod pieces;
#[cfg(feature = "std")]
mod pool;
#[cfg(feature = "std")]
mod worker;

pub use crew::Crew;
