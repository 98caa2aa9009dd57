//! Time, and steps that need nothing from the host.

use core::ffi::c_int;
use core::mem::MaybeUninit;

use super::handle::{changing, ldcu_solver, peek, reading};
use super::pointers::required;
use crate::error::ensure;
use crate::{Solver, StepSize};

/// Gives the stable time step of this block: cfl over the greatest (|u| + c) / dx of any cell,
/// inflow state and axis. For the three-stage schemes it also keeps the sum of the Courant numbers
/// over the axes at 1 or less.
#[unsafe(no_mangle)]
pub extern "C" fn ldcu_stable_dt(
    solver: Option<&mut ldcu_solver>,
    dt: Option<&mut MaybeUninit<f64>>,
) -> c_int {
    reading(solver, |solver| {
        required(dt, "dt")?.write(solver.stable_dt()?);
        Ok(())
    })
}

/// Gives the Courant number of a step of `dt` in this block: `dt` times that greatest (|u| + c) / dx.
#[unsafe(no_mangle)]
pub extern "C" fn ldcu_courant_number(
    solver: Option<&mut ldcu_solver>,
    dt: f64,
    courant: Option<&mut MaybeUninit<f64>>,
) -> c_int {
    reading(solver, |solver| {
        ensure!(
            dt.is_finite() && dt >= 0.0,
            Argument,
            "dt is {dt:?}, but must be finite and not negative"
        );
        required(courant, "courant")?.write(solver.courant_number(dt)?);
        Ok(())
    })
}

/// Takes one step of exactly `dt`. A Courant number above 1 gives `LDCU_ERROR_UNSTABLE`, and so
/// does one above 0.9 under `LDCU_LD_HANCOCK` on a curved grid. If only the sum over the axes is above
/// 1, a three-stage scheme takes the step in six parts: see `LDCU_REPAIR_DIVIDED`.
/// `LDCU_ERROR_STEP_FAILED` names the first bad cell; a shorter step may work.
///
/// A solver with an `LDCU_HOST` boundary or with part of a grid refuses this call, the next three
/// and `ldcu_compute_rate`. See `ldcu_poll`.
#[unsafe(no_mangle)]
pub extern "C" fn ldcu_step(solver: Option<&mut ldcu_solver>, dt: f64) -> c_int {
    changing(solver, |solver| solver.step(dt))
}

/// Takes one stable step, which is shortened if it must be. `ldcu_last_dt` gives its length.
#[unsafe(no_mangle)]
pub extern "C" fn ldcu_step_stable(solver: Option<&mut ldcu_solver>) -> c_int {
    changing(solver, |solver| solver.step_stable().map(drop))
}

/// As `ldcu_step_stable`, but a step that would pass `time` is shortened to land exactly on it.
/// Loop while `ldcu_time(solver) < time`.
#[unsafe(no_mangle)]
pub extern "C" fn ldcu_step_toward(solver: Option<&mut ldcu_solver>, time: f64) -> c_int {
    changing(solver, |solver| solver.step_toward(time, StepSize::Stable))
}

/// Repeats `ldcu_step_toward` until the time is exactly `time`. After `max_steps` steps it stops
/// with `LDCU_ERROR_STEP_LIMIT`. Any failure keeps the last completed step.
#[unsafe(no_mangle)]
pub extern "C" fn ldcu_advance_to(
    solver: Option<&mut ldcu_solver>,
    time: f64,
    max_steps: i64,
) -> c_int {
    changing(solver, |solver| {
        ensure!(max_steps >= 0, Argument, "max_steps is {max_steps}, but cannot be negative");
        solver.advance_to(time, max_steps as u64)
    })
}

/// Sets the time, and nothing else.
#[unsafe(no_mangle)]
pub extern "C" fn ldcu_set_time(solver: Option<&mut ldcu_solver>, time: f64) -> c_int {
    changing(solver, |solver| solver.set_time(time))
}

/// The time of the state; NaN for a NULL solver.
#[unsafe(no_mangle)]
pub extern "C" fn ldcu_time(solver: Option<&ldcu_solver>) -> f64 {
    peek(solver).map_or(f64::NAN, Solver::time)
}

/// The length of the last completed step; 0 before the first, and NaN for a NULL solver.
#[unsafe(no_mangle)]
pub extern "C" fn ldcu_last_dt(solver: Option<&ldcu_solver>) -> f64 {
    peek(solver).map_or(f64::NAN, Solver::last_dt)
}

/// The number of completed steps; -1 for a NULL solver.
#[unsafe(no_mangle)]
pub extern "C" fn ldcu_steps(solver: Option<&ldcu_solver>) -> i64 {
    peek(solver).map_or(-1, |solver| solver.steps().try_into().unwrap_or(i64::MAX))
}
