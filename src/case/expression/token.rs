//! Splitting an expression into numbers, names and symbols.

use super::super::names::excerpt;
use std::fmt;

#[derive(PartialEq)]
pub enum Kind {
    Number(f64),
    /// A name, in lower case.
    Name(String),
    Symbol(&'static str),
}

pub struct Token {
    pub kind: Kind,
    /// The byte at which the token starts.
    pub offset: usize,
}

impl fmt::Display for Kind {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Number(number) => write!(out, "{number:?}"),
            Self::Name(name) => out.write_str(name),
            Self::Symbol(word) if WORDS.contains(word) => write!(out, " {word} "),
            Self::Symbol(symbol) => out.write_str(symbol),
        }
    }
}

const WORDS: [&str; 3] = ["and", "or", "not"];
/// Longer symbols come before those that they start with.
const SYMBOLS: [&str; 14] =
    ["<=", ">=", "==", "!=", "<", ">", "+", "-", "*", "/", "^", "(", ")", ","];
const OTHER_SPELLINGS: [(&str, &str); 8] = [
    ("**", "^"),
    ("&&", "and"),
    ("||", "or"),
    ("≤", "<="),
    ("≥", ">="),
    ("×", "*"),
    ("·", "*"),
    ("–", "-"),
];

pub fn split(text: &str) -> Result<Vec<Token>, String> {
    let mut tokens = Vec::new();
    let mut rest = text.trim_start();
    while let Some(first) = rest.chars().next() {
        let (kind, length) = match first {
            '0'..='9' | '.' => number(rest)?,
            _ if first.is_alphabetic() => word(rest),
            _ => symbol(rest).ok_or_else(|| {
                let hint = if first == '=' { ". Equality is written ==" } else { "" };
                format!("unexpected {first:?} at `{}`{hint}", excerpt(rest))
            })?,
        };
        tokens.push(Token { kind, offset: text.len() - rest.len() });
        rest = rest[length..].trim_start();
    }
    Ok(tokens)
}

/// The exponent may be marked by `e`, or by Fortran's `d`.
fn number(text: &str) -> Result<(Kind, usize), String> {
    let bytes = text.as_bytes();
    let end_of_digits = |start: usize| {
        start + bytes[start..].iter().take_while(|&&b| b.is_ascii_digit() || b == b'.').count()
    };
    let mantissa = end_of_digits(0);
    let length = match bytes[mantissa..] {
        [b'e' | b'E' | b'd' | b'D', b'0'..=b'9', ..]
        | [b'e' | b'E' | b'd' | b'D', b'+' | b'-', b'0'..=b'9', ..] => end_of_digits(mantissa + 2),
        _ => mantissa,
    };
    let digits = &text[..length];
    match digits.replace(['d', 'D'], "e").parse::<f64>() {
        Ok(number) if number.is_finite() => Ok((Kind::Number(number), length)),
        _ => Err(format!("`{}` is not a finite number", excerpt(digits))),
    }
}

fn word(text: &str) -> (Kind, usize) {
    let length = text.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(text.len());
    let name = text[..length].to_lowercase().replace('π', "pi");
    let operator = WORDS.into_iter().find(|&word| word == name);
    (operator.map_or(Kind::Name(name), Kind::Symbol), length)
}

fn symbol(text: &str) -> Option<(Kind, usize)> {
    let mut spellings = OTHER_SPELLINGS.into_iter().chain(SYMBOLS.map(|symbol| (symbol, symbol)));
    let (spelling, symbol) = spellings.find(|(spelling, _)| text.starts_with(spelling))?;
    Some((Kind::Symbol(symbol), spelling.len()))
}
