//! Strong shocks: along the grid, and at the centre of a sphere.

use std::f64::consts::PI;

use ldcu::Boundary::{Free, Periodic, Wall};
use ldcu::Geometry;

use crate::support::cases::{AIR, HELIUM, moving, still};
use crate::support::compare::{assert_below, largest, states};
use crate::support::problem::Problem;

fn ball(cells: usize, radius: f64, state: impl Fn(f64) -> ldcu::State) -> Problem {
    Problem::new(&[cells], &[[0.0, radius]], |[r, ..]| state(r))
        .with(|config| (config.geometry, config.boundary[0]) = (Geometry::Spherical, [Wall, Free]))
}

/// Quirk's test: a Mach 6 shock creeps along the grid, past a ripple from row to row.
#[test]
fn a_slow_shock_stays_plane() {
    let state = |[x, y, _]: [f64; 3]| match x {
        51.0.. => moving(1.0, -5.0, 0.6, HELIUM),
        50.0.. => moving(48.0 / 13.0 * (1.0 + 0.04 * (PI * y).sin()), -0.625, 26.85, HELIUM),
        _ => moving(48.0 / 13.0, -0.625, 26.85, HELIUM),
    };
    let duct = Problem::new(&[128, 16], &[[0.0, 128.0], [0.0, 16.0]], state);
    for problem in duct.with(|config| config.boundary[1] = [Periodic; 2]).schemes() {
        let cells = states(&problem.at_time(51.2));
        let column = |i: usize| cells[i..].iter().step_by(128).map(|cell| cell.density);
        let spread = |i| column(i).fold(0.0, f64::max) - column(i).fold(f64::MAX, f64::min);
        assert_below(largest((60..128).map(spread)), 1e-3, problem);
    }
}

#[test]
fn a_blast_from_one_cell_has_all_its_energy_and_takes_few_steps() {
    let pressure = 0.4 * 0.851072 / (4.0 / 3.0 * PI * 1e-6);
    let blast = ball(120, 1.2, |r| still(1.0, if r < 0.01 { pressure } else { 1e-6 }, AIR));
    let solvers = blast.schemes().map(|problem| (problem.at_time(1.0), problem));
    for (solver, problem) in &solvers {
        let cells = states(solver).into_iter().zip(problem.centers());
        let (_, [radius, ..]) = cells.max_by(|a, b| a.0.density.total_cmp(&b.0.density)).unwrap();
        println!("{problem}: {} steps, radius {radius}", solver.steps());
        assert_below(solver.totals().unwrap().energy / 0.851072 - 1.0, 1e-4, problem);
        assert_below(radius - 1.0, 0.02, problem);
        assert!(solver.steps() <= 4 * solvers[0].0.steps(), "{problem}: {} steps", solver.steps());
    }
}

/// Noh's implosion, whose density is 64 behind the shock.
#[test]
fn cold_gas_does_not_pile_up_at_the_centre() {
    for cells in [200, 600] {
        for problem in ball(cells, 2.0, |_| moving(1.0, -1.0, 1e-6, HELIUM)).schemes() {
            let densest = largest(states(&problem.at_time(0.6)).iter().map(|cell| cell.density));
            assert_below(densest / 64.0 - 1.0, 0.1, problem);
        }
    }
}
