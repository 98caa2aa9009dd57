//! C, C++, Fortran and the command on one problem, in every geometry.

#![cfg(feature = "cli")]

use std::fs;

use crate::site::{Site, output, read};

/// Density, three velocities, pressure, γ and π∞.
type Cell = [f64; 7];

/// The state at the end of a run of the command that has no other output time.
pub fn command(site: &Site, arguments: &[&str]) -> Vec<Cell> {
    let mut command = site.command(env!("CARGO_BIN_EXE_ldcu"));
    output(command.arg("run").args(arguments).args(["--out", "out", "--format", "csv", "--quiet"]));
    let table = read(site.path("out/frame-0001.csv"));
    fs::remove_dir_all(site.path("out")).unwrap();
    let mut rows = table.lines().map(|line| line.split(',').collect::<Vec<_>>());
    let names = rows.next().unwrap();
    let columns = ["rho", "u", "v", "w", "p", "gamma", "pi_inf"]
        .map(|wanted| names.iter().position(|&name| name == wanted));
    rows.map(|row| columns.map(|at| at.map_or(0.0, |at| row[at].parse().unwrap()))).collect()
}

/// The problem of `programs/drop.*`: a stream from an inflow, and a heavy drop under gravity.
fn case(dimensions: usize, geometry: &str) -> String {
    let lines = |all: [&str; 3]| all[..dimensions].join("\n");
    let list = |all: [&str; 3]| all[..dimensions].join(", ");
    let stream = "{ fluid = 'air', rho = 1.5, u = -0.5, p = 1.75 }";
    let distance = ["(x - 0.6)*(x - 0.6)", "y*y", "(z - 0.3)*(z - 0.3)"][..dimensions].join(" + ");
    format!(
        "[grid]\n{}\ncells = [{}]\ngeometry = '{geometry}'\n[boundary]\n{}\n\
         [physics]\ngravity = [{}]\n[time]\nend = 0.2\n\
         [fluid.air]\ngamma = 1.4\n[fluid.liquid]\ngamma = 2.5\npi_inf = 0.8\n\
         [[region]]\nfluid = 'air'\nrho = 1\np = 1\n\
         [[region]]\nwhere = '{distance} < 0.09'\nfluid = 'liquid'\nrho = 3\nu = 0.4\np = 2\n",
        lines(["x = [0, 1.5]", "y = [0, 1]", "z = [0, 0.75]"]),
        list(["23", "17", "11"]),
        lines([&format!("x = ['wall', {stream}]"), "y = ['wall', 'free']", "z = 'periodic'"]),
        list([if geometry == "spherical" { "0" } else { "-0.7" }, "0", "0.3"]),
    )
}

fn assert_gives_the_bits_of_the_command(tools: &[&str], name: &str, flags: &[&str]) {
    let Some(site) = Site::new(tools) else { return };
    let host = site.program(name, flags);
    // FORTRAN 77 gets the conserved variables.
    let columns = if name.ends_with(".f") { &[0, 5, 6][..] } else { &[0, 1, 2, 3, 4, 5, 6] };
    let planar = [1, 2, 3].map(|dimensions| (dimensions, "planar"));
    for (dimensions, geometry) in planar.into_iter().chain([(2, "axisymmetric"), (1, "spherical")])
    {
        fs::write(site.path("drop.toml"), case(dimensions, geometry)).unwrap();
        for scheme in ldcu::Scheme::KNOWN.iter().map(|scheme| scheme.name()) {
            let expected = command(&site, &["drop.toml", "--scheme", scheme]);
            let expected: Vec<_> = expected
                .iter()
                .flat_map(|cell| columns.iter().map(|&at| cell[at].to_bits()))
                .collect();
            let printed = site.run(&host, &[&dimensions.to_string(), geometry, scheme]);
            let found =
                printed.split_whitespace().map(|word| word.parse::<f64>().unwrap().to_bits());
            assert!(found.eq(expected), "{name} differs: {dimensions}-D, {geometry}, {scheme}");
        }
    }
}

#[test]
fn c_gives_the_bits_of_the_command() {
    assert_gives_the_bits_of_the_command(&[], "drop.c", &[]);
}

#[test]
fn cpp_gives_the_bits_of_the_command() {
    assert_gives_the_bits_of_the_command(&["c++"], "drop.cpp", &[]);
}

#[test]
fn fortran_with_traps_on_gives_the_bits_of_the_command() {
    let traps = ["-ffpe-trap=invalid,zero,overflow"];
    assert_gives_the_bits_of_the_command(&["gfortran"], "drop.f90", &traps);
}

#[test]
fn fortran_77_gives_the_bits_of_the_command_though_it_takes_the_state_back_in_every_step() {
    let flags = ["-ffpe-trap=invalid,zero,overflow", "-fdefault-integer-8"];
    assert_gives_the_bits_of_the_command(&["gfortran"], "drop.f", &flags);
}
