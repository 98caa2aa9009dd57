//! The header follows the Rust source, and the Fortran module follows the header.

#[allow(dead_code, reason = "the generator needs more of it")]
#[path = "../../bindings/declarations.rs"]
mod declarations;

use std::collections::BTreeMap;
use std::process::Command;

use declarations::{Declarations, Variable};
use tempfile::TempDir;

use crate::site::{checkout, have_all, output, read};

pub fn header() -> Declarations {
    Declarations::parse(&read(checkout("include/ldcu.h")))
}

#[cfg(feature = "header")]
#[test]
fn the_committed_bindings_are_the_generated_ones() {
    for name in ["ldcu.h", "ldcu.f90", "ldcu.inc"] {
        let generated = read(format!("{}/{name}", env!("OUT_DIR")));
        assert!(generated == read(checkout("include").join(name)), "{name}: run `make bindings`");
    }
}

#[test]
fn the_header_has_the_limits_and_statuses_of_the_library() {
    use ldcu::ErrorKind::*;
    let expected = [
        ("MAX_FLUIDS", ldcu::MAX_FLUIDS),
        ("MAX_INTERFACES", ldcu::MAX_INTERFACES),
        ("MAX_SCALARS", ldcu::MAX_SCALARS),
        ("ERROR_ARGUMENT", Argument as usize),
        ("ERROR_CONFIG", Config as usize),
        ("ERROR_STATE", State as usize),
        ("ERROR_UNSTABLE", Unstable as usize),
        ("ERROR_STEP_FAILED", StepFailed as usize),
        ("ERROR_STEP_LIMIT", StepLimit as usize),
        ("ERROR_SEQUENCE", Sequence as usize),
        ("ERROR_RESOURCE", Resource as usize),
        ("ERROR_SNAPSHOT", Snapshot as usize),
        ("ERROR_UNSUPPORTED", Unsupported as usize),
    ];
    let header = header();
    for (name, value) in expected {
        assert_eq!(header.constant(&format!("LDCU_{name}")), value, "{name}");
    }
}

fn assert_clean(compiler: &str, language: &[&str], header: &str) {
    let warnings = ["-Wall", "-Wextra", "-pedantic", "-Wconversion", "-Wshadow", "-Werror"];
    let mut command = Command::new(compiler);
    command.args(language).args(warnings).args(["-fsyntax-only", "-DOMPI_SKIP_MPICXX"]);
    output(command.arg("-include").arg(checkout("include").join(header)).arg("/dev/null"));
}

const C99: [&str; 2] = ["-xc", "-std=c99"];
const CPP11: [&str; 2] = ["-xc++", "-std=c++11"];

#[test]
fn the_headers_are_clean_as_c99_and_cpp11() {
    if have_all(&["cc"]) {
        assert_clean("cc", &C99, "ldcu.h");
    }
    if have_all(&["c++"]) {
        assert_clean("c++", &CPP11, "ldcu.h");
        assert_clean("c++", &CPP11, "ldcu.hpp");
    }
    if have_all(&["mpicc", "mpicxx"]) {
        assert_clean("mpicc", &C99, "ldcu_mpi.h");
        assert_clean("mpicxx", &CPP11, "ldcu_mpi.h");
    }
}

/// The members of each struct, and the result and the parameters of each function.
fn lists(declarations: Declarations) -> BTreeMap<String, Vec<Variable>> {
    let structs = declarations.structs.into_iter().map(|found| (found.name, found.members));
    let functions = declarations.functions.into_iter().map(|found| {
        (found.result.name.clone(), [found.result].into_iter().chain(found.parameters).collect())
    });
    structs.chain(functions).filter(|(name, _)| name.starts_with("ldcu_")).collect()
}

/// gfortran prints arrays flat. An untyped pointer stands for any other.
fn agree(pair: [&Variable; 2]) -> bool {
    let [a, b] = pair.map(|one| (&one.name, one.stars > 0, one.extents.iter().product::<usize>()));
    let bases = pair.map(|one| one.base.replace("int64_t", "long"));
    a == b && (bases[0] == bases[1] || a.1 && bases.contains(&"void".into()))
}

#[test]
fn the_fortran_module_has_the_layouts_and_signatures_of_the_header() {
    if !have_all(&["gfortran"]) {
        return;
    }
    let scratch = TempDir::new().unwrap();
    let mut command = Command::new("gfortran");
    command.current_dir(&scratch).args(["-fc-prototypes", "-fsyntax-only"]);
    let prototypes = output(command.arg(checkout("include/ldcu.f90")));
    let [expected, found] = [header(), Declarations::parse(&prototypes)].map(lists);
    assert!(expected.contains_key("ldcu_config") && expected.contains_key("ldcu_step"));
    assert_eq!(Vec::from_iter(found.keys()), Vec::from_iter(expected.keys()));
    for (name, variables) in &expected {
        assert_eq!(variables.len(), found[name].len(), "{name}");
        for (expected, found) in variables.iter().zip(&found[name]) {
            assert!(agree([expected, found]), "{name}: {}", expected.name);
        }
    }
}
