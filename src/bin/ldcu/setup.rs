//! From the command line to a solver that holds the initial state.

use crate::arguments::CaseChoice;
use crate::failure::{Failure, Result};
use crate::formats::{Format, Formats};
use crate::problem::Problem;
use crate::{builtin, memory, picture, words};
use ldcu::case::{Case, expression::Functions, limits::MAX_FILE_BYTES};
use ldcu::{Boundary, Config, MAX_THREADS, Solver};
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

/// The name of the chosen case, and the case with the changes of the command line.
pub fn read(choice: &CaseChoice, functions: &'static Functions) -> Result<(String, Case)> {
    let (name, text) = load(&choice.case)?;
    let file = choice.case.to_string_lossy();
    Ok((name, Case::read_with(&file, &text, &choice.overrides(), functions)?))
}

/// Makes the solver, if there is memory for it and for frames in `formats`.
pub fn problem(
    choice: &CaseChoice,
    name: String,
    case: Case,
    formats: &Formats,
) -> Result<Problem> {
    let mut config = case.config();
    config.threads = choice.threads.map_or_else(cores, |threads| threads as usize);
    config.isa = choice.isa;
    let picture = if formats.0.contains(&Format::Png) { picture::bytes(&case) } else { 0 };
    let bytes = check_memory(&config, picture)?;
    let mut solver = Solver::new(&config)?;
    let warnings = case.initialise(&mut solver)?;
    let first_step = case.schedule.first_step(solver.stable_dt()?)?;
    Ok(Problem { name, case, solver, first_step, bytes, warnings })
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

/// The words of a snapshot: the fields and the scalars of each cell, and the exterior state of each
/// open face.
fn snapshot_words(config: &Config, cells: u64) -> u64 {
    let is_open = |side: &&Boundary| {
        !matches!(side, Boundary::Free | Boundary::Wall | Boundary::Periodic | Boundary::Inflow(_))
    };
    let on_sides = (0..config.dimensions).map(|axis| {
        config.boundary[axis].iter().filter(is_open).count() as u64 * cells
            / config.cells[axis] as u64
    });
    let scalars = config.scalars.len() as u64;
    cells * (config.dimensions as u64 + 4 + scalars) + on_sides.sum::<u64>() * (16 + scalars)
}

/// A run needs the solver's arena, and in turn a picture and a copy of the state for its
/// checkpoint.
fn check_memory(config: &Config, picture: u64) -> Result<u64> {
    let cells: u64 = config.cells[..config.dimensions].iter().map(|&count| count as u64).product();
    let state = snapshot_words(config, cells) * size_of::<f64>() as u64;
    let arena = config.arena_bytes()? as u64;
    let bytes = arena + state.max(picture);
    let Some(room) = memory::room(config.threads).filter(|room| room.bytes < bytes) else {
        return Ok(bytes);
    };
    let (pictures, advice) = if arena + state <= room.bytes {
        (" and their pictures", "Use a smaller picture.size, or a --format without png")
    } else if config.threads > 1 {
        ("", "Use fewer cells or threads")
    } else {
        ("", "Use fewer cells")
    };
    Err(Failure::bad_input(format!(
        "{cells} cells{pictures} need {} of memory, but {} is available {}. {advice}",
        words::bytes(bytes),
        words::bytes(room.bytes),
        room.limit
    )))
}
