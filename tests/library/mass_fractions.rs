//! Scalars that are the mass fractions of the fluids.

use std::f64::consts::TAU;

use ldcu::Boundary::{Far, Periodic, Wall};
use ldcu::{ErrorKind, Geometry, Mixture, Scheme, Solver, State};

use crate::mixture::{bubbly_water, gas_fraction};
use crate::support::cases::{AIR, WATER, length, moving, violent, within};
use crate::support::compare::{assert_below, assert_refused, largest, scalar, states};
use crate::support::problem::Problem;
use crate::support::split::assert_one_answer;

/// With the mass fractions of air and of water as its last scalars.
fn followed(mut problem: Problem) -> Problem {
    for fluid in [AIR, WATER] {
        let mut values = problem.initial.clone().into_iter().map(|state| state.fluid == fluid);
        problem = problem.carrying(|_| values.next().unwrap().into());
    }
    problem.with(|config| config.mass_fractions = 2)
}

fn drifting_drop(cells: &[usize], drift: [f64; 3]) -> Problem {
    let state = |at| {
        let (density, fluid) = if length(at) < 0.6 { (1000.0, WATER) } else { (1.2, AIR) };
        State::new(density, within(cells.len(), drift), 1e5, fluid)
    };
    Problem::new(cells, &[[-1.0, 1.0]; 3][..cells.len()], state)
        .declaring(&[AIR, WATER])
        .enclosed(Periodic)
}

#[test]
fn they_agree_with_the_volume_fractions_of_a_drifting_drop_on_every_grid() {
    let plane = drifting_drop(&[24, 24], [150.0, -100.0, 0.0]);
    let ring = drifting_drop(&[24, 12], [150.0, 0.0, 0.0]).with(|config| {
        (config.geometry, config.bounds[1], config.boundary[1]) =
            (Geometry::Axisymmetric, [0.0, 1.0], [Wall; 2]);
    });
    let wavy = plane.stretched(0, |s| s + 0.05 * (TAU * s).sin());
    for case in [plane, ring, wavy, drifting_drop(&[12; 3], [-100.0, 50.0, 150.0])] {
        for problem in &followed(case).schemes()[1..] {
            let solver = problem.at_time(2e-3);
            let due =
                states(&solver).into_iter().map(|state| 1.2 * gas_fraction(&state) / state.density);
            let errors = due.zip(scalar(&solver, 0)).map(|(due, found)| found - due.min(1.0));
            // At fifth order Γ itself overshoots beside a coarse drop, and its fraction is below 0.
            let limit = if problem.config.scheme == Scheme::AiWeno { 0.04 } else { 0.02 };
            assert_below(largest(errors), limit, problem);
        }
    }
}

/// Sound changes the volume fractions of a mist, which then say nothing of its mass fractions.
#[test]
fn they_are_advected_as_any_scalar_in_a_smooth_blend() {
    let air = |x: f64| 0.01 * (3.0 + 2.0 * (TAU * x).sin());
    let mist = Problem::new(&[50], &[[0.0, 1.0]], |[x, ..]| {
        moving(990.0 + air(x), 100.0, 1e5 + 10.0 * (2.0 * TAU * x).sin(), bubbly_water())
    });
    let mist = mist.declaring(&[AIR, WATER]).enclosed(Periodic).carrying(|[x, ..]| air(x) / 990.0);
    for plain in mist.with(|config| config.mixture = Mixture::Equilibrium).schemes() {
        let followed = plain.with(|config| config.mass_fractions = 1);
        let [found, due] = [&followed, &plain].map(|problem| scalar(&problem.at_time(2e-3), 0));
        assert_eq!(found, due, "{plain}");
    }
}

#[test]
fn they_keep_their_totals_bounds_and_sum_in_a_violent_flow_and_leave_other_scalars_alone() {
    for plain in violent(&[21, 18]).enclosed(Wall).carrying(|[x, ..]| x.sin().abs()).schemes() {
        let problem = followed(plain.clone());
        let (start, end) = (problem.start(), problem.after_stable_steps(30));
        let [air, water] = [1, 2].map(|index| scalar(&end, index));
        assert_below(largest(air.iter().zip(&water).map(|(a, b)| a + b - 1.0)), 1e-10, &problem);
        assert!(air.iter().all(|value| (-1e-10..1.0 + 1e-10).contains(value)), "{problem}");
        let [before, after] = [&start, &end].map(|solver| solver.scalar_total(1).unwrap());
        assert_below(after / before - 1.0, 1e-11, &problem);
        assert_eq!(scalar(&end, 0), scalar(&plain.after_stable_steps(30), 0), "{problem}");
    }
}

#[test]
fn they_have_one_answer() {
    let still_in_part = drifting_drop(&[70, 45], [150.0, -100.0, 0.0]).enclosed(Far);
    for case in [violent(&[21, 18]), still_in_part] {
        for problem in followed(case).variants() {
            assert_one_answer(&problem, [&[9], &[8], &[]], 6, |_| {});
        }
    }
}

#[test]
fn more_of_them_than_scalars_are_refused() {
    let problem = followed(violent(&[9])).with(|config| config.mass_fractions = 3);
    assert_refused(Solver::new(&problem.config), ErrorKind::Config, "3 mass fractions");
}
