//! Which instruction sets this CPU has, and running a kernel on one of them.

use core::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use super::{Kernel, portable};
use crate::error::{Result, ensure};

/// An instruction set. All of them give the same bits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Isa {
    /// What every CPU of the target has.
    Portable,
    /// AVX2, four lanes.
    Avx2,
    /// AVX-512 F and DQ, eight lanes.
    Avx512,
}

/// Asks the CPU, and the system, which must save the wider registers too.
#[cfg(all(feature = "std", target_arch = "x86_64"))]
fn detect() -> Isa {
    use std::arch::is_x86_feature_detected as has;
    match has!("avx2") {
        true if has!("avx512f") && has!("avx512dq") => Isa::Avx512,
        true => Isa::Avx2,
        false => Isa::Portable,
    }
}

#[cfg(all(not(feature = "std"), target_arch = "x86_64"))]
fn detect() -> Isa {
    use core::arch::x86_64::{__cpuid, __cpuid_count, _xgetbv};

    const XSAVE_ENABLED_AND_AVX: u32 = 0b11 << 27;
    /// The bits that each wider set needs: in CPUID leaf 7, and among the registers that are saved.
    const NEEDS: [(u32, u64); 2] = [(1 << 5, 0b110), (0b11 << 16, 0b1110_0110)];
    // SAFETY: every x86-64 has CPUID, and XGETBV is used only where that shows it.
    let (sets, saved) = unsafe {
        match __cpuid(0).eax >= 7 && !__cpuid(1).ecx & XSAVE_ENABLED_AND_AVX == 0 {
            true => (__cpuid_count(7, 0).ebx, _xgetbv(0)),
            false => (0, 0),
        }
    };
    let wider = NEEDS.iter().take_while(|needs| !sets & needs.0 == 0 && !saved & needs.1 == 0);
    Isa::ALL[wider.count()]
}

#[cfg(not(target_arch = "x86_64"))]
fn detect() -> Isa {
    Isa::Portable
}

impl Isa {
    /// Every instruction set, narrowest first.
    pub const ALL: [Self; 3] = [Self::Portable, Self::Avx2, Self::Avx512];

    /// The name used on the command line.
    pub fn name(self) -> &'static str {
        match self {
            Self::Portable => "portable",
            Self::Avx2 => "avx2",
            Self::Avx512 => "avx512",
        }
    }

    /// Whether this CPU can run the instruction set.
    #[inline]
    pub fn is_available(self) -> bool {
        self as u8 <= Self::best() as u8
    }

    /// The widest instruction set that this CPU can run.
    #[inline]
    pub fn best() -> Self {
        // A row kernel asks in every call, and a hypervisor takes microseconds over CPUID.
        static KNOWN: AtomicUsize = AtomicUsize::new(usize::MAX);
        #[cold]
        fn learn() -> Isa {
            let best = detect();
            KNOWN.store(best as usize, Relaxed);
            best
        }
        Self::ALL.get(KNOWN.load(Relaxed)).copied().unwrap_or_else(learn)
    }
}

/// An instruction set that this CPU is known to have.
#[derive(Clone, Copy)]
pub struct Backend(Isa);

impl Backend {
    /// The back end for `isa`, or the best one for `None`.
    #[inline(always)]
    pub fn new(isa: Option<Isa>) -> Result<Self> {
        let Some(isa) = isa else { return Ok(Self(Isa::best())) };
        ensure!(
            isa.is_available(),
            Unsupported,
            "isa {} is not available on this CPU, whose best is {}",
            isa.name(),
            Isa::best().name()
        );
        Ok(Self(isa))
    }

    pub fn isa(self) -> Isa {
        self.0
    }

    #[inline]
    pub fn run<K: Kernel>(self, kernel: K) -> K::Output {
        match self.0 {
            // SAFETY: `new` found the instructions.
            #[cfg(target_arch = "x86_64")]
            Isa::Avx2 => unsafe { super::avx2::run(kernel) },
            // SAFETY: `new` found the instructions.
            #[cfg(target_arch = "x86_64")]
            Isa::Avx512 => unsafe { super::avx512::run(kernel) },
            _ => portable::run(kernel),
        }
    }
}
