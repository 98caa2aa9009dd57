//! What the calls that walk the cells cost, as parts of one `ld-pccu` step of `cases/busy.toml`.
//!
//! `cargo bench --bench calls -- [SIDE] [THREADS]`, by default 512 and 1. Every call is timed right
//! after a step, so it finds the caches as a host's would. Its figure is the median of its time
//! over that step's. The calls take turns, and their answers are checked at the end.

#[allow(dead_code, reason = "the other benchmarks need more of it")]
mod support;

use std::array::from_fn;
use std::hint::black_box;
use std::time::Instant;

use ldcu::{Array, ArrayMut, Block, Config, Conserved, Result, Scheme, Solver, Strided};
use support::Problem;

const ROUNDS: usize = 21;
/// The fields of a 2-D state.
const FIELDS: usize = 6;

/// A host's copy of the state.
struct Host {
    values: Vec<f64>,
    strides: [isize; 3],
    /// The distance from one field to the next.
    spacing: isize,
    snapshot: Vec<u8>,
}

impl Host {
    fn new(solver: &Solver, is_interleaved: bool) -> Self {
        let (side, fields) = (solver.all_cells().cells[0] as isize, FIELDS as isize);
        let (step, spacing) = if is_interleaved { (fields, 1) } else { (1, side * side) };
        // The faces along y need one more row.
        let values = vec![0.0; FIELDS * (side * (side + 1)) as usize];
        Self {
            values,
            strides: [step, step * side, 0],
            spacing,
            snapshot: vec![0; solver.snapshot_bytes()],
        }
    }

    fn input(&self) -> [Array<'_>; 7] {
        fields(Array::new(&self.values, 0, self.strides), self.spacing)
    }

    fn output(&mut self) -> [ArrayMut<'_>; 7] {
        fields(ArrayMut::new(&mut self.values, 0, self.strides), self.spacing)
    }
}

fn fields<T>(first: Strided<T>, spacing: isize) -> [Strided<T>; 7] {
    from_fn(|field| match field as isize {
        3 => Strided::ABSENT,
        field => first.shifted(spacing * (field - isize::from(field > 3))),
    })
}

type Call = fn(&mut Solver, &mut Host, Block) -> Result<()>;

/// Each call that writes to the solver follows the one that fills its input.
const CALLS: &[(&str, Call)] = &[
    ("get primitive", |solver, host, all| solver.get_primitive_arrays(all, host.output().into())),
    ("set primitive", |solver, host, all| solver.set_primitive_arrays(all, host.input().into())),
    ("get conserved", |solver, host, all| solver.get_conserved_arrays(all, host.output().into())),
    ("set conserved", |solver, host, all| solver.set_conserved_arrays(all, host.input().into())),
    ("add, all fields", |solver, host, all| solver.add_conserved(all, 1e-9, host.input().into())),
    ("add, energy", |solver, host, all| {
        let energy = Conserved::from(host.input()).energy;
        solver.add_conserved(all, 1e-9, Conserved { energy, ..[Array::ABSENT; 7].into() })
    }),
    ("add, all but the rim", |solver, host, all| {
        let inner = Block { offset: [1, 1, 0], cells: [all.cells[0] - 2, all.cells[1] - 2, 1] };
        solver.add_conserved(inner, 1e-9, host.input().into())
    }),
    ("add, a quarter of each row", |solver, host, all| {
        let strip = Block { cells: [all.cells[0] / 4, all.cells[1], 1], ..all };
        solver.add_conserved(strip, 1e-9, host.input().into())
    }),
    ("totals", |solver, _, _| solver.totals().map(|totals| _ = black_box(totals))),
    ("extrema", |solver, _, _| solver.extrema().map(|extrema| _ = black_box(extrema))),
    ("save", |solver, host, _| solver.save(&mut host.snapshot).map(drop)),
    ("restore", |solver, host, _| solver.restore(&host.snapshot)),
];

/// The calls on a second solver, which has one scalar. They too are timed against the plain step.
const SCALAR_CALLS: &[(&str, Call)] = &[
    ("get the mass flux", |solver, host, _| solver.mass_flux_array(1, host.output()[0])),
    ("get a scalar", |solver, host, all| solver.get_scalar_array(0, all, host.output()[0])),
    ("set a scalar", |solver, host, all| solver.set_scalar_array(0, all, host.input()[0])),
    ("add to a scalar", |solver, host, all| solver.add_scalar_array(0, all, 1e-9, host.input()[0])),
    ("total of a scalar", |solver, _, _| solver.scalar_total(0).map(|total| _ = black_box(total))),
];

fn seconds(work: impl FnOnce() -> Result<()>) -> f64 {
    let start = Instant::now();
    work().unwrap();
    start.elapsed().as_secs_f64()
}

fn median(values: &mut [f64]) -> f64 {
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}

/// The host's arrays must get the cells that the plain call visits, and add up to the totals.
fn check(solver: &Solver, host: &mut Host) {
    let (all, mut mass) = (solver.all_cells(), 0.0);
    solver.get_conserved_arrays(all, host.output().into()).unwrap();
    let compare = |[i, j, _]: [usize; 3], cell: Conserved| {
        let at = i * host.strides[0] as usize + j * host.strides[1] as usize;
        assert_eq!(
            [host.values[at], host.values[at + 3 * host.spacing as usize]],
            [cell.density, cell.energy]
        );
        mass += cell.density;
    };
    solver.get_conserved(all, compare).unwrap();
    let [first, next] = [[0; 3], [1, 1, 0]].map(|cell| solver.center(cell));
    let volume = (next[0] - first[0]) * (next[1] - first[1]);
    approx::assert_relative_eq!(solver.totals().unwrap().mass, mass * volume, max_relative = 1e-9);
}

fn main() {
    let mut numbers = std::env::args().filter_map(|argument| argument.parse().ok());
    let (side, threads) = (numbers.next().unwrap_or(512), numbers.next().unwrap_or(1));
    let cells = &[side; 2];
    let problem = Problem { threads, ..Problem::busy(cells, Scheme::LdPccu) };
    let change = |config: &mut Config| (config.scalars, config.mass_flux) = (&[[0.0, 1.0]], true);
    let [(mut solver, _), (mut dyed, _)] =
        [problem, Problem { change, ..problem }].map(Problem::start);
    let all = solver.all_cells();
    let mut hosts = [false, true].map(|is_interleaved| Host::new(&solver, is_interleaved));
    let mut parts = [[[0.0; ROUNDS]; 2]; CALLS.len() + SCALAR_CALLS.len()];
    let (mut steps, mut copies) = (Vec::new(), Vec::new());
    // Short steps keep the flow smooth however many are taken.
    let mut step = |solver: &mut Solver| {
        steps.push(seconds(|| solver.step(1e-3 / side as f64)));
        steps[steps.len() - 1]
    };
    for round in 0..ROUNDS {
        for (layout, host) in hosts.iter_mut().enumerate() {
            for ((_, call), parts) in CALLS.iter().zip(&mut parts) {
                let step = step(&mut solver);
                parts[layout][round] = seconds(|| call(&mut solver, host, all)) / step;
            }
            let step = step(&mut solver);
            for ((_, call), parts) in SCALAR_CALLS.iter().zip(&mut parts[CALLS.len()..]) {
                dyed.step(1e-3 / side as f64).unwrap();
                parts[layout][round] = seconds(|| call(&mut dyed, host, all)) / step;
            }
        }
        let (step, [to, from]) = (step(&mut solver), &mut hosts);
        let copy = || {
            to.values.copy_from_slice(&from.values);
            Ok(())
        };
        copies.push(seconds(copy) / step);
    }
    hosts.iter_mut().for_each(|host| check(&solver, host));

    let (isa, step) = (solver.isa().name(), 1e3 * median(&mut steps));
    println!("{side} x {side} cells, {isa}, threads: {threads}. A step takes {step:.2} ms.\n");
    println!("| Call | Dense | Interleaved |\n|---|---|---|");
    for ((name, _), [dense, interleaved]) in CALLS.iter().chain(SCALAR_CALLS).zip(&mut parts) {
        println!("| {name} | {:.3} | {:.3} |", median(dense), median(interleaved));
    }
    println!("| memcpy of a state | {:.3} | |", median(&mut copies));
}
