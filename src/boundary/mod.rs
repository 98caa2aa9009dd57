//! Boundary conditions, ghost cells and halos, for the flow and the scalars alike.
//!
//! [`Boundary`] is the one type of boundary condition. An open boundary has one for each of its
//! faces. [`fill_ghosts`] decides where each ghost cell takes its values from, and [`Halos`] holds
//! those that come through the host.

mod block;
mod condition;
mod conditions;
mod data;
mod ends;
mod exchange;
mod ghosts;
mod halo;
mod normal;
mod open;
mod pencil_ghosts;
mod received;

pub(crate) use block::Boundaries;
pub(crate) use condition::{Exterior, Outflow, ScalarGhost, Site};
pub use conditions::{Boundary, Inlet};
pub(crate) use data::BoundaryData;
pub(crate) use ends::PencilEnds;
pub(crate) use exchange::{Field, Halos};
pub(crate) use ghosts::{GhostCells, fill_ghosts};
pub(crate) use halo::Contents;
pub use halo::Halo;
pub(crate) use normal::Normal;
pub(crate) use open::OpenFace;
pub(crate) use pencil_ghosts::{PencilGhosts, Stratification};
pub(crate) use received::Received;
