//! Setting and getting.

use ldcu::{Array, ArrayMut, Block, Conserved, ErrorKind, Physical, Solver, State, StepSize};

use super::host::{DENSE, Host, LAYOUTS};
use super::{LARGE, boxes, everywhere, problems};
use crate::support::cases::{AIR, mild, still, uniform};
use crate::support::compare::{
    assert_refused, assert_same_bits, assert_same_run, conserved, fields, numbers, rates, snapshot,
    states,
};

#[test]
fn getting_writes_the_bits_of_each_cell_and_nothing_else() {
    type Get = fn(&Solver, Block, [ArrayMut; 7]) -> ldcu::Result<()>;
    for problem in problems() {
        let mut solver = problem.start();
        solver.compute_rate().unwrap();
        let calls: [(Get, Vec<[f64; 7]>); 3] = [
            (|solver, cells, to| solver.get_conserved_arrays(cells, to.into()), conserved(&solver)),
            (|solver, cells, to| solver.get_rate_arrays(cells, to.into()), rates(&solver)),
            (
                |solver, cells, to| solver.get_primitive_arrays(cells, to.into()),
                states(&solver).iter().map(fields).collect(),
            ),
        ];
        for (get, values) in calls {
            for (cells, layout) in
                boxes(&solver).into_iter().flat_map(|cells| LAYOUTS.map(|one| (cells, one)))
            {
                let mut host = Host::new(cells, layout, 1);
                get(&solver, cells, host.output()).unwrap();
                let expected = Host::of(cells, layout, |cell| values[problem.position(cell)]);
                assert!(host.has_the_bits_of(&expected), "{problem}, {cells:?}, {layout:?}");
            }
        }
    }
}

#[test]
fn a_run_that_is_set_from_arrays_is_the_run_that_is_set_by_cells() {
    for (turn, problem) in problems().enumerate() {
        let (mut solver, mut expected) = (Solver::new(&problem.config).unwrap(), problem.start());
        for (round, cells) in boxes(&solver).repeat(2).into_iter().enumerate() {
            // Faster and slower waves in turn.
            let state = |cell| {
                let state = problem.initial[problem.position(cell)];
                State { pressure: state.pressure * [9.0, 0.7][round % 2], ..state }
            };
            let layout = LAYOUTS[(turn + round) % LAYOUTS.len()];
            if round < 4 {
                let host = Host::of(cells, layout, |cell| fields(&state(cell)));
                solver.set_primitive_arrays(cells, host.input().into()).unwrap();
            } else {
                let host = Host::of(cells, layout, |cell| numbers(state(cell).to_conserved()));
                solver.set_conserved_arrays(cells, host.input().into()).unwrap();
            }
            expected.set_primitive(cells, state).unwrap();
            assert_eq!(solver.step_stable(), expected.step_stable());
            assert_same_run(&solver, &expected, format!("{problem}, {cells:?}, {layout:?}"));
        }
    }
}

#[test]
fn a_stride_of_zero_repeats_a_value_and_an_absent_output_is_skipped() {
    let mut solver = uniform(&[70, 9], still(1.0, 1.0, AIR)).start();
    let (all, ramp) = (solver.all_cells(), Vec::from_iter((1..=70).map(f64::from)));
    let arrays = Physical {
        density: Array::new(&ramp, 0, [1, 0, 0]),
        velocity: [Array::new(&ramp, 8, [0, -1, 0]), Array::constant(&0.5), Array::ABSENT],
        pressure: Array::constant(&2.0),
        gamma: Array::constant(&AIR.gamma),
        pi_inf: Array::constant(&AIR.pi_inf),
    };
    solver.set_primitive_arrays(all, arrays).unwrap();
    let state = |[i, j, _]: [usize; 3]| State::new(ramp[i], [ramp[8 - j], 0.5, 0.0], 2.0, AIR);
    let expected = Vec::from_iter(all.indices().map(|cell| numbers(state(cell).to_conserved())));
    assert_same_bits(&conserved(&solver), &expected, "repeated values");

    let mut energies = vec![0.0; all.len()];
    let energy = ArrayMut::new(&mut energies, 0, all.cells.map(|_| 1));
    let only = |energy| Conserved { energy, ..[ArrayMut::ABSENT; 7].into() };
    solver
        .get_conserved_arrays(Block { offset: [0, 3, 0], cells: [70, 1, 1] }, only(energy))
        .unwrap();
    assert!(energies[..70].iter().eq(expected[210..280].iter().map(|cell| &cell[4])));
    assert!(energies[70..].iter().all(|&value| value == 0.0));
}

#[test]
fn arrays_accept_and_refuse_the_values_that_single_cells_do() {
    let odd = [
        f64::NAN,
        f64::INFINITY,
        -f64::INFINITY,
        0.0,
        -0.0,
        -1.0,
        1.0,
        0.5,
        1e300,
        1e-300,
        5e-324,
        -1e-17,
    ];
    let good = State::new(1.0, [0.25, 0.0, 0.0], 1.0, AIR);
    for shape in [&[11][..], &[11, 1], &[11, 1, 1]] {
        for problem in everywhere(&uniform(shape, good)) {
            let (mut solver, mut expected, all) =
                (problem.start(), problem.start(), problem.grid());
            for (turn, (field, value)) in
                (0..7).flat_map(|field| odd.map(|value| (field, value))).enumerate()
            {
                let with = |mut values: [f64; 7], cell: [usize; 3]| {
                    values[field] = if cell[0] == turn % 11 { value } else { values[field] };
                    values
                };
                let given = |cell| with(fields(&good), cell);
                assert_eq!(
                    solver.set_primitive_arrays(all, Host::of(all, DENSE, given).input().into()),
                    expected.set_primitive(all, |cell| Physical::from(given(cell)).into())
                );
                assert_eq!(solver.stable_dt(), expected.stable_dt());
                let given = |cell| with(numbers(good.to_conserved()), cell);
                assert_eq!(
                    solver.set_conserved_arrays(all, Host::of(all, DENSE, given).input().into()),
                    expected.set_conserved(all, |cell| given(cell).into())
                );
                assert_eq!(solver.stable_dt(), expected.stable_dt());
                assert_same_run(&solver, &expected, format!("{value} in field {field}"));
            }
        }
    }
}

#[test]
fn a_failed_set_names_the_first_bad_cell_and_changes_nothing() {
    for problem in problems() {
        let (mut solver, mut expected) = (problem.start(), problem.start());
        solver.compute_rate().unwrap();
        let rate = rates(&solver);
        for cells in boxes(&solver) {
            let bad = [cells.len() / 3, cells.len() / 2, cells.len() - 1]
                .map(|at| cells.indices().nth(at).unwrap());
            let state = |cell| still(if bad.contains(&cell) { -1.0 } else { 1.0 }, 1e4, AIR);
            let host = Host::of(cells, LAYOUTS[1], |cell| fields(&state(cell)));
            let result = solver.set_primitive_arrays(cells, host.input().into());
            assert_eq!(
                assert_refused(result, ErrorKind::State, "density is -1.0").cell(),
                Some(bad[0])
            );
        }
        assert_same_bits(&rates(&solver), &rate, &problem);
        assert_eq!(solver.step_stable(), expected.step_stable());
        assert_same_run(&solver, &expected, &problem);
    }
}

#[test]
fn arrays_that_do_not_fit_and_calls_out_of_order_are_refused() {
    let problem = mild(&[6, 5]);
    let (mut solver, all) = (problem.start(), problem.grid());
    let before = snapshot(&solver);
    let (host, mut values) = (Host::of(all, DENSE, |_| fields(&still(1.0, 1.0, AIR))), [1.0; 30]);
    let good = Physical::from(host.input());
    for (pressure, cause) in [
        (
            Array::new(&values, 1, [1, 6, 0]),
            "pressure has 30 values, but its cells lie from 1 to 30",
        ),
        (Array::new(&values, 0, [1, -6, 0]), "from -24 to 5"),
        (Array::new(&values, usize::MAX, [isize::MAX, isize::MIN, 0]), "pressure has 30 values"),
        (Array::new(&[], 0, [0; 3]), "pressure has 0 values"),
        (Array::ABSENT, "pressure is absent"),
    ] {
        assert_refused(
            solver.set_primitive_arrays(all, Physical { pressure, ..good }),
            ErrorKind::Argument,
            cause,
        );
    }
    let beyond = Block { offset: [1, 0, 0], ..all };
    assert_refused(solver.set_primitive_arrays(beyond, good), ErrorKind::Argument, "the box");
    solver.set_primitive_arrays(Block { cells: [0, 5, 1], ..all }, good).unwrap();

    let none = Conserved::from([ArrayMut::ABSENT; 7]);
    assert_refused(solver.get_conserved_arrays(all, none), ErrorKind::Argument, "every array");
    for (strides, cause) in
        [([1, 0, 0], "energy.stride[1] is 0"), ([1, 7, 0], "energy has 30 values")]
    {
        let energy = ArrayMut::new(&mut values, 0, strides);
        assert_refused(
            solver.get_conserved_arrays(all, Conserved { energy, ..none }),
            ErrorKind::Argument,
            cause,
        );
    }
    assert_eq!(values, [1.0; 30]);

    solver.begin_step(StepSize::Stable, None).unwrap();
    assert_refused(solver.set_primitive_arrays(all, good), ErrorKind::Sequence, "in progress");
    assert_eq!(snapshot(&solver), before);
    let (mut empty, part) =
        (Solver::new(&problem.config).unwrap(), Block { cells: [2, 2, 1], ..all });
    assert_refused(empty.set_primitive_arrays(part, good), ErrorKind::Sequence, "no state yet");
}

#[test]
fn a_large_snapshot_has_the_stated_layout_at_any_alignment() {
    for shape in LARGE {
        let problem = mild(shape).with(|config| config.threads = 3);
        let mut expected = problem.after_stable_steps(1);
        let mut bytes = vec![0; expected.snapshot_bytes() + 3];
        let bytes = &mut bytes[3..];
        expected.save(bytes).unwrap();

        let stored = |cell: [f64; 7]| [&cell[..1 + shape.len()], &cell[4..]].concat();
        let mut body = Vec::from_iter(
            conserved(&expected).into_iter().flat_map(stored).flat_map(f64::to_le_bytes),
        );
        body.extend(u64::from(crc32fast::hash(&body)).to_le_bytes());
        // An empty optional section has only its checksum, 0.
        body.extend([0; 8]);
        assert!(bytes[33 * 8..] == body, "{problem}");

        let mut solver = Solver::new(&problem.config).unwrap();
        solver.restore(bytes).unwrap();
        assert_eq!(solver.step_stable(), expected.step_stable());
        bytes[bytes.len() / 2] ^= 1;
        assert_refused(solver.restore(bytes), ErrorKind::Snapshot, "damaged");
        assert_same_run(&solver, &expected, &problem);
    }
}

#[test]
fn several_threads_can_read_one_solver_at_once() {
    let solver = mild(&[523, 140]).with(|config| config.threads = 3).start();
    let read = || {
        let mut host = Host::new(solver.all_cells(), LAYOUTS[1], 0);
        solver.get_primitive_arrays(solver.all_cells(), host.output().into()).unwrap();
        (host.values, solver.totals(), solver.extrema(), snapshot(&solver))
    };
    let expected = read();
    std::thread::scope(|scope| {
        for _ in 0..4 {
            scope.spawn(|| (0..8).for_each(|_| assert!(read() == expected)));
        }
    });
}
