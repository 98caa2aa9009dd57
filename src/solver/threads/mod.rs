//! The threads of a solver, and how they share work.

mod crew;
#[cfg(feature = "std")]
mod pool;

pub use crew::Crew;
