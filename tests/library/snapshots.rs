//! Saving and restoring.

use fastrand::Rng;
use ldcu::Boundary::Outlet;
use ldcu::{Block, Config, ErrorKind, Geometry, Isa, Solver};

use crate::support::cases::{AIR, WATER, collapsing_bubble, mild, moving, shock_tube, violent};
use crate::support::compare::{
    assert_below, assert_refused, assert_same_run, conserved, scalar, snapshot,
};
use crate::support::tables::path;

#[test]
fn a_restart_at_any_step_gives_the_bits_of_an_unbroken_run() {
    let shapes = [&[600][..], &[21, 18], &[66, 5], &[7, 8, 6]];
    for case in shapes.map(violent).into_iter().chain([collapsing_bubble([40, 40])]) {
        for problem in case.variants() {
            let mut bytes = snapshot(&problem.start());
            for step in 0..6 {
                let isa = [None, Some(Isa::Portable)][step % 2];
                let elsewhere = problem.with(|c| (c.threads, c.isa) = (1 + step % 3, isa));
                let mut solver = Solver::new(&elsewhere.config).unwrap();
                solver.restore(&bytes).unwrap();
                assert!(snapshot(&solver) == bytes, "{problem}");
                solver.step_stable().unwrap();
                bytes = snapshot(&solver);
            }
            assert!(bytes == snapshot(&problem.after_stable_steps(6)), "{problem}");
        }
    }
}

#[test]
fn restoring_rolls_steps_back() {
    for problem in violent(&[21, 18]).schemes() {
        let mut solver = problem.after_stable_steps(2);
        let bytes = snapshot(&solver);
        solver.advance_to(3.0 * solver.time(), 1000).unwrap();
        solver.restore(&bytes).unwrap();
        solver.step_stable().unwrap();
        assert_same_run(&solver, &problem.after_stable_steps(3), problem);
    }
}

#[test]
fn a_snapshot_opens_under_another_scheme() {
    let [pccu, _, ai_weno, _] = mild(&[9, 8]).schemes();
    let (saved, mut solver) = (pccu.after_stable_steps(2), ai_weno.start());
    solver.restore(&snapshot(&saved)).unwrap();
    assert_same_run(&solver, &saved, ai_weno);
}

#[test]
fn a_damaged_snapshot_is_refused_and_changes_nothing() {
    let problem = mild(&[4, 3]);
    let (good, mut solver) = (snapshot(&problem.after_stable_steps(2)), problem.start());
    let before = snapshot(&solver);
    let mut rng = Rng::with_seed(6);
    for at in 0..good.len() {
        let mut flipped = good.clone();
        flipped[at] ^= 1 << rng.u8(..8);
        let mut overwritten = flipped.clone();
        let filler = [0, 0xff, rng.u8(..)][at % 3];
        overwritten[at + 1..].iter_mut().take(rng.usize(..40)).for_each(|byte| *byte = filler);
        let mut spliced = good.clone();
        spliced.remove(at);
        for bytes in [&good[..at], &flipped, &overwritten, &spliced] {
            assert_refused(solver.restore(bytes), ErrorKind::Snapshot, "");
        }
    }
    assert!(snapshot(&solver) == before);
}

#[test]
fn a_snapshot_of_another_grid_is_refused_with_the_difference() {
    let problem = mild(&[12, 8]).enclosed(ldcu::Boundary::Wall);
    let bytes = snapshot(&problem.start());
    let refuse = |cause, change: fn(&mut Config)| {
        let mut solver = Solver::new(&problem.with(change).config).unwrap();
        assert_refused(solver.restore(&bytes), ErrorKind::Snapshot, cause);
    };
    refuse("cells", |config| config.cells = [8, 12, 1]);
    refuse("dimensions", |config| config.dimensions = 1);
    refuse("bounds", |config| config.bounds[1][1] = config.bounds[1][1].next_up());
    refuse("geometry", |config| config.geometry = Geometry::Axisymmetric);
    refuse("block", |config| config.block = Some(Block { offset: [6, 0, 0], cells: [6, 8, 1] }));
}

#[test]
fn saving_needs_room_but_allows_more() {
    let mut solver = mild(&[9]).start();
    let size = solver.snapshot_bytes();
    let mut bytes = vec![7; size + 5];
    assert_refused(solver.save(&mut bytes[..size - 1]), ErrorKind::Resource, &size.to_string());
    assert!(bytes.iter().all(|&byte| byte == 7));
    assert_eq!(solver.save(&mut bytes[1..]), Ok(size));
    solver.restore(&bytes[1..]).unwrap();
}

/// The file stands for those on users' disks: it must never be written again.
#[test]
fn a_version_1_snapshot_still_opens() {
    let mut solver = Solver::new(&Config::new(&[3, 2], &[[0.0, 3.0], [-1.0, 1.0]])).unwrap();
    solver.restore(&std::fs::read(path("version-1.snapshot")).unwrap()).unwrap();
    let cell = |[i, j, _]: [usize; 3]| {
        let (x, y) = (i as f64, j as f64);
        [1.0 + x, 0.1 * y, -0.25 * x, 0.0, 10.0 + x + 3.0 * y, 2.5 - y, 0.5 * y]
    };
    assert_eq!(conserved(&solver), solver.all_cells().indices().map(cell).collect::<Vec<_>>());
    assert_eq!((solver.time(), solver.steps(), solver.last_dt()), (1.5, 0, 0.0));
}

/// It has every part of the format. Like the first, it must never be written again.
#[test]
fn a_version_2_snapshot_still_opens() {
    let mut config = Config::new(&[3, 2], &[[0.0, 3.0], [-1.0, 1.0]]);
    (config.faces[0], config.scalars, config.boundary[0][1]) =
        (&[0.0, 0.5, 1.5, 3.0], &[[0.0, 1.0]], ldcu::Boundary::Far);
    let mut solver = Solver::new(&config).unwrap();
    let bytes = std::fs::read(path("version-2.snapshot")).unwrap();
    solver.restore(&bytes).unwrap();
    assert!(conserved(&solver).iter().all(|cell| cell[0] == 2.0));
    assert_eq!(scalar(&solver, 0), [0.0, 0.125, 0.25, 0.375, 0.5, 0.625]);
    assert_eq!((solver.time(), solver.steps()), (0.01, 1));
    // The far field remembers three times the pressure, and a scalar of 0.75.
    solver.advance_to(20.0, 1000).unwrap();
    assert!(solver.extrema().unwrap()[0].pressure > 1.5 && scalar(&solver, 0)[2] > 0.7);
}

/// An outlet remembers the air that left before the water. It must never be written again either.
#[test]
fn a_version_3_snapshot_still_opens() {
    let sides = [moving(1000.0, 40.0, 1e5, WATER), moving(1.2, 40.0, 1e5, AIR)];
    let pipe = shock_tube(8, 0.5, sides).with(|config| config.boundary[0][1] = Outlet(1e5));
    let mut solver = Solver::new(&pipe.config).unwrap();
    solver.restore(&std::fs::read(path("version-3.snapshot")).unwrap()).unwrap();
    assert!(solver.time() == 0.013 && conserved(&solver).iter().all(|cell| cell[0] > 600.0));
    // Against water beyond the outlet, a faster flow would raise the pressure by 8 bar.
    solver.set_state(|_| moving(1000.0, 41.0, 1e5, WATER)).unwrap();
    solver.advance_to(0.0133, 100).unwrap();
    assert_below(solver.extrema().unwrap()[1].pressure, 2e5, "the pressure");
}
