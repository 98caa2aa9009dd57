//! Scalars, blends, fractions and the mixture in equilibrium.

use crate::support::{Desk, TUBE, edited};
use approx::assert_relative_eq;
use std::f64::consts::PI;

fn total(desk: &Desk, folder: &str, path: &str) -> f64 {
    desk.summary(folder).pointer(&format!("/totals/{path}")).expect(path).as_f64().unwrap()
}

#[test]
fn a_scalar_is_conserved_and_recorded_and_changes_no_bit_of_the_flow() {
    let desk = Desk::new();
    let scalars =
        "scalars = { DYE = 1, age = '-x' }\n[scalar.dye]\n[scalar.Age]\nbounds = [-inf, 0]";
    desk.write("dyed.toml", format!("{TUBE}{scalars}"));
    for case in ["tube", "dyed"] {
        desk.run(&format!("{case}.toml --set boundary.x=wall --set probe.a.at=0.99 --format csv"));
    }
    let [plain, dyed] =
        ["tube", "dyed"].map(|case| desk.table(&format!("out/{case}/frame-0003.csv")));
    assert_eq!(dyed.header, plain.header + ",dye,Age");
    assert!(plain.rows.iter().zip(&dyed.rows).all(|(plain, dyed)| dyed.starts_with(plain)));
    assert_eq!(desk.table("out/dyed/probes.csv").column("Age_a").last(), dyed.column("Age").last());
    for when in ["start", "end"] {
        let of = |name| total(&desk, "out/dyed", &format!("{when}/scalars/{name}"));
        assert_relative_eq!(of("dye"), 0.125 * 0.5, max_relative = 1e-13);
        assert_relative_eq!(of("Age"), -0.125 * 0.375, max_relative = 1e-13);
    }
}

/// Γ and Π tell all of the first two sets apart, one of each of the next two, and none of the last.
#[test]
fn each_fluid_of_a_drifting_blend_keeps_its_volume_and_its_mass() {
    let desk = Desk::new();
    for fluids in [
        &[(1.4, 0), (4.4, 9)][..],
        &[(1.4, 0), (2.0, 0), (4.4, 9)],
        &[(1.4, 0), (1.4, 0), (4.4, 9)],
        &[(1.4, 0), (1.2, 0), (2.0, 0), (4.4, 9)],
        &[(1.4, 0), (2.0, 0), (4.4, 9), (2.4, 14)],
        &[(1.4, 0), (1.4, 0)],
    ] {
        let mut case = "grid = { x = [0, 1], cells = 200 }\nboundary.x = 'periodic'\n\
                        time.end = 0.25\nphysics.fractions = true\n"
            .to_owned();
        let (mut fractions, mut densities) = ("f0 = 'rest'".to_owned(), "f0 = 1".to_owned());
        for (index, (gamma, pi_inf)) in fluids.iter().enumerate() {
            case += &format!("fluid.f{index} = {{ gamma = {gamma}, pi_inf = {pi_inf} }}\n");
            if index > 0 {
                fractions += &format!(", f{index} = '0.2 + 0.1*sin(2*pi*x + {index})'");
                densities += &format!(", f{index} = {}", 1 + index);
            }
        }
        let region = format!("fluid = {{ {fractions} }}\nrho = {{ {densities} }}\nu = 1\np = 1");
        desk.write("blend.toml", format!("{case}[[region]]\n{region}"));
        desk.run("blend.toml --format csv --out run --overwrite");
        let table = desk.table("run/frame-0001.csv");
        for index in 0..fluids.len() {
            let volume = if index > 0 { 0.2 } else { 1.2 - 0.2 * fluids.len() as f64 };
            let of = |when, what| total(&desk, "run", &format!("{when}/fluids/f{index}/{what}"));
            assert_relative_eq!(of("start", "volume"), volume, epsilon = 1e-13);
            assert_relative_eq!(of("end", "volume"), volume, epsilon = 1e-4);
            assert_relative_eq!(of("end", "mass"), volume * (1 + index) as f64, epsilon = 1e-13);
        }
        for (x, fraction) in table.column("x").into_iter().zip(table.column("alpha_f1")) {
            let exact = 0.2 + 0.1 * (2.0 * PI * (x - 0.25) + 1.0).sin();
            assert_relative_eq!(fraction, exact, epsilon = 2e-3);
        }
    }
}

#[test]
fn the_masses_of_three_fluids_that_meet_sum_to_that_of_the_cell() {
    let desk = Desk::new();
    let case = "grid = { x = [0, 1], cells = 50 }\nboundary.x = 'periodic'\ntime.end = 0.005\n\
        physics.fractions = true\n\
        fluid = { air.gamma = 1.4, helium.gamma = 1.667, water = { gamma = 4.4, pi_inf = 6e8 } }\n\
        region = [{ fluid = 'air', rho = 1.2, p = 1e5, u = 50 },\n\
        { where = '0.2 < x < 0.4', fluid = 'helium', rho = 0.16, p = 1e5, u = 50 },\n\
        { where = '0.44 < x < 0.6', fluid = 'water', rho = 1000, p = 1e5, u = 50 }]";
    desk.write("slabs.toml", case);
    desk.run("slabs.toml --format csv --out run");
    let table = desk.table("run/frame-0001.csv");
    let fractions = ["Y_air", "Y_helium", "Y_water"].map(|name| table.column(name));
    for cell in 0..50 {
        assert_relative_eq!(
            fractions.iter().map(|fraction| fraction[cell]).sum::<f64>(),
            1.0,
            epsilon = 1e-10
        );
    }
}

#[test]
fn a_crushed_bubble_has_one_volume_whatever_other_fluids_there_are() {
    let desk = Desk::new();
    let case = "grid = { x = [0, 1], cells = 200 }\nboundary.x = 'far'\ntime.end = 4.2e-4\n\
        physics.fractions = true\n\
        fluid.air.gamma = 1.4\nfluid.water = { gamma = 4.4, pi_inf = 6e8 }\n";
    let regions = "{ fluid = 'water', rho = 1000, p = 1e5 },\n\
        { where = '0.4 < x < 0.6', fluid = 'air', rho = 1.2, p = 1e5 },\n\
        { where = 'x < 0.3', fluid = 'water', rho = 1200, p = 1e9 },\n";
    let helium_and_oil = "fluid.helium.gamma = 1.667\nfluid.oil = { gamma = 2.35, pi_inf = 1e9 }\n";
    let at_the_far_end = "{ where = 'x > 0.96', fluid = 'oil', rho = 900, p = 1e5 },\n\
        { where = 'x > 0.99', fluid = 'helium', rho = 0.16, p = 1e5 }";
    for scheme in ["pccu", "ld-pccu", "ai-weno", "ld-hancock"] {
        let volume = |fluids: &str, more: &str| {
            desk.write("crush.toml", format!("{case}{fluids}region = [{regions}{more}]"));
            desk.run(&format!("crush.toml --scheme {scheme} --format none --out run --overwrite"));
            total(&desk, "run", "end/fluids/air/volume")
        };
        let alone = volume("", "");
        assert_relative_eq!(volume("fluid.twin.gamma = 1.4\n", ""), alone, max_relative = 0.01);
        assert_eq!(total(&desk, "run", "end/fluids/twin/volume"), 0.0);
        assert_relative_eq!(volume(helium_and_oil, ""), alone, max_relative = 0.01);
        // Under `pccu`, gases that are present share each other's fringes.
        if scheme != "pccu" {
            assert_relative_eq!(volume(helium_and_oil, at_the_far_end), alone, max_relative = 0.02);
        }
    }
}

#[test]
fn bubbly_water_bears_tension_only_when_frozen() {
    let desk = Desk::new();
    let case = "grid = { x = [0, 1], cells = 200 }\ntime.end = 1e-3\n\
                fluid = { air.gamma = 1.4, water = { gamma = 4.4, pi_inf = 6e8 } }\n[[region]]\n\
                fluid = { air = 0.01, water = 0.99 }\nrho = 990.1\nu = '200*(x > 0.5) - 100'\np = 1e5";
    desk.write("pulled.toml", case);
    let least = |mixture| {
        desk.run(&format!("pulled.toml --set physics.mixture={mixture} --format csv --overwrite"));
        desk.table("out/pulled/frame-0001.csv").column("p").into_iter().fold(f64::MAX, f64::min)
    };
    assert_relative_eq!(least("frozen"), -1.426e8, max_relative = 0.01);
    assert!(least("Equilibrium") > 0.0);
}

/// The Keller–Miksis equation has the least radius, 0.43 of the first, near this time.
#[test]
fn a_bubble_collapses_to_the_right_radius_beside_a_far_field() {
    let desk = Desk::new();
    desk.run("far-field-collapse --end 4.9e-5 --format none --out run");
    let of = |when, what| total(&desk, "run", &format!("{when}/fluids/air/{what}"));
    let radius = (of("end", "volume") / of("start", "volume")).cbrt();
    assert!((radius / 0.43 - 1.0).abs() < 0.08, "{radius}");
    assert_relative_eq!(of("end", "mass"), of("start", "mass"), max_relative = 1e-10);
}

#[test]
fn a_restart_refuses_other_contents() {
    let desk = Desk::new();
    let case = edited(TUBE, "fluid = \"air\"", "fluid = { air = 0.5, helium = 'rest' }");
    desk.write("dyed.toml", case + "scalars.a = 1\n[scalar.a]\n[scalar.b]");
    desk.run("dyed.toml --format csv --end 0.05");
    for key in [
        "physics.mixture=equilibrium",
        "region.1.fluid.air=0.4",
        "region.2.scalars.a=0.5",
        "scalar.b.bounds=[0,2]",
        "grid.x_map=s",
    ] {
        let named = key.split(['=']).next().unwrap().trim_end_matches(".bounds");
        desk.ldcu(&format!("run dyed.toml --restart out/dyed --set {key}")).expect(2, &[named]);
    }
    desk.run("dyed.toml --restart out/dyed --set region.1.fluid={Helium='Rest',AIR='1/2'}");
}
