//! The state at given points after every step. The file grows by whole rows, so that it can be
//! plotted while the run goes on.

use super::csv;
use super::folder::{self, Folder, cannot};
use crate::failure::{Failure, Result};
use crate::problem::Problem;
use ldcu::Block;
use ldcu::case::fields::Field;
use std::fs::File;
use std::io::{self, BufRead, BufReader, Write};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

const FLUSH_INTERVAL: Duration = Duration::from_secs(1);

pub struct Probes {
    cells: Vec<[usize; 3]>,
    fields: Vec<Field>,
    path: PathBuf,
    file: File,
    /// The rows since `flushed`.
    pending: Vec<u8>,
    flushed: Instant,
}

impl Probes {
    /// Starts the series at the solver's time, after the earlier rows of the file, if it has any.
    pub fn open(folder: &Folder, problem: &Problem) -> Result<Self> {
        let (Problem { case, solver, .. }, fields) = (problem, problem.fields());
        // With the field first, no spreadsheet takes the user's name for a formula.
        let names = case
            .probes
            .iter()
            .flat_map(|probe| fields.iter().map(|(field, _)| format!("{field}_{}", probe.name)));
        let header = csv::header(&["t".into()].into_iter().chain(names).collect::<Vec<_>>());
        let path = folder.path(folder::PROBES);
        folder.write(folder::PROBES, |out| {
            out.write_all(header.as_bytes())?;
            copy_rows_before(solver.time(), &path, out)
        })?;
        let file = File::options()
            .append(true)
            .open(&path)
            .map_err(|error| cannot("open", &path, error))?;
        let cells = case.probes.iter().map(|probe| probe.cell).collect();
        let mut probes =
            Self { cells, fields, path, file, pending: Vec::new(), flushed: Instant::now() };
        probes.record(problem).map(|()| probes)
    }

    pub fn record(&mut self, problem: &Problem) -> Result<()> {
        let mut row = vec![problem.solver.time()];
        for &offset in &self.cells {
            problem.visit(Block { offset, cells: [1; 3] }, |cell| {
                row.extend(self.fields.iter().map(|&(_, quantity)| cell.value(quantity)));
            })?;
        }
        csv::write_row(&mut self.pending, &row).map_err(Failure::other)?;
        if self.flushed.elapsed() < FLUSH_INTERVAL { Ok(()) } else { self.flush() }
    }

    /// Puts every row so far on the disk.
    pub fn flush(&mut self) -> Result<()> {
        self.append().map_err(|error| cannot("write", &self.path, error))?;
        self.pending.clear();
        self.flushed = Instant::now();
        Ok(())
    }

    fn append(&mut self) -> io::Result<()> {
        let length = self.file.metadata()?.len();
        let written = self.file.write_all(&self.pending).and_then(|()| self.file.sync_data());
        written.or_else(|error| self.file.set_len(length).and(Err(error)))
    }
}

/// Copies the rows before `time`. Later ones belong to steps that a restart takes again.
fn copy_rows_before(time: f64, path: &Path, out: &mut impl Write) -> io::Result<()> {
    let mut file = match File::open(path) {
        Err(error) if error.kind() == io::ErrorKind::NotFound => return Ok(()),
        file => BufReader::new(file?),
    };
    let mut row = Vec::new();
    while file.read_until(b'\n', &mut row)? > 0 {
        let first = row.split(|&byte| byte == b',').next().unwrap_or_default();
        if row.ends_with(b"\n")
            && String::from_utf8_lossy(first).parse().is_ok_and(|then: f64| then < time)
        {
            out.write_all(&row)?;
        }
        row.clear();
    }
    Ok(())
}
