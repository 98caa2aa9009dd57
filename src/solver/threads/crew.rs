//! Sharing work among threads: the tiles of a sweep, or the pieces of a box. Each thread takes the
//! next one when it is free, which balances uneven work.

#[cfg(feature = "std")]
use core::sync::atomic::AtomicBool;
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
    /// The pool takes one job at a time, but several threads of the host may read a solver at once.
    #[cfg(feature = "std")]
    is_pool_taken: AtomicBool,
}

impl<'a> Crew<'a> {
    /// It has only the caller's thread until it is started.
    pub fn new(plan: &Plan, arena: &mut Arena<'a>) -> Self {
        Self {
            scratch: arena.take(plan.threads),
            #[cfg(feature = "std")]
            pool: None,
            #[cfg(feature = "std")]
            is_pool_taken: AtomicBool::new(false),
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
        let scratch: *mut [Scratch] = self.scratch;
        let work = |thread: usize, _, tile: &mut Tile| {
            assert!(thread < scratch.len());
            // SAFETY: in bounds, and no two threads have the same number.
            work(tile, unsafe { &mut *scratch.cast::<Scratch>().add(thread) });
        };
        let shift = Shift { work: &work, items: tiles, next: AtomicUsize::new(0) };
        self.run(cells >= LEAST_SHARED, &|thread| shift.join(thread));
    }

    /// Sets each result to what `work` makes of its index.
    ///
    /// # Safety
    /// Whatever `work` writes through shared references for one index, it must neither read nor
    /// write for another.
    pub unsafe fn fill<T: Send>(&self, results: &mut [T], work: &dyn Fn(usize) -> T) {
        let (is_worth_sharing, work) =
            (results.len() > 1, |_, index, result: &mut T| *result = work(index));
        let shift = Shift { work: &work, items: results, next: AtomicUsize::new(0) };
        self.run(is_worth_sharing, &|thread| shift.join(thread));
    }

    /// A caller that finds the workers busy does the whole job itself.
    #[cfg_attr(not(feature = "std"), expect(unused_variables))]
    fn run(&self, is_worth_sharing: bool, job: &(dyn Fn(usize) + Sync)) {
        #[cfg(feature = "std")]
        if let Some(pool) = self.pool.as_ref().filter(|_| is_worth_sharing)
            && !self.is_pool_taken.swap(true, Ordering::Acquire)
        {
            pool.run(job);
            return self.is_pool_taken.store(false, Ordering::Release);
        }
        job(0);
    }
}

struct Shift<'a, T> {
    /// It gets the number of the thread, and an item with its index.
    work: &'a dyn Fn(usize, usize, &mut T),
    items: *mut [T],
    next: AtomicUsize,
}

// SAFETY: each item goes to one thread, and the caller of `share` or `fill` vouches for the work.
unsafe impl<T: Send> Sync for Shift<'_, T> {}

impl<T> Shift<'_, T> {
    fn join(&self, thread: usize) {
        loop {
            let index = self.next.fetch_add(1, Ordering::Relaxed);
            if index >= self.items.len() {
                return;
            }
            // SAFETY: in bounds, and the counter gives out each index once.
            (self.work)(thread, index, unsafe { &mut *self.items.cast::<T>().add(index) });
        }
    }
}
