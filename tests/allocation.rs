//! After creation nothing allocates, on any path or thread, and a cell takes little memory.
//!
//! The count covers the whole process, so this runs without the test harness and its threads.

// Only some of the library tests' problems are needed here.
#[allow(dead_code)]
#[path = "library/support/mod.rs"]
mod support;

use std::alloc::{GlobalAlloc, Layout, System};
use std::fmt::Display;
use std::mem::MaybeUninit;
use std::sync::atomic::{AtomicUsize, Ordering::SeqCst};

use ldcu::{
    BUFFER_ALIGNMENT, Boundary, Config, Request, Riemann, Scheme, Side, Solver, StepSize,
    behind_shock, rows,
};
use support::cases::{AIR, WATER, still, violent};
use support::problem::Problem;

/// The bytes asked for so far. Reallocating and zeroing go through `alloc` by default.
static BYTES: AtomicUsize = AtomicUsize::new(0);

struct Counting;

// SAFETY: every call goes to the system's allocator unchanged.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        BYTES.fetch_add(layout.size(), SeqCst);
        // SAFETY: the caller's promises are those that `System` needs.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        // SAFETY: as above.
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

fn bytes_allocated<T>(work: impl FnOnce() -> T) -> (usize, T) {
    let before = BYTES.load(SeqCst);
    let result = work();
    (BYTES.load(SeqCst) - before, result)
}

fn assert_no_allocation(what: impl Display, work: impl FnOnce()) {
    assert_eq!(bytes_allocated(work).0, 0, "{what} allocates");
}

/// Problems that need repairs, or without the guard fail, on every back end.
fn problems() -> Vec<Problem> {
    let mut problems = Vec::new();
    for shape in [&[1100][..], &[20, 270], &[12, 11, 10]] {
        for (isa, guard) in support::back_ends().flat_map(|isa| [(isa, true), (isa, false)]) {
            let case = violent(shape).with(|config| {
                (config.isa, config.guard, config.boundary_flux) = (Some(isa), guard, true);
            });
            problems.extend(case.variants());
            let open =
                case.stretched(0, |s| s * (3.0 + s) / 4.0).carrying(|[x, ..]| f64::from(x < 0.5));
            problems.extend(
                open.with(|c| (c.boundary[0][1], c.mass_flux) = (Boundary::Far, true)).schemes(),
            );
        }
    }
    problems
}

/// Takes a solver through its calls and its errors. `bytes` has room for a snapshot.
fn exercise(problem: &Problem, solver: &mut Solver, bytes: &mut [u8]) {
    assert!(solver.step(1e-9).is_err());
    problem.load(solver);
    solver.save(bytes).unwrap();
    if problem.config.guard {
        solver.step(1e-12).unwrap();
        solver.boundary_flux(0, Side::High, |_, _| {}).unwrap();
        let rate =
            solver.compute_rate().and_then(|()| solver.get_rate(solver.all_cells(), |_, _| {}));
        assert_eq!(rate.is_ok(), problem.is_staged());
        assert!(solver.advance_to(1.0, 4).is_err() && solver.repairs().first_order > 0);
    } else {
        assert!(solver.advance_to(1.0, 1000).unwrap_err().cell().is_some());
    }
    assert!(solver.totals().is_ok() && solver.extrema().is_ok() && solver.arrays().is_ok());
    assert!(solver.warnings().unwrap().all(|warning| !warning.message().is_empty()));
    assert_eq!(solver.states().unwrap().count(), problem.initial.len());
    assert!(solver.step(1.0).is_err() && solver.step(f64::NAN).is_err());
    assert!(solver.set_state(|_| still(-1.0, 1.0, AIR)).is_err());
    solver.restore(bytes).unwrap();
    bytes[500] ^= 1;
    assert!(solver.restore(bytes).is_err());
}

fn an_owned_solver_allocates_only_when_created() {
    for problem in problems() {
        for threads in [1, 3] {
            let mut bytes = vec![0; problem.start().snapshot_bytes()];
            let mut config = problem.config;
            config.threads = threads;
            let mut solver = Solver::new(&config).unwrap();
            assert_no_allocation(&problem, || exercise(&problem, &mut solver, &mut bytes));
        }
    }
}

fn a_solver_in_the_hosts_buffer_never_allocates() {
    for problem in problems() {
        let mut bytes = vec![0; problem.start().snapshot_bytes()];
        let size = problem.config.arena_bytes().unwrap();
        let mut memory = vec![MaybeUninit::uninit(); size + BUFFER_ALIGNMENT];
        let start = memory.as_ptr().align_offset(BUFFER_ALIGNMENT);
        assert_no_allocation(&problem, || {
            assert!(Solver::in_buffer(&problem.config, &mut memory[start + 1..]).is_err());
            let mut solver = Solver::in_buffer(&problem.config, &mut memory[start..]).unwrap();
            exercise(&problem, &mut solver, &mut bytes);
        });
    }
}

fn reverse_communication_never_allocates() {
    for problem in problems() {
        let mut solver = problem.clone().enclosed(Boundary::Host).start();
        let mut step = || {
            solver.begin_step(StepSize::Stable, None)?;
            while solver.poll()? != Request::Done {
                let mut halo = solver.halo(0, Side::Low).unwrap();
                halo.set_ghost([0; 3], halo.inner([0; 3])?)?;
            }
            ldcu::Result::Ok(())
        };
        let run = || assert!((0..4).try_for_each(|_| step()).is_ok() || !problem.config.guard);
        assert_no_allocation(&problem, run);
    }
}

fn calls_with_arrays_never_allocate() {
    let problem = violent(&[300, 120]).enclosed(Boundary::Host).with(|config| config.threads = 3);
    let problem = problem.carrying(|_| 0.0);
    let (mut solver, all) = (problem.start(), problem.grid());
    let (mut values, mut bytes) = (vec![0.0; 7 * all.len()], vec![0; solver.snapshot_bytes()]);
    let air = support::compare::fields(&still(1.0, 1e5, AIR));
    assert_no_allocation("a call with arrays", || {
        let first = ldcu::ArrayMut::new(&mut values, 0, [7, 7 * 300, 0]);
        let output = std::array::from_fn(|field| first.shifted(field as isize));
        solver.get_conserved_arrays(all, output.into()).unwrap();
        let input = std::array::from_fn(|field| ldcu::Array::new(&values, field, [7, 7 * 300, 0]));
        solver.set_conserved_arrays(all, input.into()).unwrap();
        assert!(solver.add_conserved(all, -2.0, input.into()).is_err());
        assert!(solver.totals().is_ok() && solver.extrema().is_ok());
        solver.set_scalar_array(0, all, ldcu::Array::constant(&0.5)).unwrap();
        assert!(
            solver.add_scalar_array(0, all, 2.0, input[0]).is_err()
                && solver.scalar_total(0).is_ok()
        );
        assert!(solver.save(&mut bytes).is_ok() && solver.restore(&bytes).is_ok());
        solver.begin_step(StepSize::Stable, None).unwrap();
        while solver.poll().unwrap() != Request::Exchange {}
        solver.set_ghosts_primitive(3, air.each_ref().map(ldcu::Array::constant).into()).unwrap();
    });
}

fn a_mixture_in_equilibrium_and_boundaries_that_vary_never_allocate() {
    let case = violent(&[20, 30])
        .with(|c| (c.mixture, c.boundary[0][0]) = (ldcu::Mixture::Equilibrium, Boundary::Patched));
    for problem in case.schemes() {
        let mut solver = problem.start();
        assert_no_allocation(&problem, || {
            solver.set_side(0, Side::Low, |_| Boundary::Outlet(1e5)).unwrap();
            assert!(solver.set_side(0, Side::Low, |_| Boundary::Host).is_err());
            assert!(solver.advance_to(1.0, 4).is_err() && solver.steps() == 4);
        });
    }
}

fn calls_without_a_solver_never_allocate() {
    assert_no_allocation("a call without a solver", || {
        let (water, air) = (still(1000.0, 1e9, WATER), still(1.0, 1e5, AIR));
        assert!(Riemann::solve(water, air).unwrap().sample(0.0).density > 0.0);
        assert!(behind_shock(air, 2.0).is_ok() && behind_shock(air, 0.5).is_err());
        let (mut low, mut high) = ([0.0; 21], [0.0; 21]);
        rows::limit(None, 1.3, 0.5, &[1.0; 23], &mut low, &mut high).unwrap();
        rows::interpolate(None, &[1.0; 25], &mut low, &mut high).unwrap();
        assert!(Config::new(&[0], &[[0.0, 1.0]]).check().is_err());
    });
}

fn a_cell_takes_at_most_150_bytes_in_2d_and_210_in_3d() {
    for (cells, limit) in [(&[1024; 2][..], 150.0), (&[256; 3], 210.0)] {
        for &scheme in Scheme::KNOWN {
            let mut config = Config::new(cells, &[[0.0, 1.0]; 3][..cells.len()]);
            (config.scheme, config.hybrid, config.threads) = (scheme, scheme == Scheme::AiWeno, 2);
            let count: usize = cells.iter().product();
            let per_cell = config.arena_bytes().unwrap() as f64 / count as f64;
            println!("{} on {cells:?}: {per_cell:.1} bytes per cell", scheme.name());
            assert!(per_cell <= limit);
        }
    }
}

fn creation_takes_the_stated_size_and_at_most_two_pages_more() {
    for cells in [&[1][..], &[1024; 2], &[40; 3]] {
        let config = Config::new(cells, &[[0.0, 1.0]; 3][..cells.len()]);
        let (taken, solver) = bytes_allocated(|| Solver::new(&config).unwrap());
        let stated = solver.arena_bytes();
        assert_eq!(config.arena_bytes(), Ok(stated));
        assert!((stated..=stated + 8192).contains(&taken), "{cells:?}: {taken} for {stated}");
    }
}

fn main() {
    an_owned_solver_allocates_only_when_created();
    a_solver_in_the_hosts_buffer_never_allocates();
    reverse_communication_never_allocates();
    calls_with_arrays_never_allocate();
    a_mixture_in_equilibrium_and_boundaries_that_vary_never_allocate();
    calls_without_a_solver_never_allocate();
    a_cell_takes_at_most_150_bytes_in_2d_and_210_in_3d();
    creation_takes_the_stated_size_and_at_most_two_pages_more();
    println!("test result: ok. Nothing allocates after creation.");
}
