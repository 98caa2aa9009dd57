//! What becomes of a panic, which only a bug can cause.
//!
//! With `std` it is caught, and a C host gets its text in an error message and nothing on its
//! terminal. Rust's hook is one for the whole program, so it is left alone until the C interface is
//! called, and even then every panic outside the library goes on to the hook that was there.

#[cfg(feature = "std")]
pub(crate) use caught::{catch, keep_quiet};
#[cfg(not(feature = "std"))]
pub(crate) use fatal::{catch, keep_quiet};

#[cfg(feature = "std")]
mod caught {
    use std::cell::Cell;
    use std::panic::{self, AssertUnwindSafe, PanicHookInfo};
    use std::sync::{Once, OnceLock};

    use crate::error::Message;

    type Hook = Box<dyn Fn(&PanicHookInfo) + Send + Sync>;

    static EARLIER_HOOK: OnceLock<Hook> = OnceLock::new();

    thread_local! {
        static IS_CATCHING: Cell<bool> = const { Cell::new(false) };
        static LAST_MESSAGE: Cell<Option<Message>> = const { Cell::new(None) };
    }

    /// Runs `work`. If that panics, `report` gets the message, and what `work` changed must not be
    /// used again.
    #[inline]
    pub(crate) fn catch<T>(work: impl FnOnce() -> T, report: impl FnOnce(Message) -> T) -> T {
        let was_catching = IS_CATCHING.replace(true);
        let outcome = panic::catch_unwind(AssertUnwindSafe(work));
        IS_CATCHING.set(was_catching);
        outcome.unwrap_or_else(|_| report(last_message()))
    }

    #[cold]
    fn last_message() -> Message {
        LAST_MESSAGE.take().unwrap_or_else(|| Message::new(format_args!("it panicked")))
    }

    /// From now on, a panic inside [`catch`] prints nothing. This does not allocate.
    #[inline]
    pub(crate) fn keep_quiet() {
        static HOOKED: Once = Once::new();
        // A thread that is unwinding may not set a hook.
        if !HOOKED.is_completed() && !std::thread::panicking() {
            HOOKED.call_once(|| {
                EARLIER_HOOK.get_or_init(panic::take_hook);
                panic::set_hook(Box::new(hook));
            });
        }
    }

    fn hook(panic: &PanicHookInfo) {
        if !IS_CATCHING.get() {
            return EARLIER_HOOK.get().into_iter().for_each(|hook| hook(panic));
        }
        let payload = panic.payload();
        let formatted = || payload.downcast_ref::<String>().map(String::as_str);
        let text = payload.downcast_ref::<&str>().copied().or_else(formatted).unwrap_or("");
        let text = text.lines().next().unwrap_or("");
        LAST_MESSAGE.set(panic.location().map(|at| Message::new(format_args!("{text} ({at})"))));
    }
}

/// Without `std` a panic goes to the handler of the program that links the library.
#[cfg(not(feature = "std"))]
mod fatal {
    use crate::error::Message;

    pub(crate) fn catch<T>(work: impl FnOnce() -> T, _: impl FnOnce(Message) -> T) -> T {
        work()
    }

    pub(crate) fn keep_quiet() {}
}
