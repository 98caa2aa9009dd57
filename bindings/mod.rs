//! The generator of the bindings: `src/capi` gives the C header, and the header gives the Fortran.

mod declarations;
mod fortran;
mod header;
mod procedures;
mod types;

use std::path::Path;
use std::{env, fs};

use declarations::Declarations;

fn variable(name: &str) -> String {
    env::var(name).expect("Cargo sets it")
}

pub fn write() {
    println!("cargo::rerun-if-changed=src/capi");
    println!("cargo::rerun-if-env-changed=LDCU_BINDINGS");
    let chosen = env::var("LDCU_BINDINGS").ok();
    chosen.iter().for_each(|folder| println!("cargo::rerun-if-changed={folder}"));
    let folder = chosen.unwrap_or_else(|| variable("OUT_DIR"));

    let header = header::text();
    let declarations = Declarations::parse(&header);
    let files = [
        ("ldcu.h", header),
        ("ldcu.f90", fortran::module(&declarations)),
        ("ldcu.inc", fortran::include_file(&declarations)),
    ];
    for (name, text) in files {
        let path = Path::new(&folder).join(name);
        if fs::read_to_string(&path).ok().as_ref() != Some(&text) {
            fs::write(path, text).expect("the folder is writable");
        }
    }
}
