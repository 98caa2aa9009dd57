//! Errors on flows with shocks, against exact and fine solutions.

use ldcu::Boundary::Wall;
use ldcu::{Riemann, Scheme};

use crate::support::cases::{AIR, HELIUM, PAPER_WATER, WATER, moving, shock_tube, still};
use crate::support::compare::{assert_below, mean, states};
use crate::support::problem::Problem;
use crate::support::tables::{Tube, tubes};

/// The mean of |ρ − exact| under each scheme.
fn tube_errors(tube: &Tube, cells: usize) -> [f64; 4] {
    let exact = Riemann::solve(tube.sides[0], tube.sides[1]).unwrap();
    shock_tube(cells, tube.jump, tube.sides).schemes().map(|problem| {
        let exact = problem.centers().map(|[x, ..]| exact.sample((x - tube.jump) / tube.time));
        let found = states(&problem.at_time(tube.time));
        mean(exact.zip(found).map(|(exact, found)| (found.density - exact.density).abs()))
    })
}

/// ∫|ρ − reference| dx is within 5% of the independent implementation's, or lower.
fn assert_example(example: fn(usize) -> Problem, cells: [usize; 2], time: f64, stated: [f64; 4]) {
    let [coarse, fine] = cells;
    let fine_states = states(&example(fine).with(|c| c.scheme = Scheme::Pccu).at_time(time));
    let averages = fine_states.chunks(fine / coarse).map(|run| mean(run.iter().map(|s| s.density)));
    for (problem, stated) in example(coarse).schemes().into_iter().zip(stated) {
        let pairs = averages.clone().zip(states(&problem.at_time(time)));
        let sum: f64 = pairs.map(|(average, found)| (found.density - average).abs()).sum();
        let error = sum * problem.config.spacing(0);
        println!("{problem}: error {error:.4}, stated {stated}");
        assert_below(error, 1.05 * stated, problem);
    }
}

#[test]
fn ten_riemann_problems_are_within_their_stated_errors() {
    for tube in tubes() {
        let errors = tube_errors(&tube, 400);
        println!("{}: errors {errors:.5?}, stated {:?}", tube.name, tube.errors);
        for ((error, stated), margin) in
            errors.into_iter().zip(tube.errors).zip([1.1, 1.1, 1.1, 1.05])
        {
            assert_below(error, margin * stated, &tube.name);
        }
    }
}

#[test]
fn example_1_is_within_its_stated_errors() {
    let example = |cells| {
        let state = |[x, ..]: [f64; 3]| match x {
            0.75.. => moving(1.3333, -0.3535, 1.5, AIR),
            -0.25..0.25 => still(13.1538, 1.0, HELIUM),
            _ => still(1.0, 1.0, AIR),
        };
        Problem::new(&[cells], &[[-1.0, 2.0]], state).declaring(&[AIR, HELIUM]).enclosed(Wall)
    };
    assert_example(example, [300, 3000], 3.0, [0.491, 0.418, 0.299, 0.108]);
}

#[test]
fn example_2_is_within_its_stated_errors() {
    let example = |cells| {
        let state = |[x, ..]: [f64; 3]| match x {
            11.4.. => moving(1.325, -68.525, 19153.0, PAPER_WATER),
            3.0..9.0 => still(0.05, 1.0, AIR),
            _ => still(1.0, 1.0, PAPER_WATER),
        };
        Problem::new(&[cells], &[[0.0, 18.0]], state).declaring(&[PAPER_WATER, AIR])
    };
    assert_example(example, [180, 7200], 0.045, [0.348, 0.182, 0.142, 0.085]);
}

#[test]
fn example_3_converges_to_its_exact_solution() {
    let sides = [still(1000.0, 1e9, WATER), still(50.0, 1e5, AIR)];
    let tube = tubes().into_iter().find(|tube| tube.sides == sides).unwrap();
    let [coarse, fine] = [250, 1000].map(|cells| tube_errors(&tube, cells));
    assert_below(coarse[3] / 950.0, 1.05 * 4.51e-3, "ld-hancock on 250 cells");
    assert_below(fine[3] / 950.0, 1.05 * 9.76e-4, "ld-hancock on 1000 cells");
    for (coarse, fine) in coarse.into_iter().zip(fine) {
        println!("error / 950: {:.2e} on 250 cells, {:.2e} on 1000", coarse / 950.0, fine / 950.0);
        assert_below(fine, coarse / 3.0, "the error on four times the cells");
    }
}
