//! A thread of the system. `std::thread` aborts when one of its allocations fails, so on Unix this
//! calls the C library, which reports that.

/// What a thread runs, with its argument. It must not unwind.
pub type Routine = unsafe extern "C" fn(*mut core::ffi::c_void) -> *mut core::ffi::c_void;

const STACK_BYTES: usize = 1 << 20;

pub use system::Thread;

#[cfg(unix)]
mod system {
    use std::ffi::c_void;
    use std::mem::MaybeUninit;
    use std::ptr::null_mut;

    use super::{Routine, STACK_BYTES};

    /// The signals that a thread raises itself. If it blocks them, it dies without the host's
    /// handler.
    const FAULTS: [i32; 7] = {
        use libc::{SIGABRT, SIGBUS, SIGFPE, SIGILL, SIGSEGV, SIGSYS, SIGTRAP};
        [SIGABRT, SIGBUS, SIGFPE, SIGILL, SIGSEGV, SIGSYS, SIGTRAP]
    };

    pub struct Thread(libc::pthread_t);

    // SAFETY: any thread may join another. On some systems the name of a thread is a pointer.
    unsafe impl Send for Thread {}
    // SAFETY: nothing can be done through a shared reference.
    unsafe impl Sync for Thread {}

    impl Thread {
        /// Starts a thread that blocks every other signal, so that the host's handlers stay on its
        /// own threads. A failure gives the system's error number.
        ///
        /// # Safety
        /// `routine` may be called with `argument` until the thread is joined.
        pub unsafe fn start(routine: Routine, argument: *mut c_void) -> Result<Self, i32> {
            let [mut blocked, mut before] = [MaybeUninit::<libc::sigset_t>::zeroed(); 2];
            let (mut attributes, mut thread) = (MaybeUninit::zeroed(), MaybeUninit::zeroed());
            let check = |code| if code == 0 { Ok(()) } else { Err(code) };
            // SAFETY: each value is written before it is read, and see the contract.
            unsafe {
                check(libc::pthread_attr_init(attributes.as_mut_ptr()))?;
                libc::pthread_attr_setstacksize(attributes.as_mut_ptr(), STACK_BYTES);
                libc::sigfillset(blocked.as_mut_ptr());
                for fault in FAULTS {
                    libc::sigdelset(blocked.as_mut_ptr(), fault);
                }
                libc::pthread_sigmask(libc::SIG_SETMASK, blocked.as_ptr(), before.as_mut_ptr());
                let code = libc::pthread_create(
                    thread.as_mut_ptr(),
                    attributes.as_ptr(),
                    // The two types have one ABI, and the caller vouches for the call.
                    std::mem::transmute::<Routine, extern "C" fn(*mut c_void) -> *mut c_void>(
                        routine,
                    ),
                    argument,
                );
                libc::pthread_sigmask(libc::SIG_SETMASK, before.as_ptr(), null_mut());
                libc::pthread_attr_destroy(attributes.as_mut_ptr());
                check(code).map(|()| Self(thread.assume_init()))
            }
        }

        /// Names the calling thread, for debuggers.
        pub fn set_name() {
            #[cfg(target_os = "linux")]
            // SAFETY: the name is a string of under 16 bytes.
            let _ = unsafe { libc::prctl(libc::PR_SET_NAME, c"ldcu".as_ptr()) };
        }

        pub fn join(self) {
            // SAFETY: the thread was started, and is joined once.
            unsafe { libc::pthread_join(self.0, null_mut()) };
        }
    }
}

#[cfg(not(unix))]
mod system {
    use std::ffi::c_void;
    use std::sync::atomic::AtomicPtr;
    use std::thread::{Builder, JoinHandle};

    use super::{Routine, STACK_BYTES};

    pub struct Thread(JoinHandle<()>);

    impl Thread {
        /// # Safety
        /// `routine` may be called with `argument` until the thread is joined.
        pub unsafe fn start(routine: Routine, argument: *mut c_void) -> Result<Self, i32> {
            let argument = AtomicPtr::new(argument);
            let builder = Builder::new().name("ldcu".into()).stack_size(STACK_BYTES);
            // SAFETY: by the contract.
            let started = builder.spawn(move || _ = unsafe { routine(argument.into_inner()) });
            started.map(Self).map_err(|why| why.raw_os_error().unwrap_or(0))
        }

        pub fn set_name() {}

        pub fn join(self) {
            drop(self.0.join());
        }
    }
}
