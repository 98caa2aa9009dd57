//! The baseline: the same schemes in auto-vectorised C, built for this CPU and with fast-math.

use std::process::Command;

use approx::assert_relative_eq;
use ldcu::Scheme;

use crate::support::{Problem, mean_square_density};

const SOURCE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/benches/compare/baseline.c");

pub struct Baseline {
    program: String,
}

impl Baseline {
    pub fn build() -> Self {
        let program = format!("{}/baseline", env!("CARGO_TARGET_TMPDIR"));
        let mut command = Command::new("cc");
        command.args(["-O3", "-march=native", "-ffast-math", SOURCE, "-lm", "-o", &program]);
        if cfg!(target_arch = "x86_64") {
            command.arg("-mprefer-vector-width=512");
        }
        assert!(command.status().is_ok_and(|status| status.success()), "{command:?} failed");
        Self { program }
    }

    /// Checks that the baseline and the library solve the same problem.
    pub fn check(&self, scheme: Scheme) {
        let (mut solver, _) = Problem::busy(&[64, 64], scheme).start();
        (0..10).for_each(|_| solver.step(0.2 / 64.0).unwrap());
        assert_relative_eq!(
            mean_square_density(&solver),
            self.run(scheme, 64, 10)[1],
            epsilon = 1e-11
        );
    }

    /// The cost of one step, as in a turn of the library's.
    pub fn cost(&self, scheme: Scheme, side: usize) -> f64 {
        self.run(scheme, side, 1)[0]
    }

    /// The cost of the best step, and the mean of ρ² at the end.
    fn run(&self, scheme: Scheme, side: usize, steps: usize) -> Vec<f64> {
        let arguments = [scheme.name(), &side.to_string(), &steps.to_string()];
        let printed = Command::new(&self.program).args(arguments).output().unwrap().stdout;
        String::from_utf8(printed)
            .unwrap()
            .split_whitespace()
            .map(|word| word.parse().unwrap())
            .collect()
    }
}
