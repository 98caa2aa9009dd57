//! Bad input gets an error that names its cause, and changes nothing.

use std::mem::MaybeUninit;

use ldcu::Boundary::{Free, Host, Inflow, Periodic, Wall};
use ldcu::ErrorKind::{Argument, Resource, Sequence, Unsupported};
use ldcu::{
    BUFFER_ALIGNMENT, Block, Config, Conserved, ErrorKind, Fluid, Geometry, Isa, MAX_FLUIDS,
    MAX_INTERFACES, MAX_THREADS, Side, Solver, State, StepSize,
};

use crate::support::cases::{AIR, HELIUM, WATER, mild, moving, still};
use crate::support::compare::{assert_refused, assert_same_run, snapshot};

const NAN: f64 = f64::NAN;
const INFINITY: f64 = f64::INFINITY;

#[track_caller]
fn refuse(cause: &str, change: impl FnOnce(&mut Config<'static>)) {
    let mut config = Config::new(&[12, 10], &[[0.0, 1.0]; 2]);
    config.fluids = &[AIR, HELIUM];
    change(&mut config);
    let error = assert_refused(config.check(), ErrorKind::Config, cause);
    assert_eq!(config.arena_bytes(), Err(error));
    assert_eq!(Solver::new(&config).err(), Some(error));
}

fn block(offset: [usize; 3], cells: [usize; 3]) -> Block {
    Block { offset, cells }
}

#[test]
fn a_bad_grid_is_refused() {
    for dimensions in [0, 4, usize::MAX] {
        refuse("dimensions", |config| config.dimensions = dimensions);
    }
    for cells in [[0, 10, 1], [usize::MAX, 1, 1], [usize::MAX / 3, usize::MAX / 3, 1]] {
        refuse("cells", |config| config.cells = cells);
    }
    for bounds in
        [[1.0, 1.0], [1.0, 0.0], [NAN, 1.0], [0.0, INFINITY], [-1e308, 1e308], [0.0, 1e-320]]
    {
        refuse("bounds", |config| config.bounds[1] = bounds);
    }
    for bad in [
        block([0; 3], [13, 10, 1]),
        block([7, 0, 0], [6, 10, 1]),
        block([usize::MAX, 0, 0], [6, 10, 1]),
        block([0; 3], [0, 10, 1]),
        block([0; 3], [2, 10, 1]),
    ] {
        refuse("block", |config| config.block = Some(bad));
    }
    refuse("spherical", |config| config.geometry = Geometry::Spherical);
    refuse("wall", |config| config.geometry = Geometry::Axisymmetric);
    refuse("radius", |config| {
        (config.geometry, config.boundary[1]) = (Geometry::Axisymmetric, [Wall; 2]);
        config.bounds[1] = [-1.0, 1.0];
    });
    refuse("periodic", |config| config.boundary[0] = [Periodic, Free]);
    refuse("density", |config| config.boundary[1][1] = Inflow(still(0.0, 1.0, AIR)));
}

#[test]
fn bad_options_are_refused() {
    for value in [NAN, INFINITY, -2.0, 2.5] {
        refuse("cfl", |config| config.cfl = Some(value));
        refuse("theta", |config| config.theta = value);
        refuse("tau", |config| config.tau = value);
    }
    refuse("cfl", |config| config.cfl = Some(0.0));
    refuse("gravity", |config| config.gravity[0] = NAN);
    refuse("threads", |config| config.threads = 0);
    refuse("threads", |config| config.threads = MAX_THREADS + 1);
    refuse("fluids", |config| config.fluids = &[AIR; MAX_FLUIDS + 1]);
    refuse("pi_inf", |config| config.fluids = &[Fluid { gamma: 1.4, pi_inf: NAN }]);
    refuse("interfaces", |config| config.interfaces = Some(&[[0, 2]]));
    refuse("interfaces", |config| config.interfaces = Some(&[[0, 1]; MAX_INTERFACES + 1]));
}

#[test]
fn a_gamma_that_may_mean_something_else_is_refused_with_a_hint() {
    const MISTAKEN: Fluid = Fluid::new(1.0 / (4.4 - 1.0), 6e8);
    refuse("not 1/(gamma - 1)", |config| config.fluids = &[AIR, MISTAKEN]);
    let set = mild(&[4]).start().set_state(|_| still(1.0, 1.0, MISTAKEN));
    assert_refused(set, ErrorKind::State, "not 1/(gamma - 1)");
}

#[test]
fn a_back_end_that_the_cpu_lacks_is_refused() {
    for isa in Isa::ALL {
        let created = Solver::new(&mild(&[4]).with(|config| config.isa = Some(isa)).config);
        if isa.is_available() {
            assert_eq!(created.unwrap().isa(), isa);
        } else {
            assert_refused(created, Unsupported, isa.name());
        }
    }
}

#[test]
fn memory_that_is_short_misaligned_or_not_to_be_had_is_refused() {
    let config = mild(&[12, 10]).config;
    let size = config.arena_bytes().unwrap();
    let mut memory = vec![MaybeUninit::uninit(); size + 2 * BUFFER_ALIGNMENT];
    let start = memory.as_ptr().align_offset(BUFFER_ALIGNMENT);
    let aligned = &mut memory[start..];
    assert_refused(
        Solver::in_buffer(&config, &mut aligned[..size - 1]),
        Resource,
        &size.to_string(),
    );
    assert_refused(Solver::in_buffer(&config, &mut aligned[8..]), Resource, "align");
    let beyond_any_address_space = Config::new(&[200_000; 3], &[[0.0, 1.0]; 3]);
    assert!(Solver::new(&beyond_any_address_space).is_err());
}

#[test]
fn a_bad_state_is_refused_at_its_first_cell() {
    let problem = mild(&[12, 10]);
    let mut solver = problem.after_stable_steps(1);
    let (good, is_bad) = (still(1.0, 1.0, AIR), |cell| cell == [7, 3, 0] || cell == [2, 8, 0]);
    for (cause, bad) in [
        ("density", still(0.0, 1.0, AIR)),
        ("density", still(NAN, 1.0, AIR)),
        ("density", still(INFINITY, 1.0, AIR)),
        ("pressure", still(1.0, 0.0, AIR)),
        ("pressure", still(1.0, -6e8, WATER)),
        ("pressure", still(1.0, INFINITY, AIR)),
        ("velocity", moving(1.0, NAN, 1.0, AIR)),
        ("velocity", State::new(1.0, [0.0, 0.0, 1.0], 1.0, AIR)),
        ("gamma", still(1.0, 1.0, Fluid::new(1.0, 0.0))),
        ("pi_inf", still(1.0, 1.0, Fluid::new(1.4, NAN))),
        ("", moving(1.0, 1e200, 1.0, AIR)),
        ("", still(1e-300, 1e300, AIR)),
    ] {
        let state = |cell| if is_bad(cell) { bad } else { good };
        let error =
            assert_refused(solver.set_primitive(problem.grid(), state), ErrorKind::State, cause);
        assert_eq!(error.cell(), Some([7, 3, 0]), "{error}");
        let set = solver.set_conserved(problem.grid(), |cell| state(cell).to_conserved());
        assert_eq!(assert_refused(set, ErrorKind::State, "").cell(), Some([7, 3, 0]));
    }
    let hollow = Conserved { energy: -1.0, ..good.to_conserved() };
    assert_refused(solver.set_conserved(problem.grid(), |_| hollow), ErrorKind::State, "pressure");
    solver.step_stable().unwrap();
    assert_same_run(&solver, &problem.after_stable_steps(2), "after the refusals");
    solver.set_state(|_| still(1000.0, -1e8, WATER)).expect("a liquid may be under tension");
}

#[test]
fn a_block_names_a_bad_cell_by_its_global_index() {
    let problem = mild(&[12, 10]).with(|config| config.block = Some(block([5, 4, 0], [7, 6, 1])));
    let set = problem.start().set_primitive(block([1, 2, 0], [2, 2, 1]), |_| still(0.0, 1.0, AIR));
    assert_eq!(set.unwrap_err().cell(), Some([6, 6, 0]));
}

#[test]
fn bad_arguments_are_refused() {
    let problem = mild(&[12, 10]).with(|config| config.boundary_flux = true);
    let mut solver = problem.after_stable_steps(1);
    let before = snapshot(&solver);
    for dt in [0.0, -1e-3, NAN, INFINITY] {
        assert_refused(solver.step(dt), Argument, "dt");
        assert_refused(solver.step_toward(1.0, StepSize::Fixed(dt)), Argument, "dt");
    }
    for time in [0.0, NAN, INFINITY] {
        assert_refused(solver.advance_to(time, 10), Argument, "time");
        assert_refused(solver.step_toward(time, StepSize::Stable), Argument, "time");
    }
    assert_refused(solver.set_time(NAN), Argument, "time");
    for outside in
        [block([0; 3], [13, 1, 1]), block([0, 0, 1], [1; 3]), block([usize::MAX; 3], [2; 3])]
    {
        assert_refused(solver.set_primitive(outside, |_| unreachable!()), Argument, "");
        assert_refused(solver.get_conserved(outside, |_, _| unreachable!()), Argument, "");
    }
    assert_refused(solver.boundary_flux(2, Side::Low, |_, _| unreachable!()), Argument, "axis");
    solver.set_primitive(block([3, 3, 0], [0, 2, 1]), |_| unreachable!()).expect("an empty box");
    assert!(snapshot(&solver) == before);
}

#[test]
fn calls_before_there_is_a_state_are_refused() {
    let problem = mild(&[12, 10]).with(|config| config.boundary_flux = true);
    let (mut solver, good) = (Solver::new(&problem.config).unwrap(), still(1.0, 1.0, AIR));
    assert_refused(solver.set_primitive(block([0; 3], [12, 9, 1]), |_| good), Sequence, "");
    assert_refused(solver.set_state(|_| still(0.0, 1.0, AIR)), ErrorKind::State, "density");
    for result in [
        solver.step(1e-3),
        solver.step_stable().map(drop),
        solver.advance_to(1.0, 10),
        solver.compute_rate(),
        solver.stable_dt().map(drop),
        solver.totals().map(drop),
        solver.extrema().map(drop),
        solver.arrays().map(drop),
        solver.states().map(drop),
        solver.get_primitive(problem.grid(), |_, _| unreachable!()),
        solver.save(&mut vec![0; solver.snapshot_bytes()]).map(drop),
    ] {
        assert_refused(result, Sequence, "state");
    }
}

#[test]
fn rates_and_fluxes_that_were_not_computed_are_refused() {
    let problem = mild(&[12, 10]).with(|config| config.boundary_flux = true);
    let mut solver = problem.start();
    let rate = |solver: &Solver| solver.get_rate(problem.grid(), |_, _| {});
    let flux = |solver: &Solver| solver.boundary_flux(0, Side::Low, |_, _| {});
    assert_refused(rate(&solver), Sequence, "rate");
    assert_refused(flux(&solver), Sequence, "step");
    solver.compute_rate().unwrap();
    solver.step_stable().unwrap();
    assert_refused(rate(&solver), Sequence, "rate");
    solver.compute_rate().unwrap();
    problem.load(&mut solver);
    assert_refused(rate(&solver), Sequence, "rate");
    assert!(
        flux(&mild(&[12]).after_stable_steps(1)).unwrap_err().message().contains("boundary_flux")
    );
}

#[test]
fn calls_out_of_order_with_a_step_in_progress_are_refused() {
    let mut solver = mild(&[12, 10]).enclosed(Host).start();
    let before = snapshot(&solver);
    assert_refused(solver.step_stable(), Sequence, "begin_step");
    assert_refused(solver.poll(), Sequence, "");
    solver.begin_step(StepSize::Stable, None).unwrap();
    solver.poll().unwrap();
    for result in [
        solver.begin_step(StepSize::Stable, None),
        solver.begin_rate(),
        solver.set_time(1.0),
        solver.set_state(|_| still(1.0, 1.0, AIR)),
        solver.restore(&before),
    ] {
        assert_refused(result, Sequence, "");
    }
    solver.poll().expect("the step goes on");
    assert!(snapshot(&solver) == before);
}
