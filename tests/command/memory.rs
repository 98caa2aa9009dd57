//! Too little memory gives a message, never an abort.

#[path = "../../src/bin/ldcu/memory/limits.rs"]
mod limits;

use crate::support::{Desk, Outcome, TUBE};
use std::fs;

/// Runs the command with a limit in MiB, of the kind that `ulimit` names by `flag`.
fn limited(desk: &Desk, flag: &str, mebibytes: u32, arguments: &str) -> Outcome {
    desk.shell(&format!("ulimit {flag} {}; ldcu {arguments}", mebibytes << 10))
}

#[test]
fn a_picture_that_does_not_fit_is_refused_before_anything_is_written() {
    let desk = Desk::new();
    for (flag, case) in
        [("-v", "oblique"), ("-d", "tube.toml"), ("-v", "shock-bubble-3d --cells 8,8,8")]
    {
        let case = format!("{case} --end 0 --threads 2 --set picture.size=8000");
        for command in ["check", "run"] {
            limited(&desk, flag, 60, &format!("{command} {case}"))
                .expect(2, &["pictures need", &format!("ulimit {flag}"), "picture.size"]);
        }
        assert!(!desk.path("out").exists());
        limited(&desk, flag, 60, &format!("run {case} --format vti --out run --overwrite"))
            .expect(0, &[]);
    }
}

/// Bisection ends at the least limit that is accepted, where a low estimate would show.
#[test]
fn a_run_that_is_accepted_has_the_memory_to_finish() {
    let desk = Desk::new();
    for case in [
        "tube.toml --threads 1 --set picture.size=3000",
        "oblique --threads 3 --set picture.size=2500 --field rho",
        "oblique --threads 8 --cells 500,400 --format vti,npy",
    ] {
        let (mut refused, mut accepted) = (16, 144);
        while accepted - refused > 1 {
            let limit = u32::midpoint(refused, accepted);
            let outcome = limited(&desk, "-v", limit, &format!("run {case} --end 0 --overwrite"));
            if outcome.status == Some(0) {
                accepted = limit;
            } else {
                outcome.expect(2, &["memory"]);
                refused = limit;
            }
        }
        assert!(refused > 16 && accepted < 144, "{case}: {accepted}");
    }
}

#[test]
fn a_case_too_large_to_read_is_refused() {
    let desk = Desk::new();
    let regions = "[[region]]\nfluid = 'air'\nrho = 1\np = 1\n".repeat(99_998);
    desk.write("regions.toml", format!("{TUBE}{regions}"));
    desk.write("sum.toml", TUBE.replace("x^2", &"x+".repeat(3_000_000)));
    for (case, limit) in [("regions.toml", 60), ("regions.toml", 120), ("sum.toml", 60)] {
        limited(&desk, "-v", limit, &format!("run {case}"))
            .expect(2, &["out of memory", "regions"]);
        assert!(!desk.path("out").exists());
    }
}

#[test]
fn a_control_group_has_the_room_that_it_does_not_use_but_for_cached_files() {
    let desk = Desk::new();
    let write = |path: &str, text: &str| {
        fs::create_dir_all(desk.path(path).parent().unwrap()).unwrap();
        desk.write(path, text);
    };
    write("proc/meminfo", "MemTotal: 9 kB\nMemAvailable: 6 kB\nSwapFree: 1 kB\n");
    let room = || limits::tightest(&desk.path(""), 1).map(|room| (room.bytes, room.limit)).unwrap();
    assert_eq!(room(), (7 << 10, "on this machine"));
    for (line, mount, limit, used, prefix) in [
        ("0::", "sys/fs/cgroup", "max", "current", ""),
        ("4:memory:", "sys/fs/cgroup/memory", "limit_in_bytes", "usage_in_bytes", "total_"),
    ] {
        write("proc/self/cgroup", &format!("1:cpu:/other\n{line}/job/step\n"));
        let cached = format!("shmem 500\n{prefix}inactive_file 200\n{prefix}active_file 100\n");
        write(&format!("{mount}/job/memory.stat"), &cached);
        // The job's other steps use most of its memory, so its wider limit is the one that binds.
        write(&format!("{mount}/job/memory.{limit}"), "5000\n");
        write(&format!("{mount}/job/memory.{used}"), "4000\n");
        write(&format!("{mount}/job/step/memory.{used}"), "50\n");
        for (own, left) in [("max", 1300), ("2000", 1300), ("1000", 950), ("10", 0)] {
            write(&format!("{mount}/job/step/memory.{limit}"), own);
            assert_eq!(room(), (left, "in this container or batch job"));
        }
    }
}
