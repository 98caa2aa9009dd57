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

/// The archive is `git archive` of `include` and `c_examples` at version 0.1.0.
#[test]
fn the_hosts_of_version_0_1_built_with_their_own_headers_run_on_this_library() {
    let Some(site) = Site::new(&["c++", "gfortran", "mpicc", "mpifort", "mpirun"]) else { return };
    output(site.command("tar").arg("-xzf").arg(checkout("tests/hosts/version-0.1.tar.gz")));
    site.shell("rm -r prefix/include && cp -r include prefix");
    let printed = site.shell("make -C c_examples check LDCU_PREFIX=$PWD/prefix");
    assert!(
        printed.contains("./no_heap: ") && printed.contains("All hosts are right"),
        "{printed}"
    );

    // They serve a scheme that their headers do not know, too.
    let lines = site.shell(
        "cd c_examples
         sed -i 's/config.fluid_count = 2;/& config.scheme = 204;/' bubble.c bubble_problem.h
         sed -i 's/config%fluid_count = 2/&; config%scheme = 204/' mpi.f90
         make -s LDCU_PREFIX=$PWD/../prefix build/bubble build/openmp build/mpi build/mpi_fortran
         build/bubble | tail -n 1
         OMP_NUM_THREADS=3 OMP_WAIT_POLICY=passive build/openmp
         for host in mpi mpi_fortran; do mpirun --timeout 300 -n 4 build/$host; done",
    );
    let lines: Vec<_> = lines.lines().filter(|line| line.contains("steps, density")).collect();
    assert!(lines == [lines[0]; 4] && !printed.contains(lines[0]), "{lines:?}");
}

#[cfg(target_arch = "x86_64")]
#[test]
fn a_freestanding_host_with_no_libc_gives_the_bits_of_the_c_host() {
    let Some(site) = Site::new(&[]) else { return };
    let library = crate::site::make(&["freestanding"]).join("freestanding/libldcu.a");
    let flags = "-O2 -std=c99 -Wall -Wextra -Werror -ffreestanding -fno-stack-protector -nostdlib \
                 -static -Wl,--gc-sections -Iprefix/include -DEND_TIME=0.05 -o bare";
    let source = checkout("c_examples/freestanding.c");
    output(site.command("cc").args(flags.split(' ')).arg(source).arg(library));
    let printed = site.shell("./bare");
    let numbers = printed.split_whitespace().filter_map(|word| word.parse::<u64>().ok());
    let [steps, least, greatest, stack] = numbers.collect::<Vec<_>>()[..] else {
        panic!("{printed}")
    };
    let [least, greatest] = [least, greatest].map(f64::from_bits);
    let hosted = site.run(&site.build(&checkout("c_examples/bubble.c"), &[]), &["0.05"]);
    assert!(
        hosted.ends_with(&format!("{steps} steps, density from {least:.16} to {greatest:.16}\n"))
    );
    assert!(hosted.contains(printed.lines().next().unwrap()), "{printed}");
    assert!(stack < 128 << 10, "{printed}");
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
