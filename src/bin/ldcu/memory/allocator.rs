//! The system's allocator, except that a refusal ends in a message and a status, not in an abort.
//!
//! What a run needs is checked before it starts, but what its case file needs is known only once
//! that is read. So until the run starts, the allocator also keeps count against the system's
//! limits.

use std::alloc::{GlobalAlloc, Layout, System};
use std::io::{self, Write};
use std::sync::atomic::{AtomicBool, AtomicI64, Ordering::Relaxed};

/// About what the system's allocator adds to each block.
const OVERHEAD: i64 = 16;

static LEFT: AtomicI64 = AtomicI64::new(i64::MAX / 2);
static IS_RUNNING: AtomicBool = AtomicBool::new(false);

#[global_allocator]
static ALLOCATOR: Allocator = Allocator;

struct Allocator;

/// From now on, a case that takes more than `bytes` to set up is refused.
pub fn begin_setup(bytes: Option<u64>) {
    if let Some(bytes) = bytes {
        LEFT.fetch_min(bytes.try_into().unwrap_or(i64::MAX), Relaxed);
    }
    // Otherwise each thread reserves 64 MB of addresses for a heap that it never uses.
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    // SAFETY: the call takes no pointer, and no other thread has started.
    unsafe {
        libc::mallopt(libc::M_ARENA_MAX, 1);
    }
}

/// From now on only the system refuses, and that is a failure of the run, not of its input.
pub fn begin_run() {
    IS_RUNNING.store(true, Relaxed);
}

/// Counts a growth in use, and returns a block that is not null.
fn grant(growth: i64, allocate: impl FnOnce() -> *mut u8) -> *mut u8 {
    let is_running = IS_RUNNING.load(Relaxed);
    let fits = is_running || LEFT.fetch_sub(growth, Relaxed) >= growth;
    if let Some(block) = fits.then(allocate).filter(|block| !block.is_null()) {
        return block;
    }
    let (status, message) = if is_running {
        (1, "error: out of memory. The files written before are whole: resume with --restart\n")
    } else {
        (
            2,
            "error: out of memory while setting up the case. Use fewer regions or cells, \
             or raise the limit (`ulimit -v`, or that of the container or batch job)\n",
        )
    };
    // Standard error has no buffer, so this allocates nothing.
    let _ = io::stderr().write_all(message.as_bytes());
    std::process::exit(status)
}

// SAFETY: every block comes from `System` and goes back to it, with the caller's own arguments.
unsafe impl GlobalAlloc for Allocator {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller keeps the same contract.
        grant(layout.size() as i64 + OVERHEAD, || unsafe { System.alloc(layout) })
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        // SAFETY: the caller keeps the same contract.
        grant(size as i64 - layout.size() as i64, || unsafe { System.realloc(block, layout, size) })
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        LEFT.fetch_add(layout.size() as i64 + OVERHEAD, Relaxed);
        // SAFETY: the caller keeps the same contract.
        unsafe { System.dealloc(block, layout) }
    }
}
