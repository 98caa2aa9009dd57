//! The case files of `tests/faults`, which once ran to a wrong answer. Each opens with its right
//! value and how to measure it.

use std::f64::consts::PI;

use ldcu::case::Case;
use ldcu::{ErrorKind, Scheme, Solver, State, StepSize, WarningKind};

use crate::mixture::gas_fraction;
use crate::support::cases::length;
use crate::support::compare::{assert_below, assert_refused, largest, mean, scalar, states};

const ALL: &[Scheme] = Scheme::KNOWN;

struct Run {
    case: Case,
    solver: Solver<'static>,
    name: String,
}

impl Run {
    /// A case at its start, with some of its text replaced.
    fn start(name: &str, scheme: Scheme, edits: &[[&str; 2]]) -> Self {
        let path = format!("{}/tests/faults/{name}.toml", env!("CARGO_MANIFEST_DIR"));
        let text = edits.iter().fold(std::fs::read_to_string(path).unwrap(), |text, [old, new]| {
            assert!(text.contains(old), "{name} has no {old}");
            text.replace(old, new)
        });
        let case = Case::read(name, text.as_bytes(), &[]).unwrap();
        let mut config = case.config();
        config.scheme = scheme;
        let mut solver = Solver::new(&config).unwrap();
        case.initialise(&mut solver).unwrap();
        Self { case, solver, name: format!("{name}, {}, {edits:?}", scheme.name()) }
    }

    fn until(mut self, time: f64) -> Self {
        while self.solver.time() < time {
            let end = self.case.prepare_step(&mut self.solver, time).unwrap();
            let outcome = self.solver.step_toward(end, StepSize::Stable);
            outcome.unwrap_or_else(|error| panic!("{}: {error}", self.name));
        }
        self
    }

    fn finish(self) -> Self {
        let end = self.case.end_time();
        self.until(end)
    }

    fn each(&self, measure: impl Fn(&State) -> f64) -> Vec<f64> {
        states(&self.solver).iter().map(measure).collect()
    }

    fn warnings(&self) -> Vec<WarningKind> {
        self.solver.warnings().unwrap().map(|warning| warning.kind()).collect()
    }

    fn mass(&self) -> f64 {
        self.solver.totals().unwrap().mass
    }
}

/// The size of `error` at the end of a case is within `limit` under each of some schemes.
#[track_caller]
fn assert_ends_within(
    (name, edits): (&str, &[[&str; 2]]),
    schemes: &[Scheme],
    limit: f64,
    error: impl Fn(&Run) -> f64,
) {
    for &scheme in schemes {
        let run = Run::start(name, scheme, edits).finish();
        println!("{}: {:.3e}", run.name, error(&run));
        assert_below(error(&run), limit, &run.name);
    }
}

fn speed(run: &Run) -> f64 {
    largest(run.each(|state| length(state.velocity)))
}

fn off_one_bar(run: &Run) -> f64 {
    largest(run.each(|state| state.pressure - 1e5))
}

fn mean_pressure(run: &Run) -> f64 {
    mean(run.each(|state| state.pressure))
}

#[test]
fn thin_layers_rest_beside_a_centre_an_axis_and_a_lid() {
    assert_ends_within(("bubble-at-centre", &[]), ALL, 3e-6, speed);
    assert_ends_within(("film-by-axis", &[]), ALL, 2.0, off_one_bar);
    assert_ends_within(("thin-air", &[]), ALL, 1e-8, speed);
}

#[test]
fn a_tank_rests_inside_a_curved_far_field() {
    assert_ends_within(("tank-with-far-side", &[]), &ALL[3..], 1e-5, speed);
}

#[test]
fn noise_does_not_grow_in_an_atmosphere_whatever_its_wind() {
    let along = |run: &Run| largest(run.each(|state| state.velocity[0]));
    assert_ends_within(("atmosphere-at-rest", &[]), ALL, 3e-6, along);
    let ripple = |run: &Run| {
        let rising = run.each(|state| state.velocity[1]);
        largest(rising.chunks(20).flat_map(|row| row.iter().map(|speed| speed - row[0])))
    };
    for wind in ["u = \"0.3 + ", "u = \"1.5 + "] {
        let edits = [["x = \"wall\"", "x = \"periodic\""], ["u = \"", wind], ["200", "100"]];
        assert_ends_within(("atmosphere-at-rest", &edits), ALL, 3e-6, ripple);
    }
}

/// The radius along a ray from the centre, as the volume fraction of gas summed along it.
fn radii(run: &Run, rays: &[[usize; 3]]) -> Vec<f64> {
    let (config, cells) = (run.case.config(), states(&run.solver));
    let radius = |ray: &[usize; 3]| {
        let parts = (0..config.cells[0]).map(|step| {
            let ([i, j, k], side) = (ray.map(|part| part * step), config.cells[0]);
            let cell = &cells[i + side * (j + side * k)];
            gas_fraction(cell) * (config.face(0, step + 1) - config.face(0, step))
        });
        parts.sum::<f64>() * (ray.iter().sum::<usize>() as f64).sqrt()
    };
    rays.iter().map(radius).collect()
}

fn spread(radii: &[f64]) -> f64 {
    largest(radii.iter().copied()) / radii.iter().copied().fold(f64::MAX, f64::min) - 1.0
}

#[test]
fn a_bubble_collapses_with_no_plug_and_rebounds_round() {
    let run = Run::start("collapse-plug", Scheme::LdHancock, &[]).until(9.25e-6);
    let axis = &run.each(gas_fraction)[..100];
    assert!(axis.iter().filter(|&part| (0.05..0.95).contains(part)).count() <= 3, "{axis:?}");
    let radii = radii(&run.until(1.3e-5), &[[1, 0, 0], [1, 1, 0], [0, 1, 0]]);
    assert_below(spread(&radii), 0.06, format!("{radii:?}"));
}

#[test]
fn a_bubble_collapses_alike_along_three_axes() {
    let edits = [
        ["[100, 100]", "[30, 30, 30]\nz = [0, 0.03]\nz_map = { fine = [0, 1.2e-3], share = 0.6 }"],
        ["geometry = \"axisymmetric\"", ""],
        ["y = \"far\"", "y = [\"wall\", \"far\"]\nz = [\"wall\", \"far\"]"],
        ["y^2", "y^2 + z^2"],
    ];
    let run = Run::start("collapse-plug", Scheme::LdHancock, &edits).until(1.3e-5);
    let radii = radii(&run, &[[1, 0, 0], [0, 1, 0], [0, 0, 1]]);
    assert_below(spread(&radii), 0.02, format!("{radii:?}"));
}

#[test]
fn a_weak_shock_in_bubbly_water_is_sharp() {
    assert_ends_within(("bubbly-collision", &[]), ALL, 10.0, |run| {
        let rises = run.each(|state| (state.pressure - 1e5) / 26200.0);
        rises[200..].iter().filter(|&rise| (0.1..0.9).contains(rise)).count() as f64
    });
}

#[test]
fn mixed_cells_in_equilibrium_do_not_outrun_their_interface() {
    let fastest = |run: &Run| largest(run.each(|state| state.velocity[0]));
    assert_ends_within(("spray-in-equilibrium", &[]), ALL, 0.01, |run| fastest(run) / 492.0 - 1.0);
    let excess = |run: &Run| (fastest(run) - 100.0) / 6.08 - 1.0;
    assert_ends_within(("moving-surface-shock", &[]), ALL, 0.1, excess);
}

#[test]
fn a_cavity_opens_in_drifting_water() {
    assert_ends_within(("cavitation-adrift", &[]), ALL, 0.005, |run| {
        assert!(run.solver.extrema().unwrap()[0].pressure > 0.0, "{}", run.name);
        mean(run.each(gas_fraction)) / 0.1 - 1.0
    });
}

#[test]
fn a_standing_shock_stays_plane() {
    let across = |run: &Run| largest(run.each(|state| state.velocity[1]));
    assert_ends_within(("standing-shock", &[]), ALL, 1e-6, across);
    assert_ends_within(("standing-shock", &[["end = 100", "end = 400"]]), &ALL[3..], 1e-6, across);
}

#[test]
fn a_drop_in_a_stream_does_not_ring_at_fifth_order() {
    assert_ends_within(("drop-in-stream", &[]), &[Scheme::AiWeno], 2.5e4, off_one_bar);
}

#[test]
fn a_drop_passes_through_an_outlet() {
    assert_ends_within(("drop-through-outlet", &[]), &ALL[3..], 3e4, off_one_bar);
}

#[test]
fn a_pressure_boundary_chokes_and_sends_a_shock_upstream_where_an_outlet_warns() {
    let held = [["\"outlet\"", "\"pressure\""]];
    assert_ends_within(("pipe-vents", &held), ALL, 0.005, |run| (6.0 - run.mass()) / 1.373 - 1.0);
    let (sooner, jump) = (["end = 100", "end = 10"], |run: &Run| mean_pressure(run) / 4.5 - 1.0);
    assert_ends_within(("back-pressure", &[held[0], sooner]), ALL, 0.005, jump);
    for (name, edits) in [("pipe-vents", &[][..]), ("back-pressure", &[sooner])] {
        let run = Run::start(name, Scheme::LdHancock, edits).finish();
        assert_eq!(run.warnings(), [WarningKind::OutletPressure], "{name}");
    }
}

#[test]
fn an_outlet_that_opens_late_starts_from_the_flow_of_that_time() {
    assert_ends_within(("outlet-opened-late", &[]), ALL, 1e-3, |run| {
        mean_pressure(run) / 2e5 - 1.0
    });
}

#[test]
fn an_inlet_lets_no_water_in_behind_water_that_draws_away() {
    assert_ends_within(("inlet-behind-water", &[]), ALL, 1e-5, |run| run.mass() - 995.0006);
}

/// The last cell rings, and is at times slower than the inlet.
#[test]
fn an_inlet_is_not_refused_while_the_gap_behind_water_is_narrow() {
    let edits = [["u = 1 }", "u = 50 }"], ["u = 10", "u = 60"], ["5e-4", "1e-3"]];
    let air = |run: &Run| run.solver.scalar_total(0).unwrap() / (1.2 * 50.0 * 1e-3) - 1.0;
    assert_ends_within(("inlet-behind-water", &edits), ALL, 1e-9, air);
}

#[test]
fn a_jet_is_seen_whenever_it_is_switched_on() {
    for (when, span) in [("t > 0", 1e-3), ("3e-4 < t < 4e-4", 1e-4)] {
        let dye = 5.0 * 800.0 * PI * 0.05 * 0.05 * span;
        let error = |run: &Run| run.solver.scalar_total(0).unwrap() / dye - 1.0;
        assert_ends_within(("jet-switched-on", &[["t > 0", when]]), ALL, 3e-5 / span / 3.0, error);
    }
}

/// The limiters clip the crest, so the order of the largest error is lower than that of the mean.
#[test]
fn a_driven_pulse_converges_at_second_order() {
    for &scheme in ALL {
        let [coarse, fine] = ["[400]", "[800]"].map(|cells| {
            let run = Run::start("driven-pulse", scheme, &[["[200]", cells]]).finish();
            let errors = run.solver.all_cells().indices().zip(states(&run.solver));
            mean(errors.map(|(cell, state)| {
                let delay = 3.5e-4 - run.solver.center(cell)[0] / 1624.943;
                (state.velocity[0] - 1e-3 * (-(delay / 3e-5).powi(2)).exp()).abs()
            }))
        });
        let order = (coarse / fine).log2();
        assert!(order > 1.9, "{}: order {order}", scheme.name());
    }
}

#[test]
fn mass_fractions_agree_with_volume_fractions() {
    let error = |run: &Run| {
        let due = run.each(|state| 1.2 * gas_fraction(state) / state.density);
        largest(due.iter().zip(scalar(&run.solver, 0)).map(|(due, found)| found - due))
    };
    assert_ends_within(("mass-fractions", &[]), &ALL[..1], 0.02, error);
    assert_ends_within(("mass-fractions", &[]), &ALL[1..], 1e-4, error);
    let air = |run: &Run| run.solver.scalar_total(0).unwrap() / 0.6 - 1.0;
    assert_ends_within(("mass-fractions", &[["u = 100", "u = -30"]]), ALL, 1e-12, air);
}

#[test]
fn a_third_fluid_in_equilibrium_is_refused() {
    for &scheme in ALL {
        let mut run = Run::start("third-fluid", scheme, &[]);
        let error = assert_refused(run.solver.step_stable(), ErrorKind::Config, "a third fluid");
        assert_eq!(error.cell(), Some([100, 0, 0]));
    }
}

#[test]
fn an_axis_just_off_zero_warns_unless_it_is_a_wall() {
    let warnings = |edits| Run::start("axis-off-zero", Scheme::LdPccu, edits).warnings();
    assert_eq!(warnings(&[]), [WarningKind::OpenAxis]);
    assert_eq!(warnings(&[["y = \"far\"", "y = [\"wall\", \"far\"]"]]), []);
    assert_eq!(warnings(&[["1e-6, 1]", "0.1, 1]"]]), []);
}
