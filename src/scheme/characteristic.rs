//! The local characteristic decomposition, which keeps Ai-WENO from ringing at shocks.
//!
//! The waves are p ∓ ρ̂ĉu and ρ − p/ĉ², with averages at the face. The other fields are
//! characteristic as they are.

use crate::physics::Primitive;
use crate::simd::{Lanes, each, struct_of_arrays};

/// A cell's part in the averages at its faces, which are weighted by √ρ.
#[derive(Clone, Copy)]
pub struct RoeTerms<V> {
    pub weight: V,
    /// √ρ γ.
    pub gamma: V,
    /// √ρ (p + π∞).
    pub pressure: V,
}

impl<V: Lanes> RoeTerms<V> {
    #[inline(always)]
    pub fn new<const D: usize>(cell: &Primitive<V, D>) -> Self {
        let (weight, slope) = (cell.density.sqrt(), cell.energy_slope);
        // γ = (1 + Γ)/Γ and p + π∞ = stiffness/(1 + Γ), on a common denominator.
        let enthalpy_slope = slope + 1.0;
        let common = weight / (slope * enthalpy_slope);
        Self {
            weight,
            gamma: common * enthalpy_slope.squared(),
            pressure: common * slope * cell.stiffness(),
        }
    }
}

struct_of_arrays!(RoeTerms { weight, gamma, pressure });

/// The averages that define the waves at a face.
#[derive(Clone, Copy)]
pub struct Basis<V> {
    /// ρ̂ĉ.
    pub impedance: V,
    /// 1/(ρ̂ĉ).
    pub admittance: V,
    /// 1/ĉ².
    pub compliance: V,
}

struct_of_arrays!(Basis { impedance, admittance, compliance });

impl<V: Lanes> Basis<V> {
    #[inline(always)]
    pub fn new(left: RoeTerms<V>, right: RoeTerms<V>) -> Self {
        let density = left.weight * right.weight;
        let modulus = (left.gamma + right.gamma) * (left.pressure + right.pressure);
        let weights = left.weight + right.weight;
        // ρ̂ĉ = root/weights, and one division gives both it and its inverse.
        let root = (density * modulus).sqrt();
        let common = (root * weights).inverse();
        let admittance = weights.squared() * common;
        Self {
            impedance: root.squared() * common,
            admittance,
            compliance: (density * admittance).squared(),
        }
    }

    /// The changes in the entropy wave and in the left- and right-going sound waves that make up
    /// changes in ρ, u and p.
    #[inline(always)]
    pub fn split(self, [density, velocity, pressure]: [[V; 5]; 3]) -> [[V; 5]; 3] {
        [
            each!(|k| density[k] - pressure[k] * self.compliance),
            each!(|k| pressure[k] - velocity[k] * self.impedance),
            each!(|k| pressure[k] + velocity[k] * self.impedance),
        ]
    }

    /// The inverse of [`Self::split`], for changes in units of `unit`.
    #[inline(always)]
    pub fn combine(self, [entropy, left_going, right_going]: [V; 3], unit: f64) -> [V; 3] {
        let pressure = (right_going + left_going) * (0.5 * unit);
        let velocity = (right_going - left_going) * (self.admittance * (0.5 * unit));
        [entropy * unit + pressure * self.compliance, velocity, pressure]
    }
}
