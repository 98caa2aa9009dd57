//! The pressure relaxation of a mixed cell.
//!
//! An update compresses both fluids alike. This then lets each yield by its own stiffness, which
//! changes their volume fractions, and so Γ and Π. Mass, momentum and energy stay.

use super::mixture::{Equilibrium, PURE};
use crate::physics::{Conserved, Fluid, Primitive};
use crate::simd::{Lanes, each};

/// A fluid starts with at least this fraction of the cell's internal energy as its p + π∞. Lost in
/// rounding, that would reach 0, and the cell bear tension ever after.
const LEAST_PRESSURE: f64 = 1e-12;
/// Newton's method has converged when it moves the pressure by less than this part of p + π∞.
const TOLERANCE: f64 = 1e-9;
/// Enough iterations for bisection alone to converge.
const MAX_ITERATIONS: usize = 100;

/// The pressure of a cell, and the volume fraction of each fluid in it.
#[derive(Clone, Copy)]
pub struct Parcel<V> {
    pressure: V,
    fractions: [V; 2],
}

impl<V: Lanes> Parcel<V> {
    #[inline(always)]
    pub fn new<const D: usize>(mixture: &Equilibrium, cell: &Primitive<V, D>) -> Self {
        let first = mixture.fraction_in(cell);
        let both = [first, V::splat(1.0) - first];
        Self { pressure: cell.pressure, fractions: each!(|k| both[k].max(V::splat(PURE))) }
    }
}

/// The pressure that each fluid of an updated cell had: the mean over the places that it came from,
/// by its own volume. With one mean for both, a liquid that enters would lend the gas its pressure,
/// and that heat drives a spray.
pub struct Origins<V> {
    own: Parcel<V>,
    /// The weight of the update in its Runge–Kutta stage.
    weight: f64,
    /// The volume of each fluid before the update.
    volumes: [V; 2],
    /// The sum of volume times excess of pressure over `own`, for what is known to have come.
    moments: [V; 2],
    /// How much more of each fluid the neighbours hold, and that times their excess of pressure.
    richness: [[V; 2]; 2],
}

impl<V: Lanes> Origins<V> {
    /// A stage blends the cell at the `start` of the step with its `own` state.
    #[inline(always)]
    pub fn new(start: Parcel<V>, own: Parcel<V>, weight: f64) -> Self {
        let kept: [V; 2] = each!(|k| start.fractions[k] * (1.0 - weight));
        Self {
            own,
            weight,
            volumes: each!(|k| kept[k] + own.fractions[k] * weight),
            moments: each!(|k| kept[k] * (start.pressure - own.pressure)),
            richness: [[V::zero(); 2]; 2],
        }
    }

    /// Takes in the low and the high neighbour along an axis. `courant` is uΔt/Δx of the cell. A
    /// face is taken to hold up to `enrichment` times as much of a fluid as its upwind cell.
    #[inline(always)]
    pub fn add_axis(&mut self, neighbours: [Parcel<V>; 2], courant: V, enrichment: f64) {
        let excess: [V; 2] = each!(|side| neighbours[side].pressure - self.own.pressure);
        let is_forward = courant.is_positive();
        for k in 0..2 {
            let (own, others): (V, [V; 2]) =
                (self.own.fractions[k], each!(|side| neighbours[side].fractions[k]));
            let passing = (V::select(is_forward, others[0], others[1]) * enrichment).min(own)
                * (courant.abs() * self.weight);
            let more: [V; 2] = each!(|side| (others[side] - own).max(V::zero()));
            self.moments[k] =
                self.moments[k] + passing * V::select(is_forward, excess[0], excess[1]);
            let [sum, moment] = self.richness[k];
            self.richness[k] =
                [sum + (more[0] + more[1]), moment + (more[0] * excess[0] + more[1] * excess[1])];
        }
    }

    /// The pressure that each fluid had. What the `updated` cell has gained of one has come from
    /// the neighbours that hold more of it.
    #[inline(always)]
    pub fn pressures(&self, updated: Parcel<V>) -> [V; 2] {
        each!(|k| {
            let gain = (updated.fractions[k] - self.volumes[k]).max(V::zero());
            let [sum, moment] = self.richness[k];
            let gained = gain * moment / sum.max(V::splat(PURE));
            self.own.pressure + (self.moments[k] + gained) / (self.volumes[k] + gain)
        })
    }
}

/// A function of the pressure and its derivative.
#[derive(Clone, Copy)]
struct Dual<V> {
    value: V,
    slope: V,
}

impl<V: Lanes> Dual<V> {
    #[inline(always)]
    fn times(self, other: Self) -> Self {
        let slope = self.slope * other.value + self.value * other.slope;
        Self { value: self.value * other.value, slope }
    }

    #[inline(always)]
    fn scaled(self, factor: V) -> Self {
        Self { value: self.value * factor, slope: self.slope * factor }
    }

    #[inline(always)]
    fn less(self, other: Self) -> Self {
        Self { value: self.value - other.value, slope: self.slope - other.slope }
    }
}

/// The fraction by which a fluid's volume shrinks from the pressure `before` to another, as a
/// numerator and a denominator. With P = p + π∞ it is (P² − P₀²)/(P(P + (2γ − 1)P₀)).
///
/// That follows the isentrope to second order, grows without bound as P falls to 0, and is undone
/// exactly by the way back. Split sweeps stretch a liquid along one axis and squeeze it along the
/// next, and any other curve would make gas of that.
#[inline(always)]
fn shrinkage<V: Lanes>(fluid: Fluid, before: V, pressure: V) -> [Dual<V>; 2] {
    let (now, then) = (pressure + fluid.pi_inf, before + fluid.pi_inf);
    let rest = (now - then) + then * fluid.gamma * 2.0;
    [
        Dual { value: (pressure - before) * (now + then), slope: now + now },
        Dual { value: now * rest, slope: now + rest },
    ]
}

/// What the first fluid's `fraction` gains when both are brought to a `pressure` from those
/// `before`, as a numerator and a denominator.
#[inline(always)]
fn gain<V: Lanes>(fluids: &[Fluid; 2], fraction: V, before: [V; 2], pressure: V) -> [Dual<V>; 2] {
    let parts: [_; 2] = each!(|k| shrinkage(fluids[k], before[k], pressure));
    let [first, second]: [_; 2] = each!(|k| parts[k][0].times(parts[1 - k][1]));
    let (whole, rest) = (parts[0][1].times(parts[1][1]), V::splat(1.0) - fraction);
    [
        second.less(first).scaled(fraction * rest),
        whole.less(first.scaled(fraction)).less(second.scaled(rest)),
    ]
}

/// Corrects a cell whose fluids had the pressures `before` until the update. Its new pressure is
/// the one at which the new volume fractions hold its energy.
#[inline(always)]
pub fn relax<V: Lanes, const D: usize>(
    mixture: &Equilibrium,
    cell: Conserved<V, D>,
    before: [V; 2],
) -> Conserved<V, D> {
    let Equilibrium { fluids, gap, .. } = mixture;
    let state = cell.to_primitive();
    let (fraction, frozen, floor) =
        (mixture.fraction_in(&state), state.pressure, V::splat(-fluids[0].pi_inf));
    let spare_energy = state.internal_energy() + floor;
    // A uniform flow may be skipped, so it must not change, even at the least pressure.
    let is_disturbed = ((before[0] - frozen).abs() + (before[1] - frozen).abs()).is_positive();
    let is_mixed = mixture.is_mixed(mixture.indicator_of([cell.energy_slope, cell.energy_offset]));
    let is_due = is_mixed & is_disturbed & spare_energy.is_positive();
    let before: [V; 2] =
        each!(|k| before[k].max(spare_energy * LEAST_PRESSURE + -fluids[k].pi_inf));

    // Newton's method, within a bracket. A lane that has converged stands still, so that its bits
    // do not depend on the others.
    let (mut low, mut high, mut pressure, mut is_open) =
        (floor, V::splat(f64::INFINITY), before[0], is_due);
    for _ in 0..MAX_ITERATIONS {
        if !V::any(is_open) {
            break;
        }
        let [moved, volume] = gain(fluids, fraction, before, pressure);
        let lack =
            Dual { value: cell.energy_slope * (frozen - pressure), slope: -cell.energy_slope };
        let energy_gap = Dual { value: pressure * gap[0] + gap[1], slope: V::splat(gap[0]) };
        let Dual { value, slope } = moved.times(energy_gap).less(lack.times(volume));
        (low, high) = (
            V::select(value.is_negative(), pressure, low),
            V::select(value.is_positive(), pressure, high),
        );
        let newton = pressure - value / slope;
        let is_near = (newton - pressure).abs().less((pressure - floor) * TOLERANCE);
        let fallback = ((low + high) * 0.5).min(low + (low - floor) * 4.0 + (before[0] - floor));
        let next = V::select(is_near | (low.less(newton) & newton.less(high)), newton, fallback);
        (pressure, is_open) = (V::select(is_open, next, pressure), is_open & !is_near);
    }
    let [moved, volume] = gain(fluids, fraction, before, pressure);
    let change = moved.value / volume.value;
    let corrected = Conserved {
        energy_slope: cell.energy_slope + change * gap[0],
        energy_offset: cell.energy_offset + change * gap[1],
        ..cell
    };
    corrected.or_else(is_due, cell)
}
