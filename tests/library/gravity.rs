//! Gravity.

use ldcu::Boundary::{Periodic, Wall};
use ldcu::State;

use crate::support::cases::{AIR, WATER, length, still, uniform, within};
use crate::support::compare::{assert_below, largest, state_distance, states};
use crate::support::problem::Problem;

#[test]
fn free_fall_changes_only_the_velocity() {
    for shape in [&[5][..], &[5, 4], &[3, 4, 5]] {
        let (gravity, start) = (within(shape.len(), [0.5, -2.0, 1.0]), still(2.0, 1.0, AIR));
        let case = uniform(shape, start).enclosed(Periodic).with(|c| c.gravity = gravity);
        for problem in case.schemes() {
            let fallen = State { velocity: gravity.map(|pull| 0.5 * pull), ..start };
            let expected = vec![fallen; problem.grid().len()];
            assert_below(state_distance(&states(&problem.at_time(0.5)), &expected), 1e-13, problem);
        }
    }
}

#[test]
fn a_water_column_between_walls_stays_still_and_keeps_its_mass() {
    let column = |cells| {
        let state = |[x, ..]: [f64; 3]| still(1000.0, 1e5 + 9810.0 * (10.0 - x), WATER);
        let problem = Problem::new(&[cells], &[[0.0, 10.0]], state).enclosed(Wall);
        problem.with(|config| config.gravity[0] = -9.81).schemes()
    };
    for (coarse, fine) in column(50).into_iter().zip(column(200)) {
        let [coarse_speed, fine_speed] = [&coarse, &fine].map(|problem| {
            let solver = problem.at_time(0.1);
            let change = solver.totals().unwrap().mass / 1e4 - 1.0;
            assert_below(change, 1e-13, format!("{problem}, the mass"));
            largest(states(&solver).iter().map(|state| length(state.velocity)))
        });
        println!("{coarse}: {coarse_speed:.1e} m/s after 0.1 s; on 200 cells, {fine_speed:.1e}");
        // Free fall would reach 1 m/s. Rounding in the water's energy is worth 1e-13 m/s a step.
        assert_below(coarse_speed.max(fine_speed), 1e-10, &coarse);
    }
}

#[test]
fn water_under_air_stays_still() {
    for cells in [25, 100] {
        let state = |[x, ..]: [f64; 3]| match x - 8.0 {
            height @ 0.0.. => still(1.2, 1e5 - 1.2 * 9.81 * height, AIR),
            height => still(1000.0, 1e5 - 9810.0 * height, WATER),
        };
        let column =
            Problem::new(&[cells], &[[0.0, 10.0]], state).declaring(&[AIR, WATER]).enclosed(Wall);
        for problem in column.with(|config| config.gravity[0] = -9.81).variants() {
            let speed =
                largest(states(&problem.at_time(1.0)).iter().map(|state| length(state.velocity)));
            // With the pressure limited as it is, the air reaches 0.1 m/s or more.
            assert_below(speed, 1e-8, problem);
        }
    }
}
