//! Orders of convergence on smooth flow.

use std::array::from_fn;
use std::f64::consts::TAU;

use ldcu::Boundary::Periodic;
use ldcu::{Fluid, Scheme, State};

use crate::support::cases::within;
use crate::support::compare::{conserved, distance, mean, states};
use crate::support::problem::Problem;

/// A mixture in which every field varies along every axis. A cell's centre is at 0, so each
/// centre is also one of a grid twice as fine.
pub fn smooth(dimensions: usize, cells: usize) -> Problem {
    let state = |position: [f64; 3]| {
        let [x, y, z] = position.map(|part| TAU * part);
        let velocity = [(x + y).sin(), (y - z + 1.0).cos(), (z + x + 2.0).sin()];
        let slope = 2.0 + 0.3 * (x - y + z + 0.3).sin();
        State::new(
            1.0 + 0.2 * (x + y - z + 0.9).sin(),
            within(dimensions, velocity.map(|wave| 0.3 + 0.1 * wave)),
            1.0 + 0.1 * (x - y - z).cos(),
            Fluid::new(1.0 + 1.0 / slope, (2.5 - slope) / (1.0 + slope)),
        )
    };
    let half = 0.5 / cells as f64;
    Problem::new(&vec![cells; dimensions], &vec![[-half, 1.0 - half]; dimensions], state)
        .enclosed(Periodic)
}

/// The observed orders in ρ, p and Γ, from grids that are each `ratio` times as fine as the last.
/// All take the same steps, so the error in time drops out of their differences.
pub fn orders(grids: [Problem; 3], ratio: usize, dt: f64, steps: usize) -> [f64; 3] {
    let results = grids.each_ref().map(|problem| states(&problem.after_fixed_steps(dt, steps)));
    orders_of(grids, results, ratio)
}

/// The same with steps that shrink with the cells.
pub fn orders_in_step(grids: [Problem; 3], ratio: usize, dt: f64, steps: usize) -> [f64; 3] {
    let results = from_fn(|level| {
        let times = ratio.pow(level as u32);
        states(&grids[level].after_fixed_steps(dt / times as f64, steps * times))
    });
    orders_of(grids, results, ratio)
}

fn orders_of(grids: [Problem; 3], results: [Vec<State>; 3], ratio: usize) -> [f64; 3] {
    let watched = |s: State| [s.density, s.pressure, 1.0 / (s.fluid.gamma - 1.0)];
    let difference = |level: usize, field: usize| {
        mean(grids[level].grid().indices().zip(&results[level]).map(|(cell, &coarse)| {
            let dimensions = grids[level].config.dimensions;
            let same =
                from_fn(|a| ratio * cell[a] + if a < dimensions { (ratio - 1) / 2 } else { 0 });
            let fine = results[level + 1][grids[level + 1].position(same)];
            (watched(coarse)[field] - watched(fine)[field]).abs()
        }))
    };
    from_fn(|field| (difference(0, field) / difference(1, field)).log(ratio as f64))
}

/// `coarsest` is for each scheme: limiters need finer grids to show their order.
fn assert_design_order(dimensions: usize, coarsest: [usize; 3], steps: usize) {
    for ((scheme, least), coarsest) in Scheme::ALL.into_iter().zip([1.8, 1.8, 4.8]).zip(coarsest) {
        let grids = [1, 2, 4].map(|n| smooth(dimensions, n * coarsest).with(|c| c.scheme = scheme));
        let orders = orders(grids, 2, 0.04 / coarsest as f64, steps);
        println!("{dimensions}-D {}, from {coarsest} cells: orders {orders:.2?}", scheme.name());
        assert!(orders.iter().all(|&order| order >= least), "{}: {orders:?}", scheme.name());
    }
}

#[test]
fn smooth_flow_converges_at_the_design_order_in_1d() {
    assert_design_order(1, [64; 3], 160);
}

#[test]
fn smooth_flow_converges_at_the_design_order_in_2d() {
    assert_design_order(2, [32; 3], 40);
}

#[test]
fn smooth_flow_converges_at_the_design_order_in_3d() {
    assert_design_order(3, [32, 32, 16], 2);
}

/// Its errors in time and space go together, and those of two steps cancel in part.
#[test]
fn the_one_step_scheme_is_second_order() {
    for (dimensions, coarsest, steps) in [(1, 64, 40), (2, 32, 12), (3, 20, 6)] {
        let [.., problem] = smooth(dimensions, coarsest).schemes();
        let grids = [1, 2, 4]
            .map(|n| smooth(dimensions, n * coarsest).with(|c| c.scheme = Scheme::LdHancock));
        let orders = orders_in_step(grids, 2, problem.start().stable_dt().unwrap() * 0.9, steps);
        println!("{problem}: orders {orders:.2?}");
        assert!(orders.iter().all(|&order| order >= 1.8), "{problem}: {orders:?}");
    }
}

#[test]
fn a_step_in_parts_is_third_order() {
    let problem = smooth(2, 12).with(|config| config.scheme = Scheme::AiWeno);
    let longest = problem.start().stable_dt().unwrap() / 0.45;
    let [long, short] = [0.9, 0.6].map(|courant| {
        let (dt, steps) = (courant * longest, 40);
        let divided = problem.after_fixed_steps(dt, 1);
        assert_eq!((divided.repairs().divided, divided.steps(), divided.time()), (1, 1, dt));
        distance(
            &conserved(&divided),
            &conserved(&problem.after_fixed_steps(dt / steps as f64, steps)),
        )
    });
    let order = (long / short).log(1.5) - 1.0;
    assert!(order > 2.6, "{order}, from {long:e} and {short:e}");
}

#[test]
fn time_stepping_is_third_order() {
    let problem = smooth(1, 32).with(|config| config.scheme = Scheme::AiWeno);
    let [long, medium, short] =
        [10, 20, 40].map(|steps| conserved(&problem.after_fixed_steps(0.1 / steps as f64, steps)));
    let order = (distance(&long, &medium) / distance(&medium, &short)).log2();
    println!("order in time: {order:.2}");
    assert!(order > 2.8, "{order}");
}
