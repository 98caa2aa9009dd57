//! Slow flows of liquids against gases, at real scales: small disturbances stay small.

use std::array::from_fn;

use fastrand::Rng;
use ldcu::Boundary::{Periodic, Wall};
use ldcu::{Fluid, Geometry, Mixture, Riemann, State};

use crate::robustness::end_time;
use crate::support::cases::{
    AIR, HELIUM, WATER, between, length, moving, shock_tube, still, within,
};
use crate::support::compare::{assert_below, largest, states};
use crate::support::problem::Problem;

/// Water, an oil, copper and aluminium.
pub const CONDENSED: [(f64, Fluid); 4] = [
    (1000.0, WATER),
    (850.0, Fluid::new(2.35, 6e8)),
    (8900.0, Fluid::new(4.22, 3.42e10)),
    (2700.0, Fluid::new(3.4, 2.15e10)),
];
pub const GASES: [Fluid; 3] = [AIR, HELIUM, Fluid::new(1.1, 0.0)];

/// The schemes with the low-dissipation flux. `pccu` smears an interface, which then rings.
fn sharp(problem: &Problem) -> impl Iterator<Item = Problem> + use<> {
    problem.schemes().into_iter().skip(1)
}

pub fn decades(rng: &mut Rng, low: f64, high: f64) -> f64 {
    between(rng, low.ln(), high.ln()).exp()
}

fn speeds(problem: &Problem, time: f64) -> Vec<f64> {
    states(&problem.at_time(time)).iter().map(|state| state.velocity[0]).collect()
}

#[test]
fn a_water_drop_rests_in_air() {
    let state = |at| {
        if length(at) < 0.15 { still(1000.0, 101325.0, WATER) } else { still(1.2, 101325.0, AIR) }
    };
    let drop = Problem::new(&[32; 2], &[[0.0, 0.375]; 2], state).declaring(&[AIR, WATER]);
    for problem in drop.enclosed(Wall).schemes() {
        assert_below(
            largest(states(&problem.at_time(0.005)).iter().map(|s| length(s.velocity))),
            1e-8,
            problem,
        );
    }
}

#[test]
fn water_pushes_its_vapour_at_the_exact_speed() {
    let sides = [still(1000.0, 2e5, Fluid::new(2.35, 1e9)), still(0.6, 1e5, Fluid::new(1.43, 0.0))];
    for problem in sharp(&shock_tube(200, 0.5, sides)) {
        assert_below(largest(speeds(&problem, 2.5e-4)) / 0.06522 - 1.0, 0.02, problem);
    }
}

#[test]
fn a_weak_shock_in_water_sets_air_moving_at_the_exact_speed() {
    let state = |[x, ..]: [f64; 3]| match x {
        ..0.3 => moving(1001.8658, 3.0337923, 5.0421806e6, WATER),
        ..0.7 => still(1000.0, 1e5, WATER),
        _ => still(1.0, 1e5, AIR),
    };
    for problem in sharp(&Problem::new(&[400], &[[0.0, 1.0]], state).declaring(&[AIR, WATER])) {
        let speeds = speeds(&problem, 6e-4);
        assert!(speeds.iter().all(|&speed| speed > -0.02 * 6.066), "{problem}");
        assert_below(largest(speeds) / 6.066 - 1.0, 0.02, problem);
    }
}

#[test]
fn sound_passes_from_air_into_water_as_one_pulse() {
    let state = |[x, ..]: [f64; 3]| match 10.0 * (-((x - 0.25) / 0.04).powi(2)).exp() {
        _ if x > 0.5 => still(1000.0, 1e5, WATER),
        rise => moving(1.2 * (1.0 + rise / 1.4e5), rise / 1.68e5f64.sqrt(), 1e5 + rise, AIR),
    };
    for problem in sharp(&Problem::new(&[400], &[[0.0, 2.0]], state).declaring(&[AIR, WATER])) {
        let rises: Vec<_> =
            states(&problem.at_time(1.2e-3))[120..].iter().map(|s| s.pressure - 1e5).collect();
        assert!(rises.iter().all(|&rise| rise > -0.01), "{problem}");
        assert_below(largest(rises) / 19.99 - 1.0, 0.08, problem);
    }
}

/// A liquid against a gas of 0.02 to 50 kg/m³, at 3 kPa to 3 MPa, with a ratio of pressures of 0.3
/// to 30 and a common velocity of up to 30 m/s.
fn weak_tubes(count: u64, mixture: Mixture, most: f64) {
    let mut worst = [0.0; 3];
    for seed in 0..count {
        let rng = &mut Rng::with_seed(seed);
        let ((density, liquid), gas) = (CONDENSED[rng.usize(..3)], GASES[rng.usize(..3)]);
        let (pressure, drift) =
            (decades(rng, 3e3, 3e6), between(rng, -30.0, 30.0) * f64::from(rng.bool()));
        let sides = [
            moving(density, drift, pressure * decades(rng, 0.3, 30.0), liquid),
            moving(decades(rng, 0.02, 50.0), drift, pressure, gas),
        ];
        let exact = Riemann::solve(sides[0], sides[1]).unwrap();
        let exact = largest([drift, exact.star_velocity()]);
        let tube = shock_tube(100, 0.5, sides).with(|config| config.mixture = mixture);
        for (worst, problem) in worst.iter_mut().zip(sharp(&tube)) {
            let ratio = largest(speeds(&problem, end_time(sides))) / exact;
            assert_below(ratio, most, format!("seed {seed}, {problem}"));
            *worst = ratio.max(*worst);
        }
    }
    println!("{count} weak tubes, {mixture:?}: at worst {worst:.3?} times the exact velocity");
}

#[test]
fn five_hundred_weak_tubes_keep_near_their_exact_velocity() {
    weak_tubes(500, Mixture::Frozen, 1.4);
}

#[test]
fn five_hundred_weak_tubes_in_equilibrium_keep_near_it_too() {
    weak_tubes(500, Mixture::Equilibrium, 1.5);
}

/// A ball of one fluid in another, with noise in its pressure, and how fast that may move them.
fn disturbed(seed: u64) -> (Problem, f64) {
    let rng = &mut Rng::with_seed(seed);
    let (cells, geometry) = match seed % 8 {
        0..=2 => (&[48][..], Geometry::Planar),
        3 => (&[48][..], Geometry::Spherical),
        4 | 5 => (&[16, 14][..], Geometry::Planar),
        6 => (&[16, 10][..], Geometry::Axisymmetric),
        _ => (&[8, 8, 7][..], Geometry::Planar),
    };
    let gas = |rng: &mut Rng| (decades(rng, 0.02, 50.0), GASES[rng.usize(..3)]);
    let heavy = if rng.u8(..5) == 0 { gas(rng) } else { CONDENSED[rng.usize(..4)] };
    let mut materials =
        [heavy, if rng.u8(..5) == 0 { CONDENSED[rng.usize(..4)] } else { gas(rng) }];
    rng.shuffle(&mut materials);
    let free_axes = cells.len() - usize::from(geometry != Geometry::Planar);
    let speed = decades(rng, 1.0, 300.0) * f64::from(rng.u8(..4) > 0);
    let drift = within(free_axes, from_fn(|_| speed * between(rng, -1.0, 1.0)));
    let (pressure, radius) = (decades(rng, 1e4, 1e6), between(rng, 0.4, 0.7));

    let bounds: Vec<_> = (0..cells.len()).map(|axis| [-f64::from(axis < free_axes), 1.0]).collect();
    let mut problem = Problem::new(cells, &bounds, |at| {
        let (density, fluid) = materials[usize::from(length(at) < radius)];
        State::new(density, drift, pressure, fluid)
    });
    problem
        .initial
        .iter_mut()
        .for_each(|state| state.pressure *= 1.0 + NOISE * between(rng, -1.0, 1.0));
    let impedance =
        |&(density, fluid): &(f64, Fluid)| density * still(density, pressure, fluid).sound_speed();
    let natural = NOISE * pressure / materials.iter().map(impedance).fold(f64::MAX, f64::min);
    problem = problem.declaring(&materials.map(|(_, fluid)| fluid)[..2 * rng.usize(..2)]);
    problem.config.geometry = geometry;
    problem.config.boundary = from_fn(|axis| [if axis < free_axes { Periodic } else { Wall }; 2]);
    problem.config.cfl = (rng.u8(..4) == 0).then(|| between(rng, 0.2, 1.2).min(1.0));
    (problem, natural)
}

pub const NOISE: f64 = 1e-6;

/// An instability multiplies the noise by a million. Focusing and a moving interface can by a few.
fn small_disturbances(count: u64) {
    let (mut worst, mut grown) = ([0.0; 4], Vec::new());
    for seed in 0..count {
        let (case, natural) = disturbed(seed);
        for (worst, problem) in worst.iter_mut().zip(case.schemes()) {
            let drift = problem.initial[0].velocity;
            let slip = |state: &State| length(from_fn(|axis| state.velocity[axis] - drift[axis]));
            let growth =
                largest(states(&problem.after_stable_steps(3000)).iter().map(slip)) / natural;
            *worst = growth.max(*worst);
            if growth > 10.0 {
                grown.push(format!("seed {seed}, {problem}: {growth:.1e}"));
            }
        }
    }
    println!("{count} disturbances: at worst {worst:.2?} times their first size");
    assert!(grown.is_empty(), "{}", grown.join("\n"));
}

#[test]
fn a_sample_of_small_disturbances_stays_small() {
    small_disturbances(8);
}

/// `cargo test --release --test library four_hundred -- --ignored --nocapture`
#[test]
#[ignore = "the whole survey, of which the sample is the start"]
fn four_hundred_small_disturbances_stay_small() {
    small_disturbances(400);
}
