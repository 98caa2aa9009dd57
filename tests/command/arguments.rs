//! The commands and their options.

use crate::support::{Desk, Outcome, TUBE, edited, in_repository};
use ldcu::Isa;
use serde_json::json;
use std::fs;

#[test]
fn every_case_file_is_built_in_and_runs_in_an_empty_folder() {
    let desk = Desk::new();
    let list = desk.ldcu("cases").expect(0, &[]);
    assert_eq!(list.lines().count(), fs::read_dir(in_repository("cases")).unwrap().count());
    for line in list.lines() {
        let [name, dimensions, ..] = line.split_whitespace().collect::<Vec<_>>()[..] else {
            panic!("{line}")
        };
        let file = fs::read_to_string(in_repository(&format!("cases/{name}.toml"))).unwrap();
        assert!(file.lines().any(|line| line == "version = 1"), "{name}");
        assert_eq!(desk.ldcu(&format!("cases {name}")).expect(0, &[]), file);
        let cells = vec!["12"; dimensions[..1].parse().unwrap()].join(",");
        desk.run(&format!("{name} --cells {cells} --end 1e-7 --format none"));
        let summary = desk.summary(&format!("out/{name}"));
        assert!(summary["time"] == 1e-7 && summary["warnings"][0]["key"].is_null(), "{summary}");
    }
}

#[test]
fn a_file_wins_over_a_built_in_case_and_a_folder_does_not() {
    let desk = Desk::new();
    desk.write("example-1", TUBE);
    fs::create_dir(desk.path("example-2")).unwrap();
    desk.ldcu("check example-1").expect(0, &["40 cells"]);
    desk.ldcu("check example-2").expect(0, &["Example 2"]);
}

#[test]
fn an_option_acts_as_the_same_change_to_the_file() {
    let desk = Desk::new();
    let changes = [
        ("--scheme AI-WENO", "ld-pccu", "ai-weno"),
        ("--cells 25", "[40]", "[25]"),
        ("--end 1/8", "end = 0.2", "end = 0.125"),
        ("--set scheme.cfl=0.2", "[scheme]", "[scheme]\ncfl = 0.2"),
        ("--set scheme.theta=1.9", "[scheme]", "[scheme]\ntheta = 1.9"),
        ("--set scheme.tau=0.25", "[scheme]", "[scheme]\ntau = 0.25"),
        ("--set scheme.interfaces=[]", "[scheme]", "[scheme]\ninterfaces = []"),
        ("--set time.dt=1e-3", "[time]", "[time]\ndt = 0.001"),
        ("--set boundary.x=periodic", r#"["wall", "free"]"#, r#""periodic""#),
        ("--set physics.gravity=[-1]", "[time]", "[physics]\ngravity = [-1]\n[time]"),
        ("--set Fluid.Air.gamma=1.3", "1.4", "1.3"),
        ("--set region.2.where=x>0.7", "x^2 > 0.25", "x > 0.7"),
    ];
    desk.run("tube.toml --format csv --out plain");
    for (option, old, new) in changes {
        desk.write("changed.toml", edited(TUBE, old, new));
        desk.run("changed.toml --format csv --out file --overwrite");
        desk.run(&format!("tube.toml --format csv --out option --overwrite {option}"));
        desk.assert_same_results("file", "option");
        let [plain, changed] =
            ["plain", "option"].map(|run| desk.read(&format!("{run}/frame-0003.csv")));
        assert!(plain != changed, "{option} does nothing");
    }
}

#[test]
fn projection_hybrid_and_guard_change_a_run() {
    let desk = Desk::new();
    let run = |settings: &str| {
        desk.run(&format!("tube.toml --scheme ai-weno --format csv --overwrite {settings}"));
        desk.read("out/tube/frame-0003.csv")
    };
    assert!(run("--set scheme.projection=fixed") != run("--set scheme.projection=moving"));
    assert!(run("") != run("--set scheme.hybrid=true"));
    let violent = "example-3 --scheme ai-weno --cells 50 --set region.2.u=3000 --overwrite";
    desk.run(violent);
    assert_ne!(desk.summary("out/example-3")["repairs"]["second_order"], 0);
    desk.ldcu(&format!("run {violent} --set scheme.guard=false")).expect(1, &["cell"]);
}

#[test]
fn threads_and_instruction_sets_change_no_byte() {
    let desk = Desk::new();
    desk.run("oblique --format csv,vti --out default");
    for (isa, threads) in Isa::ALL.into_iter().zip([3, 1, 2]) {
        let name = isa.name();
        let outcome = desk.ldcu(&format!(
            "run oblique --format csv,vti --out {name} --isa {name} --threads {threads}"
        ));
        if !isa.is_available() {
            outcome.expect(2, &[name, "not available"]);
            continue;
        }
        outcome.expect(0, &[name]);
        desk.assert_same_results("default", name);
        let summary = desk.summary(name);
        assert_eq!((&summary["isa"], &summary["threads"]), (&json!(name), &json!(threads)));
    }
}

#[test]
fn a_bad_option_is_named_and_nothing_is_written() {
    let desk = Desk::new();
    for (arguments, cause) in [
        ("missing.toml", "cannot read missing.toml"),
        ("exmaple-4", "Did you mean `example-4`?"),
        ("tube.toml --scheme ldpccu", "Did you mean `ld-pccu`?"),
        ("tube.toml --cells 0", "--cells 0"),
        ("tube.toml --cells -4", "a whole number"),
        ("tube.toml --cells 10,10", "1-D grid"),
        ("tube.toml --end -1", "0 or later"),
        ("tube.toml --end nan", "finite"),
        ("tube.toml --end 0,5", "decimal comma"),
        ("tube.toml --end 1e300", "too many steps"),
        ("tube.toml --threads 0", "--threads"),
        ("tube.toml --isa sse", "portable, avx2, avx512"),
        ("tube.toml --format csv,vtk", "Did you mean `vti`?"),
        ("tube.toml --set cfl", "TABLE.KEY=VALUE"),
        ("tube.toml --set scheme.clf=0.4", "Did you mean `cfl`?"),
        ("tube.toml --set region.3.p=1", "from 1 to 2"),
        ("tube.toml --set time.end.x=1", "single value"),
        ("tube.toml --field schlieren", "1-D grid"),
        ("tube.toml --zoom 2,3", "misses the domain"),
        ("tube.toml --zoom 0.5", "[low, high]"),
        ("tube.toml --checkpoint-every -1", "seconds"),
        ("tube.toml --restart missing.ldcu", "missing.ldcu"),
        ("tube.toml --shceme pccu", "--scheme"),
        ("example-4 --cells 900000,900000", "memory"),
    ] {
        desk.ldcu(&format!("run {arguments}")).expect(2, &[cause]);
        assert_eq!(desk.names("."), ["tube.toml"], "{arguments}");
    }
}

#[test]
fn check_gives_the_cost_and_writes_nothing() {
    let desk = Desk::new();
    desk.ldcu("check slab").expect(0, &["101 cells", "memory", "about 400"]);
    // Sound crosses 0.45 cells in a step, and is fastest in the air: 0.2·√1.4·40/0.45 = 21.
    desk.ldcu("check tube.toml --set time.outputs=[]").expect(0, &["about 21,"]);
    assert_eq!(desk.names("."), ["tube.toml"]);
}

#[test]
fn info_gives_the_version_and_the_instruction_sets() {
    let desk = Desk::new();
    desk.ldcu("info").expect(0, &[ldcu::VERSION, "portable", Isa::best().name()]);
    desk.ldcu("--version").expect(0, &[ldcu::VERSION]);
}

#[test]
fn a_log_gets_plain_lines_and_a_quiet_run_none() {
    let desk = Desk::new();
    let log = desk.run("tube.toml");
    assert!(log.contains("frame-0003  t = 0.2") && !log.contains(['\r', '\x1b']), "{log}");
    assert_eq!(desk.run("tube.toml --overwrite --quiet"), "");
}

#[test]
fn a_closed_pipe_does_not_end_a_run() {
    let desk = Desk::new();
    for arguments in ["run tube.toml", "cases"] {
        let (_, pipe) = std::io::pipe().unwrap();
        Outcome::of(desk.command(arguments).stdout(pipe.try_clone().unwrap()).stderr(pipe))
            .expect(0, &[]);
    }
    assert_eq!(desk.summary("out/tube")["status"], "done");
}
