//! Links the crate `ldcu` into `libldcu.so` and `libldcu.a`.
//!
//! Cargo builds every crate type of a dependency, and these two need a panic handler. So they are a
//! crate of their own, and a `no_std` program that depends on `ldcu` keeps its own handler.

#![cfg_attr(all(feature = "capi", not(feature = "std"), panic = "abort"), no_std)]

extern crate kernel;

/// Nothing can unwind in a freestanding host, so its trap handler or debugger takes over.
#[cfg(all(feature = "capi", not(feature = "std"), panic = "abort"))]
#[panic_handler]
fn trap(_: &core::panic::PanicInfo) -> ! {
    loop {
        #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
        // SAFETY: the instruction only raises an exception.
        unsafe {
            core::arch::asm!("ud2")
        };
        #[cfg(any(target_arch = "arm", target_arch = "aarch64"))]
        // SAFETY: the instruction only raises an exception.
        unsafe {
            core::arch::asm!("udf #0")
        };
        core::hint::spin_loop();
    }
}
