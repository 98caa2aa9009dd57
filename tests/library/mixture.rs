//! Mixed cells in equilibrium.

use std::f64::consts::PI;

use ldcu::Boundary::{Far, Free, Inflow, Periodic, Wall};
use ldcu::{Block, ErrorKind, Fluid, Geometry, Mixture, Side, Solver, State};

use crate::robustness::{end_time, random_sides};
use crate::support::cases::{
    AIR, HELIUM, WATER, length, moving, shock_tube, still, violent, within,
};
use crate::support::compare::{
    amounts, assert_below, assert_refused, assert_same_run, largest, states,
};
use crate::support::problem::Problem;
use crate::support::split::assert_one_answer;

pub fn relaxed(problem: &Problem) -> Problem {
    problem.with(|config| config.mixture = Mixture::Equilibrium)
}

/// The volume fraction of air in a mixture with water.
pub fn gas_fraction(state: &State) -> f64 {
    let [own, gas, liquid] = [state.fluid, AIR, WATER].map(|fluid| 1.0 / (fluid.gamma - 1.0));
    (own - liquid) / (gas - liquid)
}

/// An air bubble of radius 1 mm under five times its pressure, in a ball of water.
pub fn mild_collapse(grid: &Problem) -> Problem {
    let state = |[r, ..]: [f64; 3]| {
        if r < 1e-3 { still(1.2, 1e5, AIR) } else { still(1000.0, 5e5 - 400.0 / r, WATER) }
    };
    relaxed(&Problem::on(grid.config, state).declaring(&[AIR, WATER]))
}

pub fn ball(cells: usize, radius: f64) -> Problem {
    let grid = Problem::new(&[cells], &[[0.0, radius]], |_| still(1.0, 1.0, AIR));
    grid.with(|config| (config.geometry, config.boundary[0]) = (Geometry::Spherical, [Wall, Free]))
}

/// The least radius of the gas at some times.
pub fn least_radius(problem: &Problem, times: impl Iterator<Item = f64>) -> f64 {
    let mut solver = problem.start();
    let [gas, liquid] = [0, 1].map(|k| 1.0 / (problem.config.fluids[k].gamma - 1.0));
    let radius = |time| {
        problem.expect(solver.advance_to(time, 1_000_000));
        let fractions = states(&solver)
            .into_iter()
            .map(|state| (1.0 / (state.fluid.gamma - 1.0) - liquid) / (gas - liquid));
        let volume: f64 = solver
            .all_cells()
            .indices()
            .zip(fractions)
            .map(|(cell, share)| share * solver.volume(cell))
            .sum();
        (volume / (4.0 / 3.0 * PI)).cbrt()
    };
    times.map(radius).fold(f64::MAX, f64::min)
}

pub fn rebound_times() -> impl Iterator<Item = f64> {
    (18..30).map(|k| 2e-6 * f64::from(k))
}

/// Keller and Miksis give 0.43. No wave from the outer boundary reaches the bubble in time.
#[test]
fn a_bubble_collapses_as_far_as_it_should() {
    let [coarse, fine] = [20, 40].map(|cells| mild_collapse(&ball(50 * cells, 0.05)).schemes());
    for (coarse, fine) in coarse.iter().zip(&fine).skip(1) {
        let [rough, radius] =
            [coarse, fine].map(|problem| least_radius(problem, rebound_times()) / 1e-3);
        println!("{fine}: R/R0 is {radius:.4}, and {rough:.4} on half the cells");
        assert_below(radius / 0.43 - 1.0, f64::min(0.01, (rough / 0.43 - 1.0).abs()), fine);
    }
}

#[test]
fn a_bubble_under_1400_times_its_pressure_collapses_to_a_tenth() {
    let water = Fluid::new(2.35, 1e9);
    let state = |[r, ..]: [f64; 3]| {
        if r < 1e-4 { still(0.027, 3550.0, AIR) } else { still(1000.0, 5.06625e6, water) }
    };
    for problem in &relaxed(&Problem::on(ball(800, 1.6e-3).config, state).declaring(&[AIR, water]))
        .schemes()[1..]
    {
        let times = (236..=260).map(|k| 5e-9 * f64::from(k)).chain([1.6e-6]);
        let radius = least_radius(problem, times) / 1e-4;
        println!("{problem}: R/R0 is {radius:.4}");
        assert_below(radius, 0.12, problem);
    }
}

/// It has 1% of air by volume.
pub fn bubbly_water() -> Fluid {
    let slope = 0.99 / 3.4 + 0.01 / 0.4;
    Fluid::new(1.0 + 1.0 / slope, 0.99 * 4.4 * 6e8 / 3.4 / (1.0 + slope))
}

#[test]
fn bubbly_water_bears_no_tension() {
    let blend = bubbly_water();
    let tube = shock_tube(500, 0.5, [-100.0, 100.0].map(|speed| moving(990.1, speed, 1e5, blend)));
    for problem in relaxed(&tube.declaring(&[AIR, WATER])).schemes() {
        let [least, _] = problem.at_time(1.85e-3).extrema().unwrap();
        println!("{problem}: the least pressure is {:.3e}", least.pressure);
        assert!(least.pressure > 0.0, "{problem}: {least}");
    }
}

#[test]
fn a_drop_stays_quiet_at_rest_and_adrift() {
    for (cells, velocity) in
        [(&[48][..], [10.0, 0.0, 0.0]), (&[16, 16], [0.0; 3]), (&[16, 16], [40.0, -15.0, 0.0])]
    {
        let state = |at| {
            let (density, fluid) = if length(at) < 0.5 { (1000.0, WATER) } else { (1.2, AIR) };
            State::new(density, within(cells.len(), velocity), 1e5, fluid)
        };
        let drop =
            Problem::new(cells, &[[-1.0, 1.0]; 2][..cells.len()], state).declaring(&[AIR, WATER]);
        for problem in relaxed(&drop.enclosed(Periodic)).schemes() {
            let slip =
                |state: &State| length([0, 1, 2].map(|axis| state.velocity[axis] - velocity[axis]));
            let slip = largest(states(&problem.after_stable_steps(1500)).iter().map(slip));
            println!("{problem} at {velocity:?}: {slip:.1e}");
            assert_below(slip, 1e-5, problem);
        }
    }
}

fn violent_tubes(count: usize) {
    for (index, sides) in
        random_sides().take(count).enumerate().filter(|(_, [a, b])| a.fluid != b.fluid)
    {
        for problem in relaxed(&shock_tube(100, 0.5, sides)).schemes() {
            let outcome = problem.start().advance_to(end_time(sides), 20_000);
            assert!(outcome.is_ok(), "problem {index}, {problem}: {outcome:?}");
        }
    }
}

#[test]
fn a_sample_of_violent_tubes_finishes() {
    violent_tubes(100);
}

#[test]
#[ignore = "the whole survey, of which the sample is the start"]
fn two_thousand_violent_tubes_finish() {
    violent_tubes(2000);
}

#[test]
fn the_totals_and_one_answer_hold_while_the_guard_repairs() {
    let splits: [(&[usize], [&[usize]; 3]); 3] = [
        (&[700], [&[7, 600], &[], &[]]),
        (&[40, 33], [&[17], &[8, 20], &[]]),
        (&[3, 15, 14], [&[], &[8], &[7]]),
    ];
    for (shape, cuts) in splits {
        for problem in
            relaxed(&violent(shape).enclosed(Periodic).stretched(0, |s| s * (3.0 + s) / 4.0))
                .schemes()
        {
            assert_one_answer(&problem, cuts, 6, |_| {});
            let [before, after] =
                [0, 12].map(|steps| amounts(problem.after_stable_steps(steps).totals().unwrap()));
            let momentum = (before[0] * before[4]).sqrt();
            let scale = [before[0], momentum, momentum, momentum, before[4]];
            assert_below(
                largest((0..5).map(|m| (after[m] - before[m]) / scale[m])),
                1e-13,
                &problem,
            );
        }
    }
}

#[test]
fn a_third_fluid_is_refused_wherever_it_comes_from() {
    let (air, helium) = (still(1.2, 1e5, AIR), still(0.17, 1e5, HELIUM));
    let pipe = relaxed(&shock_tube(20, 0.5, [air; 2]).declaring(&[AIR, WATER]));
    let mut solver = pipe.after_stable_steps(2);
    solver.set_primitive(Block { offset: [7, 0, 0], cells: [1; 3] }, |_| helium).unwrap();
    assert_refused(solver.step_stable(), ErrorKind::Config, "cell [7]");
    let fed = pipe.with(|config| config.boundary[0] = [Far, Inflow(helium)]);
    assert_refused(fed.start().step_stable(), ErrorKind::Config, "high boundary of x");
    let mut solver = pipe.enclosed(Far).after_stable_steps(2);
    solver.set_side(0, Side::Low, |_| Inflow(helium)).unwrap();
    assert_refused(solver.step_stable(), ErrorKind::Config, "low boundary of x");
}

#[test]
fn a_pure_fluid_is_left_alone_and_what_cannot_work_is_refused() {
    let tube =
        shock_tube(50, 0.5, [still(1.0, 1e6, AIR), still(1.0, 1e5, AIR)]).declaring(&[AIR, WATER]);
    assert_same_run(&relaxed(&tube).after_stable_steps(20), &tube.after_stable_steps(20), &tube);
    assert_refused(relaxed(&tube).start().compute_rate(), ErrorKind::Unsupported, "equilibrium");
    for fluids in [&[AIR][..], &[AIR, AIR], &[AIR, WATER, Fluid::new(2.0, 0.0)]] {
        assert_refused(
            Solver::new(&relaxed(&tube).declaring(fluids).config),
            ErrorKind::Config,
            "two declared fluids",
        );
    }
}
