//! Totals and extrema.

use std::array::from_fn;
use std::f64::consts::PI;

use ldcu::{Boundary, Geometry, State};

use super::{LARGE, everywhere, problems};
use crate::support::cases::{AIR, mild};
use crate::support::compare::{amounts, assert_below, conserved, fields, states};
use crate::support::problem::Problem;

#[test]
fn totals_and_extrema_have_the_same_bits_on_every_back_end_and_number_of_threads() {
    for shape in LARGE {
        let found = Vec::from_iter(everywhere(&mild(shape)).map(|problem| {
            let solver = problem.start();
            let extrema = solver.extrema().unwrap().map(|state| fields(&state).map(f64::to_bits));
            (amounts(solver.totals().unwrap()).map(f64::to_bits), extrema)
        }));
        assert!(found.iter().all(|one| *one == found[0]), "{shape:?}");
    }
}

/// Whole numbers, whose sum is small beside its terms. A plain sum would lose all of it.
#[test]
fn totals_are_exact_where_large_terms_cancel() {
    for shape in LARGE {
        let bounds = Vec::from_iter(shape.iter().map(|&cells| [0.0, cells as f64]));
        let mut problem = Problem::new(shape, &bounds, |_| State::new(1.0, [0.0; 3], 1e36, AIR));
        let (mut rng, third) = (fastrand::Rng::with_seed(1), problem.initial.len() / 3);
        let large = Vec::from_iter((0..third).map(|_| rng.i64(1 << 55..1 << 56) & !0xff));
        let mut momenta = Vec::from_iter(large.iter().flat_map(|&term| [term, -term]));
        momenta.resize_with(problem.initial.len(), || rng.i64(0..4));
        rng.shuffle(&mut momenta);
        for (state, &momentum) in problem.initial.iter_mut().zip(&momenta) {
            state.velocity[0] = momentum as f64;
        }
        let exact: i128 = momenta.iter().map(|&term| i128::from(term)).sum();
        let totals = problem.start().totals().unwrap();
        assert_eq!([totals.mass, totals.momentum[0]], [momenta.len() as f64, exact as f64]);
    }
}

#[test]
fn totals_weigh_rings_whichever_way_the_rows_run() {
    for shape in [[600, 70], [20, 1700]] {
        let problem = mild(&shape).enclosed(Boundary::Wall).with(|config| {
            config.geometry = Geometry::Axisymmetric;
            config.bounds[1] = [0.0, 2.0];
        });
        let (solver, config) = (problem.start(), problem.config);
        let ring =
            |[_, radius, _]: [f64; 3]| 2.0 * PI * radius * config.spacing(0) * config.spacing(1);
        let mut masses = Vec::from_iter(
            problem.centers().zip(conserved(&solver)).map(|(at, cell)| ring(at) * cell[0]),
        );
        while masses.len() > 1 {
            masses = masses.chunks(2).map(|pair| pair.iter().sum()).collect();
        }
        assert_below(solver.totals().unwrap().mass / masses[0] - 1.0, 2e-15, &problem);
    }
}

#[test]
fn extrema_are_those_of_the_states() {
    for problem in problems() {
        let solver = problem.start();
        let cells = Vec::from_iter(states(&solver).iter().map(fields));
        let expected: [[f64; 7]; 2] = [f64::min, f64::max].map(|pick| {
            from_fn(|field| cells.iter().map(|cell| cell[field]).reduce(pick).unwrap())
        });
        assert_eq!(solver.extrema().unwrap().map(|state| fields(&state)), expected, "{problem}");
    }
}
