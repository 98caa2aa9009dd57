//! How much memory the command may have, and what happens when there is no more.

pub mod allocator;
mod limits;

use limits::Room;

/// The tightest of the system's limits, for a run with so many threads, if the system tells.
pub fn room(threads: usize) -> Option<Room> {
    limits::tightest("/".as_ref(), threads)
}
