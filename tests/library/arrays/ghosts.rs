//! A host's own ghost cells, from its padded arrays.

use ldcu::{Block, Boundary, ErrorKind, Request, Scheme, Side, Solver, State, StepSize};

use super::host::{DENSE, Host, LAYOUTS, Layout};
use crate::support::cases::{AIR, mild, still, within};
use crate::support::compare::{assert_refused, assert_same_run, fields, numbers};

/// Different in every ghost cell, and at every time.
fn outside(dimensions: usize, [i, j, k]: [isize; 3], time: f64) -> State {
    let wave = ((i + 7 * j + 31 * k) as f64 + 100.0 * time).sin();
    State::new(1.5 + 0.2 * wave, within(dimensions, [0.3 * wave, 0.1, -0.2]), 1.2 - 0.1 * wave, AIR)
}

/// Visits the ghost cells of the host's sides, with their index in the block and their halo's time.
fn each_ghost(solver: &mut Solver, mut visit: impl FnMut([isize; 3], f64) -> Option<State>) {
    let (block, width) = (solver.all_cells(), solver.ghost_width() as isize);
    for (axis, side) in (0..3).flat_map(|axis| Side::ALL.map(|side| (axis, side))) {
        let Some(mut halo) = solver.halo(axis, side).filter(|halo| !halo.is_neighbour) else {
            continue;
        };
        for ghost in (Block { offset: [0; 3], cells: halo.cells }).indices() {
            let mut cell = ghost.map(|index| index as isize);
            cell[axis] += if side == Side::Low { -width } else { block.cells[axis] as isize };
            if let Some(state) = visit(cell, halo.time) {
                halo.set_ghost(ghost, state).unwrap();
            }
        }
    }
}

/// Corners, inner cells and the spare layer are NaN.
fn padded(solver: &mut Solver, layout: Layout, values: fn(State) -> [f64; 7]) -> Host {
    let (dimensions, padding) = (solver.dimensions(), solver.ghost_width() + 1);
    let mut host = Host::new(solver.all_cells(), layout, padding);
    each_ghost(solver, |cell, time| {
        host.set(cell, values(outside(dimensions, cell, time)));
        None
    });
    host
}

fn step(solver: &mut Solver, mut exchange: impl FnMut(&mut Solver)) {
    solver.begin_step(StepSize::Stable, None).unwrap();
    loop {
        match solver.poll().unwrap() {
            Request::Done => return,
            Request::Exchange => exchange(solver),
            _ => {}
        }
    }
}

#[test]
fn padded_arrays_give_the_run_of_ghosts_that_are_set_one_by_one() {
    let shapes = [&[37][..], &[70, 13], &[9, 30], &[11, 9, 10], &[4500, 8]];
    for (turn, shape) in shapes.into_iter().enumerate() {
        for &scheme in Scheme::KNOWN {
            let problem = mild(shape).enclosed(Boundary::Host).with(|config| {
                (config.scheme, config.hybrid) = (scheme, scheme == Scheme::AiWeno);
                (config.threads, config.boundary[0][turn % 2]) = (2, Boundary::Wall);
            });
            let (mut solver, mut expected) = (problem.start(), problem.start());
            let (layout, padding) = (LAYOUTS[turn % LAYOUTS.len()], solver.ghost_width() + 1);
            step(&mut solver, |solver| {
                let host = padded(solver, layout, |state| fields(&state));
                solver.set_ghosts_primitive(padding, host.input().into()).unwrap();
            });
            step(&mut solver, |solver| {
                let host = padded(solver, layout, |state| numbers(state.to_conserved()));
                solver.set_ghosts_conserved(padding, host.input().into()).unwrap();
            });
            let by_cells = |solver: &mut Solver| {
                each_ghost(solver, |cell, time| Some(outside(shape.len(), cell, time)))
            };
            (0..2).for_each(|_| step(&mut expected, by_cells));
            assert_same_run(&solver, &expected, &problem);
        }
    }
}

#[test]
fn a_bad_ghost_cell_is_named_and_none_is_set() {
    let problem = mild(&[12, 10]).enclosed(Boundary::Host);
    let (mut solver, mut expected) = (problem.start(), problem.start());
    step(&mut solver, |solver| {
        let mut host = padded(solver, DENSE, |state| fields(&state));
        assert_refused(
            solver.set_ghosts_primitive(2, host.input().into()),
            ErrorKind::Argument,
            "padding is 2, but the scheme reads 3",
        );
        host.set([4, 11, 0], fields(&still(1.0, -1.0, AIR)));
        let result = solver.set_ghosts_primitive(4, host.input().into());
        let error = assert_refused(
            result,
            ErrorKind::State,
            "at [4, 11] in the arrays, on the high y side",
        );
        assert!(error.cell() == Some([4, 9, 0]) && error.message().contains("pressure is -1.0"));
        let bare = Host::new(solver.all_cells(), DENSE, 0);
        assert_refused(
            solver.set_ghosts_primitive(3, bare.input().into()),
            ErrorKind::Argument,
            "density has 840 values",
        );
    });
    step(&mut expected, |_| {});
    assert_same_run(&solver, &expected, "after refusals");
    let host = Host::new(solver.all_cells(), DENSE, 3);
    assert_refused(
        solver.set_ghosts_conserved(3, host.input().into()),
        ErrorKind::Sequence,
        "exchange",
    );
}

#[test]
fn the_halo_of_another_block_is_left_alone() {
    let block = Block { offset: [0; 3], cells: [10, 12, 1] };
    let problem =
        mild(&[20, 12]).enclosed(Boundary::Host).with(|config| config.block = Some(block));
    let mut solver = problem.start();
    solver.begin_step(StepSize::Stable, None).unwrap();
    while solver.poll().unwrap() != Request::Exchange {}
    solver.halo(0, Side::High).unwrap().receive.fill(7.0);
    let host = padded(&mut solver, DENSE, |state| fields(&state));
    solver.set_ghosts_primitive(4, host.input().into()).unwrap();
    assert!(solver.halo(0, Side::High).unwrap().receive.iter().all(|&value| value == 7.0));
    assert_eq!(solver.halo(0, Side::Low).unwrap().receive[0], outside(2, [-3, 0, 0], 0.0).density);
}
