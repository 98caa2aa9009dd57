//! The time integrator: the choice between Runge–Kutta stages and Strang splitting.

use super::runge_kutta::RungeKutta;
use super::splitting::Splitting;
use super::substep::Substep;
use crate::error::{Result, ensure};
use crate::physics::CflRates;
use crate::scheme::update::Integration;
use crate::solver::setup::Plan;

/// The substeps of one step, or of one evaluation of dU/dt.
#[derive(Clone, Copy)]
pub enum Integrator {
    Rate,
    RungeKutta(RungeKutta),
    Splitting(Splitting),
}

impl Integrator {
    pub fn stable_dt(plan: &Plan, rates: CflRates) -> f64 {
        match plan.scheme.integration {
            Integration::RungeKutta => RungeKutta::stable_dt(plan.courant_number, rates),
            Integration::Split => Splitting::stable_dt(plan, rates),
        }
    }

    pub(super) fn of_step(plan: &Plan, completed_steps: u64, dt: f64, rates: CflRates) -> Self {
        match plan.scheme.integration {
            Integration::RungeKutta => Self::RungeKutta(RungeKutta::new(dt, rates)),
            Integration::Split => {
                Self::Splitting(Splitting::new(plan.grid.dimensions, completed_steps))
            }
        }
    }

    /// A number for the order of the next step's sweeps, on which all blocks must agree.
    pub(super) fn sweep_order(plan: &Plan, completed_steps: u64) -> usize {
        match plan.scheme.integration {
            Integration::RungeKutta => 0,
            Integration::Split => Splitting::order(plan.grid.dimensions, completed_steps),
        }
    }

    /// Refuses dU/dt if the scheme or a term has none.
    pub(super) fn check_rate(plan: &Plan) -> Result<()> {
        ensure!(
            plan.scheme.integration == Integration::RungeKutta,
            Unsupported,
            "ld-hancock has no dU/dt, since its fluxes depend on the time step: use another scheme"
        );
        plan.terms.check_rate()
    }

    pub(super) fn substep(self, index: usize) -> Substep {
        match self {
            Self::Rate => Substep::RATE,
            Self::RungeKutta(method) => method.substep(index),
            Self::Splitting(method) => method.substep(index),
        }
    }

    /// Whether a given step is too long for three stages, and is taken in six parts.
    pub(super) fn is_divided(self) -> bool {
        matches!(self, Self::RungeKutta(method) if method.is_divided())
    }

    /// Whether the blocks agree on the CFL rate at the end of the step, to see that it was not too
    /// long.
    pub(super) fn checks_end(self) -> bool {
        matches!(self, Self::Splitting(_))
    }
}
