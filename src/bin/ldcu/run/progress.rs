//! What a run says while it works, on standard error: a bar on a terminal, and plain lines in a
//! log.

use crate::problem::Problem;
use crate::words;
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use ldcu::Solver;
use std::io::{self, Write};
use std::time::{Duration, Instant};

const BAR_LENGTH: u64 = 1000;
const BAR_INTERVAL: Duration = Duration::from_millis(100);
/// A log gets a line after this long, and ever fewer as the run goes on.
const FIRST_LINE_INTERVAL: Duration = Duration::from_secs(2);

pub struct Progress {
    is_quiet: bool,
    /// The bar, which is hidden unless there is a terminal.
    bar: ProgressBar,
    /// The times of the flow at which this run started, and at which it ends.
    span: [f64; 2],
    started: Instant,
    next_report: Duration,
}

impl Progress {
    pub fn start(problem: &Problem, is_quiet: bool) -> Self {
        let Problem { case, solver, .. } = problem;
        let style = ProgressStyle::with_template("{bar:28} {wide_msg}")
            .unwrap_or_else(|_| ProgressStyle::default_bar());
        let bar = if is_quiet { ProgressBar::hidden() } else { ProgressBar::new(BAR_LENGTH) };
        let progress = Self {
            is_quiet,
            next_report: if bar.is_hidden() { FIRST_LINE_INTERVAL } else { BAR_INTERVAL },
            bar: bar.with_style(style).with_finish(ProgressFinish::AndClear),
            span: [solver.time(), case.schedule.end],
            started: Instant::now(),
        };
        let threads = if solver.threads() == 1 {
            "1 thread".into()
        } else {
            format!("{} threads", solver.threads())
        };
        let (method, isa) = (words::method(&case.config()), solver.isa().name());
        progress.say(&format!(
            "{}\n{method}, {isa}, {threads}, {}",
            problem.title(),
            words::bytes(problem.bytes)
        ));
        progress
    }

    pub fn say(&self, line: &str) {
        if !self.is_quiet {
            // Losing the terminal or the log is no reason to lose the run.
            let _ = self.aside(|| writeln!(io::stderr(), "{line}"));
        }
    }

    /// Takes the bar off the terminal while something else is printed.
    pub fn aside<T>(&self, print: impl FnOnce() -> T) -> T {
        self.bar.suspend(print)
    }

    pub fn after_step(&mut self, solver: &Solver) {
        let elapsed = self.started.elapsed();
        if elapsed < self.next_report {
            return;
        }
        let ([start, end], now) = (self.span, solver.time());
        let left = words::duration(elapsed.as_secs_f64() * (end - now) / (now - start));
        let line =
            format!("{:3.0}%  {}, {left} to go", (100.0 * now / end).floor(), moment(solver));
        if self.bar.is_hidden() {
            self.say(&line);
            self.next_report = elapsed + FIRST_LINE_INTERVAL.max(elapsed / 10);
        } else {
            self.bar.set_position((BAR_LENGTH as f64 * now / end) as u64);
            self.bar.set_message(line);
            self.next_report = elapsed + BAR_INTERVAL;
        }
    }

    pub fn seconds(&self) -> f64 {
        self.started.elapsed().as_secs_f64()
    }
}

/// How far the solver has come.
pub fn moment(solver: &Solver) -> String {
    format!("{}, step {}", words::time(solver.time()), solver.steps())
}
