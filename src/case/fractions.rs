//! How much of each declared fluid a cell holds.
//!
//! Γ and Π mix linearly by volume, so in their plane a cell lies at the weighted mean of its fluids.
//! That tells the volume of a fluid which lies off the line through all the others. Π divides what
//! remains between the gases and the stiff fluids, which are compressed very unlike. Each group shares
//! its part in the ratio of scalars that carry the volume which each fluid had at the start. Masses
//! always need scalars.

use super::fluids::energy_terms;
use crate::{Fluid, MAX_FLUIDS};

type Pair = [f64; 2];

/// Values of Γ or Π closer than this, for their size, are the same.
const SAME: f64 = 1e-9;
/// A fluid nearer than this to the line through the others, in a plane that they all span from 0
/// to 1, would magnify the errors of Γ and Π too much.
const CLEARANCE: f64 = 1e-2;

/// What a hidden scalar carries of a fluid, per unit of the cell's mass.
#[derive(Clone, Copy, PartialEq)]
pub enum Carried {
    Mass(usize),
    Volume(usize),
}

/// A linear function of Γ and Π that is 1 in one fluid and 0 in the others.
struct Gauge {
    zero: Pair,
    slope: Pair,
}

pub struct Fractions {
    /// For each fluid, if Γ and Π tell its volume.
    gauges: Vec<Option<Gauge>>,
    /// Π of each fluid.
    offsets: Vec<f64>,
    /// Whether a state of the case has the fluid. `pccu` smears Γ and Π beyond every scalar, and only
    /// these may claim that fringe.
    pub(super) is_present: [bool; MAX_FLUIDS],
    carried: Vec<Carried>,
    /// The index of the first hidden scalar.
    first: usize,
    /// Of two fluids, the one whose mass is what the other leaves. It is the stiffer, which is seldom
    /// a trace. Of more, each is carried, or nothing would keep the remainder above 0.
    remainder: Option<usize>,
}

impl Fractions {
    pub(super) fn new(fluids: &[Fluid], first: usize) -> Self {
        let (points, all) = (Vec::from_iter(fluids.iter().map(energy_terms)), 0..fluids.len());
        let gauges: Vec<_> = all.clone().map(|fluid| Gauge::new(&points, fluid)).collect();
        let stiffest = all.clone().max_by(|&a, &b| fluids[a].pi_inf.total_cmp(&fluids[b].pi_inf));
        let remainder = stiffest.filter(|_| fluids.len() <= 2);
        let mut untold: Vec<_> = all.clone().filter(|&fluid| gauges[fluid].is_none()).collect();
        if untold.len() == 1 {
            untold.clear();
        }
        let masses = all.filter(|&fluid| Some(fluid) != remainder).map(Carried::Mass);
        let carried = masses.chain(untold.into_iter().map(Carried::Volume)).collect();
        let offsets = points.iter().map(|point| point[1]).collect();
        Self { gauges, offsets, is_present: [false; MAX_FLUIDS], carried, first, remainder }
    }

    /// Those of the hidden scalars.
    pub(super) fn bounds(&self) -> impl Iterator<Item = Pair> {
        self.carried.iter().map(|carried| match carried {
            Carried::Mass(_) => [0.0, 1.0],
            Carried::Volume(_) => [0.0, f64::INFINITY],
        })
    }

    /// What the scalar of that index carries, if it is a hidden one.
    pub(super) fn carried_by(&self, scalar: usize) -> Option<Carried> {
        self.carried.get(scalar.checked_sub(self.first)?).copied()
    }

    fn scalar_of(&self, wanted: Carried) -> Option<usize> {
        self.carried.iter().position(|&carried| carried == wanted).map(|index| self.first + index)
    }

    /// A fluid's share of the mass of a cell, whose scalars are given by index.
    pub fn mass(&self, fluid: usize, scalar: impl Fn(usize) -> f64) -> f64 {
        let of = |fluid| self.scalar_of(Carried::Mass(fluid)).map_or(0.0, &scalar);
        let rest = || 1.0 - (0..self.gauges.len()).map(of).sum::<f64>();
        if Some(fluid) == self.remainder { rest() } else { of(fluid) }.clamp(0.0, 1.0)
    }

    /// Each fluid's share of the volume of a cell that holds the `mixture`. They sum to 1.
    pub fn volumes(&self, mixture: &Fluid, scalar: impl Fn(usize) -> f64) -> [f64; MAX_FLUIDS] {
        let (point, mut shares) = (energy_terms(mixture), [0.0; MAX_FLUIDS]);
        let (mut told, mut offset) = (0.0, point[1]);
        for (fluid, (gauge, share)) in self.gauges.iter().zip(&mut shares).enumerate() {
            if let Some(Gauge { zero, slope }) = gauge {
                *share = dot(*slope, minus(point, *zero)).clamp(0.0, 1.0);
                told += *share;
                offset -= *share * self.offsets[fluid];
            }
        }
        let rest = self.share_rest(&mut shares, f64::max(1.0 - told, 0.0), offset, scalar);
        shares.map(|share| share / (told + rest))
    }

    /// Divides the `rest` of a cell, which brings `offset` to its Π, among the fluids that have no
    /// gauge. Gives how much they took: all of it, unless there are none.
    fn share_rest(
        &self,
        shares: &mut [f64],
        rest: f64,
        offset: f64,
        scalar: impl Fn(usize) -> f64,
    ) -> f64 {
        let is_untold = |&fluid: &usize| self.gauges[fluid].is_none() && self.is_present[fluid];
        let untold = || (0..self.gauges.len()).filter(is_untold);
        // The gases, then the stiff fluids.
        let (mut weights, group) =
            ([0.0; 2], |fluid: usize| usize::from(self.offsets[fluid] > 0.0));
        for fluid in untold() {
            let weight = self.scalar_of(Carried::Volume(fluid)).map_or(1.0, &scalar);
            shares[fluid] = weight.max(f64::MIN_POSITIVE);
            weights[group(fluid)] += shares[fluid];
        }
        untold().for_each(|fluid| shares[fluid] /= weights[group(fluid)]);
        let stiff = match weights {
            [0.0, 0.0] => return 0.0,
            [0.0, _] => rest,
            [_, 0.0] => 0.0,
            _ => offset / untold().map(|fluid| shares[fluid] * self.offsets[fluid]).sum::<f64>(),
        };
        let parts = [rest - stiff, stiff].map(|part| part.clamp(0.0, rest));
        untold().for_each(|fluid| shares[fluid] *= parts[group(fluid)]);
        rest
    }
}

impl Gauge {
    fn new(points: &[Pair], fluid: usize) -> Option<Self> {
        let scale = [0, 1].map(|term| {
            let values = || points.iter().map(|point| point[term]);
            let (low, high) =
                (values().fold(f64::MAX, f64::min), values().fold(f64::MIN, f64::max));
            if high - low > SAME * high.abs() { 1.0 / (high - low) } else { 0.0 }
        });
        let others =
            || (0..points.len()).filter(|&other| other != fluid).map(|other| points[other]);
        let zero = others().next()?;
        let scaled = |pair: Pair| [pair[0] * scale[0], pair[1] * scale[1]];
        let from_zero = |point| scaled(minus(point, zero));
        let along = others().map(from_zero).max_by(|&a, &b| dot(a, a).total_cmp(&dot(b, b)))?;
        let off_line = |point| {
            let (way, square) = (from_zero(point), dot(along, along));
            let part = if square > SAME * SAME { dot(way, along) / square } else { 0.0 };
            minus(way, along.map(|component| part * component))
        };
        let normal = off_line(points[fluid]);
        let is_on_line = |point| dot(off_line(point), off_line(point)) <= SAME * SAME;
        let square = dot(normal, normal);
        (square > CLEARANCE * CLEARANCE && others().all(is_on_line))
            .then(|| Self { zero, slope: scaled(normal).map(|component| component / square) })
    }
}

fn dot(a: Pair, b: Pair) -> f64 {
    a[0] * b[0] + a[1] * b[1]
}

fn minus(a: Pair, b: Pair) -> Pair {
    [a[0] - b[0], a[1] - b[1]]
}
