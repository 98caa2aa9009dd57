//! Advection of the passive scalars by the mass fluxes of a sweep, once the fallback has accepted
//! it.
//!
//! The arrays hold Y, not ρY, with ghost cells round the block. So a box needs no pencils: it goes
//! row by row, with all axes at once. An update is written in departures from the cell's own value,
//! so a uniform scalar keeps its bits.
//!
//! A cell's outflow Courant number is the mass that leaves it in the sweep over the mass that it
//! held. Above 1 the cell is flushed, and what leaves it is a blend of all that it held and all
//! that enters.

mod advection;
mod faces;
mod flushed;
mod ghosts;
mod prefetch;
mod ring;
mod strip;
mod tile;

pub(crate) use advection::Advection;
pub(crate) use ghosts::{BoundaryValues, ScalarGhosts};
