//! The problems that several tests share.

use std::array::from_fn;
use std::f64::consts::PI;

use fastrand::Rng;
use ldcu::Boundary::{Free, Periodic, Wall};
use ldcu::{Fluid, State};

use super::problem::Problem;

pub const AIR: Fluid = Fluid::new(1.4, 0.0);
pub const HELIUM: Fluid = Fluid::new(5.0 / 3.0, 0.0);
/// In pascals.
pub const WATER: Fluid = Fluid::new(4.4, 6e8);
/// In bars, as the paper has it.
pub const PAPER_WATER: Fluid = Fluid::new(4.4, 6000.0);
pub const LIQUID: Fluid = Fluid::new(2.5, 0.8);

/// Grids of one cell, narrow along each axis, and larger than the solver's tiles along each.
pub const SHAPES: [&[usize]; 14] = [
    &[1],
    &[37],
    &[1100],
    &[1, 1],
    &[21, 18],
    &[2, 300],
    &[300, 3],
    &[70, 135],
    &[530, 9],
    &[1, 2, 1],
    &[11, 9, 10],
    &[270, 4, 3],
    &[3, 70, 70],
    &[5, 2, 280],
];

pub fn moving(density: f64, speed: f64, pressure: f64, fluid: Fluid) -> State {
    State::new(density, [speed, 0.0, 0.0], pressure, fluid)
}

pub fn still(density: f64, pressure: f64, fluid: Fluid) -> State {
    moving(density, 0.0, pressure, fluid)
}

/// `velocity` without the components that the grid lacks.
pub fn within(dimensions: usize, velocity: [f64; 3]) -> [f64; 3] {
    from_fn(|axis| if axis < dimensions { velocity[axis] } else { 0.0 })
}

pub fn length(vector: [f64; 3]) -> f64 {
    vector.iter().map(|part| part * part).sum::<f64>().sqrt()
}

pub fn between(rng: &mut Rng, low: f64, high: f64) -> f64 {
    low + (high - low) * rng.f64()
}

pub fn uniform(cells: &[usize], state: State) -> Problem {
    Problem::new(cells, &[[0.0, 1.0]; 3][..cells.len()], |_| state).declaring(&[state.fluid])
}

/// Two states that meet at `jump`, on [0, 1].
pub fn shock_tube(cells: usize, jump: f64, [left, right]: [State; 2]) -> Problem {
    Problem::new(&[cells], &[[0.0, 1.0]], |[x, ..]| if x < jump { left } else { right })
        .declaring(&[left.fluid, right.fluid])
}

/// `cases/slab.toml`
pub fn slab() -> Problem {
    let state = |[x, ..]: [f64; 3]| match x {
        0.75.. => moving(4.0 / 3.0, -0.3535, 1.5, AIR),
        -0.25..0.25 => still(4.0, 1.0, LIQUID),
        _ => still(1.0, 1.0, AIR),
    };
    let problem = Problem::new(&[101], &[[-1.0, 2.0]], state).declaring(&[AIR, LIQUID]);
    problem.with(|config| config.boundary[0] = [Wall, Free])
}

/// `cases/oblique.toml`
pub fn oblique() -> Problem {
    sheared_drop(3.0)
}

/// `cases/steep.toml`
pub fn steep() -> Problem {
    sheared_drop(30.0)
}

/// `cases/fast.toml`
pub fn fast() -> Problem {
    let state = |[x, y, _]: [f64; 3]| match (x - 0.7).powi(2) + 2.0 * (y - 0.4).powi(2) < 0.09 {
        true => State::new(7.0, [3.2, -2.4, 0.0], 1.3, LIQUID),
        false => State::new(1.0, [3.4 + 0.1 * (2.0 * PI * y).sin(), -2.5, 0.0], 1.0, AIR),
    };
    let problem = Problem::new(&[29, 22], &[[0.0, 1.5], [0.0, 1.0]], state);
    problem.declaring(&[AIR, LIQUID]).enclosed(Periodic)
}

fn sheared_drop(density: f64) -> Problem {
    let state = |[x, y, _]: [f64; 3]| {
        if (x - 0.7).powi(2) + 2.0 * (y - 0.4).powi(2) < 0.09 {
            State::new(density, [0.4, -0.2, 0.0], 1.3, LIQUID)
        } else {
            State::new(1.0, [0.2 + 1.6 * y * y, 0.3 * (3.0 * x).sin() * y, 0.0], 1.0, AIR)
        }
    };
    let problem = Problem::new(&[29, 22], &[[0.0, 1.5], [0.0, 1.0]], state);
    problem.declaring(&[AIR, LIQUID]).with(|config| config.boundary[1] = [Wall, Free])
}

/// `cases/busy.toml`
pub fn busy(cells: usize) -> Problem {
    let state = |[x, y, _]: [f64; 3]| {
        let slope = 2.0 + 0.5 * (16.0 * PI * x + 0.3).sin() * (16.0 * PI * y + 0.7).sin();
        let [x, y] = [x, y].map(|part| 2.0 * PI * part);
        State::new(
            1.0 + 0.2 * (x + y).sin(),
            [0.3 + 0.2 * y.cos(), 0.2 * x.sin() - 0.1, 0.0],
            1.0 + 0.1 * (x - y).cos(),
            Fluid::new(1.0 + 1.0 / slope, (2.5 - slope) / (1.0 + slope)),
        )
    };
    let problem = Problem::new(&[cells; 2], &[[0.0, 1.0]; 2], state);
    problem.declaring(&[AIR, Fluid::new(5.0 / 3.0, 0.4)]).enclosed(Periodic)
}

/// The paper's Example 7, moved to be symmetric about y = 0: a shock in water meets a bubble.
pub fn collapsing_bubble(cells: [usize; 2]) -> Problem {
    let state = |[x, y, _]: [f64; 3]| match x {
        11.4.. => moving(1.325, -68.525, 19153.0, PAPER_WATER),
        _ if (x - 6.0).powi(2) + y * y < 9.0 => still(0.0012, 1.0, AIR),
        _ => still(1.0, 1.0, PAPER_WATER),
    };
    let problem = Problem::new(&cells, &[[0.0, 12.0], [-6.0, 6.0]], state);
    problem.declaring(&[PAPER_WATER, AIR]).with(|config| config.boundary[1] = [Wall; 2])
}

/// Three fluids in patches, with noise in every cell: every branch of the schemes, but no repair.
pub fn mild(cells: &[usize]) -> Problem {
    let fluids = [AIR, LIQUID, HELIUM];
    let mut problem = patchwork(cells, 4, |rng| {
        let velocity = [(); 3].map(|()| between(rng, -0.4, 0.4));
        State::new(between(rng, 1.0, 2.0), velocity, between(rng, 1.0, 1.5), fluids[rng.usize(..3)])
    });
    let mut rng = Rng::with_seed(1);
    for state in &mut problem.initial {
        state.density *= between(&mut rng, 0.95, 1.05);
        state.pressure *= between(&mut rng, 0.95, 1.05);
        // Supersonic in some patches.
        state.velocity[0] += between(&mut rng, 0.9, 1.0);
    }
    problem.declaring(&fluids)
}

/// Water and air in patches that collide and tear apart, so that the guard repairs all over.
pub fn violent(cells: &[usize]) -> Problem {
    violent_in(cells, [(1000.0, WATER), (1.0, AIR)])
}

/// The same with any two densities and fluids.
pub fn violent_in(cells: &[usize], materials: [(f64, Fluid); 2]) -> Problem {
    let problem = patchwork(cells, 3, |rng| {
        let (density, fluid) = materials[rng.usize(..2)];
        let velocity = [(); 3].map(|()| between(rng, -2500.0, 2500.0));
        State::new(density, velocity, 10f64.powf(between(rng, 4.0, 8.0)), fluid)
    });
    problem.declaring(&materials.map(|(_, fluid)| fluid))
}

/// Random states in cubes of `width` cells. The spacing and the sides differ between the axes.
fn patchwork(cells: &[usize], width: usize, state: impl Fn(&mut Rng) -> State) -> Problem {
    let spacing = [0.1, 0.13, 0.08];
    let bounds: Vec<_> = cells.iter().zip(spacing).map(|(&n, dx)| [0.0, n as f64 * dx]).collect();
    let problem = Problem::new(cells, &bounds, |position| {
        let [i, j, k] = from_fn(|axis| (position[axis] / spacing[axis]) as u64 / width as u64);
        let state = state(&mut Rng::with_seed(i + 1009 * (j + 1013 * k)));
        State { velocity: within(cells.len(), state.velocity), ..state }
    });
    problem.with(|config| config.boundary = [[Wall, Free], [Periodic; 2], [Free, Wall]])
}
