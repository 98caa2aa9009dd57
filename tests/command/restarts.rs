//! Resuming a run, and keeping runs apart.

use crate::support::{Desk, TUBE, edited};
use ldcu::case::{Case, Override};
use serde_json::json;

const RECORDED: &str = "--format csv,vti --set probe.a.at=0.6";

#[test]
fn a_resumed_run_continues_its_series_with_the_bits_of_an_unbroken_one() {
    let desk = Desk::new();
    for scheme in ["pccu", "ld-pccu", "ai-weno", "ld-hancock"] {
        let tube = format!("tube.toml {RECORDED} --scheme {scheme} --overwrite");
        desk.run(&format!("{tube} --out whole"));
        desk.run(&format!("{tube} --out parts --end 0.05 --threads 1 --isa portable"));
        desk.run(&format!("{tube} --restart parts/checkpoint.ldcu --end 0.1"));
        // The folder stands for its checkpoint, and a finished run has nothing left to change.
        for _ in 0..2 {
            desk.run(&format!("{tube} --restart parts"));
            desk.assert_same_results("whole", "parts");
        }
    }
}

#[test]
fn ld_hancock_resumes_after_an_odd_or_an_even_step() {
    let desk = Desk::new();
    for steps in [3, 4] {
        let time = format!("{steps}*0.008");
        let fast = format!("fast --format csv --overwrite --set time.outputs=['{time}']");
        desk.run(&format!("{fast} --out whole"));
        desk.run(&format!("{fast} --out parts --end {time}"));
        assert_eq!(desk.summary("parts")["steps"], steps);
        desk.run(&format!("{fast} --restart parts"));
        desk.assert_same_results("whole", "parts");
    }
}

#[test]
fn ld_hancock_brings_its_own_defaults_and_keeps_given_values() {
    let desk = Desk::new();
    desk.run("tube.toml --format csv --end 0.1 --out first");
    let restart = "run tube.toml --restart first --scheme ld-hancock";
    desk.ldcu(&format!("{restart} --out own"))
        .expect(0, &["cfl was 0.45, and is now 0.9", "theta was 1.3, and is now 2.0"]);
    let given = "--out given --set scheme.cfl=0.45 --set scheme.theta=1.3";
    let log = desk.ldcu(&format!("{restart} {given}")).expect(0, &["is now ld-hancock"]);
    assert!(!log.contains("cfl") && !log.contains("theta"), "{log}");
}

#[test]
fn a_restart_into_another_folder_keeps_the_numbers_and_the_formats() {
    let desk = Desk::new();
    desk.run("tube.toml --format vti --out whole");
    desk.run("tube.toml --format vti --out first --end 0.1");
    let first = desk.files("first");
    desk.run("tube.toml --restart first --out second");
    assert!(desk.files("first") == first);
    assert_eq!(
        desk.names("second").join(" "),
        "checkpoint.ldcu frame-0002.vti frame-0003.vti frames.pvd summary.json"
    );
    assert!(desk.read("second/frame-0003.vti") == desk.read("whole/frame-0003.vti"));
    assert_eq!(desk.text("second/frames.pvd").matches("<DataSet").count(), 2);
}

#[test]
fn an_older_checkpoint_repeats_no_row_of_the_probes() {
    let desk = Desk::new();
    desk.run(&format!("tube.toml {RECORDED} --out whole"));
    desk.run(&format!("tube.toml {RECORDED} --out again --end 0.05"));
    desk.write("old.ldcu", desk.read("again/checkpoint.ldcu"));
    for checkpoint in ["again", "old.ldcu"] {
        desk.run(&format!("tube.toml {RECORDED} --out again --restart {checkpoint}"));
        desk.assert_same_results("whole", "again");
    }
}

#[test]
fn a_checkpoint_of_another_case_is_refused_with_the_difference() {
    let desk = Desk::new();
    desk.run("tube.toml --format csv --end 0.1 --out run");
    let before = desk.files("run");
    for (change, difference) in [
        ("--cells 41", "grid.cells is [40] in the checkpoint, but [41] here"),
        ("--set grid.x=[0,2]", "grid.x"),
        ("--set grid.geometry=spherical", "grid.geometry"),
        ("--set boundary.x=free", "boundary.x"),
        ("--set physics.gravity=1", "physics.gravity"),
        ("--set fluid.air.gamma=1.3", "fluid.air"),
        ("--set region.2.where=x>0.6", "region.2.where"),
        ("--set fluid.argon.gamma=1.6", "fluid.argon is absent"),
        ("--set time.dt=0.05 --set probe.a.at=0.5", "unstable"),
        ("--end 0.07", "past the end"),
    ] {
        desk.ldcu(&format!("run tube.toml --restart run --overwrite {change}"))
            .expect(2, &[difference]);
    }
    desk.ldcu("run tube.toml --restart run/frame-0000.csv").expect(2, &["not a checkpoint"]);
    assert!(desk.files("run") == before);
}

#[test]
fn a_restart_goes_on_as_the_library_does_with_each_new_setting_and_names_it() {
    let desk = Desk::new();
    let solver = |overrides: &[Override]| {
        let case = Case::read("tube", TUBE.as_bytes(), overrides).unwrap();
        let mut solver = ldcu::Solver::new(&case.config()).unwrap();
        case.initialise(&mut solver).unwrap();
        (solver, case.schedule.dt.map_or(ldcu::StepSize::Stable, ldcu::StepSize::Fixed))
    };
    let (mut first, _) = solver(&[]);
    first.advance_to(0.05, 100).unwrap();
    let mut snapshot = vec![0; first.snapshot_bytes()];
    first.save(&mut snapshot).unwrap();
    for (key, from, to) in [
        ("scheme.name", "ld-pccu", "ai-weno"),
        ("scheme.cfl", "0.45", "0.2"),
        ("scheme.theta", "1.3", "1.1"),
        ("scheme.tau", "-0.5", "0.5"),
        ("scheme.guard", "true", "false"),
        ("scheme.interfaces", "absent", "[]"),
        ("time.dt", "absent", "0.001"),
        ("time.min_dt", "absent", "0.0"),
    ] {
        desk.run("tube.toml --format csv --end 0.05 --out run --overwrite");
        let restart = format!("tube.toml --restart run --end 0.1 --quiet --set {key}={to}");
        let log = desk.run(&restart);
        assert!(
            log.ends_with(&format!("settings\n  {key} was {from}, and is now {to}\n")),
            "{log}"
        );
        assert_eq!(desk.run(&restart), "");
        let changes = desk.summary("run")["changes"].clone();
        assert_eq!((&changes[0]["time"], &changes[0]["to"]), (&json!(0.05), &json!(to)));
        assert!(changes[1].is_null());

        let (mut second, size) =
            solver(&[Override { flag: key.into(), key: key.into(), value: to.into() }]);
        second.restore(&snapshot).unwrap();
        while second.time() < 0.1 {
            second.step_toward(0.1, size).unwrap();
        }
        let density: Vec<_> = second.states().unwrap().map(|state| state.density).collect();
        assert_eq!(desk.table("run/frame-0002.csv").column("rho"), density, "{key}");
    }
}

#[test]
fn other_probes_start_a_new_file_and_no_row_is_lost() {
    let desk = Desk::new();
    desk.run(&format!("tube.toml {RECORDED} --end 0.05 --out run"));
    for (number, probes, start, end) in [
        (1, "--set probe.a.at=0.2", 0.05, 0.1),
        (2, "--set probe.b.at=0.2", 0.1, 0.15),
        (3, "", 0.15, 0.2),
    ] {
        let (before, aside) =
            (desk.read("run/probes.csv"), format!("run/probes-earlier-{number}.csv"));
        desk.ldcu(&format!("run tube.toml --restart run --end {end} {probes}"))
            .expect(0, &["  probe.", &aside]);
        assert!(desk.read(&aside) == before);
        if !probes.is_empty() {
            let times = desk.table("run/probes.csv").column("t");
            assert_eq!((times[0], times[times.len() - 1]), (start, end));
        }
    }
    assert!(!desk.path("run/probes.csv").exists());
    desk.run("tube.toml --format none --out run --overwrite");
    assert_eq!(desk.names("run"), ["summary.json"]);
}

#[test]
fn new_settings_do_not_write_over_the_frames_of_the_old() {
    let desk = Desk::new();
    desk.run("tube.toml --format csv --out early --end 0.05");
    desk.run("tube.toml --format csv --out old");
    desk.run("tube.toml --format csv --out other --scheme pccu");
    for folder in ["old", "other"] {
        let before = desk.files(folder);
        desk.ldcu(&format!("run tube.toml --restart early --out {folder} --scheme pccu"))
            .expect(2, &["another run"]);
        assert!(desk.files(folder) == before);
    }
}

#[test]
fn a_checkpoint_outlasts_a_new_spelling_title_picture_or_output_time() {
    let desk = Desk::new();
    desk.run("tube.toml --format csv --end 0.1 --out run");
    desk.write("renamed.toml", edited(&TUBE.to_uppercase(), "X^2 > 0.25", "x**2>.25"));
    desk.run("renamed.toml --restart run --set title=New --field p --set time.outputs=[0.01,0.15]");
    assert_eq!(desk.summary("run")["frames"], json!([0.0, 0.05, 0.1, 0.15, 0.2]));
}

#[test]
fn the_results_of_another_run_are_replaced_only_on_request() {
    let desk = Desk::new();
    desk.run("tube.toml --format csv --out run");
    desk.run("tube.toml --format csv --out branch --end 0.07");
    for own in ["notes.txt", "frame-0001.csv.bak", "frame-1.csv"] {
        desk.write(&format!("run/{own}"), "mine");
    }
    let before = desk.files("run");
    for other in ["tube.toml", "slab", "slab --format none", "tube.toml --restart branch"] {
        desk.ldcu(&format!("run {other} --out run")).expect(2, &["another run", "--overwrite"]);
        assert!(desk.files("run") == before, "{other}");
    }
    desk.run("slab --format none --out run --overwrite");
    assert_eq!(
        desk.names("run"),
        ["frame-0001.csv.bak", "frame-1.csv", "notes.txt", "summary.json"]
    );
    desk.ldcu("run tube.toml --out run").expect(2, &["summary.json"]);
}
