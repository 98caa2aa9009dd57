//! The files that a run writes.

use crate::support::{Desk, Outcome, TUBE, gas, in_repository};
use crate::tools::have;
use approx::assert_relative_eq;
use ldcu::case::Case;
use serde_json::json;

#[test]
fn the_default_formats_suit_the_grid_and_none_leaves_the_summary_alone() {
    let desk = Desk::new();
    for (arguments, names) in [
        ("slab", "checkpoint.ldcu frame-0000.csv frame-0000.png summary.json"),
        ("oblique", "checkpoint.ldcu frame-0000.png frame-0000.vti frames.pvd summary.json"),
        ("slab --format NPY,npy", "checkpoint.ldcu frame-0000.npy summary.json"),
        ("slab --format none", "summary.json"),
    ] {
        desk.run(&format!("{arguments} --end 0 --out run --overwrite"));
        assert_eq!(desk.names("run").join(" "), names);
    }
}

#[test]
fn each_output_time_before_the_end_is_hit_exactly() {
    let desk = Desk::new();
    let times = [0.0, 1e-12, 0.1, 0.1_f64.next_up(), 0.2];
    let outputs = format!("--set time.outputs=[0.1,{},1e-12,0.2,0.3]", times[3]);
    for step in ["", "--set time.dt=0.003"] {
        desk.run(&format!(
            "tube.toml {outputs} {step} --set probe.a.at=0.5 --format csv --out run --overwrite"
        ));
        assert_eq!(desk.summary("run")["frames"], json!(times));
        let steps = desk.table("run/probes.csv").column("t");
        assert!(times.iter().all(|time| steps.contains(time)), "{steps:?}");
        assert_eq!(desk.names("run").iter().filter(|name| name.starts_with("frame-")).count(), 5);
    }
}

#[test]
fn a_table_has_the_bits_of_the_library() {
    let desk = Desk::new();
    desk.run("tube.toml --format csv --out run");
    let case = Case::read("tube", TUBE.as_bytes(), &[]).unwrap();
    let mut solver = ldcu::Solver::new(&case.config()).unwrap();
    case.initialise(&mut solver).unwrap();
    for (frame, time) in [0.0, 0.05, 0.1, 0.2].into_iter().enumerate() {
        solver.advance_to(time, 1000).unwrap();
        let rows = solver.states().unwrap().zip(0..).map(
            |(ldcu::State { density, velocity, pressure, fluid }, i)| {
                vec![
                    solver.center([i, 0, 0])[0],
                    density,
                    velocity[0],
                    pressure,
                    fluid.gamma,
                    fluid.pi_inf,
                ]
            },
        );
        let table = desk.table(&format!("run/frame-{frame:04}.csv"));
        assert_eq!(table.header, "x,rho,u,p,gamma,pi_inf");
        assert_eq!(table.rows, rows.collect::<Vec<_>>());
    }
}

#[test]
fn the_summary_gives_the_cost_and_the_totals() {
    let desk = Desk::new();
    desk.run("tube.toml --set boundary.x=wall --format none --out run");
    let summary = desk.summary("run");
    let number =
        |pointer: &str| summary.pointer(pointer).and_then(|value| value.as_f64()).expect(pointer);
    assert_eq!(
        (number("/version"), number("/time"), &summary["scheme"]),
        (1.0, 0.2, &json!("ld-pccu"))
    );
    assert!(number("/arena_bytes") > 40.0 * 5.0 * 8.0 && number("/solver_seconds") > 0.0);
    let cell_stages = 40.0 * 3.0 * number("/steps");
    assert_relative_eq!(
        number("/ns_per_cell_stage") * cell_stages,
        1e9 * number("/solver_seconds"),
        max_relative = 1e-12
    );
    for when in ["start", "end"] {
        assert_relative_eq!(number(&format!("/totals/{when}/mass")), 0.5625, max_relative = 1e-14);
        assert_relative_eq!(number(&format!("/totals/{when}/energy")), 1.325, max_relative = 1e-14);
    }
    assert_eq!(number("/totals/start/momentum/0"), 0.0);
    assert_eq!(
        summary["repairs"],
        json!({ "second_order": 0, "cell_value": 0, "first_order": 0, "retries": 0, "divided": 0 })
    );
}

#[test]
fn the_cost_of_a_stage_counts_the_stages_of_each_scheme_of_a_run() {
    let desk = Desk::new();
    let stages_in_a_step = || {
        let summary = desk.summary("out/slab");
        let [step, stage] = ["step", "stage"].map(|unit| &summary[format!("ns_per_cell_{unit}")]);
        step.as_f64().unwrap() / stage.as_f64().unwrap()
    };
    let slab = "slab --format csv --set time.dt=1/4096";
    desk.run(&format!("{slab} --scheme ld-hancock --end 10/4096"));
    assert_relative_eq!(stages_in_a_step(), 1.0, max_relative = 1e-12);
    desk.run(&format!("{slab} --end 20/4096 --restart out/slab"));
    assert_relative_eq!(stages_in_a_step(), 2.0, max_relative = 1e-12);
}

#[test]
fn a_fixed_step_that_is_unstable_only_in_the_sum_of_the_axes_is_divided() {
    let desk = Desk::new();
    // The speed of sound is 1, so the Courant number along each axis is 10 dt.
    desk.write("box.toml", gas("x = [0, 1], y = [0, 1], cells = [10, 10]", "rho = 1.4, p = 1"));
    desk.run("box.toml --format none --end 0.18 --set time.dt=0.09");
    assert_eq!(desk.summary("out/box")["repairs"]["divided"], 2);
    desk.ldcu("check box.toml --end 1 --set time.dt=0.11").expect(2, &["would be 1.100"]);
}

#[test]
fn a_fixed_step_of_ld_hancock_has_a_lower_limit_on_a_curved_grid() {
    let desk = Desk::new();
    desk.write(
        "ball.toml",
        gas("x = [0, 1], cells = 10, geometry = 'spherical'", "rho = 1.4, p = 1"),
    );
    // The cell at the centre counts as half as wide, so the Courant number is 20 dt.
    let run = "run ball.toml --scheme ld-hancock --format none --set time.dt";
    desk.ldcu(&format!("{run}=0.0475")).expect(2, &["time.dt", "above 0.9"]);
    desk.ldcu(&format!("{run}=0.0425")).expect(0, &[]);
}

#[test]
fn a_probe_records_its_cell_after_every_step() {
    let desk = Desk::new();
    desk.run("oblique --set probe.drop.at=[0.7,0.42] --set probe.corner.at=[1.5,1] --format csv --out run");
    let probes = desk.table("run/probes.csv");
    assert!(
        probes
            .header
            .starts_with("t,rho_drop,u_drop,v_drop,p_drop,gamma_drop,pi_inf_drop,rho_corner,")
    );
    assert_eq!(probes.rows.len(), 41);
    for (frame, step, time) in [(0, 0, 0.0), (1, 40, 0.08)] {
        let cells = desk.table(&format!("run/frame-000{frame}.csv")).rows;
        assert_eq!(
            probes.rows[step],
            [&[time], &cells[9 * 29 + 13][2..], &cells[22 * 29 - 1][2..]].concat()
        );
    }
}

#[test]
fn names_from_the_user_stay_plain_text() {
    let desk = Desk::new();
    let name = r#"=a,"b"</VTKFile>&\é"#;
    desk.write("a&b.toml", format!("title = '{name}'\n{TUBE}[probe.'{name}']\nat = [0.5]"));
    desk.run("a&b.toml --format vti,png");
    assert_eq!(desk.summary("out/a&b")["title"], name);
    assert!(desk.text("out/a&b/probes.csv").starts_with(r#"t,"rho_=a,""b""</VTKFile>&\é","u_="#));
    assert!(!desk.text("out/a&b/frames.pvd").contains('&'));
}

#[test]
fn vtk_and_numpy_read_the_values_the_spacing_and_the_origin() {
    if !have("python3", &["-c", "import numpy, vtkmodules.vtkIOXML"]) {
        return;
    }
    let desk = Desk::new();
    for (folder, grid, density) in [
        ("1d", "x = ['-1/3', 1], cells = [7]", "2 + x"),
        ("2d", "x = ['-1/3', 1], y = [0.1, 2], cells = [7, 5]", "2 + x + 10*y"),
        (
            "3d",
            "x = ['-1/3', 1], y = [0.1, 2], z = [5, 6], cells = [7, 5, 3]",
            "2 + x + 10*y + 100*z",
        ),
    ] {
        let state =
            format!("rho = '{density}', u = 0.5, p = '3 - x', pi_inf = 2, scalars.'Öl' = 'x > 0'");
        desk.write("ramp.toml", gas(grid, &state) + "time.outputs = ['1/30']\n[scalar.'Öl']");
        let run = format!("ramp.toml --format csv,vti,npy --out {folder}");
        desk.run(&run);
        desk.run(&format!("{run}-stretched --set grid.x_map=(s+s^2)/2"));
    }
    let script = in_repository("tests/command/read_outputs.py");
    let text =
        Outcome::of(desk.program("python3").arg(script).args(["1d", "2d", "3d"])).expect(0, &[]);
    assert_eq!(text, "read 18 frames\n");
}
