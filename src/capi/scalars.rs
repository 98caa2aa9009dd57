//! Passive scalars.

use core::ffi::c_int;
use core::mem::MaybeUninit;

use super::arrays::{ldcu_array, reader, single, writer};
use super::handle::{changing, ldcu_solver, peek, reading};
use super::pointers::{required, size};
use super::values::{cells_of, ldcu_box, side_of};
use crate::error::Result;

fn index(scalar: c_int) -> Result<usize> {
    size(scalar.into(), "scalar")
}

/// The number of passive scalars; -1 for a NULL solver. Each is an amount Y per mass, and starts at
/// 0, or at the bound nearest to that. Setting the flow, or adding to it, keeps Y.
#[unsafe(no_mangle)]
pub extern "C" fn ldcu_scalar_count(solver: Option<&ldcu_solver>) -> c_int {
    peek(solver).map_or(-1, |solver| solver.scalar_count() as c_int)
}

/// Sets Y of one scalar in `box`, which is the solver's whole block if NULL. If a value is out of
/// its bounds, the error names the first such cell and no cell is set.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ldcu_set_scalar(
    solver: Option<&mut ldcu_solver>,
    scalar: c_int,
    r#box: Option<&ldcu_box>,
    values: Option<&ldcu_array>,
) -> c_int {
    changing(solver, |solver| {
        let cells = cells_of(solver, r#box)?;
        // SAFETY: the host vouches for its array.
        solver.set_scalar_array(index(scalar)?, cells, unsafe { single(values, cells) }?)
    })
}

/// Copies out Y of one scalar in `box`, which is the solver's whole block if NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ldcu_get_scalar(
    solver: Option<&mut ldcu_solver>,
    scalar: c_int,
    r#box: Option<&ldcu_box>,
    values: Option<&ldcu_array>,
) -> c_int {
    reading(solver, |solver| {
        let cells = cells_of(solver, r#box)?;
        // SAFETY: the host vouches for its array.
        solver.get_scalar_array(index(scalar)?, cells, unsafe { single(values, cells) }?)
    })
}

/// As `ldcu_set_scalar`, but adds a source: rho Y += `factor` * `values`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ldcu_add_scalar(
    solver: Option<&mut ldcu_solver>,
    scalar: c_int,
    r#box: Option<&ldcu_box>,
    factor: f64,
    values: Option<&ldcu_array>,
) -> c_int {
    changing(solver, |solver| {
        let cells = cells_of(solver, r#box)?;
        // SAFETY: the host vouches for its array.
        solver.add_scalar_array(index(scalar)?, cells, factor, unsafe { single(values, cells) }?)
    })
}

/// As `ldcu_get_rate`, for d(rho Y)/dt of one scalar.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ldcu_get_scalar_rate(
    solver: Option<&mut ldcu_solver>,
    scalar: c_int,
    r#box: Option<&ldcu_box>,
    values: Option<&ldcu_array>,
) -> c_int {
    reading(solver, |solver| {
        let cells = cells_of(solver, r#box)?;
        // SAFETY: the host vouches for its array.
        solver.get_scalar_rate_array(index(scalar)?, cells, unsafe { single(values, cells) }?)
    })
}

/// As `ldcu_get_totals`, for rho Y of one scalar.
#[unsafe(no_mangle)]
pub extern "C" fn ldcu_get_scalar_total(
    solver: Option<&mut ldcu_solver>,
    scalar: c_int,
    total: Option<&mut MaybeUninit<f64>>,
) -> c_int {
    reading(solver, |solver| {
        required(total, "total")?.write(solver.scalar_total(index(scalar)?)?);
        Ok(())
    })
}

/// As `ldcu_get_boundary_flux`, for rho Y of one scalar. `values` is a box of the block's cells on
/// that side, so its stride across the side is not used.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ldcu_get_scalar_boundary_flux(
    solver: Option<&mut ldcu_solver>,
    scalar: c_int,
    side: c_int,
    values: Option<&ldcu_array>,
) -> c_int {
    reading(solver, |solver| {
        let (axis, end, cells) = side_of(solver, side)?;
        // SAFETY: the host vouches for its array.
        solver.scalar_boundary_flux(index(scalar)?, axis, end, unsafe { writer(values, cells) }?)
    })
}

/// Sets Y of what enters through an inflow, an open boundary or an `LDCU_HOST` boundary. `values`
/// is as in `ldcu_get_scalar_boundary_flux`. Until then Y is what the scalar starts at, but at a
/// boundary of the host's it is the cell's own, and a far field keeps the one that the cell had at
/// the start. A block that does not reach that boundary of the grid does nothing.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ldcu_set_side_scalar(
    solver: Option<&mut ldcu_solver>,
    scalar: c_int,
    side: c_int,
    values: Option<&ldcu_array>,
) -> c_int {
    changing(solver, |solver| {
        let (axis, end, cells) = side_of(solver, side)?;
        // SAFETY: the host vouches for its array.
        solver.set_side_scalar(index(scalar)?, axis, end, unsafe { reader(values, cells) }?)
    })
}
