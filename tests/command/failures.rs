//! Runs that cannot go on.

use crate::support::{Desk, gas};

#[test]
fn a_failed_step_names_its_cell_and_leaves_the_last_good_state() {
    let desk = Desk::new();
    let run = "run example-3 --cells 50 --set region.2.u=3000 --scheme ai-weno --set scheme.guard=false --out run";
    desk.ldcu(run).expect(1, &["the run failed after", "cell", "last-good"]);
    let summary = desk.summary("run");
    assert_eq!(summary["status"], "failed");
    assert!(summary["error"].as_str().unwrap().contains("cell"));
    let last = desk.table("run/last-good.csv");
    assert!(last.rows.concat().iter().all(|number| number.is_finite()));

    desk.ldcu(&format!("{run}2 --restart run --end {}", summary["time"])).expect(0, &[]);
    let frame = desk.names("run2").into_iter().rfind(|name| name.ends_with(".csv")).unwrap();
    assert_eq!(desk.table(&format!("run2/{frame}")).rows, last.rows);

    let again = format!("{run} --restart run --set scheme.guard=true");
    desk.ldcu(&again).expect(0, &["scheme.guard was false, and is now true"]);
    assert_eq!(desk.summary("run")["status"], "done");
}

#[test]
fn a_fixed_step_is_judged_by_the_state_that_a_restart_begins_with() {
    let desk = Desk::new();
    // The fast stream is slowed by gravity.
    let case = gas("x = [0, 1], cells = [4]", "rho = 1, u = 10, p = 1");
    desk.write("toss.toml", case + "boundary.x = 'periodic'\nphysics.gravity = -10");
    desk.ldcu("check toss.toml --set time.dt=0.05").expect(2, &["unstable"]);
    desk.run("toss.toml --end 1 --format csv");
    desk.run("toss.toml --end 1.1 --set time.dt=0.05 --restart out/toss");
}

#[test]
fn a_collapsing_time_step_ends_the_run_soon() {
    let desk = Desk::new();
    // In free fall the speed grows without bound.
    let case = gas("x = [0, 1], cells = [4]", "rho = 1, p = 1");
    desk.write("fall.toml", case + "boundary.x = 'periodic'\nphysics.gravity = 2000");
    desk.ldcu("run fall.toml --end 1000 --format csv")
        .expect(1, &["time step collapsed", "min_dt=0"]);
    assert!(desk.summary("out/fall")["steps"].as_u64().unwrap() <= 10_000);
    desk.run("fall.toml --end 1.5 --restart out/fall --set time.min_dt=0");
    assert_eq!(
        desk.names("out/fall").join(" "),
        "checkpoint.ldcu frame-0000.csv frame-0001.csv last-good.csv summary.json"
    );
}

#[test]
fn a_case_may_name_the_step_at_which_to_give_up() {
    let desk = Desk::new();
    desk.ldcu("run tube.toml --end 100 --set time.min_dt=0.1 --format none")
        .expect(1, &["time step"]);
}

#[test]
fn a_folder_that_cannot_be_made_is_named() {
    Desk::new()
        .ldcu("run slab --out tube.toml/run")
        .expect(1, &["cannot create the folder", "tube.toml"]);
}

/// A limit on the size of files fails a write partway, as a full disk does.
#[cfg(unix)]
#[test]
fn a_failed_write_leaves_the_earlier_files_whole_and_the_run_resumable() {
    let desk = Desk::new();
    // The limits are in blocks of 512 bytes.
    for (options, blocks, file) in [
        ("--cells 200 --format csv", 4, "checkpoint.ldcu"),
        ("--cells 200 --format npy", 19, "frame-0001.npy"),
        ("--format csv --set time.dt=1e-4 --set probe.a.at=0.6", 100, "probes.csv"),
    ] {
        let run = format!("tube.toml {options} --overwrite");
        desk.run(&format!("{run} --out whole"));
        desk.run(&format!("{run} --out full --end 0.05"));
        let before = desk.files("full");
        let limited = desk.shell(&format!("ulimit -f {blocks}; ldcu run {run} --restart full"));
        limited.expect(1, &[&format!("cannot write full/{file}"), "--restart"]);
        let after = desk.files("full");
        assert!(after.keys().eq(before.keys()), "{:?}", after.keys());
        assert!(
            before.iter().all(|(name, bytes)| name == "summary.json" || after[name] == *bytes),
            "{file}"
        );
        desk.run(&format!("{run} --restart full"));
        desk.assert_same_results("whole", "full");
    }
}
