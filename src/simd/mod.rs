//! Lanes of `f64`, their back ends, and the choice between them at run time.
//!
//! Every formula is written once over [`Lanes`]. A loop over rows is a [`Kernel`], and
//! [`Backend::run`] calls it inside a function compiled for the chosen instruction set. Everything
//! that a kernel calls must be `#[inline(always)]`, or it is compiled for the baseline CPU and runs
//! many times slower; `tests/hosts/codegen.rs` watches for that.
//!
//! Only operations that IEEE 754 rounds exactly are offered, and no fused multiply-add, so every
//! back end gives the same bits.

#[cfg(target_arch = "x86_64")]
mod avx2;
#[cfg(target_arch = "x86_64")]
mod avx512;
mod dispatch;
mod kernel;
mod memory;
mod operators;
mod pair;
mod portable;
mod scalar;

use core::ops::{Add, BitAnd, BitOr, Div, Mul, Neg, Not, Sub};

pub(crate) use dispatch::Backend;
pub use dispatch::Isa;
pub(crate) use kernel::{Kernel, kernel};
pub(crate) use memory::{Sink, Source, prefetch, struct_of_arrays};
pub(crate) use pair::Pair;

/// Cells in a cache line, which is also the widest vector.
pub(crate) const GROUP: usize = 8;

/// One or more `f64` that are computed on together.
pub trait Lanes:
    Copy
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + Div<Output = Self>
    + Neg<Output = Self>
    + Add<f64, Output = Self>
    + Mul<f64, Output = Self>
{
    /// The number of lanes.
    const COUNT: usize;
    /// A truth value for each lane.
    type Mask: Copy
        + BitAnd<Output = Self::Mask>
        + BitOr<Output = Self::Mask>
        + Not<Output = Self::Mask>;

    /// The same value in every lane.
    fn splat(value: f64) -> Self;
    /// Reads consecutive values.
    ///
    /// # Safety
    /// `COUNT` values from `first` on must be readable.
    unsafe fn read(first: *const f64) -> Self;
    /// Writes consecutive values.
    ///
    /// # Safety
    /// `COUNT` values from `first` on must be writable.
    unsafe fn write(self, first: *mut f64);

    /// `if self < other { self } else { other }`.
    fn min(self, other: Self) -> Self;
    /// `if self > other { self } else { other }`.
    fn max(self, other: Self) -> Self;
    /// The magnitude.
    fn abs(self) -> Self;
    /// The square root.
    fn sqrt(self) -> Self;
    /// `self`, negated where `other` has its sign bit set.
    fn times_sign_of(self, other: Self) -> Self;
    /// The power of two that brings a positive normal number to between 2 and 4.
    fn normaliser(self) -> Self;
    /// `self < other`, which is false for NaN.
    fn less(self, other: Self) -> Self::Mask;
    /// `yes` where the mask holds, else `no`.
    fn select(mask: Self::Mask, yes: Self, no: Self) -> Self;
    /// The mask with a bit for each lane, the first lane lowest.
    fn bits(mask: Self::Mask) -> u32;

    /// Zero in every lane.
    #[inline(always)]
    fn zero() -> Self {
        Self::splat(0.0)
    }

    /// `self * self`.
    #[inline(always)]
    fn squared(self) -> Self {
        self * self
    }

    /// `1 / self`.
    #[inline(always)]
    fn inverse(self) -> Self {
        Self::splat(1.0) / self
    }

    /// `self > 0`.
    #[inline(always)]
    fn is_positive(self) -> Self::Mask {
        Self::zero().less(self)
    }

    /// `self < 0`.
    #[inline(always)]
    fn is_negative(self) -> Self::Mask {
        self.less(Self::zero())
    }

    /// Whether the mask holds in some lane.
    #[inline(always)]
    fn any(mask: Self::Mask) -> bool {
        Self::bits(mask) != 0
    }

    /// The largest lane.
    #[inline(always)]
    fn largest(self) -> f64 {
        let mut lanes = [f64::NEG_INFINITY; GROUP];
        lanes.store(0, self);
        lanes[..Self::COUNT].iter().fold(f64::NEG_INFINITY, |a, &b| Lanes::max(a, b))
    }
}

/// `each!(|k| value)` is `core::array::from_fn`, but certain to be inlined, its closure too.
macro_rules! each {
    (|$index:ident| $value:expr) => {
        $crate::simd::array_from(
            #[inline(always)]
            |$index| $value,
        )
    };
}
pub(crate) use each;

#[inline(always)]
pub(crate) fn array_from<T: Copy, const N: usize>(value: impl Fn(usize) -> T) -> [T; N] {
    let mut values = [value(0); N];
    let mut index = 1;
    while index < N {
        values[index] = value(index);
        index += 1;
    }
    values
}

/// Joins values from the first to the last. Unlike an iterator, it is certain to be unrolled.
#[inline(always)]
pub(crate) fn fold<T: Copy, const N: usize>(values: [T; N], join: impl Fn(T, T) -> T) -> T {
    let mut joined = values[0];
    let mut index = 1;
    while index < N {
        joined = join(joined, values[index]);
        index += 1;
    }
    joined
}
