//! The `ldcu` command, tested as its users run it.

mod support;
#[path = "../support/tools.rs"]
mod tools;

mod arguments;
mod boundaries;
mod case_errors;
mod checkpoints;
mod contents;
mod expressions;
mod failures;
mod files;
mod manual;
#[cfg(target_os = "linux")]
mod memory;
mod mutations;
mod physics;
mod pictures;
mod regions;
mod restarts;
mod series;
#[cfg(unix)]
mod signals;
mod spellings;
mod stretched;
mod warnings;
