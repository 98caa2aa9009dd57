//! The guard carries hard problems to their end, and a failure loses nothing.

use fastrand::Rng;
use ldcu::{ErrorKind, Fluid, Riemann, Scheme, State};

use crate::support::cases::{
    AIR, HELIUM, WATER, between, collapsing_bubble, moving, shock_tube, violent,
};
use crate::support::compare::{assert_refused, fields, largest, snapshot, states};

/// Gases of 0.01 to 2,000 kg/m³, water and metals, at 1e4 to 1e10 Pa and up to 500 m/s.
pub fn random_sides() -> impl Iterator<Item = [State; 2]> {
    const MATERIALS: [(Fluid, [f64; 2]); 8] = [
        (AIR, [0.1, 100.0]),
        (HELIUM, [0.01, 10.0]),
        (Fluid::new(1.249, 0.0), [1.0, 100.0]),  // R22
        (Fluid::new(2.0, 0.0), [500.0, 2000.0]), // the products of an explosive
        (WATER, [900.0, 1300.0]),
        (Fluid::new(7.15, 3.309e8), [900.0, 1300.0]), // water, as in Example 6
        (Fluid::new(4.22, 3.42e10), [8500.0, 9500.0]), // copper
        (Fluid::new(3.4, 2.15e10), [2600.0, 2900.0]), // aluminium
    ];
    let mut rng = Rng::with_seed(3);
    let mut side = move || {
        let (fluid, [least, most]) = MATERIALS[rng.u8(..8) as usize];
        let density = between(&mut rng, least.ln(), most.ln()).exp();
        let pressure = 10f64.powf(between(&mut rng, 4.0, 10.0));
        moving(density, between(&mut rng, -500.0, 500.0), pressure, fluid)
    };
    std::iter::repeat_with(move || [side(), side()])
}

/// When the fastest wave has crossed 0.35 of the tube.
pub fn end_time(sides: [State; 2]) -> f64 {
    let exact = Riemann::solve(sides[0], sides[1]).unwrap();
    let mut fastest = largest(sides.map(|side| side.velocity[0].abs() + side.sound_speed()));
    while [exact.sample(-fastest), exact.sample(fastest)] != sides {
        fastest *= 1.05;
    }
    0.35 / fastest
}

/// The steps of each scheme on 100 cells.
fn steps_to_finish(sides: [State; 2]) -> [ldcu::Result<u64>; 4] {
    shock_tube(100, 0.5, sides).schemes().map(|problem| {
        let mut solver = problem.start();
        solver.advance_to(end_time(sides), 20_000)?;
        states(&solver).iter().try_for_each(State::check)?;
        Ok(solver.steps())
    })
}

/// Every run must finish, and at most 0.2% may take over three times the steps of `pccu`.
fn survey(count: usize) {
    let (mut failed, mut slow, mut cavitating) = ([0; 4], [0; 4], 0);
    for (index, sides) in random_sides().take(count).enumerate() {
        let exact = Riemann::solve(sides[0], sides[1]).unwrap();
        cavitating += usize::from(exact.has_vacuum());
        let steps = steps_to_finish(sides);
        for (k, scheme) in Scheme::KNOWN.iter().enumerate() {
            match (steps[k], steps[0]) {
                (Err(_), _) => failed[k] += 1,
                (Ok(own), Ok(pccu)) if own > 3 * pccu => slow[k] += 1,
                _ => continue,
            }
            println!("problem {index}, {}: {:?}; pccu: {:?}", scheme.name(), steps[k], steps[0]);
            sides.iter().for_each(|side| println!("    {:?}", fields(side)));
        }
    }
    println!("{count} problems, of which {cavitating} cavitate");
    for (k, scheme) in Scheme::KNOWN.iter().enumerate() {
        let (name, finished) = (scheme.name(), count - failed[k]);
        println!("{name}: {finished} finish, {} in over three times the steps of pccu", slow[k]);
    }
    assert!(cavitating > 0);
    assert_eq!(failed, [0; 4]);
    assert!(slow.iter().all(|&slow| slow <= count.div_ceil(500)), "{slow:?} are slow");
}

#[test]
fn a_sample_of_random_riemann_problems_finishes_in_few_steps() {
    survey(100);
}

/// `cargo test --release --test library two_thousand -- --ignored --nocapture`
#[test]
#[ignore = "the whole survey, of which the sample is the start"]
fn two_thousand_random_riemann_problems_finish_in_few_steps() {
    survey(2000);
}

#[test]
fn the_time_step_survives_an_extreme_density_ratio() {
    let light = moving(0.026007, 0.0, 4.933e9, HELIUM);
    let heavy = moving(1665.8, -305.76, 1.6661e9, Fluid::new(2.0, 0.0));
    let steps = steps_to_finish([light, heavy]).map(Result::unwrap);
    assert!(steps.iter().all(|&own| own <= 3 * steps[0]), "{steps:?}");
}

#[test]
fn a_collapsing_bubble_runs_to_its_end_and_stays_symmetric() {
    for problem in collapsing_bubble([48, 48]).variants() {
        let cells = states(&problem.at_time(0.045));
        let rows = || cells.chunks(48).map(|row| row.iter().map(|cell| cell.density));
        assert!(rows().flatten().eq(rows().rev().flatten()), "{problem}");
    }
}

#[test]
fn a_failed_step_names_its_cell_and_keeps_the_last_good_state() {
    for shape in [&[200][..], &[20, 90], &[9, 8, 7]] {
        for problem in violent(shape).with(|config| config.guard = false).schemes() {
            let mut solver = problem.start();
            let error = assert_refused(solver.advance_to(1.0, 1000), ErrorKind::StepFailed, "cell");
            let cell = error.cell().unwrap();
            assert!(problem.grid().indices().any(|index| index == cell), "{error}");
            let last_good = problem.after_stable_steps(solver.steps() as usize);
            assert!(snapshot(&solver) == snapshot(&last_good), "{problem}");
            assert_eq!(solver.step_stable(), Err(error), "{problem}");
        }
    }
}
