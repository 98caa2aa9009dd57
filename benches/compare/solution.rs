//! The time to a solution, each scheme at its own Courant number.

use ldcu::{Riemann, Scheme, Solver};

use crate::baseline::Baseline;
use crate::support::Problem;
use crate::timing::{Stepper, heading, in_turns, ratio_heading, ratio_row, seconds};

/// How many times sooner `ld-hancock` gets to the same time.
pub fn ratios() {
    ratio_heading("seconds per unit time");
    let busy = Problem::busy(&[1024; 2], Scheme::LdHancock);
    let (baseline, mut own) = (Baseline::build(), Stepper::new(busy));
    let staged_dt = Problem { scheme: Scheme::LdPccu, ..busy }.start().0.stable_dt().unwrap();
    let mut theirs = || baseline.cost(Scheme::LdPccu, 1024) * 3e-9 * 1024f64.powi(2) / staged_dt;
    ratio_row(
        "`busy` at 1024², over the baseline's `ld-pccu`",
        in_turns(15, [&mut theirs, &mut || own.pace()]),
    );

    let mut two = Stepper::new(Problem { threads: 2, ..busy });
    ratio_row("Two threads over one", in_turns(15, [&mut || own.pace(), &mut || two.pace()]));

    let cube = Problem { file: "benches/compare/busy-3d.toml", cells: &[128; 3], ..busy };
    let [mut staged, mut own] =
        [Problem { scheme: Scheme::LdPccu, ..cube }, cube].map(Stepper::new);
    ratio_row(
        "`busy-3d` at 128³, over `ld-pccu`",
        in_turns(5, [&mut || staged.pace(), &mut || own.pace()]),
    );
}

/// The time to solution of a whole run, which the two schemes take in turns of a hundredth.
pub fn whole_run() {
    let case =
        Problem { file: "cases/example-4.toml", ..Problem::busy(&[1000, 250], Scheme::LdPccu) };
    let mut runs =
        [case, Problem { scheme: Scheme::LdHancock, ..case }].map(|case| (case.start(), 0.0));
    for part in 1..=100 {
        for ((solver, end), taken) in &mut runs {
            *taken +=
                seconds(|| solver.advance_to(*end * f64::from(part) / 100.0, u64::MAX).unwrap());
        }
    }
    let [(staged, a), (own, b)] = runs.map(|((solver, _), taken)| (solver.steps(), taken));
    heading(&["Whole run", "`ld-pccu`", "`ld-hancock`", "Ratio"]);
    println!(
        "| Example 4, 1000×250 | {a:.1} s, {staged} steps | {b:.1} s, {own} steps | {:.2} |",
        a / b
    );
}

/// Prints, for each grid and scheme, the mean `error` at the end and the seconds to get there.
fn errors(file: &str, grids: &[&[usize]], end: Option<f64>, error: impl Fn(&Solver) -> f64) {
    let names = Scheme::KNOWN.iter().map(|scheme| scheme.name());
    heading(&[file].into_iter().chain(names).collect::<Vec<_>>());
    for &cells in grids {
        let results = Scheme::KNOWN.iter().map(|&scheme| {
            let (mut solver, own_end) = Problem { file, ..Problem::busy(cells, scheme) }.start();
            let taken = seconds(|| solver.advance_to(end.unwrap_or(own_end), u64::MAX).unwrap());
            format!("{:.3e}, {taken:.4}", error(&solver))
        });
        println!("| {cells:?} | {} |", results.collect::<Vec<_>>().join(" | "));
    }
}

/// The mean of |ρ − exact| in the water–air shock tube.
pub fn tube() {
    let file = "cases/example-3.toml";
    let (start, _) = Problem { file, ..Problem::busy(&[1000], Scheme::Pccu) }.start();
    let initial: Vec<_> = start.states().unwrap().collect();
    let jump = initial.partition_point(|&state| state == initial[0]);
    let exact = Riemann::solve(initial[0], initial[jump]).unwrap();
    let origin = start.center([jump - 1, 0, 0])[0].midpoint(start.center([jump, 0, 0])[0]);
    errors(file, &[&[250], &[500], &[1000], &[2000], &[4000]], None, |solver| {
        let exact = |cell| exact.sample((solver.center(cell)[0] - origin) / solver.time()).density;
        let cells = solver.all_cells().indices().zip(solver.states().unwrap());
        cells.map(|(cell, state)| (state.density - exact(cell)).abs()).sum::<f64>()
            / solver.all_cells().len() as f64
    });
}

/// The mean error of ρ for a shock and a bubble, against a fine run. The run ends before the
/// bubble's edge rolls up, after which no grid converges.
pub fn bubble() {
    const FINE: [usize; 2] = [1920, 480];
    const END: f64 = 0.9;
    let file = "cases/example-4.toml";
    let (mut fine, _) =
        Problem { file, threads: 2, ..Problem::busy(&FINE, Scheme::LdHancock) }.start();
    fine.advance_to(END, u64::MAX).unwrap();
    errors(file, &[&[120, 30], &[240, 60], &[480, 120]], Some(END), |solver| {
        let [columns, ..] = solver.all_cells().cells;
        let ratio = FINE[0] / columns;
        let mut gaps: Vec<_> = solver.states().unwrap().map(|state| state.density).collect();
        for ([i, j, _], state) in fine.all_cells().indices().zip(fine.states().unwrap()) {
            gaps[i / ratio + j / ratio * columns] -= state.density / (ratio * ratio) as f64;
        }
        gaps.iter().map(|gap| gap.abs()).sum::<f64>() / gaps.len() as f64
    });
}
