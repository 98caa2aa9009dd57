//! The schemes, written for reading: scalar, planar, unguarded and slow.
//!
//! Quoted labels are those of the equations in Chu, Kurganov and Xin, *Low-Dissipation
//! Central-Upwind Schemes for Compressible Multifluids*; `docs/method.md` lists where we differ.
//! Only plain data is taken from the library, so that a fault cannot hide in both.

pub mod flux;
mod line;
pub mod one_step;
pub mod reconstruction;

use std::array::from_fn;

use ldcu::{Boundary, Config, Fluid, Scheme, State};

/// V = (ρ, u, v, w, p, Γ, Π) or U = (ρ, ρu, ρv, ρw, E, Γ, Π).
pub type Vector = [f64; 7];

pub const RHO: usize = 0;
/// The velocity or momentum along x, or along the line at hand. The other two follow it.
pub const U: usize = 1;
pub const P: usize = 4;
pub const E: usize = 4;
pub const GAMMA: usize = 5;
pub const PI: usize = 6;

/// Enough for the widest stencil.
const GHOSTS: usize = 10;

/// The axes of six split steps in 3-D.
const ORDERS: [[usize; 3]; 6] = [[0, 1, 2], [2, 1, 0], [1, 2, 0], [0, 2, 1], [2, 0, 1], [1, 0, 2]];

pub fn from_state(state: &State) -> Vector {
    let Fluid { gamma, pi_inf } = state.fluid;
    let [u, v, w] = state.velocity;
    [state.density, u, v, w, state.pressure, 1.0 / (gamma - 1.0), gamma * pi_inf / (gamma - 1.0)]
}

pub fn to_state([rho, u, v, w, p, gamma, pi]: Vector) -> State {
    State::new(rho, [u, v, w], p, Fluid::new(1.0 + 1.0 / gamma, pi / (1.0 + gamma)))
}

/// "2.1.18"
pub fn conserved([rho, u, v, w, p, gamma, pi]: Vector) -> Vector {
    let energy = gamma * p + rho * (u * u + v * v + w * w) / 2.0 + pi;
    [rho, rho * u, rho * v, rho * w, energy, gamma, pi]
}

/// "2.1.13"
pub fn primitive([rho, mx, my, mz, energy, gamma, pi]: Vector) -> Vector {
    let p = (energy - (mx * mx + my * my + mz * mz) / (2.0 * rho) - pi) / gamma;
    [rho, mx / rho, my / rho, mz / rho, p, gamma, pi]
}

/// The states after some equal steps. Cells are ordered x fastest.
pub fn run(config: &Config, states: &[State], dt: f64, steps: usize) -> Vec<State> {
    let mut cells: Vec<Vector> = states.iter().map(|state| conserved(from_state(state))).collect();
    for step in 0..steps {
        if config.scheme == Scheme::LdHancock {
            for (k, &in_3d) in ORDERS[step % 6].iter().enumerate().take(config.dimensions) {
                let axis = match (config.dimensions, step % 2) {
                    (3, _) => in_3d,
                    (_, 0) => k,
                    (dimensions, _) => dimensions - 1 - k,
                };
                let rate = rate_along(config, &cells, axis, |line, dx| {
                    one_step::flux_differences(config, line, dt / dx)
                });
                cells = cells
                    .iter()
                    .zip(rate)
                    .map(|(u, rate)| from_fn(|m| u[m] + dt * rate[m]))
                    .collect();
            }
            continue;
        }
        let start = cells.clone();
        for b in [1.0, 1.0 / 4.0, 2.0 / 3.0] {
            let rate = rate(config, &cells);
            for (j, cell) in cells.iter_mut().enumerate() {
                *cell = from_fn(|m| start[j][m] + b * (cell[m] - start[j][m] + dt * rate[j][m]));
            }
        }
    }
    cells.into_iter().map(|cell| to_state(primitive(cell))).collect()
}

/// dU/dt of every cell: the sum of the 1-D scheme along each axis.
pub fn rate(config: &Config, cells: &[Vector]) -> Vec<Vector> {
    let along =
        |axis| rate_along(config, cells, axis, |line, _| line::flux_differences(config, line));
    let parts: Vec<_> = (0..config.dimensions).map(along).collect();
    (0..cells.len()).map(|j| from_fn(|m| parts.iter().map(|part| part[j][m]).sum())).collect()
}

/// What `differences` makes of each line along an axis and its Δx, as a rate.
fn rate_along(
    config: &Config,
    cells: &[Vector],
    axis: usize,
    differences: impl Fn(&[Vector], f64) -> Vec<Vector>,
) -> Vec<Vector> {
    let mut rate = vec![[0.0; 7]; cells.len()];
    let count = config.cells[axis];
    let stride: usize = config.cells[..axis].iter().product();
    let dx = (config.bounds[axis][1] - config.bounds[axis][0]) / count as f64;
    let turn = |mut vector: Vector| {
        vector.swap(U, U + axis);
        vector
    };
    for first in (0..cells.len()).filter(|first| (first / stride).is_multiple_of(count)) {
        let own: Vec<_> = (0..count).map(|j| primitive(cells[first + j * stride])).collect();
        let padded = -(GHOSTS as isize)..(count + GHOSTS) as isize;
        let line: Vec<_> = padded.map(|j| turn(cell_or_ghost(config, axis, &own, j))).collect();
        for (j, difference) in differences(&line, dx).into_iter().enumerate() {
            rate[first + j * stride] = turn(difference).map(|part| -part / dx);
        }
    }
    rate
}

fn cell_or_ghost(config: &Config, axis: usize, line: &[Vector], j: isize) -> Vector {
    let count = line.len() as isize;
    if (0..count).contains(&j) {
        return line[j as usize];
    }
    match config.boundary[axis][usize::from(j > 0)] {
        Boundary::Free => line[j.clamp(0, count - 1) as usize],
        Boundary::Periodic => line[j.rem_euclid(count) as usize],
        Boundary::Inflow(state) => from_state(&state),
        Boundary::Wall => {
            let image = if j < 0 { -1 - j } else { 2 * count - 1 - j };
            let mut ghost = cell_or_ghost(config, axis, line, image);
            ghost[U + axis] *= -1.0;
            ghost
        }
        other => panic!("the reference has no {other:?} boundary"),
    }
}
