//! What the schemes keep: the paper's theorem, the totals, and independence of units.

use ldcu::Boundary::{Free, Inflow, Periodic, Wall};
use ldcu::{Repairs, State};

use crate::support::cases::{
    AIR, LIQUID, WATER, length, mild, oblique, slab, uniform, violent, violent_in, within,
};
use crate::support::compare::{
    amounts, assert_below, assert_same_bits, conserved, largest, state_distance, states,
};
use crate::support::problem::Problem;

const GRIDS: [&[usize]; 3] = [&[600], &[30, 70], &[12, 11, 10]];

/// A ball in a periodic box. Both states have the same velocity and pressure.
fn drifting_ball(cells: &[usize], inside: State, outside: State) -> Problem {
    let state = |position| {
        let state = if length(position) < 0.55 { inside } else { outside };
        State { velocity: within(cells.len(), state.velocity), ..state }
    };
    let problem = Problem::new(cells, &[[-1.0, 1.0]; 3][..cells.len()], state);
    problem.declaring(&[inside.fluid, outside.fluid]).enclosed(Periodic)
}

/// The largest relative change of pressure or velocity in 40 steps.
fn imbalance(problem: &Problem) -> (f64, Repairs) {
    let solver = problem.after_stable_steps(40);
    let State { velocity, pressure, .. } = problem.initial[0];
    let changes = states(&solver).into_iter().flat_map(|state| {
        let slip = length(std::array::from_fn(|axis| state.velocity[axis] - velocity[axis]));
        [state.pressure / pressure - 1.0, slip / length(velocity)]
    });
    (largest(changes), solver.repairs())
}

#[test]
fn a_single_fluid_keeps_its_gamma_and_pi_inf_exactly_while_the_guard_repairs() {
    for cells in GRIDS {
        let fluid = ldcu::Fluid::new(1.7, 1234.5);
        for problem in violent_in(cells, [(1000.0, fluid), (1.0, fluid)]).variants() {
            let before = conserved(&problem.start());
            let solver = problem.after_stable_steps(20);
            assert_ne!(solver.repairs(), Repairs::default(), "{problem}");
            assert!(conserved(&solver).iter().all(|cell| cell[5..] == before[0][5..]), "{problem}");
        }
    }
}

#[test]
fn an_oblique_interface_keeps_pressure_and_velocity_uniform_at_any_speed() {
    for velocity in [[0.3, -0.2, 0.25], [4.0, 0.5, -0.3], [-3.0, 5.0, 4.0]] {
        let (inside, outside) =
            (State::new(3.0, velocity, 1.0, LIQUID), State::new(1.0, velocity, 1.0, AIR));
        for cells in [&[50][..], &[24, 20], &[12, 11, 10]] {
            for problem in drifting_ball(cells, inside, outside).variants() {
                let (imbalance, _) = imbalance(&problem);
                println!("{problem} at {velocity:?}: {imbalance:.1e}");
                assert_below(imbalance, 1e-12, problem);
            }
        }
    }
}

#[test]
fn a_water_drop_in_air_keeps_pressure_and_velocity_uniform() {
    let velocity = [100.0, -70.0, 40.0];
    let (water, air) = (State::new(1e3, velocity, 1e5, WATER), State::new(1.2, velocity, 1e5, AIR));
    for cells in [&[50][..], &[24, 20], &[12, 11, 10]] {
        for problem in drifting_ball(cells, water, air).variants() {
            let (imbalance, repairs) = imbalance(&problem);
            println!("{problem}: {imbalance:.1e}, {repairs:?}");
            // The pressure is 4e-5 of the water's energy, whose rounding it inherits.
            assert_below(imbalance, 1e-9, problem);
        }
    }
}

#[test]
fn a_uniform_flow_keeps_its_bits_at_every_boundary() {
    for cells in [&[9][..], &[9, 5], &[4, 9, 5]] {
        let flow = State::new(998.2, within(cells.len(), [31.7, -2900.1, 0.3]), 101_325.0, WATER);
        let along_walls = State { velocity: [0.0, flow.velocity[1], flow.velocity[2]], ..flow };
        for (state, sides) in [
            (flow, [Free; 2]),
            (flow, [Periodic; 2]),
            (flow, [Inflow(flow), Free]),
            (along_walls, [Wall; 2]),
        ] {
            for problem in uniform(cells, state).with(|c| c.boundary[0] = sides).variants() {
                let after = conserved(&problem.after_stable_steps(10));
                assert_same_bits(&after, &conserved(&problem.start()), problem);
            }
        }
    }
}

#[test]
fn a_closed_box_conserves_its_totals_with_and_without_repairs() {
    for cells in GRIDS {
        for (case, is_violent) in [(mild(cells), false), (violent(cells), true)] {
            // Walls exert a force, but pass no mass and do no work.
            for (boundary, kept) in [(Periodic, &[0, 1, 2, 3, 4][..]), (Wall, &[0, 4])] {
                for problem in case.clone().enclosed(boundary).variants() {
                    let (before, after) = (problem.start(), problem.after_stable_steps(12));
                    assert!(!is_violent || after.repairs().first_order > 0, "{problem}");
                    let [before, after] = [before, after].map(|s| amounts(s.totals().unwrap()));
                    let momentum = (before[0] * before[4]).sqrt();
                    let scale = [before[0], momentum, momentum, momentum, before[4]];
                    let drift = largest(kept.iter().map(|&m| (after[m] - before[m]) / scale[m]));
                    assert_below(drift, 1e-13, format!("{problem}, {boundary:?}"));
                }
            }
        }
    }
}

#[test]
fn a_change_of_units_only_rescales_the_answer() {
    let rescale = |state: &State, density: f64, pressure: f64| {
        let mut state = *state;
        state.density *= density;
        state.velocity = state.velocity.map(|part| part * (pressure / density).sqrt());
        state.pressure *= pressure;
        state.fluid.pi_inf *= pressure;
        state
    };
    for (case, time) in [(slab(), 0.8), (oblique(), 0.08)] {
        for problem in case.variants() {
            let expected = states(&problem.at_time(time));
            for (rho, p) in [(1e9, 1e9), (1e-9, 1e-9), (1e9, 1e-9), (1e-9, 1e9), (1.0, 1e9)] {
                let liquid = ldcu::Fluid::new(LIQUID.gamma, LIQUID.pi_inf * p);
                let mut scaled = problem.clone().declaring(&[AIR, liquid]);
                scaled.initial.iter_mut().for_each(|state| *state = rescale(state, rho, p));
                let found = states(&scaled.at_time(time * (rho / p).sqrt()));
                let back: Vec<_> = found.iter().map(|s| rescale(s, 1.0 / rho, 1.0 / p)).collect();
                let error = state_distance(&back, &expected);
                println!("{problem}, ρ × {rho:e}, p × {p:e}: {error:.1e}");
                assert_below(error, 1e-10, &problem);
            }
        }
    }
}
