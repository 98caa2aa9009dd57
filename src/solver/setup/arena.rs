//! The one buffer that holds all the memory of a solver. Each part takes its arrays from it, and the
//! same code measures them and carves them.

use core::mem::MaybeUninit;

use crate::error::{Result, ensure};
use crate::sweep::{Scratch, Side};

/// The alignment of a host's buffer, in bytes.
pub const BUFFER_ALIGNMENT: usize = 64;

/// Something for the low and the high side of each axis.
pub type PerSide<T> = [[T; 2]; 3];

/// # Safety
/// Zeroed memory must be a valid value, whose alignment divides [`BUFFER_ALIGNMENT`].
pub unsafe trait Zeroable {}
// SAFETY: a number.
unsafe impl Zeroable for u8 {}
// SAFETY: a number.
unsafe impl Zeroable for f64 {}
// SAFETY: numbers, aligned to a cache line.
unsafe impl Zeroable for Scratch {}

pub struct Arena<'a> {
    /// Aligned to [`BUFFER_ALIGNMENT`].
    rest: Option<&'a mut [MaybeUninit<u8>]>,
    used: usize,
}

impl<'a> Arena<'a> {
    /// One that only counts: every array that it gives is empty.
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

    /// Zeroing touches every page now, so that no step waits for one.
    pub fn take<T: Zeroable>(&mut self, count: usize) -> &'a mut [T] {
        let bytes = count.saturating_mul(size_of::<T>());
        let bytes = bytes.checked_next_multiple_of(BUFFER_ALIGNMENT).unwrap_or(usize::MAX);
        self.used = self.used.saturating_add(bytes);
        let Some(rest) = self.rest.take() else { return &mut [] };
        let (piece, rest) = rest.split_at_mut(bytes);
        self.rest = Some(rest);
        piece.fill(MaybeUninit::new(0));
        // SAFETY: the piece is ours alone, aligned, long enough and zeroed, which suits `T`.
        unsafe { core::slice::from_raw_parts_mut(piece.as_mut_ptr().cast(), count) }
    }

    pub fn copy(&mut self, values: &[f64]) -> &'a [f64] {
        let kept = self.take(values.len());
        kept.iter_mut().zip(values).for_each(|(slot, &value)| *slot = value);
        kept
    }

    pub fn per_side(&mut self, length: impl Fn(usize, Side) -> usize) -> PerSide<&'a mut [f64]> {
        [0, 1, 2].map(|axis| Side::ALL.map(|side| self.take(length(axis, side))))
    }
}
