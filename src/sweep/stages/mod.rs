//! The stages of a sweep. Each takes the [`Context`](super::context::Context), then the rows that
//! it reads, then those that it writes.
//!
//! | Stages | From | To |
//! |---|---|---|
//! | [`load`] | Conserved arrays, boundaries | Primitive cells |
//! | [`activity`] | Cells | The span that can change |
//! | [`reconstruct`], [`interpolate`], [`predict`] | Cells, classes | Face states |
//! | [`flux`] | Face states | Riemann fans, then fluxes |
//! | [`fallback`] | Cells, classes | Other states and fluxes at a few faces |
//! | [`difference`] | Fluxes | Flux differences |
//! | [`deposit`] and [`finish`], or [`advance`] | Flux differences | The new state, and its check |
//! | [`record`], [`composition`] | Fluxes | The flux register |

pub mod activity;
pub mod advance;
pub mod composition;
pub mod deposit;
pub mod difference;
pub mod fallback;
pub mod finish;
pub mod flux;
pub mod interpolate;
pub mod load;
pub mod predict;
pub mod reconstruct;
pub mod record;
