//! Skipping still regions, Γ and Π in a single fluid, and uniform scalars changes no bit.
//!
//! A line of cells that ends on a side of its block skips nothing while the flux through that side
//! is wanted. So a grid cut into blocks that are smaller than a tile, with `boundary_flux` on, does
//! all of the work everywhere. So it does for the scalars, after a source has been added to them.

use ldcu::Boundary::{Inflow, Periodic, Wall};
use ldcu::{Block, Geometry, Solver, StepSize};

use crate::support::cases::{AIR, HELIUM, WATER, collapsing_bubble, moving, still, uniform};
use crate::support::compare::{assert_same_bits, conserved, rates, scalars, snapshot};
use crate::support::problem::Problem;
use crate::support::split::Split;

/// No more than a tile's width.
const BLOCK: usize = 20;

/// Steps both ways, with `disturb` acting on the one that skips.
fn assert_skipping_is_unseen(case: &Problem, steps: usize, disturb: impl Fn(&mut Solver)) {
    let cuts = case
        .grid()
        .cells
        .map(|cells| (1..cells / BLOCK).map(|block| block * BLOCK).collect::<Vec<_>>());
    for problem in case.variants().into_iter().chain(dyed(case).schemes()) {
        let mut thorough = Split::new(
            &problem.with(|config| config.boundary_flux = true),
            cuts.each_ref().map(Vec::as_slice),
        );
        let mut skipping = problem.with(|config| config.threads = 2).start();
        for _ in 0..steps {
            for block in thorough.solvers.iter_mut().filter(|block| block.scalar_count() > 0) {
                block.add_scalar(0, block.all_cells(), 0.0, |_| 0.0).unwrap();
            }
            problem.expect(thorough.step(StepSize::Stable, None));
            problem.expect(skipping.step_stable());
            disturb(&mut skipping);
        }
        assert_same_bits(&conserved(&skipping), &thorough.gather(conserved), &problem);
        assert_same_bits(&scalars(&skipping), &thorough.gather(scalars), &problem);
        if !problem.is_staged() {
            continue;
        }
        thorough.compute_rate().unwrap();
        skipping.compute_rate().unwrap();
        assert_same_bits(&rates(&skipping), &thorough.gather(rates), &problem);
    }
}

/// With a scalar in one corner, and another in a patch far from that.
fn dyed(case: &Problem) -> Problem {
    let config = case.config;
    let patch = move |from: f64, to: f64| {
        move |position: [f64; 3]| {
            let mut axes = position.iter().zip(config.bounds).take(config.dimensions);
            f64::from(
                axes.all(|(at, [low, high])| (from..to).contains(&((at - low) / (high - low)))),
            )
        }
    };
    case.clone().carrying(patch(0.0, 0.15)).carrying(patch(0.6, 0.7))
}

/// A few cells of gas at high pressure, near a corner of water that drifts along x.
fn spark(cells: &[usize], drift: f64) -> Problem {
    let bounds: Vec<_> = cells.iter().map(|&count| [0.0, count as f64]).collect();
    let state = |position: [f64; 3]| match position[..cells.len()]
        .iter()
        .all(|place| (9.0..12.0).contains(place))
    {
        true => still(5.0, 1e9, HELIUM),
        false => moving(1000.0, drift, 1e5, WATER),
    };
    Problem::new(cells, &bounds, state).declaring(&[HELIUM, WATER])
}

#[test]
fn waves_enter_still_regions_across_tiles_and_periodic_boundaries() {
    for (cells, steps) in
        [(&[1200][..], 400), (&[80, 100], 40), (&[20, 160], 40), (&[40, 20, 40], 6)]
    {
        assert_skipping_is_unseen(&spark(cells, 30.0).enclosed(Periodic), steps, |_| {});
    }
}

#[test]
fn a_shock_reaches_a_bubble_and_the_guard_repairs() {
    assert_skipping_is_unseen(&collapsing_bubble([60, 60]), 120, |_| {});
}

#[test]
fn waves_enter_from_an_inflow_and_spread_from_an_axis() {
    let case = spark(&[80, 60], 0.0).enclosed(Wall).with(|config| {
        config.geometry = Geometry::Axisymmetric;
        config.boundary[0][1] = Inflow(moving(2.0, -900.0, 1e6, AIR));
    });
    assert_skipping_is_unseen(&case, 30, |_| {});
}

/// These calls write to the arrays that the stages use.
#[test]
fn rates_refusals_and_restores_between_steps_leave_no_trace() {
    assert_skipping_is_unseen(&spark(&[100, 40], 0.0), 24, |solver| match solver.steps() {
        // `ld-hancock` refuses it.
        5 => _ = solver.compute_rate(),
        10 => {
            let far = Block { offset: [90, 30, 0], cells: [2, 1, 1] };
            solver.set_primitive(far, |[i, ..]| still(91.0 - i as f64, 1.0, AIR)).unwrap_err();
        }
        12 if solver.scalar_count() > 0 => {
            let far = Block { offset: [90, 5, 0], cells: [2, 1, 1] };
            solver.set_scalar(1, far, |[i, ..]| i as f64 - 89.0).unwrap_err();
        }
        15 => solver.restore(&snapshot(solver)).unwrap(),
        _ => {}
    });
}

#[test]
fn a_box_set_in_a_still_region_acts_as_a_whole_new_state() {
    for problem in spark(&[700, 90], 0.0).enclosed(Periodic).variants() {
        let mut solver = problem.start();
        let bubbles = [[696, 86, 0], [350, 43, 0]].map(|offset| Block { offset, cells: [4, 4, 1] });
        for bubble in bubbles {
            (0..4).for_each(|_| _ = problem.expect(solver.step_stable()));
            solver.set_primitive(bubble, |_| still(2.0, 1e8, HELIUM)).unwrap();
        }
        let mut fresh = problem.start();
        fresh.restore(&snapshot(&solver)).unwrap();
        for solver in [&mut solver, &mut fresh] {
            (0..6).for_each(|_| _ = problem.expect(solver.step_stable()));
        }
        assert_same_bits(&conserved(&solver), &conserved(&fresh), &problem);
    }
}

/// Its faint tail spreads along the diagonals too, into tiles that it reaches along no axis.
#[test]
fn a_scalar_set_in_a_still_region_acts_as_a_whole_new_state() {
    let flow = ldcu::State::new(1.2, [100.0, 80.0, 0.0], 1e5, AIR);
    for problem in uniform(&[64, 160], flow).carrying(|_| 0.0).schemes() {
        for top in (26..44).chain(50..56) {
            let mut solver = problem.after_stable_steps(3);
            solver
                .set_scalar(0, Block { offset: [20, top - 9, 0], cells: [11, 9, 1] }, |_| 1.0)
                .unwrap();
            let mut fresh = problem.start();
            fresh.restore(&snapshot(&solver)).unwrap();
            for solver in [&mut solver, &mut fresh] {
                (0..2).for_each(|_| _ = problem.expect(solver.step_stable()));
            }
            assert_same_bits(&scalars(&solver), &scalars(&fresh), &problem);
        }
    }
}
