//! The volume and mass fractions of the declared fluids in a cell.
//!
//! Γ and Π mix linearly by volume, so in their plane a cell lies at the weighted mean of its
//! fluids. A fluid that lies off the line through all the others has its volume fraction as a
//! barycentric coordinate there. Π divides what remains between the gases and the stiff fluids,
//! which are compressed very differently. Within each group the fractions are in the ratio of
//! scalars that carry each fluid's initial volume. Mass fractions always need scalars.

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

/// A barycentric coordinate: the linear function of Γ and Π that is 1 in one fluid and 0 in the
/// others.
struct Barycentric {
    zero: Pair,
    slope: Pair,
}

pub struct Fractions {
    /// The barycentric coordinate of each fluid that has one.
    coordinates: Vec<Option<Barycentric>>,
    /// Π of each fluid.
    offsets: Vec<f64>,
    /// Whether a state of the case has the fluid. `pccu` smears Γ and Π beyond every scalar, and
    /// only these may claim that fringe.
    pub(super) is_present: [bool; MAX_FLUIDS],
    carried: Vec<Carried>,
    /// The index of the first hidden scalar.
    first: usize,
    /// Of two fluids, the one whose mass fraction is 1 less the other's. It is the stiffer, which
    /// is seldom a trace. Of more fluids, each is carried, or nothing would keep the remainder
    /// above 0.
    remainder: Option<usize>,
}

impl Fractions {
    pub(super) fn new(fluids: &[Fluid], first: usize) -> Self {
        let (points, all) = (Vec::from_iter(fluids.iter().map(energy_terms)), 0..fluids.len());
        let coordinates: Vec<_> =
            all.clone().map(|fluid| Barycentric::new(&points, fluid)).collect();
        let stiffest = all.clone().max_by(|&a, &b| fluids[a].pi_inf.total_cmp(&fluids[b].pi_inf));
        let remainder = stiffest.filter(|_| fluids.len() <= 2);
        let mut unknown: Vec<_> =
            all.clone().filter(|&fluid| coordinates[fluid].is_none()).collect();
        if unknown.len() == 1 {
            unknown.clear();
        }
        let masses = all.filter(|&fluid| Some(fluid) != remainder).map(Carried::Mass);
        let carried = masses.chain(unknown.into_iter().map(Carried::Volume)).collect();
        let offsets = points.iter().map(|point| point[1]).collect();
        Self { coordinates, offsets, is_present: [false; MAX_FLUIDS], carried, first, remainder }
    }

    /// The bounds of the hidden scalars.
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

    /// The mass fraction of a fluid in a cell, whose scalars are given by index.
    pub fn mass(&self, fluid: usize, scalar: impl Fn(usize) -> f64) -> f64 {
        let of = |fluid| self.scalar_of(Carried::Mass(fluid)).map_or(0.0, &scalar);
        let rest = || 1.0 - (0..self.coordinates.len()).map(of).sum::<f64>();
        if Some(fluid) == self.remainder { rest() } else { of(fluid) }.clamp(0.0, 1.0)
    }

    /// The volume fraction of each fluid in a cell that holds the `mixture`. They sum to 1.
    pub fn volumes(&self, mixture: &Fluid, scalar: impl Fn(usize) -> f64) -> [f64; MAX_FLUIDS] {
        let (point, mut fractions) = (energy_terms(mixture), [0.0; MAX_FLUIDS]);
        let (mut known, mut offset) = (0.0, point[1]);
        for (fluid, (coordinate, fraction)) in
            self.coordinates.iter().zip(&mut fractions).enumerate()
        {
            if let Some(Barycentric { zero, slope }) = coordinate {
                *fraction = dot(*slope, minus(point, *zero)).clamp(0.0, 1.0);
                known += *fraction;
                offset -= *fraction * self.offsets[fluid];
            }
        }
        let rest = self.divide_rest(&mut fractions, f64::max(1.0 - known, 0.0), offset, scalar);
        fractions.map(|fraction| fraction / (known + rest))
    }

    /// Divides the `rest` of a cell, which brings `offset` to its Π, among the fluids that have no
    /// barycentric coordinate. Gives how much they took: all of it, unless there are none.
    fn divide_rest(
        &self,
        fractions: &mut [f64],
        rest: f64,
        offset: f64,
        scalar: impl Fn(usize) -> f64,
    ) -> f64 {
        let is_unknown =
            |&fluid: &usize| self.coordinates[fluid].is_none() && self.is_present[fluid];
        let unknown = || (0..self.coordinates.len()).filter(is_unknown);
        // The gases, then the stiff fluids.
        let (mut weights, group) =
            ([0.0; 2], |fluid: usize| usize::from(self.offsets[fluid] > 0.0));
        for fluid in unknown() {
            let weight = self.scalar_of(Carried::Volume(fluid)).map_or(1.0, &scalar);
            fractions[fluid] = weight.max(f64::MIN_POSITIVE);
            weights[group(fluid)] += fractions[fluid];
        }
        unknown().for_each(|fluid| fractions[fluid] /= weights[group(fluid)]);
        let stiff = match weights {
            [0.0, 0.0] => return 0.0,
            [0.0, _] => rest,
            [_, 0.0] => 0.0,
            _ => {
                offset / unknown().map(|fluid| fractions[fluid] * self.offsets[fluid]).sum::<f64>()
            }
        };
        let parts = [rest - stiff, stiff].map(|part| part.clamp(0.0, rest));
        unknown().for_each(|fluid| fractions[fluid] *= parts[group(fluid)]);
        rest
    }
}

impl Barycentric {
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
