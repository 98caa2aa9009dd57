//! The size of a step, and landing on a time.

use approx::assert_relative_eq;
use ldcu::Boundary::Wall;
use ldcu::{ErrorKind, Request, StepSize};

use crate::support::cases::{AIR, busy, length, mild, shock_tube, slab, still, uniform, violent};
use crate::support::compare::{
    assert_below, assert_refused, assert_same_run, largest, snapshot, states,
};
use crate::support::problem::Problem;

#[test]
fn the_stable_step_follows_the_fastest_signal() {
    for (shape, cfl) in [(&[700][..], 0.45), (&[21, 80], 0.45), (&[9, 8, 7], 0.3)] {
        let problem = mild(shape);
        let mut solver = problem.start();
        for _ in 0..3 {
            let rates = states(&solver).into_iter().flat_map(|state| {
                let speed = move |axis: usize| state.velocity[axis].abs() + state.sound_speed();
                (0..shape.len()).map(move |axis| speed(axis) / problem.config.spacing(axis))
            });
            let dt = solver.stable_dt().unwrap();
            assert_relative_eq!(dt, cfl / largest(rates), max_relative = 1e-13);
            assert_eq!((solver.step_stable(), solver.last_dt()), (Ok(dt), dt));
        }
        let cautious = problem.with(|config| config.cfl = Some(cfl / 2.0)).start();
        assert_eq!(cautious.stable_dt().unwrap() * 2.0, problem.start().stable_dt().unwrap());
    }
}

#[test]
fn a_step_above_the_courant_limit_is_refused() {
    let mut solver = slab().start();
    let (limit, before) = (solver.stable_dt().unwrap() / 0.45, snapshot(&solver));
    assert_refused(solver.step(1.001 * limit), ErrorKind::Unstable, "stable");
    assert!(snapshot(&solver) == before);
    solver.step(0.999 * limit).unwrap();
    assert_eq!((solver.time(), solver.steps()), (0.999 * limit, 1));
}

/// A pulse of sound in a closed box.
fn pulse(dimensions: usize) -> Problem {
    let state = |at| still(1.4, 1.0 + 1e-3 * (-(length(at) / 0.2).powi(2)).exp(), AIR);
    Problem::new(&[14; 3][..dimensions], &[[0.0, 1.0]; 3][..dimensions], state).enclosed(Wall)
}

#[test]
fn a_step_is_stable_at_any_courant_number_chosen_or_given() {
    for (dimensions, courant) in [(1, 1.0), (2, 0.8), (2, 1.0), (3, 0.8), (3, 1.0)] {
        for problem in pulse(dimensions).with(|config| config.cfl = Some(courant)).schemes() {
            let chosen = problem.at_time(4.0);
            let given = problem.after_fixed_steps(0.99 * courant / 14.0, 60);
            let divided = if problem.is_staged() && dimensions > 1 { 60 } else { 0 };
            assert_eq!(
                [&chosen, &given].map(|solver| solver.repairs().divided),
                [0, divided],
                "{problem}"
            );
            for solver in [chosen, given] {
                let loudest = largest(states(&solver).iter().map(|state| state.pressure - 1.0));
                assert_below(loudest, 1e-3, format!("{problem} at {courant}"));
            }
        }
    }
}

#[test]
fn a_step_in_parts_that_fails_changes_nothing() {
    let problem = violent(&[9, 8, 7]).with(|config| config.guard = false);
    let mut solver = problem.start();
    let (before, dt) = (snapshot(&solver), 0.99 / solver.courant_number(1.0).unwrap());
    assert_refused(solver.step(dt), ErrorKind::StepFailed, "cell");
    assert!(snapshot(&solver) == before);
}

#[test]
fn one_step_is_taken_again_if_it_ends_above_the_courant_limit() {
    let [.., problem] =
        shock_tube(50, 0.5, [still(1.0, 1e3, AIR), still(1e-3, 0.01, AIR)]).schemes();
    let mut solver = problem.start();
    let first_try = solver.stable_dt().unwrap();
    let dt = solver.step_stable().unwrap();
    assert!(
        dt < first_try && solver.repairs().retries > 0 && solver.courant_number(dt).unwrap() <= 1.0
    );
    assert_eq!(problem.after_fixed_steps(first_try, 1).time(), first_try);
}

#[test]
fn times_are_hit_exactly_even_a_rounding_error_apart() {
    let mut solver = slab().start();
    for time in [1e-300, 1e-9, 0.1, 0.1f64.next_up(), 0.3, 0.1 + 0.2, 1.0 / 3.0] {
        let steps = solver.steps();
        solver.advance_to(time, 1000).unwrap();
        assert_eq!(solver.time(), time);
        assert!(solver.steps() > steps, "no step to {time}");
    }
    let arrived = snapshot(&solver);
    solver.advance_to(1.0 / 3.0, 0).unwrap();
    solver.step_toward(1.0 / 3.0, StepSize::Stable).unwrap();
    assert!(snapshot(&solver) == arrived);
}

#[test]
fn rounding_in_a_sum_of_fixed_steps_adds_no_step() {
    let problem = uniform(&[2], still(1.0, 1e-4, AIR));
    for start in [0.0, -1.0, 1000.0] {
        for (dt, steps) in
            [(0.1, 10), (0.2 / 1024.0, 10), (0.004, 400), (1.0 / 3.0, 33), (7e-4, 9000)]
        {
            let (mut solver, end) = (problem.start(), start + dt * steps as f64);
            solver.set_time(start).unwrap();
            while solver.time() < end {
                solver.step_toward(end, StepSize::Fixed(dt)).unwrap();
            }
            assert_eq!((solver.time(), solver.steps()), (end, steps), "steps of {dt} from {start}");
        }
    }
}

#[test]
fn a_shortened_step_leaves_no_history() {
    let (mut landed, mut stepped) = (slab().start(), slab().start());
    landed.advance_to(1e-5, 1).unwrap();
    stepped.step(1e-5).unwrap();
    assert_eq!(landed.step_stable(), stepped.step_stable());
    assert!(landed.last_dt() > 1e-3);
    assert_same_run(&landed, &stepped, "after landing");
}

#[test]
fn the_step_limit_keeps_the_last_completed_step() {
    let mut solver = slab().start();
    assert_refused(solver.advance_to(1.0, 7), ErrorKind::StepLimit, "7");
    assert_same_run(&solver, &slab().after_stable_steps(7), "at the limit");
    let unbroken = slab().at_time(1.0);
    solver.advance_to(1.0, unbroken.steps() - 7).unwrap();
    assert_same_run(&solver, &unbroken, "after going on");
}

#[test]
fn a_step_too_short_to_move_the_clock_ends_in_an_error() {
    let mut solver = slab().start();
    solver.set_time(1e20).unwrap();
    assert!(solver.advance_to(2e20, 100_000).is_err());
    assert_eq!(solver.steps(), 0);
}

#[test]
fn a_step_cancelled_at_any_request_leaves_no_trace() {
    let problem = busy(12).with(|config| config.boundary[0] = [ldcu::Boundary::Host; 2]);
    let finish = |solver: &mut ldcu::Solver| {
        solver.begin_step(StepSize::Stable, None).unwrap();
        std::iter::repeat_with(|| solver.poll().unwrap())
            .take_while(|&r| r != Request::Done)
            .count()
    };
    let mut unbroken = problem.start();
    for polls in 0..=finish(&mut unbroken) {
        let mut solver = problem.start();
        let before = snapshot(&solver);
        solver.begin_step(StepSize::Fixed(1e-3), None).unwrap();
        (0..polls).for_each(|_| assert_ne!(solver.poll(), Ok(Request::Done)));
        assert_eq!(states(&solver), states(&problem.start()));
        solver.cancel();
        assert!(snapshot(&solver) == before, "after {polls} polls");
        finish(&mut solver);
        assert_same_run(&solver, &unbroken, format!("after {polls} polls"));
    }
}
