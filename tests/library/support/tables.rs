//! The files of `tests/expected`, which an independent implementation wrote.

use std::path::{Path, PathBuf};

use ldcu::{Fluid, State};

use super::cases::moving;

/// A row of `riemann.csv`.
pub struct Tube {
    pub name: String,
    pub jump: f64,
    pub time: f64,
    pub sides: [State; 2],
    /// The pressure, the velocity and the two densities.
    pub star: [f64; 4],
    /// The mean error of the density on 400 cells, for each scheme.
    pub errors: [f64; 4],
}

pub fn path(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/expected").join(name)
}

pub fn tubes() -> Vec<Tube> {
    let tubes = rows("riemann.csv", |name, row| {
        let side = |s: &[f64]| moving(s[0], s[1], s[2], Fluid::new(s[3], s[4]));
        Tube {
            name: name.to_owned(),
            jump: row[0],
            time: row[1],
            sides: [side(&row[2..]), side(&row[7..])],
            star: row[12..16].try_into().unwrap(),
            errors: row[16..].try_into().unwrap(),
        }
    });
    assert_eq!(tubes.len(), 10);
    tubes
}

/// The cells of a 1-D or a 2-D result.
pub fn final_states(name: &str) -> Vec<State> {
    rows(name, |_, row| match *row {
        [rho, u, p, gamma, pi_inf] => moving(rho, u, p, Fluid::new(gamma, pi_inf)),
        [_, rho, u, v, p, gamma, pi_inf] => {
            State::new(rho, [u, v, 0.0], p, Fluid::new(gamma, pi_inf))
        }
        _ => panic!("{name} has a row of {} numbers", row.len()),
    })
}

/// Reads each row from its first column and the numbers after it.
fn rows<T>(name: &str, read: impl Fn(&str, &[f64]) -> T) -> Vec<T> {
    let text = std::fs::read_to_string(path(name)).unwrap();
    let row = |line: &str| {
        let (first, rest) = line.split_once(',').unwrap();
        read(first, &rest.split(',').map(|word| word.parse().unwrap()).collect::<Vec<_>>())
    };
    text.lines().skip(1).map(row).collect()
}
