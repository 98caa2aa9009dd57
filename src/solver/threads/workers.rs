//! Sharing work among threads: the tiles of a sweep, or the pieces of a box. Each thread takes the
//! next one when it is free, which balances uneven work.

use core::marker::PhantomData;
use core::sync::atomic::{AtomicUsize, Ordering};

use crate::error::Result;
use crate::solver::setup::{Arena, InArena, Plan};
use crate::sweep::Scratch;

/// Less work than this many cells is not worth waking a thread for.
const LEAST_SHARED: usize = 1024;

/// The threads of a solver, the caller's included.
pub struct Workers<'a> {
    /// The scratch rows of each thread.
    scratch: InArena<&'a mut [Scratch]>,
    #[cfg(feature = "std")]
    pool: Option<super::pool::Pool>,
}

impl<'a> Workers<'a> {
    /// Until [`Self::start`], there is only the caller's thread.
    pub fn new(plan: &Plan, arena: &mut Arena<'a>) -> Self {
        Self {
            scratch: InArena::new(arena.zeroed(plan.threads)),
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
    /// `work` runs on several threads at once. Whatever it writes through shared references must
    /// lie in the cache lines of its tile's own cells, and it must read no such place of another
    /// tile.
    pub unsafe fn for_each_tile<T: Send>(
        &mut self,
        tiles: &mut [T],
        cells: usize,
        work: &dyn Fn(&mut T, &mut Scratch),
    ) {
        let scratch = &raw mut **self.scratch;
        let work = |thread: usize, _, tile: &mut T| {
            assert!(thread < scratch.len());
            // SAFETY: in bounds, and no two threads have the same number.
            work(tile, unsafe { &mut *scratch.cast::<Scratch>().add(thread) });
        };
        // SAFETY: by the contract.
        let queue = unsafe { Queue::new(tiles, &work) };
        self.run(cells >= LEAST_SHARED, &|thread| queue.drain(thread));
    }

    /// Sets each result to what `work` makes of its index.
    pub fn fill<T: Send>(&self, results: &mut [T], work: &(dyn Fn(usize) -> T + Sync)) {
        // SAFETY: the work is `Sync`.
        unsafe { self.fill_unchecked(results, work) }
    }

    /// As [`Self::fill`], for work that the compiler cannot see to be `Sync`.
    ///
    /// # Safety
    /// `work` runs on several threads at once. Whatever it writes through shared references for one
    /// index, it must neither read nor write for another.
    pub unsafe fn fill_unchecked<T: Send>(&self, results: &mut [T], work: &dyn Fn(usize) -> T) {
        let (is_worth_sharing, work) =
            (results.len() > 1, |_, index, result: &mut T| *result = work(index));
        // SAFETY: by the contract.
        let queue = unsafe { Queue::new(results, &work) };
        self.run(is_worth_sharing, &|thread| queue.drain(thread));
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

/// Items that threads take one at a time.
struct Queue<'a, T> {
    /// What is done with an item. It gets the number of the thread, the index and the item.
    work: &'a dyn Fn(usize, usize, &mut T),
    items: *mut [T],
    next: AtomicUsize,
    borrow: PhantomData<&'a mut [T]>,
}

// SAFETY: each item goes to one thread, and the caller of `new` vouches for the work.
unsafe impl<T: Send> Sync for Queue<'_, T> {}

impl<'a, T> Queue<'a, T> {
    /// # Safety
    /// `work` may run on several threads at once, each with a number and an item of its own.
    unsafe fn new(items: &'a mut [T], work: &'a dyn Fn(usize, usize, &mut T)) -> Self {
        Self { work, items, next: AtomicUsize::new(0), borrow: PhantomData }
    }

    fn drain(&self, thread: usize) {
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
