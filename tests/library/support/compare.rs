//! Reading a solver, and assertions on what it holds.

use std::fmt::Display;

use ldcu::{Conserved, Error, ErrorKind, Flux, Solver, State};

pub fn states(solver: &Solver) -> Vec<State> {
    solver.states().unwrap().collect()
}

/// (ρ, ρu, ρv, ρw, E, Γ, Π) of every cell, x fastest.
pub fn conserved(solver: &Solver) -> Vec<[f64; 7]> {
    let mut cells = Vec::new();
    solver.get_conserved(solver.all_cells(), |_, cell| cells.push(numbers(cell))).unwrap();
    cells
}

pub fn scalar(solver: &Solver, index: usize) -> Vec<f64> {
    let mut cells = Vec::new();
    solver.get_scalar(index, solver.all_cells(), |_, value| cells.push(value)).unwrap();
    cells
}

/// The first seven scalars of every cell, or zeros.
pub fn scalars(solver: &Solver) -> Vec<[f64; 7]> {
    let mut cells = vec![[0.0; 7]; solver.all_cells().len()];
    for index in 0..solver.scalar_count().min(7) {
        cells.iter_mut().zip(scalar(solver, index)).for_each(|(cell, value)| cell[index] = value);
    }
    cells
}

/// The computed dU/dt, in the order of [`conserved`].
pub fn rates(solver: &Solver) -> Vec<[f64; 7]> {
    let mut cells = Vec::new();
    solver.get_rate(solver.all_cells(), |_, cell| cells.push(numbers(cell))).unwrap();
    cells
}

pub fn numbers(cell: Conserved) -> [f64; 7] {
    let [x, y, z] = cell.momentum;
    [cell.density, x, y, z, cell.energy, cell.energy_slope, cell.energy_offset]
}

/// (ρ, u, v, w, p, γ, π∞)
pub fn fields(state: &State) -> [f64; 7] {
    let [u, v, w] = state.velocity;
    [state.density, u, v, w, state.pressure, state.fluid.gamma, state.fluid.pi_inf]
}

pub fn amounts(Flux { mass, momentum: [x, y, z], energy }: Flux) -> [f64; 5] {
    [mass, x, y, z, energy]
}

/// Everything that a solver remembers.
pub fn snapshot(solver: &Solver) -> Vec<u8> {
    let mut bytes = vec![0; solver.snapshot_bytes()];
    assert_eq!(solver.save(&mut bytes), Ok(solver.snapshot_bytes()));
    bytes
}

/// The largest magnitude. Unlike `f64::max`, it does not hide a NaN.
pub fn largest(values: impl IntoIterator<Item = f64>) -> f64 {
    values.into_iter().map(f64::abs).max_by(f64::total_cmp).expect("nothing to compare")
}

pub fn mean(values: impl IntoIterator<Item = f64>) -> f64 {
    let (sum, count) =
        values.into_iter().fold((0.0, 0.0), |(sum, n), value| (sum + value, n + 1.0));
    sum / count
}

/// The largest difference in any field of any cell.
pub fn distance<const N: usize>(a: &[[f64; N]], b: &[[f64; N]]) -> f64 {
    assert_eq!(a.len(), b.len());
    largest(a.as_flattened().iter().zip(b.as_flattened()).map(|(a, b)| a - b))
}

pub fn state_distance(a: &[State], b: &[State]) -> f64 {
    let table = |states: &[State]| states.iter().map(fields).collect::<Vec<_>>();
    distance(&table(a), &table(b))
}

#[track_caller]
pub fn assert_below(value: f64, limit: f64, what: impl Display) {
    assert!(value.abs() <= limit, "{what}: {value:e} is beyond {limit:e}");
}

#[track_caller]
pub fn assert_same_bits(a: &[[f64; 7]], b: &[[f64; 7]], what: impl Display) {
    assert_eq!(a.len(), b.len(), "{what}");
    for (cell, (a, b)) in a.iter().zip(b).enumerate() {
        assert!(a.map(f64::to_bits) == b.map(f64::to_bits), "{what}, cell {cell}:\n{a:?}\n{b:?}");
    }
}

/// The same cells, time, steps and repairs.
#[track_caller]
pub fn assert_same_run(a: &Solver, b: &Solver, what: impl Display) {
    assert_same_bits(&conserved(a), &conserved(b), &what);
    assert_same_bits(&scalars(a), &scalars(b), &what);
    let history = |solver: &Solver| (solver.time(), solver.steps(), solver.repairs());
    assert_eq!(history(a), history(b), "{what}");
}

/// The result is an error of this kind, and its message holds the `cause`.
#[track_caller]
pub fn assert_refused<T>(result: ldcu::Result<T>, kind: ErrorKind, cause: &str) -> Error {
    let Err(error) = result else { panic!("accepted, where {kind:?} about `{cause}` was due") };
    assert!(
        error.kind() == kind && error.message().contains(cause),
        "{error:?}; due: {kind:?}, `{cause}`"
    );
    error
}
