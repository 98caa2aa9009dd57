//! The `ldcu` command: a thin host on the library's public interface.
//!
//! Data flow one way: from the arguments to a case, to a run, to its outputs. Each module uses only
//! those in the groups above its own.

mod memory;
mod words;

mod builtin;
mod failure;
mod formats;
mod problem;

mod arguments;
mod picture;

mod output;
mod setup;

mod inspect;
mod run;

use arguments::Command;
use clap::Parser;
use std::io::{self, Write};
use std::process::ExitCode;

fn main() -> ExitCode {
    memory::allocator::begin_setup(memory::room(1).map(|room| room.bytes));
    let outcome = match Command::parse() {
        Command::Run(options) => run::run(&options),
        Command::Check(choice) => inspect::check(&choice),
        Command::Cases { name } => inspect::cases(name.as_deref()),
        Command::Info => inspect::info(),
    };
    let Err(failure) = outcome else { return ExitCode::SUCCESS };
    // With nowhere to write the message, the status still tells.
    let _ = writeln!(io::stderr(), "error: {}", failure.message);
    failure.status.into()
}
