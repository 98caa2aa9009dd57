//! The programs that check themselves. Each says at its top what it holds.

use crate::site::Site;

fn assert_passes(site: &Site, name: &str, flags: &[&str]) {
    assert!(site.run(&site.program(name, flags), &[]).ends_with("passed\n"));
}

#[test]
fn bad_input_gives_a_status_and_a_message_and_changes_nothing() {
    Site::new(&[]).inspect(|site| assert_passes(site, "refusals.c", &[]));
}

#[test]
fn the_calls_for_coupling_give_what_the_header_says() {
    Site::new(&[]).inspect(|site| assert_passes(site, "coupling.c", &[]));
}

#[test]
fn the_predictor_and_the_flux_make_a_step_of_the_solver() {
    Site::new(&[]).inspect(|site| assert_passes(site, "predictor.c", &[]));
}

#[test]
fn a_host_drives_a_boundary_at_second_order_and_asks_for_warnings() {
    Site::new(&[]).inspect(|site| assert_passes(site, "driven.c", &[]));
}

#[test]
fn sources_and_ghost_cells_come_straight_from_padded_arrays() {
    Site::new(&[]).inspect(|site| assert_passes(site, "padded.c", &[]));
}

#[test]
fn scalars_open_boundaries_and_stretched_grids_reach_c() {
    Site::new(&[]).inspect(|site| assert_passes(site, "transport.c", &[]));
}

#[test]
fn scalars_open_boundaries_and_stretched_grids_reach_fortran() {
    let Some(site) = Site::new(&["gfortran"]) else { return };
    for flags in [&["-fcheck=all"][..], &["-O0", "-fno-automatic", "-fdefault-integer-8"]] {
        assert_passes(&site, "transport.f90", flags);
    }
}

#[test]
fn good_and_bad_calls_are_clean_under_valgrind() {
    let Some(site) = Site::new(&["valgrind"]) else { return };
    for name in ["refusals.c", "coupling.c", "padded.c", "transport.c"] {
        let report = site.run_checked(&site.program(name, &[]), &[]);
        assert!(report.contains("All heap blocks were freed"), "{report}");
    }
}

#[test]
fn solvers_run_at_once_on_small_stacks_and_survive_a_fork() {
    Site::new(&[]).inspect(|site| assert_passes(site, "threads.c", &[]));
}

#[cfg(target_env = "gnu")]
#[test]
fn workers_start_without_aborting_and_take_the_signals_of_their_own_faults() {
    Site::new(&[]).inspect(|site| assert_passes(site, "workers.c", &[]));
}

#[cfg(target_arch = "x86_64")]
#[test]
fn a_host_that_traps_or_flushes_gets_the_same_bits_and_its_state_back() {
    Site::new(&[]).inspect(|site| assert_passes(site, "floating_point.c", &[]));
}

#[test]
fn every_fortran_call_works_on_sections_with_traps_on() {
    let Some(site) = Site::new(&["gfortran"]) else { return };
    for flag in ["-O3", "-fcheck=all"] {
        assert_passes(&site, "interface.f90", &["-ffpe-trap=invalid,zero,overflow", flag]);
    }
}

#[test]
fn the_fortran_module_works_under_the_flags_of_old_codes() {
    let Some(site) = Site::new(&["gfortran"]) else { return };
    let old =
        ["-O0", "-fno-automatic", "-fdefault-integer-8", "-fdefault-real-8", "-fno-underscoring"];
    assert_passes(&site, "old_flags.f90", &old);
    let doubles = ["-fdefault-double-8", "-ffpe-trap=invalid,zero,overflow"];
    assert_passes(&site, "interface.f90", &[&old[..], &doubles].concat());
}

#[test]
fn each_openmp_thread_reads_its_own_fortran_messages() {
    let Some(site) = Site::new(&["gfortran"]) else { return };
    assert_passes(&site, "old_flags.f90", &["-O0", "-fopenmp", "-fcheck=all"]);
}

#[test]
fn the_fortran_77_subroutines_name_each_mistake_under_the_flags_of_old_codes() {
    let Some(site) = Site::new(&["gfortran", "valgrind"]) else { return };
    let old = ["-fno-automatic", "-fdefault-integer-8", "-fdefault-real-8", "-fdefault-double-8"];
    for flags in [&old[..], &["-fno-underscoring"], &["-fsecond-underscore"]] {
        assert_passes(&site, "mistakes.f", flags);
    }
    let report = site.run_checked(&site.program("mistakes.f", &[]), &[]);
    assert!(
        report.contains("passed\n") && report.contains("All heap blocks were freed"),
        "{report}"
    );
}

#[test]
fn the_cpp_wrapper_owns_its_solver_and_throws() {
    let Some(site) = Site::new(&["c++", "valgrind"]) else { return };
    let report = site.run_checked(&site.program("wrapper.cpp", &[]), &[]);
    assert!(report.contains("All heap blocks were freed"), "{report}");
}

#[test]
fn ranks_give_the_bits_and_the_errors_of_the_serial_run() {
    let Some(site) = Site::new(&["mpicc", "mpirun"]) else { return };
    let program = site.program("ranks.c", &[]);
    for ranks in [1, 2, 3, 4, 8] {
        assert!(site.run_on_ranks(ranks, &program).ends_with("passed\n"), "{ranks} ranks");
    }
}
