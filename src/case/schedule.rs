//! The `[time]` table.

use super::document::Node;
use super::error::{Place, Result};
use super::limits::{MAX_OUTPUTS, MAX_STEPS};
use crate::{Config, Solver};

/// A multiple of `every` gives way to a time that is within this part of itself: they differ by
/// rounding alone, as 3 × 0.3 and 0.9 do.
const ROUNDING: f64 = 1e-12;

pub struct Schedule {
    pub end: f64,
    /// The fixed step, if there is one.
    pub dt: Option<f64>,
    /// The mean step below which the run gives up, if the case names one.
    pub min_dt: Option<f64>,
    /// The times of frames that the case names, increasing from 0 to the end.
    outputs: Vec<f64>,
    /// The interval between further frames.
    every: Option<f64>,
    end_place: Place,
    dt_place: Place,
}

impl Schedule {
    pub(super) fn read(node: &Node) -> Result<Self> {
        let table = node.table(&["end", "outputs", "every", "dt", "min_dt"])?;
        let time =
            |node: &Node| node.real_where(|time| time >= 0.0, "a time, 0 or later").map(f64::abs);
        let end_node = table.require("end", "the time at which to stop")?;
        let end = time(end_node)?;
        let outputs = table.read("outputs", |node| node.list("a list of times", MAX_OUTPUTS))?;
        let mut outputs =
            outputs.unwrap_or_default().iter().map(time).collect::<Result<Vec<_>>>()?;
        outputs.retain(|&time| time < end);
        outputs.extend([0.0, end]);
        Ok(Self {
            end,
            outputs: in_order(outputs),
            every: table.read("every", |node| read_interval(node, end))?,
            dt: table.read("dt", |node| node.real_where(|dt| dt > 0.0, "a step above 0"))?,
            min_dt: table.read("min_dt", time)?,
            end_place: end_node.place.clone(),
            dt_place: table.get("dt").unwrap_or(node).place.clone(),
        })
    }

    /// The time of every frame of a run that has come to `now`, with frames at `past` so far.
    pub fn frames(&self, past: &[f64], now: f64) -> Vec<f64> {
        let past = past.iter().filter(|&&time| time <= now);
        let to_come = self.outputs.iter().filter(|&&time| time >= now);
        let named = in_order(past.chain(to_come).copied().collect());
        let Some(every) = self.every else { return named };
        let is_named = |time: f64| {
            let next = named.partition_point(|&named| named < time * (1.0 - ROUNDING));
            named.get(next).is_some_and(|&named| named <= time * (1.0 + ROUNDING))
        };
        let multiples = (1..).map(|count| as_typed(f64::from(count) * every));
        let multiples = multiples.take_while(|&time| time < self.end);
        let multiples = multiples.filter(|&time| time >= now && !is_named(time));
        in_order(multiples.chain(named.iter().copied()).collect())
    }

    pub(super) fn check_dt(&self, solver: &Solver, config: &Config) -> Result<()> {
        let Some(dt) = self.dt.map(|dt| dt.min(self.end - solver.time())) else { return Ok(()) };
        if dt == 0.0 {
            return Ok(());
        }
        let courant = solver.courant_number(dt).map_err(|why| self.dt_place.error(why))?;
        let limit = config.scheme.courant_limit(config.geometry);
        if courant > limit {
            let stable_dt = solver.stable_dt().map_err(|why| self.dt_place.error(why))?;
            return Err(self.dt_place.error(format!(
                "unstable on this grid: the Courant number would be {courant:.3}, above {limit}. \
                 A stable step is {stable_dt:.3e}; without `dt` it is chosen for you"
            )));
        }
        Ok(())
    }

    /// The step that the run starts with, given the one that the solver would choose. Refuses a
    /// run that could never finish.
    pub fn first_step(&self, stable_dt: f64) -> Result<f64> {
        let dt = self.dt.unwrap_or(stable_dt).min(self.end);
        if self.end > MAX_STEPS * dt {
            return Err(self.end_place.error(format!(
                "too many steps of {dt:.3e}: the limit is {MAX_STEPS:e}. Check the units"
            )));
        }
        Ok(dt)
    }
}

fn read_interval(node: &Node, end: f64) -> Result<f64> {
    let every = node.real_where(|every| every > 0.0, "an interval above 0")?;
    let count = as_typed(end / every).ceil();
    if count > MAX_OUTPUTS as f64 {
        return Err(node.place.error(format!(
            "this gives {count:?} frames up to the end at {end:?}, and the limit is {MAX_OUTPUTS}"
        )));
    }
    Ok(every)
}

/// The short decimal that a number is within rounding of, if there is one: 0.3 for 3 × 0.1.
fn as_typed(number: f64) -> f64 {
    let short = format!("{number:.11e}").parse().unwrap_or(number);
    if (short - number).abs() <= 2.0 * f64::EPSILON * number { short } else { number }
}

fn in_order(mut times: Vec<f64>) -> Vec<f64> {
    times.sort_by(f64::total_cmp);
    times.dedup();
    times
}
