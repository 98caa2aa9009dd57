//! What a case file says reaches the solver: each test has an answer from outside the command.

use crate::support::{Desk, Table, gas, in_repository};
use approx::assert_relative_eq;
use std::f64::consts::PI;

#[test]
fn the_check_cases_match_the_stored_results() {
    let desk = Desk::new();
    let variants = [
        ("pccu", "--scheme pccu"),
        ("ld-pccu", ""),
        ("ld-pccu.fixed", "--set scheme.projection=fixed"),
        ("ai-weno", "--scheme ai-weno"),
        ("ai-weno.hybrid", "--scheme ai-weno --set scheme.hybrid=true"),
        ("ld-hancock", "--scheme ld-hancock"),
    ];
    let (all, one_step) = (&variants[..], &variants[5..]);
    for (case, steps, variants) in
        [("slab", 400, all), ("oblique", 40, all), ("steep", 40, all), ("fast", 25, one_step)]
    {
        for (variant, options) in variants {
            desk.run(&format!("{case} {options} --format csv --out run --overwrite"));
            let stored = std::fs::read_to_string(in_repository(&format!(
                "tests/expected/{case}.{variant}.csv"
            )));
            let (found, stored) =
                (desk.table("run/frame-0001.csv"), Table::parse(&stored.unwrap()));
            assert_eq!((found.header, found.rows.len()), (stored.header, stored.rows.len()));
            for (found, stored) in found.rows.concat().into_iter().zip(stored.rows.concat()) {
                assert!((found - stored).abs() < 1e-9, "{case} {variant}: {found} for {stored}");
            }
            assert_eq!(desk.summary("run")["steps"], steps);
        }
    }
}

#[test]
fn a_symmetric_case_gives_mirrored_bits() {
    let desk = Desk::new();
    desk.run("example-4 --cells 60,15 --end 0.9 --set time.outputs=[] --format csv --out run");
    let table = desk.table("run/frame-0001.csv");
    for (name, sign) in [("y", -1.0), ("rho", 1.0), ("v", -1.0), ("p", 1.0)] {
        let column = table.column(name);
        assert_eq!(
            column,
            column.rchunks(60).flatten().map(|value| sign * value).collect::<Vec<_>>()
        );
        assert!(column.iter().any(|&value| value != column[0]));
    }
}

#[test]
fn gravity_pulls_along_each_axis_in_3d() {
    let desk = Desk::new();
    let case =
        gas("x = [0, 1], y = [0, 2], z = [0, 3], cells = [4, 5, 6]", "rho = 1, p = 1, w = 0.5");
    let sides = "boundary = { x = 'periodic', y = 'periodic', z = 'periodic' }";
    desk.write("fall.toml", format!("{case}{sides}\nphysics.gravity = [1, -2, 3]"));
    desk.run("fall.toml --format csv");
    let table = desk.table("out/fall/frame-0001.csv");
    assert_eq!(table.header, "x,y,z,rho,u,v,w,p,gamma,pi_inf");
    for (name, speed) in [("u", 0.1), ("v", -0.2), ("w", 0.8)] {
        table
            .column(name)
            .into_iter()
            .for_each(|found| assert_relative_eq!(found, speed, epsilon = 1e-14));
    }
}

#[test]
fn a_supersonic_inflow_replaces_the_fluid() {
    let desk = Desk::new();
    let case = gas("x = [0, 1], cells = [20]", "rho = 1, u = -5, p = 1");
    let inflow = "boundary.x = ['free', { fluid = 'argon', rho = 2, u = -5, p = 1 }]";
    desk.write("jet.toml", format!("{case}{inflow}\nfluid.argon.gamma = '5/3'"));
    desk.run("jet.toml --end 2 --format csv");
    for row in desk.table("out/jet/frame-0001.csv").rows {
        assert_relative_eq!(row[1..], [2.0, -5.0, 1.0, 5.0 / 3.0, 0.0][..], epsilon = 1e-10);
    }
}

#[test]
fn a_curved_grid_holds_the_mass_of_its_solid_and_needs_no_word_about_its_centre() {
    let desk = Desk::new();
    for (grid, radius, volume) in [
        ("x = [0, 2], cells = [200], geometry = 'spherical'", "x", 32.0 / 3.0 * PI),
        ("x = [0, 3], y = [0, 2], cells = [4, 20], geometry = 'axisymmetric'", "y", 12.0 * PI),
    ] {
        desk.write("round.toml", gas(grid, "rho = 1, p = 1"));
        for boundary in [String::new(), format!("--set boundary.{radius}=free")] {
            desk.run(&format!("round.toml --format none --overwrite {boundary}"));
            let mass = desk.summary("out/round")["totals"]["end"]["mass"].as_f64().unwrap();
            assert_relative_eq!(mass, volume, max_relative = 1e-4);
        }
        desk.ldcu(&format!("check round.toml --set boundary.{radius}=['free','free']"))
            .expect(2, &["wall"]);
    }
}
