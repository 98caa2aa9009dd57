//! Loops that are written once for all lane types.

use super::Lanes;

/// A loop over lanes, with its arguments. [`Backend::run`](super::Backend::run) runs it.
pub trait Kernel {
    /// What the loop returns.
    type Output;
    /// Whether to give the loop a [`Pair`](super::Pair) where one vector is half a cache line. That
    /// pays in a short loop that needs few registers.
    #[cfg_attr(not(target_arch = "x86_64"), allow(dead_code))]
    const BY_LINES: bool = false;
    /// Runs the loop. Implementations are `#[inline(always)]`.
    fn run<V: Lanes>(self) -> Self::Output;
}

/// Turns a function over `V: Lanes` into one that returns a [`Kernel`], so that
/// `backend.run(name::<D>(arguments))` calls it on the lanes of that back end.
///
/// `#[by_lines]` after the doc comment sets [`Kernel::BY_LINES`]. A lifetime in the path of an
/// argument's type is written `<'_>`.
macro_rules! kernel {
    ($(#[doc = $doc:literal])* #[by_lines] $($function:tt)+) => {
        $crate::simd::kernel!(@lines true, $(#[doc = $doc])* $($function)+);
    };
    (
        @lines $by_lines:literal,
        $(#[doc = $doc:literal])*
        $visibility:vis fn $name:ident<$V:ident: Lanes $(, const $D:ident: usize)?>(
            $($argument:ident: $kind:ty),+ $(,)?
        ) $(-> $output:ty)? $body:block
    ) => {
        $(#[doc = $doc])*
        #[inline(always)]
        #[allow(unused_parens, reason = "the output is `()` or one type")]
        $visibility fn $name<$(const $D: usize)?>(
            $($argument: $kind),+
        ) -> impl $crate::simd::Kernel<Output = ($($output)?)> {
            #[inline(always)]
            fn body<$V: Lanes $(, const $D: usize)?>($($argument: $kind),+) $(-> $output)? $body

            struct Call<Arguments $(, const $D: usize)?>(Arguments);

            impl<$(const $D: usize)?> $crate::simd::Kernel for Call<($($kind,)+) $(, $D)?> {
                type Output = ($($output)?);
                const BY_LINES: bool = $by_lines;

                #[inline(always)]
                fn run<$V: Lanes>(self) -> Self::Output {
                    let ($($argument,)+) = self.0;
                    body::<$V $(, $D)?>($($argument),+)
                }
            }

            Call::<_ $(, $D)?>(($($argument,)+))
        }
    };
    ($($function:tt)+) => {
        $crate::simd::kernel!(@lines false, $($function)+);
    };
}
pub(crate) use kernel;
