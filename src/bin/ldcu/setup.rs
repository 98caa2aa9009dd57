//! From the command line to a solver that holds the initial state.

use crate::arguments::CaseChoice;
use crate::case::{Case, limits::MAX_FILE_BYTES};
use crate::failure::{Failure, Result};
use crate::problem::Problem;
use crate::{builtin, memory, words};
use ldcu::{Config, MAX_THREADS, Solver};
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

pub fn problem(choice: &CaseChoice) -> Result<Problem> {
    let (name, text) = load(&choice.case)?;
    let case = Case::read(&choice.case.to_string_lossy(), &text, &choice.overrides())?;
    let mut config = case.config();
    config.threads = choice.threads.map_or_else(cores, |threads| threads as usize);
    config.isa = choice.isa;
    let bytes = check_memory(&config)?;
    let mut solver = Solver::new(&config)?;
    case.initialise(&mut solver)?;
    let first_step = case.schedule.first_step(solver.stable_dt()?, config.courant_number())?;
    Ok(Problem { name, case, solver, first_step, bytes })
}

/// The number of threads that a run uses unless told otherwise.
pub fn cores() -> usize {
    std::thread::available_parallelism().map_or(1, |cores| cores.get().min(MAX_THREADS))
}

/// The name and the bytes of a case. A file wins over a built-in case of the same name.
fn load(path: &Path) -> Result<(String, Vec<u8>)> {
    let mut bytes = Vec::new();
    let read = File::open(path)
        .and_then(|file| file.take(MAX_FILE_BYTES as u64 + 1).read_to_end(&mut bytes));
    let Err(error) = read else {
        return Ok((path.file_stem().unwrap_or_default().to_string_lossy().into(), bytes));
    };
    let failure = Failure::bad_input(format!("cannot read {}: {error}", path.display()));
    if error.kind() != io::ErrorKind::NotFound && !path.is_dir() {
        return Err(failure);
    }
    let (name, text) = builtin::find(&path.to_string_lossy()).map_err(|why| failure.note(why))?;
    Ok((name.into(), text.into()))
}

/// A run needs the solver's arena, and one more copy of the state while it writes a checkpoint.
fn check_memory(config: &Config) -> Result<u64> {
    let cells: u64 = config.cells[..config.dimensions].iter().map(|&count| count as u64).product();
    let state = cells * (config.dimensions as u64 + 4) * size_of::<f64>() as u64;
    let bytes = config.arena_bytes()? as u64 + state;
    match memory::available() {
        Some(available) if bytes > available => Err(Failure::bad_input(format!(
            "{cells} cells need {} of memory, but this machine has {} available. Use fewer cells",
            words::bytes(bytes),
            words::bytes(available)
        ))),
        _ => Ok(bytes),
    }
}
