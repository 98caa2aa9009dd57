//! The `ldcu` command: a thin host on the library's public interface.

mod arguments;
mod builtin;
mod case;
mod failure;
mod inspect;
mod memory;
mod output;
mod picture;
mod problem;
mod run;
mod words;

use arguments::Command;
use clap::Parser;
use std::io::{self, Write};
use std::process::ExitCode;

fn main() -> ExitCode {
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
