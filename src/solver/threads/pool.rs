//! The pool of worker threads. They start at creation, allocate nothing afterwards, and sleep
//! between calls.

use std::ffi::c_void;
use std::ptr::{self, NonNull};
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};

use super::thread::Thread;
use crate::error::{Message, Result, error};
use crate::{fallible, fpenv, panics};

/// How often a thread looks for a job before it sleeps: some tens of microseconds, which bridges
/// the gap between two sweeps.
const SPINS: usize = 4000;

/// Work that any number of threads can join. The argument numbers them, from 0 for the caller.
type Job<'a> = &'a (dyn Fn(usize) + Sync);

pub struct Pool {
    /// A box, which the workers borrow until they are joined.
    shared: NonNull<Shared>,
    workers: Vec<Thread>,
    process: u32,
    /// The pool takes one job at a time, but several threads of the host may read a solver at once.
    is_taken: AtomicBool,
}

// SAFETY: `Shared` is made for sharing among threads.
unsafe impl Send for Pool {}
// SAFETY: `Shared` is made for sharing among threads.
unsafe impl Sync for Pool {}

#[derive(Default)]
struct Shared {
    status: Mutex<Status>,
    job_posted: Condvar,
    job_left: Condvar,
    /// `posts` and `busy` change only under the lock. They are atomic for the threads that spin.
    posts: AtomicUsize,
    busy: AtomicUsize,
}

#[derive(Default)]
struct Status {
    job: Option<Job<'static>>,
    is_closed: bool,
    /// How many workers have taken a number.
    started: usize,
    /// The message of a worker that has panicked.
    panic: Option<Message>,
}

impl Pool {
    pub fn new(threads: usize) -> Result<Self> {
        let workers = fallible::list(threads - 1)?;
        let shared = Box::leak(Box::write(fallible::reserve()?, Shared::default())).into();
        let mut pool =
            Self { shared, workers, process: std::process::id(), is_taken: false.into() };
        for index in 1..threads {
            // A worker is busy until it has started, so that all it needs is there before the first
            // step.
            pool.shared().busy.fetch_add(1, Ordering::Relaxed);
            // SAFETY: the routine takes a `Shared`, which is freed only after the join.
            let worker = unsafe { Thread::start(work, pool.shared.as_ptr().cast()) };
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

    /// Runs a job on this thread, and on each worker that wakes before this thread has finished. A
    /// caller that finds the pool taken does the whole job itself.
    pub fn run(&self, job: Job) {
        if self.is_forked() || self.is_taken.swap(true, Ordering::Acquire) {
            return job(0);
        }
        // SAFETY: `RunningJob` takes the job down, and waits for every worker to leave it.
        let lent = unsafe { std::mem::transmute::<Job, Job<'static>>(job) };
        self.shared().post(|status| status.job = Some(lent));
        let running = RunningJob(self);
        job(0);
        let panic = running.end();
        drop(running);
        if let Some(message) = panic {
            panic!("in a worker, {}", message.as_str());
        }
    }

    fn shared(&self) -> &Shared {
        // SAFETY: the box lives as long as the pool.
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
        self.shared().post(|status| status.is_closed = true);
        self.workers.drain(..).for_each(Thread::join);
        // SAFETY: `new` leaked the box, and no worker is left.
        drop(unsafe { Box::from_raw(self.shared.as_ptr()) });
    }
}

/// Ends a job when dropped, even if the caller's share of it panics.
struct RunningJob<'a>(&'a Pool);

impl RunningJob<'_> {
    /// Takes the job down and waits for the workers. Returns the message of one that panicked.
    fn end(&self) -> Option<Message> {
        self.0.shared().lock().job = None;
        self.0.shared().wait_until_idle().panic.take()
    }
}

impl Drop for RunningJob<'_> {
    fn drop(&mut self) {
        self.end();
        self.0.is_taken.store(false, Ordering::Release);
    }
}

/// The routine of a worker.
///
/// # Safety
/// `shared` points to a `Shared` that lives until this returns.
unsafe extern "C" fn work(shared: *mut c_void) -> *mut c_void {
    Thread::set_name();
    // SAFETY: by the contract.
    fpenv::with_default(|| unsafe { &*shared.cast::<Shared>() }.work());
    ptr::null_mut()
}

impl Shared {
    fn lock(&self) -> MutexGuard<'_, Status> {
        self.status.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn post(&self, change: impl FnOnce(&mut Status)) {
        let mut status = self.lock();
        change(&mut status);
        self.posts.fetch_add(1, Ordering::Relaxed);
        drop(status);
        self.job_posted.notify_all();
    }

    fn wait(&self, signal: &Condvar, is_over: impl Fn() -> bool) -> MutexGuard<'_, Status> {
        (0..SPINS).take_while(|_| !is_over()).for_each(|_| std::hint::spin_loop());
        signal.wait_while(self.lock(), |_| !is_over()).unwrap_or_else(PoisonError::into_inner)
    }

    fn wait_until_idle(&self) -> MutexGuard<'_, Status> {
        self.wait(&self.job_left, || self.busy.load(Ordering::Relaxed) == 0)
    }

    fn leave(&self, panic: Option<Message>) {
        let mut status = self.lock();
        status.panic = status.panic.or(panic);
        self.busy.fetch_sub(1, Ordering::Relaxed);
        drop(status);
        self.job_left.notify_one();
    }

    fn work(&self) {
        let mut status = self.lock();
        status.started += 1;
        let index = status.started;
        drop(status);
        // The first use of a thread's own variables may allocate.
        self.leave(panics::catch(|| None, Some));
        let mut seen = 0;
        loop {
            let status = self.wait(&self.job_posted, || self.posts.load(Ordering::Relaxed) != seen);
            seen = self.posts.load(Ordering::Relaxed);
            if status.is_closed {
                return;
            }
            let Some(job) = status.job else { continue };
            self.busy.fetch_add(1, Ordering::Relaxed);
            drop(status);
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
