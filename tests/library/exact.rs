//! The exact Riemann solver and the shock relations.

use approx::assert_relative_eq;
use fastrand::Rng;
use ldcu::{ErrorKind, Riemann, State, behind_shock};

use crate::reference::flux::physical_flux;
use crate::reference::{Vector, conserved, from_state};
use crate::robustness::random_sides;
use crate::support::cases::{AIR, PAPER_WATER, WATER, between, moving, still};
use crate::support::compare::{assert_below, assert_refused, largest, mean};
use crate::support::tables::tubes;

/// The flux through a plane that moves at `speed`.
fn flux_through(speed: f64, state: &State) -> Vector {
    let primitive = from_state(state);
    std::array::from_fn(|m| physical_flux(primitive)[m] - speed * conserved(primitive)[m])
}

#[test]
fn star_states_match_the_stored_ones() {
    for tube in tubes() {
        let solution = Riemann::solve(tube.sides[0], tube.sides[1]).unwrap();
        let [left, right] = solution.star_densities();
        let star = [solution.star_pressure(), solution.star_velocity(), left, right];
        assert_relative_eq!(star[..], tube.star[..], max_relative = 2e-9, epsilon = 1e-15);
        assert!(!solution.has_vacuum(), "{}", tube.name);
    }
}

#[test]
fn sampled_solutions_conserve_mass_momentum_and_energy() {
    const SAMPLES: usize = 20_000;
    for [left, right] in tubes().into_iter().map(|tube| tube.sides).chain(random_sides().take(60)) {
        let solution = Riemann::solve(left, right).unwrap();
        let mut reach = 1e-3;
        while solution.sample(-reach) != left || solution.sample(reach) != right {
            reach *= 1.5;
        }
        let sample = |k| solution.sample(reach * ((2 * k + 1) as f64 / SAMPLES as f64 - 1.0));
        let cells: Vec<_> = (0..SAMPLES).map(|k| conserved(from_state(&sample(k)))).collect();
        for m in 0..5 {
            // An empty region holds no energy, whatever the fluid beside it.
            let amounts = || cells.iter().map(|cell| if cell[0] > 0.0 { cell[m] } else { 0.0 });
            let entered = flux_through(-reach, &left)[m] - flux_through(reach, &right)[m];
            let error = mean(amounts()) - entered / (2.0 * reach);
            // Each of three jumps is placed to within a sample.
            let limit = 3.0 * largest(amounts()) / SAMPLES as f64;
            if !solution.has_vacuum() || left.fluid.pi_inf.min(right.fluid.pi_inf) == 0.0 {
                assert_below(error, limit, format!("field {m} of {left} against {right}"));
            }
        }
    }
}

#[test]
fn a_mirrored_problem_has_the_mirrored_solution() {
    let mirror =
        |state: State| moving(state.density, -state.velocity[0], state.pressure, state.fluid);
    for [left, right] in random_sides().take(300) {
        let solution = Riemann::solve(left, right).unwrap();
        let image = Riemann::solve(mirror(right), mirror(left)).unwrap();
        for speed in [-3000.0, -700.0, -90.0, 15.0, 400.0, 1600.0] {
            assert_eq!(image.sample(-speed), mirror(solution.sample(speed)));
        }
    }
}

#[test]
fn a_vacuum_opens_at_the_escape_speed() {
    let escape = 2.0 / (AIR.gamma - 1.0) * still(1.0, 0.4, AIR).sound_speed();
    let parting =
        |u: f64| Riemann::solve(moving(1.0, -u, 0.4, AIR), moving(1.0, u, 0.4, AIR)).unwrap();
    assert!(!parting(0.999 * escape).has_vacuum());
    assert_relative_eq!(
        parting(0.999 * escape).star_pressure(),
        0.4e-21,
        max_relative = 1e-9,
        epsilon = 0.0
    );
    let open = parting(escape + 1.0);
    assert!(open.has_vacuum());
    assert_eq!((open.star_pressure(), open.sample(0.99).density), (0.0, 0.0));
    assert!(open.sample(1.01).density > 0.0);
}

#[test]
fn shear_and_fluid_change_at_the_contact() {
    let left = State::new(1000.0, [10.0, 1.0, 2.0], 1e9, WATER);
    let right = State::new(50.0, [0.0, -3.0, 4.0], 1e5, AIR);
    let solution = Riemann::solve(left, right).unwrap();
    for (offset, side) in [(-1e-6, left), (1e-6, right)] {
        let state = solution.sample(solution.star_velocity() + offset);
        assert_eq!((&state.velocity[1..], state.fluid), (&side.velocity[1..], side.fluid));
    }
}

#[test]
fn shocks_satisfy_the_jump_conditions() {
    let mut rng = Rng::with_seed(2);
    for [ahead, _] in random_sides().take(200) {
        let mach = between(&mut rng, 1.0, 8.0) * if rng.bool() { 1.0 } else { -1.0 };
        let shock = behind_shock(ahead, mach).unwrap();
        let relative_speed = shock.speed - ahead.velocity[0];
        assert_relative_eq!(relative_speed, mach * ahead.sound_speed(), max_relative = 1e-12);
        let [before, after] = [ahead, shock.behind].map(|state| flux_through(shock.speed, &state));
        assert_relative_eq!(before[..5], after[..5], max_relative = 1e-9);
        assert!(shock.behind.density > ahead.density);
    }
}

#[test]
fn the_shock_of_example_7_follows_from_its_mach_number() {
    let behind = behind_shock(still(1.0, 1.0, PAPER_WATER), -1.72).unwrap().behind;
    let found = [behind.density, behind.velocity[0], behind.pressure];
    assert_relative_eq!(found[..], [1.325, -68.525, 19153.0][..], max_relative = 2e-3);
}

#[test]
fn impossible_states_and_shocks_are_refused() {
    let (good, bad) = (still(1.0, 1.0, AIR), still(1.0, -1.0, AIR));
    assert_refused(Riemann::solve(bad, good), ErrorKind::State, "left state: pressure");
    assert_refused(Riemann::solve(good, bad), ErrorKind::State, "right state: pressure");
    let crash = Riemann::solve(moving(1.0, 1e200, 1.0, AIR), moving(1.0, -1e200, 1.0, AIR));
    assert_refused(crash, ErrorKind::Argument, "overflows");
    assert_refused(behind_shock(bad, 2.0), ErrorKind::State, "pressure");
    for mach in [0.0, 0.99, -0.5, f64::NAN, f64::INFINITY, 1e200] {
        assert_refused(behind_shock(good, mach), ErrorKind::Argument, "Mach");
    }
}
