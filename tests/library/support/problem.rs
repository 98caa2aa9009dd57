//! A configuration together with its initial state.

use std::array::from_fn;
use std::fmt;

use ldcu::{Block, Boundary, Config, Fluid, Projection, Scheme, Solver, State};

#[derive(Clone)]
pub struct Problem {
    pub config: Config<'static>,
    /// Every cell of the global grid, x fastest.
    pub initial: Vec<State>,
    /// The same for each scalar.
    pub scalars: Vec<Vec<f64>>,
}

impl Problem {
    /// Samples `state` at the cell centres. The sides are free, and no fluid is declared.
    pub fn new(cells: &[usize], bounds: &[[f64; 2]], state: impl Fn([f64; 3]) -> State) -> Self {
        Self::on(Config::new(cells, bounds), state)
    }

    pub fn on(config: Config<'static>, state: impl Fn([f64; 3]) -> State) -> Self {
        let initial = grid(&config).indices().map(|cell| state(center(&config, cell))).collect();
        Self { config, initial, scalars: Vec::new() }
    }

    pub fn with(&self, change: impl FnOnce(&mut Config<'static>)) -> Self {
        let mut problem = self.clone();
        change(&mut problem.config);
        problem
    }

    pub fn declaring(mut self, fluids: &[Fluid]) -> Self {
        self.config.fluids = fluids.to_vec().leak();
        self
    }

    /// With one more scalar, between 0 and 1.
    pub fn carrying(mut self, value: impl FnMut([f64; 3]) -> f64) -> Self {
        self.scalars.push(self.centers().map(value).collect());
        self.config.scalars = vec![[0.0, 1.0]; self.scalars.len()].leak();
        self
    }

    /// The same cells between other faces. `map` takes parts of the way along the axis to others.
    pub fn stretched(&self, axis: usize, map: impl Fn(f64) -> f64) -> Self {
        let ([low, high], cells) = (self.config.bounds[axis], self.config.cells[axis]);
        let faces: Vec<_> =
            (0..=cells).map(|face| low + (high - low) * map(face as f64 / cells as f64)).collect();
        self.with(|config| config.faces[axis] = faces.leak())
    }

    pub fn enclosed(mut self, boundary: Boundary) -> Self {
        self.config.boundary = [[boundary; 2]; 3];
        self
    }

    /// The problem under `pccu`, `ld-pccu`, `ai-weno` and `ld-hancock`.
    pub fn schemes(&self) -> [Self; 4] {
        from_fn(|k| self.with(|config| config.scheme = Scheme::KNOWN[k]))
    }

    /// The paper's three schemes, then `ld-pccu` with the fixed projection and the hybrid `ai-weno`.
    pub fn staged_variants(&self) -> [Self; 5] {
        let [pccu, ld_pccu, ai_weno, _] = self.schemes();
        let fixed = ld_pccu.with(|config| config.projection = Projection::Fixed);
        let hybrid = ai_weno.with(|config| config.hybrid = true);
        [pccu, ld_pccu, ai_weno, fixed, hybrid]
    }

    /// Those, and `ld-hancock`.
    pub fn variants(&self) -> [Self; 6] {
        let ([a, b, c, d, e], [.., one_step]) = (self.staged_variants(), self.schemes());
        [a, b, c, d, e, one_step]
    }

    /// Whether its scheme has stages, and so a rate.
    pub fn is_staged(&self) -> bool {
        self.config.scheme.stages() > 1
    }

    /// The scheme and its options, as the files of expected results name them.
    pub fn variant(&self) -> String {
        let fixed = if self.config.projection == Projection::Fixed { ".fixed" } else { "" };
        let hybrid = if self.config.hybrid { ".hybrid" } else { "" };
        format!("{}{fixed}{hybrid}", self.config.scheme.name())
    }

    pub fn grid(&self) -> Block {
        grid(&self.config)
    }

    pub fn centers(&self) -> impl Iterator<Item = [f64; 3]> {
        self.grid().indices().map(|cell| center(&self.config, cell))
    }

    /// Where a cell of the global grid stands in a list of them all.
    pub fn position(&self, [i, j, k]: [usize; 3]) -> usize {
        let [columns, rows, _] = self.grid().cells;
        i + columns * (j + rows * k)
    }

    /// Gives a solver its block's part of the initial state.
    pub fn load(&self, solver: &mut Solver) {
        let offset = solver.block().offset;
        let position = |cell: [usize; 3]| self.position(from_fn(|a| offset[a] + cell[a]));
        self.expect(solver.set_primitive(solver.all_cells(), |cell| self.initial[position(cell)]));
        for (index, values) in self.scalars.iter().enumerate() {
            self.expect(
                solver.set_scalar(index, solver.all_cells(), |cell| values[position(cell)]),
            );
        }
    }

    pub fn start(&self) -> Solver<'static> {
        let mut solver = self.expect(Solver::new(&self.config));
        self.load(&mut solver);
        solver
    }

    pub fn after_stable_steps(&self, steps: usize) -> Solver<'static> {
        let mut solver = self.start();
        for _ in 0..steps {
            self.expect(solver.step_stable());
        }
        solver
    }

    pub fn after_fixed_steps(&self, dt: f64, steps: usize) -> Solver<'static> {
        let mut solver = self.start();
        for _ in 0..steps {
            self.expect(solver.step(dt));
        }
        solver
    }

    pub fn at_time(&self, time: f64) -> Solver<'static> {
        let mut solver = self.start();
        self.expect(solver.advance_to(time, 100_000));
        solver
    }

    /// Unwraps a result, naming the problem if it is an error.
    #[track_caller]
    pub fn expect<T>(&self, result: ldcu::Result<T>) -> T {
        result.unwrap_or_else(|error| panic!("{self}: {error:?}"))
    }
}

impl fmt::Display for Problem {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "{} on {:?}", self.variant(), &self.config.cells[..self.config.dimensions])
    }
}

fn grid(config: &Config) -> Block {
    let cells = from_fn(|axis| if axis < config.dimensions { config.cells[axis] } else { 1 });
    Block { offset: [0; 3], cells }
}

fn center(config: &Config, cell: [usize; 3]) -> [f64; 3] {
    from_fn(|axis| if axis < config.dimensions { config.center(axis, cell[axis]) } else { 0.0 })
}
