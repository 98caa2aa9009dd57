//! Problems to solve, and ways to compare their solutions.

pub mod cases;
pub mod compare;
pub mod problem;
pub mod split;
pub mod tables;
#[expect(dead_code, reason = "these tests need no tool")]
#[path = "../../support/tools.rs"]
mod tools;

use std::cell::Cell;

use ldcu::Isa;

/// The instruction sets that this CPU can run. A test says once which others it skips, and passes
/// even in CI, which cannot install a CPU.
pub fn back_ends() -> impl Iterator<Item = Isa> {
    thread_local!(static SAID: Cell<bool> = const { Cell::new(false) });
    if !SAID.replace(true) {
        for isa in Isa::ALL.into_iter().filter(|isa| !isa.is_available()) {
            tools::say_skipped(&format!("its {} part, which this CPU cannot run", isa.name()));
        }
    }
    Isa::ALL.into_iter().filter(|isa| isa.is_available())
}
