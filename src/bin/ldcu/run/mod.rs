//! `ldcu run`: stepping from frame to frame, so that however the run ends, it can be resumed.
//!
//! At a frame's time the checkpoint is written first. So no result exists without a checkpoint, and
//! a restart writes again whatever came after it.

mod checkpoint;
mod collapse;
mod progress;
mod restart;
mod signals;
mod start;
mod summary;
mod totals;
mod warnings;

use crate::arguments::RunOptions;
use crate::failure::{Failure, Result, warn};
use crate::output::folder::{self, CHECKPOINT, Folder, LAST_GOOD};
use crate::output::{self, collection::Collection, probes::Probes};
use crate::picture::Painter;
use crate::problem::Problem;
use crate::{memory, words};
use ldcu::{ErrorKind, StepSize};
use progress::{Progress, moment};
use signals::Signals;
use start::Start;
use std::time::Instant;
use summary::Summary;
use totals::Totals;

const DEFAULT_CHECKPOINT_SECONDS: f64 = 600.0;

/// Why a run ends early.
enum Stop {
    Signal(&'static str),
    /// The flow cannot be advanced. The solver still holds the last good state.
    Solver(Failure),
    /// A boundary condition has come to a value that no flow can have.
    Boundary(Failure),
    Output(Failure),
}

struct Run<'a> {
    options: &'a RunOptions,
    problem: Problem,
    folder: Folder,
    header: checkpoint::Header,
    frames: Vec<f64>,
    initial_totals: Totals,
    painter: Painter,
    collection: Collection,
    probes: Option<Probes>,
    checkpointed: Instant,
    /// The next frame to bring a checkpoint.
    next_checkpoint: usize,
    watch: collapse::Watch,
    signals: Signals,
    progress: Progress,
}

pub fn run(options: &RunOptions) -> Result<()> {
    let Start { problem, initial_totals, painter, folder, header, frames, notes, changed } =
        start::prepare(options)?;
    memory::allocator::begin_run();
    let mut run = Run {
        signals: Signals::catch()?,
        progress: Progress::start(&problem, options.quiet),
        collection: Collection::default(),
        probes: None,
        checkpointed: Instant::now(),
        next_checkpoint: 0,
        watch: collapse::Watch::default(),
        options,
        problem,
        folder,
        header,
        frames,
        initial_totals,
        painter,
    };
    notes.iter().for_each(|note| run.progress.say(note));
    run.problem.warnings.iter().chain(&changed).for_each(warn);
    if let Err(stop) = run.go_to_end() {
        return Err(run.wind_up(stop));
    }
    run.write_summary("done", None)?;
    let (seconds, root) = (words::duration(run.progress.seconds()), run.folder.root.display());
    run.progress.say(&format!("Done in {seconds}. The results are in {root}"));
    Ok(())
}

impl Run<'_> {
    fn go_to_end(&mut self) -> std::result::Result<(), Stop> {
        self.begin().map_err(Stop::Output)?;
        let next = self.frames.partition_point(|&time| time < self.problem.solver.time());
        for index in next..self.frames.len() {
            while self.problem.solver.time() < self.frames[index] {
                if let Some(signal) = self.signals.received() {
                    return Err(Stop::Signal(signal));
                }
                self.step_toward(self.frames[index])?;
            }
            self.write_frame(index).map_err(Stop::Output)?;
        }
        Ok(())
    }

    fn begin(&mut self) -> Result<()> {
        if !self.problem.case.probes.is_empty() {
            self.save_progress()?;
            self.probes = Some(Probes::open(&self.folder, &self.problem)?);
        }
        Ok(())
    }

    fn step_toward(&mut self, time: f64) -> std::result::Result<(), Stop> {
        let size = self.problem.case.schedule.dt.map_or(StepSize::Stable, StepSize::Fixed);
        let Problem { case, solver, .. } = &mut self.problem;
        let end = case.prepare_step(solver, time).map_err(|why| Stop::Boundary(why.into()))?;
        let started = Instant::now();
        solver.step_toward(end, size).map_err(|why| match why.kind() {
            ErrorKind::Config => Stop::Boundary(why.into()),
            _ => Stop::Solver(Failure::other(why)),
        })?;
        self.header.solver_seconds += started.elapsed().as_secs_f64();
        self.header.stages += self.problem.case.config().scheme.stages() as u64;

        self.progress.after_step(&self.problem.solver);
        if let Some(probes) = &mut self.probes {
            probes.record(&self.problem).map_err(Stop::Output)?;
        }
        if self.problem.solver.steps().is_multiple_of(warnings::STEPS_APART) {
            self.inspect().map_err(Stop::Solver)?;
        }
        if self.problem.solver.time() < time {
            self.watch.observe(&self.problem).map_err(Stop::Solver)?;
        }
        let interval = self.options.checkpoint_every.unwrap_or(DEFAULT_CHECKPOINT_SECONDS);
        if self.checkpointed.elapsed().as_secs_f64() >= interval {
            self.write_checkpoint().map_err(Stop::Output)?;
        }
        Ok(())
    }

    /// Reports each weakness that the flow has newly met.
    fn inspect(&mut self) -> Result<()> {
        let news = warnings::news(&self.problem.solver, &self.header.warnings)?;
        news.iter().for_each(|entry| self.progress.aside(|| warn(&entry.message)));
        self.header.warnings.extend(news);
        Ok(())
    }

    fn frames_so_far(&self) -> &[f64] {
        &self.frames[..self.frames.partition_point(|&time| time <= self.problem.solver.time())]
    }

    fn write_frame(&mut self, index: usize) -> Result<()> {
        self.inspect()?;
        if index >= self.next_checkpoint || index + 1 == self.frames.len() {
            self.save_progress()?;
            self.next_checkpoint = checkpoint::next_frame(index, &self.problem.solver);
        }
        let (formats, stem) = (&self.header.formats, folder::frame(index));
        output::write_frame(&self.folder, &stem, formats, &self.problem, &self.painter)?;
        if let Some(format) = formats.collected() {
            self.collection.add(&self.folder, format, &self.frames[..=index])?;
        }
        self.progress.say(&format!("{stem}  {}", moment(&self.problem.solver)));
        Ok(())
    }

    /// Writes a checkpoint, unless the run is one that asked for its summary alone.
    fn save_progress(&mut self) -> Result<()> {
        let RunOptions { restart, checkpoint_every, .. } = self.options;
        let is_wanted =
            !self.header.formats.0.is_empty() || restart.is_some() || checkpoint_every.is_some();
        if is_wanted || self.folder.path(CHECKPOINT).exists() {
            self.write_checkpoint()
        } else {
            self.flush_probes()
        }
    }

    fn flush_probes(&mut self) -> Result<()> {
        self.probes.as_mut().map_or(Ok(()), Probes::flush)
    }

    fn write_checkpoint(&mut self) -> Result<()> {
        self.flush_probes()?;
        self.header.frames = self.frames_so_far().to_vec();
        self.folder
            .write(CHECKPOINT, |out| checkpoint::write(out, &self.header, &self.problem.solver))?;
        self.checkpointed = Instant::now();
        Ok(())
    }

    fn write_summary(&self, status: &str, error: Option<&str>) -> Result<()> {
        let Self { problem, header, initial_totals, .. } = self;
        let frames = self.frames_so_far();
        Summary { problem, header, frames, initial_totals, status, error }.write(&self.folder)
    }

    /// Saves what can be saved, and says what happened.
    fn wind_up(&mut self, stop: Stop) -> Failure {
        let moment = moment(&self.problem.solver);
        let failed = |cause: Failure| Failure {
            message: format!("the run failed after {moment}: {}", cause.message),
            ..cause
        };
        let (status, failure, advice) = match stop {
            Stop::Signal(signal) => {
                let advice = self.write_checkpoint().map(|()| self.folder.how_to_resume());
                let failure = Failure::other(format!("stopped by a signal at {moment}: {signal}"));
                ("interrupted", failure, advice)
            }
            Stop::Solver(cause) => {
                let checkpoint = self.folder.path(CHECKPOINT);
                let how =
                    "To go on with another scheme, cfl, dt or guard, change it and add --restart";
                let advice = |saved| format!("{saved}\n{how} {}", checkpoint.display());
                ("failed", failed(cause), self.write_last_good().map(advice))
            }
            Stop::Boundary(cause) => ("failed", failed(cause), self.write_last_good()),
            Stop::Output(failure) => {
                let can_resume = self.folder.path(CHECKPOINT).exists();
                let advice = if can_resume {
                    self.folder.how_to_resume()
                } else {
                    "No checkpoint was written".into()
                };
                ("failed", failure, Ok(format!("The files written before are whole. {advice}")))
            }
        };
        // If the summary cannot be written either, the first cause is still the one to report.
        let _ = self.write_summary(status, Some(&failure.message));
        failure.note(advice.unwrap_or_else(|second| second.message))
    }

    fn write_last_good(&mut self) -> Result<String> {
        self.write_checkpoint()?;
        let formats = &self.header.formats;
        output::write_frame(&self.folder, LAST_GOOD, formats, &self.problem, &self.painter)?;
        let frame =
            if formats.0.is_empty() { String::new() } else { format!(" and {LAST_GOOD}.*") };
        Ok(format!("The last good state is in {}{frame}", self.folder.path(CHECKPOINT).display()))
    }
}
