//! The members of the configuration that a FORTRAN 77 host sets by name.

use crate::capi::config::{LDCU_INFLOW, ldcu_config};
use crate::capi::values::ldcu_state;
use crate::error::{Result, ensure, error};

const NAMES: &str =
    "cfl, geometry, gravity, guard, hybrid, inflow, isa, projection, tau, theta, threads";

/// An inflow comes with its state, which creation does not take.
pub fn refuse_inflow(config: &ldcu_config) -> Result<()> {
    ensure!(
        !config.boundary.contains(&LDCU_INFLOW.into()),
        Config,
        "a side is LDCU_INFLOW: create it as LDCU_FREE, then give its state in the option 'inflow'"
    );
    Ok(())
}

/// `config` with one option changed. `value` reads the host's numbers.
pub fn changed(
    mut config: ldcu_config,
    name: &[u8],
    value: impl Fn(usize) -> f64,
) -> Result<ldcu_config> {
    let given = name.trim_ascii().escape_ascii();
    let whole = |at: usize| {
        let number = value(at);
        ensure!(
            number as i32 as f64 == number,
            Argument,
            "{given} takes a whole number, not {number:?}"
        );
        Ok(number as i64)
    };
    let dimensions = config.dimensions as usize;
    match NAMES.split(", ").find(|known| name.trim_ascii().eq_ignore_ascii_case(known.as_bytes())) {
        Some("cfl") => config.cfl = value(0),
        Some("geometry") => config.geometry = whole(0)?,
        Some("gravity") => (0..dimensions).for_each(|axis| config.gravity[axis] = value(axis)),
        Some("guard") => config.guard = whole(0)?,
        Some("hybrid") => config.hybrid = whole(0)?,
        Some("inflow") => {
            let (side, sides) = (whole(0)?, 2 * config.dimensions);
            ensure!(
                (0..sides).contains(&side),
                Argument,
                "the side of the inflow is {side}, but must be from 0 to {}",
                sides - 1
            );
            let velocity =
                [0, 1, 2].map(|axis| if axis < dimensions { value(2 + axis) } else { 0.0 });
            let [pressure, gamma, pi_inf] = [2, 3, 4].map(|at| value(dimensions + at));
            config.inflow[side as usize] =
                ldcu_state { density: value(1), velocity, pressure, gamma, pi_inf };
            config.boundary[side as usize] = LDCU_INFLOW.into();
        }
        Some("isa") => config.isa = whole(0)?,
        Some("projection") => config.projection = whole(0)?,
        Some("tau") => config.tau = value(0),
        Some("theta") => config.theta = value(0),
        Some("threads") => config.threads = whole(0)?,
        _ => return Err(error!(Argument, "'{given}' is not one of the options: {NAMES}")),
    }
    Ok(config)
}
