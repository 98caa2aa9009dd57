//! The opaque handle: its creation, its end, and the way into it.

use core::ffi::{CStr, c_char, c_int, c_void};
use core::mem::{ManuallyDrop, MaybeUninit};
use core::ptr;

use super::config::{ldcu_config, with_config};
use super::pointers::{self, required, size};
use super::status::{
    LDCU_ERROR_ARGUMENT, LDCU_ERROR_INTERNAL, ldcu_error, protected, recorded, without_solver,
};
use crate::error::{Result, ensure, error};
use crate::{BUFFER_ALIGNMENT, Config, Solver};

/// The alignment that `ldcu_create_in` needs, which any array of doubles has.
pub const LDCU_BUFFER_ALIGNMENT: usize = 8;

/// A solver for one block of a grid.
pub struct ldcu_solver {
    /// The handle's own address while it lives, which tells it from a destroyed or copied one.
    address: usize,
    is_in_buffer: bool,
    error: ldcu_error,
    solver: ManuallyDrop<Solver<'static>>,
}

/// In a host's buffer, the handle takes these bytes from the first aligned one on.
const HANDLE_BYTES: usize = size_of::<ldcu_solver>().next_multiple_of(BUFFER_ALIGNMENT);

static NO_SOLVER: ldcu_error =
    ldcu_error::new(LDCU_ERROR_ARGUMENT, b"the solver is NULL, destroyed or a copy");

impl ldcu_solver {
    /// # Safety
    ///
    /// `place` is aligned and has room for a handle.
    unsafe fn write(place: *mut Self, solver: Solver<'static>, is_in_buffer: bool) {
        let (address, solver) = (place.addr(), ManuallyDrop::new(solver));
        // SAFETY: by the contract.
        unsafe { place.write(Self { address, is_in_buffer, error: ldcu_error::NONE, solver }) };
    }

    fn is_live(&self) -> bool {
        self.address == ptr::from_ref(self).addr()
    }

    fn run(&mut self, work: impl FnOnce(&mut Solver<'static>) -> Result<()>) -> c_int {
        match self.error.status {
            LDCU_ERROR_INTERNAL => LDCU_ERROR_INTERNAL,
            _ => recorded(&mut self.error, || work(&mut self.solver)),
        }
    }
}

fn live(handle: Option<&mut ldcu_solver>) -> Option<&mut ldcu_solver> {
    handle.filter(|handle| handle.is_live())
}

/// The solver, for a call that cannot fail and does no arithmetic.
pub(super) fn peek(handle: Option<&ldcu_solver>) -> Option<&Solver<'static>> {
    handle.filter(|handle| handle.is_live()).map(|handle| &*handle.solver)
}

/// Runs a call that reads the solver.
pub(super) fn reading(
    handle: Option<&mut ldcu_solver>,
    work: impl FnOnce(&Solver) -> Result<()>,
) -> c_int {
    live(handle).map_or(NO_SOLVER.status, |handle| handle.run(|solver| work(solver)))
}

/// Runs a call that changes the solver.
pub(super) fn changing(
    handle: Option<&mut ldcu_solver>,
    work: impl FnOnce(&mut Solver) -> Result<()>,
) -> c_int {
    live(handle).map_or(NO_SOLVER.status, |handle| handle.run(|solver| work(solver)))
}

#[cfg(feature = "std")]
fn on_heap(config: &Config) -> Result<*mut ldcu_solver> {
    let solver = Solver::new(config)?;
    let place = Box::into_raw(crate::fallible::reserve::<ldcu_solver>()?).cast();
    // SAFETY: it is new memory for a handle.
    unsafe { ldcu_solver::write(place, solver, false) };
    Ok(place)
}

#[cfg(not(feature = "std"))]
fn on_heap(_: &Config) -> Result<*mut ldcu_solver> {
    Err(error!(Unsupported, "this build of ldcu has no heap: use ldcu_create_in"))
}

fn buffer_bytes(config: &Config) -> Result<usize> {
    let slack = BUFFER_ALIGNMENT - LDCU_BUFFER_ALIGNMENT;
    let bytes = config.arena_bytes()?.checked_add(slack + HANDLE_BYTES);
    let bytes = bytes.filter(|&bytes| isize::try_from(bytes).is_ok());
    bytes.ok_or_else(|| error!(Config, "the memory for this grid overflows"))
}

/// Creates a solver that owns its memory, at time 0 and with no state yet. On failure `*solver` is
/// set to NULL. A freestanding build of the library refuses it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ldcu_create(
    config: *const ldcu_config,
    solver: Option<&mut MaybeUninit<*mut ldcu_solver>>,
    error: Option<&mut MaybeUninit<ldcu_error>>,
) -> c_int {
    without_solver(error, || {
        let handle = required(solver, "solver")?.write(ptr::null_mut());
        // SAFETY: the host vouches for `config`.
        *handle = unsafe { with_config(config, on_heap) }?;
        Ok(())
    })
}

/// Checks a configuration, and gives the size of the buffer that `ldcu_create_in` needs for it: a
/// multiple of 8, and about what `ldcu_create` allocates. It may differ between versions.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ldcu_buffer_bytes(
    config: *const ldcu_config,
    bytes: Option<&mut MaybeUninit<i64>>,
    error: Option<&mut MaybeUninit<ldcu_error>>,
) -> c_int {
    without_solver(error, || {
        let bytes = required(bytes, "bytes")?;
        // SAFETY: the host vouches for `config`.
        bytes.write(unsafe { with_config(config, buffer_bytes) }? as i64);
        Ok(())
    })
}

/// As `ldcu_create`, but the whole solver lives in the `bytes` bytes at `buffer`, which need not
/// be initialised. With one thread, nothing is ever allocated. The host must not move, change or
/// free the buffer before `ldcu_destroy`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ldcu_create_in(
    config: *const ldcu_config,
    buffer: *mut c_void,
    bytes: i64,
    solver: Option<&mut MaybeUninit<*mut ldcu_solver>>,
    error: Option<&mut MaybeUninit<ldcu_error>>,
) -> c_int {
    without_solver(error, || {
        let handle = required(solver, "solver")?.write(ptr::null_mut());
        let (buffer, bytes) = (buffer.cast::<MaybeUninit<u8>>(), size(bytes, "bytes")?);
        let create = |config: &Config| {
            let needed = buffer_bytes(config)?;
            pointers::check(buffer, bytes, "buffer")?;
            ensure!(
                buffer.addr().is_multiple_of(LDCU_BUFFER_ALIGNMENT),
                Resource,
                "buffer is not aligned to {LDCU_BUFFER_ALIGNMENT} bytes"
            );
            ensure!(bytes >= needed, Resource, "buffer has {bytes} bytes, but {needed} are needed");
            // SAFETY: the host lends the buffer until `ldcu_destroy`, and `needed` has room for the
            // way to an aligned byte, the handle and the arena.
            unsafe {
                let place = buffer.add(buffer.addr().wrapping_neg() % BUFFER_ALIGNMENT);
                let arena =
                    pointers::output(place.add(HANDLE_BYTES), config.arena_bytes()?, "buffer")?;
                ldcu_solver::write(place.cast(), Solver::in_buffer(config, arena)?, true);
                Ok(place.cast())
            }
        };
        // SAFETY: the host vouches for `config`.
        *handle = unsafe { with_config(config, create) }?;
        Ok(())
    })
}

/// Stops the solver's threads and frees the memory that it owns. `solver` may be NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ldcu_destroy(solver: *mut ldcu_solver) {
    // SAFETY: the host passes null or a handle.
    let Some(handle) = live(unsafe { solver.as_mut() }) else { return };
    handle.address = 0;
    protected(None, || {
        // SAFETY: the handle is no longer live, so nothing reaches the solver again.
        unsafe { ManuallyDrop::drop(&mut handle.solver) };
        Ok(())
    });
    if !handle.is_in_buffer {
        #[cfg(feature = "std")]
        // SAFETY: `on_heap` made it from such a box.
        drop(unsafe { Box::from_raw(solver) });
    }
}

fn last_error(handle: Option<&ldcu_solver>) -> &ldcu_error {
    handle.filter(|handle| handle.is_live()).map_or(&NO_SOLVER, |handle| &handle.error)
}

/// The cause of the solver's last failure, or "" if there was none. It is never NULL: for a NULL
/// solver it says so. The text belongs to the solver, and the next failure replaces it.
#[unsafe(no_mangle)]
pub extern "C" fn ldcu_message(solver: Option<&ldcu_solver>) -> *const c_char {
    last_error(solver).message.as_ptr()
}

/// As `ldcu_message`, with the status and the cell at fault.
#[unsafe(no_mangle)]
pub extern "C" fn ldcu_last_error(solver: Option<&ldcu_solver>) -> *const ldcu_error {
    last_error(solver)
}

/// For wrappers and callbacks: records a failure of their own as the solver's last, and returns
/// its status. `cell` points to three indices, or is NULL. A long message is cut.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ldcu_set_error(
    solver: *mut ldcu_solver,
    status: c_int,
    cell: *const i64,
    message: *const c_char,
) -> c_int {
    // SAFETY: the host passes null or what the header asks for. The cell and the message may be
    // the handle's own, so they are copied before it is borrowed.
    let (error, handle) = unsafe {
        let error = if message.is_null() {
            ldcu_error::new(LDCU_ERROR_ARGUMENT, b"message is NULL")
        } else {
            let cell = cell.cast::<[i64; 3]>().as_ref().copied().unwrap_or([-1; 3]);
            ldcu_error { cell, ..ldcu_error::new(status, CStr::from_ptr(message).to_bytes()) }
        };
        (error, live(solver.as_mut()))
    };
    let Some(handle) = handle else { return NO_SOLVER.status };
    if handle.error.status != LDCU_ERROR_INTERNAL {
        handle.error = error;
    }
    handle.error.status
}

#[cfg(all(test, feature = "std"))]
mod tests {
    use std::panic::{catch_unwind, set_hook};
    use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

    use super::super::status::LDCU_OK;
    use super::*;

    /// The test runs in a process of its own, since the panic hook is the whole program's.
    #[test]
    fn a_panic_stays_inside_prints_nothing_and_ends_the_use_of_its_solver() {
        static HEARD: AtomicUsize = AtomicUsize::new(0);
        if std::env::var_os("LDCU_ALONE").is_none() {
            let mut alone = std::process::Command::new(std::env::current_exe().unwrap());
            let alone = alone.env("LDCU_ALONE", "1").args(["a_panic_stays_inside", "--nocapture"]);
            let output = alone.output().unwrap();
            assert!(String::from_utf8_lossy(&output.stdout).contains("1 passed"), "{output:?}");
            return assert!(output.stderr.is_empty(), "{output:?}");
        }
        set_hook(Box::new(|_| _ = HEARD.fetch_add(1, Relaxed)));
        // SAFETY: it is a new handle.
        let handle = unsafe { &mut *on_heap(&Config::new(&[4], &[[0.0, 1.0]])).unwrap() };
        assert_eq!(reading(Some(handle), |_| Ok(())), LDCU_OK);
        assert_eq!(changing(Some(handle), |_| panic!("on purpose")), LDCU_ERROR_INTERNAL);
        assert_eq!(reading(Some(handle), |_| Ok(())), LDCU_ERROR_INTERNAL);
        // SAFETY: a message ends in a NUL.
        let message = unsafe { CStr::from_ptr(ldcu_message(Some(handle))) }.to_str().unwrap();
        assert!(message.contains("on purpose (src/capi/handle.rs:"), "{message}");
        // SAFETY: it is a handle.
        unsafe { ldcu_destroy(handle) };

        assert_eq!(HEARD.load(Relaxed), 0);
        assert!(catch_unwind(|| panic!("the host's own")).is_err());
        assert_eq!(HEARD.load(Relaxed), 1);
    }
}
