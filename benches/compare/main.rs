//! Prints the tables of docs/performance.md: `cargo bench --bench compare [-- TABLE...]`.
//!
//! A machine's speed drifts, so whatever is compared takes turns within one run.

mod baseline;
mod peak;
mod solution;
#[path = "../support/mod.rs"]
mod support;
mod timing;

use baseline::Baseline;
use ldcu::{Config, Isa, Mixture, Scheme};
use support::{Problem, back_ends};
use timing::{Samples, Stepper, heading, in_turns, ratio_heading, ratio_row, seconds};

const FAST_SCHEMES: [Scheme; 2] = [Scheme::LdPccu, Scheme::AiWeno];
const STANDARD: &[usize] = &[1024, 1024];

fn ratios() {
    ratio_heading("ns");
    let baseline = Baseline::build();
    for scheme in FAST_SCHEMES {
        baseline.check(scheme);
        let mut own = Stepper::new(Problem::busy(STANDARD, scheme));
        let turns = in_turns(15, [&mut || baseline.cost(scheme, STANDARD[0]), &mut || own.cost()]);
        ratio_row(&format!("`{}`, speed over the baseline", scheme.name()), turns);
    }
}

fn scaling() {
    ratio_heading("ns");
    for scheme in [Scheme::LdPccu, Scheme::AiWeno, Scheme::LdHancock] {
        let pair = |name: &str, problems: [Problem; 2], rounds| {
            let [mut above, mut below] = problems.map(Stepper::new);
            let turns = in_turns(rounds, [&mut || above.cost(), &mut || below.cost()]);
            ratio_row(&format!("`{}`, {name}", scheme.name()), turns);
        };
        let one = Problem::busy(STANDARD, scheme);
        pair("two threads over one", [one, Problem { threads: 2, ..one }], 9);
        let [mut alone, mut first, mut second] = [one; 3].map(Stepper::new);
        let mut together = || {
            std::thread::scope(|scope| {
                let other = scope.spawn(|| second.cost());
                1.0 / (1.0 / first.cost() + 1.0 / other.join().unwrap())
            })
        };
        let turns = in_turns(9, [&mut || alone.cost(), &mut together]);
        ratio_row(&format!("`{}`, two separate solvers over one", scheme.name()), turns);
        let sizes = [&[3200; 2], &[256; 2]].map(|cells| Problem { cells, ..one });
        pair("cost at 3200² over 256²", sizes, 3);
    }
}

/// Whole runs, with a turn of `busy.toml` after every so many steps.
fn flows() {
    heading(&["Whole run", "Cost over `busy.toml`", "ns", "Steps", "First-order repairs"]);
    for (file, cells, scheme) in [
        ("cases/example-4.toml", &[1000, 250], Scheme::LdPccu),
        ("cases/example-7.toml", &[400, 400], Scheme::AiWeno),
    ] {
        let busy = Problem::busy(STANDARD, scheme);
        let ((mut solver, end), mut busy) =
            (Problem { file, cells, ..busy }.start(), Stepper::new(busy));
        let (mut own, mut turns) = (0.0, Samples::default());
        while solver.time() < end {
            own += seconds(|| solver.step_toward(end, ldcu::StepSize::Stable).unwrap());
            if solver.steps().is_multiple_of(200) {
                turns.push(busy.cost());
            }
        }
        let (steps, repairs) = (solver.steps(), solver.repairs().first_order);
        let cost = timing::per_cell_and_stage(&solver, scheme, own / steps as f64);
        let (name, ratio) = (scheme.name(), cost / turns.mean());
        println!(
            "| `{file}`, {cells:?}, `{name}` | {ratio:.2} | {cost:.1} | {steps} | {repairs} |"
        );
    }
}

/// A row of the best cost of each scheme.
fn costs(name: &str, problem: Problem) {
    let [mut a, mut b, mut c, mut d] =
        std::array::from_fn(|k| Stepper::new(Problem { scheme: Scheme::KNOWN[k], ..problem }));
    let turns =
        in_turns(3, [&mut || a.cost(), &mut || b.cost(), &mut || c.cost(), &mut || d.cost()]);
    println!("| {name} | {} |", turns.map(|costs| format!("{:.1}", costs.best())).join(" | "));
}

fn shapes() {
    heading(&["Best times, ns", "`pccu`", "`ld-pccu`", "`ai-weno`", "`ld-hancock`"]);
    let busy = Problem::busy(STANDARD, Scheme::Pccu);
    back_ends().for_each(|isa| costs(&format!("1024², {}", isa.name()), Problem { isa, ..busy }));
    for (file, cells) in [
        ("benches/compare/busy-1d.toml", &[1 << 20][..]),
        (busy.file, &[1 << 16, 4]),
        (busy.file, &[4, 1 << 16]),
        ("benches/compare/busy-3d.toml", &[64; 3]),
    ] {
        costs(&format!("{cells:?}"), Problem { file, cells, ..busy });
    }
}

/// The cost of a step with each option over that without, as the median of the turns.
fn options() {
    heading(&["At 512², over a plain step", "`ld-pccu`", "`ai-weno`", "`ld-hancock`"]);
    let changes: [(&str, fn(&mut Config)); _] = [
        ("`mass_flux`", |config| config.mass_flux = true),
        ("1 scalar", |config| config.scalars = &[[0.0, 1.0]]),
        ("2 scalars", |config| config.scalars = &[[0.0, 1.0]; 2]),
        ("8 scalars", |config| config.scalars = &[[0.0, 1.0]; 8]),
        ("32 scalars", |config| config.scalars = &[[0.0, 1.0]; 32]),
        ("Equilibrium, with every cell mixed", |config| config.mixture = Mixture::Equilibrium),
        ("A stretched axis", |config| {
            config.faces[0] = Vec::from_iter((0..=512).map(|face| f64::from(face) / 512.0)).leak()
        }),
    ];
    for (name, change) in changes {
        let ratios = Scheme::KNOWN[1..].iter().map(|&scheme| {
            let plain = Problem::busy(&[512; 2], scheme);
            let [mut with, mut without] = [Problem { change, ..plain }, plain].map(Stepper::new);
            let [with, without] = in_turns(9, [&mut || with.cost(), &mut || without.cost()]);
            format!("{:.2}", with.over(&without).median())
        });
        println!("| {name} | {} |", ratios.collect::<Vec<_>>().join(" | "));
    }
}

fn main() {
    let tables: [(&str, fn()); _] = [
        ("solution", solution::ratios),
        ("run", solution::whole_run),
        ("tube", solution::tube),
        ("bubble", solution::bubble),
        ("ratios", ratios),
        ("scaling", scaling),
        ("flows", flows),
        ("shapes", shapes),
        ("options", options),
        ("peak", peak::print),
    ];
    let wanted: Vec<_> = std::env::args().skip(1).filter(|word| word != "--bench").collect();
    let names = tables.map(|(name, _)| name);
    assert!(wanted.iter().all(|word| names.contains(&word.as_str())), "the tables are {names:?}");
    println!("Times are per cell and stage, on {} unless named.", Isa::best().name());
    for (name, print) in tables {
        if wanted.is_empty() || wanted.iter().any(|word| word == name) {
            print();
        }
    }
}
