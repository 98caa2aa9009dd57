//! Choosing a step for boundary conditions that change in time.
//!
//! The stable step knows the conditions of one moment only. So this looks ahead, or a jet that is
//! switched on into cold gas would be stepped over.

use super::error::Result;
use super::schedule::Schedule;
use crate::{Solver, StepSize};

/// The conditions are looked at no less often than this from the start of a run to a step's target.
const LOOKS: f64 = 1000.0;
/// A look inside a step shortens it only if it finds a stable step below this fraction of it. So
/// smooth conditions cost no more steps.
const SUDDEN: f64 = 0.5;

/// See [`Case::prepare_step`](super::Case::prepare_step). `set` gives the solver the conditions of
/// a time.
pub fn prepare_step(
    solver: &mut Solver,
    schedule: &Schedule,
    target: f64,
    set: impl Fn(&mut Solver, f64) -> Result<()>,
) -> Result<f64> {
    let now = solver.time();
    let end_of = |dt: f64| if StepSize::lands(dt, target - now) { target } else { now + dt };
    if let Some(dt) = schedule.dt {
        return set(solver, now.midpoint(end_of(dt))).map(|()| target);
    }
    set(solver, now)?;
    // What the solver refuses now, the step reports.
    let Ok(first) = solver.stable_dt() else { return Ok(target) };
    let (mut dt, mut clear) = (first.min(target - now), 0.0);
    let looks = (dt / target * LOOKS).ceil().clamp(1.0, LOOKS);
    for look in 1..=looks as u32 {
        let (ahead, is_last) = (dt * (f64::from(look) / looks), f64::from(look) == looks);
        // What is refused later is reported when its time comes.
        let stable = set(solver, now + ahead).ok().and_then(|()| solver.stable_dt().ok());
        match stable.unwrap_or(f64::INFINITY) {
            stable if stable < dt * SUDDEN => {
                dt = stable.max(clear);
                break;
            }
            stable if is_last => dt = dt.min(stable),
            _ => clear = ahead,
        }
    }
    // A step that cannot move the clock is the solver's to refuse.
    let end = Some(end_of(dt)).filter(|&end| end > now).unwrap_or(target);
    set(solver, now.midpoint(end)).map(|()| end)
}
