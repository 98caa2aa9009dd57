//! Exact solutions.

use core::ffi::c_int;
use core::mem::MaybeUninit;

use super::pointers::{self, required, size};
use super::status::{ldcu_error, without_solver};
use super::values::ldcu_state;
use crate::error::{Result, ensure};
use crate::{Riemann, State, behind_shock};

/// What lies between the two waves of a Riemann problem.
#[repr(C)]
pub struct ldcu_star {
    /// The star pressure. With a vacuum, `-pi_inf` of the softer fluid.
    pub pressure: f64,
    /// The velocity of the contact, or of the middle of the vacuum.
    pub velocity: f64,
    /// The densities to the left and to the right of the contact or the vacuum.
    pub density: [f64; 2],
    /// 1 if the two sides move apart too fast to stay in contact, else 0.
    pub has_vacuum: i64,
}

fn solve(left: Option<&ldcu_state>, right: Option<&ldcu_state>) -> Result<Riemann> {
    Riemann::solve((*required(left, "left")?).into(), (*required(right, "right")?).into())
}

/// Solves exactly the Riemann problem of two states, of any two fluids, that meet at x = 0.
#[unsafe(no_mangle)]
pub extern "C" fn ldcu_riemann_star(
    left: Option<&ldcu_state>,
    right: Option<&ldcu_state>,
    star: Option<&mut MaybeUninit<ldcu_star>>,
    error: Option<&mut MaybeUninit<ldcu_error>>,
) -> c_int {
    without_solver(error, || {
        let solution = solve(left, right)?;
        required(star, "star")?.write(ldcu_star {
            pressure: solution.star_pressure(),
            velocity: solution.star_velocity(),
            density: solution.star_densities(),
            has_vacuum: solution.has_vacuum().into(),
        });
        Ok(())
    })
}

/// Solves the problem of `ldcu_riemann_star`, and gives the state at each of `count` values of x /
/// t. In a vacuum the density is 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ldcu_riemann_sample(
    left: Option<&ldcu_state>,
    right: Option<&ldcu_state>,
    count: i64,
    x_over_t: *const f64,
    states: *mut MaybeUninit<ldcu_state>,
    error: Option<&mut MaybeUninit<ldcu_error>>,
) -> c_int {
    without_solver(error, || {
        let (solution, count) = (solve(left, right)?, size(count, "count")?);
        // SAFETY: the host vouches for `count` of each.
        let (speeds, states) = unsafe {
            (
                pointers::input(x_over_t, count, "x_over_t")?,
                pointers::output(states, count, "states")?,
            )
        };
        for (at, speed) in speeds.iter().enumerate() {
            ensure!(!speed.is_nan(), Argument, "x_over_t[{at}] is NaN");
        }
        for (&speed, state) in speeds.iter().zip(states) {
            state.write(solution.sample(speed).into());
        }
        Ok(())
    })
}

/// Gives the state behind a plane shock that runs into `ahead` at a Mach number relative to that
/// fluid: toward +x if `mach` is at least 1, and toward -x if it is at most -1. `behind` may be
/// `ahead`. `speed`, which may be NULL, gets the shock's velocity.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ldcu_behind_shock(
    ahead: *const ldcu_state,
    mach: f64,
    behind: *mut MaybeUninit<ldcu_state>,
    speed: Option<&mut MaybeUninit<f64>>,
    error: Option<&mut MaybeUninit<ldcu_error>>,
) -> c_int {
    without_solver(error, || {
        // SAFETY: the host vouches for the state, which is copied before `behind` is borrowed.
        let ahead = State::from(*required(unsafe { ahead.as_ref() }, "ahead")?);
        let shock = behind_shock(ahead, mach)?;
        // SAFETY: the host vouches for room for a state.
        required(unsafe { behind.as_mut() }, "behind")?.write(shock.behind.into());
        if let Some(speed) = speed {
            speed.write(shock.speed);
        }
        Ok(())
    })
}
