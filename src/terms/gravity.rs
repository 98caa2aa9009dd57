//! Uniform gravity: its source, and the hydrostatic head that makes the schemes well-balanced.

use super::term::Term;
use crate::boundary::Stratification;
use crate::grid::{Domain, Pencil, Row, Side};
use crate::physics::{CflRates, Conserved, Flux};
use crate::simd::{Lanes, each, fold};

#[derive(Clone, Copy)]
pub struct Gravity {
    acceleration: [f64; 3],
}

impl Gravity {
    /// `None` for no acceleration.
    pub fn new(acceleration: [f64; 3]) -> Option<Self> {
        (acceleration != [0.0; 3]).then_some(Self { acceleration })
    }

    /// The hydrostatic head over a distance along an axis: the rise in pressure over the density.
    pub fn head_over(&self, axis: usize, distance: f64) -> f64 {
        self.acceleration[axis] * distance
    }

    /// The size of the acceleration.
    pub fn magnitude(&self) -> f64 {
        let [x, y, z] = self.acceleration.map(|part| part * part);
        libm::sqrt(x + y + z)
    }

    /// The heads of a pencil's cells, if gravity acts along it.
    pub fn along<'a>(&self, domain: &Domain<'a>, pencil: &'a Pencil) -> Option<Head<'a>> {
        let axis = pencil.axis;
        self.has_source(axis).then(|| Head {
            pencil,
            of_finest: 0.5 * self.acceleration[axis] / domain.inverse_spacing[axis],
            width: domain.stretch[axis].map(|stretch| stretch.width),
        })
    }
}

impl Term for Gravity {
    /// The hydrostatic profile through a cell reads its two neighbours.
    fn stencil(&self) -> usize {
        1
    }

    /// Gravity sets no limit on Δt of its own.
    fn cfl_rates(&self, _: &Domain, _: &[f64]) -> CflRates {
        CflRates::none()
    }

    #[inline(always)]
    fn has_source(&self, axis: usize) -> bool {
        self.acceleration[axis] != 0.0
    }

    /// The force and its work are taken at cell centres, which keeps the order of every scheme.
    #[inline(always)]
    fn add_source<V: Lanes, const D: usize>(
        &self,
        cell: Conserved<V, D>,
        change: Conserved<V, D>,
        dt: f64,
    ) -> Conserved<V, D> {
        let g = self.acceleration;
        let work: [V; D] = each!(|axis| cell.momentum[axis] * g[axis]);
        let momentum = each!(|axis| cell.density * g[axis]);
        let source = Flux { mass: V::zero(), momentum, energy: fold(work, V::add) };
        change + Conserved::new(source * V::splat(dt), [V::zero(); 2])
    }

    /// The force along the axis and its work both go by the trapezoid rule.
    #[inline(always)]
    fn add_split_source<V: Lanes, const D: usize>(
        &self,
        axis: usize,
        [before, mut after]: [Conserved<V, D>; 2],
        dt: f64,
    ) -> Conserved<V, D> {
        if !self.has_source(axis) {
            return after;
        }
        let half_g_dt = 0.5 * (self.acceleration[axis] * dt);
        after.momentum[0] = after.momentum[0] + (before.density + after.density) * half_g_dt;
        after.energy = after.energy + (before.momentum[0] + after.momentum[0]) * half_g_dt;
        after
    }
}

/// The hydrostatic head gΔx/2 of each cell of a pencil. Times ρ, it is the rise in pressure over
/// half the cell.
#[derive(Clone, Copy)]
pub struct Head<'a> {
    pencil: &'a Pencil,
    of_finest: f64,
    /// Each cell's width over the finest, along a stretched axis.
    width: Option<&'a [f64]>,
}

impl Head<'_> {
    /// The heads of the cells at `at`.
    #[inline(always)]
    pub fn at<V: Lanes>(&self, at: usize) -> V {
        let of_finest = V::splat(self.of_finest);
        match self.width {
            // Seeing two splats, the optimiser would multiply one lane and spread it again.
            Some(width) => self.pencil.look_up::<V>(width, at) * core::hint::black_box(of_finest),
            None => of_finest,
        }
    }

    /// The heads of the cells at `at`, between those of their two neighbours.
    #[inline(always)]
    pub fn around<V: Lanes>(&self, at: usize) -> [V; 3] {
        let step = self.pencil.span.step;
        [self.at(at - step), self.at(at), self.at(at + step)]
    }

    /// Where the cell so many cells in from a boundary lies in the rows.
    fn index(&self, side: Side, depth: isize) -> usize {
        self.pencil.index(self.pencil.inward(side, depth))
    }
}

impl Stratification for Head<'_> {
    fn across_wall(&self, density: &Row, side: Side, depth: usize, lane: usize) -> f64 {
        let half_weight = |depth: usize| {
            let at = self.index(side, depth as isize) + lane;
            density[at] * self.at::<f64>(at)
        };
        let weight = 2.0 * (0..depth).map(half_weight).sum::<f64>() + half_weight(depth);
        2.0 * side.outward() * weight
    }

    fn beyond(&self, side: Side, depth: usize) -> f64 {
        let half = |outward: usize| self.at::<f64>(self.index(side, -(outward as isize)));
        side.outward() * (0..=depth).map(|k| half(k) + half(k + 1)).sum::<f64>()
    }
}
