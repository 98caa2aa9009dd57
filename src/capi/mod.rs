//! The C interface: a thin layer over [`crate::Solver`].
//!
//! The doc comments of the public items become `include/ldcu.h`, after `bindings/preamble.h`, which
//! states the conventions. Those are the safety contract of every function here. Each function that
//! can fail runs inside [`status::protected`], the one boundary for panics and for the host's
//! floating-point state.

#![allow(non_camel_case_types, reason = "the names are those of the header")]

mod arrays;
mod boundaries;
mod config;
mod exact;
mod exchange;
#[cfg(feature = "std")]
mod f77;
mod ghosts;
mod handle;
mod lending;
mod pointers;
mod query;
mod rows;
mod scalars;
mod snapshot;
mod state;
mod status;
mod step;
mod values;
mod warnings;
