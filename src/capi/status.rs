//! Statuses, messages, and the boundary that every call crosses.

use core::cell::Cell;
use core::ffi::{CStr, c_char, c_int};
use core::mem::MaybeUninit;

use crate::error::{self, Error, MAX_MESSAGE_BYTES, Message};
use crate::{fpenv, panics};

/// Status: success.
pub const LDCU_OK: c_int = 0;
/// Status: an argument is NULL, unknown or out of range.
pub const LDCU_ERROR_ARGUMENT: c_int = 1;
/// Status: the configuration is inconsistent or out of range.
pub const LDCU_ERROR_CONFIG: c_int = 2;
/// Status: a given state is not admissible.
pub const LDCU_ERROR_STATE: c_int = 3;
/// Status: a given time step has too large a Courant number. See `ldcu_step`.
pub const LDCU_ERROR_UNSTABLE: c_int = 4;
/// Status: a step could not reach an admissible state. The state from before it is kept.
pub const LDCU_ERROR_STEP_FAILED: c_int = 5;
/// Status: the step limit came before the target time. The last completed step is kept.
pub const LDCU_ERROR_STEP_LIMIT: c_int = 6;
/// Status: the call came out of order.
pub const LDCU_ERROR_SEQUENCE: c_int = 7;
/// Status: a buffer is too short or misaligned, or the system refused memory or a thread.
pub const LDCU_ERROR_RESOURCE: c_int = 8;
/// Status: a snapshot is damaged, or belongs to another grid.
pub const LDCU_ERROR_SNAPSHOT: c_int = 9;
/// Status: this CPU or this version of the library lacks what was asked for.
pub const LDCU_ERROR_UNSUPPORTED: c_int = 10;
/// Status: code around the library failed, such as MPI. See `ldcu_set_error`.
pub const LDCU_ERROR_HOST: c_int = 100;
/// Status: a bug in the library. The solver can only be destroyed.
pub const LDCU_ERROR_INTERNAL: c_int = 101;

/// The room for a message, with its closing NUL.
pub const LDCU_MESSAGE_BYTES: usize = 512;

const _: () = assert!(MAX_MESSAGE_BYTES < LDCU_MESSAGE_BYTES);

/// The outcome of a call.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct ldcu_error {
    /// The status that the call returned.
    pub status: c_int,
    /// The cell at fault, as an index in the whole grid; all -1 if no cell is.
    pub cell: [i64; 3],
    /// The cause, in one line; empty after a success.
    pub message: [c_char; LDCU_MESSAGE_BYTES],
}

impl ldcu_error {
    pub(super) const NONE: Self = Self::new(LDCU_OK, b"");

    pub(super) const fn new(status: c_int, text: &[u8]) -> Self {
        Self { status, cell: [-1; 3], message: terminated(text) }
    }
}

/// A text with a closing NUL. One that does not fit is cut.
pub(super) const fn terminated<const BYTES: usize>(text: &[u8]) -> [c_char; BYTES] {
    let (mut characters, mut at) = ([0; BYTES], 0);
    while at < text.len() && at + 1 < BYTES {
        characters[at] = text[at] as c_char;
        at += 1;
    }
    characters
}

/// Where the error of a call goes, if anywhere.
pub(super) type Report<'a> = Option<&'a mut MaybeUninit<ldcu_error>>;

#[cold]
fn fail(report: Report, error: &Error) -> c_int {
    let (status, text) = (error.kind() as c_int, error.message().as_bytes());
    let cell = error.cell().map_or([-1; 3], |cell| cell.map(|index| index as i64));
    if let Some(report) = report {
        report.write(ldcu_error { cell, ..ldcu_error::new(status, text) });
    }
    status
}

#[cold]
fn report_panic(report: Report, panic: &Message) -> c_int {
    let text = Message::new(format_args!("a bug in ldcu, please report it: {}", panic.as_str()));
    if let Some(report) = report {
        report.write(ldcu_error::new(LDCU_ERROR_INTERNAL, text.as_str().as_bytes()));
    }
    LDCU_ERROR_INTERNAL
}

/// Runs `work` in the default floating-point state, stops any panic, and gives the status. Only a
/// failure writes to `report`.
#[inline(always)]
pub(super) fn protected(report: Report, work: impl FnOnce() -> error::Result<()>) -> c_int {
    panics::keep_quiet();
    let report = Cell::new(report);
    let run = || work().as_ref().map_or_else(|error| fail(report.take(), error), |()| LDCU_OK);
    fpenv::with_default(|| panics::catch(run, |panic| report_panic(report.take(), &panic)))
}

/// As [`protected`], with the error kept in place of an earlier one.
pub(super) fn recorded(last: &mut ldcu_error, work: impl FnOnce() -> error::Result<()>) -> c_int {
    // SAFETY: the layout is the same, and only a whole error is ever written.
    protected(Some(unsafe { &mut *(&raw mut *last).cast() }), work)
}

/// Runs a call that has no solver to keep its message.
#[inline(always)]
pub(super) fn without_solver(
    mut report: Report,
    work: impl FnOnce() -> error::Result<()>,
) -> c_int {
    if let Some(error) = report.as_mut().map(|error| error.as_mut_ptr()) {
        // SAFETY: these are its members. Clearing the whole message would cost a row kernel dear.
        unsafe { ((*error).status, (*error).cell, (*error).message[0]) = (LDCU_OK, [-1; 3], 0) };
    }
    protected(report, work)
}

/// The version of the library, such as "1.2.3". `LDCU_VERSION_*` give that of the header.
#[unsafe(no_mangle)]
pub extern "C" fn ldcu_version() -> *const c_char {
    const VERSION: &str = concat!(env!("CARGO_PKG_VERSION"), "\0");
    VERSION.as_ptr().cast()
}

/// The name of a status, such as "`LDCU_ERROR_STATE`", or "unknown".
#[unsafe(no_mangle)]
pub extern "C" fn ldcu_status_name(status: c_int) -> *const c_char {
    let name: &CStr = match status {
        LDCU_OK => c"LDCU_OK",
        LDCU_ERROR_ARGUMENT => c"LDCU_ERROR_ARGUMENT",
        LDCU_ERROR_CONFIG => c"LDCU_ERROR_CONFIG",
        LDCU_ERROR_STATE => c"LDCU_ERROR_STATE",
        LDCU_ERROR_UNSTABLE => c"LDCU_ERROR_UNSTABLE",
        LDCU_ERROR_STEP_FAILED => c"LDCU_ERROR_STEP_FAILED",
        LDCU_ERROR_STEP_LIMIT => c"LDCU_ERROR_STEP_LIMIT",
        LDCU_ERROR_SEQUENCE => c"LDCU_ERROR_SEQUENCE",
        LDCU_ERROR_RESOURCE => c"LDCU_ERROR_RESOURCE",
        LDCU_ERROR_SNAPSHOT => c"LDCU_ERROR_SNAPSHOT",
        LDCU_ERROR_UNSUPPORTED => c"LDCU_ERROR_UNSUPPORTED",
        LDCU_ERROR_HOST => c"LDCU_ERROR_HOST",
        LDCU_ERROR_INTERNAL => c"LDCU_ERROR_INTERNAL",
        _ => c"unknown",
    };
    name.as_ptr()
}
