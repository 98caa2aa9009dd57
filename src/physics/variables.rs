//! The variables of the model, and the stiffened-gas equation of state that links them.
//!
//! Each struct is generic in what it holds: a number, lanes of numbers, or a whole array. `D` is
//! the number of velocities.

use crate::simd::{Lanes, each, fold};

/// The variables that the schemes reconstruct.
#[derive(Clone, Copy, Debug, PartialEq)]
#[repr(C)]
pub struct Primitive<T = f64, const D: usize = 3> {
    /// ρ.
    pub density: T,
    /// u, v, w.
    pub velocity: [T; D],
    /// p.
    pub pressure: T,
    /// Γ = 1/(γ − 1): the slope of the internal energy per volume, Γp + Π, in p.
    pub energy_slope: T,
    /// Π = γπ∞/(γ − 1): the internal energy per volume at p = 0.
    pub energy_offset: T,
}

/// The variables that the schemes advance.
#[derive(Clone, Copy, Debug, PartialEq)]
#[repr(C)]
pub struct Conserved<T = f64, const D: usize = 3> {
    /// ρ.
    pub density: T,
    /// ρu, ρv, ρw.
    pub momentum: [T; D],
    /// E = Γp + Π + ρ|u|²/2.
    pub energy: T,
    /// Γ = 1/(γ − 1).
    pub energy_slope: T,
    /// Π = γπ∞/(γ − 1).
    pub energy_offset: T,
}

/// Mass, momentum and energy: their fluxes, or amounts of them.
#[derive(Clone, Copy, Debug, PartialEq)]
#[repr(C)]
pub struct Flux<T = f64, const D: usize = 3> {
    /// The mass, or its flux.
    pub mass: T,
    /// The momentum along each axis, or its flux.
    pub momentum: [T; D],
    /// The total energy, or its flux.
    pub energy: T,
}

#[inline(always)]
pub(super) fn kinetic_energy<V: Lanes, const D: usize>(momentum: [V; D], velocity: [V; D]) -> V {
    let parts: [V; D] = each!(|axis| momentum[axis] * velocity[axis]);
    fold(parts, V::add) * 0.5
}

impl<V: Lanes, const D: usize> Primitive<V, D> {
    #[inline(always)]
    pub(crate) fn internal_energy(&self) -> V {
        self.energy_slope * self.pressure + self.energy_offset
    }

    /// π∞, of the mixture if the state is one.
    #[inline(always)]
    pub(crate) fn pi_inf(&self) -> V {
        self.energy_offset / (self.energy_slope + 1.0)
    }

    /// (1 + Γ)p + Π, which is Γρc².
    #[inline(always)]
    pub(crate) fn stiffness(&self) -> V {
        self.internal_energy() + self.pressure
    }

    #[inline(always)]
    pub(crate) fn sound_speed(&self) -> V {
        (self.stiffness() / (self.energy_slope * self.density)).sqrt()
    }

    /// The speeds of sound of two states, for one division.
    #[inline(always)]
    pub(crate) fn sound_speeds(&self, other: &Self) -> [V; 2] {
        let [own, others] = [self.energy_slope * self.density, other.energy_slope * other.density];
        let common = (own * others).inverse();
        [
            (self.stiffness() * own).sqrt() * (others * common),
            (other.stiffness() * others).sqrt() * (own * common),
        ]
    }

    /// Whether ρ, Γ and c² are positive.
    #[inline(always)]
    pub(crate) fn is_admissible(&self) -> V::Mask {
        self.density.min(self.energy_slope).min(self.stiffness()).is_positive()
    }

    #[inline(always)]
    pub(crate) fn to_conserved(self) -> Conserved<V, D> {
        let momentum = each!(|axis| self.density * self.velocity[axis]);

        Conserved {
            density: self.density,
            momentum,
            energy: self.internal_energy() + kinetic_energy(momentum, self.velocity),
            energy_slope: self.energy_slope,
            energy_offset: self.energy_offset,
        }
    }

    /// The flux along the first axis through a plane that the fluid crosses at `relative` speed.
    #[inline(always)]
    pub(crate) fn flux(&self, relative: V) -> Flux<V, D> {
        let mass = self.density * relative;
        let mut momentum = each!(|axis| mass * self.velocity[axis]);
        let internal = self.internal_energy() * relative + self.pressure * self.velocity[0];
        let energy = internal + kinetic_energy(momentum, self.velocity);
        momentum[0] = momentum[0] + self.pressure;
        Flux { mass, momentum, energy }
    }
}

impl<V: Lanes, const D: usize> Conserved<V, D> {
    #[inline(always)]
    pub(crate) fn to_primitive(self) -> Primitive<V, D> {
        let volume = self.density.inverse();
        let velocity = each!(|axis| self.momentum[axis] * volume);
        let internal = self.energy - kinetic_energy(self.momentum, velocity);
        Primitive {
            density: self.density,
            velocity,
            pressure: (internal - self.energy_offset) / self.energy_slope,
            energy_slope: self.energy_slope,
            energy_offset: self.energy_offset,
        }
    }

    /// The part that is truly conserved.
    #[inline(always)]
    pub(crate) fn amounts(self) -> Flux<V, D> {
        Flux { mass: self.density, momentum: self.momentum, energy: self.energy }
    }

    /// The inverse of [`Self::amounts`], given Γ and Π.
    #[inline(always)]
    pub(crate) fn new(amounts: Flux<V, D>, [energy_slope, energy_offset]: [V; 2]) -> Self {
        let Flux { mass: density, momentum, energy } = amounts;
        Self { density, momentum, energy, energy_slope, energy_offset }
    }
}
