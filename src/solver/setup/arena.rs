//! The one buffer that holds all the memory of a solver. Each part takes its arrays from it, and
//! the same code measures them and carves them.

use core::mem::{MaybeUninit, needs_drop};
use core::ops::{Deref, DerefMut};

use bytemuck::Zeroable;

use crate::error::{Result, ensure};

/// The alignment of a host's buffer, in bytes.
pub const BUFFER_ALIGNMENT: usize = 64;

pub struct Arena<'a> {
    /// The bytes not yet taken, aligned to [`BUFFER_ALIGNMENT`]. `None` in an arena that only
    /// measures.
    rest: Option<&'a mut [MaybeUninit<u8>]>,
    used: usize,
}

impl<'a> Arena<'a> {
    /// An arena that only counts: every array that it gives is empty.
    pub fn measuring() -> Self {
        Self { rest: None, used: 0 }
    }

    pub fn new(buffer: &'a mut [MaybeUninit<u8>], needed: usize) -> Result<Self> {
        ensure!(
            buffer.as_ptr().addr().is_multiple_of(BUFFER_ALIGNMENT),
            Resource,
            "the buffer must be aligned to {BUFFER_ALIGNMENT} bytes"
        );
        let given = buffer.len();
        ensure!(given >= needed, Resource, "the buffer has {given} bytes, but needs {needed}");
        Ok(Self { rest: Some(buffer), used: 0 })
    }

    /// The bytes taken so far.
    pub fn used(&self) -> usize {
        self.used
    }

    /// An array of zeros. Writing them touches every page now, so that no step waits for one.
    pub fn zeroed<T: Zeroable>(&mut self, count: usize) -> &'a mut [T] {
        let room = self.take::<T>(count);
        // SAFETY: the room is ours alone, and zeroed memory is a valid `T`.
        unsafe {
            room.as_mut_ptr().write_bytes(0, room.len());
            &mut *(&raw mut *room as *mut [T])
        }
    }

    /// An array of what `value` makes of each index in turn.
    pub fn filled<T>(&mut self, count: usize, mut value: impl FnMut(usize) -> T) -> &'a mut [T] {
        let room = self.take(count);
        room.iter_mut().enumerate().for_each(|(index, slot)| _ = slot.write(value(index)));
        // SAFETY: every element has just been written.
        unsafe { &mut *(&raw mut *room as *mut [T]) }
    }

    pub fn copy<T: Copy>(&mut self, values: &[T]) -> &'a [T] {
        self.filled(values.len(), |index| values[index])
    }

    fn take<T>(&mut self, count: usize) -> &'a mut [MaybeUninit<T>] {
        const { assert!(align_of::<T>() <= BUFFER_ALIGNMENT && !needs_drop::<T>()) };
        let bytes = count.saturating_mul(size_of::<T>());
        let bytes = bytes.checked_next_multiple_of(BUFFER_ALIGNMENT).unwrap_or(usize::MAX);
        self.used = self.used.saturating_add(bytes);
        let Some(rest) = self.rest.take() else { return &mut [] };
        let (piece, rest) = rest.split_at_mut(bytes);
        self.rest = Some(rest);
        // SAFETY: the piece is ours alone, aligned and long enough.
        unsafe { core::slice::from_raw_parts_mut(piece.as_mut_ptr().cast(), count) }
    }
}

/// A value with references into an arena, held by the struct that may own the arena's memory.
///
/// A reference inside an argument must stay valid for the whole call. So `drop(solver)` could not
/// free the memory behind a plain field. The compiler assumes nothing of one in a `MaybeUninit`.
pub struct InArena<T>(MaybeUninit<T>);

impl<T> InArena<T> {
    pub fn new(value: T) -> Self {
        // Nothing would drop it.
        const { assert!(!needs_drop::<T>()) };
        Self(MaybeUninit::new(value))
    }
}

impl<T> Deref for InArena<T> {
    type Target = T;

    #[inline]
    fn deref(&self) -> &T {
        // SAFETY: `new` has written the value.
        unsafe { self.0.assume_init_ref() }
    }
}

impl<T> DerefMut for InArena<T> {
    #[inline]
    fn deref_mut(&mut self) -> &mut T {
        // SAFETY: `new` has written the value.
        unsafe { self.0.assume_init_mut() }
    }
}
