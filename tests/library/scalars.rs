//! Passive scalars.

use std::f64::consts::TAU;

use fastrand::Rng;
use ldcu::Boundary::{Far, Free, Inflow, Periodic, Wall};
use ldcu::{Array, ArrayMut, Block, ErrorKind, Geometry, MAX_SCALARS, Scheme, Side, Solver};

use crate::convergence::smooth;
use crate::support::back_ends;
use crate::support::cases::{AIR, collapsing_bubble, mild, moving, uniform, violent};
use crate::support::compare::{
    assert_below, assert_refused, assert_same_bits, conserved, largest, mean, scalar, scalars,
    snapshot, states,
};
use crate::support::problem::Problem;
use crate::support::split::assert_one_answer;

/// Three scalars that sum to 1 and jump between their bounds, and a uniform one.
fn dyed(problem: Problem) -> Problem {
    let dye = |own: usize| {
        let mut rng = Rng::with_seed(9);
        move |_| {
            [[1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.25, 0.75], [0.5, 0.25, 0.25]][rng.usize(..4)]
                [own]
        }
    };
    problem.carrying(dye(0)).carrying(dye(1)).carrying(dye(2)).carrying(|_| 0.3)
}

fn totals(solver: &Solver) -> Vec<f64> {
    (0..solver.scalar_count()).map(|index| solver.scalar_total(index).unwrap()).collect()
}

#[test]
fn totals_bounds_and_sums_hold_while_the_guard_repairs_and_the_flow_keeps_its_bits() {
    let curved =
        |shape, geometry| violent(shape).enclosed(Wall).with(|config| config.geometry = geometry);
    let cases = [
        violent(&[2]).enclosed(Periodic),
        violent(&[600]).enclosed(Wall),
        violent(&[21, 70]).enclosed(Periodic),
        violent(&[9, 8, 7]).enclosed(Wall).stretched(2, |s| s * (1.0 + s) / 2.0),
        curved(&[90], Geometry::Spherical),
        curved(&[21, 18], Geometry::Axisymmetric),
        collapsing_bubble([30, 30]).enclosed(Wall),
    ];
    for plain in cases.iter().flat_map(Problem::schemes) {
        let problem = dyed(plain.clone());
        let solver = problem.after_stable_steps(40);
        assert_same_bits(&conserved(&solver), &conserved(&plain.after_stable_steps(40)), &problem);
        for (after, before) in totals(&solver).into_iter().zip(totals(&problem.start())) {
            assert_below((after - before) / solver.totals().unwrap().mass, 1e-13, &problem);
        }
        for [a, b, c, level, ..] in scalars(&solver) {
            assert_below(largest([a, b, c].map(|value| value - 0.5)), 0.5 + 1e-10, &problem);
            assert_below(a + b + c - 1.0, 1e-10, &problem);
            assert_eq!(level, 0.3, "{problem}");
        }
    }
}

#[test]
fn scalars_have_one_answer() {
    let splits: [(&[usize], [&[usize]; 3]); 3] = [
        (&[700], [&[7, 600], &[], &[]]),
        (&[40, 33], [&[17], &[8, 20], &[]]),
        (&[3, 15, 14], [&[], &[8], &[7]]),
    ];
    for (shape, cuts) in splits {
        for case in [
            violent(shape).enclosed(Periodic),
            violent(shape).with(|c| c.boundary[0] = [Wall, Far]),
        ] {
            dyed(case)
                .schemes()
                .iter()
                .for_each(|problem| assert_one_answer(problem, cuts, 6, |_| {}));
        }
    }
}

#[test]
fn a_smooth_scalar_converges_at_the_order_of_the_scheme() {
    for (dimensions, coarsest) in [(1, 64), (2, 32)] {
        for (&scheme, least) in Scheme::KNOWN.iter().zip([1.8, 1.8, 3.9, 1.8]) {
            let grids = [1, 2, 4].map(|n| {
                let problem =
                    smooth(dimensions, n * coarsest).with(|config| config.scheme = scheme);
                problem.carrying(|[x, y, _]| 0.5 + 0.4 * (TAU * (x - y)).sin())
            });
            // Only one step has its errors in time and space tied together.
            let finer = |level: usize| if scheme == Scheme::LdHancock { 1 << level } else { 4 };
            let results = [0, 1, 2].map(|level| {
                let dt = 0.25 / (coarsest * finer(level)) as f64;
                scalar(&grids[level].after_fixed_steps(dt, 8 * finer(level)), 0)
            });
            let [coarse, fine] = [0, 1].map(|level| {
                let cells = grids[level].grid().indices().zip(&results[level]);
                mean(cells.map(|(cell, value)| {
                    (value - results[level + 1][grids[level + 1].position(cell.map(|i| 2 * i))])
                        .abs()
                }))
            });
            let order = (coarse / fine).log2();
            println!("{}: a scalar has order {order:.2}", grids[0]);
            assert!(order >= least, "{}: {order}", grids[0]);
        }
    }
}

#[test]
fn what_enters_has_the_given_value_and_balances_the_total() {
    let flow = moving(1.0, 0.5, 1.0, AIR);
    let case = uniform(&[20, 4], flow)
        .with(|c| (c.boundary[0], c.boundary_flux) = ([Inflow(flow), Free], true));
    for problem in case.carrying(|_| 0.2).carrying(|_| 0.6).schemes() {
        let mut solver = problem.start();
        solver.set_side_scalar(0, 0, Side::Low, |[_, j, _]| 0.25 * j as f64).unwrap();
        let mut due = solver.scalar_total(0).unwrap();
        while solver.time() < 8.0 {
            let dt = solver.step_stable().unwrap();
            for (side, sign) in [(Side::Low, 0.25), (Side::High, -0.25)] {
                solver.scalar_boundary_flux(0, 0, side, |_, flux| due += sign * dt * flux).unwrap();
            }
        }
        assert_below(solver.scalar_total(0).unwrap() - due, 1e-13, &problem);
        for ([_, j, _], [given, default, ..]) in problem.grid().indices().zip(scalars(&solver)) {
            assert_below(largest([given - 0.25 * j as f64, default]), 1e-6, &problem);
        }
    }
}

#[test]
fn the_rate_of_a_scalar_is_that_of_a_short_step() {
    for problem in
        &mild(&[21, 18]).carrying(|[x, y, _]| 0.5 + 0.3 * (3.0 * x + y).sin()).schemes()[..3]
    {
        let amounts = |solver: &Solver| -> Vec<f64> {
            conserved(solver).iter().zip(scalar(solver, 0)).map(|(u, y)| u[0] * y).collect()
        };
        let (mut solver, after) = (problem.start(), amounts(&problem.after_fixed_steps(1e-8, 1)));
        solver.compute_rate().unwrap();
        let before = amounts(&solver);
        let check = |cell, rate: f64| {
            let at = problem.position(cell);
            assert_below((after[at] - before[at]) / 1e-8 - rate, 1e-3, problem);
        };
        solver.get_scalar_rate(0, solver.all_cells(), check).unwrap();
    }
}

#[test]
fn sources_add_to_the_amount_and_bad_values_change_nothing() {
    let problem = uniform(&[9, 5], moving(2.0, 0.0, 1.0, AIR))
        .with(|c| c.scalars = &[[0.0, 1.0], [5.0, f64::INFINITY]]);
    let (mut solver, part) = (problem.start(), Block { offset: [2, 1, 0], cells: [3, 2, 1] });
    solver.add_scalar(1, part, 0.5, |_| 40.0).unwrap();
    assert_eq!([0, 11].map(|at| scalar(&solver, 1)[at]), [5.0, 15.0]);
    let before = snapshot(&solver);
    for bad in [1.001, -1e-6, f64::NAN] {
        let error = assert_refused(
            solver.set_scalar(0, part, |[i, ..]| if i < 4 { 0.5 } else { bad }),
            ErrorKind::State,
            "scalar 0",
        );
        assert_eq!(error.cell(), Some([4, 1, 0]));
    }
    assert_refused(solver.add_scalar(1, part, 1.0, |_| f64::INFINITY), ErrorKind::State, "finite");
    assert_refused(solver.set_scalar(2, part, |_| 0.0), ErrorKind::Argument, "no scalar 2");
    assert_refused(solver.set_side_scalar(0, 0, Side::Low, |_| 0.0), ErrorKind::Argument, "free");
    assert_refused(solver.get_scalar_rate(0, part, |_, _| {}), ErrorKind::Sequence, "rate");
    assert!(snapshot(&solver) == before);

    let other =
        |scalars: &'static [[f64; 2]]| Solver::new(&problem.with(|c| c.scalars = scalars).config);
    assert_refused(other(&[[1.0, 1.0]]), ErrorKind::Config, "bounds of scalar 0");
    assert_refused(other(&[[0.0, 1.0]; MAX_SCALARS + 1]), ErrorKind::Config, "limit");
    assert_refused(other(&[]).unwrap().restore(&before), ErrorKind::Snapshot, "2 scalars");
    assert_refused(
        other(&[[0.0, 1.0]; 2]).unwrap().restore(&before),
        ErrorKind::Snapshot,
        "bounds",
    );
}

#[test]
fn a_huge_bound_acts_as_none_and_leaves_the_other_in_force() {
    let plain = violent(&[90]).enclosed(Periodic).carrying(|[x, ..]| f64::from(x < 3.0));
    let bounded = |bounds| plain.with(|config| config.scalars = vec![bounds].leak());
    let open = bounded([0.0, f64::INFINITY]).after_stable_steps(30);
    for greatest in [1e30, f64::MAX] {
        let mut solver = bounded([0.0, greatest]).after_stable_steps(30);
        assert_eq!(scalar(&solver, 0), scalar(&open, 0));
        for bad in [-1e-6, f64::INFINITY] {
            assert_refused(solver.set_scalar(0, plain.grid(), |_| bad), ErrorKind::State, "within");
        }
    }
    for greatest in [1e20, f64::INFINITY] {
        let values = scalar(&bounded([0.0, greatest]).after_stable_steps(30), 0);
        assert!(values.iter().all(|&value| value > -1e-10), "{greatest}");
    }
}

#[test]
fn calls_with_arrays_give_what_those_by_cells_do() {
    let wave = |[i, j, _]: [usize; 3]| 0.5 + 0.4 * (0.1 * (i + 3 * j) as f64).sin();
    for (shape, geometry) in [([203, 190], Geometry::Axisymmetric), ([3, 70], Geometry::Planar)] {
        for (isa, threads) in back_ends().zip([3, 1, 2]) {
            let problem =
                mild(&shape).enclosed(Wall).carrying(|_| 0.0).carrying(|_| 0.25).with(|c| {
                    (c.geometry, c.isa, c.threads, c.mass_flux) =
                        (geometry, Some(isa), threads, true)
                });
            let [mut fast, mut plain] = [(); 2].map(|()| problem.after_stable_steps(1));
            let part = Block { offset: [1, 2, 0], cells: [shape[0] - 1, shape[1] - 3, 1] };
            let mut values: Vec<_> = part.indices().flat_map(|cell| [-1.0, wave(cell)]).collect();
            let strides = [2, 2 * part.cells[0] as isize, 0];
            fast.set_scalar_array(1, part, Array::new(&values, 1, strides)).unwrap();
            fast.add_scalar_array(1, part, -0.01, Array::new(&values, 1, strides)).unwrap();
            plain.set_scalar(1, part, wave).unwrap();
            plain.add_scalar(1, part, -0.01, wave).unwrap();
            values[2 * part.len() - 1] = f64::NAN;
            let refusal = fast.set_scalar_array(1, part, Array::new(&values, 1, strides));
            let error = assert_refused(refusal, ErrorKind::State, "scalar 1");
            assert_eq!(error.cell(), part.indices().last());
            assert_refused(
                fast.set_scalar_array(1, part, Array::ABSENT),
                ErrorKind::Argument,
                "absent",
            );
            assert!(snapshot(&fast) == snapshot(&plain), "{problem}");

            let amounts = problem.grid().indices().zip(states(&plain)).zip(scalar(&plain, 1));
            let due: f64 =
                amounts.map(|((cell, state), y)| plain.volume(cell) * state.density * y).sum();
            assert_below(fast.scalar_total(1).unwrap() / due - 1.0, 1e-12, &problem);

            fast.compute_rate().unwrap();
            let faces = Block { cells: [shape[0], shape[1] + 1, 1], ..problem.grid() };
            let (mut found, mut due) = (vec![0.0; 2 * part.len() + faces.len()], Vec::new());
            let dense = |cells: Block| [1, cells.cells[0] as isize, 0];
            fast.get_scalar_array(1, part, ArrayMut::new(&mut found, 0, dense(part))).unwrap();
            fast.get_scalar_rate_array(1, part, ArrayMut::new(&mut found, part.len(), dense(part)))
                .unwrap();
            fast.mass_flux_array(1, ArrayMut::new(&mut found, 2 * part.len(), dense(faces)))
                .unwrap();
            fast.get_scalar(1, part, |_, value| due.push(value)).unwrap();
            fast.get_scalar_rate(1, part, |_, value| due.push(value)).unwrap();
            fast.mass_flux(1, |_, value| due.push(value)).unwrap();
            assert!(found == due, "{problem}");
        }
    }
}

#[test]
fn a_change_to_a_boundary_discards_the_rate() {
    let changes: [fn(&mut Solver) -> ldcu::Result<()>; _] = [
        |solver| solver.set_side(0, Side::Low, |_| Wall),
        |solver| solver.set_side_scalar(0, 0, Side::Low, |_| 1.0),
        |solver| solver.reset_sides(),
    ];
    let mut solver = mild(&[9]).enclosed(Far).carrying(|_| 0.0).start();
    for change in changes {
        solver.compute_rate().and_then(|()| change(&mut solver)).unwrap();
        assert_refused(solver.get_rate(solver.all_cells(), |_, _| {}), ErrorKind::Sequence, "rate");
    }
}

#[test]
fn the_last_of_the_most_scalars_moves_as_the_first() {
    // So many scalars leave no room for the faces of a whole tile of these grids.
    for shape in [&[500, 5][..], &[70, 19, 3], &[3, 11, 70], &[64, 64, 1]] {
        let dye = |[x, y, z]: [f64; 3]| 0.5 + 0.5 * (3.0 * x + 5.0 * y + 7.0 * z).sin();
        let one = violent(shape).carrying(dye);
        let most = (1..MAX_SCALARS).fold(one.clone(), |problem, _| problem.carrying(dye));
        for (one, most) in one.schemes().iter().zip(most.schemes()) {
            let (alone, solver) = (one.after_stable_steps(2), most.after_stable_steps(2));
            assert_eq!(scalar(&solver, MAX_SCALARS - 1), scalar(&solver, 0));
            let gaps = scalar(&solver, 0).into_iter().zip(scalar(&alone, 0)).map(|(a, b)| a - b);
            assert_below(largest(gaps), 1e-10, &most);
            assert_ne!(scalar(&solver, 0), most.scalars[0]);
        }
    }
}
