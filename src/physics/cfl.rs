//! The CFL rates of a cell: its wave speeds over its widths.

use super::Conserved;
use super::variables::kinetic_energy;
use crate::simd::{Lanes, each, fold};

/// The quick test keeps this fraction of a speed limit away from it.
const SPEED_MARGIN: f64 = 0.01;
/// The quick test trusts a stiffness above this fraction of the energy, where rounding leaves it
/// many digits.
const ENERGY_MARGIN: f64 = 1e-9;
/// No sound is this fast, in any units.
const ABSURD_SPEED: f64 = 1e60;

/// Along each axis, a little less than the speed that crosses a cell in one step.
#[derive(Clone, Copy, Debug)]
pub(crate) struct SpeedLimits([f64; 3]);

impl SpeedLimits {
    pub(crate) fn new(inverse_spacing: [f64; 3], dt: f64) -> Self {
        Self(inverse_spacing.map(|inverse| (1.0 - SPEED_MARGIN) / (inverse * dt)))
    }
}

/// The greatest wave speeds of some cells, in cells per unit time. Times Δt they are Courant
/// numbers. They are infinite if a state is not admissible or not finite.
#[derive(Clone, Copy, Default)]
pub(crate) struct CflRates<V = f64> {
    /// The largest (|u| + c)/Δx along any axis.
    pub fastest: V,
    /// The largest sum of (|u| + c)/Δx over the axes.
    pub summed: V,
}

impl<V: Lanes> CflRates<V> {
    #[inline(always)]
    pub fn none() -> Self {
        Self { fastest: V::zero(), summed: V::zero() }
    }

    #[inline(always)]
    pub fn max(self, other: Self) -> Self {
        Self { fastest: self.fastest.max(other.fastest), summed: self.summed.max(other.summed) }
    }

    #[inline(always)]
    pub fn largest(self) -> CflRates {
        CflRates { fastest: self.fastest.largest(), summed: self.summed.largest() }
    }
}

impl<V: Lanes, const D: usize> Conserved<V, D> {
    #[inline(always)]
    pub(crate) fn cfl_rates(self, inverse_spacing: [f64; 3]) -> CflRates<V> {
        self.cfl_rates_in(each!(|axis| V::splat(inverse_spacing[axis])))
    }

    /// The CFL rates of cells that differ in size.
    #[inline(always)]
    pub(crate) fn cfl_rates_in(self, inverse_spacing: [V; D]) -> CflRates<V> {
        let state = self.to_primitive();
        let sound = state.sound_speed();
        // An infinite density shows as c = 0, and any NaN reaches c through the pressure.
        let (is_valid, infinity) =
            (state.is_admissible() & sound.is_positive(), V::splat(f64::INFINITY));
        let rates: [V; D] = each!(|k| (state.velocity[k].abs() + sound) * inverse_spacing[k]);
        CflRates {
            fastest: V::select(is_valid, fold(rates, V::max), infinity),
            summed: V::select(is_valid, fold(rates, V::add), infinity),
        }
    }

    /// (ρΓc)², and whether it clearly belongs to an admissible state if ρ is positive.
    #[inline(always)]
    fn squared_impedance(self) -> (V, V::Mask) {
        let Self { density, momentum, energy, energy_slope, energy_offset } = self;
        let (energy, offset) = (density * energy, density * energy_offset);
        // ρΓp.
        let thermal = (energy - offset) - kinetic_energy(momentum, momentum);
        let square = thermal + energy_slope * (thermal + offset);
        (square, (energy.abs() * ((energy_slope + 1.0) * ENERGY_MARGIN)).less(square))
    }

    /// As [`Self::is_clearly_within`], with limits that only absurd states come near.
    #[inline(always)]
    pub(crate) fn is_clearly_admissible(self) -> V::Mask {
        let (square, is_clear) = self.squared_impedance();
        let inertia = self.density * self.energy_slope;
        self.density.min(inertia).is_positive()
            & is_clear
            & square.less((inertia * ABSURD_SPEED).squared())
    }

    /// The quick test. It holds only if the state is admissible and its waves are slower than
    /// `limits` along each axis. It takes no division or root, and may fail for a state that is
    /// near either bound.
    #[inline(always)]
    pub(crate) fn is_clearly_within(self, limits: SpeedLimits) -> V::Mask {
        let Self { density, momentum, energy_slope, .. } = self;
        let (square, is_clear) = self.squared_impedance();
        // ρ times the speed that is left for sound.
        let spare: [V; D] = each!(|k| density * limits.0[k] - momentum[k].abs());
        let spare = fold(spare, V::min);
        spare.min(energy_slope).is_positive()
            & is_clear
            & square.less((spare * energy_slope).squared())
    }
}

#[cfg(test)]
mod tests {
    use super::SpeedLimits;
    use crate::physics::Primitive;

    /// Every field takes each sign and many sizes, and every other pressure is close to cavitation.
    #[test]
    fn the_quick_test_passes_no_troubled_cell_and_every_ordinary_one() {
        let mut rng = fastrand::Rng::with_seed(1);
        let mut number = |decades: f64| {
            [1.0, 1.0, 1.0, -1.0][rng.usize(..4)] * 10f64.powf(decades * (2.0 * rng.f64() - 1.0))
        };
        let mut ordinary = 0;
        for round in 0..200_000 {
            let (energy_slope, energy_offset) = (number(1.5), number(9.0));
            let cavitation = -energy_offset / (1.0 + energy_slope);
            let pressure = [number(9.0), cavitation * (1.0 + 1e-10 * number(6.0))][round % 2];
            let (density, velocity) = (number(6.0), [number(4.0), number(4.0)]);
            let state = Primitive { density, velocity, pressure, energy_slope, energy_offset };
            let inverse_spacing = [(); 3].map(|()| 1e-3 / number(3.0).abs());
            let (cell, limits) = (state.to_conserved(), SpeedLimits::new(inverse_spacing, 1.0));
            let courant_number = cell.cfl_rates(inverse_spacing).fastest;
            assert!(!cell.is_clearly_admissible() || courant_number.is_finite(), "{state:?}");
            let is_passed = cell.is_clearly_within(limits);
            assert!(!is_passed || courant_number <= 1.0, "{state:?} within {limits:?}");
            if courant_number < 0.98 && state.stiffness() > 1e-6 * cell.energy.abs() {
                assert!(is_passed && cell.is_clearly_admissible(), "{state:?} within {limits:?}");
                ordinary += 1;
            }
        }
        assert!(ordinary > 5000, "only {ordinary} ordinary cells");
    }

    #[test]
    fn the_quick_test_passes_no_cell_that_is_not_finite() {
        let limits = SpeedLimits::new([1e-3; 3], 1.0);
        for bad in [f64::NAN, f64::INFINITY, f64::NEG_INFINITY] {
            for field in 0..7 {
                let value = |other| {
                    if other == field { bad } else { [1.0, 0.1, 0.1, 0.1, 9.0, 2.5, 1.0][other] }
                };
                let cell = super::Conserved::from_fields(3, value);
                assert!(!cell.is_clearly_within(limits) && !cell.is_clearly_admissible());
            }
        }
    }
}
