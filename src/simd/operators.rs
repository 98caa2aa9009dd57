//! Operators for the lane types, each from the one instruction behind it.

/// Implements binary operators on a newtype from intrinsics.
#[cfg(target_arch = "x86_64")]
macro_rules! intrinsic_operators {
    ($lanes:ident: $($operator:ident::$method:ident => $intrinsic:ident),+) => {$(
        impl core::ops::$operator for $lanes {
            type Output = Self;
            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                // SAFETY: a value of this type exists only on a CPU with its instructions.
                Self(unsafe { $intrinsic(self.0, other.0) })
            }
        }
    )+};
}

/// Implements the operators that follow from the others: negation, and those with a number.
macro_rules! derived_operators {
    ($lanes:ty $(, $inner:ident)?) => {
        impl$(<$inner: Lanes>)? core::ops::Neg for $lanes {
            type Output = Self;
            #[inline(always)]
            fn neg(self) -> Self {
                self.times_sign_of(Self::splat(-0.0))
            }
        }

        impl$(<$inner: Lanes>)? core::ops::Add<f64> for $lanes {
            type Output = Self;
            #[inline(always)]
            fn add(self, number: f64) -> Self {
                self + Self::splat(number)
            }
        }

        impl$(<$inner: Lanes>)? core::ops::Mul<f64> for $lanes {
            type Output = Self;
            #[inline(always)]
            fn mul(self, number: f64) -> Self {
                self * Self::splat(number)
            }
        }
    };
}

pub(super) use derived_operators;
#[cfg(target_arch = "x86_64")]
pub(super) use intrinsic_operators;
