//! Loading and storing the structs of variables, when each field is an array.
//!
//! The arrays have room for `N` velocities, of which a load or a store uses the first `D`.

use super::{Conserved, Flux, Primitive};
use crate::simd::{Lanes, Sink, Source, each};

macro_rules! arrays {
    ($name:ident { $vector:ident; $($scalar:ident),+ }) => {
        impl<A, const N: usize> $name<A, N> {
            #[inline(always)]
            pub(crate) fn load<V: Lanes, const D: usize>(&self, at: usize) -> $name<V, D>
            where
                A: Source,
            {
                $name {
                    $vector: each!(|axis| self.$vector[axis].load(at)),
                    $($scalar: self.$scalar.load(at)),+
                }
            }

            #[inline(always)]
            pub(crate) fn store<V: Lanes, const D: usize>(&mut self, at: usize, lanes: $name<V, D>)
            where
                A: Sink,
            {
                for axis in 0..D {
                    self.$vector[axis].store(at, lanes.$vector[axis]);
                }
                $(self.$scalar.store(at, lanes.$scalar);)+
            }
        }
    };
}

arrays!(Primitive { velocity; density, pressure, energy_slope, energy_offset });
arrays!(Conserved { momentum; density, energy, energy_slope, energy_offset });
arrays!(Flux { momentum; mass, energy });

impl<T> Conserved<T> {
    /// Takes the fields in their stored order: density, the momenta of the grid's dimensions,
    /// energy, Γ, Π. The other momenta get the default.
    #[inline]
    pub(crate) fn from_fields(dimensions: usize, mut field: impl FnMut(usize) -> T) -> Self
    where
        T: Default,
    {
        Self {
            density: field(0),
            momentum: [0, 1, 2].map(|k| if k < dimensions { field(1 + k) } else { T::default() }),
            energy: field(dimensions + 1),
            energy_slope: field(dimensions + 2),
            energy_offset: field(dimensions + 3),
        }
    }

    /// The inverse of [`Self::from_fields`].
    #[inline]
    pub(crate) fn into_fields(self, dimensions: usize) -> impl Iterator<Item = T> {
        let momenta = self.momentum.into_iter().take(dimensions);
        let rest = [self.energy, self.energy_slope, self.energy_offset];
        [self.density].into_iter().chain(momenta).chain(rest)
    }
}

impl<'a, const D: usize> Conserved<&'a [f64], D> {
    /// The arrays that follow each other in `values`, each `length` long, in their stored order.
    #[inline(always)]
    pub(crate) fn stacked(values: &'a [f64], length: usize) -> Self {
        let field = |field: usize| &values[field * length..][..length];
        Self {
            density: field(0),
            momentum: each!(|axis| field(1 + axis)),
            energy: field(D + 1),
            energy_slope: field(D + 2),
            energy_offset: field(D + 3),
        }
    }
}
