//! The boundary that holds a pressure.

use ldcu::Boundary::{Pressure, Wall};
use ldcu::{ErrorKind, Geometry, Riemann, Solver};

use crate::support::cases::{AIR, WATER, mild, moving, still, uniform};
use crate::support::compare::{
    assert_below, assert_refused, assert_same_bits, conserved, largest, states,
};
use crate::support::problem::Problem;
use crate::support::split::assert_one_answer;

#[test]
fn water_between_two_pressures_accelerates_at_the_true_rate() {
    let pipe = uniform(&[40], still(1000.0, 1e5, WATER));
    for grid in [pipe.clone(), pipe.stretched(0, |s| s * (2.0 + s) / 3.0)] {
        for problem in grid.schemes() {
            let mut problem =
                Problem::on(problem.config, |[x, ..]| still(1000.0, 2e5 - 1e5 * x, WATER));
            problem.config.boundary[0] = [Pressure(2e5), Pressure(1e5)];
            problem.config.gravity[0] = -20.0;
            let speeds = states(&problem.at_time(0.05)).into_iter().map(|state| state.velocity[0]);
            assert_below(largest(speeds.map(|speed| speed / 4.0 - 1.0)), 1e-3, problem);
        }
    }
}

#[test]
fn sound_comes_back_whole_and_inverted() {
    let sound = still(1.2, 1e5, AIR).sound_speed();
    let pulse = |x: f64| 10.0 * (-((x - 0.5) / 0.1).powi(2)).exp();
    for direction in [1.0, -1.0] {
        let pipe = Problem::new(&[200], &[[0.0, 1.0]], |[x, ..]| {
            let speed = direction * pulse(x) / (1.2 * sound);
            moving(1.2 + pulse(x) / (sound * sound), speed, 1e5 + pulse(x), AIR)
        });
        for problem in pipe.enclosed(Pressure(1e5)).schemes() {
            let cells = states(&problem.at_time(1.0 / sound)).into_iter().zip(problem.centers());
            let errors = cells.map(|(state, [x, ..])| state.pressure - 1e5 + pulse(x));
            assert_below(largest(errors), 0.3, problem);
        }
    }
}

/// The pipe's end sees one half of a Riemann problem: a shock, a fan, or a choked fan into a
/// vacuum.
#[test]
fn the_wave_from_either_end_is_that_of_the_exact_solution() {
    let inside = still(1.2, 1e5, AIR);
    for outside in [still(1.2, 6e5, AIR), still(1.0, 4e4, AIR), still(1e-9, 1e-9, AIR)] {
        let exact = Riemann::solve(inside, outside).unwrap();
        let pipe = uniform(&[400], inside).enclosed(Pressure(exact.star_pressure()));
        for problem in pipe.schemes() {
            let cells = states(&problem.at_time(6e-4)).into_iter().zip(problem.centers());
            let errors = cells.map(|(state, [x, ..])| {
                (state.pressure / exact.sample(-x.min(1.0 - x) / 6e-4).pressure - 1.0).abs() / 400.0
            });
            assert_below(errors.sum(), 0.01, format!("{problem}, {outside}"));
        }
    }
}

#[test]
fn a_uniform_flow_keeps_its_bits_and_a_supersonic_one_ignores_a_small_back_pressure() {
    for (speed, ends) in [(0.5, [1.0, 1.0]), (2.0, [1.0, 3.0])] {
        let stream = uniform(&[20], moving(1.0, speed, 1.0, ldcu::Fluid::new(1.5, 0.0)));
        for problem in stream.with(|config| config.boundary[0] = ends.map(Pressure)).schemes() {
            let [start, end] = [0, 20].map(|steps| conserved(&problem.after_stable_steps(steps)));
            assert_same_bits(&start, &end, problem);
        }
    }
}

#[test]
fn nothing_enters_from_a_vacuum() {
    let fleeing = uniform(&[100], moving(1.2, -2000.0, 1e5, AIR));
    for problem in fleeing.with(|config| config.boundary[0][1] = Pressure(0.0)).schemes() {
        assert_below(problem.at_time(2e-4).totals().unwrap().mass / 0.72 - 1.0, 0.02, problem);
    }
}

#[test]
fn it_has_one_answer_on_a_curved_grid_under_gravity() {
    let case = mild(&[21, 18]).carrying(|[x, y, _]| (x * y).sin().abs()).with(|config| {
        (config.geometry, config.gravity[0]) = (Geometry::Axisymmetric, -0.3);
        config.boundary[..2]
            .copy_from_slice(&[[Pressure(1.3), Pressure(0.2)], [Wall, Pressure(1.2)]]);
    });
    for problem in case.variants() {
        assert_one_answer(&problem, [&[9], &[8], &[]], 6, |_| {});
    }
}

#[test]
fn a_pressure_that_is_not_finite_is_refused() {
    let problem = mild(&[9]).enclosed(Pressure(f64::NAN));
    assert_refused(Solver::new(&problem.config), ErrorKind::Config, "pressure is NaN");
}
