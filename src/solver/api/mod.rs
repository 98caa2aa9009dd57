//! The public methods of [`Solver`](super::Solver), by topic. Nothing else in the solver uses them.

mod arrays;
mod boundaries;
mod cells;
mod diagnostics;
mod fluxes;
mod ghosts;
mod poll;
mod scalar_arrays;
mod scalars;
mod snapshot;
mod snapshot_section;
mod stepping;
mod time;
