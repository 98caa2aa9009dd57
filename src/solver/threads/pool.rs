//! Worker threads. They start at creation, allocate nothing afterwards, and sleep between calls.

use std::ffi::c_void;
use std::ptr::{self, NonNull};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};

use super::worker::Worker;
use crate::error::{Message, Result, error};
use crate::{fallible, fpenv, panics};

/// How often a thread looks for news before it sleeps: some tens of microseconds, which bridges
/// the gap between two stages.
const SPINS: usize = 4000;

/// Work that any number of threads can join. The argument numbers them, from 0 for the caller.
type Job<'a> = &'a (dyn Fn(usize) + Sync);

pub struct Pool {
    /// A box, which the workers borrow until they are joined.
    shared: NonNull<Shared>,
    workers: Vec<Worker>,
    process: u32,
}

// SAFETY: `Shared` is made for sharing among threads.
unsafe impl Send for Pool {}
// SAFETY: likewise.
unsafe impl Sync for Pool {}

#[derive(Default)]
struct Shared {
    board: Mutex<Board>,
    posted: Condvar,
    left: Condvar,
    /// These two change only under the lock. They are atomic for the threads that spin.
    posts: AtomicUsize,
    busy: AtomicUsize,
}

#[derive(Default)]
struct Board {
    job: Option<Job<'static>>,
    is_closed: bool,
    /// How many workers have taken a number.
    started: usize,
    /// What a worker said as it panicked.
    panic: Option<Message>,
}

impl Pool {
    pub fn new(threads: usize) -> Result<Self> {
        let workers = fallible::list(threads - 1)?;
        let shared = Box::leak(Box::write(fallible::reserve()?, Shared::default())).into();
        let mut pool = Self { shared, workers, process: std::process::id() };
        for index in 1..threads {
            // Busy until it has started, so that all it needs is there before the first step.
            pool.shared().busy.fetch_add(1, Ordering::Relaxed);
            // SAFETY: the routine takes a `Shared`, which is freed only after the join.
            let worker = unsafe { Worker::start(serve, pool.shared.as_ptr().cast()) };
            pool.workers.push(worker.map_err(|code| {
                error!(
                    Resource,
                    "the system refused thread {index} of {threads}, with error {code}"
                )
            })?);
        }
        drop(pool.shared().wait_until_idle());
        Ok(pool)
    }

    /// Runs a job on this thread, and on each worker that wakes before this thread has finished.
    pub fn run(&self, job: Job) {
        if self.is_forked() {
            return job(0);
        }
        // SAFETY: `Posted` takes the job down, and waits for every worker to leave it.
        let lent = unsafe { std::mem::transmute::<Job, Job<'static>>(job) };
        self.shared().post(|board| board.job = Some(lent));
        let posted = Posted(self.shared());
        job(0);
        drop(posted);
        let panic = self.shared().lock().panic.take();
        if let Some(words) = panic {
            panic!("in a worker, {}", words.as_str());
        }
    }

    fn shared(&self) -> &Shared {
        // SAFETY: it lives as long as the pool.
        unsafe { self.shared.as_ref() }
    }

    /// A child of `fork` has none of the workers, and one of them may have held the lock.
    fn is_forked(&self) -> bool {
        self.process != std::process::id()
    }
}

impl Drop for Pool {
    fn drop(&mut self) {
        if self.is_forked() {
            return;
        }
        self.shared().post(|board| board.is_closed = true);
        self.workers.drain(..).for_each(Worker::join);
        // SAFETY: `new` leaked the box, and no worker is left.
        drop(unsafe { Box::from_raw(self.shared.as_ptr()) });
    }
}

/// Ends a job when dropped, even if the caller's share of it panics.
struct Posted<'a>(&'a Shared);

impl Drop for Posted<'_> {
    fn drop(&mut self) {
        self.0.lock().job = None;
        drop(self.0.wait_until_idle());
    }
}

extern "C" fn serve(shared: *mut c_void) -> *mut c_void {
    Worker::introduce();
    // SAFETY: see `Pool::new`.
    fpenv::with_default(|| unsafe { &*shared.cast::<Shared>() }.serve());
    ptr::null_mut()
}

impl Shared {
    fn lock(&self) -> MutexGuard<'_, Board> {
        self.board.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn post(&self, news: impl FnOnce(&mut Board)) {
        let mut board = self.lock();
        news(&mut board);
        self.posts.fetch_add(1, Ordering::Relaxed);
        drop(board);
        self.posted.notify_all();
    }

    fn wait(&self, signal: &Condvar, is_over: impl Fn() -> bool) -> MutexGuard<'_, Board> {
        (0..SPINS).take_while(|_| !is_over()).for_each(|_| std::hint::spin_loop());
        signal.wait_while(self.lock(), |_| !is_over()).unwrap_or_else(PoisonError::into_inner)
    }

    fn wait_until_idle(&self) -> MutexGuard<'_, Board> {
        self.wait(&self.left, || self.busy.load(Ordering::Relaxed) == 0)
    }

    fn leave(&self, panic: Option<Message>) {
        let mut board = self.lock();
        board.panic = board.panic.or(panic);
        self.busy.fetch_sub(1, Ordering::Relaxed);
        drop(board);
        self.left.notify_one();
    }

    fn serve(&self) {
        let mut board = self.lock();
        board.started += 1;
        let index = board.started;
        drop(board);
        // The first use of a thread's own variables may allocate.
        self.leave(panics::catch(|| None, Some));
        let mut seen = 0;
        loop {
            let board = self.wait(&self.posted, || self.posts.load(Ordering::Relaxed) != seen);
            seen = self.posts.load(Ordering::Relaxed);
            if board.is_closed {
                return;
            }
            let Some(job) = board.job else { continue };
            self.busy.fetch_add(1, Ordering::Relaxed);
            drop(board);
            let work = || {
                job(index);
                None
            };
            self.leave(panics::catch(work, Some));
        }
    }
}

#[cfg(test)]
mod tests {
    use std::sync::Barrier;

    use super::*;

    #[test]
    fn a_panic_on_any_thread_reaches_the_caller_and_leaves_the_pool_whole() {
        let (pool, together) = (Pool::new(3).unwrap(), Barrier::new(3));
        for culprit in 0..4 {
            let job = |thread| {
                together.wait();
                assert_ne!(thread, culprit);
            };
            let run = || {
                pool.run(&job);
                false
            };
            assert_eq!(panics::catch(run, |_| true), culprit < 3);
        }
    }
}
