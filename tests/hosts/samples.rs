//! The C, C++ and Fortran in the manual is built and run.
//!
//! A block is a whole program. In C or C++ it may instead be the body of `main`, which then sees
//! the library's header and `stdio.h`. One that includes `ldcu_mpi.h` runs on two ranks.

use std::fs;

use crate::site::{Site, checkout, read};

fn blocks(page: &str, language: &str) -> Vec<String> {
    let fence = format!("```{language}\n");
    page.split(&fence).skip(1).map(|rest| rest.split("```").next().unwrap().into()).collect()
}

fn all_blocks(language: &str) -> Vec<String> {
    let docs = fs::read_dir(checkout("docs")).unwrap().map(|entry| entry.unwrap().path());
    let pages = docs.chain([checkout("README.md")]);
    let pages =
        pages.filter(|path| path.is_file() && path.extension().is_some_and(|end| end == "md"));
    pages.flat_map(|path| blocks(&read(path), language)).collect()
}

fn assert_run(tools: &[&str], language: &str, file: &str, on_ranks: bool) {
    let Some(site) = Site::new(tools) else { return };
    let mut samples = all_blocks(language);
    samples.retain(|sample| sample.contains("ldcu_mpi.h") == on_ranks);
    assert!(!samples.is_empty());
    for sample in samples {
        let header = if language == "c" { "ldcu.h" } else { "ldcu.hpp" };
        let source = match language == "fortran" || sample.contains("int main(") {
            true => sample,
            false => {
                format!("#include <{header}>\n#include <stdio.h>\nint main(void) {{\n{sample}}}\n")
            }
        };
        fs::write(site.path(file), source).unwrap();
        let program = site.build(&site.path(file), &[]);
        if on_ranks {
            site.run_on_ranks(2, &program)
        } else {
            site.run(&program, &[])
        };
    }
}

#[test]
fn the_c_samples_run() {
    assert_run(&[], "c", "sample.c", false);
}

#[test]
fn the_mpi_samples_run() {
    assert_run(&["mpicc", "mpirun"], "c", "sample.c", true);
}

#[test]
fn the_cpp_samples_run() {
    assert_run(&["c++"], "cpp", "sample.cpp", false);
}

#[test]
fn the_fortran_samples_run() {
    assert_run(&["gfortran"], "fortran", "sample.f90", false);
}

#[test]
fn the_fortran_77_step_of_the_manual_is_that_of_the_example_and_under_20_lines() {
    let [step] = &all_blocks("f")[..] else { panic!("there is one fixed-form sample") };
    assert!(read(checkout("c_examples/bubble.f")).ends_with(step));
    assert!(step.lines().filter(|line| !line.starts_with('c')).count() < 20);
}

#[test]
fn the_build_lines_of_the_guide_build_its_first_samples() {
    let Some(site) = Site::new(&["pkg-config", "cmake", "gfortran"]) else { return };
    let guide = read(checkout("docs/embedding.md"));
    for (language, file) in [("c", "host.c"), ("fortran", "host.f90"), ("cmake", "CMakeLists.txt")]
    {
        fs::write(site.path(file), &blocks(&guide, language)[0]).unwrap();
    }
    site.shell(blocks(&guide, "sh").iter().find(|lines| lines.contains("pkg-config")).unwrap());
    site.shell("cmake -S . -B build && cmake --build build");
    let hosts =
        ["./c_host", "./static_host", "./fortran_host", "build/c_host", "build/fortran_host"];
    let answers = hosts.map(|host| site.shell(host));
    assert!(!answers[0].is_empty() && answers.iter().all(|one| *one == answers[0]), "{answers:?}");
}
