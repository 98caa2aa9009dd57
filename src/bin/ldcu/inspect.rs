//! The commands that only print: `check`, `cases` and `info`.

use crate::arguments::CaseChoice;
use crate::failure::{Failure, Result, warn};
use crate::formats::Formats;
use crate::{builtin, setup, words};
use ldcu::case::{AXES, Case, expression::Functions, stretch};
use ldcu::{Config, Isa};
use std::io::{self, Write};

pub fn check(choice: &CaseChoice) -> Result<()> {
    let (name, case) = setup::read(choice, &Functions::PORTABLE)?;
    let formats = Formats::default_for(case.config().dimensions);
    let problem = setup::problem(choice, name, case, &formats)?;
    problem.case.check_dt(&problem.solver)?;
    problem.warnings.iter().for_each(warn);
    problem.solver.warnings()?.for_each(warn);
    let (schedule, step) = (&problem.case.schedule, problem.first_step);
    let frames = schedule.frames(&[], 0.0);
    let steps: f64 =
        frames.windows(2).map(|pair| ((pair[1] - pair[0]) / step).round().max(1.0)).sum();
    let basis = if schedule.dt.is_some() { "each" } else { "if the step stays at" };
    let config = problem.case.config();
    let mut rows = vec![
        ("case", format!("{} (valid)", problem.title())),
        ("method", words::method(&config)),
        ("memory", words::bytes(problem.bytes)),
        ("frames", format!("{}, up to {}", frames.len(), words::time(schedule.end))),
        ("steps", format!("about {steps}, {basis} {}", words::rounded(step, 3))),
    ];
    rows.splice(2..2, (0..3).filter_map(|axis| Some(("widths", describe_widths(&config, axis)?))));
    print_table(&rows)
}

/// Describes the widths of the cells along an axis, if it is stretched.
fn describe_widths(config: &Config, axis: usize) -> Option<String> {
    let widths = || stretch::widths(config, axis);
    let growths = widths().zip(widths().skip(1)).map(|(a, b)| f64::max(a / b, b / a) - 1.0);
    let growth = 100.0 * growths.reduce(f64::max)?;
    let [least, most] = [stretch::finest(config, axis), widths().fold(0.0, f64::max)]
        .map(|width| words::rounded(width, 3));
    Some(format!("{least} to {most} along {}; neighbours differ by up to {growth:.1}%", AXES[axis]))
}

pub fn cases(name: Option<&str>) -> Result<()> {
    if let Some(name) = name {
        return print(builtin::find(name).map_err(Failure::bad_input)?.1);
    }
    let rows = builtin::CASES.iter().map(|&(name, text)| {
        let case = Case::read(name, text.as_bytes(), &[])?;
        let dimensions = case.config().dimensions;
        Ok((name, format!("{dimensions}-D  {}", case.title.unwrap_or_default())))
    });
    print_table(&rows.collect::<Result<Vec<_>>>()?)
}

pub fn info() -> Result<()> {
    let available: Vec<_> =
        Isa::ALL.into_iter().filter(|isa| isa.is_available()).map(Isa::name).collect();
    print_table(&[
        ("version", ldcu::VERSION.into()),
        ("instruction sets", available.join(", ")),
        ("default isa", Isa::best().name().into()),
        ("default threads", setup::cores().to_string()),
    ])
}

fn print_table(rows: &[(&str, String)]) -> Result<()> {
    let width = rows.iter().map(|(label, _)| label.len()).max().unwrap_or(0);
    let lines: Vec<_> =
        rows.iter().map(|(label, text)| format!("{label:width$}  {text}\n")).collect();
    print(&lines.concat())
}

/// A reader that has seen enough, such as `head`, is no failure.
fn print(text: &str) -> Result<()> {
    let mut out = io::stdout();
    match out.write_all(text.as_bytes()).and_then(|()| out.flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(Failure::other(format!("cannot write to standard output: {error}")))
        }
        _ => Ok(()),
    }
}
