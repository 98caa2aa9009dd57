//! A grid split into blocks, driven in one thread as ranks would drive it.

use std::array::from_fn;

use ldcu::{Block, Request, Result, Side, Solver, StepSize};

use super::compare::{assert_same_bits, assert_same_run, conserved, scalars, snapshot};
use super::problem::Problem;

pub struct Split {
    problem: Problem,
    /// The blocks, as the cells of a coarse grid.
    layout: Block,
    /// In the order of `layout`.
    pub solvers: Vec<Solver<'static>>,
    /// How many reductions there have been, and how many halos have been sent.
    pub traffic: [usize; 2],
}

impl Split {
    /// Cuts each axis before the given cells.
    pub fn new(problem: &Problem, cuts: [&[usize]; 3]) -> Self {
        let edges: [_; 3] = from_fn(|a| [&[0], cuts[a], &[problem.grid().cells[a]]].concat());
        let layout = Block { offset: [0; 3], cells: cuts.map(|cuts| cuts.len() + 1) };
        let start = |place: [usize; 3]| {
            let offset = from_fn(|a| edges[a][place[a]]);
            let block = Block { offset, cells: from_fn(|a| edges[a][place[a] + 1] - offset[a]) };
            problem.with(|config| config.block = Some(block)).start()
        };
        Self {
            problem: problem.clone(),
            layout,
            solvers: layout.indices().map(start).collect(),
            traffic: [0; 2],
        }
    }

    pub fn step(&mut self, size: StepSize, until: Option<f64>) -> Result<()> {
        self.solvers.iter_mut().for_each(|solver| solver.begin_step(size, until).unwrap());
        self.serve()
    }

    pub fn compute_rate(&mut self) -> Result<()> {
        self.solvers.iter_mut().for_each(|solver| solver.begin_rate().unwrap());
        self.serve()
    }

    /// Puts what `read` gives for each block in the order of the global grid.
    pub fn gather(&self, read: fn(&Solver) -> Vec<[f64; 7]>) -> Vec<[f64; 7]> {
        let mut cells = vec![[f64::NAN; 7]; self.problem.grid().len()];
        for solver in &self.solvers {
            for (cell, value) in solver.block().indices().zip(read(solver)) {
                cells[self.problem.position(cell)] = value;
            }
        }
        cells
    }

    /// Serves requests until the end. Blocks that ask for different things would hang as ranks.
    fn serve(&mut self) -> Result<()> {
        loop {
            let requests: Vec<_> = self.solvers.iter_mut().map(Solver::poll).collect();
            assert!(requests.iter().all(|r| *r == requests[0]), "{}: {requests:?}", self.problem);
            match requests[0]? {
                Request::Exchange => self.exchange(),
                Request::Reduce => self.reduce(),
                Request::Done => return Ok(()),
            }
        }
    }

    fn exchange(&mut self) {
        // Only some blocks work ahead, since no bit may depend on it.
        self.solvers.iter_mut().step_by(2).for_each(|solver| solver.compute_interior().unwrap());
        let places: Vec<_> = self.layout.indices().collect();
        for (sender, &place) in places.iter().enumerate() {
            for axis in 0..self.problem.config.dimensions {
                let count = self.layout.cells[axis];
                let ways = [(Side::Low, count - 1, Side::High), (Side::High, 1, Side::Low)];
                for (side, shift, opposite) in ways {
                    let halo = self.solvers[sender].halo(axis, side);
                    let Some(halo) = halo.filter(|halo| halo.is_neighbour) else { continue };
                    let message = halo.send.to_vec();
                    self.traffic[1] += 1;
                    let mut target = place;
                    target[axis] = (place[axis] + shift) % count;
                    let receiver = places.iter().position(|&other| other == target).unwrap();
                    let halo = self.solvers[receiver].halo(axis, opposite).unwrap();
                    halo.receive.copy_from_slice(&message);
                }
            }
        }
    }

    fn reduce(&mut self) {
        self.traffic[0] += 1;
        let mut maxima = self.solvers[0].reduction().to_vec();
        for solver in &mut self.solvers {
            for (maximum, &value) in maxima.iter_mut().zip(&*solver.reduction()) {
                assert!(!value.is_nan(), "MPI leaves the maximum of a NaN open");
                *maximum = maximum.max(value);
            }
        }
        self.solvers.iter_mut().for_each(|solver| solver.reduction().copy_from_slice(&maxima));
    }
}

/// The bits are the same on each back end, with threads, across a restart at every step, and in blocks.
/// `prepare` acts on each solver before each step.
pub fn assert_one_answer(
    problem: &Problem,
    cuts: [&[usize]; 3],
    steps: usize,
    prepare: impl Fn(&mut Solver),
) {
    let (mut whole, mut split) = (problem.start(), Split::new(problem, cuts));
    let (mut bytes, back_ends): (_, Vec<_>) = (snapshot(&whole), super::back_ends().collect());
    for step in 0..steps {
        let elsewhere = problem
            .with(|c| (c.threads, c.isa) = (1 + step % 3, Some(back_ends[step % back_ends.len()])));
        let mut restarted = problem.expect(Solver::new(&elsewhere.config));
        problem.expect(restarted.restore(&bytes));
        for solver in [&mut whole, &mut restarted] {
            prepare(solver);
            problem.expect(solver.step_stable());
        }
        assert_same_run(&restarted, &whole, format!("{problem}, restarted at {step}"));
        bytes = snapshot(&restarted);
        split.solvers.iter_mut().for_each(&prepare);
        problem.expect(split.step(StepSize::Stable, None));
    }
    for read in [conserved, scalars] {
        assert_same_bits(&split.gather(read), &read(&whole), format!("{problem}, cut at {cuts:?}"));
    }
}
