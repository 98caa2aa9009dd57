//! The one allocation of a solver that owns its memory.

use core::alloc::Layout;
use core::mem::MaybeUninit;

use bumpalo::Bump;

use super::BUFFER_ALIGNMENT;
use crate::error::{Result, error};

/// Keeps a buffer alive, and frees it when dropped.
pub struct Heap {
    _chunk: Bump,
}

// SAFETY: nothing can reach the chunk through a shared reference.
unsafe impl Sync for Heap {}

impl Heap {
    /// # Safety
    /// The buffer must not be used once the `Heap` is dropped.
    pub unsafe fn allocate<'a>(bytes: usize) -> Result<(Self, &'a mut [MaybeUninit<u8>])> {
        let refused = || error!(Resource, "the system refused {bytes} bytes of memory");
        let layout = Layout::from_size_align(bytes, BUFFER_ALIGNMENT).map_err(|_| refused())?;
        let chunk = Bump::try_with_capacity(bytes + BUFFER_ALIGNMENT).map_err(|_| refused())?;
        chunk.set_allocation_limit(Some(chunk.allocated_bytes()));
        let first = chunk.try_alloc_layout(layout).map_err(|_| refused())?;
        // SAFETY: a fresh allocation of so many bytes, which stays in place when the chunk moves.
        let buffer = unsafe { core::slice::from_raw_parts_mut(first.as_ptr().cast(), bytes) };
        #[cfg(target_os = "linux")]
        advise_huge_pages(buffer);
        Ok((Self { _chunk: chunk }, buffer))
    }
}

/// A pencil across the rows touches a small page for each of its cells and fields.
#[cfg(target_os = "linux")]
fn advise_huge_pages(buffer: &mut [MaybeUninit<u8>]) {
    const HUGE_PAGE: usize = 2 << 20;
    let aligned = buffer.as_ptr().align_offset(HUGE_PAGE);
    if let Some(rest) = buffer.get_mut(aligned..).filter(|rest| rest.len() >= HUGE_PAGE) {
        let length = rest.len() / HUGE_PAGE * HUGE_PAGE;
        // SAFETY: the range is ours, and advice changes no content. A refusal costs only speed.
        unsafe { libc::madvise(rest.as_mut_ptr().cast(), length, libc::MADV_HUGEPAGE) };
    }
}
