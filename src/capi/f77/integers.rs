//! The host's default integers, which have 8 bytes under flags such as `-fdefault-integer-8`.

use std::ffi::{c_int, c_void};

/// The address of an integer, or of an array of them.
pub type Integer = *mut c_void;

#[derive(Clone, Copy)]
pub enum Width {
    Narrow,
    Wide,
}

impl Width {
    /// Tells the width from the kinds of the first two boundaries, and the scheme. Two narrow
    /// kinds, neither of which is 0, never look like a wide one.
    ///
    /// # Safety
    ///
    /// `sides` holds two integers, neither of which is 0, and `scheme` is one.
    pub unsafe fn of(sides: Integer, scheme: Integer) -> Self {
        // SAFETY: by the contract, as each read vouches for the next.
        let is_small = |start, at| (1..1 << 16).contains(&unsafe { Self::Wide.read(start, at) });
        let is_wide = is_small(sides, 0) && is_small(sides, 1) && is_small(scheme, 0);
        if is_wide { Self::Wide } else { Self::Narrow }
    }

    /// # Safety
    ///
    /// `start` holds more than `at` integers.
    pub unsafe fn read(self, start: Integer, at: usize) -> i64 {
        // SAFETY: by the contract.
        unsafe {
            match self {
                Self::Narrow => start.cast::<i32>().add(at).read().into(),
                Self::Wide => start.cast::<i64>().add(at).read_unaligned(),
            }
        }
    }

    /// # Safety
    ///
    /// `place` is an integer.
    pub unsafe fn write(self, place: Integer, value: c_int) {
        // SAFETY: by the contract.
        unsafe {
            match self {
                Self::Narrow => place.cast::<i32>().write(value),
                Self::Wide => place.cast::<i64>().write_unaligned(value.into()),
            }
        }
    }
}
