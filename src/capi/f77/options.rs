//! The members of the configuration that a FORTRAN 77 host sets by name.

use crate::capi::config::{LDCU_INFLOW, LDCU_INLET, LDCU_OUTLET, LDCU_PRESSURE, ldcu_config};
use crate::capi::values::ldcu_state;
use crate::error::{Result, ensure, error};

const NAMES: &str = "cfl, geometry, gravity, guard, hybrid, inflow, inlet, isa, mixture, outlet, pressure, \
     projection, tau, theta, threads";

/// Refuses a boundary condition that comes with values, which creation does not take.
pub fn refuse_boundaries_with_values(config: &ldcu_config) -> Result<()> {
    for (kind, name, option) in [
        (LDCU_INFLOW, "LDCU_INFLOW", "inflow"),
        (LDCU_INLET, "LDCU_INLET", "inlet"),
        (LDCU_OUTLET, "LDCU_OUTLET", "outlet"),
        (LDCU_PRESSURE, "LDCU_PRESSURE", "pressure"),
    ] {
        ensure!(
            !config.boundary.contains(&kind.into()),
            Config,
            "a boundary is {name}: create it as LDCU_FREE, then give its state in the option '{option}'"
        );
    }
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
        Some(name @ ("inflow" | "inlet" | "outlet" | "pressure")) => {
            let (side, sides) = (whole(0)?, 2 * config.dimensions);
            ensure!(
                (0..sides).contains(&side),
                Argument,
                "the side of the {name} is {side}, but must be from 0 to {}",
                sides - 1
            );
            let entering = |pressure, fluid: usize| ldcu_state {
                density: value(1),
                velocity: [0, 1, 2]
                    .map(|axis| if axis < dimensions { value(2 + axis) } else { 0.0 }),
                pressure,
                gamma: value(fluid),
                pi_inf: value(fluid + 1),
            };
            let held = || ldcu_state { pressure: value(1), ..Default::default() };
            let (kind, state) = match name {
                "inflow" => (LDCU_INFLOW, entering(value(dimensions + 2), dimensions + 3)),
                "inlet" => (LDCU_INLET, entering(0.0, dimensions + 2)),
                "outlet" => (LDCU_OUTLET, held()),
                _ => (LDCU_PRESSURE, held()),
            };
            (config.boundary[side as usize], config.inflow[side as usize]) = (kind.into(), state);
        }
        Some("isa") => config.isa = whole(0)?,
        Some("mixture") => config.mixture = whole(0)?,
        Some("projection") => config.projection = whole(0)?,
        Some("tau") => config.tau = value(0),
        Some("theta") => config.theta = value(0),
        Some("threads") => config.threads = whole(0)?,
        _ => return Err(error!(Argument, "'{given}' is not one of the options: {NAMES}")),
    }
    Ok(config)
}
