//! NumPy's format: one array of records, indexed as `[z, y, x]`.

use super::table;
use crate::problem::Problem;
use npyz::{DType, DTypeError, WriterBuilder};
use std::io::{self, Write};

pub fn write(out: &mut impl Write, problem: &Problem) -> io::Result<()> {
    let (solver, dimensions) = (&problem.solver, problem.solver.dimensions());
    let number = DType::Plain("<f8".parse().map_err(io::Error::other)?);
    let columns = table::columns(problem).into_iter();
    let record = columns.map(|name| npyz::Field { name, dtype: number.clone() });
    let shape: Vec<_> =
        solver.all_cells().cells[..dimensions].iter().rev().map(|&count| count as u64).collect();
    let options = npyz::WriteOptions::new().dtype(DType::Record(record.collect()));
    let mut array = options.shape(&shape).writer(out).begin_nd()?;
    let mut record = Record(Vec::new());
    table::for_each_row(problem, |row| {
        row.clone_into(&mut record.0);
        array.push(&record)
    })?;
    array.finish()
}

/// A row of the table. Its length depends on the grid, so the derived writers do not serve.
struct Record(Vec<f64>);

struct RecordWriter;

impl npyz::Serialize for Record {
    type TypeWriter = RecordWriter;

    fn writer(_: &DType) -> Result<RecordWriter, DTypeError> {
        Ok(RecordWriter)
    }
}

impl npyz::TypeWrite for RecordWriter {
    type Value = Record;

    fn write_one<W: Write>(&self, mut out: W, record: &Record) -> io::Result<()> {
        record.0.iter().try_for_each(|number| out.write_all(&number.to_le_bytes()))
    }
}
