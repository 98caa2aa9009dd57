//! Saving and restoring.

use core::ffi::{c_int, c_void};
use core::mem::MaybeUninit;

use super::handle::{changing, ldcu_solver, reading};
use super::pointers::{self, required, size};

/// Gives the size of a snapshot, which is the same for the solver's whole life.
#[unsafe(no_mangle)]
pub extern "C" fn ldcu_snapshot_bytes(
    solver: Option<&mut ldcu_solver>,
    bytes: Option<&mut MaybeUninit<i64>>,
) -> c_int {
    reading(solver, |solver| {
        required(bytes, "bytes")?.write(solver.snapshot_bytes() as i64);
        Ok(())
    })
}

/// Writes the state, the time and the counts to the start of `buffer`, which has `bytes` bytes and
/// any alignment. The snapshot has a version and a checksum, and may be kept in a file.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ldcu_save(
    solver: Option<&mut ldcu_solver>,
    buffer: *mut c_void,
    bytes: i64,
) -> c_int {
    reading(solver, |solver| {
        // SAFETY: the host vouches for so many bytes, which are only written.
        let buffer = unsafe { pointers::output(buffer.cast(), size(bytes, "bytes")?, "buffer") }?;
        solver.save(buffer).map(drop)
    })
}

/// Goes back to a snapshot of the same block of the same grid. The run then goes on with the bits
/// of an unbroken one; the scheme, the boundaries and the threads may also differ. A short, damaged
/// or foreign snapshot gives `LDCU_ERROR_SNAPSHOT`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ldcu_restore(
    solver: Option<&mut ldcu_solver>,
    buffer: *const c_void,
    bytes: i64,
) -> c_int {
    changing(solver, |solver| {
        // SAFETY: the host vouches for so many bytes.
        solver.restore(unsafe { pointers::input(buffer.cast(), size(bytes, "bytes")?, "buffer") }?)
    })
}
