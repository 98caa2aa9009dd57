//! The predictor of `ld-hancock`: the states at a cell's faces, half a step ahead.
//!
//! Each field has a limited profile, of which a face gets the mean that the flow carries through
//! it. Sound then acts on the cell as a whole.

use super::limiter::{MINMOD_TAU, Sbm};
use super::mixture::Equilibrium;
use super::{Edges, hydrostatic};
use crate::physics::Primitive;
use crate::simd::{Lanes, each};

/// A sharpened profile departs from its cell by at most this many times the difference behind it.
const SHARPNESS: f64 = 3.0;
/// Outside the band, a face may be denser than its cell by this fraction. More would over-damp the
/// cell's velocity, which makes the step unstable. In the band it would leave a tail of liquid.
const CAP: f64 = 0.4;
/// The cap in a smeared film of liquid. At the other, sound in a film that drifts can grow.
const STIFF_CAP: f64 = 0.25;
/// Between steep densities, the slopes of u and p fall by this times the widening. Otherwise a thin
/// layer beside an axis or a centre is unstable.
const FLATTENING: f64 = 3.0;

#[derive(Clone, Copy)]
pub struct Predictor<'a, V> {
    pub theta: f64,
    /// Δt/Δx along the sweep.
    pub ratio: V,
    /// The hydrostatic heads gΔx/2 of the three cells, if gravity acts along them.
    pub heads: Option<[V; 3]>,
    /// Along a radius, the fraction by which the area grows over half the cell.
    pub widening: Option<V>,
    /// The two fluids, if they are in pressure equilibrium.
    pub mixture: Option<&'a Equilibrium>,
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
    /// Whether the cell is steeply denser than both of its neighbours.
    pub is_film: V::Mask,
    /// Whether its two neighbours differ in Π by far more than its pressure.
    pub is_stiff: V::Mask,
    /// Whether a strong shock stands in the cell, which then takes no slopes.
    pub is_flat: V::Mask,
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

impl<V: Lanes> Predictor<'_, V> {
    /// The face states of the middle one of three cells.
    #[inline(always)]
    pub fn edges<const D: usize>(
        &self,
        mut cells: [Primitive<V, D>; 3],
        class: CellClass<V>,
    ) -> Edges<Primitive<V, D>> {
        if V::any(class.is_flat) {
            cells[0] = cells[1].or_else(class.is_flat, cells[0]);
        }
        let (cell, limiter) = (cells[1], Sbm::new(self.theta, MINMOD_TAU));
        let (density, courant) = (each!(|k| cells[k].density), cell.velocity[0] * self.ratio);

        let [speed_rise, unbalanced] = self.acoustic_slopes(&cells, class);
        let (ahead, growth) = self.half_step(cell, speed_rise, unbalanced);
        let pressure_rise = match self.heads {
            Some(heads) => unbalanced + cell.density * heads[1],
            None => unbalanced,
        };
        let pressure = Departures::linear(pressure_rise, courant).around(ahead.pressure);
        let velocity: [_; D] = each!(|axis| {
            let rise = match axis {
                0 => speed_rise,
                _ => limiter.half_slope(each!(|k| cells[k].velocity[axis])),
            };
            Departures::linear(rise, courant).around(ahead.velocity[axis])
        });

        let materials =
            [density, each!(|k| cells[k].energy_slope), each!(|k| cells[k].energy_offset)];
        let [density, slope, offset] = self.advected(materials, class, courant);
        let density = density.around(ahead.density);
        let (slope, offset) = (slope.around(cell.energy_slope), offset.around(cell.energy_offset));
        let low = Primitive {
            density: density.low,
            velocity: each!(|axis| velocity[axis].low),
            pressure: pressure.low,
            energy_slope: slope.low,
            energy_offset: offset.low,
        };
        let high = Primitive {
            density: density.high,
            velocity: each!(|axis| velocity[axis].high),
            pressure: pressure.high,
            energy_slope: slope.high,
            energy_offset: offset.high,
        };
        Edges { low: self.yielded(low, growth), high: self.yielded(high, growth) }
    }

    /// The face state of a cell that has no slopes. Along a radius its flow still spreads.
    #[inline(always)]
    pub fn flat<const D: usize>(&self, cell: Primitive<V, D>) -> Primitive<V, D> {
        let (ahead, growth) = self.half_step(cell, V::zero(), V::zero());
        self.yielded(ahead, growth)
    }

    /// A cell after sound has acted on it for half a step, from the half slopes of its normal
    /// velocity and of its pressure less the hydrostatic part. In equilibrium its volume fraction α
    /// is yet to gain α(1 − α) times the second result.
    #[inline(always)]
    fn half_step<const D: usize>(
        &self,
        cell: Primitive<V, D>,
        speed_rise: V,
        unbalanced: V,
    ) -> (Primitive<V, D>, V) {
        let compression = match self.widening {
            Some(widening) => (speed_rise + cell.velocity[0] * widening) * -self.ratio,
            None => speed_rise * -self.ratio,
        };
        // One division gives 1/ρ and 1/Γ.
        let (common, mut ahead) = ((cell.density * cell.energy_slope).inverse(), cell);
        let (mut stiffness, mut growth) = (cell.stiffness() * (cell.density * common), V::zero());
        // The frozen stiffness would act on a mixture in equilibrium as a large bulk viscosity.
        if let Some(mixture) = self.mixture {
            let (holds, response) = mixture.response(&cell);
            stiffness = V::select(holds, response.stiffness, stiffness);
            growth = V::select(holds, compression * response.growth, growth);
        }
        ahead.density = cell.density + compression * cell.density;
        ahead.velocity[0] =
            cell.velocity[0] - unbalanced * self.ratio * (cell.energy_slope * common);
        ahead.pressure = cell.pressure + compression * stiffness;
        (ahead, growth)
    }

    /// A face state whose fluids have each yielded by their own stiffness, if they are in
    /// equilibrium.
    #[inline(always)]
    fn yielded<const D: usize>(&self, state: Primitive<V, D>, growth: V) -> Primitive<V, D> {
        match self.mixture {
            Some(mixture) => mixture.grown(state, growth),
            None => state,
        }
    }

    /// The half slopes of the normal velocity, and of the pressure less its hydrostatic part.
    #[inline(always)]
    fn acoustic_slopes<const D: usize>(
        &self,
        cells: &[Primitive<V, D>; 3],
        class: CellClass<V>,
    ) -> [V; 2] {
        let mut pressure = each!(|k| cells[k].pressure);
        if let Some(heads) = self.heads {
            pressure = hydrostatic::perturbation(pressure, each!(|k| cells[k].density), heads);
        }
        // With a steeper slope, sound that is trapped in a slab of liquid grows.
        let limiter = Sbm::plain_where(class.is_steep, self.theta);
        let fields = [each!(|k| cells[k].velocity[0]), pressure];
        let mut slopes: [V; 2] = each!(|k| limiter.half_slope(fields[k]));
        if let Some(widening) = self.widening {
            let part = (V::splat(1.0) - widening.abs() * FLATTENING).max(V::zero());
            slopes = each!(|k| V::select(class.is_steep, slopes[k] * part, slopes[k]));
        }
        each!(|k| V::select(class.is_film, V::zero(), slopes[k]))
    }

    /// The profiles of ρ, Γ and Π. They are capped together, so that they stay those of one
    /// mixture.
    #[inline(always)]
    fn advected(&self, fields: [[V; 3]; 3], class: CellClass<V>, courant: V) -> [Departures<V>; 3] {
        let cap = V::select(class.is_stiff, V::splat(STIFF_CAP), V::splat(CAP));
        let band = class.is_in_band;
        let limiter = Sbm::new(self.theta, MINMOD_TAU);
        let mut profiles: [_; 3] = each!(|k| match k == 0 || self.mixed {
            true => Departures::linear(limiter.half_slope(fields[k]), courant),
            false => Departures { up: V::zero(), down: V::zero() },
        });
        if V::any(band) {
            profiles = each!(|k| profiles[k].sharpened(band, fields[k], courant));
        }
        let (excess, most) = (profiles[0].up.max(-profiles[0].down), fields[0][1] * cap);
        let is_capped = most.less(excess) & !band;
        if V::any(is_capped) {
            let part = V::select(is_capped, most / excess, V::splat(1.0));
            profiles =
                each!(|k| Departures { up: profiles[k].up * part, down: profiles[k].down * part });
        }
        profiles
    }
}
