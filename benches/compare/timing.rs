//! Timing steps, in turns.

use std::time::Instant;

use ldcu::{Scheme, Solver};

use crate::support::Problem;

/// A turn lasts for at least this many cell updates, or one step, so that large and small grids see
/// about as much of the machine's noise.
const CELLS_PER_TURN: usize = 1 << 20;

#[inline(always)]
pub fn seconds(work: impl FnOnce()) -> f64 {
    let start = Instant::now();
    work();
    start.elapsed().as_secs_f64()
}

/// The cost of a cell and stage in nanoseconds, from the seconds of one step.
pub fn per_cell_and_stage(solver: &Solver, scheme: Scheme, seconds: f64) -> f64 {
    1e9 * seconds / (scheme.stages() * solver.all_cells().len()) as f64
}

pub struct Stepper(Solver<'static>, Scheme);

impl Stepper {
    pub fn new(problem: Problem) -> Self {
        Self(problem.start().0, problem.scheme)
    }

    /// The cost over one turn.
    pub fn cost(&mut self) -> f64 {
        let Self(solver, scheme) = self;
        let steps = CELLS_PER_TURN.div_ceil(solver.all_cells().len());
        // Short steps keep the flow smooth however many are taken.
        let dt = 0.01 * solver.stable_dt().unwrap();
        let taken = seconds(|| (0..steps).for_each(|_| solver.step(dt).unwrap()));
        per_cell_and_stage(solver, *scheme, taken / steps as f64)
    }

    /// The seconds that a unit of the flow's time takes, over two stable steps.
    pub fn pace(&mut self) -> f64 {
        let start = self.0.time();
        seconds(|| (0..2).for_each(|_| _ = self.0.step_stable().unwrap())) / (self.0.time() - start)
    }
}

#[derive(Default)]
pub struct Samples(Vec<f64>);

impl Samples {
    pub fn push(&mut self, sample: f64) {
        self.0.push(sample);
    }

    pub fn best(&self) -> f64 {
        self.0.iter().copied().fold(f64::INFINITY, f64::min)
    }

    pub fn mean(&self) -> f64 {
        self.0.iter().sum::<f64>() / self.0.len() as f64
    }

    pub fn median(mut self) -> f64 {
        self.0.sort_by(f64::total_cmp);
        self.0[self.0.len() / 2]
    }

    /// The ratio in each round.
    pub fn over(&self, other: &Self) -> Self {
        Self(self.0.iter().zip(&other.0).map(|(above, below)| above / below).collect())
    }
}

pub fn in_turns<const N: usize>(
    rounds: usize,
    mut entrants: [&mut dyn FnMut() -> f64; N],
) -> [Samples; N] {
    let mut results = [(); N].map(|()| Samples::default());
    for _ in 0..rounds {
        results.iter_mut().zip(&mut entrants).for_each(|(samples, cost)| samples.push(cost()));
    }
    results
}

pub fn heading(columns: &[&str]) {
    println!("\n| {} |\n{}|", columns.join(" | "), "|---".repeat(columns.len()));
}

pub fn ratio_heading(unit: &str) {
    heading(&["Ratio", "Best over best", "Median", &format!("Best times, {unit}")]);
}

pub fn ratio_row(name: &str, [above, below]: [Samples; 2]) {
    let ([a, b], median) = ([above.best(), below.best()], above.over(&below).median());
    println!("| {name} | {:.2} | {median:.2} | {a:.1} and {b:.1} |", a / b);
}
