//! Warnings of known weaknesses, on standard error and in the summary.

use crate::support::{Desk, in_repository};
use serde_json::json;

fn with_fault(name: &str) -> Desk {
    let desk = Desk::new();
    desk.write(
        "case.toml",
        std::fs::read(in_repository(&format!("tests/faults/{name}.toml"))).unwrap(),
    );
    desk
}

#[test]
fn a_weakness_is_reported_once_with_its_time_place_and_key_and_outlasts_a_restart() {
    let desk = with_fault("pipe-vents");
    let log =
        desk.run("case.toml --quiet --format csv --end 4e-3 --set time.outputs=[3e-3] --out whole");
    let warnings = desk.summary("whole")["warnings"].clone();
    let [warning] = &warnings.as_array().unwrap()[..] else { panic!("{warnings}") };
    assert_eq!(log, format!("warning: {}\n", warning["message"].as_str().unwrap()));
    assert_eq!(
        (&warning["kind"], &warning["key"]),
        (&json!("outlet-pressure"), &json!("boundary.x"))
    );
    assert_eq!((&warning["cell"], &warning["position"]), (&json!([99]), &json!([0.995])));
    assert!((1e-3..2e-3).contains(&warning["time"].as_f64().unwrap()), "{warning}");

    desk.run("case.toml --format csv --end 3e-3 --out parts");
    let log = desk.run("case.toml --end 4e-3 --restart parts");
    assert!(!log.contains("warning"), "{log}");
    assert_eq!(desk.summary("parts")["warnings"], warnings);
}

#[test]
fn check_warns_of_what_the_first_state_shows_and_refuses_a_third_fluid() {
    with_fault("axis-off-zero")
        .ldcu("check case.toml")
        .expect(0, &["warning", "no mirror", "boundary.y"]);
    with_fault("third-fluid").ldcu("check case.toml").expect(2, &["cell [100]", "a third fluid"]);
}

#[test]
fn the_summary_lists_the_warnings_of_the_case_file_too() {
    let desk = Desk::new();
    desk.run("tube.toml --format none --out clean");
    assert_eq!(desk.summary("clean")["warnings"], json!([]));
    let log = desk.run("tube.toml --format none --set region.2.where=x>5 --out empty");
    let warning = &desk.summary("empty")["warnings"][0];
    assert!(
        warning["kind"] == "case" && log.contains(warning["message"].as_str().unwrap()),
        "{log}"
    );
}
