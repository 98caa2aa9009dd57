//! Why the command stopped, and the exit status that says so.

use ldcu::ErrorKind;
use ldcu::case::CaseError;
use std::fmt::Display;
use std::io::{self, Write};

pub type Result<T> = std::result::Result<T, Failure>;

/// Tells of something that does not stop the command, even when it is told to be quiet.
pub fn warn(message: impl Display) {
    let _ = writeln!(io::stderr(), "warning: {message}");
}

pub struct Failure {
    pub status: u8,
    pub message: String,
}

impl Failure {
    pub fn bad_input(message: impl Display) -> Self {
        Self { status: 2, message: message.to_string() }
    }

    pub fn other(message: impl Display) -> Self {
        Self { status: 1, message: message.to_string() }
    }

    /// Adds a line to the message.
    pub fn note(self, line: impl Display) -> Self {
        Self { message: format!("{}\n{line}", self.message), ..self }
    }
}

impl From<CaseError> for Failure {
    fn from(error: CaseError) -> Self {
        Self::bad_input(error)
    }
}

impl From<ldcu::Error> for Failure {
    fn from(error: ldcu::Error) -> Self {
        match error.kind() {
            ErrorKind::Config | ErrorKind::Unsupported => Self::bad_input(error),
            _ => Self::other(error),
        }
    }
}
