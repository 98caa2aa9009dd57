//! What Cargo makes of the package, for a crate that depends on it and for a plain build.

use std::fs;
use std::path::Path;
use std::process::Command;

use crate::site::{checkout, have_all, output};

/// Cargo with a folder of its own to build in, and as little optimisation as will link.
fn cargo(folder: &Path, target: &Path) -> Command {
    let mut command = Command::new(env!("CARGO"));
    command.current_dir(folder).env("CARGO_TARGET_DIR", target);
    command.env("CARGO_PROFILE_RELEASE_OPT_LEVEL", "0").env("CARGO_INCREMENTAL", "0");
    command
}

#[test]
fn a_no_std_crate_with_its_own_panic_handler_depends_on_the_library() {
    if !have_all(&["cc"]) {
        return;
    }
    let (folder, source) = (tempfile::tempdir().unwrap(), checkout("tests/hosts/dependent"));
    let target = Path::new(env!("CARGO_TARGET_TMPDIR")).join("dependent");
    let manifest = format!(
        "[package]\nname = 'dependent'\nedition = '2024'\n\
         [lib]\npath = {:?}\ncrate-type = ['staticlib']\n\
         [dependencies]\nldcu = {{ path = {:?}, default-features = false }}\n\
         [profile.release]\npanic = 'abort'\nlto = true\n[workspace]\n",
        source.join("lib.rs"),
        checkout("")
    );
    fs::write(folder.path().join("Cargo.toml"), manifest).unwrap();
    fs::copy(checkout("Cargo.lock"), folder.path().join("Cargo.lock")).unwrap();
    output(cargo(folder.path(), &target).args(["check", "--offline", "--release"]));
    let build = ["build", "--offline", "--release", "--features", "ldcu/capi"];
    output(cargo(folder.path(), &target).args(build));

    let (program, mut cc) = (folder.path().join("host"), Command::new("cc"));
    cc.arg(source.join("main.c")).arg(target.join("release/libdependent.a"));
    output(cc.arg("-I").arg(checkout("include")).args(["-Wl,--gc-sections", "-o"]).arg(&program));
    // The exact velocity is 0.927.
    assert_eq!(output(&mut Command::new(program)), "0.93\nLDCU_OK\nthe host's handler ran\n");
}

#[test]
fn the_documented_build_leaves_both_c_libraries_in_the_release_folder() {
    if !have_all(&["cc"]) {
        return;
    }
    let command = "cargo build --release --no-default-features --features std";
    assert!(crate::site::read(checkout("docs/embedding.md")).contains(command));
    let (folder, target) =
        (tempfile::tempdir().unwrap(), Path::new(env!("CARGO_TARGET_TMPDIR")).join("plain"));
    let libraries = ["libldcu.so", "libldcu.a"].map(|name| target.join("release").join(name));
    libraries.iter().for_each(|library| _ = fs::remove_file(library));
    output(cargo(&checkout(""), &target).args(command.split(' ').skip(1)).arg("--offline"));
    for library in libraries {
        let (program, mut cc) = (folder.path().join("host"), Command::new("cc"));
        cc.arg(checkout("c_examples/piston.c")).arg(library).arg("-I").arg(checkout("include"));
        output(cc.args(["-lm", "-pthread", "-ldl", "-o"]).arg(&program));
    }
}
