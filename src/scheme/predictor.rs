//! The predictor of `ld-hancock`: the states at a cell's faces, half a step ahead.
//!
//! Each field has a limited profile, of which a face gets the mean that the flow carries through
//! it. Sound then acts on the cell as a whole.

use super::limiter::{MINMOD_TAU, Sbm};
use super::{Edges, hydrostatic};
use crate::physics::Primitive;
use crate::simd::{Lanes, each};

/// A sharpened profile departs from its cell by at most this many times the difference behind it.
const SHARPNESS: f64 = 3.0;
/// A face may be denser than its cell by this fraction. More would over-damp the cell's velocity,
/// which makes the step unstable.
const CAP: f64 = 0.4;

#[derive(Clone, Copy)]
pub struct Predictor<V> {
    pub theta: f64,
    /// Δt/Δx along the sweep.
    pub ratio: V,
    /// The hydrostatic heads gΔx/2 of the three cells, if gravity acts along them.
    pub heads: Option<[V; 3]>,
    /// Whether Γ or Π may vary. It may be false when they do not, which saves work and changes no
    /// bit.
    pub mixed: bool,
}

/// What the classifier has found round a cell, which decides its profiles.
#[derive(Clone, Copy)]
pub struct CellClass<V: Lanes> {
    /// Whether the cell lies in the band of a material interface.
    pub is_in_band: V::Mask,
    /// Whether the densities of its two neighbours differ steeply.
    pub is_steep: V::Mask,
}

/// How far the high face lies above a value, and the low face below it.
#[derive(Clone, Copy)]
struct Departures<V> {
    up: V,
    down: V,
}

impl<V: Lanes> Departures<V> {
    /// The departures of a linear profile that the flow moves by `courant` cells.
    #[inline(always)]
    fn linear(half_slope: V, courant: V) -> Self {
        Self { up: half_slope * (V::splat(1.0) - courant), down: half_slope * (courant + 1.0) }
    }

    /// A steeper profile, where the mask holds and the cells rise or fall.
    #[inline(always)]
    fn sharpened(self, mask: V::Mask, [before, centre, after]: [V; 3], courant: V) -> Self {
        let (backward, forward, one) = (centre - before, after - centre, V::splat(1.0));
        let beta = V::splat(SHARPNESS) / (courant.abs() * SHARPNESS).max(one);
        let (product, mask) =
            (beta * (backward * forward), mask & (backward * forward).is_positive());
        let up = product / (beta * backward + forward) * (one - courant.max(V::zero()));
        let down = product / (beta * forward + backward) * (one + courant.min(V::zero()));
        Self { up: V::select(mask, up, self.up), down: V::select(mask, down, self.down) }
    }

    #[inline(always)]
    fn around(self, value: V) -> Edges<V> {
        Edges { low: value - self.down, high: value + self.up }
    }
}

impl<V: Lanes> Predictor<V> {
    /// The face states of the middle one of three cells. Along a radius, `widening` is the
    /// fraction by which the area grows over half the cell.
    #[inline(always)]
    pub fn edges<const D: usize>(
        &self,
        cells: [Primitive<V, D>; 3],
        class: CellClass<V>,
        widening: Option<V>,
    ) -> Edges<Primitive<V, D>> {
        let (cell, limiter) = (cells[1], Sbm::new(self.theta, MINMOD_TAU));
        let (density, courant) = (each!(|k| cells[k].density), cell.velocity[0] * self.ratio);

        // With a steeper slope, sound that is trapped in a slab of liquid grows.
        let acoustic = Sbm::plain_where(class.is_steep, self.theta);
        let speed_rise = acoustic.half_slope(each!(|k| cells[k].velocity[0]));
        let (unbalanced, pressure_rise) =
            self.pressure_rises(acoustic, each!(|k| cells[k].pressure), density);
        let compression = match widening {
            Some(widening) => (speed_rise + cell.velocity[0] * widening) * -self.ratio,
            None => speed_rise * -self.ratio,
        };
        // One division gives 1/ρ and 1/Γ.
        let common = (cell.density * cell.energy_slope).inverse();
        let pressure = Departures::linear(pressure_rise, courant)
            .around(cell.pressure + compression * (cell.stiffness() * (cell.density * common)));
        let velocity: [_; D] = each!(|axis| match axis {
            0 => Departures::linear(speed_rise, courant)
                .around(cell.velocity[0] - unbalanced * self.ratio * (cell.energy_slope * common)),
            _ =>
                Departures::linear(limiter.half_slope(each!(|k| cells[k].velocity[axis])), courant)
                    .around(cell.velocity[axis]),
        });

        let materials =
            [density, each!(|k| cells[k].energy_slope), each!(|k| cells[k].energy_offset)];
        let [density, slope, offset] = self.advected(materials, class.is_in_band, courant);
        let density = density.around(cell.density + compression * cell.density);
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

    /// The half slope of the pressure less its hydrostatic part, and with it.
    #[inline(always)]
    fn pressure_rises(&self, limiter: Sbm<V>, pressure: [V; 3], density: [V; 3]) -> (V, V) {
        let Some(heads) = self.heads else {
            let rise = limiter.half_slope(pressure);
            return (rise, rise);
        };
        let unbalanced = limiter.half_slope(hydrostatic::perturbation(pressure, density, heads));
        (unbalanced, unbalanced + density[1] * heads[1])
    }

    /// The profiles of ρ, Γ and Π. They are capped together, so that they stay those of one
    /// mixture.
    #[inline(always)]
    fn advected(&self, fields: [[V; 3]; 3], band: V::Mask, courant: V) -> [Departures<V>; 3] {
        let limiter = Sbm::new(self.theta, MINMOD_TAU);
        let mut profiles: [_; 3] = each!(|k| match k == 0 || self.mixed {
            true => Departures::linear(limiter.half_slope(fields[k]), courant),
            false => Departures { up: V::zero(), down: V::zero() },
        });
        if V::any(band) {
            profiles = each!(|k| profiles[k].sharpened(band, fields[k], courant));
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
