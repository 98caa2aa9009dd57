//! Recognising a Riemann problem in a case, so that its pictures can show the exact solution.

use super::axis::ROUNDING;
use ldcu::{Boundary, Config, Geometry, Mixture, Riemann, State};

pub struct ShockTube {
    solution: Riemann,
    /// The face at which the two states meet.
    origin: f64,
    /// The position and the initial state at each end that would send waves back.
    closed_ends: Vec<(f64, State)>,
}

impl ShockTube {
    /// Needs two constant states on a line, and boundaries that leave them as they are.
    pub fn recognise(config: &Config, initial: impl Iterator<Item = State>) -> Option<Self> {
        if config.dimensions != 1
            || config.geometry != Geometry::Planar
            || config.gravity != [0.0; 3]
        {
            return None;
        }
        let mut states = initial.enumerate();
        let (_, left) = states.next()?;
        let (jump, right) = states.find(|&(_, state)| state != left)?;
        if states.any(|(_, state)| state != right) {
            return None;
        }
        // Under the Kapila model a mixture is no stiffened gas.
        let is_pure = |state: State| {
            let is_near = |one: f64, other: f64| (one - other).abs() <= ROUNDING * other.abs();
            config.fluids.iter().any(|fluid| {
                is_near(state.fluid.gamma, fluid.gamma) && is_near(state.fluid.pi_inf, fluid.pi_inf)
            })
        };
        if config.mixture != Mixture::Frozen && !(is_pure(left) && is_pure(right)) {
            return None;
        }
        let mut closed_ends = Vec::new();
        for (side, state) in [left, right].into_iter().enumerate() {
            match config.boundary[0][side] {
                Boundary::Free | Boundary::Far => {}
                Boundary::Wall if state.velocity[0] == 0.0 => {
                    closed_ends.push((config.bounds[0][side], state))
                }
                _ => return None,
            }
        }
        let origin = config.face(0, jump);
        Some(Self { solution: Riemann::solve(left, right).ok()?, origin, closed_ends })
    }

    /// Whether no wave has reached a wall yet.
    pub fn holds_at(&self, time: f64) -> bool {
        self.closed_ends.iter().all(|&(x, initial)| self.state_at(x, time) == initial)
    }

    pub fn state_at(&self, x: f64, time: f64) -> State {
        self.solution.sample((x - self.origin) / time.max(f64::MIN_POSITIVE))
    }
}
