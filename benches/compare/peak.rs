//! The most additions and multiplications that one core does in a nanosecond, unfused.

use std::hint::black_box;

use crate::timing::seconds;

const ROUNDS: usize = 1 << 22;
/// Vectors of sums, and as many of products: enough to hide their latency, and few enough to stay
/// in registers.
const CHAINS: usize = 6;

/// Returns the operations per nanosecond.
#[inline(always)]
fn rate<const NUMBERS: usize>() -> f64 {
    let (mut sums, mut products, one) = black_box(([0.0; NUMBERS], [1.0; NUMBERS], 1.0));
    let taken = seconds(
        #[inline(always)]
        || {
            for _ in 0..ROUNDS {
                for index in 0..NUMBERS {
                    sums[index] += one;
                    products[index] *= one;
                }
            }
            black_box((sums, products));
        },
    );
    (2 * NUMBERS * ROUNDS) as f64 / (1e9 * taken)
}

#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx2")]
fn avx2() -> f64 {
    rate::<{ 4 * CHAINS }>()
}

#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx512f")]
fn avx512() -> f64 {
    rate::<{ 8 * CHAINS }>()
}

pub fn print() {
    let once = |_| match ldcu::Isa::best() {
        // SAFETY: the CPU has the instructions.
        #[cfg(target_arch = "x86_64")]
        ldcu::Isa::Avx512 => unsafe { avx512() },
        // SAFETY: the CPU has the instructions.
        #[cfg(target_arch = "x86_64")]
        ldcu::Isa::Avx2 => unsafe { avx2() },
        _ => rate::<{ 2 * CHAINS }>(),
    };
    println!("\nPeak of one core: {:.1} operations per ns.", (0..50).map(once).fold(0.0, f64::max));
}
