//! The library, tested through its public Rust interface.
//!
//! With `-- --nocapture`, the tests that measure an error or an order print it.

mod reference;
mod support;

mod accuracy;
mod agreement;
mod arrays;
mod blocks;
mod boundaries;
mod convergence;
mod coupling;
mod exact;
#[cfg(feature = "case")]
mod faults;
mod geometry;
mod gravity;
mod invariants;
mod layers;
mod mass_fractions;
mod mixture;
mod open;
mod pressure;
mod quiet;
mod refusals;
mod robustness;
mod rows;
mod same_bits;
mod scalars;
mod shocks;
mod skipping;
mod snapshots;
mod stepping;
mod stretched;
mod symmetry;
mod warnings;
