//! Adding sources.

use std::array::from_fn;

use ldcu::{Array, Conserved, ErrorKind, Solver, State};

use super::host::{DENSE, Host, LAYOUTS};
use super::{boxes, problems};
use crate::support::cases::{AIR, still, uniform};
use crate::support::compare::{assert_refused, assert_same_run, conserved};

fn heat(energy: Array) -> Conserved<Array> {
    Conserved { energy, ..[Array::ABSENT; 7].into() }
}

#[test]
fn adding_is_getting_summing_and_setting() {
    for (turn, problem) in problems().enumerate() {
        let (mut solver, mut expected) = (problem.start(), problem.start());
        for (round, cells) in boxes(&solver).into_iter().enumerate() {
            let (before, factor) = (conserved(&solver), [0.03, -0.01, 0.07, 0.02][round]);
            let source = |cell| before[before.len() - 1 - problem.position(cell)];
            let is_given = |field: usize| round == 0 || (field + turn).is_multiple_of(3);
            let host = Host::of(cells, LAYOUTS[(turn + round) % LAYOUTS.len()], source);
            let arrays =
                from_fn(|field| if is_given(field) { host.input()[field] } else { Array::ABSENT });
            solver.add_conserved(cells, factor, arrays.into()).unwrap();

            let sum = |cell| {
                let (old, source) = (before[problem.position(cell)], source(cell));
                from_fn(|k| if is_given(k) { old[k] + factor * source[k] } else { old[k] }).into()
            };
            expected.set_conserved(cells, sum).unwrap();
            assert_eq!(solver.step_stable(), expected.step_stable());
            assert_same_run(&solver, &expected, format!("{problem}, {cells:?}"));
        }
    }
}

#[test]
fn an_absent_field_keeps_the_sign_of_its_zeros() {
    let mut solver = uniform(&[20], State::new(1.0, [-0.0, 0.0, 0.0], 1.0, AIR)).start();
    solver.add_conserved(solver.all_cells(), 1.0, heat(Array::constant(&1.0))).unwrap();
    assert!(conserved(&solver).iter().all(|cell| cell[1].to_bits() == (-0.0f64).to_bits()));
}

#[test]
fn a_source_wakes_a_fluid_that_was_at_rest() {
    let problem = uniform(&[90, 80], still(1.0, 1.0, AIR));
    let mut solver = problem.after_fixed_steps(1e-4, 4);
    solver.add_conserved(boxes(&solver)[1], 0.5, heat(Array::constant(&1.0))).unwrap();
    let (mut fresh, cells) = (problem.start(), conserved(&solver));
    fresh.set_conserved(problem.grid(), |cell| cells[problem.position(cell)].into()).unwrap();
    (0..3).for_each(|_| assert_eq!(solver.step_stable(), fresh.step_stable()));
    assert!(conserved(&solver) == conserved(&fresh) && conserved(&solver) != cells);
}

#[test]
fn a_source_that_leaves_a_cell_inadmissible_changes_nothing() {
    for problem in problems() {
        let (mut solver, mut expected) = (problem.start(), problem.start());
        for cells in boxes(&solver) {
            let bad = [cells.len() / 2, cells.len() - 1].map(|at| cells.indices().nth(at).unwrap());
            let host =
                Host::of(cells, DENSE, |cell| [if bad.contains(&cell) { -1.0 } else { 1.0 }; 7]);
            let result = solver.add_conserved(cells, 1e3, heat(host.input()[4]));
            assert_eq!(assert_refused(result, ErrorKind::State, "pressure").cell(), Some(bad[0]));
        }
        assert_eq!(solver.step_stable(), expected.step_stable());
        assert_same_run(&solver, &expected, &problem);
    }
}

#[test]
fn a_source_needs_a_state_a_finite_factor_and_a_field_of_the_grid() {
    let problem = uniform(&[9, 4], still(1.0, 1.0, AIR));
    let (mut solver, all, one) = (problem.start(), problem.grid(), Array::constant(&1.0));
    assert_refused(
        solver.add_conserved(all, f64::NAN, heat(one)),
        ErrorKind::Argument,
        "factor is NaN",
    );
    assert_refused(
        solver.add_conserved(all, 1.0, heat(Array::ABSENT)),
        ErrorKind::Argument,
        "every array",
    );
    let push = Conserved { momentum: [one; 3], ..heat(one) };
    assert_refused(solver.add_conserved(all, 0.1, push), ErrorKind::State, "a 2-D grid");
    assert_same_run(&solver, &problem.start(), "after refusals");
    let mut empty = Solver::new(&problem.config).unwrap();
    assert_refused(empty.add_conserved(all, 1.0, heat(one)), ErrorKind::Sequence, "no state yet");
}
