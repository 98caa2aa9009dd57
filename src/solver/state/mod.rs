//! All that a solver keeps in its arena and changes from step to step.

mod fluids;
mod flux_register;
mod import;
mod marks;
mod open_boundaries;
mod parts;
mod scalars;
mod store;
mod tiles;

pub use import::Given;
pub use parts::Parts;
pub use scalars::Scalars;
pub use store::{Slot, Store};
pub use tiles::{Tile, Tiles};
