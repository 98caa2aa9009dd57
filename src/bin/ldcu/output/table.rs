//! A frame as a table, with a row for each cell.

use crate::problem::Problem;
use ldcu::case::AXES;
use std::io;

/// The names of the columns: the coordinates, then the fields.
pub fn columns(problem: &Problem) -> Vec<String> {
    let axes = AXES.into_iter().take(problem.solver.dimensions()).map(String::from);
    axes.chain(problem.fields().into_iter().map(|(name, _)| name)).collect()
}

/// Visits the rows, x fastest.
pub fn for_each_row(
    problem: &Problem,
    mut visit: impl FnMut(&[f64]) -> io::Result<()>,
) -> io::Result<()> {
    let (solver, fields, mut row) = (&problem.solver, problem.fields(), Vec::new());
    problem.cells().map_err(io::Error::other)?.try_for_each(|cell| {
        row.clear();
        row.extend(&solver.center(cell.index)[..solver.dimensions()]);
        row.extend(fields.iter().map(|&(_, quantity)| cell.value(quantity)));
        visit(&row)
    })
}
