//! The problems of the benchmarks, read from `cases/` as the command reads them.

#[allow(dead_code, unused_imports, reason = "the command needs more of it")]
#[path = "../../src/bin/ldcu/case/mod.rs"]
mod case;

use case::{Case, Override};
use ldcu::{Isa, Scheme, Solver};

/// A case, and how to run it.
#[derive(Clone, Copy)]
pub struct Problem<'a> {
    /// From the top of the repository.
    pub file: &'a str,
    pub cells: &'a [usize],
    pub scheme: Scheme,
    pub isa: Isa,
    pub threads: usize,
}

impl<'a> Problem<'a> {
    /// `cases/busy.toml`, on one thread and the best instruction set.
    pub fn busy(cells: &'a [usize], scheme: Scheme) -> Self {
        Self { file: "cases/busy.toml", cells, scheme, isa: Isa::best(), threads: 1 }
    }

    /// A solver at time 0, and the time at which the case ends.
    pub fn start(self) -> (Solver<'static>, f64) {
        let bytes = std::fs::read(format!("{}/{}", env!("CARGO_MANIFEST_DIR"), self.file)).unwrap();
        let key = String::from("grid.cells");
        let cells = Override { flag: key.clone(), key, value: format!("{:?}", self.cells) };
        let case = Case::read(self.file, &bytes, &[cells]).unwrap_or_else(|why| panic!("{why}"));
        let mut config = case.config();
        (config.scheme, config.isa, config.threads) = (self.scheme, Some(self.isa), self.threads);
        let mut solver = Solver::new(&config).unwrap();
        case.initialise(&mut solver).unwrap_or_else(|why| panic!("{why}"));
        (solver, case.schedule.end)
    }
}

/// The instruction sets of this CPU, narrowest first.
pub fn back_ends() -> impl Iterator<Item = Isa> {
    Isa::ALL.into_iter().filter(|isa| isa.is_available())
}

/// What the baseline prints to show its answer.
pub fn mean_square_density(solver: &Solver) -> f64 {
    let sum: f64 = solver.states().unwrap().map(|state| state.density.powi(2)).sum();
    sum / solver.all_cells().len() as f64
}
