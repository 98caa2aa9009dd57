//! A grid split into blocks gives the bits, and the errors, of the whole.

use ldcu::Boundary::{Inflow, Periodic, Wall};
use ldcu::{ErrorKind, Geometry, Solver, StepSize};

use crate::support::cases::{AIR, collapsing_bubble, mild, moving, still, uniform, violent};
use crate::support::compare::{assert_refused, assert_same_bits, conserved, rates, snapshot};
use crate::support::problem::Problem;
use crate::support::split::Split;

/// Runs both, and returns the blocks.
fn assert_split_agrees(problem: &Problem, cuts: [&[usize]; 3], steps: usize) -> Split {
    let what = format!("{problem}, cut at {cuts:?}");
    let (whole, mut split) = (problem.after_stable_steps(steps), Split::new(problem, cuts));
    (0..steps).for_each(|_| problem.expect(split.step(StepSize::Stable, None)));
    assert_same_bits(&split.gather(conserved), &conserved(&whole), &what);

    let mut counted = [0; 3];
    let counts = |solver: &Solver| {
        let repairs = solver.repairs();
        [repairs.second_order, repairs.cell_value, repairs.first_order]
    };
    for solver in &split.solvers {
        assert_eq!((solver.time(), solver.steps()), (whole.time(), whole.steps()), "{what}");
        (0..3).for_each(|kind| counted[kind] += counts(solver)[kind]);
    }
    assert_eq!(counted, counts(&whole), "{what}: each repair is counted once");
    split
}

#[test]
fn uneven_blocks_agree_while_the_guard_repairs() {
    let splits: [(&[usize], [&[usize]; 3]); 6] = [
        (&[1200], [&[31, 640, 1190], &[], &[]]),
        (&[40, 33], [&[17], &[8, 20], &[]]),
        (&[290, 16], [&[270], &[], &[]]),
        (&[70, 90], [&[9], &[75], &[]]),
        (&[16, 15, 17], [&[7], &[8], &[9]]),
        (&[2, 3, 90], [&[], &[], &[11, 81]]),
    ];
    for (shape, cuts) in splits {
        for case in [violent(shape), violent(shape).enclosed(Periodic)] {
            for problem in case.variants() {
                let split = assert_split_agrees(&problem, cuts, 5);
                assert!(split.solvers.iter().any(|solver| solver.repairs().first_order > 0));
            }
        }
    }
}

/// In such a block, every cell that the guard repairs is in a neighbour's halo.
#[test]
fn blocks_as_narrow_as_their_halos_agree_while_the_guard_repairs() {
    for shape in [&[105][..], &[21, 21], &[14, 14, 14]] {
        for boundary in [Periodic, Wall] {
            for problem in violent(shape).enclosed(boundary).variants() {
                let width = problem.config.ghost_width();
                let cuts: Vec<_> = (1..shape[0] / width).map(|block| block * width).collect();
                let cuts = [0, 1, 2].map(|axis| if axis < shape.len() { &cuts[..] } else { &[] });
                let split = assert_split_agrees(&problem, cuts, 8);
                assert!(split.solvers.iter().any(|solver| solver.repairs().first_order > 0));
            }
        }
    }
}

#[test]
fn blocks_agree_as_a_shock_enters_still_ones() {
    for problem in collapsing_bubble([64, 40]).with(|config| config.threads = 2).variants() {
        assert_split_agrees(&problem, [&[20, 47], &[19], &[]], 70);
    }
}

#[test]
fn blocks_agree_with_curvature_gravity_and_inflow() {
    let case = mild(&[24, 30]).enclosed(Wall).with(|config| {
        config.geometry = Geometry::Axisymmetric;
        config.gravity = [0.4, 0.0, 0.0];
        config.boundary[0][0] = Inflow(moving(1.0, 0.9, 1.2, AIR));
    });
    for problem in case.schemes() {
        assert_split_agrees(&problem, [&[11], &[7, 19], &[]], 6);
    }
}

#[test]
fn blocks_agree_when_steps_are_retried() {
    let mut retries = 0;
    for problem in violent(&[12, 12, 12]).with(|config| config.cfl = Some(1.0)).schemes() {
        let split = assert_split_agrees(&problem, [&[5], &[7], &[]], 10);
        retries += split.solvers[0].repairs().retries;
    }
    assert!(retries > 0);
}

#[test]
fn blocks_agree_on_the_rate() {
    for problem in violent(&[30, 28]).staged_variants() {
        let (mut whole, mut split) =
            (problem.start(), Split::new(&problem, [&[13], &[7, 15], &[]]));
        whole.compute_rate().unwrap();
        split.compute_rate().unwrap();
        assert_same_bits(&split.gather(rates), &rates(&whole), problem);
    }
}

#[test]
fn blocks_land_on_a_time_together() {
    let problem = mild(&[30, 28]);
    let mut split = Split::new(&problem, [&[13], &[7], &[]]);
    while split.solvers[0].time() < 0.1 {
        split.step(StepSize::Stable, Some(0.1)).unwrap();
    }
    assert!(split.solvers.iter().all(|solver| solver.time() == 0.1));
    assert_same_bits(&split.gather(conserved), &conserved(&problem.at_time(0.1)), problem);
}

#[test]
fn every_block_reports_the_failure_of_one() {
    let mut one_bad_corner = uniform(&[30, 28], still(1.0, 1e5, AIR));
    let storm = violent(&[30, 28]);
    for cell in storm.grid().indices().filter(|&[i, j, _]| i >= 20 && j >= 19) {
        one_bad_corner.initial[storm.position(cell)] = storm.initial[storm.position(cell)];
    }
    for case in [one_bad_corner, storm] {
        for problem in case.with(|config| config.guard = false).schemes() {
            let (mut whole, mut split) =
                (problem.start(), Split::new(&problem, [&[13], &[9], &[]]));
            let error = assert_refused(whole.advance_to(1.0, 500), ErrorKind::StepFailed, "cell");
            (0..whole.steps()).for_each(|_| split.step(StepSize::Stable, None).unwrap());
            assert_eq!(split.step(StepSize::Stable, None), Err(error), "{problem}");
            assert_same_bits(&split.gather(conserved), &conserved(&whole), problem);
        }
    }
}

#[test]
fn every_block_refuses_a_step_that_is_unstable_in_one() {
    let problem = violent(&[60]);
    let mut split = Split::new(&problem, [&[3, 30], &[], &[]]);
    let dt = 2.3 * problem.start().stable_dt().unwrap();
    let error = assert_refused(problem.start().step(dt), ErrorKind::Unstable, "");
    assert_eq!(split.step(StepSize::Fixed(dt), None), Err(error));
}

#[test]
fn every_block_reports_that_one_has_no_state() {
    let problem = mild(&[60]);
    let mut split = Split::new(&problem, [&[20, 40], &[], &[]]);
    let before = snapshot(&split.solvers[0]);
    let middle = problem.with(|config| config.block = Some(split.solvers[1].block()));
    split.solvers[1] = Solver::new(&middle.config).unwrap();
    assert_refused(split.step(StepSize::Stable, None), ErrorKind::Sequence, "state");
    assert_refused(split.compute_rate(), ErrorKind::Sequence, "state");
    assert!(snapshot(&split.solvers[0]) == before);
}

#[test]
fn a_step_with_no_repair_needs_few_messages() {
    for (problem, due) in mild(&[30, 28]).enclosed(Periodic).schemes().into_iter().zip([
        [2, 48],
        [2, 48],
        [2, 48],
        [1, 16],
    ]) {
        let mut split =
            assert_split_agrees(&problem.with(|c| c.cfl = Some(0.4)), [&[13], &[9], &[]], 2);
        split.traffic = [0; 2];
        (0..5).for_each(|_| split.step(StepSize::Stable, None).unwrap());
        assert_eq!(split.traffic, due.map(|each| 5 * each), "{problem}");
    }
}

/// Each change here breaks what a speculative step would assume from the last one.
#[test]
fn blocks_agree_when_the_host_acts_between_steps() {
    let corner = ldcu::Block { offset: [1, 1, 0], cells: [2, 2, 1] };
    for problem in mild(&[30, 28]).schemes() {
        let (mut whole, mut split) = (problem.start(), Split::new(&problem, [&[13], &[9], &[]]));
        let mut saved = Vec::new();
        for step in 0..16 {
            let (mut size, mut until) = (StepSize::Stable, None);
            match step {
                2 | 3 => [&mut whole, &mut split.solvers[0]].into_iter().for_each(|solver| {
                    solver.set_primitive(corner, |_| still(1.0, 20.0 * step as f64, AIR)).unwrap();
                }),
                6 => saved = split.solvers.iter().chain([&whole]).map(snapshot).collect(),
                7 => size = StepSize::Fixed(1e-4),
                9 => (split.solvers.iter_mut().chain([&mut whole]).zip(&saved))
                    .for_each(|(solver, bytes)| solver.restore(bytes).unwrap()),
                11 => until = Some(whole.time()),
                13 => size = StepSize::Fixed(1.0),
                15 => size = StepSize::Fixed(f64::NAN),
                _ => {}
            }
            let due = whole.step_toward(until.unwrap_or(1e9), size).map_err(|error| error.kind());
            assert_eq!(
                split.step(size, until).map_err(|error| error.kind()),
                due,
                "{problem}, {step}"
            );
            assert_same_bits(
                &split.gather(conserved),
                &conserved(&whole),
                format!("{problem}, {step}"),
            );
        }
    }
}

#[test]
fn blocks_agree_when_some_tiles_read_no_halo() {
    for problem in violent(&[70, 400]).enclosed(Periodic).schemes() {
        assert_split_agrees(&problem, [&[], &[210], &[]], 3);
    }
}

#[test]
fn blocks_agree_on_a_step_in_parts() {
    let problem = mild(&[30, 28]);
    let (dt, mut split) =
        (2.0 * problem.start().stable_dt().unwrap(), Split::new(&problem, [&[13], &[9], &[]]));
    split.step(StepSize::Fixed(dt), None).unwrap();
    assert_same_bits(
        &split.gather(conserved),
        &conserved(&problem.after_fixed_steps(dt, 1)),
        &problem,
    );
    assert_eq!(split.solvers.iter().map(|solver| solver.repairs().divided).sum::<u64>(), 1);
}
