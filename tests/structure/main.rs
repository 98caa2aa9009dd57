//! The rules of `docs/architecture.md`, held against the whole source.

mod imports;

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

use imports::{Crate, circles, declared};

fn checkout(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path).canonicalize().unwrap()
}

/// Every file below a folder.
fn files(folder: &Path) -> Vec<PathBuf> {
    let entries = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    entries.flat_map(|path| if path.is_dir() { files(&path) } else { vec![path] }).collect()
}

/// The root file of each crate that Cargo builds.
fn roots() -> Vec<PathBuf> {
    let targets = ["tests", "benches", "src/bin"].into_iter().flat_map(|folder| {
        let entries = fs::read_dir(checkout(folder)).unwrap().map(|entry| entry.unwrap().path());
        entries.map(|path| if path.is_dir() { path.join("main.rs") } else { path })
    });
    let others = ["src/lib.rs", "build.rs"].map(checkout);
    targets.filter(|root| root.exists()).chain(others).collect()
}

#[test]
fn a_module_uses_only_those_in_the_groups_above_it() {
    for root in ["src/lib.rs", "src/bin/ldcu/main.rs"].map(checkout) {
        let source = fs::read_to_string(&root).unwrap();
        let group = |module: &str| {
            let mut groups = source.split("\n\n");
            groups.position(|group| group.lines().any(|line| declared(line) == Some(module)))
        };
        let uses = Crate::read(&root).uses();
        assert!(uses.len() > 50, "{root:?} has only {} uses", uses.len());
        for (user, used) in &uses {
            if let Some((own, other)) = user.first().zip(used.first()) {
                assert!(own == other || group(other) < group(own), "{user:?} uses {used:?}");
            }
        }
    }
}

#[test]
fn no_modules_import_each_other_in_a_circle() {
    for root in roots() {
        assert_eq!(circles(&Crate::read(&root).uses()), BTreeSet::new(), "in {root:?}");
    }
}

#[test]
fn a_circle_is_found_through_folders_and_re_exports() {
    let folder = tempfile::tempdir().unwrap();
    fs::create_dir(folder.path().join("b")).unwrap();
    for (file, text) in [
        ("lib.rs", "mod a;\npub mod b;\nmod c;\nmod d;\npub use c::{Early, Late};"),
        ("a.rs", "use crate::{\n    b::{self, Thing},\n    d,\n};"),
        ("b/mod.rs", "mod inner;\npub use inner::Thing;"),
        ("b/inner.rs", "pub struct Thing(crate::Late);"),
        ("c.rs", "fn early() { super::a::call() }"),
        ("d.rs", "// use crate::a;"),
    ] {
        fs::write(folder.path().join(file), text).unwrap();
    }
    let found = circles(&Crate::read(&folder.path().join("lib.rs")).uses());
    assert_eq!(found, [["a", "b", "c"].map(String::from).into()].into());
}

#[test]
fn no_stage_reaches_the_scratch_or_asks_for_its_scheme() {
    let library = Crate::read(&checkout("src/lib.rs"));
    let is_stage = |name: &[String]| match name {
        [sweep, folder, ..] if sweep == "sweep" => folder == "stages" || folder == "classifier",
        [folder, ..] => folder == "terms",
        [] => false,
    };
    let stages: Vec<_> = library.modules.iter().filter(|(name, _)| is_stage(name)).collect();
    assert!(stages.len() > 15, "only {} stages", stages.len());
    for (name, module) in stages {
        let mut words = module.code.split(|sign: char| !sign.is_alphanumeric());
        let found = words.find(|word| ["Scratch", "Scheme", "Spec"].contains(word));
        assert_eq!(found, None, "in {name:?}");
    }
}

/// A file that no crate declares is never compiled, and a module that `cfg(not(test))` leaves out
/// takes its unit tests with it. Neither shows as a failure.
#[test]
fn every_test_is_compiled() {
    let crates = roots().into_iter().map(|root| Crate::read(&root));
    let modules: Vec<_> = crates.flat_map(|found| found.modules.into_values()).collect();
    let compiled: BTreeSet<_> = modules.iter().map(|module| &module.file).collect();
    // A test builds this one as a package of its own.
    let dependent = checkout("tests/hosts/dependent");
    for file in
        ["src", "tests", "benches", "bindings"].map(checkout).iter().flat_map(|at| files(at))
    {
        let is_rust = file.extension().is_some_and(|ending| ending == "rs");
        assert!(!is_rust || compiled.contains(&file) || file.starts_with(&dependent), "{file:?}");
    }
    for module in modules.iter().filter(|module| !module.file.starts_with(checkout("tests"))) {
        assert!(!module.code.contains("not(test)"), "{:?}", module.file);
        // Cargo builds the unit tests of the library alone.
        let is_library = module.file.starts_with(checkout("src"))
            && !module.file.starts_with(checkout("src/bin"));
        assert!(is_library || !module.code.contains("#[test]"), "{:?}", module.file);
    }
}

/// The test harness is silent about a filter that matches nothing.
#[test]
fn every_filter_of_the_quick_tests_matches_one() {
    let library = Crate::read(&checkout("tests/library/main.rs"));
    let tests = library.modules.iter().flat_map(|(name, module)| {
        let functions = module.code.split("#[test]\nfn ").skip(1);
        functions.map(|rest| format!("{}::{}", name.join("::"), rest.split('(').next().unwrap()))
    });
    let tests: Vec<_> = tests.collect();
    let filters = fs::read_to_string(checkout("tests/platforms/quick-tests.txt")).unwrap();
    for filter in filters.lines().filter(|line| !line.starts_with('#')) {
        assert!(tests.iter().any(|test| test.contains(filter)), "{filter}");
    }
}

#[test]
fn every_host_program_is_named_by_a_test() {
    let hosts = Crate::read(&checkout("tests/hosts/main.rs"));
    let programs = files(&checkout("tests/hosts/programs"));
    for program in programs.iter().filter(|file| file.extension().is_some_and(|end| end != "h")) {
        let name = format!("{:?}", program.file_name().unwrap());
        assert!(hosts.modules.values().any(|module| module.code.contains(&name)), "{name}");
    }
}
