//! State in and out.

use core::ffi::c_int;
use core::mem::MaybeUninit;

use super::arrays::{complete, ldcu_array, ldcu_conserved, ldcu_primitive, partial};
use super::handle::{changing, ldcu_solver, reading};
use super::pointers::{self, required};
use super::values::{cells_of, ldcu_box, ldcu_state, one_each};
use crate::error::Result;
use crate::transfer::FIELDS;
use crate::{Block, Physical, Strided};

/// An array of `ldcu_state` as interleaved arrays.
///
/// # Safety
///
/// As for [`Strided::from_raw`], for `count` states.
unsafe fn interleaved<'a, T>(
    states: *mut ldcu_state,
    count: i64,
    cells: Block,
) -> Result<Physical<Strided<'a, T>>> {
    const { assert!(size_of::<ldcu_state>() == size_of::<[f64; FIELDS]>()) };
    pointers::check(states, one_each(count, cells)?, "states")?;
    // SAFETY: by the check and the contract.
    let first = unsafe { Strided::from_raw(states.cast(), cells.dense_strides(FIELDS)) };
    Ok(core::array::from_fn(|field| first.shifted(field as isize)).into())
}

/// Sets the state in `box`, which is the solver's whole block if NULL. The first state must cover
/// the whole block. Every array is needed, but for velocities along axes that the grid lacks. If a
/// cell is inadmissible, the error names the first one and no cell is set. The time stays as it is.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ldcu_set_primitive(
    solver: Option<&mut ldcu_solver>,
    r#box: Option<&ldcu_box>,
    arrays: Option<&ldcu_primitive>,
) -> c_int {
    changing(solver, |solver| {
        let cells = cells_of(solver, r#box)?;
        // SAFETY: the host vouches for its arrays.
        let arrays = unsafe { complete(required(arrays, "arrays")?, cells, solver.dimensions()) }?;
        solver.set_primitive_arrays(cells, arrays.into())
    })
}

/// Copies out the state in `box`, which is the solver's whole block if NULL. An array whose `data`
/// is NULL is skipped. The values are computed from the conserved ones, so a round trip rounds.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ldcu_get_primitive(
    solver: Option<&mut ldcu_solver>,
    r#box: Option<&ldcu_box>,
    arrays: Option<&ldcu_primitive>,
) -> c_int {
    reading(solver, |solver| {
        let cells = cells_of(solver, r#box)?;
        // SAFETY: the host vouches for its arrays.
        let arrays = unsafe { partial(required(arrays, "arrays")?, cells) }?;
        solver.get_primitive_arrays(cells, arrays.into())
    })
}

/// As `ldcu_set_primitive`, but the values are stored bit for bit.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ldcu_set_conserved(
    solver: Option<&mut ldcu_solver>,
    r#box: Option<&ldcu_box>,
    arrays: Option<&ldcu_conserved>,
) -> c_int {
    changing(solver, |solver| {
        let cells = cells_of(solver, r#box)?;
        // SAFETY: the host vouches for its arrays.
        let arrays = unsafe { complete(required(arrays, "arrays")?, cells, solver.dimensions()) }?;
        solver.set_conserved_arrays(cells, arrays.into())
    })
}

/// Adds a source between steps: U += `factor` * `arrays` in `box`, which is the solver's whole
/// block if NULL. The product is rounded before the sum. A field whose `data` is NULL keeps its
/// bits. If a cell would be inadmissible, the error names the first one and no cell is changed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ldcu_add_conserved(
    solver: Option<&mut ldcu_solver>,
    r#box: Option<&ldcu_box>,
    factor: f64,
    arrays: Option<&ldcu_conserved>,
) -> c_int {
    changing(solver, |solver| {
        let cells = cells_of(solver, r#box)?;
        // SAFETY: the host vouches for its arrays.
        let arrays = unsafe { partial(required(arrays, "arrays")?, cells) }?;
        solver.add_conserved(cells, factor, arrays.into())
    })
}

/// As `ldcu_get_primitive`, but gives the stored values bit for bit.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ldcu_get_conserved(
    solver: Option<&mut ldcu_solver>,
    r#box: Option<&ldcu_box>,
    arrays: Option<&ldcu_conserved>,
) -> c_int {
    reading(solver, |solver| {
        let cells = cells_of(solver, r#box)?;
        // SAFETY: the host vouches for its arrays.
        let arrays = unsafe { partial(required(arrays, "arrays")?, cells) }?;
        solver.get_conserved_arrays(cells, arrays.into())
    })
}

/// As `ldcu_set_primitive`, from one struct for each cell of the box, x fastest. `count` is the
/// number of those cells.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ldcu_set_states(
    solver: Option<&mut ldcu_solver>,
    r#box: Option<&ldcu_box>,
    states: *const ldcu_state,
    count: i64,
) -> c_int {
    changing(solver, |solver| {
        let cells = cells_of(solver, r#box)?;
        // SAFETY: the host vouches for `count` states.
        solver.set_primitive_arrays(cells, unsafe { interleaved(states.cast_mut(), count, cells) }?)
    })
}

/// As `ldcu_get_primitive`, into one struct for each cell of the box, x fastest. `count` is the
/// number of those cells.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ldcu_get_states(
    solver: Option<&mut ldcu_solver>,
    r#box: Option<&ldcu_box>,
    states: *mut MaybeUninit<ldcu_state>,
    count: i64,
) -> c_int {
    reading(solver, |solver| {
        let cells = cells_of(solver, r#box)?;
        // SAFETY: the host vouches for `count` states.
        solver.get_primitive_arrays(cells, unsafe { interleaved(states.cast(), count, cells) }?)
    })
}

/// Describes the solver's own arrays for its whole block, with no copy. They are only to be read,
/// and only until the next call that sets, adds, restores or steps. Any axis may have stride 1. A
/// momentum that the grid lacks is NULL.
#[unsafe(no_mangle)]
pub extern "C" fn ldcu_view_conserved(
    solver: Option<&mut ldcu_solver>,
    arrays: Option<&mut MaybeUninit<ldcu_conserved>>,
) -> c_int {
    reading(solver, |solver| {
        let own = solver.arrays()?;
        let view = |values| ldcu_array::of(values, solver.strides());
        required(arrays, "arrays")?.write(ldcu_conserved {
            density: view(own.density),
            momentum: own.momentum.map(view),
            energy: view(own.energy),
            energy_slope: view(own.energy_slope),
            energy_offset: view(own.energy_offset),
        });
        Ok(())
    })
}

/// Computes dU/dt of the present state, sources included, for a host with its own integrator. The
/// state and the time stay as they are. The fallback (`guard`) replaces inadmissible face values,
/// but cannot see the host's step.
#[unsafe(no_mangle)]
pub extern "C" fn ldcu_compute_rate(solver: Option<&mut ldcu_solver>) -> c_int {
    changing(solver, |solver| solver.compute_rate())
}

/// As `ldcu_get_conserved`, for the dU/dt that was computed since the state last changed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ldcu_get_rate(
    solver: Option<&mut ldcu_solver>,
    r#box: Option<&ldcu_box>,
    arrays: Option<&ldcu_conserved>,
) -> c_int {
    reading(solver, |solver| {
        let cells = cells_of(solver, r#box)?;
        // SAFETY: the host vouches for its arrays.
        let arrays = unsafe { partial(required(arrays, "arrays")?, cells) }?;
        solver.get_rate_arrays(cells, arrays.into())
    })
}
