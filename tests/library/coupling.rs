//! What a host reads and writes between steps.

use std::array::from_fn;

use approx::assert_relative_eq;
use ldcu::Boundary::{Free, Inflow, Wall};
use ldcu::{Block, ErrorKind, Geometry, Side, Solver, State};

use crate::support::cases::{AIR, SHAPES, collapsing_bubble, mild, moving, uniform, violent};
use crate::support::compare::{
    amounts, assert_below, assert_refused, assert_same_bits, assert_same_run, conserved, distance,
    fields, largest, rates, state_distance, states,
};
use crate::support::problem::Problem;

/// The mean flux through the faces of a side.
fn side_flux(solver: &Solver, axis: usize, side: Side) -> [f64; 5] {
    let cells = solver.all_cells().cells;
    let (mut sum, faces) = ([0.0; 5], solver.all_cells().len() / cells[axis]);
    let add = |cell: [usize; 3], flux| {
        assert_eq!(cell[axis], [0, cells[axis] - 1][side as usize]);
        sum = from_fn(|m| sum[m] + amounts(flux)[m] / faces as f64);
    };
    solver.boundary_flux(axis, side, add).unwrap();
    sum
}

fn widths(problem: &Problem) -> impl Iterator<Item = f64> {
    problem.config.bounds[..problem.config.dimensions].iter().map(|[low, high]| high - low)
}

#[test]
fn the_state_reads_back_in_every_form() {
    for problem in SHAPES.map(mild) {
        let solver = problem.start();
        assert_below(state_distance(&states(&solver), &problem.initial), 1e-14, &problem);
        let (arrays, strides) = (solver.arrays().unwrap(), solver.strides());
        let in_place = |cell: [usize; 3]| {
            let at: usize = (0..3).map(|axis| cell[axis] * strides[axis]).sum();
            let [x, y, z] = arrays.momentum.map(|row| if row.is_empty() { 0.0 } else { row[at] });
            let (slope, offset) = (arrays.energy_slope[at], arrays.energy_offset[at]);
            [arrays.density[at], x, y, z, arrays.energy[at], slope, offset]
        };
        let in_place: Vec<_> = problem.grid().indices().map(in_place).collect();
        assert_same_bits(&in_place, &conserved(&solver), &problem);
        assert!(problem.grid().indices().map(|cell| solver.center(cell)).eq(problem.centers()));
    }
}

#[test]
fn centres_of_a_domain_symmetric_about_zero_are_exact_negatives() {
    for cells in [1, 2, 7, 100, 333] {
        let config = ldcu::Config::new(&[cells], &[[-0.7, 0.7]]);
        assert!((0..cells).all(|i| config.center(0, i) == -config.center(0, cells - 1 - i)));
        assert_relative_eq!(config.center(0, 0), -0.7 + 0.7 / cells as f64);
    }
}

#[test]
fn totals_and_extrema_are_those_of_the_cells() {
    for problem in SHAPES.map(mild) {
        let solver = problem.after_stable_steps(1);
        let volume = widths(&problem).product::<f64>() / problem.grid().len() as f64;
        let cells = conserved(&solver);
        let sums: [f64; 5] = from_fn(|m| cells.iter().map(|cell| cell[m] * volume).sum());
        assert_relative_eq!(amounts(solver.totals().unwrap())[..], sums[..], max_relative = 1e-11);

        let cells: Vec<_> = states(&solver).iter().map(fields).collect();
        let extreme = |pick: fn(f64, f64) -> f64| -> [f64; 7] {
            from_fn(|m| cells.iter().map(|cell| cell[m]).reduce(pick).unwrap())
        };
        let found = solver.extrema().unwrap().each_ref().map(fields);
        assert_eq!(found, [extreme(f64::min), extreme(f64::max)], "{problem}");
    }
}

#[test]
fn setting_a_box_between_steps_is_like_starting_from_the_result() {
    for problem in collapsing_bubble([300, 70]).schemes() {
        let mut solver = problem.after_stable_steps(2);
        // In still water, and fast enough to set the time step.
        let (patch, blast) =
            (Block { offset: [9, 60, 0], cells: [3, 5, 1] }, moving(1.0, 400.0, 9e3, AIR));
        let mut expected = Vec::new();
        let keep = |cell, old| {
            let is_inside = patch.indices().any(|inside| inside == cell);
            expected.push(if is_inside { blast.to_conserved() } else { old });
        };
        solver.get_conserved(solver.all_cells(), keep).unwrap();
        solver.set_primitive(patch, |_| blast).unwrap();
        let mut visited = Vec::new();
        solver.get_primitive(patch, |cell, state| visited.push((cell, state.density))).unwrap();
        assert!(visited.into_iter().eq(patch.indices().map(|cell| (cell, 1.0))));

        let mut fresh = Solver::new(&problem.config).unwrap();
        fresh.set_conserved(fresh.all_cells(), |cell| expected[problem.position(cell)]).unwrap();
        (0..3).for_each(|_| assert_eq!(solver.step_stable(), fresh.step_stable()));
        assert_same_bits(&conserved(&solver), &conserved(&fresh), problem);
    }
}

#[test]
fn replacing_the_fastest_cell_lengthens_the_stable_step() {
    let calm = uniform(&[9, 8], moving(1.0, 0.0, 1.0, AIR));
    let (mut solver, one) = (calm.start(), Block { offset: [4, 4, 0], cells: [1; 3] });
    solver.set_primitive(one, |_| moving(1.0, 50.0, 1.0, AIR)).unwrap();
    assert!(solver.stable_dt().unwrap() < calm.start().stable_dt().unwrap());
    solver.set_primitive(one, |_| calm.initial[0]).unwrap();
    assert_eq!(solver.stable_dt(), calm.start().stable_dt());
}

#[test]
fn the_rate_is_that_of_a_short_step() {
    const DT: f64 = 1e-8;
    for problem in
        mild(&[21, 18]).with(|config| config.gravity = [0.3, -2.0, 0.0]).staged_variants()
    {
        let mut solver = problem.start();
        solver.compute_rate().unwrap();
        let cells = conserved(&solver).into_iter().zip(rates(&solver));
        let euler: Vec<[f64; 7]> =
            cells.map(|(u, rate)| from_fn(|m| u[m] + DT * rate[m])).collect();
        let error = distance(&conserved(&problem.after_fixed_steps(DT, 1)), &euler);
        assert_below(error / DT, 1e-3, problem);
    }
}

#[test]
fn asking_for_rates_and_boundary_fluxes_does_not_change_a_run() {
    for problem in violent(&[21, 18]).schemes() {
        let mut solver = problem.with(|config| config.boundary_flux = true).start();
        for _ in 0..4 {
            if problem.is_staged() {
                solver.compute_rate().unwrap();
                assert!(largest(rates(&solver).into_iter().flatten()).is_finite(), "{problem}");
            } else {
                assert_refused(solver.compute_rate(), ErrorKind::Unsupported, "no dU/dt");
            }
            solver.step_stable().unwrap();
        }
        assert_same_run(&solver, &problem.after_stable_steps(4), problem);
    }
}

#[test]
fn boundary_fluxes_balance_the_totals_while_the_guard_repairs() {
    let shapes = [&[1][..], &[600], &[21, 18], &[270, 66], &[3, 300], &[11, 9, 10], &[66, 2, 20]];
    for case in shapes.map(violent).into_iter().chain([collapsing_bubble([300, 70])]) {
        let case = case.with(|config| (config.boundary_flux, config.threads) = (true, 2));
        for problem in case.schemes() {
            let mut solver = problem.start();
            for _ in 0..4 {
                let before = amounts(solver.totals().unwrap());
                let dt = solver.step_stable().unwrap();
                let mut expected = before;
                for (axis, width) in widths(&problem).enumerate() {
                    let area = widths(&problem).product::<f64>() / width;
                    let [low, high] = Side::ALL.map(|side| side_flux(&solver, axis, side));
                    expected = from_fn(|m| expected[m] + dt * area * (low[m] - high[m]));
                }
                let (found, momentum) =
                    (amounts(solver.totals().unwrap()), (before[0] * before[4]).sqrt());
                let scale = [before[0], momentum, momentum, momentum, before[4]];
                let imbalance = largest((0..5).map(|m| (found[m] - expected[m]) / scale[m]));
                assert_below(imbalance, 1e-13, &problem);
            }
        }
    }
}

#[test]
fn a_uniform_flow_has_the_physical_boundary_flux() {
    let state = State::new(2.0, [3.0, 0.0, 0.0], 5.0, AIR);
    let case = uniform(&[300, 70], state).with(|config| {
        config.boundary = [[Inflow(state), Free], [Wall; 2], [Free; 2]];
        config.boundary_flux = true;
    });
    for problem in case.schemes() {
        let solver = problem.after_stable_steps(2);
        let physical = [[6.0, 23.0, 0.0, 0.0, 79.5], [0.0, 0.0, 5.0, 0.0, 0.0]];
        for side in Side::ALL {
            let found = [0, 1].map(|axis| side_flux(&solver, axis, side));
            assert_below(distance(&found, &physical), 1e-11, &problem);
        }
    }
}

#[test]
fn a_pipe_wall_feels_the_pressure_of_a_flow_along_it() {
    let case = uniform(&[20, 30], State::new(2.0, [3.0, 0.0, 0.0], 5.0, AIR)).with(|config| {
        config.geometry = Geometry::Axisymmetric;
        config.boundary = [[Free; 2], [Wall; 2], [Free; 2]];
        config.boundary_flux = true;
    });
    for problem in case.schemes() {
        let found = side_flux(&problem.after_stable_steps(2), 1, Side::High);
        assert_below(distance(&[found], &[[0.0, 0.0, 5.0, 0.0, 0.0]]), 1e-11, &problem);
    }
}

#[test]
fn mass_fluxes_balance_each_cell_while_the_guard_repairs() {
    let flat = [&[1][..], &[600], &[21, 18], &[530, 9], &[3, 70], &[9, 8, 7]].map(violent);
    let round = violent(&[90]).with(|config| config.geometry = Geometry::Spherical);
    for case in flat
        .into_iter()
        .chain([round.stretched(0, |s| s * (1.0 + s) / 2.0), collapsing_bubble([90, 70])])
    {
        for problem in case.with(|config| (config.mass_flux, config.threads) = (true, 2)).schemes()
        {
            let mut solver = problem.after_stable_steps(3);
            assert_same_run(
                &solver,
                &problem.with(|c| c.mass_flux = false).after_stable_steps(3),
                &problem,
            );
            let mut gaps: Vec<_> = states(&solver).iter().map(|state| state.density).collect();
            let dt = solver.step_stable().unwrap();
            for axis in 0..solver.dimensions() {
                let area = |face: [usize; 3]| match problem.config.geometry {
                    Geometry::Spherical => {
                        4.0 * std::f64::consts::PI * problem.config.face(0, face[0]).powi(2)
                    }
                    _ => solver.volume([0; 3]) / problem.config.spacing(axis),
                };
                let enter = |face: [usize; 3], flux: f64| {
                    for (index, sign) in [(face[axis].wrapping_sub(1), -1.0), (face[axis], 1.0)] {
                        let mut cell = face;
                        cell[axis] = index;
                        if index < solver.all_cells().cells[axis] {
                            gaps[problem.position(cell)] +=
                                sign * dt * flux * area(face) / solver.volume(cell);
                        }
                    }
                };
                solver.mass_flux(axis, enter).unwrap();
            }
            let densities = states(&solver).into_iter().map(|state| state.density);
            let gap = largest(densities.clone().zip(gaps).map(|(found, due)| found - due));
            assert_below(gap / largest(densities), 1e-14, &problem);
        }
    }
}
