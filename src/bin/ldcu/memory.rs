//! How much memory a run may have. Linux grants any allocation and kills the process that uses too
//! much of it, so the limit has to be looked up. Elsewhere the allocation itself fails.

use std::fs::read_to_string;
use std::path::Path;

/// The bytes that this process can use, if the system tells.
pub fn available() -> Option<u64> {
    [free(), group_limit()].into_iter().flatten().min()
}

fn free() -> Option<u64> {
    let table = read_to_string("/proc/meminfo").ok()?;
    let kibibytes = |key: &str| {
        let value = table.lines().find_map(|line| line.strip_prefix(key))?;
        value.split_whitespace().next()?.parse::<u64>().ok()
    };
    Some((kibibytes("MemAvailable:")? + kibibytes("SwapFree:")?) * 1024)
}

/// The tightest limit of the control groups around this process: a container's, or a batch job's.
fn group_limit() -> Option<u64> {
    let groups = read_to_string("/proc/self/cgroup").ok()?;
    let limits = groups.lines().filter_map(|line| {
        let (root, file, group) = match line.split_once(':')?.1.split_once(":/")? {
            ("", group) => ("/sys/fs/cgroup", "memory.max", group),
            ("memory", group) => ("/sys/fs/cgroup/memory", "memory.limit_in_bytes", group),
            _ => return None,
        };
        let limit = |group| {
            read_to_string(Path::new(root).join(group).join(file)).ok()?.trim().parse().ok()
        };
        Path::new(group).ancestors().filter_map(limit).min()
    });
    limits.min()
}
