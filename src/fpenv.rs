//! The floating-point state. Hosts trap exceptions and flush denormals; Rust assumes neither.

/// Runs `work` in the default floating-point state, then restores the caller's, flags included.
#[inline(always)]
pub(crate) fn with_default<T>(work: impl FnOnce() -> T) -> T {
    /// A call that the optimiser cannot see through keeps arithmetic between the two changes.
    #[inline(never)]
    fn apart<T>(work: impl FnOnce() -> T) -> T {
        core::hint::black_box(());
        work()
    }
    let _restore = Restore(registers::enter());
    apart(work)
}

struct Restore(registers::State);

impl Drop for Restore {
    #[inline]
    fn drop(&mut self) {
        registers::leave(self.0);
    }
}

#[cfg(target_arch = "x86_64")]
mod registers {
    /// MXCSR. Writing it can cost more than a short row, and most hosts leave its modes alone.
    #[derive(Clone, Copy)]
    pub struct State(u32);

    const DEFAULT: u32 = 0x1f80;
    const FLAGS: u32 = 0x3f;

    #[inline]
    pub fn enter() -> State {
        let mut old = core::mem::MaybeUninit::<u32>::uninit();
        // SAFETY: the instruction writes the number.
        let old = unsafe {
            core::arch::asm!("stmxcsr [{}]", in(reg) old.as_mut_ptr(), options(nostack));
            old.assume_init()
        };
        if old & !FLAGS != DEFAULT {
            leave(State(DEFAULT));
        }
        State(old)
    }

    #[inline]
    pub fn leave(State(state): State) {
        // SAFETY: the pointer is to a live number, which is the default or an earlier value.
        unsafe { core::arch::asm!("ldmxcsr [{}]", in(reg) &state, options(nostack)) };
    }
}

#[cfg(target_arch = "aarch64")]
mod registers {
    /// FPCR and FPSR.
    #[derive(Clone, Copy)]
    pub struct State([u64; 2]);

    #[inline]
    pub fn enter() -> State {
        let mut old = [0; 2];
        // SAFETY: the instructions only read.
        unsafe {
            core::arch::asm!("mrs {}, fpcr", "mrs {}, fpsr", out(reg) old[0], out(reg) old[1])
        };
        leave(State([0; 2]));
        State(old)
    }

    #[inline]
    pub fn leave(State([control, status]): State) {
        // SAFETY: the values are the default or earlier ones.
        unsafe {
            core::arch::asm!("msr fpcr, {}", "msr fpsr, {}", in(reg) control, in(reg) status)
        };
    }
}

/// Elsewhere the host must call with the default state.
#[cfg(not(any(target_arch = "x86_64", target_arch = "aarch64")))]
mod registers {
    #[derive(Clone, Copy)]
    pub struct State;

    pub fn enter() -> State {
        State
    }

    pub fn leave(_: State) {}
}
