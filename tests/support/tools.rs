//! Tools that some tests need and that a machine may lack.

use std::io::Write;
use std::process::Command;

/// Whether `program args` succeeds. If not, says that the calling test is skipped.
///
/// # Panics
///
/// When it does not and `CI` is set: CI must skip nothing.
pub fn have(program: &str, args: &[&str]) -> bool {
    if Command::new(program).args(args).output().is_ok_and(|output| output.status.success()) {
        return true;
    }
    let command = format!("{program} {}", args.join(" "));
    assert!(std::env::var_os("CI").is_none(), "CI is set, but `{command}` does not work");
    say_skipped(&format!("`{command}` does not work here"));
    false
}

/// Says that the calling test skips all or a part of its work, and why.
pub fn say_skipped(why: &str) {
    let thread = std::thread::current();
    let test = thread.name().unwrap_or("a test");
    // The harness hides what a passing test prints through `eprintln!`, but not this.
    let _ = writeln!(std::io::stderr(), "SKIPPED {test}: {why}");
}
