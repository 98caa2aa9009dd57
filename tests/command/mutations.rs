//! Randomly damaged inputs are read or refused, and never crash the command.

use crate::support::{Desk, TUBE, in_repository};
use fastrand::Rng;
use ldcu::Solver;
use ldcu::case::Case;

const VALUES: [&str; 20] = [
    "0",
    "-0.0",
    "-1",
    "1e308",
    "5e-324",
    "nan",
    "inf",
    "99999999999999999999",
    "true",
    "''",
    "'1/0'",
    "'wall'",
    "[]",
    "[[]]",
    "[1, 2]",
    "[1,2,3]",
    "[-1e308, 1e308]",
    "{}",
    "{ rho = 1 }",
    "1979-05-27",
];

fn mutate_bytes(rng: &mut Rng, bytes: &mut Vec<u8>) {
    let at = rng.usize(..bytes.len());
    match rng.u8(..4) {
        0 => bytes[at] ^= 1 << rng.u8(..8),
        1 => bytes.insert(at, rng.u8(..)),
        2 => bytes.truncate(at + 1),
        _ => bytes[at..].iter_mut().take(8).for_each(|byte| *byte = u8::MAX),
    }
}

fn mutate_lines(rng: &mut Rng, text: &str) -> String {
    let mut lines: Vec<_> = text.lines().map(String::from).collect();
    for _ in 0..rng.usize(..3) {
        let [at, other] = [(); 2].map(|()| rng.usize(..lines.len()));
        match (rng.u8(..4), lines[at].split_once('=')) {
            (0, _) => lines.swap(at, other),
            (1, _) | (_, None) => lines[at].clear(),
            (_, Some((key, _))) => {
                lines[at] = format!("{key}= {}", VALUES[rng.usize(..VALUES.len())])
            }
        }
    }
    lines.join("\n")
}

#[test]
fn a_mutated_case_starts_or_is_refused_by_name() {
    let oblique = std::fs::read_to_string(in_repository("cases/oblique.toml")).unwrap();
    let extras =
        "[physics]\ngravity = [1]\n[probe.a]\nat = [0.5]\n[picture]\nx = [0, 1]\nsize = 300";
    let jet = std::fs::read_to_string(in_repository("cases/jet.toml")).unwrap();
    let blend = "fluid.air = 'x/2'\nfluid.helium = 'rest'\nrho.air = 1\nrho.helium = 2\np = 1";
    let blend = format!("{TUBE}[[region]]\n{blend}\n[physics]\nfractions = true");
    let samples = [oblique, format!("{TUBE}{extras}"), jet.replace("400, 240", "6, 6"), blend];
    let (mut rng, mut started, mut refused) = (Rng::with_seed(3), 0, 0);
    for sample in samples.iter().cycle().take(6000) {
        let mut bytes = mutate_lines(&mut rng, sample).into_bytes();
        if rng.bool() {
            mutate_bytes(&mut rng, &mut bytes);
        }
        let outcome = Case::read("mutant", &bytes, &[]).and_then(|case| {
            let mut solver = Solver::new(&case.config()).unwrap();
            case.initialise(&mut solver)?;
            assert!(solver.states().unwrap().all(|state| state.check().is_ok()));
            Ok(())
        });
        match outcome.map_err(|error| error.to_string()) {
            Ok(()) => started += 1,
            Err(message) if message.starts_with("mutant:") && message.lines().count() <= 2 => {
                refused += 1
            }
            Err(message) => panic!("{message}"),
        }
    }
    assert!(started > 500 && refused > 500, "{started}, {refused}");
}

#[test]
fn a_damaged_checkpoint_is_refused_and_nothing_is_written() {
    let desk = Desk::new();
    desk.run("tube.toml --format csv --end 0.1 --out first");
    let (good, mut rng) = (desk.read("first/checkpoint.ldcu"), Rng::with_seed(4));
    let random = (0..200).map(|_| {
        let mut bytes = good.clone();
        mutate_bytes(&mut rng, &mut bytes);
        bytes
    });
    let in_prefix = (0..24)
        .flat_map(|at| [good[..at].to_vec(), [&good[..at], &[0xfe], &good[at + 1..]].concat()]);
    for bytes in random.chain(in_prefix).filter(|bytes| *bytes != good) {
        desk.write("damaged.ldcu", bytes);
        desk.ldcu("run tube.toml --restart damaged.ldcu --out second")
            .expect(2, &["cannot restart from damaged.ldcu"]);
        assert!(!desk.path("second").exists());
    }
}
