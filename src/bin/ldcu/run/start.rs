//! Where a run starts from and where it writes, settled before any file changes.

use super::checkpoint::{self, Header};
use super::progress::moment;
use super::restart::{self, Restart};
use super::totals::Totals;
use crate::arguments::RunOptions;
use crate::failure::{Failure, Result};
use crate::formats::Formats;
use crate::output::folder::{CHECKPOINT, Folder};
use crate::picture::Painter;
use crate::problem::Problem;
use crate::setup;
use ldcu::case::{expression::Functions, identity};
use std::fs::File;
use std::path::Path;

pub struct Start {
    pub problem: Problem,
    pub initial_totals: Totals,
    pub painter: Painter,
    pub folder: Folder,
    /// What the next checkpoint says.
    pub header: Header,
    /// The time of every frame of the series, past and to come.
    pub frames: Vec<f64>,
    /// What there is to say about a restart.
    pub notes: Vec<String>,
    /// The settings that a restart has changed, in words.
    pub changed: Option<String>,
}

/// Brings a solver to the starting state, and makes the folder this run's own.
pub fn prepare(options: &RunOptions) -> Result<Start> {
    let mut restart = options.restart.as_deref().map(Restart::open).transpose()?;
    let functions = restart.as_ref().map_or(&Functions::PORTABLE, Restart::functions);
    let (name, mut case) = setup::read(&options.choice, functions)?;
    let kept = restart.as_ref().and_then(|restart| restart.keep_projection(&mut case));
    let formats = options.format.as_ref().or(restart.as_ref().map(|from| &from.header.formats));
    let formats = formats.cloned().unwrap_or(Formats::default_for(case.config().dimensions));
    let mut header = Header::new(case.identity(), formats.suited_to(&case.config()));
    restart.iter().try_for_each(|restart| restart.check(&header.case))?;

    let mut problem = setup::problem(&options.choice, name, case, &header.formats)?;
    let (initial_totals, painter) = (Totals::of(&problem)?, Painter::new(&problem)?);
    let (mut changes, mut notes) = (Vec::new(), Vec::new());
    if let Some(restart) = &mut restart {
        changes = restart.resume(&mut problem, &mut header)?;
        problem.case.update_boundaries(&mut problem.solver)?;
        notes.push(format!("Resuming at {}", moment(&problem.solver)));
    }
    notes.extend(kept.map(|projection| {
        let name = projection.name();
        format!("Keeping the checkpoint's {name} projection. To change it, set scheme.projection")
    }));
    let changed = (!changes.is_empty()).then(|| restart::describe(&changes));
    problem.case.check_dt(&problem.solver)?;
    let frames = problem.case.schedule.frames(&header.frames, problem.solver.time());

    let root = options.out.clone().or(restart.as_ref().map(Restart::folder));
    let folder = Folder::open(&root.unwrap_or_else(|| Path::new("out").join(&problem.name)))?;
    let found =
        File::open(folder.path(CHECKPOINT)).and_then(|mut file| checkpoint::read_header(&mut file));
    match (found, restart) {
        (Ok(found), Some(from)) if found == from.header || leads_to(&found, &header, &frames) => {
            // A killed run may have written frames past its checkpoint, at times that are now
            // others.
            let last = found.frames.len().saturating_sub(1);
            folder.remove_frames(last + 1..checkpoint::next_frame(last, &problem.solver))?;
        }
        (found, _) => {
            let can_resume = found.is_ok_and(|found| {
                identity::differences(&found.case, &header.case)
                    .into_iter()
                    .all(identity::may_change)
            });
            clear(&folder, options.overwrite, can_resume)?;
        }
    }
    if changes.iter().any(|change| identity::is_probe(&change.key))
        && let Some(path) = folder.set_probes_aside()?
    {
        notes.push(format!("The rows of the earlier probes are in {}", path.display()));
    }
    Ok(Start { problem, initial_totals, painter, folder, header, frames, notes, changed })
}

/// Whether the checkpoint `found` in a folder is of the very run that `header` describes.
fn leads_to(found: &Header, header: &Header, frames: &[f64]) -> bool {
    identity::differences(&found.case, &header.case).iter().all(|&key| key == identity::MIN_DT)
        && found.changes == header.changes
        && frames.starts_with(&found.frames)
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
