//! Checking the pointers, counts and constants that a host passes.

use core::ffi::c_int;
use core::fmt::{self, Display};
use core::slice;

use crate::error::{Error, Result, ensure, error};

/// Keeps the making of a message off the path of a good call.
#[cold]
#[inline(never)]
pub(super) fn cold(refusal: impl FnOnce() -> Error) -> Error {
    refusal()
}

#[inline(always)]
pub(super) fn required<T>(pointer: Option<T>, name: &str) -> Result<T> {
    pointer.ok_or_else(move || cold(move || error!(Argument, "{name} is NULL")))
}

/// A count or an index.
#[inline(always)]
pub(super) fn size(value: i64, name: impl Display) -> Result<usize> {
    let why = if value < 0 { "but cannot be negative" } else { "which overflows" };
    usize::try_from(value)
        .map_err(move |_| cold(move || error!(Argument, "{name} is {value}, {why}")))
}

/// Refuses a pointer that cannot be the start of `count` values.
pub(super) fn check<T>(start: *const T, count: usize, name: impl Display) -> Result<()> {
    ensure!(!start.is_null(), Argument, "{name} is NULL");
    ensure!(start.is_aligned(), Resource, "{name} is not aligned to {} bytes", align_of::<T>());
    let bytes = count.checked_mul(size_of::<T>()).and_then(|bytes| isize::try_from(bytes).ok());
    let end = bytes.and_then(|bytes| start.addr().checked_add_signed(bytes));
    ensure!(end.is_some(), Argument, "the size of {name} overflows");
    Ok(())
}

/// # Safety
///
/// If it passes [`check`], `start` holds `count` values, which nothing changes meanwhile.
pub(super) unsafe fn input<'a, T>(
    start: *const T,
    count: usize,
    name: impl Display,
) -> Result<&'a [T]> {
    check(start, count, name)?;
    // SAFETY: by the check and the contract.
    Ok(unsafe { slice::from_raw_parts(start, count) })
}

/// # Safety
///
/// If it passes [`check`], `start` has room for `count` values, which nothing else uses meanwhile.
pub(super) unsafe fn output<'a, T>(
    start: *mut T,
    count: usize,
    name: impl Display,
) -> Result<&'a mut [T]> {
    check(start, count, name)?;
    // SAFETY: by the check and the contract.
    Ok(unsafe { slice::from_raw_parts_mut(start, count) })
}

/// The constants of one kind: the number, the name and the meaning of each.
pub(super) struct Choices<T: 'static>(pub(super) &'static [(c_int, &'static str, T)]);

/// Lists [`Choices`] as `CONSTANT => meaning`.
macro_rules! choices {
    ($($constant:ident => $meaning:expr),+ $(,)?) => {
        $crate::capi::pointers::Choices(&[$(($constant, stringify!($constant), $meaning)),+])
    };
}

pub(super) use choices;

impl<T: Copy> Choices<T> {
    #[inline(always)]
    pub(super) fn decode(&self, number: impl Into<i64>, name: impl Display) -> Result<T> {
        let number = number.into();
        let found = self.0.iter().find(|choice| i64::from(choice.0) == number);
        let unknown = move || error!(Argument, "{name} is {number}, but must be one of {self}");
        found.map(|choice| choice.2).ok_or_else(|| cold(unknown))
    }

    pub(super) fn encode(&self, meaning: T) -> c_int
    where
        T: PartialEq,
    {
        self.0.iter().find(|choice| choice.2 == meaning).map_or(-1, |choice| choice.0)
    }
}

impl<T> Display for Choices<T> {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        for (at, (_, name, _)) in self.0.iter().enumerate() {
            write!(out, "{}{name}", if at == 0 { "" } else { ", " })?;
        }
        Ok(())
    }
}
