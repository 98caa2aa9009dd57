//! The named numbers that every format holds for a cell.

use crate::case::{AXES, VELOCITIES};
use ldcu::{Solver, State};
use std::io;

pub type Field = (&'static str, fn(&State) -> f64);

/// The fields of a state on a grid of so many dimensions.
pub fn fields(dimensions: usize) -> Vec<Field> {
    let all: [Field; 7] = [
        ("rho", |state| state.density),
        (VELOCITIES[0], |state| state.velocity[0]),
        (VELOCITIES[1], |state| state.velocity[1]),
        (VELOCITIES[2], |state| state.velocity[2]),
        ("p", |state| state.pressure),
        ("gamma", |state| state.fluid.gamma),
        ("pi_inf", |state| state.fluid.pi_inf),
    ];
    [&all[..=dimensions], &all[4..]].concat()
}

/// The names of a table's columns: the coordinates, then the fields.
pub fn columns(dimensions: usize) -> Vec<&'static str> {
    let names = fields(dimensions).into_iter().map(|(name, _)| name);
    AXES.into_iter().take(dimensions).chain(names).collect()
}

/// Visits the rows of that table, x fastest.
pub fn for_each_row(
    solver: &Solver,
    mut visit: impl FnMut(&[f64]) -> io::Result<()>,
) -> io::Result<()> {
    let (fields, mut row) = (fields(solver.dimensions()), Vec::new());
    let states = solver.states().map_err(io::Error::other)?;
    solver.all_cells().indices().zip(states).try_for_each(|(cell, state)| {
        row.clear();
        row.extend(&solver.center(cell)[..solver.dimensions()]);
        row.extend(fields.iter().map(|(_, value)| value(&state)));
        visit(&row)
    })
}
