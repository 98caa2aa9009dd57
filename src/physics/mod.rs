//! States, the equation of state and exact solutions. Nothing here knows of a grid.

mod algebra;
mod arrays;
mod riemann;
mod shock;
mod signal;
mod state;
mod variables;

pub use riemann::Riemann;
pub use shock::{Shock, behind_shock};
pub(crate) use signal::{Signals, SpeedLimits};
pub use state::{Fluid, Physical, State};
pub use variables::{Conserved, Flux, Primitive};
