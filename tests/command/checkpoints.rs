//! Checkpoints of each version. The files stand for those on users' disks: never write them again.

use crate::support::{Desk, TUBE, edited};
use serde_json::json;

const KEPT: &str = "Keeping the checkpoint's fixed projection";

#[test]
fn a_version_1_checkpoint_still_opens() {
    let desk = Desk::new();
    desk.fetch("version-1.ldcu");
    desk.run("tube.toml --cells 8 --set probe.a.at=0.6 --restart version-1.ldcu --out run");
    let summary = desk.summary("run");
    assert_eq!(summary["frames"], json!([0.0, 0.05, 0.1, 0.2]));
    // No wave had left the tube by the time of the checkpoint.
    let mass: f64 = desk.table("run/frame-0001.csv").column("rho").iter().sum::<f64>() / 8.0;
    approx::assert_relative_eq!(mass, 0.5625, max_relative = 1e-3);
}

#[test]
fn a_restart_keeps_the_stored_projection_unless_one_is_named() {
    let desk = Desk::new();
    desk.fetch("version-1.ldcu");
    desk.write("moving.toml", edited(TUBE, "[scheme]", "[scheme]\nProjection = 'moving'"));
    let run =
        |case: &str, rest: &str| desk.run(&format!("{case} --cells 8 --set probe.a.at=0.6 {rest}"));
    let old = "--restart version-1.ldcu";
    let fixed = run("tube.toml", &format!("{old} --out fixed --set scheme.projection=fixed"));
    assert!(!fixed.contains("projection"), "{fixed}");

    // It outlasts the checkpoints that this version writes.
    for rest in [&format!("{old} --out kept --end 0.1"), "--restart kept"] {
        let log = run("tube.toml", rest);
        assert!(log.contains(KEPT) && !log.contains("warning"), "{log}");
    }
    desk.assert_same_results("fixed", "kept");

    for case in ["moving.toml", "tube.toml --set scheme.projection=moving"] {
        let log = run(case, &format!("{old} --out moving --overwrite"));
        assert!(log.contains("scheme.projection was fixed, and is now moving"), "{log}");
        assert!(desk.read("moving/frame-0003.csv") != desk.read("fixed/frame-0003.csv"));
    }
}

/// Version 1 holds the bits of the system's functions. Its e is the nearest number; that of the
/// portable function is the next.
#[test]
fn a_version_1_checkpoint_keeps_the_functions_that_it_began_with() {
    let desk = Desk::new();
    desk.fetch("version-1-functions.ldcu");
    let case = "tube.toml --cells 8 --set grid.x=[0,'exp(1)'] --set fluid.air.gamma=exp(1) \
                --set region.1.rho=exp(1) --set time.min_dt=1e-9";
    for rest in ["--restart version-1-functions.ldcu --out old --end 0.1", "--restart old"] {
        let log = desk.run(&format!("{case} {rest}"));
        assert!(!log.contains("warning"), "{log}");
        assert_eq!(desk.summary("old")["bounds"], json!([[0.0, std::f64::consts::E]]));
    }
    desk.run(&format!("{case} --out new --format none"));
    assert_eq!(desk.summary("new")["bounds"], json!([[0.0, std::f64::consts::E.next_up()]]));
}

#[test]
fn a_version_2_checkpoint_opens_with_its_history() {
    let desk = Desk::new();
    desk.fetch("version-2.ldcu");
    desk.run("tube.toml --cells 8 --set scheme.cfl=0.3 --restart version-2.ldcu --out run");
    let summary = desk.summary("run");
    assert_eq!(summary["frames"], json!([0.0, 0.05, 0.1, 0.2]));
    assert_eq!(
        summary["changes"],
        json!([{ "time": 0.05, "step": 2, "key": "scheme.cfl", "from": "0.45", "to": "0.3" }])
    );
}

#[test]
fn a_version_3_checkpoint_opens_with_its_warnings() {
    let desk = Desk::new();
    desk.fetch("version-3.ldcu");
    let case = "tube.toml --cells 8 --set boundary.x.2={kind='outlet',p=0.01} --end 1.2";
    desk.run(&format!("{case} --restart version-3.ldcu --out run"));
    let warning = &desk.summary("run")["warnings"][0];
    assert_eq!((&warning["kind"], &warning["time"]), (&json!("outlet-pressure"), &json!(1.0)));
}
