//! A survey of thin layers at rest, on every kind of grid: noise in their pressure does not grow.

use std::array::from_fn;

use fastrand::Rng;
use ldcu::Boundary::{self, Far, Outlet, Periodic, Pressure, Wall};
use ldcu::{Fluid, Geometry, Inlet, Mixture, Scheme, State};

use crate::quiet::{CONDENSED, GASES, NOISE, decades};
use crate::support::cases::{between, length};
use crate::support::compare::{largest, states};
use crate::support::problem::Problem;

const STEPS: usize = 3000;
/// An instability multiplies the noise by a million. Focusing can by a few.
const MOST_GROWTH: f64 = 10.0;
const GRAVITY: f64 = 9.81;

type Material = (f64, Fluid);

/// A layer of one fluid in another. It lies across `axis`, over the cells `layer`.
#[derive(Debug)]
struct Layered {
    cells: Vec<usize>,
    geometry: Geometry,
    axis: usize,
    layer: std::ops::Range<usize>,
    /// The layer's, then that of the rest.
    materials: [Material; 2],
    /// Where the axis starts. It is 1 long.
    start: f64,
    /// How many times as wide the last cell is as the first, roughly.
    stretch: f64,
    gravity: f64,
    /// The kinds of the two ends, as [`Self::boundary`] numbers them.
    ends: [u8; 2],
    mixture: Mixture,
    pressure: f64,
    /// The velocity along the axis, if that is periodic.
    drift: f64,
}

impl Layered {
    fn new(rng: &mut Rng) -> Self {
        let count = rng.usize(10..28);
        let (cells, geometry, axis) = match rng.u8(..8) {
            0..=2 => (vec![count], Geometry::Planar, 0),
            3 | 4 => (vec![count], Geometry::Spherical, 0),
            5 => (vec![2, count], Geometry::Axisymmetric, 1),
            6 => (vec![count, 4], Geometry::Axisymmetric, 0),
            _ => (vec![3, count], Geometry::Planar, 1),
        };
        let is_radial = geometry != Geometry::Planar && axis + 1 == cells.len();
        // Half of the layers lie within two cells of an end.
        let thickness = rng.usize(1..=4);
        let (room, gap) = (count - thickness, rng.usize(..3));
        let first = [rng.usize(..=room), rng.usize(..=room), gap, room - gap][rng.usize(..4)];
        let mut materials =
            [CONDENSED[rng.usize(..4)], (decades(rng, 0.1, 10.0), GASES[rng.usize(..3)])];
        rng.shuffle(&mut materials);
        let start = if is_radial && rng.u8(..4) == 0 { decades(rng, 0.01, 1.0) } else { 0.0 };
        let mut ends = [(); 2].map(|()| if rng.bool() { 0 } else { rng.u8(1..5) });
        let gravity =
            if is_radial || rng.bool() { 0.0 } else { [GRAVITY, -GRAVITY][rng.usize(..2)] };
        let is_ring = !is_radial && gravity == 0.0 && rng.bool();
        if is_radial {
            ends[0] = 0;
        } else if is_ring {
            ends = [5; 2];
        }
        Self {
            layer: first..first + thickness,
            stretch: if is_ring || rng.bool() { 1.0 } else { decades(rng, 0.3, 4.0) },
            mixture: [Mixture::Frozen, Mixture::Equilibrium][rng.usize(..2)],
            pressure: decades(rng, 1e5, 1e6),
            drift: if is_ring && rng.bool() { decades(rng, 0.1, 300.0) } else { 0.0 },
            cells,
            geometry,
            axis,
            materials,
            start,
            gravity,
            ends,
        }
    }

    fn material(&self, index: usize) -> Material {
        self.materials[usize::from(!self.layer.contains(&index))]
    }

    fn boundary(kind: u8, (density, fluid): Material, pressure: f64) -> Boundary {
        let inlet = Boundary::Inlet(Inlet { density, velocity: [0.0; 3], fluid });
        [Wall, Far, Outlet(pressure), Pressure(pressure), inlet, Periodic][usize::from(kind)]
    }

    fn problem(&self, scheme: Scheme, rng: &mut Rng) -> Problem {
        let (axis, count) = (self.axis, self.cells[self.axis]);
        let mut bounds = vec![[0.0, 0.25]; self.cells.len()];
        bounds[axis] = [self.start, self.start + 1.0];
        let filler = State::new(1.0, [0.0; 3], 1.0, GASES[0]);
        let mut problem = Problem::new(&self.cells, &bounds, |_| filler);
        if self.stretch != 1.0 {
            problem =
                problem.stretched(axis, |s| (self.stretch.powf(s) - 1.0) / (self.stretch - 1.0));
        }
        problem = problem.declaring(&self.materials.map(|(_, fluid)| fluid)).enclosed(Wall);
        let config = &mut problem.config;
        (config.scheme, config.geometry, config.mixture) = (scheme, self.geometry, self.mixture);
        config.gravity[axis] = self.gravity;

        // The pressure at each face, which is hydrostatic and nowhere below the given one.
        let mut faces = vec![0.0];
        for index in 0..count {
            let width = config.face(axis, index + 1) - config.face(axis, index);
            faces.push(faces[index] + self.material(index).0 * self.gravity * width);
        }
        let top = faces[0].min(faces[count]);
        faces.iter_mut().for_each(|face| *face += self.pressure - top);
        config.boundary[axis] = from_fn(|side| {
            Self::boundary(self.ends[side], self.material(side * (count - 1)), faces[side * count])
        });
        let config = problem.config;
        for (cell, state) in problem.grid().indices().zip(&mut problem.initial) {
            let (index, (density, fluid)) = (cell[axis], self.material(cell[axis]));
            let depth = config.center(axis, index) - config.face(axis, index);
            let noise = NOISE * self.pressure * between(rng, -1.0, 1.0);
            let pressure = faces[index] + density * self.gravity * depth + noise;
            let velocity = from_fn(|k| if k == axis { self.drift } else { 0.0 });
            *state = State::new(density, velocity, pressure, fluid);
        }
        problem
    }

    /// The greatest speed after many steps, over that of sound as loud as the noise.
    fn growth(&self, scheme: Scheme, rng: &mut Rng) -> f64 {
        let problem = self.problem(scheme, rng);
        let impedance = |state: &State| state.density * state.sound_speed();
        let least = problem.initial.iter().map(impedance).fold(f64::MAX, f64::min);
        let drift = problem.initial[0].velocity;
        let slip = |state: &State| length(from_fn(|axis| state.velocity[axis] - drift[axis]));
        largest(states(&problem.after_stable_steps(STEPS)).iter().map(slip)) * least
            / (NOISE * self.pressure)
    }
}

fn survey(seeds: impl Iterator<Item = u64>) {
    let (mut worst, mut grown) = ([0.0; 4], Vec::new());
    for seed in seeds {
        let rng = &mut Rng::with_seed(seed);
        let case = Layered::new(rng);
        for (worst, &scheme) in worst.iter_mut().zip(Scheme::KNOWN) {
            let growth = case.growth(scheme, &mut rng.clone());
            *worst = growth.max(*worst);
            if growth > MOST_GROWTH {
                grown.push(format!("seed {seed}, {}: {growth:.1e} in {case:?}", scheme.name()));
            }
        }
    }
    println!("Thin layers: at worst {worst:.2?} times their first size");
    assert!(grown.is_empty(), "{}", grown.join("\n"));
}

#[test]
fn a_sample_of_thin_layers_stays_at_rest() {
    // In the last two, a film drifts until it is smeared over many cells.
    survey((0..24).chain([1086, 1808]));
}

/// `cargo test --release --test library thousand_thin -- --ignored --nocapture`
#[test]
#[ignore = "the whole survey, of which the sample is the start"]
fn two_thousand_thin_layers_stay_at_rest() {
    survey(0..2000);
}
