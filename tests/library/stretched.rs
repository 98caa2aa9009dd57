//! Stretched grids.

use std::f64::consts::TAU;

use ldcu::Boundary::{Far, Periodic, Wall};
use ldcu::{ErrorKind, Fluid, Geometry, Scheme, Solver, State};

use crate::convergence::{orders, orders_in_step};
use crate::geometry::pulse;
use crate::mixture::{ball, least_radius, mild_collapse, rebound_times};
use crate::support::cases::{AIR, WATER, length, mild, still, uniform, violent, within};
use crate::support::compare::{
    assert_below, assert_refused, assert_same_bits, conserved, distance, largest, snapshot, states,
};
use crate::support::problem::Problem;
use crate::support::split::assert_one_answer;

/// It is smooth across a periodic side and across a mirror.
fn wavy(s: f64) -> f64 {
    s - 0.4 * (TAU * s).sin() / TAU
}

fn on_every_axis(problem: &Problem, map: fn(f64) -> f64) -> Problem {
    (0..problem.config.dimensions)
        .fold(problem.clone(), |problem, axis| problem.stretched(axis, map))
}

#[test]
fn each_scheme_keeps_its_order_on_a_smooth_map() {
    let waves = |[x, y, _]: [f64; 3], dimensions| {
        let (a, b) = ((TAU * (x + y)).sin(), (TAU * (x - y)).cos());
        State::new(
            1.0 + 0.2 * a,
            within(dimensions, [0.3 + 0.1 * b, 0.2 - 0.1 * a, 0.0]),
            1.0 + 0.1 * b,
            Fluid::new(1.5 + 0.1 * a, 0.2),
        )
    };
    for (dimensions, coarsest, is_ball) in [(1, 60, false), (2, 20, false), (1, 100, true)] {
        for (&scheme, least) in Scheme::KNOWN.iter().zip([1.7, 1.7, 4.5, 1.7]) {
            let grids = [1, 3, 9].map(|n| {
                let flat = uniform(&vec![n * coarsest; dimensions], still(1.0, 1.0, AIR))
                    .enclosed(Periodic);
                let grid = if is_ball { ball(n * coarsest, 1.0) } else { flat };
                let config =
                    on_every_axis(&grid.with(|config| config.scheme = scheme), wavy).config;
                Problem::on(config, |at| if is_ball { pulse(at[0]) } else { waves(at, dimensions) })
            });
            let orders = match scheme {
                Scheme::LdHancock => {
                    orders_in_step(grids.clone(), 3, 0.15 / coarsest as f64, coarsest / 2)
                }
                _ => orders(grids.clone(), 3, 0.012 / coarsest as f64, [400, 24][dimensions - 1]),
            };
            println!("{}, stretched: orders {orders:.2?}", grids[0]);
            assert!(orders.iter().all(|&order| order >= least), "{}: {orders:?}", grids[0]);
        }
    }
}

/// The orders are those of the even axisymmetric grid.
#[test]
fn each_scheme_keeps_its_order_round_an_axis() {
    for (&scheme, least) in Scheme::KNOWN.iter().zip([1.6, 1.6, 3.0, 1.8]) {
        let grids = [30, 90, 270].map(|cells| {
            let grid = uniform(&[cells; 2], pulse(0.0))
                .enclosed(Wall)
                .with(|c| (c.geometry, c.scheme) = (Geometry::Axisymmetric, scheme));
            Problem::on(on_every_axis(&grid, wavy).config, |at| pulse(length(at)))
        });
        let orders = match scheme {
            Scheme::LdHancock => orders_in_step(grids.clone(), 3, 0.15 / 30.0, 20),
            _ => orders(grids.clone(), 3, 0.015 / 30.0, 40),
        };
        println!("{}, stretched: orders {orders:.2?}", grids[0]);
        assert!(orders.iter().all(|&order| order >= least), "{}: {orders:?}", grids[0]);
    }
}

#[test]
fn even_faces_give_the_answer_of_a_uniform_grid() {
    let case = mild(&[21, 18])
        .enclosed(Wall)
        .with(|c| (c.geometry, c.gravity[0]) = (Geometry::Axisymmetric, -0.4));
    for problem in case.schemes() {
        let [even, plain] = [&on_every_axis(&problem, |s| s), &problem]
            .map(|problem| conserved(&problem.after_stable_steps(5)));
        assert_below(distance(&even, &plain), 1e-10, problem);
    }
}

#[test]
fn a_uniform_flow_keeps_its_bits_and_sets_the_step_by_the_finest_cell() {
    let flow = State::new(998.2, [31.7, -29.1, 0.0], 101_325.0, WATER);
    for problem in on_every_axis(&uniform(&[10, 7], flow), |s| s * s).schemes() {
        assert_same_bits(
            &conserved(&problem.after_stable_steps(10)),
            &conserved(&problem.start()),
            &problem,
        );
        assert_below(
            problem.start().courant_number(0.01).unwrap() / (31.7 + flow.sound_speed()) - 1.0,
            1e-12,
            problem,
        );
    }
}

#[test]
fn water_under_air_rests_at_second_order() {
    let state = |[x, ..]: [f64; 3]| match x - 0.5 {
        height @ 0.0.. => still(1.2, 1e5 - 1.2 * 9.81 * height, AIR),
        height => still(1000.0, 1e5 - 9810.0 * height, WATER),
    };
    let grid = uniform(&[40], state([0.0; 3])).declaring(&[AIR, WATER]).stretched(0, wavy);
    let [_, ld_pccu, _, one_step] = Problem::on(grid.config, state)
        .with(|c| (c.boundary[0], c.gravity[0]) = ([Wall, Far], -9.81))
        .schemes();
    for problem in [ld_pccu, one_step] {
        assert_below(
            largest(states(&problem.at_time(0.02)).iter().map(|state| length(state.velocity))),
            1e-8,
            problem,
        );
    }
}

#[test]
fn mass_energy_and_one_answer_hold_on_rough_faces_while_the_guard_repairs() {
    let rough = |s: f64| if s < 0.5 { 0.4 * s } else { 1.6 * s - 0.6 };
    let cases: [(&[usize], _, [&[usize]; 3]); 4] = [
        (&[700], Geometry::Spherical, [&[7, 353], &[], &[]]),
        (&[21, 70], Geometry::Axisymmetric, [&[9], &[35], &[]]),
        (&[43, 20], Geometry::Planar, [&[17, 30], &[8], &[]]),
        (&[3, 15, 14], Geometry::Planar, [&[], &[8], &[7]]),
    ];
    for (shape, geometry, cuts) in cases {
        for problem in on_every_axis(&violent(shape).enclosed(Wall), rough)
            .with(|c| c.geometry = geometry)
            .schemes()
        {
            assert_one_answer(&problem, cuts, 5, |_| {});
            let [before, after] =
                [0, 12].map(|steps| problem.after_stable_steps(steps).totals().unwrap());
            assert_below(
                largest([after.mass / before.mass - 1.0, after.energy / before.energy - 1.0]),
                1e-13,
                &problem,
            );
        }
    }
}

#[test]
fn a_collapse_on_200_stretched_cells_agrees_with_2000_even_ones() {
    // Sixty cells of the finest width, then each 3.2% wider than the last.
    let reach = |cell: f64| cell.min(60.0) + (1.032f64.powf((cell - 60.0).max(0.0)) - 1.0) / 0.032;
    let grid = ball(200, 2.5e-5 * reach(200.0)).stretched(0, |s| reach(200.0 * s) / reach(200.0));
    for &scheme in Scheme::KNOWN {
        let [stretched, even] = [&grid, &ball(2000, 0.05)].map(|grid| {
            least_radius(
                &mild_collapse(&grid.with(|config| config.scheme = scheme)),
                rebound_times(),
            )
        });
        println!("{}: R is {stretched:.4e} stretched, and {even:.4e} even", scheme.name());
        assert_below(stretched / even - 1.0, 0.03, scheme.name());
    }
}

#[test]
fn bad_faces_are_refused_by_index_and_a_snapshot_knows_its_own() {
    let problem = uniform(&[3], still(1.0, 1.0, AIR));
    let solver =
        |faces: &'static [f64]| Solver::new(&problem.with(|config| config.faces[0] = faces).config);
    assert_refused(solver(&[0.0, 1.0, 1.0, 2.0]), ErrorKind::Config, "face 2");
    assert_refused(solver(&[0.0, 1.0, 2.0, f64::NAN]), ErrorKind::Config, "face 3");
    assert_refused(solver(&[0.0, 1.0, 2.0, f64::INFINITY]), ErrorKind::Config, "face 3");
    assert_refused(solver(&[0.0, 1.0]), ErrorKind::Config, "one more");
    assert_refused(
        solver(&[0.0, 0.2, 0.5, 1.0]).unwrap().restore(&snapshot(&problem.start())),
        ErrorKind::Snapshot,
        "faces along x",
    );
}
