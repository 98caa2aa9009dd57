//! Time stepping. An integrator lists the sweeps of a step, and a task carries them out.

mod clock;
mod context;
mod failure;
mod fallback;
mod goal;
mod integrator;
mod reduction;
mod runge_kutta;
mod scalars;
mod speculation;
mod splitting;
mod stepper;
mod substep;
mod sweeps;
mod task;

pub use clock::{Clock, StepSize};
pub use context::StepContext;
pub use goal::Goal;
pub use integrator::Integrator;
pub use stepper::Stepper;
pub use task::Request;
