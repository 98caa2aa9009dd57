//! Noticing that the time step has collapsed, so that a run ends in an error instead of crawling.

use crate::failure::{Failure, Result};
use crate::problem::Problem;
use crate::words::rounded;

/// The steps that are averaged. A shorter dip, as when a cavity closes, is normal.
const WINDOW: u32 = 1000;
/// Without `min_dt`, a mean step below this fraction of the first may have collapsed.
const PART_OF_FIRST_STEP: f64 = 1e-3;
/// A short step has collapsed only if the end is more than so many steps away.
const STEPS_TO_GO: f64 = 1e6;

#[derive(Default)]
pub struct Watch {
    steps: u32,
    sum: f64,
}

impl Watch {
    /// Takes in the last step, which must not be one that was shortened to land on a time.
    pub fn observe(&mut self, Problem { case, solver, first_step, .. }: &Problem) -> Result<()> {
        self.steps += 1;
        self.sum += solver.last_dt();
        if self.steps < WINDOW {
            return Ok(());
        }
        let mean = std::mem::take(self).sum / f64::from(WINDOW);
        let time_to_go = case.schedule.end - solver.time();
        let default = f64::min(PART_OF_FIRST_STEP * first_step, time_to_go / STEPS_TO_GO);
        if mean >= case.schedule.min_dt.unwrap_or(default) {
            return Ok(());
        }
        let [least, greatest] = solver.extrema()?;
        let [first, to_go, mean, density, pressure] =
            [*first_step, time_to_go / mean, mean, least.density, greatest.pressure]
                .map(|number| rounded(number, 3));
        Err(Failure::other(format!(
            "the time step collapsed from {first} to {mean}, so the end is {to_go} steps away. \
             The least density is {density} and the greatest pressure {pressure}. \
             To go on regardless, use --set time.min_dt=0"
        )))
    }
}
