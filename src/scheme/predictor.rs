//! The predictor of `ld-hancock`: the states at a cell's faces, half a step ahead.
//!
//! Each field has a limited profile, of which a face gets the mean that the flow carries through it.
//! Sound then acts on the cell as a whole.

use super::contrast::is_steep;
use super::limiter::{MINMOD_TAU, Sbm};
use super::{Edges, gravity};
use crate::physics::Primitive;
use crate::simd::{Lanes, each};

/// A sharpened profile departs from its cell by at most this many times the difference behind it.
const SHARPNESS: f64 = 3.0;
/// A face may be denser than its cell by this part. More would over-damp the cell's velocity, which
/// makes the step unstable.
const CAP: f64 = 0.4;

#[derive(Clone, Copy)]
pub struct Predictor<V> {
    pub theta: f64,
    /// Δt/Δx.
    pub ratio: V,
    /// gΔx/2 of the three cells, if gravity pulls along them.
    pub half_fall: Option<[V; 3]>,
    /// It may be false when Γ and Π do not vary, which saves work and changes no bit.
    pub mixed: bool,
}

/// How far the high face lies above a value, and the low face below it.
#[derive(Clone, Copy)]
struct Departures<V> {
    up: V,
    down: V,
}

impl<V: Lanes> Departures<V> {
    /// Of a linear profile that the flow moves by `travel` cells.
    #[inline(always)]
    fn linear(half_slope: V, travel: V) -> Self {
        Self { up: half_slope * (V::splat(1.0) - travel), down: half_slope * (travel + 1.0) }
    }

    /// A steeper profile, where the mask holds and the cells rise or fall.
    #[inline(always)]
    fn sharpened(self, mask: V::Mask, [before, centre, after]: [V; 3], travel: V) -> Self {
        let (backward, forward, one) = (centre - before, after - centre, V::splat(1.0));
        let beta = V::splat(SHARPNESS) / (travel.abs() * SHARPNESS).max(one);
        let (product, mask) =
            (beta * (backward * forward), mask & (backward * forward).is_positive());
        let up = product / (beta * backward + forward) * (one - travel.max(V::zero()));
        let down = product / (beta * forward + backward) * (one + travel.min(V::zero()));
        Self { up: V::select(mask, up, self.up), down: V::select(mask, down, self.down) }
    }

    #[inline(always)]
    fn around(self, value: V) -> Edges<V> {
        Edges { low: value - self.down, high: value + self.up }
    }
}

impl<V: Lanes> Predictor<V> {
    /// The face states of the middle one of three cells. `band` says whether an interface is near it.
    /// Along a radius, `widening` is the part by which the area grows over half the cell.
    #[inline(always)]
    pub fn edges<const D: usize>(
        &self,
        cells: [Primitive<V, D>; 3],
        band: V::Mask,
        widening: Option<V>,
    ) -> Edges<Primitive<V, D>> {
        let (cell, limiter) = (cells[1], Sbm::new(self.theta, MINMOD_TAU));
        let (density, travel) = (each!(|k| cells[k].density), cell.velocity[0] * self.ratio);

        // With a steeper slope, sound that is trapped in a slab of liquid grows.
        let acoustic = Sbm::plain_where(is_steep([density[0], density[2]]), self.theta);
        let speed_rise = acoustic.half_slope(each!(|k| cells[k].velocity[0]));
        let (push, pressure_rise) =
            self.pressure_rises(acoustic, each!(|k| cells[k].pressure), density);
        let squeeze = match widening {
            Some(widening) => (speed_rise + cell.velocity[0] * widening) * -self.ratio,
            None => speed_rise * -self.ratio,
        };
        // One division gives 1/ρ and 1/Γ.
        let common = (cell.density * cell.energy_slope).inverse();
        let pressure = Departures::linear(pressure_rise, travel)
            .around(cell.pressure + squeeze * (cell.stiffness() * (cell.density * common)));
        let velocity: [_; D] = each!(|axis| match axis {
            0 => Departures::linear(speed_rise, travel)
                .around(cell.velocity[0] - push * self.ratio * (cell.energy_slope * common)),
            _ => Departures::linear(limiter.half_slope(each!(|k| cells[k].velocity[axis])), travel)
                .around(cell.velocity[axis]),
        });

        let materials =
            [density, each!(|k| cells[k].energy_slope), each!(|k| cells[k].energy_offset)];
        let [density, slope, offset] = self.carried(materials, band, travel);
        let density = density.around(cell.density + squeeze * cell.density);
        let (slope, offset) = (slope.around(cell.energy_slope), offset.around(cell.energy_offset));
        Edges {
            low: Primitive {
                density: density.low,
                velocity: each!(|axis| velocity[axis].low),
                pressure: pressure.low,
                energy_slope: slope.low,
                energy_offset: offset.low,
            },
            high: Primitive {
                density: density.high,
                velocity: each!(|axis| velocity[axis].high),
                pressure: pressure.high,
                energy_slope: slope.high,
                energy_offset: offset.high,
            },
        }
    }

    /// The half slope of the pressure beyond what bears the cell's weight, and the whole of it.
    #[inline(always)]
    fn pressure_rises(&self, limiter: Sbm<V>, pressure: [V; 3], density: [V; 3]) -> (V, V) {
        let Some(half_fall) = self.half_fall else {
            let rise = limiter.half_slope(pressure);
            return (rise, rise);
        };
        let push = limiter.half_slope(gravity::without_weight(pressure, density, half_fall));
        (push, push + density[1] * half_fall[1])
    }

    /// The profiles of ρ, Γ and Π. They are capped together, so that they stay those of one mixture.
    #[inline(always)]
    fn carried(&self, fields: [[V; 3]; 3], band: V::Mask, travel: V) -> [Departures<V>; 3] {
        let limiter = Sbm::new(self.theta, MINMOD_TAU);
        let mut profiles: [_; 3] = each!(|k| match k == 0 || self.mixed {
            true => Departures::linear(limiter.half_slope(fields[k]), travel),
            false => Departures { up: V::zero(), down: V::zero() },
        });
        if V::any(band) {
            profiles = each!(|k| profiles[k].sharpened(band, fields[k], travel));
        }
        let (excess, most) = (profiles[0].up.max(-profiles[0].down), fields[0][1] * CAP);
        if V::any(most.less(excess)) {
            let part = most / excess.max(most);
            profiles =
                each!(|k| Departures { up: profiles[k].up * part, down: profiles[k].down * part });
        }
        profiles
    }
}
