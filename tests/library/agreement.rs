//! The kernels, the scalar reference and the stored results all agree.

use ldcu::Boundary::{Free, Inflow, Periodic, Wall};
use ldcu::{Fluid, Projection, Repairs, State};

use crate::reference;
use crate::support::cases::{
    AIR, HELIUM, LIQUID, SHAPES, busy, fast, mild, oblique, slab, steep, within,
};
use crate::support::compare::{
    assert_below, conserved, distance, mean, rates, state_distance, states,
};
use crate::support::problem::Problem;
use crate::support::tables::final_states;

fn assert_stored_results(solve: impl Fn(&Problem, f64, usize) -> Vec<State>) {
    let cases = [
        ("slab", &slab().variants()[..], 0.004, 400),
        ("oblique", &oblique().variants(), 0.002, 40),
        ("steep", &steep().variants(), 0.002, 40),
        ("fast", &fast().schemes()[3..], 0.008, 25),
    ];
    for (name, problems, dt, steps) in cases {
        for problem in problems {
            let expected = final_states(&format!("{name}.{}.csv", problem.variant()));
            let error = state_distance(&solve(problem, dt, steps), &expected);
            println!("{name}, {problem}: {error:.1e} from the stored result");
            assert_below(error, 1e-9, problem);
        }
    }
}

fn assert_matches_reference(problem: &Problem) {
    let (dt, steps) = (0.005, 2);
    let solver = problem.after_fixed_steps(dt, steps);
    assert_eq!(solver.repairs(), Repairs::default(), "{problem}: the reference has no guard");
    let expected = reference::run(&problem.config, &problem.initial, dt, steps);
    assert_below(state_distance(&states(&solver), &expected), 1e-10, problem);
}

#[test]
fn the_reference_matches_the_stored_results() {
    assert_stored_results(|problem, dt, steps| {
        reference::run(&problem.config, &problem.initial, dt, steps)
    });
}

#[test]
fn the_solver_matches_the_stored_results_with_and_without_the_guard() {
    for guard in [true, false] {
        assert_stored_results(|problem, dt, steps| {
            states(&problem.with(|config| config.guard = guard).after_fixed_steps(dt, steps))
        });
    }
}

#[test]
fn the_speed_case_matches_the_baseline() {
    let solver = busy(64).after_fixed_steps(0.2 / 64.0, 10);
    let mean_square = mean(states(&solver).iter().map(|state| state.density.powi(2)));
    assert_below(mean_square - 1.019865846544, 1e-12, "the mean of ρ²");
}

#[test]
fn every_shape_of_grid_matches_the_reference() {
    for shape in SHAPES {
        mild(shape).variants().iter().for_each(assert_matches_reference);
    }
}

#[test]
fn split_steps_take_all_six_orders_of_three_axes() {
    let [.., problem] = mild(&[11, 9, 10]).schemes();
    let expected = reference::run(&problem.config, &problem.initial, 0.002, 7);
    let found = states(&problem.after_fixed_steps(0.002, 7));
    assert_below(state_distance(&found, &expected), 1e-10, problem);
}

#[test]
fn every_boundary_matches_the_reference_on_lines_shorter_than_their_ghosts() {
    for n in 1..=9 {
        for shape in [&[n][..], &[4, n], &[2, 3, n]] {
            let inflow =
                Inflow(State::new(1.5, within(shape.len(), [0.8, 0.1, -0.2]), 1.2, LIQUID));
            let pairs =
                [[Free; 2], [Wall; 2], [Periodic; 2], [Wall, Free], [inflow, Wall], [Wall, inflow]];
            for sides in pairs {
                let problem = mild(shape).with(|config| config.boundary[shape.len() - 1] = sides);
                problem.variants().iter().for_each(assert_matches_reference);
            }
        }
    }
}

#[test]
fn every_option_changes_the_result_as_in_the_reference() {
    let [.., base] = mild(&[40, 9]).staged_variants();
    let changes: [fn(&mut ldcu::Config); 7] = [
        |config| config.theta = 2.0,
        |config| config.tau = 0.1,
        |config| config.hybrid = false,
        |config| config.projection = Projection::Fixed,
        |config| config.fluids = &[],
        |config| config.fluids = &[HELIUM, AIR],
        |config| config.interfaces = Some(&[[2, 1]]),
    ];
    let result = |problem: &Problem| conserved(&problem.after_fixed_steps(0.005, 1));
    for (index, change) in changes.into_iter().enumerate() {
        let problem = base.with(change);
        assert!(distance(&result(&problem), &result(&base)) > 1e-6, "option {index} does nothing");
        problem.schemes().iter().for_each(assert_matches_reference);
    }
}

#[test]
fn fluids_of_equal_gamma_are_told_apart_by_their_stiffness() {
    let fluids = [Fluid::new(2.5, 0.0), LIQUID];
    let mut problem = mild(&[40, 9]).declaring(&fluids);
    for state in &mut problem.initial {
        state.fluid = fluids[usize::from(state.fluid == LIQUID)];
    }
    problem.variants().iter().for_each(assert_matches_reference);
}

#[test]
fn the_rate_matches_the_reference() {
    for problem in SHAPES.into_iter().flat_map(|shape| mild(shape).staged_variants()) {
        let mut solver = problem.start();
        solver.compute_rate().unwrap();
        let expected = reference::rate(&problem.config, &conserved(&solver));
        assert_below(distance(&rates(&solver), &expected), 1e-9, problem);
    }
}

#[test]
fn a_given_theta_is_kept_even_if_it_is_another_schemes_default() {
    let [.., one_step] = mild(&[40]).schemes();
    let result = |theta| conserved(&one_step.with(|c| c.theta = theta).after_fixed_steps(0.005, 2));
    assert_eq!(result(one_step.config.theta), result(2.0));
    assert!(distance(&result(1.3), &result(2.0)) > 1e-4);
}
