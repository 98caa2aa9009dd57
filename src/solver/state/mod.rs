//! The state of a block, and the calls that set, read and save it.

mod access;
mod annex;
mod bulk;
mod diagnostics;
mod intake;
mod padded;
mod signals;
mod snapshot;
mod store;
mod tiles;

pub use store::{Slot, Store, as_cells};
pub use tiles::{Tile, Tiles};
