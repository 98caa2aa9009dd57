//! Axisymmetric and spherical flow.

use std::f64::consts::PI;

use approx::assert_relative_eq;
use ldcu::Boundary::Wall;
use ldcu::{Fluid, Geometry, Scheme, State};

use crate::convergence::{orders, orders_in_step};
use crate::support::cases::{AIR, HELIUM, PAPER_WATER, length, moving, still, violent};
use crate::support::compare::{assert_below, assert_same_bits, conserved, mean, states};
use crate::support::problem::Problem;

/// A flow at rest that depends on the distance from the origin, in the unit ball's first octant:
/// spherical in 1-D, axisymmetric in 2-D and Cartesian in 3-D.
fn radial(dimensions: usize, cells: usize, state: impl Fn(f64) -> State) -> Problem {
    let bounds = &[[0.0, 1.0]; 3][..dimensions];
    let problem = Problem::new(&vec![cells; dimensions], bounds, |at| state(length(at)));
    let geometry = [Geometry::Spherical, Geometry::Axisymmetric, Geometry::Planar][dimensions - 1];
    problem.enclosed(Wall).with(|config| config.geometry = geometry)
}

#[test]
fn a_fluid_at_rest_stays_at_rest() {
    for dimensions in 1..=3 {
        for problem in radial(dimensions, 9, |_| still(1.1, 3.0, PAPER_WATER)).variants() {
            let after = conserved(&problem.after_stable_steps(10));
            assert_same_bits(&after, &conserved(&problem.start()), problem);
        }
    }
}

#[test]
fn curved_grids_conserve_mass_and_energy_while_the_guard_repairs() {
    let shapes = [
        (&[90][..], Geometry::Spherical),
        (&[21, 18], Geometry::Axisymmetric),
        (&[3, 70], Geometry::Axisymmetric),
    ];
    for ((shape, geometry), inner) in
        shapes.into_iter().flat_map(|shape| [(shape, 0.0), (shape, 0.7)])
    {
        let case = violent(shape).enclosed(Wall).with(|config| {
            config.geometry = geometry;
            config.bounds[shape.len() - 1].iter_mut().for_each(|radius| *radius += inner);
        });
        for problem in case.variants() {
            let [before, after] =
                [0, 12].map(|steps| problem.after_stable_steps(steps).totals().unwrap());
            assert_below(after.mass / before.mass - 1.0, 1e-13, &problem);
            assert_below(after.energy / before.energy - 1.0, 1e-13, &problem);
        }
    }
}

#[test]
fn totals_use_the_volumes_of_shells_and_rings() {
    for (dimensions, volume) in [(1, 4.0 / 3.0 * PI), (2, PI), (3, 1.0)] {
        let totals = radial(dimensions, 40, |_| still(2.0, 1.0, AIR)).start().totals().unwrap();
        assert_relative_eq!(totals.mass, 2.0 * volume, max_relative = 2e-4);
        assert_relative_eq!(totals.energy, 2.5 * volume, max_relative = 2e-4);
    }
}

/// Noh's implosion of a cold gas: behind a shock that leaves at 1/3, the density is 64.
#[test]
fn a_hypersonic_implosion_reaches_nohs_density() {
    let ball = radial(1, 400, |_| moving(1.0, -1.0, 1e-6, HELIUM));
    for problem in ball.with(|config| config.boundary[0][1] = ldcu::Boundary::Free).schemes() {
        let density = mean(states(&problem.at_time(0.6))[40..70].iter().map(|state| state.density));
        assert_below(density / 64.0 - 1.0, 0.05, problem);
    }
}

/// With u = r/(1 + t), density falls as (1 + t)⁻³, and pressure follows the isentrope.
#[test]
fn a_uniform_expansion_follows_its_exact_solution() {
    let ball = radial(1, 50, |r| moving(1.0, r, 1e-3, AIR));
    for problem in ball.with(|config| config.boundary[0][1] = ldcu::Boundary::Free).schemes() {
        let found = states(&problem.after_fixed_steps(1e-3, 200));
        for (state, [r, ..]) in found.iter().zip(problem.centers()).take(30) {
            // Second order, in the width of a cell over its radius.
            let bound = (problem.config.spacing(0) / r).powi(2);
            assert_below(state.density * 1.2f64.powi(3) - 1.0, 0.02 * bound, &problem);
            assert_below(state.velocity[0] * 1.2 / r - 1.0, 0.2 * bound, &problem);
        }
    }
}

pub fn pulse(r: f64) -> State {
    let bump = (-30.0 * r * r).exp();
    still(1.0 + 0.2 * bump, 1.0 + 0.3 * bump, Fluid::new(1.4 + 0.2 * bump, 0.0))
}

#[test]
fn a_smooth_pulse_at_the_origin_converges_at_the_design_order() {
    // The area of a ring has a kink at the axis, which limits `ai-weno` to third order there.
    for (dimensions, coarsest, steps, highest) in [(1, 40, 200, 4.5), (2, 30, 40, 3.0)] {
        for (scheme, least) in Scheme::ALL.into_iter().zip([1.6, 1.6, highest]) {
            let grid =
                |n: usize| radial(dimensions, n * coarsest, pulse).with(|c| c.scheme = scheme);
            let orders = orders([1, 3, 9].map(grid), 3, 0.025 / coarsest as f64, steps);
            println!("{:?}, {}: orders {orders:.2?}", grid(1).config.geometry, scheme.name());
            assert!(orders.iter().all(|&order| order >= least), "{}: {orders:?}", grid(1));
        }
        let cells = [120, 24][dimensions - 1];
        let grid =
            |n: usize| radial(dimensions, n * cells, pulse).with(|c| c.scheme = Scheme::LdHancock);
        let orders = orders_in_step([1, 3, 9].map(grid), 3, 0.25 / cells as f64, cells / 2);
        println!("{:?}, ld-hancock: orders {orders:.2?}", grid(1).config.geometry);
        assert!(orders.iter().all(|&order| order >= 1.8), "{}: {orders:?}", grid(1));
    }
}

#[test]
fn an_explosion_in_water_agrees_between_geometries_better_on_finer_grids() {
    const GAS: Fluid = Fluid::new(2.0, 0.0);
    let charge = |r| if r < 0.4 { still(1.27, 8290.0, GAS) } else { still(1.0, 1.0, PAPER_WATER) };
    for &scheme in Scheme::KNOWN {
        let pressures = |dimensions, cells| {
            let problem = radial(dimensions, cells, charge).declaring(&[GAS, PAPER_WATER]);
            let found = states(&problem.with(|config| config.scheme = scheme).at_time(1.5e-3));
            problem.centers().map(length).zip(found.iter().map(|s| s.pressure)).collect::<Vec<_>>()
        };
        // The mean difference from the spherical run of the same spacing, over its mean pressure.
        let difference = |dimensions, cells: usize| {
            let line = pressures(1, cells);
            let spherical = |r: f64| {
                let place = r * cells as f64 - 0.5;
                let (below, above) = (line[place as usize].1, line[place as usize + 1].1);
                below + place.fract() * (above - below)
            };
            let mut cells = pressures(dimensions, cells);
            cells.retain(|&(r, _)| r < 0.9);
            mean(cells.iter().map(|&(r, p)| (p - spherical(r)).abs()))
                / mean(cells.iter().map(|&(r, _)| spherical(r)))
        };
        for dimensions in [2, 3] {
            let [coarse, fine] = [16, 40].map(|cells| difference(dimensions, cells));
            println!("{dimensions}-D {}: {coarse:.4} on 16 cells, {fine:.4} on 40", scheme.name());
            assert_below(fine, f64::min(0.05, 0.7 * coarse), scheme.name());
        }
    }
}

/// Sedov's radius is 1.033 (E t²/ρ)^(1/5) for γ = 1.4.
#[test]
fn a_point_blast_grows_as_sedov_found() {
    let blast = radial(1, 400, |r| still(1.0, if r < 0.02 { 1e4 } else { 1e-5 }, AIR));
    for problem in blast.schemes() {
        let mut solver = problem.start();
        let energy = solver.totals().unwrap().energy;
        let [early, late] = [0.1, 0.8].map(|time| {
            problem.expect(solver.advance_to(time, 100_000));
            let shocked = states(&solver).iter().rposition(|state| state.density > 2.0).unwrap();
            (shocked + 1) as f64 * problem.config.spacing(0)
        });
        let (exponent, factor) = ((late / early).log(8.0), late / (energy * 0.64).powf(0.2));
        let drift = solver.totals().unwrap().energy / energy - 1.0;
        println!("{problem}: exponent {exponent:.4}, factor {factor:.4}, energy drift {drift:.1e}");
        assert_below(drift, 1e-12, &problem);
        assert_below(exponent - 0.4, 0.01, &problem);
        assert_below(factor / 1.033 - 1.0, 0.02, &problem);
    }
}
