//! The header follows the Rust source, and the Fortran module follows the header.

use std::collections::{BTreeMap, BTreeSet};
use std::process::Command;

use tempfile::TempDir;

use crate::site::{checkout, have_all, output, read};

/// The declarations of a C header. A function is its result, then its parameters.
#[derive(Default)]
pub struct Declarations {
    pub functions: BTreeMap<String, Vec<Variable>>,
    structs: BTreeMap<String, Vec<Variable>>,
    constants: BTreeMap<String, usize>,
}

/// A member, a parameter or a result, in terms that both compilers share.
#[derive(Debug)]
pub struct Variable {
    name: String,
    base: String,
    is_pointer: bool,
    count: usize,
}

impl PartialEq for Variable {
    /// An untyped pointer stands for any other.
    fn eq(&self, other: &Self) -> bool {
        let is_untyped = self.is_pointer && (self.base == "void" || other.base == "void");
        (&self.name, self.is_pointer, self.count) == (&other.name, other.is_pointer, other.count)
            && (self.base == other.base || is_untyped)
    }
}

fn between(text: &str, open: char, close: char) -> &str {
    &text[text.find(open).unwrap() + 1..text.rfind(close).unwrap()]
}

impl Declarations {
    pub fn of_header() -> Self {
        Self::parse(&read(checkout("include/ldcu.h")))
    }

    fn parse(text: &str) -> Self {
        let mut found = Self::default();
        let code: String = text.split("/*").map(|part| part.rsplit("*/").next().unwrap()).collect();
        let mut pending = String::new();
        for line in code.lines() {
            if let ["#define", name, value] = line.split(' ').collect::<Vec<_>>()[..]
                && let Ok(value) = value.parse()
            {
                found.constants.insert(name.into(), value);
            } else if !line.starts_with('#') && !line.starts_with("extern") {
                pending += line;
            }
            if pending.ends_with(';') && pending.contains('{') == pending.contains('}') {
                found.declare(&std::mem::take(&mut pending));
            }
        }
        found
    }

    fn declare(&mut self, statement: &str) {
        if statement.contains('{') {
            let members = self.variables(between(statement, '{', '}'), ';');
            self.structs.insert(between(statement, '}', ';').trim().into(), members);
        } else if let Some((head, _)) = statement.split_once('(') {
            let list = format!("{head}, {}", between(statement, '(', ')'));
            let variables = self.variables(&list, ',');
            self.functions.insert(variables[0].name.clone(), variables);
        }
    }

    fn variables(&self, list: &str, separator: char) -> Vec<Variable> {
        let parts = list.split(separator).map(str::trim);
        parts.filter(|part| !["", "void"].contains(part)).map(|part| self.variable(part)).collect()
    }

    fn variable(&self, text: &str) -> Variable {
        let mut parts = text.split('[').map(|part| part.trim_end_matches(']'));
        let words = parts.next().unwrap().split([' ', '*']);
        let words: Vec<_> = words.filter(|word| !["", "const", "struct"].contains(word)).collect();
        let (name, base) = words.split_last().unwrap();
        Variable {
            name: name.to_string(),
            base: base.join(" ").replace("int64_t", "long"),
            is_pointer: text.contains('*'),
            count: parts.map(|n| n.parse().unwrap_or_else(|_| self.constants[n])).product(),
        }
    }
}

#[cfg(feature = "header")]
#[test]
fn the_committed_header_is_the_generated_one() {
    let generated = concat!(env!("OUT_DIR"), "/ldcu.h");
    assert!(read(generated) == read(checkout("include/ldcu.h")), "cp {generated} include/");
}

#[test]
fn the_header_has_the_limits_and_statuses_of_the_library() {
    use ldcu::ErrorKind::*;
    let expected = [
        ("MAX_FLUIDS", ldcu::MAX_FLUIDS),
        ("MAX_INTERFACES", ldcu::MAX_INTERFACES),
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
    let constants = Declarations::of_header().constants;
    for (name, value) in expected {
        assert_eq!(constants[&format!("LDCU_{name}")], value, "{name}");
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

/// The lists that follow `start` in the Fortran module, as one.
fn fortran_lists(start: &str) -> Vec<String> {
    let source = read(checkout("include/ldcu.f90")).replace("&\n", "");
    let lists = source.lines().filter_map(|line| line.trim().strip_prefix(start));
    lists.flat_map(|list| list.split(',')).map(|item| item.trim().into()).collect()
}

#[test]
fn the_fortran_module_offers_every_constant_and_function() {
    let header = Declarations::of_header();
    let constants = header.constants.iter().map(|(name, value)| format!("{name} = {value}"));
    let offered = fortran_lists("integer(c_int), parameter, public ::");
    assert_eq!(BTreeSet::from_iter(offered), constants.collect());

    let offered = BTreeSet::from_iter(fortran_lists("public ::"));
    assert_eq!(offered, header.functions.into_keys().chain(["ldcu_value".into()]).collect());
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
    let (header, fortran) = (Declarations::of_header(), Declarations::parse(&prototypes));
    for (found, expected) in
        [(fortran.structs, header.structs), (fortran.functions, header.functions)]
    {
        assert!(!expected.is_empty());
        assert_eq!(Vec::from_iter(found.keys()), Vec::from_iter(expected.keys()));
        expected.iter().for_each(|(name, variables)| assert_eq!(&found[name], variables, "{name}"));
    }
}
