//! States, the equation of state and exact solutions. Nothing here knows of a grid.

mod algebra;
mod arrays;
mod cfl;
mod riemann;
mod shock;
mod state;
mod variables;

pub(crate) use cfl::{CflRates, SpeedLimits};
pub use riemann::Riemann;
pub(crate) use riemann::at_open_end;
pub use shock::{Shock, behind_shock};
pub use state::{Fluid, Physical, State};
pub use variables::{Conserved, Flux, Primitive};
