//! The command's modules import each other in one direction.

use crate::support::in_repository;
use std::fs;
use std::path::Path;

fn source(path: &Path) -> String {
    match fs::read_dir(path) {
        Ok(entries) => entries.map(|entry| source(&entry.unwrap().path())).collect(),
        Err(_) => fs::read_to_string(path.with_extension("rs")).unwrap(),
    }
}

#[test]
fn a_module_uses_only_those_in_the_groups_above_it() {
    let root = in_repository("src/bin/ldcu");
    let (main, mut above) = (source(&root.join("main")), Vec::new());
    for group in main.split("\n\n") {
        let modules = group.lines().filter_map(|line| line.strip_prefix("mod ")?.strip_suffix(';'));
        for module in modules.clone() {
            for path in source(&root.join(module)).split("crate::").skip(1) {
                let used = match path.strip_prefix('{') {
                    Some(list) => list.split('}').next(),
                    None => path.split([':', ';']).next(),
                };
                for used in used.unwrap().split(", ") {
                    assert!(above.contains(&used), "{module} uses {used}");
                }
            }
        }
        above.extend(modules);
    }
    assert_eq!(above.len() + 1, fs::read_dir(root).unwrap().count());
}
