//! Sums and extremes over the cells.

use crate::error::Result;
use crate::physics::{Fluid, Flux, State};
use crate::solver::Solver;

impl Solver<'_> {
    /// The mass, momentum and energy in the block. In curved geometry a cell stands for a whole
    /// ring or shell, and the radial momentum is summed as a scalar.
    pub fn totals(&self) -> Result<Flux> {
        let zero = Flux { mass: 0.0, momentum: [0.0; 3], energy: 0.0 };
        let (mut sum, mut lost) = (zero, zero);
        for (cell, state) in self.cells()? {
            // Knuth's two-sum keeps what rounding drops.
            let term = state.amounts() * self.plan.volume(cell);
            let next = sum + term;
            let taken = next - sum;
            lost = lost + ((sum - (next - taken)) + (term - taken));
            sum = next;
        }
        Ok(sum + lost)
    }

    /// The least and the greatest value of each field in the block.
    pub fn extrema(&self) -> Result<[State; 2]> {
        let all = |value| State::new(value, [value; 3], value, Fluid::new(value, value));
        let widen = |[least, greatest]: [State; 2], state| {
            [pick(least, state, f64::min), pick(greatest, state, f64::max)]
        };
        Ok(self.states()?.fold([f64::INFINITY, f64::NEG_INFINITY].map(all), widen))
    }
}

fn pick(a: State, b: State, one: impl Fn(f64, f64) -> f64) -> State {
    State {
        density: one(a.density, b.density),
        velocity: [0, 1, 2].map(|axis| one(a.velocity[axis], b.velocity[axis])),
        pressure: one(a.pressure, b.pressure),
        fluid: Fluid::new(one(a.fluid.gamma, b.fluid.gamma), one(a.fluid.pi_inf, b.fluid.pi_inf)),
    }
}
