//! Loads and stores of lanes, checked against the bounds of their arrays.

use core::cell::Cell;

use super::Lanes;

/// An array that lanes can be loaded from.
pub trait Source {
    /// The values from `at` on.
    fn load<V: Lanes>(&self, at: usize) -> V;
}

/// An array that lanes can be stored to.
pub trait Sink {
    /// Overwrites the values from `at` on.
    fn store<V: Lanes>(&mut self, at: usize, lanes: V);
}

/// Panics unless a vector at `at` fits. For an array of constant length this is one comparison,
/// shared by all the arrays of a loop.
#[inline(always)]
fn check<V: Lanes>(length: usize, at: usize) {
    assert!(at < length.saturating_sub(V::COUNT - 1));
}

impl Source for [f64] {
    #[inline(always)]
    fn load<V: Lanes>(&self, at: usize) -> V {
        check::<V>(self.len(), at);
        // SAFETY: just checked.
        unsafe { V::read(self.as_ptr().add(at)) }
    }
}

impl Sink for [f64] {
    #[inline(always)]
    fn store<V: Lanes>(&mut self, at: usize, lanes: V) {
        check::<V>(self.len(), at);
        // SAFETY: just checked.
        unsafe { lanes.write(self.as_mut_ptr().add(at)) }
    }
}

impl Source for [Cell<f64>] {
    #[inline(always)]
    fn load<V: Lanes>(&self, at: usize) -> V {
        check::<V>(self.len(), at);
        // SAFETY: just checked, and a `Cell` has the layout of its content.
        unsafe { V::read(self.as_ptr().add(at).cast()) }
    }
}

impl Sink for &[Cell<f64>] {
    #[inline(always)]
    fn store<V: Lanes>(&mut self, at: usize, lanes: V) {
        check::<V>(self.len(), at);
        // SAFETY: just checked, and a `Cell` may be written through a shared reference.
        unsafe { lanes.write(self.as_ptr().add(at).cast_mut().cast()) }
    }
}

impl<S: Source + ?Sized> Source for &S {
    #[inline(always)]
    fn load<V: Lanes>(&self, at: usize) -> V {
        (**self).load(at)
    }
}

impl Sink for &mut [f64] {
    #[inline(always)]
    fn store<V: Lanes>(&mut self, at: usize, lanes: V) {
        (**self).store(at, lanes);
    }
}

/// Hints that a cache line will soon be needed. The address need not be valid.
#[inline(always)]
#[cfg_attr(not(target_arch = "x86_64"), expect(unused_variables))]
pub fn prefetch(line: *const f64) {
    #[cfg(target_arch = "x86_64")]
    // SAFETY: every x86-64 has the instruction, and it never faults.
    unsafe {
        use core::arch::x86_64::{_MM_HINT_T1, _mm_prefetch};
        _mm_prefetch::<_MM_HINT_T1>(line.cast());
    }
}

/// Gives a struct whose fields are all arrays a `load` and a `store` of the same struct of lanes.
macro_rules! struct_of_arrays {
    ($name:ident { $($field:ident),+ }) => {
        impl<A: $crate::simd::Source + $crate::simd::Sink> $name<A> {
            #[inline(always)]
            pub fn load<V: Lanes>(&self, at: usize) -> $name<V> {
                $name { $($field: self.$field.load(at)),+ }
            }

            #[inline(always)]
            #[allow(dead_code, reason = "not every struct needs it")]
            pub fn store<V: Lanes>(&mut self, at: usize, lanes: $name<V>) {
                $(self.$field.store(at, lanes.$field);)+
            }
        }
    };
}
pub(crate) use struct_of_arrays;
