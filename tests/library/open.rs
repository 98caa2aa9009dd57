//! Far fields, outlets, inlets, and boundary conditions that the host sets.

use std::f64::consts::TAU;

use ldcu::Boundary::{self, Far, Free, Inflow, Outlet, Patched, Periodic, Wall};
use ldcu::{ErrorKind, Inlet, Mixture, Side, Solver, State, behind_shock};

use crate::mixture::{ball, bubbly_water, mild_collapse};
use crate::support::cases::{AIR, HELIUM, WATER, length, mild, moving, still, uniform, within};
use crate::support::compare::{
    assert_below, assert_refused, assert_same_bits, assert_same_run, conserved, largest, snapshot,
    states,
};
use crate::support::problem::Problem;
use crate::support::split::assert_one_answer;

const SOUND: f64 = 341.565;

fn inlet(state: State) -> Boundary {
    Boundary::Inlet(Inlet { density: state.density, velocity: state.velocity, fluid: state.fluid })
}

fn pipe(cells: usize, sides: [Boundary; 2]) -> Problem {
    uniform(&[cells], still(1.2, 1e5, AIR)).with(|config| config.boundary[0] = sides)
}

fn loudest(solver: &Solver, level: f64) -> f64 {
    largest(states(solver).iter().map(|state| state.pressure - level))
}

#[test]
fn an_open_tank_rests() {
    let state = |[x, ..]: [f64; 3]| match x {
        ..0.5 => still(1000.0, 1e5 + 1.2 * 9.81 * 0.5 + 9810.0 * (0.5 - x), WATER),
        _ => still(1.2, 1e5 + 1.2 * 9.81 * (1.0 - x), AIR),
    };
    let tank = Problem::new(&[50], &[[0.0, 1.0]], state).declaring(&[AIR, WATER]);
    for sides in [[Wall, Far], [Patched, Outlet(1e5)], [Far, Far]] {
        for problem in tank.with(|c| (c.boundary[0], c.gravity[0]) = (sides, -9.81)).schemes() {
            assert_below(
                largest(states(&problem.at_time(0.1)).iter().map(|state| length(state.velocity))),
                1e-6,
                problem,
            );
        }
    }
}

/// By Keller and Miksis it stays between 4.5 and 6.6 bar there, 8 radii from the bubble.
#[test]
fn a_far_field_holds_the_pressure_round_a_collapse() {
    let history = |problem: &Problem| {
        let mut solver = problem.start();
        let pressure = |k| {
            problem.expect(solver.advance_to(2e-6 * f64::from(k), 100_000));
            solver.states().unwrap().nth(319).unwrap().pressure
        };
        (1..=35).map(pressure).collect::<Vec<_>>()
    };
    for mixture in [Mixture::Frozen, Mixture::Equilibrium] {
        let [near, wide] = [320, 2400].map(|cells| {
            mild_collapse(&ball(cells, 2.5e-5 * cells as f64))
                .with(|c| (c.boundary[0][1], c.mixture) = (Far, mixture))
        });
        for (near, wide) in near.schemes().iter().zip(&wide.schemes()) {
            let (found, due) = (history(near), history(wide));
            let gap = largest(found.iter().zip(due).map(|(found, due)| found / due - 1.0));
            println!(
                "{near}, {mixture:?}: up to {:.3e}, at the end {:.3e}, off by {gap:.1e}",
                largest(found.clone()),
                found[34]
            );
            assert_below(gap, 0.002, near);
            assert!((4.5e5..6.6e5).contains(&found[34]), "{near}: {found:?}");
        }
    }
}

#[test]
fn a_sphere_settles_at_the_first_pressure_of_its_boundary_whatever_the_slope_there() {
    type Profile = fn(f64) -> f64;
    let profiles: [(f64, _, Profile); _] = [
        (1.2, AIR, |r| 1e5 + 1e6 * (-4.0 * r * r).exp()),
        (1.2, AIR, |r| 1e5 + 100.0 * (TAU * 5.0 * r).sin()),
        (1000.0, WATER, |r| 1e5 + 1e8 * (-8.0 * r * r).exp()),
        (1000.0, WATER, |r| 2e5 - 1e5 * r),
        // Its tail would end at a pressure that air cannot have.
        (1.2, AIR, |r| 1.5e5 / r.max(0.9) - 5e4),
    ];
    for (density, fluid, pressure) in profiles {
        let config = ball(50, 1.0).with(|config| config.boundary[0][1] = Far).config;
        let end = 30.0 / still(density, 1e5, fluid).sound_speed();
        for problem in Problem::on(config, |[r, ..]| still(density, pressure(r), fluid)).schemes() {
            assert_below(loudest(&problem.at_time(end), pressure(0.99)), 50.0, problem);
        }
    }
}

#[test]
fn a_pulse_of_sound_leaves() {
    for (density, fluid) in [(1.2, AIR), (1000.0, WATER)] {
        let sound = still(density, 1e5, fluid).sound_speed();
        let state = |[x, ..]: [f64; 3]| {
            let rise = 10.0 * (-((x - 0.5) / 0.05).powi(2)).exp();
            still(density + 2.0 * rise / (sound * sound), 1e5 + 2.0 * rise, fluid)
        };
        for side in [Far, Outlet(1e5)] {
            for problem in Problem::new(&[200], &[[0.0, 1.0]], state).enclosed(side).schemes() {
                let echo = loudest(&problem.at_time(0.8 / sound), 1e5) / 10.0;
                println!("{problem}, {side:?}: head-on, {echo:.1e} comes back");
                assert_below(echo, 0.02, problem);
            }
        }
    }
}

#[test]
fn an_outlet_lets_sound_out_again_once_water_has_replaced_the_air() {
    let [water, air] = [moving(1000.0, 20.0, 1e5, WATER), moving(1.2, 20.0, 1e5, AIR)];
    let pipe = Problem::new(&[100], &[[0.0, 1.0]], |[x, ..]| if x < 0.9 { water } else { air });
    let pipe = pipe.declaring(&[AIR, WATER]).with(|c| c.boundary[0] = [Far, Outlet(1e5)]);
    let [.., problem] = pipe.schemes();
    let mut solver = problem.at_time(0.05);
    let pulse = |[x, ..]: [f64; 3]| {
        let rise = 1e3 * (-((x - 0.5) / 0.06).powi(2)).exp();
        moving(1000.0, 20.0 + rise / 1.625e6, 1e5 + rise, WATER)
    };
    solver.set_state(pulse).unwrap();
    solver.advance_to(0.0506, 1000).unwrap();
    assert_below(loudest(&solver, 1e5), 20.0, problem);
}

/// Each is measured against a grid that is too long for anything to come back.
#[test]
fn an_oblique_pulse_and_a_shock_reflect_as_the_manual_says() {
    let ahead = still(1.2, 1e5, AIR);
    let shock = behind_shock(ahead, 2.0).unwrap();
    for (side, most) in [(Far, [0.135, 0.026]), (Outlet(1e5), [0.135, 0.036])] {
        let tube = Problem::new(
            &[200],
            &[[0.0, 1.0]],
            |[x, ..]| if x < 0.9 { shock.behind } else { ahead },
        );
        let solver = tube.with(|config| config.boundary[0][1] = side).at_time(0.6 / shock.speed);
        let of_shock = loudest(&solver, shock.behind.pressure) / (shock.behind.pressure - 1e5);

        // A train of waves at 45°, two metres long.
        let train = |[x, y, _]: [f64; 3]| {
            let rise = (-((x + 2.0) / 0.9).powi(2)).exp() * (2.0 * TAU * (x + y)).cos();
            let speed = rise / (1.2 * SOUND * 2f64.sqrt());
            State::new(1.2 + rise / (SOUND * SOUND), [speed, speed, 0.0], 1e5 + rise, AIR)
        };
        let [short, long] = [4, 8].map(|metres| {
            let duct =
                Problem::new(&[32 * metres, 16], &[[-4.0, metres as f64 - 4.0], [0.0, 0.5]], train);
            let duct = duct.with(|c| {
                (c.boundary, c.scheme) =
                    ([[Far, side], [Periodic; 2], [Free; 2]], ldcu::Scheme::AiWeno)
            });
            let cells = states(&duct.at_time(4.0 * 2f64.sqrt() / SOUND));
            cells
                .chunks(32 * metres)
                .flat_map(|row| row[..128].iter().map(|state| state.pressure))
                .collect::<Vec<_>>()
        });
        let oblique = largest(short.iter().zip(long).map(|(short, long)| short - long));
        println!("{side:?}: at 45°, {oblique:.3} comes back, and of a Mach 2 shock {of_shock:.3}");
        assert!(oblique < most[0] && of_shock < most[1], "{side:?}");
    }
}

#[test]
fn a_uniform_flow_keeps_its_bits() {
    for cells in [&[9][..], &[9, 5], &[4, 9, 5]] {
        for flow in [(998.2, WATER), (1.2, AIR)].map(|(rho, fluid)| {
            State::new(rho, within(cells.len(), [31.7, -29.1, 0.3]), 101_325.0, fluid)
        }) {
            for side in [Far, Outlet(flow.pressure), inlet(flow)] {
                let case = uniform(cells, flow)
                    .enclosed(Far)
                    .with(|config| config.boundary[0] = [side; 2]);
                for problem in case.schemes() {
                    assert_same_bits(
                        &conserved(&problem.after_stable_steps(10)),
                        &conserved(&problem.start()),
                        format!("{problem}, {side:?}"),
                    );
                }
            }
        }
    }
}

#[test]
fn an_inlet_holds_its_velocity_whatever_it_brings() {
    for (inside, entering) in
        [[(1.2, AIR); 2], [(1.2, AIR), (1000.0, WATER)], [(1000.0, WATER), (1.2, AIR)]]
            .map(|[a, b]| (a, b))
    {
        let sides = [inlet(moving(entering.0, 10.0, 1e5, entering.1)), Far];
        let case = uniform(&[50], still(inside.0, 1e5, inside.1)).declaring(&[AIR, WATER]);
        for problem in &case.with(|config| config.boundary[0] = sides).schemes()[1..] {
            assert_below(
                largest(
                    states(&problem.at_time(0.01)).iter().map(|state| state.velocity[0] - 10.0),
                ),
                0.1,
                problem,
            );
        }
    }
}

#[test]
fn an_inlet_lets_in_just_its_own_fluid() {
    for [inside, entering] in
        [[(1.2, AIR), (1000.0, WATER)], [(1000.0, WATER), (1.2, AIR)], [(1.2, AIR), (0.16, HELIUM)]]
    {
        let sides = [inlet(moving(entering.0, 1.0, 1e5, entering.1)), Outlet(1e5)];
        let case =
            uniform(&[50], moving(inside.0, 1.0, 1e5, inside.1)).declaring(&[inside.1, entering.1]);
        for problem in case.with(|config| config.boundary[0] = sides).carrying(|_| 0.0).schemes() {
            let mut solver = problem.start();
            solver.set_side_scalar(0, 0, Side::Low, |_| 1.0).unwrap();
            problem.expect(solver.advance_to(0.01, 100_000));
            assert_below(
                solver.scalar_total(0).unwrap() / (0.01 * entering.0) - 1.0,
                1e-3,
                problem,
            );
        }
    }
}

#[test]
fn an_inlet_passes_just_the_given_mass_while_shocks_strike_it() {
    let tube =
        |[x, ..]: [f64; 3]| if x < 0.5 { still(1.2, 1e5, AIR) } else { still(6.0, 5e5, AIR) };
    for (speed, density, fluid) in
        [(0.0, 0.166, HELIUM), (0.0, 1000.0, WATER), (3.0, 0.166, HELIUM)]
    {
        let sides = [inlet(moving(density, speed, 1e5, fluid)), Wall];
        let case = Problem::new(&[50], &[[0.0, 1.0]], tube).declaring(&[AIR, fluid]);
        for problem in case.with(|config| config.boundary[0] = sides).schemes() {
            let gain = problem.at_time(0.02).totals().unwrap().mass - 3.6;
            assert_below(gain - 0.02 * speed * density, 1e-12, problem);
        }
    }
}

/// From rest, a choked flow carries (2/(γ + 1))^((γ + 1)/(γ − 1)) of ρc.
#[test]
fn an_inlet_that_sucks_too_fast_chokes() {
    for speed in [-400.0, -3000.0] {
        for problem in pipe(200, [inlet(moving(0.166, speed, 1e5, HELIUM)), Wall]).schemes() {
            let loss = 1.2 - problem.at_time(0.002).totals().unwrap().mass;
            assert_below(loss / (0.002 * 1.2 * SOUND / 1.2f64.powi(6)) - 1.0, 0.02, problem);
        }
    }
}

/// The manual's figure: each outlet adds five lengths to the one of the pipe.
#[test]
fn outlets_lend_their_inertia_to_water_that_accelerates() {
    let case = Problem::new(&[20], &[[0.0, 1.0]], |[x, ..]| still(1000.0, 2e5 - 1e5 * x, WATER));
    for problem in case.with(|config| config.boundary[0] = [Outlet(2e5), Outlet(1e5)]).schemes() {
        let speed = states(&problem.at_time(0.1))[10].velocity[0];
        assert_below(speed / (10.0 / 11.0) - 1.0, 0.05, problem);
    }
}

/// By Bernoulli the pressure varies by 500 Pa, but ρc times the speed is 16 bar.
#[test]
fn water_that_spreads_from_an_inlet_keeps_its_pressure_and_density() {
    let shell = Problem::new(&[200], &[[0.1, 1.0]], |_| still(1000.0, 1e5, WATER)).with(|config| {
        config.geometry = ldcu::Geometry::Spherical;
        config.boundary[0] = [inlet(moving(1000.0, 1.0, 1e5, WATER)), Far];
    });
    for problem in shell.schemes() {
        let solver = problem.at_time(0.02);
        let drift = largest(states(&solver).iter().map(|state| state.density - 1000.0));
        println!("{problem}: off by {:.0} Pa and {drift:.2} kg/m³", loudest(&solver, 1e5));
        assert_below(loudest(&solver, 1e5), 5e3, &problem);
        assert_below(drift, 2.0, problem);
    }
}

#[test]
fn a_pulse_leaves_bubbly_water_at_woods_speed() {
    let (froth, density, sound) = (bubbly_water(), 990.012, 118.6);
    let pulse = |[x, ..]: [f64; 3]| {
        let rise = 100.0 * (-((x - 0.75) / 0.05).powi(2)).exp();
        moving(density, rise / (density * sound), 1e5 + rise, froth)
    };
    let case = Problem::new(&[400], &[[0.5, 1.0]], pulse).declaring(&[AIR, WATER]);
    // Of a pulse this long for its grid, an outlet reflects 2% in any fluid.
    for (side, most) in [(Far, 0.02), (Outlet(1e5), 0.04)] {
        for problem in
            case.clone().enclosed(side).with(|c| c.mixture = Mixture::Equilibrium).schemes()
        {
            let echo = loudest(&problem.at_time(0.5 / sound), 1e5) / 100.0;
            println!("{problem}, {side:?}: {echo:.1e} comes back");
            assert_below(echo, most, problem);
        }
    }
}

#[test]
fn a_pipe_settles_at_its_inlet_and_outlet_in_either_direction() {
    for speed in [10.0, -10.0] {
        for problem in pipe(20, [inlet(moving(1.2, speed, 1e5, AIR)), Outlet(1.1e5)]).schemes() {
            let solver = problem.at_time(0.3);
            assert_below(loudest(&solver, 1.1e5), 10.0, &problem);
            assert_below(
                largest(states(&solver).iter().map(|state| state.velocity[0] - speed)),
                0.01,
                &problem,
            );
        }
    }
}

#[test]
fn a_supersonic_flow_ignores_an_outlet_and_is_refused_at_an_inlet() {
    let jet = moving(1.2, 700.0, 1e5, AIR);
    for problem in uniform(&[20], jet).with(|config| config.boundary[0][1] = Outlet(3e5)).schemes()
    {
        assert_same_bits(
            &conserved(&problem.after_stable_steps(50)),
            &conserved(&problem.start()),
            problem,
        );
    }
    let mut solver = pipe(20, [inlet(jet), Far]).start();
    assert_refused(solver.stable_dt(), ErrorKind::Config, "inflow state");
    assert_refused(solver.step(1e-6), ErrorKind::Config, "supersonic");
}

#[test]
fn an_inlet_that_follows_a_sine_sends_a_wave_of_the_right_size() {
    for problem in pipe(400, [Patched, Far]).schemes() {
        let mut solver = problem.start();
        while solver.time() < 1.5 / SOUND {
            let speed = 0.01 * (TAU * 2.0 * SOUND * solver.time()).sin();
            solver.set_side(0, Side::Low, |_| inlet(moving(1.2, speed, 1e5, AIR))).unwrap();
            solver.step_stable().unwrap();
        }
        assert_below(loudest(&solver, 1e5) / (1.2 * SOUND * 0.01) - 1.0, 0.01, problem);
    }
}

#[test]
fn a_boundary_that_is_set_to_an_old_kind_acts_as_that_kind() {
    let state = State::new(1.5, [0.8, 0.1, 0.0], 1.2, HELIUM);
    for (axis, kind) in
        [0, 1].into_iter().flat_map(|axis| [Wall, Free, Inflow(state)].map(|kind| (axis, kind)))
    {
        let case =
            mild(&[21, 18]).with(|c| (c.boundary[axis], c.gravity) = ([kind; 2], [0.2, -0.3, 0.0]));
        for problem in case.schemes() {
            let mut solver = problem.with(|config| config.boundary[axis] = [Patched; 2]).start();
            Side::ALL.into_iter().for_each(|side| solver.set_side(axis, side, |_| kind).unwrap());
            (0..4).for_each(|_| solver.step(0.005).unwrap());
            assert_same_run(
                &solver,
                &problem.after_fixed_steps(0.005, 4),
                format!("{problem}, {kind:?}"),
            );
        }
    }
}

#[test]
fn boundaries_that_vary_have_one_answer() {
    let case = mild(&[24, 30]).with(|config| {
        (config.boundary, config.gravity) =
            ([[Far, Outlet(1.1)], [Patched, Far], [Free; 2]], [0.0, -0.2, 0.0]);
    });
    let jet = |solver: &mut Solver| {
        let (first, speed) = (solver.block().offset[0], 0.3 + solver.time());
        let nozzle = inlet(State::new(1.0, [0.0, speed, 0.0], 1.0, HELIUM));
        solver
            .set_side(
                1,
                Side::Low,
                |[i, ..]| if (8..15).contains(&(first + i)) { nozzle } else { Wall },
            )
            .unwrap();
    };
    case.schemes()
        .iter()
        .for_each(|problem| assert_one_answer(problem, [&[11], &[7, 19], &[]], 8, jet));
}

#[test]
fn a_boundary_that_is_set_activates_a_still_region() {
    let mut solver = pipe(2000, [Patched, Far]).after_stable_steps(5);
    solver.set_side(0, Side::Low, |_| inlet(moving(1.2, 10.0, 1e5, AIR))).unwrap();
    solver.step_stable().unwrap();
    assert!(states(&solver)[0].velocity[0] > 1.0);
}

#[test]
fn bad_boundary_conditions_are_refused_and_change_nothing() {
    let problem =
        uniform(&[6, 5], still(1.2, 1e5, AIR)).with(|config| config.boundary[0][0] = Patched);
    let mut solver = problem.start();
    let (good, before) = (Inflow(moving(1.0, 50.0, 2e5, AIR)), snapshot(&solver));
    for (bad, cause) in [
        (Outlet(f64::NAN), "pressure"),
        (inlet(still(-1.0, 1.0, AIR)), "density"),
        (Periodic, "periodic"),
    ] {
        let error =
            solver.set_side(0, Side::Low, |[_, j, _]| if j < 3 { good } else { bad }).unwrap_err();
        assert!(error.message().contains(cause) && error.cell() == Some([0, 3, 0]), "{error}");
    }
    assert_refused(solver.set_side(0, Side::High, |_| good), ErrorKind::Argument, "fixed");
    assert_refused(solver.set_side(2, Side::Low, |_| good), ErrorKind::Argument, "axis");
    assert_refused(
        Solver::new(&problem.enclosed(Outlet(f64::NAN)).config),
        ErrorKind::Config,
        "outlet",
    );
    assert!(snapshot(&solver) == before);
    let cells = conserved(&solver);
    solver.step_stable().unwrap();
    assert_eq!(conserved(&solver), cells);
}
