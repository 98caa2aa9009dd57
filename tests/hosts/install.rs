//! The installed tree.

use std::collections::BTreeSet;

use crate::bindings::header;
use crate::site::{Site, checkout, make, output, read};

#[test]
fn both_libraries_expose_the_header_and_the_subroutines_and_nothing_else() {
    let Some(site) = Site::new(&[]) else { return };
    let mut declared: BTreeSet<_> =
        header().functions.into_iter().map(|found| found.result.name).collect();
    for name in ["create", "option", "set", "step", "get", "message", "warning", "destroy"] {
        declared.extend(["", "_", "__"].map(|end| format!("ldcu_f77_{name}{end}")));
    }
    assert!(declared.iter().all(|name| name.starts_with("ldcu_")));
    for library in ["-g prefix/lib/libldcu.a", "-D prefix/lib/libldcu.so"] {
        let symbols = site.shell(&format!("nm --defined-only {library}"));
        let names = symbols.lines().filter_map(|line| line.split(' ').nth(2));
        assert_eq!(names.map(String::from).collect::<BTreeSet<_>>(), declared, "{library}");
    }
}

#[test]
fn the_shared_library_has_a_soname_and_needs_no_executable_stack() {
    let Some(site) = Site::new(&[]) else { return };
    let facts = site.shell("readelf -dlW prefix/lib/libldcu.so");
    assert!(facts.contains("[libldcu.so.1]"), "{facts}");
    assert!(
        facts.lines().any(|line| line.contains("GNU_STACK") && line.contains(" RW ")),
        "{facts}"
    );
}

fn is_shared(site: &Site, program: &str) -> bool {
    site.shell(&format!("readelf -d {program}")).contains("libldcu.so.1")
}

#[test]
fn hosts_build_through_pkg_config_shared_and_static() {
    let Some(site) = Site::new(&["pkg-config"]) else { return };
    assert_eq!(site.shell("pkg-config --modversion ldcu").trim(), ldcu::VERSION);
    std::fs::copy(checkout("c_examples/piston.c"), site.path("host.c")).unwrap();
    site.shell("cc host.c $(pkg-config --cflags --libs ldcu) -o shared");
    site.shell("cc -static host.c $(pkg-config --static --cflags --libs ldcu) -o static");
    assert_eq!(["shared", "static"].map(|name| is_shared(&site, name)), [true, false]);
    assert_eq!(site.shell("./shared"), site.shell("rm -r prefix && ./static"));
}

#[test]
fn hosts_build_through_cmake_shared_and_static_after_the_tree_has_moved() {
    let Some(site) = Site::new(&["cmake", "c++", "gfortran", "mpicc", "mpifort"]) else { return };
    site.shell("mv prefix moved && mkdir source");
    let copy = "cp \"$0\"/*.* source";
    output(site.command("sh").args(["-ec", copy]).arg(checkout("c_examples")));
    for (is_static, switch) in [(false, "OFF"), (true, "ON")] {
        site.shell(&format!(
            "cmake -S source -B build -DCMAKE_PREFIX_PATH=$PWD/moved -Dldcu_USE_STATIC_LIBS={switch}
             cmake --build build
             build/piston"
        ));
        for host in ["bubble", "bubble_cpp", "bubble_fortran", "openmp", "mpi", "mpi_fortran"] {
            assert_eq!(is_shared(&site, &format!("build/{host}")), !is_static, "{host}");
        }
    }
}

#[test]
fn cmake_finds_the_package_only_within_a_range_of_versions() {
    let Some(site) = Site::new(&["cmake"]) else { return };
    let own = ldcu::VERSION;
    for (wanted, is_found) in [
        ("0.0.1".into(), true),
        (format!("{own} EXACT"), true),
        (format!("0.0.1...{own}"), true),
        (format!("{own}...<99"), true),
        (format!("0.0.1...<{own}"), false),
        ("0.0.1...0.0.9".into(), false),
        ("98...99".into(), false),
        ("99".into(), false),
    ] {
        let project = format!(
            "cmake_minimum_required(VERSION 3.19)\nproject(host NONE)\n\
             find_package(ldcu {wanted} QUIET)\nmessage(STATUS \"found: ${{ldcu_FOUND}}\")\n"
        );
        std::fs::write(site.path("CMakeLists.txt"), project).unwrap();
        let printed = site.shell("rm -rf build && cmake -S . -B build");
        assert!(printed.contains(&format!("found: {}", u8::from(is_found))), "{wanted}: {printed}");
    }
}

#[test]
fn a_staged_install_names_its_final_place_and_uninstalls_whole() {
    let Some(site) = Site::new(&[]) else { return };
    let stage = format!("DESTDIR={}", site.path("a stage").display());
    let places = [&stage[..], "PREFIX=/opt/ldcu", "LIBDIR=/opt/ldcu/lib/multi-arch"];
    make(&[&["install"], &places[..]].concat());
    let package = read(site.path("a stage/opt/ldcu/lib/multi-arch/pkgconfig/ldcu.pc"));
    assert!(
        package.starts_with("prefix=/opt/ldcu\nlibdir=${prefix}/lib/multi-arch\n"),
        "{package}"
    );
    let package = read(site.path("a stage/opt/ldcu/lib/multi-arch/cmake/ldcu/ldcu-config.cmake"));
    assert!(package.contains("${_ldcu_lib}/../../include"), "{package}");

    let files = || site.shell("find 'a stage' ! -type d").lines().count();
    assert_eq!(files(), 11);
    make(&[&["uninstall"], &places[..]].concat());
    assert_eq!(files(), 0);
}
