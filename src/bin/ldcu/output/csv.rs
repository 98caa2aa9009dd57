//! Comma-separated values, as RFC 4180 has them but for the line ends.

use super::table;
use crate::problem::Problem;
use std::io::{self, Write};

pub fn write(out: &mut impl Write, problem: &Problem) -> io::Result<()> {
    out.write_all(header(&table::columns(problem)).as_bytes())?;
    table::for_each_row(problem, |row| write_row(out, row))
}

pub fn header(names: &[impl AsRef<str>]) -> String {
    let cells = names.iter().map(AsRef::as_ref).map(|name| {
        if name.contains([',', '"', ';']) {
            format!("\"{}\"", name.replace('"', "\"\""))
        } else {
            name.into()
        }
    });
    cells.collect::<Vec<_>>().join(",") + "\n"
}

/// Each number has the fewest digits that read back to the same bits.
pub fn write_row(out: &mut impl Write, row: &[f64]) -> io::Result<()> {
    row.iter().zip(1..).try_for_each(|(number, column)| {
        write!(out, "{number:?}{}", if column == row.len() { '\n' } else { ',' })
    })
}
