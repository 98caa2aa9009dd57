//! A host's own ghost cells, from its padded arrays.

use core::ffi::c_int;

use super::arrays::{Fields, complete, ldcu_conserved, ldcu_primitive};
use super::handle::{changing, ldcu_solver};
use super::pointers::{required, size};
use crate::error::Result;
use crate::transfer::FIELDS;
use crate::{Array, Solver};

/// # Safety
///
/// Each array that is not null holds the ghost cells of the host's boundaries.
unsafe fn padded<'a>(
    solver: &Solver,
    arrays: Option<&'a impl Fields>,
) -> Result<[Array<'a>; FIELDS]> {
    let mut cells = solver.all_cells();
    cells.cells[..solver.dimensions()]
        .iter_mut()
        .for_each(|count| *count += 2 * solver.ghost_width());
    // SAFETY: by the contract. The box serves only to refuse strides that overflow.
    unsafe { complete(required(arrays, "arrays")?, cells, solver.dimensions()) }
}

/// During an `LDCU_EXCHANGE`, sets the ghost cells of every `LDCU_HOST` boundary of the block,
/// straight from the host's padded arrays. `LDCU_HALO_BLOCK` halos are left to the host.
///
/// As for `ldcu_set_primitive` of the whole block, `data` points to the block's first cell, so the
/// ghost cells of a low side have negative indices. `padding` is how many the arrays have beyond
/// each such side, and must be `ldcu_ghost_width` or more. Only that many layers are read, and no
/// corner or inner cell. If a ghost cell is inadmissible none is set, and the step stays in
/// progress.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ldcu_set_ghosts_primitive(
    solver: Option<&mut ldcu_solver>,
    padding: i64,
    arrays: Option<&ldcu_primitive>,
) -> c_int {
    changing(solver, |solver| {
        // SAFETY: the host vouches for its arrays.
        let arrays = unsafe { padded(solver, arrays) }?;
        solver.set_ghosts_primitive(size(padding, "padding")?, arrays.into())
    })
}

/// As `ldcu_set_ghosts_primitive`, but the values are taken bit for bit.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ldcu_set_ghosts_conserved(
    solver: Option<&mut ldcu_solver>,
    padding: i64,
    arrays: Option<&ldcu_conserved>,
) -> c_int {
    changing(solver, |solver| {
        // SAFETY: the host vouches for its arrays.
        let arrays = unsafe { padded(solver, arrays) }?;
        solver.set_ghosts_conserved(size(padding, "padding")?, arrays.into())
    })
}
