//! The floating-point state. Hosts trap exceptions and flush denormals; Rust assumes neither.

/// Runs `work` in the default floating-point state, then restores the caller's, flags included.
pub(crate) fn with_default<T>(work: impl FnOnce() -> T) -> T {
    let _restore = Restore(registers::replace(registers::DEFAULT));
    // A call that the optimiser cannot see through keeps arithmetic between the two changes.
    let mut work = Some(work);
    let mut result = None;
    let opaque: &mut dyn FnMut() = &mut || result = work.take().map(|work| work());
    core::hint::black_box(opaque)();
    result.expect("the work has run")
}

struct Restore(registers::State);

impl Drop for Restore {
    fn drop(&mut self) {
        registers::replace(self.0);
    }
}

#[cfg(target_arch = "x86_64")]
mod registers {
    /// MXCSR.
    pub type State = u32;
    pub const DEFAULT: State = 0x1f80;

    pub fn replace(new: State) -> State {
        let mut old = 0;
        // SAFETY: both pointers are to live numbers, and `new` is the default or an earlier value.
        unsafe { core::arch::asm!("stmxcsr [{}]", "ldmxcsr [{}]", in(reg) &mut old, in(reg) &new) };
        old
    }
}

#[cfg(target_arch = "aarch64")]
mod registers {
    /// FPCR and FPSR.
    pub type State = [u64; 2];
    pub const DEFAULT: State = [0; 2];

    pub fn replace([control, status]: State) -> State {
        let mut old = [0; 2];
        // SAFETY: the new values are the default or earlier ones.
        unsafe {
            core::arch::asm!(
                "mrs {}, fpcr", "mrs {}, fpsr", "msr fpcr, {}", "msr fpsr, {}",
                out(reg) old[0], out(reg) old[1], in(reg) control, in(reg) status,
            );
        }
        old
    }
}

/// Elsewhere the host must call with the default state.
#[cfg(not(any(target_arch = "x86_64", target_arch = "aarch64")))]
mod registers {
    pub type State = ();
    pub const DEFAULT: State = ();

    pub fn replace((): State) {}
}
