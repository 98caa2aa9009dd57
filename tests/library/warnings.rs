//! Each known weakness is reported with its place and its key, and its remedy ends the warning.

use ldcu::Boundary::{Far, Outlet, Pressure, Wall};
use ldcu::{Config, Fluid, Mixture, Projection, Scheme, Solver, State, WarningKind};

use crate::mixture::{bubbly_water, relaxed};
use crate::support::cases::{AIR, WATER, moving, shock_tube, still, uniform};
use crate::support::compare::snapshot;
use crate::support::problem::Problem;

#[track_caller]
fn assert_warns(
    problem: &Problem,
    steps: usize,
    (kind, key, cell): (WarningKind, &str, usize),
    remedy: impl Fn(&mut Config<'static>),
) {
    let solver = problem.after_stable_steps(steps);
    let warnings: Vec<_> = solver.warnings().unwrap().collect();
    let [warning] = warnings[..] else { panic!("{warnings:?}") };
    assert_eq!((warning.kind(), warning.key(), warning.time()), (kind, key, solver.time()));
    assert!(warning.cell()[0].abs_diff(cell) <= 6, "{warning}");
    assert_eq!(warning.position(), solver.center(warning.cell()));
    assert!(warning.message().contains(&format!("In {key}, ")), "{warning}");
    let mended = problem.with(remedy).after_stable_steps(steps);
    assert_eq!(mended.warnings().unwrap().next(), None);
}

fn sound_at_a_surface() -> Problem {
    shock_tube(60, 0.5, [still(1000.0, 1.001e5, WATER), still(1.2, 1e5, AIR)])
}

#[test]
fn an_outlet_that_stays_far_from_its_pressure() {
    let pipe = uniform(&[40], still(6.0, 5e5, AIR)).with(|c| c.boundary[0] = [Wall, Outlet(1e5)]);
    let due = (WarningKind::OutletPressure, "boundary.x", 39);
    assert_warns(&pipe, 80, due, |config| config.boundary[0][1] = Pressure(1e5));
    assert_eq!(pipe.after_stable_steps(20).warnings().unwrap().next(), None, "as yet a pulse");

    let mut restored = Solver::new(&pipe.config).unwrap();
    restored.restore(&snapshot(&pipe.after_stable_steps(80))).unwrap();
    assert_eq!(restored.warnings().unwrap().count(), 1);
}

#[test]
fn no_outlet_that_a_supersonic_flow_rightly_ignores() {
    let stream = uniform(&[20], moving(1.4, 2.0, 1.0, AIR));
    let stream = stream.with(|config| config.boundary[0] = [Far, Outlet(0.1)]);
    assert_eq!(stream.after_stable_steps(300).warnings().unwrap().next(), None);
}

#[test]
fn bubbly_water_under_tension() {
    let apart = |[x, ..]: [f64; 3]| moving(990.1, 100f64.copysign(x - 0.5), 1e5, bubbly_water());
    let tube = Problem::new(&[100], &[[0.0, 1.0]], apart).declaring(&[AIR, WATER]);
    let due = (WarningKind::FrozenTension, "physics.mixture", 42);
    assert_warns(&tube, 10, due, |config| config.mixture = Mixture::Equilibrium);
}

#[test]
fn eddies_in_water_with_a_trace_of_air_under_split_sweeps() {
    let slope = (1.0 - 1e-6) / 3.4 + 1e-6 / 0.4;
    let blend = Fluid::new(1.0 + 1.0 / slope, (1.0 - 1e-6) * 4.4 * 6e8 / 3.4 / (1.0 + slope));
    let eddies = Problem::new(&[32; 2], &[[0.0, std::f64::consts::TAU]; 2], |[x, y, _]| {
        let velocity = [20.0 * x.sin() * y.cos(), -20.0 * x.cos() * y.sin(), 0.0];
        State::new(1000.0, velocity, 1e6 + 1e5 * ((2.0 * x).cos() + (2.0 * y).cos()), blend)
    });
    let [.., split] = relaxed(&eddies.declaring(&[AIR, WATER])).schemes();
    let due = (WarningKind::SplitStrain, "scheme.name", 0);
    assert_warns(&split, 0, due, |config| config.scheme = Scheme::LdPccu);
}

#[test]
fn sound_at_an_interface_under_pccu() {
    let (problem, due) = (sound_at_a_surface(), (WarningKind::SmearedInterface, "scheme.name", 29));
    assert_warns(&problem.schemes()[0], 10, due, |config| config.scheme = Scheme::LdPccu);
}

#[test]
fn a_liquid_and_a_gas_that_are_not_declared() {
    let due = (WarningKind::UndeclaredFluids, "fluid", 29);
    assert_warns(&sound_at_a_surface().declaring(&[]), 0, due, |c| c.fluids = &[AIR, WATER]);
}

#[test]
fn inflow_through_a_free_boundary_under_the_fixed_projection() {
    let stream = uniform(&[20], moving(1.4, -0.3, 1.0, AIR));
    let (fixed, due) = (Projection::Fixed, (WarningKind::FixedProjection, "scheme.projection", 19));
    assert_warns(&stream.with(|c| c.projection = fixed), 1, due, |c| {
        c.projection = Projection::Moving
    });
}

#[test]
fn a_sudden_change_of_width() {
    let pipe = uniform(&[20], still(1.0, 1.0, AIR));
    let smooth = pipe.stretched(0, |s| (1e4f64.powf(s) - 1.0) / (1e4 - 1.0)).config.faces;
    let rough = pipe.stretched(0, |s| f64::max(0.5 * s, 1.5 * s - 0.5));
    assert_warns(&rough, 0, (WarningKind::RoughGrid, "grid.x_map", 9), |c| c.faces = smooth);
}
