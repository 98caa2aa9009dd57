//! Hosts in C, C++ and Fortran, built against an installed tree as their owners would build them.
//!
//! All tests share one release build of the library. Those in `programs/` check themselves.

#![cfg(target_os = "linux")]

mod bindings;
mod calls;
mod cargo;
mod codegen;
mod examples;
mod install;
mod same_bits;
mod samples;
mod site;
#[path = "../support/tools.rs"]
mod tools;
