//! Open boundaries, face by face.

use core::ffi::c_int;

use super::config::BOUNDARIES;
use super::handle::{changing, ldcu_solver};
use super::pointers;
use super::values::{ldcu_state, one_each, side_of};
use crate::Boundary;
use crate::error::Result;

/// The boundary condition of one face of an open boundary.
#[repr(C)]
pub struct ldcu_boundary {
    /// `LDCU_FREE`, `LDCU_WALL`, `LDCU_INFLOW`, `LDCU_FAR`, `LDCU_OUTLET`, `LDCU_INLET` or
    /// `LDCU_PRESSURE`.
    pub kind: i64,
    /// The values of the condition, as in `inflow` of the configuration.
    pub state: ldcu_state,
}

/// Between steps, changes an open boundary: one that was created as `LDCU_FAR`, `LDCU_OUTLET`,
/// `LDCU_INLET`, `LDCU_PATCHED` or `LDCU_PRESSURE`. There is an entry for each of the block's faces
/// on that side, x fastest, or one for all, and `count` is their number. If one is refused, none is
/// set. A block that does not reach that boundary of the grid does nothing.
///
/// The conditions hold until they are set again and, like the configuration, are in no snapshot.
/// For second order in time, give the values of the middle of the next step.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ldcu_set_side(
    solver: Option<&mut ldcu_solver>,
    side: c_int,
    boundaries: *const ldcu_boundary,
    count: i64,
) -> c_int {
    changing(solver, |solver| {
        let (axis, end, cells) = side_of(solver, side)?;
        let count = if count == 1 { 1 } else { one_each(count, cells)? };
        // SAFETY: the host vouches for `count` entries.
        let entries = unsafe { pointers::input(boundaries, count, "boundaries") }?;
        let entry = |at: usize| -> Result<Boundary> {
            let name = format_args!("the kind of entry {at} (counted from 0)");
            Ok(BOUNDARIES.decode(entries[at].kind, name)?(entries[at].state))
        };
        (0..count).try_for_each(|at| entry(at).map(drop))?;
        solver.set_side(axis, end, |cell| entry(cells.rank(cell) % count).unwrap_or(Boundary::Wall))
    })
}

/// Makes far fields and outlets take their exterior states anew, from the state at the next step or
/// rate. Setting the state alone does not.
#[unsafe(no_mangle)]
pub extern "C" fn ldcu_reset_sides(solver: Option<&mut ldcu_solver>) -> c_int {
    changing(solver, |solver| solver.reset_sides())
}
