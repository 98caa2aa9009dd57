//! Errors that say where in the input the fault is.

use super::names::excerpt;
use std::{fmt, sync::Arc};

pub type Result<T> = std::result::Result<T, CaseError>;

/// A fault in a case, worded for its author.
#[derive(Debug)]
pub struct CaseError(String);

impl fmt::Display for CaseError {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(&self.0)
    }
}

impl std::error::Error for CaseError {}

/// A case file's name and text.
pub struct Source {
    pub name: String,
    pub text: String,
}

impl Source {
    /// The number, from 1, and the text of the line that holds a byte offset.
    pub fn line_at(&self, offset: usize) -> (usize, &str) {
        let before = self.text.bytes().take(offset).filter(|&byte| byte == b'\n').count();
        (before + 1, self.text.lines().nth(before).unwrap_or(""))
    }
}

/// Where a value was written.
#[derive(Clone)]
pub enum Origin {
    /// A file or a command-line flag as a whole, by name.
    Whole(Arc<str>),
    /// A byte offset in a file.
    Offset(Arc<Source>, usize),
}

/// A value's origin, and its dotted key, such as `region.2.rho`.
#[derive(Clone)]
pub struct Place {
    pub origin: Origin,
    pub key: String,
}

impl Place {
    pub fn new(origin: Origin) -> Self {
        Self { origin, key: String::new() }
    }

    /// The place of a value inside this one.
    pub fn child(&self, name: &str, origin: Origin) -> Self {
        let dot = if self.key.is_empty() { "" } else { "." };
        Self { origin, key: format!("{}{dot}{}", self.key, excerpt(name)) }
    }

    pub fn error(&self, message: impl fmt::Display) -> CaseError {
        let key = if self.key.is_empty() { String::new() } else { format!("{}: ", self.key) };
        CaseError(match &self.origin {
            Origin::Whole(name) => format!("{name}: {key}{message}"),
            Origin::Offset(source, offset) => {
                let (number, line) = source.line_at(*offset);
                let line = excerpt(line.trim());
                format!("{}:{number}: {key}{message}\n{number:>5} | {line}", source.name)
            }
        })
    }
}

pub const DECIMAL_COMMA: &str =
    "If that is a decimal comma, write a point instead, as in 1.5; if not, put a space after it";

/// Whether the byte at `offset` is a comma that joins two whole numbers, as in 1,5.
pub fn may_be_decimal_comma(text: &str, offset: usize) -> bool {
    fn starts_whole(mut characters: impl Iterator<Item = char>) -> bool {
        characters.next().is_some_and(|first| first.is_ascii_digit())
            && characters.find(|next| !next.is_ascii_digit()) != Some('.')
    }
    text.as_bytes().get(offset) == Some(&b',')
        && starts_whole(text[..offset].chars().rev())
        && starts_whole(text[offset + 1..].chars())
}
