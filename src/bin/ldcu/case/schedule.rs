//! The `[time]` table.

use super::document::Node;
use super::error::{Place, Result};
use super::limits::{MAX_OUTPUTS, MAX_STEPS};

pub struct Schedule {
    pub end: f64,
    /// The time of each frame, increasing from 0 to the end.
    pub frames: Vec<f64>,
    /// The fixed step, if there is one.
    pub dt: Option<f64>,
    /// The mean step below which the run gives up, if the case names one.
    pub min_dt: Option<f64>,
    end_place: Place,
    dt_place: Place,
}

impl Schedule {
    pub(super) fn read(node: &Node) -> Result<Self> {
        let table = node.table(&["end", "outputs", "dt", "min_dt"])?;
        let time =
            |node: &Node| node.real_where(|time| time >= 0.0, "a time, 0 or later").map(f64::abs);
        let end_node = table.require("end", "the time at which to stop")?;
        let end = time(end_node)?;
        let outputs = table.read("outputs", |node| node.list("a list of times", MAX_OUTPUTS))?;
        let mut frames =
            outputs.unwrap_or_default().iter().map(time).collect::<Result<Vec<_>>>()?;
        frames.retain(|&time| time < end);
        frames.extend([0.0, end]);
        frames.sort_by(f64::total_cmp);
        frames.dedup();
        Ok(Self {
            end,
            frames,
            dt: table.read("dt", |node| node.real_where(|dt| dt > 0.0, "a step above 0"))?,
            min_dt: table.read("min_dt", time)?,
            end_place: end_node.place.clone(),
            dt_place: table.get("dt").unwrap_or(node).place.clone(),
        })
    }

    /// The step that the run starts with, given the one that the solver would choose and the
    /// Courant number of that choice. Refuses a run that could not start or could never finish.
    pub fn first_step(&self, stable_dt: f64, courant_number: f64) -> Result<f64> {
        let dt = self.dt.unwrap_or(stable_dt).min(self.end);
        let courant = courant_number * dt / stable_dt;
        if self.dt.is_some() && courant > 1.0 {
            return Err(self.dt_place.error(format!(
                "unstable on this grid: the Courant number would be {courant:.3}. \
                 A stable step is {stable_dt:.3e}; without `dt` it is chosen for you"
            )));
        }
        if self.end > MAX_STEPS * dt {
            return Err(self.end_place.error(format!(
                "too many steps of {dt:.3e}: the limit is {MAX_STEPS:e}. Check the units"
            )));
        }
        Ok(dt)
    }
}
