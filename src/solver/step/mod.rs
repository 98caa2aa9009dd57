//! Stepping. A method of time stepping lists the passes of a step, and a task carries them out.

mod advance;
mod clock;
mod failure;
mod foresight;
mod goal;
mod guard;
mod halo;
mod ledger;
mod one_step;
mod pass;
mod poll;
mod recipe;
mod reduction;
mod runge_kutta;
mod task;

pub use clock::{Clock, StepSize};
pub use guard::Guard;
pub use halo::{Halo, Halos};
pub use ledger::Ledger;
pub use pass::Round;
pub use poll::Stepper;
pub use task::Request;
