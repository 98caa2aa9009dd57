//! Where a run starts from and where it writes, settled before any file changes.

use super::checkpoint::{self, Header};
use crate::arguments::RunOptions;
use crate::case::{identity::Identity, names::excerpt};
use crate::failure::{Failure, Result};
use crate::formats::Formats;
use crate::output::folder::{CHECKPOINT, Folder};
use crate::problem::Problem;
use crate::words;
use std::collections::BTreeSet;
use std::fs::File;
use std::path::{Path, PathBuf};

pub struct Start {
    pub folder: Folder,
    /// What the next checkpoint says.
    pub header: Header,
    /// The time of every frame of the series, past and to come.
    pub frames: Vec<f64>,
}

/// Brings the solver to the starting state, and makes the folder this run's own.
pub fn prepare(options: &RunOptions, problem: &mut Problem) -> Result<Start> {
    let restart = options
        .restart
        .as_ref()
        .map(|path| if path.is_dir() { path.join(CHECKPOINT) } else { path.clone() });
    let mut header = match &restart {
        Some(path) => resume(path, problem)?,
        None => Header {
            case: problem.case.identity(),
            formats: Formats::default_for(problem.solver.dimensions()),
            frames: Vec::new(),
            solver_seconds: 0.0,
        },
    };
    if let Some(formats) = &options.format {
        header.formats = formats.clone();
    }

    let now = problem.solver.time();
    let past = header.frames.iter().filter(|&&time| time <= now);
    let to_come = problem.case.schedule.frames.iter().filter(|&&time| time >= now);
    let mut frames: Vec<_> = past.chain(to_come).copied().collect();
    frames.dedup();

    let root =
        options.out.clone().unwrap_or_else(|| default_folder(restart.as_deref(), &problem.name));
    let folder = Folder::open(&root)?;
    let earlier =
        File::open(folder.path(CHECKPOINT)).and_then(|mut file| checkpoint::read_header(&mut file));
    let can_resume = earlier.as_ref().is_ok_and(|earlier| earlier.case == header.case);
    let is_own = can_resume
        && restart.is_some()
        && earlier.is_ok_and(|earlier| frames.starts_with(&earlier.frames));
    if !is_own {
        clear(&folder, options.overwrite, can_resume)?;
    }
    Ok(Start { folder, header, frames })
}

fn default_folder(restart: Option<&Path>, name: &str) -> PathBuf {
    match restart.map(|path| path.with_file_name("")) {
        Some(folder) if folder.as_os_str().is_empty() => ".".into(),
        Some(folder) => folder.components().collect(),
        None => Path::new("out").join(name),
    }
}

fn resume(path: &Path, problem: &mut Problem) -> Result<Header> {
    let refuse = |why: &dyn std::fmt::Display| {
        Failure::bad_input(format!("cannot restart from {}: {why}", path.display()))
    };
    let mut file = File::open(path).map_err(|why| refuse(&why))?;
    let header = checkpoint::read_header(&mut file).map_err(|why| refuse(&why))?;
    let case = problem.case.identity();
    if header.case != case {
        return Err(refuse(&"it belongs to another case").note(differences(&header.case, &case)));
    }
    checkpoint::read_state(&mut file, &mut problem.solver).map_err(|why| refuse(&why))?;
    let (time, end) = (problem.solver.time(), problem.case.schedule.end);
    if time > end {
        return Err(refuse(&format!(
            "it is at {}, past the end at {}",
            words::time(time),
            words::time(end)
        )));
    }
    Ok(header)
}

fn differences(saved: &Identity, given: &Identity) -> String {
    const SHOWN: usize = 8;
    let keys: BTreeSet<_> =
        saved.keys().chain(given.keys()).filter(|&key| saved.get(key) != given.get(key)).collect();
    let lines = keys.iter().take(SHOWN).map(|&key| {
        let [saved, given] = [saved, given]
            .map(|case| case.get(key).map_or("absent".into(), |value| excerpt(value)));
        format!("  {} is {saved} in the checkpoint, but {given} here", excerpt(key))
    });
    let more = (keys.len() > SHOWN).then(|| format!("  and {} more", keys.len() - SHOWN));
    lines.chain(more).collect::<Vec<_>>().join("\n")
}

/// Removes the results of another run, but only when told to.
fn clear(folder: &Folder, overwrite: bool, can_resume: bool) -> Result<()> {
    let results = folder.results()?;
    let Some(first) = results.first().filter(|_| !overwrite) else {
        return results.iter().try_for_each(|name| folder.remove(name));
    };
    let root = folder.root.display();
    let refusal =
        Failure::bad_input(format!("{root} holds the results of another run, such as {first}"))
            .note("Choose another folder with --out, or replace them with --overwrite");
    Err(if can_resume { refusal.note(folder.how_to_resume()) } else { refusal })
}
