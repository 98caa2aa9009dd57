//! Worker threads. They start at creation, allocate nothing afterwards, and sleep between calls.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::thread::JoinHandle;

use crate::error::{Result, error};

/// How often a thread looks for news before it sleeps: some tens of microseconds, which bridges
/// the gap between two stages.
const SPINS: usize = 4000;
const STACK_BYTES: usize = 1 << 20;

/// Work that any number of threads can join. The argument numbers them, from 0 for the caller.
type Job<'a> = &'a (dyn Fn(usize) + Sync);

pub struct Pool {
    shared: Arc<Shared>,
    workers: Vec<JoinHandle<()>>,
    /// A child of `fork` has none of the workers, and does everything itself.
    process: u32,
}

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
    has_panicked: bool,
}

impl Pool {
    pub fn new(threads: usize) -> Result<Self> {
        let mut pool =
            Self { shared: Arc::default(), workers: Vec::new(), process: std::process::id() };
        for index in 1..threads {
            let shared = Arc::clone(&pool.shared);
            let builder = std::thread::Builder::new().name("ldcu".into()).stack_size(STACK_BYTES);
            // Busy until it has started, since starting allocates.
            shared.busy.fetch_add(1, Ordering::Relaxed);
            let worker = without_signals(|| builder.spawn(move || shared.serve(index)));
            let refused =
                |why| error!(Resource, "the system refused thread {index} of {threads}: {why}");
            pool.workers.push(worker.map_err(refused)?);
        }
        drop(pool.shared.wait_until_idle());
        Ok(pool)
    }

    /// Runs a job on this thread, and on each worker that wakes before this thread has finished.
    pub fn run(&self, job: Job) {
        if self.process != std::process::id() {
            return job(0);
        }
        // SAFETY: the job is taken down, and every worker has left it, before this returns.
        let posted = unsafe { std::mem::transmute::<Job, Job<'static>>(job) };
        self.shared.post(|board| board.job = Some(posted));
        let own = catch_unwind(AssertUnwindSafe(|| job(0)));
        self.shared.lock().job = None;
        let has_panicked = std::mem::take(&mut self.shared.wait_until_idle().has_panicked);
        assert!(own.is_ok() && !has_panicked, "a thread of the solver panicked");
    }
}

impl Drop for Pool {
    fn drop(&mut self) {
        if self.process != std::process::id() {
            return self.workers.drain(..).for_each(std::mem::forget);
        }
        self.shared.post(|board| board.is_closed = true);
        self.workers.drain(..).for_each(|worker| drop(worker.join()));
    }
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

    fn leave(&self, has_panicked: bool) {
        let mut board = self.lock();
        board.has_panicked |= has_panicked;
        self.busy.fetch_sub(1, Ordering::Relaxed);
        drop(board);
        self.left.notify_one();
    }

    fn serve(&self, index: usize) {
        self.leave(false);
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
            let work = AssertUnwindSafe(|| crate::fpenv::with_default(|| job(index)));
            self.leave(catch_unwind(work).is_err());
        }
    }
}

/// Threads started in `spawn` block every signal, so that the host's handlers stay on its own.
#[cfg(unix)]
fn without_signals<T>(spawn: impl FnOnce() -> T) -> T {
    let [mut all, mut before] = [std::mem::MaybeUninit::<libc::sigset_t>::zeroed(); 2];
    // SAFETY: both sets are valid for writing, and `all` is filled before it is read.
    unsafe {
        libc::sigfillset(all.as_mut_ptr());
        libc::pthread_sigmask(libc::SIG_SETMASK, all.as_ptr(), before.as_mut_ptr());
    }
    let spawned = spawn();
    // SAFETY: `before` was filled above.
    unsafe { libc::pthread_sigmask(libc::SIG_SETMASK, before.as_ptr(), std::ptr::null_mut()) };
    spawned
}

#[cfg(not(unix))]
fn without_signals<T>(spawn: impl FnOnce() -> T) -> T {
    spawn()
}
