//! One answer, whatever the back end, the threads or the memory.

use std::mem::MaybeUninit;

use ldcu::{BUFFER_ALIGNMENT, Geometry, Isa, Solver};

use crate::support::back_ends;
use crate::support::cases::{SHAPES, collapsing_bubble, mild, violent};
use crate::support::compare::{assert_same_bits, assert_same_run, conserved};
use crate::support::problem::Problem;

fn assert_back_ends_agree(problem: &Problem, steps: usize) {
    let run = |isa| problem.with(|config| config.isa = Some(isa)).after_stable_steps(steps);
    let portable = run(Isa::Portable);
    for isa in back_ends().skip(1) {
        let solver = run(isa);
        assert_eq!(solver.isa(), isa);
        assert_same_run(&solver, &portable, format!("{problem}, {isa:?}"));
    }
}

#[test]
fn back_ends_agree_at_every_row_length() {
    for n in (1..=35).chain(63..=81) {
        for shape in [&[n][..], &[n, 3], &[2, n], &[n, 2, 2]] {
            for problem in [mild(shape), violent(shape)].iter().flat_map(Problem::variants) {
                assert_back_ends_agree(&problem, 2);
            }
        }
    }
}

#[test]
fn back_ends_agree_on_every_shape_of_grid_while_the_guard_repairs() {
    for problem in SHAPES.into_iter().flat_map(|shape| violent(shape).variants()) {
        assert_back_ends_agree(&problem, 3);
    }
}

#[test]
fn back_ends_agree_where_much_of_the_flow_is_still() {
    for problem in collapsing_bubble([90, 70]).variants() {
        assert_back_ends_agree(&problem, 60);
    }
}

#[test]
fn back_ends_agree_with_gravity_around_an_axis() {
    let problem = mild(&[23, 19]).enclosed(ldcu::Boundary::Wall).with(|config| {
        config.geometry = Geometry::Axisymmetric;
        config.gravity = [-0.7, 0.0, 0.0];
    });
    problem.schemes().iter().for_each(|problem| assert_back_ends_agree(problem, 5));
}

#[test]
fn thread_counts_agree_while_the_guard_repairs() {
    let shapes = [&[5][..], &[2600], &[280, 70], &[3, 1100], &[66, 10, 20], &[4, 70, 18]];
    for case in shapes.map(violent).into_iter().chain([collapsing_bubble([270, 130])]) {
        for problem in case.schemes() {
            let alone = problem.after_stable_steps(4);
            for threads in [2, 3, 7] {
                let solver = problem.with(|config| config.threads = threads).after_stable_steps(4);
                assert_same_run(&solver, &alone, format!("{problem}, {threads} threads"));
                assert_eq!(solver.totals(), alone.totals(), "{problem}");
            }
        }
    }
}

#[test]
fn thread_counts_agree_on_the_first_bad_cell() {
    let problem = violent(&[280, 140]).with(|config| config.guard = false);
    let failure = |threads| problem.with(|c| c.threads = threads).start().advance_to(1.0, 100);
    assert!(failure(1).unwrap_err().cell().is_some());
    assert_eq!(failure(4), failure(1));
}

#[test]
fn what_a_host_buffer_held_before_does_not_matter() {
    for problem in
        [&[37][..], &[21, 18], &[7, 9, 6]].into_iter().flat_map(|s| violent(s).variants())
    {
        let bytes = problem.config.arena_bytes().unwrap();
        for filler in [0xff, 0x7f] {
            let mut memory = vec![MaybeUninit::new(filler); bytes + BUFFER_ALIGNMENT];
            let start = memory.as_ptr().align_offset(BUFFER_ALIGNMENT);
            let mut solver =
                Solver::in_buffer(&problem.config, &mut memory[start..][..bytes]).unwrap();
            problem.load(&mut solver);
            (0..5).for_each(|_| _ = solver.step_stable().unwrap());
            assert_same_run(&solver, &problem.after_stable_steps(5), &problem);
        }
    }
}

#[test]
fn a_used_solver_given_a_new_state_acts_as_a_fresh_one() {
    for problem in collapsing_bubble([70, 80]).schemes() {
        let mut solver = problem.expect(Solver::new(&problem.config));
        violent(&[70, 80]).load(&mut solver);
        // An even number, since the count of steps sets the order of the axes under `ld-hancock`.
        (0..4).for_each(|_| _ = solver.step_stable().unwrap());
        problem.load(&mut solver);
        (0..8).for_each(|_| _ = solver.step_stable().unwrap());
        let [used, fresh] = [solver, problem.after_stable_steps(8)];
        let [used, fresh] = [&used, &fresh].map(conserved);
        assert_same_bits(&used, &fresh, problem);
    }
}

#[test]
fn solvers_on_separate_threads_do_not_disturb_each_other() {
    let problems = violent(&[40, 30]).with(|config| config.threads = 2).variants();
    let together = std::thread::scope(|scope| {
        let runs =
            problems.each_ref().map(|problem| scope.spawn(|| problem.after_stable_steps(10)));
        runs.map(|run| run.join().unwrap())
    });
    for (problem, solver) in problems.iter().zip(together) {
        assert_same_run(&solver, &problem.after_stable_steps(10), problem);
    }
}
