//! Problems to solve, and ways to compare their solutions.

pub mod cases;
pub mod compare;
pub mod problem;
pub mod split;
pub mod tables;

use ldcu::Isa;

/// The instruction sets that this CPU can run.
pub fn back_ends() -> impl Iterator<Item = Isa> {
    Isa::ALL.into_iter().filter(|isa| isa.is_available())
}
