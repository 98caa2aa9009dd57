//! The limits on memory that Linux publishes. It grants any allocation and kills the process that
//! uses too much of it, so they have to be looked up. Elsewhere the allocation itself fails.

use std::fs::read_to_string;
use std::path::Path;

/// The addresses that a thread's stacks take, and those of small buffers.
const THREAD_BYTES: u64 = 1100 << 10;
const BUFFER_BYTES: u64 = 2 << 20;

/// The bytes that this process can still take, and the limit that says so.
pub struct Room {
    pub bytes: u64,
    pub limit: &'static str,
}

/// `root` holds the system's `proc` and `sys`.
pub fn tightest(root: &Path, threads: usize) -> Option<Room> {
    let unmapped = |limit, used| {
        let limit = number(&root.join("proc/self/limits"), limit)?;
        let used = 1024 * number(&root.join("proc/self/status"), used)?;
        Some(limit.saturating_sub(used + BUFFER_BYTES + threads as u64 * THREAD_BYTES))
    };
    let rooms = [
        (free(root), "on this machine"),
        (left_in_groups(root), "in this container or batch job"),
        (unmapped("Max address space", "VmSize:"), "under `ulimit -v`"),
        (unmapped("Max data size", "VmData:"), "under `ulimit -d`"),
    ];
    let rooms = rooms.into_iter().filter_map(|(bytes, limit)| Some(Room { bytes: bytes?, limit }));
    rooms.min_by_key(|room| room.bytes)
}

/// The number after `key` at the start of a line. A word such as "unlimited" is none.
fn number(file: &Path, key: &str) -> Option<u64> {
    let table = read_to_string(file).ok()?;
    table.lines().find_map(|line| line.strip_prefix(key))?.split_whitespace().next()?.parse().ok()
}

fn free(root: &Path) -> Option<u64> {
    let table = root.join("proc/meminfo");
    Some((number(&table, "MemAvailable:")? + number(&table, "SwapFree:")?) * 1024)
}

/// Where one version of control groups keeps its figures.
struct Controller {
    mount: &'static str,
    limit: &'static str,
    used: &'static str,
    /// Cached files count as used, but give way to a process that needs the room.
    cached: [&'static str; 2],
}

const VERSION_1: Controller = Controller {
    mount: "sys/fs/cgroup/memory",
    limit: "memory.limit_in_bytes",
    used: "memory.usage_in_bytes",
    cached: ["total_active_file ", "total_inactive_file "],
};

const VERSION_2: Controller = Controller {
    mount: "sys/fs/cgroup",
    limit: "memory.max",
    used: "memory.current",
    cached: ["active_file ", "inactive_file "],
};

impl Controller {
    fn left_in(&self, group: &Path) -> Option<u64> {
        let limit = number(&group.join(self.limit), "")?;
        let used = number(&group.join(self.used), "").unwrap_or(0);
        let cached = self.cached.iter().filter_map(|key| number(&group.join("memory.stat"), key));
        Some(limit.saturating_sub(used.saturating_sub(cached.sum())))
    }
}

/// The least that is left in the control groups around this process.
fn left_in_groups(root: &Path) -> Option<u64> {
    let groups = read_to_string(root.join("proc/self/cgroup")).ok()?;
    let rooms = groups.lines().filter_map(|line| {
        let (controller, group) = match line.split_once(':')?.1.split_once(":/")? {
            ("", group) => (VERSION_2, group),
            (names, group) if names.split(',').any(|name| name == "memory") => (VERSION_1, group),
            _ => return None,
        };
        let left = |group| controller.left_in(&root.join(controller.mount).join(group));
        Path::new(group).ancestors().filter_map(left).min()
    });
    rooms.min()
}
