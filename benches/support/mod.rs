//! The problems of the benchmarks, read from `cases/` as the command reads them.

use ldcu::case::{Case, Override};
use ldcu::{Config, Isa, Scheme, Solver};

/// A case, and how to run it.
#[derive(Clone, Copy)]
pub struct Problem<'a> {
    /// The case file, as a path from the top of the repository.
    pub file: &'a str,
    pub cells: &'a [usize],
    pub scheme: Scheme,
    pub isa: Isa,
    pub threads: usize,
    /// Any other change to the configuration. Its scalars get smooth waves.
    pub change: fn(&mut Config),
}

impl<'a> Problem<'a> {
    /// `cases/busy.toml`, on one thread and the best instruction set.
    pub fn busy(cells: &'a [usize], scheme: Scheme) -> Self {
        Self {
            file: "cases/busy.toml",
            cells,
            scheme,
            isa: Isa::best(),
            threads: 1,
            change: |_| {},
        }
    }

    /// A solver at time 0, and the time at which the case ends.
    pub fn start(self) -> (Solver<'static>, f64) {
        let bytes = std::fs::read(format!("{}/{}", env!("CARGO_MANIFEST_DIR"), self.file)).unwrap();
        let key = String::from("grid.cells");
        let cells = Override { flag: key.clone(), key, value: format!("{:?}", self.cells) };
        let case = Case::read(self.file, &bytes, &[cells]).unwrap_or_else(|why| panic!("{why}"));
        let mut config = case.config();
        (config.scheme, config.isa, config.threads) = (self.scheme, Some(self.isa), self.threads);
        (self.change)(&mut config);
        let mut solver = Solver::new(&config).unwrap();
        case.initialise(&mut solver).unwrap_or_else(|why| panic!("{why}"));
        for index in 0..solver.scalar_count() {
            let wave =
                |[i, j, k]: [usize; 3]| 0.5 + 0.4 * (0.03 * (i + j + k + 9 * index) as f64).sin();
            solver.set_scalar(index, solver.all_cells(), wave).unwrap();
        }
        (solver, case.end_time())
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
