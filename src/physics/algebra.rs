//! Field-by-field arithmetic on the structs of variables.

use core::ops::{Add, Mul, Sub};

use super::{Conserved, Flux, Primitive};
use crate::simd::{Lanes, each};

macro_rules! fieldwise {
    ($name:ident { $vector:ident; $($scalar:ident),+ }) => {
        impl<V: Lanes, const D: usize> $name<V, D> {
            /// Makes each field from the same field of several structs.
            #[inline(always)]
            pub(crate) fn map<const N: usize>(all: [Self; N], combine: impl Fn([V; N]) -> V) -> Self {
                Self {
                    $vector: each!(|axis| combine(each!(|k| all[k].$vector[axis]))),
                    $($scalar: combine(each!(|k| all[k].$scalar))),+
                }
            }

            #[inline(always)]
            pub(crate) fn zip(self, other: Self, combine: impl Fn(V, V) -> V) -> Self {
                Self::map([self, other], #[inline(always)] |[a, b]| combine(a, b))
            }

            /// `self` where the mask holds, else `other`.
            #[inline(always)]
            #[allow(dead_code, reason = "not every struct needs it")]
            pub(crate) fn or_else(self, mask: V::Mask, other: Self) -> Self {
                self.zip(other, #[inline(always)] |a, b| V::select(mask, a, b))
            }
        }

        impl<V: Lanes, const D: usize> Add for $name<V, D> {
            type Output = Self;
            #[inline(always)]
            fn add(self, other: Self) -> Self {
                self.zip(other, #[inline(always)] |a, b| a + b)
            }
        }

        impl<V: Lanes, const D: usize> Sub for $name<V, D> {
            type Output = Self;
            #[inline(always)]
            fn sub(self, other: Self) -> Self {
                self.zip(other, #[inline(always)] |a, b| a - b)
            }
        }

        impl<V: Lanes, const D: usize> Mul<V> for $name<V, D> {
            type Output = Self;
            #[inline(always)]
            fn mul(self, factor: V) -> Self {
                self.zip(self, #[inline(always)] |a, _| a * factor)
            }
        }
    };
}

fieldwise!(Primitive { velocity; density, pressure, energy_slope, energy_offset });
fieldwise!(Conserved { momentum; density, energy, energy_slope, energy_offset });
fieldwise!(Flux { momentum; mass, energy });

impl<V: Lanes, const D: usize> Conserved<V, D> {
    #[inline(always)]
    pub(crate) fn zero() -> Self {
        let zero = V::zero();
        Self::new(Flux { mass: zero, momentum: [zero; D], energy: zero }, [zero; 2])
    }
}
