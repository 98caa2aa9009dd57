//! A faulty case is refused with its file, its line, its key and what was expected.

use crate::support::{Desk, TUBE, edited};
use ldcu::case::limits::*;

/// Each fault is an edit of [`TUBE`], the place that the message starts with, and its cause.
#[track_caller]
fn assert_refused(faults: &[(&str, &str, &str, &str)]) {
    let desk = Desk::new();
    for (old, new, place, cause) in faults {
        desk.write("bad.toml", edited(TUBE, old, new));
        let message =
            desk.ldcu("run bad.toml").expect(2, &[&format!("error: bad.toml{place}"), cause]);
        assert!(message.len() < 800, "{message}");
        assert!(!desk.path("out").exists());
    }
}

#[test]
fn a_misspelt_name_gets_a_suggestion() {
    assert_refused(&[
        ("[boundary]", "[boundry]", ":5: boundry", "Did you mean `boundary`?"),
        ("cells", "cell", ":3: grid.cell", "Did you mean `cells`?"),
        ("\"wall\"", "\"wal\"", ":6: boundary.x.1", "Did you mean `wall`?"),
        ("\"free\"", "\"outflow\"", ":6: boundary.x.2", "Did you mean `free`?"),
        ("ld-pccu", "ld-pcu", ":9: scheme.name", "Did you mean `ld-pccu`?"),
        ("rho = 1", "density = 1", ":23: region.1.density", "Did you mean `rho`?"),
        ("\"helium\"", "\"heluim\"", ":28: region.2.fluid", "Did you mean `helium`?"),
        ("[time]", "[time]\ninterval = 1", ":12: time.interval", "Did you mean `every`?"),
        ("x^2", "sqr(x)", ":27: region.2.where", "Did you mean `sqrt`?"),
    ]);
}

#[test]
fn a_missing_or_mistyped_value_says_what_was_expected() {
    assert_refused(&[
        (TUBE, "", ": ", "`grid` is missing"),
        ("end = 0.2", "", ":11: time", "`end` is missing"),
        ("p = 0.1", "", ":26: region.2", "`p` is missing"),
        ("fluid = \"air\"", "", ":21: region.1", "expected `fluid`, or `gamma`"),
        ("rho = 1", "rho = 1\ngamma = 1.3", ":24: region.1.gamma", "not both"),
        ("[40]", "[40.5]", ":3: grid.cells.1", "expected a whole number"),
        ("[40]", "[40, 40]", ":3: grid.cells", "1-D grid"),
        ("[0, 1]", "[1, 0]", ":2: grid.x", "low < high"),
        ("end = 0.2", "end = true", ":12: time.end", "expected a number"),
        ("end = 0.2", "end = \"x\"", ":12: time.end", "expected a constant"),
        ("end = 0.2", "end = 0.2\nEnd = 1", ":13: time.End", "given twice"),
        ("end = 0.2", "end = 0.2\nend = 1", ":13: end", "duplicate"),
        ("\"ld-pccu\"", "ld-pccu", ":9: name", "in quotes"),
        ("\"ld-pccu\"", "“ld-pccu”", ":9: name", "straight quotes"),
        ("\"5/3\"", "5/3", ":19: gamma", "in quotes"),
        ("[grid]", "```toml\n[grid]", ":1: ", "Markdown fence"),
        ("[grid]", "title = \"C:\\work\"\n[grid]", ":1: title", "single quotes"),
        ("[[region]]", "[region]", ":26: ", "double brackets"),
        ("\"free\"", "\"inflow\"", ":6: boundary.x.2", "an inflow state such as"),
        ("[grid]", "version = 2\nfuture = 1\n[grid]", ":1: version", "newer ldcu"),
    ]);
}

#[test]
fn an_impossible_value_is_refused_at_its_line() {
    assert_refused(&[
        ("1.4", "0.4", ":16: fluid.air.gamma", "not 1/(gamma - 1)"),
        ("rho = 1", "rho = 0", ":23: region.1.rho", "positive"),
        ("rho = 1", "rho = nan", ":23: region.1.rho", "finite"),
        ("rho = 1", "rho = 1e999", ":23: ", "region.1.rho"),
        ("p = 1", "p = \"0.1 - x\"", ":24: region.1.p", "at x = 0.11"),
        ("p = 1", "p = 1\nv = 1", ":25: region.1.v", "no y axis"),
        ("x^2", "y^2", ":27: region.2.where", "no `y`"),
        ("x^2 > 0.25", "log(-x)", ":27: region.2.where", "NaN"),
        ("x^2", "sqrt(x - 0.5)", ":27: region.2.where", "NaN"),
        ("rho = 1", "rho = 1\nwhere = \"x < 0.2\"", ":21: region", "in no region"),
        ("\"wall\"", "\"periodic\"", ":6: boundary.x", "periodic"),
        ("\"wall\"", "{ gamma = 1.4, rho = -1, p = 1 }", ":6: boundary.x.1.rho", "positive"),
        ("[boundary]", "[boundary]\ny = \"wall\"", ":6: boundary.y", "no such axis"),
        ("[scheme]", "[scheme]\ncfl = 2", ":9: scheme.cfl", "cfl"),
        ("[time]", "[time]\nevery = 0", ":12: time.every", "above 0"),
        ("[time]", "[time]\nevery = -1", ":12: time.every", "above 0"),
        ("[time]", "[time]\ndt = 0.04", ":12: time.dt", "unstable"),
        ("[grid]", "[grid]\ngeometry = \"axisymmetric\"", ":2: grid.geometry", "axisymmetric"),
        ("[grid]", "probe.far.at = [2]\n[grid]", ":1: probe.far.at", "outside the domain"),
    ]);
}

#[test]
fn a_faulty_scalar_or_blend_is_refused_at_its_line() {
    let (air, followed) =
        ("fluid = \"air\"", "p = 0.1\n[physics]\nfractions = true\n[[region]]\np = 1");
    assert_refused(&[
        (
            "p = 0.1",
            "p = 0.1\nscalars.dey = 1\n[scalar.dye]",
            ":31: region.2.scalars.dey",
            "`dye`?",
        ),
        (
            "p = 0.1",
            "p = 0.1\nscalars.a = '2*x'\n[scalar.a]",
            ":31: region.2.scalars.a",
            "at x = 0.51",
        ),
        ("[grid]", "[scalar.Rho]\n[grid]", ":1: scalar.Rho", "already"),
        ("[grid]", "[scalar.'a<b']\n[grid]", ":1: scalar.a<b", "only letters"),
        ("[grid]", "scalar.a.bounds = [1, 0]\n[grid]", ":1: scalar.a.bounds", "low < high"),
        (air, "fluid = { air = 0.5, helium = 0.6 }", ":22: region.1.fluid", "sum to 1.1"),
        (air, "fluid = { air = '-x', helium = 'rest' }", ":22: region.1.fluid.air", "within"),
        (
            air,
            "fluid = { air = 'rest', helium = 'rest' }",
            ":22: region.1.fluid.helium",
            "only one",
        ),
        ("p = 0.1", &format!("{followed}\nrho = 1\ngamma = 2"), ":36: region.3.gamma", "declared"),
        (
            "p = 0.1",
            &format!("{followed}\nrho = 1\nfluid = {{ air = 0.5, helium = 0.5 }}"),
            ":35: region.3.rho",
            "each fluid",
        ),
        (
            "[grid]",
            "physics.mixture = 'equilibrium'\nfluid.argon.gamma = 1.6\n[grid]",
            ":1: physics.mixture",
            "exactly two",
        ),
    ]);
}

#[test]
fn a_faulty_boundary_or_map_is_refused_at_its_line() {
    let (wall, inlet) = ("\"wall\"", "kind = 'inlet', fluid = 'air', rho = 1");
    assert_refused(&[
        (wall, "'outlet'", ":6: boundary.x.1", "an outlet such as"),
        (wall, "'far field'", ":6: boundary.x.1", "Did you mean `far`?"),
        (wall, "{ kind = 'outlet', p = 0 }", ":6: boundary.x.1", "above -pi_inf"),
        (wall, "{ kind = 'outlet', p = 1, u = 1 }", ":6: boundary.x.1.u", "no such value"),
        (wall, &format!("{{ {inlet}, p = 1 }}"), ":6: boundary.x.1.p", "from inside"),
        (wall, &format!("{{ {inlet}, u = 2 }}"), ":6: boundary.x.1", "supersonic"),
        (wall, "{ kind = 'far', where = 't > 1' }", ":6: boundary.x.1.where", "list"),
        (wall, "['periodic']", ":6: boundary.x.1.1", "whole side"),
        ("x^2", "t", ":27: region.2.where", "only a side"),
        ("[grid]", "[grid]\nx_map = 'x'", ":2: grid.x_map", "uses `s`"),
        ("[grid]", "[grid]\nx_map = '2*s'", ":2: grid.x_map", "from 0.0 to 2.0"),
        ("[grid]", "[grid]\nx_map = 's + sin(2*pi*s)'", ":2: grid.x_map", "face 12 "),
        ("[grid]", "[grid]\ny_map = 's'", ":2: grid.y_map", "no such axis"),
        ("[grid]", "[grid]\nx_map.fine = [0, 2]", ":2: grid.x_map.fine", "a part of the axis"),
        ("[grid]", "[grid]\nx_map.fine = [0, 0.6]", ":2: grid.x_map", "above the 0.6000"),
    ]);
}

#[test]
fn a_decimal_comma_is_named() {
    assert_refused(&[
        ("1.4", "1,4", ":16: gamma", "decimal comma"),
        ("1.4", "\"1,4\"", ":16: fluid.air.gamma", "decimal comma"),
        ("[0, 1]", "[0, 1,5]", ":2: grid.x", "decimal comma"),
        ("[0.05, 0.1]", "[0,05, 0,1]", ":13: outputs", "decimal comma"),
        ("[0.05, 0.1]", "[0,1, 0,15]", ":13: time.outputs", "decimal comma"),
        ("[time]", "[time]\nevery = 0,1", ":12: every", "decimal comma"),
        ("0.25", "0,25", ":27: region.2.where", "decimal comma"),
        ("x^2", "max(x, 0,5)", ":27: region.2.where", "decimal comma"),
    ]);
}

#[test]
fn a_case_past_a_limit_is_refused() {
    let deep = |opening: &str, count| opening.repeat(count) + "x";
    let numbered =
        |count, line: fn(usize) -> String| (0..=count).map(line).collect::<String>() + "[grid]";
    let regions = format!("{}[[region]]", "[[region]]\n".repeat(MAX_REGIONS));
    assert_refused(&[
        ("[grid]", &"#".repeat(MAX_FILE_BYTES), ": ", "limit of 8 MiB"),
        ("x^2", &deep("(", MAX_EXPRESSION_DEPTH + 1), ":27: region.2.where", "limit of 100"),
        ("x^2", &deep("-", 100_000), ":27: region.2.where", "limit of 100"),
        ("x^2", &deep("x^", 100_000), ":27: region.2.where", "limit of 100"),
        ("[40]", &"[".repeat(100_000), ":3: cells", "TOML"),
        ("[grid]", &format!("{} = 1\n[grid]", deep("a.", 100_000)), ":", "recursion"),
        ("[[region]]", &regions, ":21: region", "limit is 100000"),
        ("0.05,", &"0.05, ".repeat(MAX_OUTPUTS), ":13: time.outputs", "limit is 100000"),
        ("[time]", "[time]\nevery = 1e-6", ":12: time.every", "limit is 100000"),
        ("[time]", "[time]\nevery = 5e-324", ":12: time.every", "limit is 100000"),
        ("[40]", "[1e13]", ":3: grid.cells", "limit is 1e12"),
        (
            "[grid]",
            &numbered(MAX_PROBES, |n| format!("probe.p{n}.at = [0]\n")),
            ":1: probe",
            "limit is 1000",
        ),
        (
            "[grid]",
            &numbered(ldcu::MAX_FLUIDS, |n| format!("[fluid.f{n}]\n")),
            ":1: fluid",
            "limit is 16",
        ),
        (
            "[grid]",
            &format!("title = '{}'\n[grid]", "a".repeat(201)),
            ":1: title",
            "200 characters",
        ),
    ]);
}

#[cfg(unix)]
#[test]
fn an_endless_file_is_refused() {
    Desk::new().ldcu("check /dev/zero").expect(2, &["limit of 8 MiB"]);
}
