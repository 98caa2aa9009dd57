//! Mirroring, turning or extruding a problem does the same to its solution.

use std::array::from_fn;

use ldcu::{Boundary, Config, State};

use crate::support::cases::{mild, violent};
use crate::support::compare::{assert_below, conserved, distance};
use crate::support::problem::Problem;

/// A rearrangement of space: new axis k is the old axis `from[k]`, reversed if `flip[k]`.
#[derive(Clone, Copy, Debug)]
struct Motion {
    from: [usize; 3],
    flip: [bool; 3],
}

impl Motion {
    fn turn(from: [usize; 3]) -> Self {
        Self { from, flip: [false; 3] }
    }

    fn mirror(axis: usize) -> Self {
        Self { from: [0, 1, 2], flip: from_fn(|k| k == axis) }
    }

    fn vector(self, vector: &[f64]) -> [f64; 3] {
        from_fn(|k| if self.flip[k] { -vector[self.from[k]] } else { vector[self.from[k]] })
    }

    /// For each new cell, the position of the old one that moves there.
    fn sources(self, old: &Problem) -> impl Iterator<Item = usize> {
        let cells = self.from.map(|axis| old.grid().cells[axis]);
        ldcu::Block { offset: [0; 3], cells }.indices().map(move |new| {
            let mut cell = [0; 3];
            for k in 0..3 {
                cell[self.from[k]] = if self.flip[k] { cells[k] - 1 - new[k] } else { new[k] };
            }
            old.position(cell)
        })
    }

    fn problem(self, old: &Problem) -> Problem {
        let mut config = old.config;
        config.cells = self.from.map(|axis| old.grid().cells[axis]);
        config.bounds = self.from.map(|axis| old.config.bounds[axis]);
        config.boundary = self.from.map(|axis| old.config.boundary[axis]);
        (0..3).filter(|&k| self.flip[k]).for_each(|k| config.boundary[k].reverse());
        config.gravity = self.vector(&old.config.gravity);
        let moved = |state: State| State { velocity: self.vector(&state.velocity), ..state };
        Problem {
            config,
            initial: self.sources(old).map(|at| moved(old.initial[at])).collect(),
            scalars: Vec::new(),
        }
    }

    fn solution(self, old: &Problem, cells: &[[f64; 7]]) -> Vec<[f64; 7]> {
        let moved = |mut cell: [f64; 7]| {
            let momentum = self.vector(&cell[1..4]);
            cell[1..4].copy_from_slice(&momentum);
            cell
        };
        self.sources(old).map(|at| moved(cells[at])).collect()
    }

    /// How far the solution of the moved problem is from the moved solution.
    fn asymmetry(self, problem: &Problem) -> f64 {
        let [old, new] = [problem, &self.problem(problem)].map(|p| p.after_stable_steps(6));
        assert_eq!(old.repairs(), new.repairs(), "{problem}, {self:?}");
        distance(&conserved(&new), &self.solution(problem, &conserved(&old)))
    }
}

/// A mild problem with gravity, and one that the guard repairs, under every variant.
fn problems(shape: &[usize]) -> impl Iterator<Item = Problem> {
    let pull = |config: &mut Config| config.gravity[..shape.len()].fill(-0.3);
    let violent = violent(shape).variants();
    assert!(violent.iter().all(|problem| problem.after_stable_steps(6).repairs().first_order > 0));
    mild(shape).with(pull).variants().into_iter().chain(violent)
}

/// The problem repeated over three cells of a new last axis, too wide to limit the time step.
fn extruded(problem: &Problem, sides: Boundary) -> Problem {
    let axis = problem.config.dimensions;
    let mut thick = problem.with(|config| {
        config.dimensions += 1;
        config.cells[axis] = 3;
        config.bounds[axis] = [0.0, 30.0];
        config.boundary[axis] = [sides; 2];
        config.cfl = Some(problem.config.courant_number());
    });
    thick.initial = problem.initial.repeat(3);
    thick
}

#[test]
fn a_mirrored_problem_gives_mirrored_bits() {
    for shape in [&[601][..], &[67, 22], &[10, 9, 11]] {
        for problem in problems(shape) {
            for motion in (0..shape.len()).map(Motion::mirror) {
                assert_below(motion.asymmetry(&problem), 0.0, format!("{problem}, {motion:?}"));
            }
        }
    }
}

#[test]
fn without_the_guard_a_mirrored_problem_fails_at_the_same_step() {
    for problem in
        (6..40).flat_map(|cells| violent(&[cells]).with(|config| config.guard = false).schemes())
    {
        let [old, new] = [&problem, &Motion::mirror(0).problem(&problem)].map(|problem| {
            let mut solver = problem.start();
            (solver.advance_to(1.0, 20).unwrap_err().kind(), solver.steps())
        });
        assert_eq!(old, new, "{problem}");
    }
}

/// Under `ld-hancock` one axis goes first.
#[test]
fn a_transposed_problem_gives_transposed_bits() {
    for problem in [&[19, 22][..], &[270, 7], &[66, 70]]
        .into_iter()
        .flat_map(problems)
        .filter(Problem::is_staged)
    {
        assert_below(Motion::turn([1, 0, 2]).asymmetry(&problem), 0.0, problem);
    }
}

/// A sum of three terms cannot be symmetric in all of them, so here rounding remains.
#[test]
fn permuted_axes_in_3d_give_the_same_answer_to_rounding() {
    for problem in mild(&[10, 9, 11]).staged_variants() {
        for from in [[1, 0, 2], [0, 2, 1], [2, 1, 0], [1, 2, 0], [2, 0, 1]] {
            assert_below(Motion::turn(from).asymmetry(&problem), 1e-11, &problem);
        }
    }
}

#[test]
fn a_problem_extruded_along_any_axis_keeps_its_answer() {
    let lines = (&[200][..], &[[0, 1, 2], [1, 0, 2]][..]);
    let planes = (&[21, 18][..], &[[0, 1, 2], [0, 2, 1], [2, 0, 1]][..]);
    for (shape, turns) in [lines, planes] {
        for problem in problems(shape) {
            // After two split steps the three axes rotate, and two of them change their order.
            let steps = if problem.is_staged() || shape.len() == 1 { 6 } else { 2 };
            let expected = conserved(&problem.after_stable_steps(steps)).repeat(3);
            for (&from, sides) in
                turns.iter().zip([Boundary::Wall, Boundary::Free, Boundary::Periodic])
            {
                let (thick, motion) = (extruded(&problem, sides), Motion::turn(from));
                let found = conserved(&motion.problem(&thick).after_stable_steps(steps));
                let error = distance(&found, &motion.solution(&thick, &expected));
                assert_below(error, 0.0, format!("{problem}, {motion:?}"));
            }
        }
    }
}
