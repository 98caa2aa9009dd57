//! The choice among the methods of time stepping.

use super::one_step::OneStep;
use super::pass::Pass;
use super::runge_kutta::RungeKutta;
use crate::physics::Signals;
use crate::solver::setup::Plan;

#[derive(Clone, Copy)]
pub enum Recipe {
    Rate,
    RungeKutta(RungeKutta),
    OneStep(OneStep),
}

impl Recipe {
    pub fn stable_dt(plan: &Plan, signals: Signals) -> f64 {
        match plan.method.one_step {
            true => OneStep::stable_dt(plan, signals),
            false => RungeKutta::stable_dt(plan.courant_number, signals),
        }
    }

    pub fn of_step(plan: &Plan, completed_steps: u64, dt: f64, signals: Signals) -> Self {
        match plan.method.one_step {
            true => Self::OneStep(OneStep::new(plan.grid.dimensions, completed_steps)),
            false => Self::RungeKutta(RungeKutta::new(dt, signals)),
        }
    }

    pub fn pass(self, index: usize) -> Pass {
        match self {
            Self::Rate => Pass::RATE,
            Self::RungeKutta(method) => method.pass(index),
            Self::OneStep(method) => method.pass(index),
        }
    }

    pub fn is_divided(self) -> bool {
        matches!(self, Self::RungeKutta(method) if method.is_divided())
    }

    /// The step to take instead, if the state at the end shows a chosen one to be too long.
    pub fn shortened(self, plan: &Plan, dt: f64, fastest_at_end: f64) -> Option<f64> {
        match self {
            Self::OneStep(_) => OneStep::shortened(dt, plan.courant_number, fastest_at_end),
            _ => None,
        }
    }
}
