//! Open boundaries, and boundary conditions that vary.

use crate::support::{Desk, gas};
use approx::assert_relative_eq;

/// The speed of sound is 1.
const STILL: &str = "rho = 1.4, p = 1";

#[test]
fn a_pipe_settles_at_the_speed_of_its_inlet_and_the_pressure_of_its_outlet() {
    let desk = Desk::new();
    let inlet = "{ kind = 'Inlet', gamma = 1.4, rho = 2, u = 0.2, scalars.dye = 0.5 }";
    let sides = format!("boundary.x = [{inlet}, {{ kind = 'outlet', p = 1.1 }}]\n[scalar.dye]");
    desk.write("pipe.toml", gas("x = [0, 1], cells = 20", STILL) + &sides);
    desk.run("pipe.toml --end 150 --format csv");
    for row in desk.table("out/pipe/frame-0001.csv").rows {
        assert_relative_eq!(row[1..], [2.0, 0.2, 1.1, 1.4, 0.0, 0.5][..], epsilon = 1e-4);
    }
}

#[test]
fn an_inlet_that_follows_a_sine_sends_that_wave_out_through_a_far_field() {
    let desk = Desk::new();
    let inlet = "{ kind = 'inlet', gamma = 1.4, rho = 1.4, u = '1e-4*sin(4*t)' }";
    let sides = format!("boundary.x = [{inlet}, 'far']");
    desk.write("horn.toml", gas("x = [0, 1], cells = 200", STILL) + &sides);
    desk.run("horn.toml --end 3 --format csv");
    let table = desk.table("out/horn/frame-0001.csv");
    for (x, pressure) in table.column("x").into_iter().zip(table.column("p")) {
        assert_relative_eq!((pressure - 1.0) / 1.4e-4, (4.0 * (3.0 - x)).sin(), epsilon = 0.03);
    }
}

#[test]
fn a_patch_lets_in_its_own_part_of_a_wall() {
    let desk = Desk::new();
    let grid = "x = [0, 1], y = [0, 1], cells = [20, 10]";
    let patch = "where = '0.2 < y < 0.5 and x == 0', gamma = 1.4, rho = 2, u = 5, p = 1";
    let sides = format!(
        "boundary = {{ x = [[{{ {patch}, scalars.dye = 't < 0.05' }}], 'wall'], y = 'wall' }}"
    );
    desk.write("slot.toml", gas(grid, STILL) + &sides + "\ntime.outputs = [0.05]\n[scalar.dye]");
    desk.run("slot.toml --format none");
    let end = &desk.summary("out/slot")["totals"]["end"];
    let gained = [end["mass"].as_f64().unwrap() - 1.4, end["scalars"]["dye"].as_f64().unwrap()];
    assert_relative_eq!(gained[..], [0.3, 0.15][..], max_relative = 0.01);
    desk.ldcu("check slot.toml --set boundary.x.1.1.where=y>2")
        .expect(0, &["patch covers no cell"]);
}

#[test]
fn a_restart_keeps_the_bits_of_boundaries_that_vary_and_refuses_other_conditions() {
    let desk = Desk::new();
    let jet = "jet --cells 24,30 --format csv,vti --set probe.a.at=[0.01,0]";
    desk.run(&format!("{jet} --end 8e-4 --threads 1 --out whole"));
    desk.run(&format!("{jet} --end 4e-4 --out parts"));
    desk.run(&format!("{jet} --end 8e-4 --restart parts"));
    desk.assert_same_results("whole", "parts");
    for key in ["boundary.x.low.2.v", "boundary.x.low.2.scalars.dye", "boundary.x.high.p"] {
        desk.ldcu(&format!("run {jet} --restart parts --set {key}=0.5")).expect(2, &["boundary.x"]);
    }
}

#[test]
fn a_boundary_that_goes_bad_later_is_named_with_its_time_and_the_state_is_kept() {
    let desk = Desk::new();
    desk.ldcu("run tube.toml --set boundary.x.1={gamma=1.4,rho='1-2*(t>0.06)',p=1}")
        .expect(2, &["boundary.x.1.rho", "t = 0.06", "last-good"]);
    assert_eq!(desk.summary("out/tube")["status"], "failed");
}
