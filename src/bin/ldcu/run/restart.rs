//! Taking up a checkpoint: what must be as it was, what may change, and what carries over.

use super::checkpoint::{self, Change, Header};
use crate::failure::{Failure, Result};
use crate::output::folder::CHECKPOINT;
use crate::problem::Problem;
use crate::words;
use ldcu::Projection;
use ldcu::case::identity::{self, Identity, MIN_DT, PROJECTION};
use ldcu::case::{Case, expression::Functions, names::excerpt};
use std::fmt::Display;
use std::fs::File;
use std::path::{Path, PathBuf};

/// Every scheme that wrote version 1 has so many stages in a step.
const STAGES_IN_VERSION_1: u64 = 3;

/// A checkpoint that has been read up to its state.
pub struct Restart {
    pub header: Header,
    path: PathBuf,
    file: File,
}

impl Restart {
    /// A folder stands for its checkpoint.
    pub fn open(path: &Path) -> Result<Self> {
        let path = if path.is_dir() { path.join(CHECKPOINT) } else { path.into() };
        let mut file = File::open(&path).map_err(|why| refusal(&path, why))?;
        let header = checkpoint::read_header(&mut file).map_err(|why| refusal(&path, why))?;
        Ok(Self { header, path, file })
    }

    /// The folder that the checkpoint is in.
    pub fn folder(&self) -> PathBuf {
        let folder = self.path.with_file_name("");
        if folder.as_os_str().is_empty() { ".".into() } else { folder.components().collect() }
    }

    /// The functions with which the case must be read to be the same case.
    pub fn functions(&self) -> &'static Functions {
        if self.header.system_functions { &Functions::SYSTEM } else { &Functions::PORTABLE }
    }

    /// Gives a case that names no projection the stored one, and returns it if it is not the
    /// default.
    pub fn keep_projection(&self, case: &mut Case) -> Option<Projection> {
        let name = self.header.case.get(PROJECTION)?;
        let stored = Projection::ALL.into_iter().find(|projection| projection.name() == name)?;
        case.default_to(stored).then_some(stored)
    }

    /// Refuses a case in which the stored state has no meaning.
    pub fn check(&self, given: &Identity) -> Result<()> {
        const SHOWN: usize = 8;
        let mut keys = identity::differences(&self.header.case, given);
        keys.retain(|key| !identity::may_change(key));
        if keys.is_empty() {
            return Ok(());
        }
        let lines = keys.iter().take(SHOWN).map(|&key| {
            let [saved, given] = [&self.header.case, given].map(|case| shown(case.get(key)));
            format!("  {} is {saved} in the checkpoint, but {given} here", excerpt(key))
        });
        let more = (keys.len() > SHOWN).then(|| format!("  and {} more", keys.len() - SHOWN));
        Err(lines
            .chain(more)
            .fold(refusal(&self.path, "it belongs to another case"), Failure::note))
    }

    /// Gives the solver the stored state, and a new `header` the history. Returns what changed.
    pub fn resume(&mut self, problem: &mut Problem, header: &mut Header) -> Result<Vec<Change>> {
        let (Problem { case, solver, .. }, saved) = (problem, &self.header);
        checkpoint::read_state(&mut self.file, solver).map_err(|why| refusal(&self.path, why))?;
        let (time, step) = (solver.time(), solver.steps());
        if time > case.schedule.end {
            let [time, end] = [time, case.schedule.end].map(words::time);
            return Err(refusal(&self.path, format!("it is at {time}, past the end at {end}")));
        }
        let mut keys = identity::differences(&saved.case, &header.case);
        // Version 1 does not tell what `min_dt` was.
        keys.retain(|&key| !(saved.is_version_1 && key == MIN_DT));
        let changes = keys.into_iter().map(|key| {
            let [from, to] = [&saved.case, &header.case].map(|case| case.get(key).cloned());
            Change { time, step, key: key.into(), from, to }
        });
        let changes: Vec<_> = changes.collect();
        header.changes = [&saved.changes[..], &changes].concat();
        header.frames.clone_from(&saved.frames);
        header.warnings.clone_from(&saved.warnings);
        header.solver_seconds = saved.solver_seconds;
        header.system_functions = saved.system_functions;
        header.stages = if saved.is_version_1 {
            step.saturating_mul(STAGES_IN_VERSION_1)
        } else {
            saved.stages
        };
        Ok(changes)
    }
}

/// A line for each change, under a heading.
pub fn describe(changes: &[Change]) -> String {
    let lines = changes.iter().map(|Change { key, from, to, .. }| {
        let [from, to] = [from, to].map(|value| shown(value.as_ref()));
        format!("\n  {} was {from}, and is now {to}", excerpt(key))
    });
    format!("the run goes on with other settings{}", String::from_iter(lines))
}

fn shown(value: Option<&String>) -> String {
    value.map_or("absent".into(), |value| excerpt(value))
}

fn refusal(path: &Path, why: impl Display) -> Failure {
    Failure::bad_input(format!("cannot restart from {}: {why}", path.display()))
}
