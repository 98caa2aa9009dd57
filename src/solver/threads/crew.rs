//! Sharing the tiles of a sweep among threads. Each takes the next tile when it is free, which
//! balances uneven work.

use core::sync::atomic::{AtomicUsize, Ordering};

use crate::error::Result;
use crate::solver::setup::{Arena, Plan};
use crate::solver::state::Tile;
use crate::sweep::Scratch;

/// Less work than this many cells is not worth waking a thread for.
const LEAST_SHARED: usize = 1024;

pub struct Crew<'a> {
    /// One for each thread.
    scratch: &'a mut [Scratch],
    #[cfg(feature = "std")]
    pool: Option<super::pool::Pool>,
}

impl<'a> Crew<'a> {
    /// It has only the caller's thread until it is started.
    pub fn new(plan: &Plan, arena: &mut Arena<'a>) -> Self {
        Self {
            scratch: arena.take(plan.threads),
            #[cfg(feature = "std")]
            pool: None,
        }
    }

    #[cfg(feature = "std")]
    pub fn start(&mut self) -> Result<()> {
        let threads = self.scratch.len();
        self.pool = (threads > 1).then(|| super::pool::Pool::new(threads)).transpose()?;
        Ok(())
    }

    #[cfg(not(feature = "std"))]
    pub fn start(&mut self) -> Result<()> {
        let threads = self.scratch.len();
        crate::error::ensure!(
            threads == 1,
            Unsupported,
            "threads is {threads}, but this build has none"
        );
        Ok(())
    }

    /// Does `work` on every tile. `cells` is about how many cells that comes to.
    ///
    /// # Safety
    /// Whatever `work` writes through shared references must lie in the cache lines of its tile's
    /// own cells, and it must read no such place of another tile.
    pub unsafe fn share(
        &mut self,
        tiles: &mut [Tile],
        cells: usize,
        work: &dyn Fn(&mut Tile, &mut Scratch),
    ) {
        let shift = Shift { work, tiles, scratch: self.scratch, next: AtomicUsize::new(0) };
        self.run(cells >= LEAST_SHARED, &|thread| shift.join(thread));
    }

    #[cfg_attr(not(feature = "std"), expect(unused_variables))]
    fn run(&self, is_worth_sharing: bool, job: &(dyn Fn(usize) + Sync)) {
        #[cfg(feature = "std")]
        if let Some(pool) = self.pool.as_ref().filter(|_| is_worth_sharing) {
            return pool.run(job);
        }
        job(0);
    }
}

struct Shift<'a> {
    work: &'a dyn Fn(&mut Tile, &mut Scratch),
    tiles: *mut [Tile],
    scratch: *mut [Scratch],
    next: AtomicUsize,
}

// SAFETY: each tile goes to one thread, and the caller of `share` vouches for the work.
unsafe impl Sync for Shift<'_> {}

impl Shift<'_> {
    fn join(&self, thread: usize) {
        assert!(thread < self.scratch.len());
        // SAFETY: in bounds, and no two threads have the same number.
        let scratch = unsafe { &mut *self.scratch.cast::<Scratch>().add(thread) };
        loop {
            let index = self.next.fetch_add(1, Ordering::Relaxed);
            if index >= self.tiles.len() {
                return;
            }
            // SAFETY: in bounds, and the counter gives out each index once.
            (self.work)(unsafe { &mut *self.tiles.cast::<Tile>().add(index) }, scratch);
        }
    }
}
