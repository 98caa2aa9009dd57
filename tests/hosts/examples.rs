//! The hosts in `c_examples`.

use crate::site::{Site, checkout, output};

fn make_examples(site: &Site, arguments: &[&str]) -> String {
    let mut command = site.command("make");
    command.arg("-C").arg(checkout("c_examples")).args(arguments);
    output(command.arg(format!("BUILD={}", site.path("build").display())))
}

#[cfg(feature = "cli")]
#[test]
fn make_run_gives_the_bits_of_the_command_on_example_4() {
    let Some(site) = Site::new(&[]) else { return };
    let arguments = ["example-4", "--cells", "200,50", "--set", "time.outputs=[]"];
    let densities = crate::same_bits::command(&site, &arguments).into_iter().map(|cell| cell[0]);
    let least = densities.clone().fold(f64::INFINITY, f64::min);
    let expected = format!("density from {least:.16} to {:.16}\n", densities.fold(0.0, f64::max));
    let printed = make_examples(&site, &["run"]);
    assert!(printed.contains(&expected), "{printed} lacks {expected}");
}

#[test]
fn make_check_finds_every_host_right() {
    let Some(site) = Site::new(&["c++", "gfortran", "mpicc", "mpifort", "mpirun"]) else { return };
    let installed = format!("LDCU_PREFIX={}", site.path("prefix").display());
    let printed = make_examples(&site, &["check", &installed]);
    assert!(printed.contains("All hosts are right"), "{printed}");
}

#[test]
fn the_c_host_is_clean_under_valgrind() {
    let Some(site) = Site::new(&["valgrind"]) else { return };
    let report = site.run_checked(&site.build(&checkout("c_examples/bubble.c"), &[]), &["0.05"]);
    assert!(report.contains("All heap blocks were freed"), "{report}");
}

#[test]
fn the_host_with_a_static_buffer_allocates_nothing() {
    let Some(site) = Site::new(&["valgrind"]) else { return };
    let host = site.build(&checkout("c_examples/no_heap.c"), &["-DEND_TIME=0.05"]);
    let report = site.run_checked(&host, &[]);
    assert!(report.contains("total heap usage: 0 allocs"), "{report}");
}

#[cfg(target_arch = "x86_64")]
#[test]
fn the_same_binary_gives_the_same_bits_on_a_cpu_without_avx() {
    let Some(site) = Site::new(&["qemu-x86_64"]) else { return };
    let host = site.build(&checkout("c_examples/bubble.c"), &[]);
    // This model has nothing beyond SSE3, and qemu refuses what its model lacks.
    let old =
        output(site.command("qemu-x86_64").args(["-cpu", "Opteron_G2"]).arg(&host).arg("0.05"));
    assert!(old.contains("computed with portable"), "{old}");
    assert_eq!(old.lines().last(), site.run(&host, &["0.05"]).lines().last());
}
