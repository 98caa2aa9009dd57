//! Resuming a run, and keeping runs apart.

use crate::support::{Desk, TUBE, edited, in_repository};
use serde_json::json;

const RECORDED: &str = "--format csv,vti --set probe.a.at=0.6";

#[test]
fn a_resumed_run_continues_its_series_with_the_bits_of_an_unbroken_one() {
    let desk = Desk::new();
    for scheme in ["pccu", "ld-pccu", "ai-weno"] {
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
        ("--scheme pccu", "scheme.name is ld-pccu in the checkpoint, but pccu here"),
        ("--set grid.x=[0,2]", "grid.x"),
        ("--set grid.geometry=spherical", "grid.geometry"),
        ("--set boundary.x=free", "boundary.x"),
        ("--set scheme.cfl=0.4", "scheme.cfl"),
        ("--set physics.gravity=1", "physics.gravity"),
        ("--set fluid.air.gamma=1.3", "fluid.air"),
        ("--set region.2.where=x>0.6", "region.2.where"),
        ("--set time.dt=0.001", "time.dt is absent"),
        ("--set probe.a.at=0.5", "probe.a"),
        ("--end 0.07", "past the end"),
    ] {
        desk.ldcu(&format!("run tube.toml --restart run --overwrite {change}"))
            .expect(2, &[difference]);
    }
    desk.ldcu("run tube.toml --restart run/frame-0000.csv").expect(2, &["not a checkpoint"]);
    assert!(desk.files("run") == before);
}

#[test]
fn a_checkpoint_outlasts_a_new_spelling_title_picture_or_output_time() {
    let desk = Desk::new();
    desk.run("tube.toml --format csv --end 0.1 --out run");
    desk.write("renamed.toml", edited(&TUBE.to_uppercase(), "X^2 > 0.25", "x**2>.25"));
    desk.run("renamed.toml --restart run --set title=New --field p --set time.outputs=[0.01,0.15]");
    assert_eq!(desk.summary("run")["frames"], json!([0.0, 0.05, 0.1, 0.15, 0.2]));
}

/// The file stands for those on users' disks: it must never be written again.
#[test]
fn a_version_1_checkpoint_still_opens() {
    let desk = Desk::new();
    std::fs::copy(in_repository("tests/command/version-1.ldcu"), desk.path("old.ldcu")).unwrap();
    desk.run("tube.toml --cells 8 --set probe.a.at=0.6 --restart old.ldcu --out run");
    let summary = desk.summary("run");
    assert_eq!(summary["frames"], json!([0.0, 0.05, 0.1, 0.2]));
    // No wave had left the tube by the time of the checkpoint.
    let mass: f64 = desk.table("run/frame-0001.csv").column("rho").iter().sum::<f64>() / 8.0;
    approx::assert_relative_eq!(mass, 0.5625, max_relative = 1e-3);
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
