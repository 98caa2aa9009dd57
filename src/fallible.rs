//! Allocations that give an error where those of `Box` and `Vec` would abort.

use std::alloc::{Layout, alloc};
use std::mem::MaybeUninit;

use crate::error::{Error, Result, error};

fn refused(bytes: usize) -> Error {
    error!(Resource, "the system refused {bytes} bytes of memory")
}

/// Room for a value.
pub(crate) fn reserve<T>() -> Result<Box<MaybeUninit<T>>> {
    const { assert!(size_of::<T>() > 0) };
    // SAFETY: the layout has a size, and is the one with which the box frees it.
    unsafe {
        let place = alloc(Layout::new::<T>());
        if place.is_null() { Err(refused(size_of::<T>())) } else { Ok(Box::from_raw(place.cast())) }
    }
}

/// An empty list that takes `count` values without growing.
pub(crate) fn list<T>(count: usize) -> Result<Vec<T>> {
    let mut list = Vec::new();
    list.try_reserve_exact(count).map_err(|_| refused(count.saturating_mul(size_of::<T>())))?;
    Ok(list)
}
