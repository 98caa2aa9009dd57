//! Inflow, and sides whose ghost cells the host fills.

use ldcu::Boundary::{Free, Host, Inflow, Wall};
use ldcu::{Block, ErrorKind, Halo, Request, Side, Solver, State, StepSize, behind_shock};

use crate::support::cases::{AIR, HELIUM, mild, moving, still, uniform, violent};
use crate::support::compare::{
    assert_below, assert_refused, assert_same_bits, assert_same_run, conserved, largest, mean,
    snapshot, state_distance, states,
};
use crate::support::problem::Problem;

/// One stable step, in which `fill` serves the low side of x.
fn step_with(solver: &mut Solver, mut fill: impl FnMut(Halo)) -> ldcu::Result<()> {
    solver.begin_step(StepSize::Stable, None)?;
    loop {
        match solver.poll()? {
            Request::Exchange => fill(solver.halo(0, Side::Low).unwrap()),
            Request::Reduce => {}
            Request::Done => return Ok(()),
        }
    }
}

fn ghosts(halo: &Halo) -> impl Iterator<Item = [usize; 3]> + use<> {
    Block { offset: [0; 3], cells: halo.cells }.indices()
}

#[test]
fn a_supersonic_inflow_replaces_the_fluid() {
    let jet = moving(0.5, 6.0, 1.5, HELIUM);
    let case = uniform(&[40], still(1.0, 1.0, AIR)).declaring(&[AIR, HELIUM]);
    for problem in case.with(|config| config.boundary[0] = [Inflow(jet), Free]).variants() {
        assert_below(state_distance(&states(&problem.at_time(3.0)), &[jet; 40]), 1e-9, problem);
    }
}

#[test]
fn an_inflow_of_shocked_gas_drives_the_shock_at_its_speed() {
    let ahead = still(1.0, 1.0, AIR);
    let shock = behind_shock(ahead, -1.5).unwrap();
    let case = uniform(&[200], ahead).with(|config| config.boundary[0][1] = Inflow(shock.behind));
    for problem in case.schemes() {
        let density = mean(states(&problem.at_time(0.4)).iter().map(|state| state.density));
        let travelled = (density - ahead.density) / (shock.behind.density - ahead.density);
        assert_below(travelled + 0.4 * shock.speed, problem.config.spacing(0), problem);
    }
}

/// The shock of the paper's Example 4, which draws air in behind it.
#[test]
fn air_that_enters_through_a_free_boundary_has_no_stripes() {
    let shocked = moving(4.0 / 3.0, -0.3535, 1.5, AIR);
    let state = |[x, y, _]: [f64; 3]| match x {
        0.75.. => shocked,
        _ if x * x + y * y < 0.0625 => still(4.0 / 29.0, 1.0, HELIUM),
        _ => still(1.0, 1.0, AIR),
    };
    let tube =
        Problem::new(&[100, 25], &[[-1.0, 1.0], [0.0, 0.5]], state).declaring(&[AIR, HELIUM]);
    let wiggle = |problem: &Problem| {
        let cells = states(&problem.at_time(2.0));
        let rows = cells.chunks(100).flat_map(|row| row[75..].windows(3));
        largest(rows.map(|run| run[0].density - 2.0 * run[1].density + run[2].density))
            / shocked.density
    };
    let tube = tube.with(|config| config.boundary[1] = [Wall; 2]);
    // The waves that pass there account for 0.003 under `pccu`, which has no stripes.
    tube.schemes().iter().for_each(|problem| assert_below(wiggle(problem), 0.006, problem));
    assert!(wiggle(&tube.with(|config| config.projection = ldcu::Projection::Fixed)) > 0.012);
}

#[test]
fn a_host_boundary_left_alone_is_free() {
    for problem in violent(&[21, 18]).enclosed(Free).variants() {
        let mut solver = problem.clone().enclosed(Host).start();
        (0..6).for_each(|_| step_with(&mut solver, |_| {}).unwrap());
        assert_same_run(&solver, &problem.after_stable_steps(6), problem);
    }
}

#[test]
fn a_host_that_mirrors_its_cells_makes_a_wall() {
    let mirror = |halo: Halo| {
        let (width, slab) = (halo.cells[0], halo.send.len() / halo.fields);
        for (at, ghost) in halo.receive.iter_mut().enumerate() {
            let image = halo.send[at - at % width + (width - 1 - at % width)];
            *ghost = if at / slab == 1 { -image } else { image };
        }
    };
    for problem in
        [&[90][..], &[21, 18], &[9, 8, 7]].into_iter().flat_map(|s| violent(s).variants())
    {
        assert_eq!(problem.config.boundary[0][0], Wall);
        let mut solver = problem.with(|config| config.boundary[0][0] = Host).start();
        (0..6).for_each(|_| step_with(&mut solver, mirror).unwrap());
        assert_eq!(conserved(&solver), conserved(&problem.after_stable_steps(6)), "{problem}");
    }
}

#[test]
fn a_host_that_sets_one_state_makes_an_inflow() {
    let state = State::new(1.5, [0.8, 0.1, 0.0], 1.2, HELIUM);
    for problem in mild(&[21, 18]).with(|config| config.boundary[0][0] = Inflow(state)).variants() {
        let mut solver = problem.with(|config| config.boundary[0][0] = Host).start();
        let fill = |mut halo: Halo| ghosts(&halo).for_each(|at| halo.set_ghost(at, state).unwrap());
        (0..6).for_each(|_| step_with(&mut solver, fill).unwrap());
        assert_same_bits(&conserved(&solver), &conserved(&problem.after_stable_steps(6)), problem);
    }
}

#[test]
fn a_host_can_open_a_jet_in_a_wall() {
    let (jet, nozzle) = (moving(1.0, 2.0, 1.0, HELIUM), 12..18);
    let fill = |mut halo: Halo| {
        for [i, j, k] in ghosts(&halo) {
            let mut image = halo.inner([halo.cells[0] - 1 - i, j, k]).unwrap();
            image.velocity[0] *= -1.0;
            halo.set_ghost([i, j, k], if nozzle.contains(&j) { jet } else { image }).unwrap();
        }
    };
    let case = uniform(&[30, 30], still(1.0, 1.0, AIR)).declaring(&[AIR, HELIUM]);
    for problem in case.with(|c| (c.boundary[0][0], c.boundary_flux) = (Host, true)).schemes() {
        let mut solver = problem.start();
        (0..60).for_each(|_| step_with(&mut solver, fill).unwrap());
        let check = |[_, j, _]: [usize; 3], flux: ldcu::Flux| {
            let (mass, tolerance) = if nozzle.contains(&j) { (2.0, 0.2) } else { (0.0, 1e-12) };
            assert_below(flux.mass - mass, tolerance, format!("{problem}, row {j}"));
        };
        solver.boundary_flux(0, Side::Low, check).unwrap();
        assert!(largest(states(&solver).iter().map(|state| state.fluid.gamma)) > 1.65);
    }
}

#[test]
fn a_halo_has_the_time_of_its_stage() {
    let mut solver = mild(&[20]).with(|config| config.boundary[0][0] = Host).start();
    solver.set_time(2.0).unwrap();
    let mut times = Vec::new();
    step_with(&mut solver, |halo| times.push(halo.time)).unwrap();
    assert_eq!(times, [0.0, 1.0, 0.5].map(|part| 2.0 + part * solver.last_dt()));
}

#[test]
fn bad_ghost_cells_fail_the_step_and_change_nothing() {
    for problem in mild(&[20, 9]).with(|config| config.boundary[0][0] = Host).schemes() {
        let mut solver = problem.start();
        let before = snapshot(&solver);
        for junk in [f64::NAN, f64::INFINITY, 0.0, -1.0] {
            assert!(
                step_with(&mut solver, |halo| halo.receive.fill(junk)).is_err(),
                "{problem}, {junk}"
            );
            assert!(snapshot(&solver) == before, "{problem}");
        }
        let mut halo = solver.halo(0, Side::Low).unwrap();
        assert_refused(halo.set_ghost([0; 3], still(-1.0, 1.0, AIR)), ErrorKind::State, "density");
        assert_refused(halo.set_ghost([0, 9, 0], still(1.0, 1.0, AIR)), ErrorKind::Argument, "");
        assert_refused(halo.inner([halo.cells[0], 0, 0]), ErrorKind::Argument, "");
        assert!(solver.halo(0, Side::High).is_none() && solver.halo(7, Side::Low).is_none());
        step_with(&mut solver, |_| {}).unwrap();
    }
}
