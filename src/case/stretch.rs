//! The faces of a stretched axis, from `grid.x_map` and its like.

use super::document::{Node, Value};
use super::error::Result;
use super::expression::Scope;
use super::limits::MAX_STRETCHED_CELLS;
use crate::Config;

pub const KEYS: [&str; 3] = ["x_map", "y_map", "z_map"];
/// How far from 0 and 1 a map may end.
const SLACK: f64 = 1e-6;

pub struct Stretch {
    pub faces: Vec<f64>,
    pub spelling: String,
}

impl Stretch {
    pub fn read(node: &Node, config: &Config, axis: usize) -> Result<Self> {
        let (bounds, cells) = (config.bounds[axis], config.cells[axis]);
        if cells > MAX_STRETCHED_CELLS {
            let message = format!("too many cells: the limit is {MAX_STRETCHED_CELLS:e}");
            return Err(node.place.error(message + " along a stretched axis"));
        }
        let mut stretch = match node.value {
            Value::Table(_) => Self::around_fine_part(node, bounds, cells)?,
            _ => Self::mapped(node, bounds, cells)?,
        };
        [stretch.faces[0], stretch.faces[cells]] = bounds;
        Ok(stretch)
    }

    fn mapped(node: &Node, [low, high]: [f64; 2], cells: usize) -> Result<Self> {
        let map = node.expression(Scope::Map)?;
        let part = |face: usize| map.evaluate([face as f64 / cells as f64, 0.0, 0.0], 0.0);
        let [first, last] = [part(0), part(cells)];
        if !(first.abs() <= SLACK && (last - 1.0).abs() <= SLACK) {
            return Err(node.place.error(format!(
                "expected the part of the way along the axis, from 0 at s = 0 to 1 at s = 1, such \
                 as \"(s + s^3)/2\", but this goes from {first:?} to {last:?}"
            )));
        }
        let faces = (0..=cells).map(part).map(|part| low * (1.0 - part) + high * part);
        Ok(Self { faces: faces.collect(), spelling: map.spelling().into() })
    }

    /// Cells of one width in the fine part. A distance ξ beyond it, counted in parts of all cells,
    /// they are cosh(kξ) times as wide: that starts smoothly, and tends to a steady growth.
    fn around_fine_part(node: &Node, bounds @ [low, high]: [f64; 2], cells: usize) -> Result<Self> {
        let table = node.table(&["fine", "share"])?;
        let fine_node = table.require("fine", "the part with the finest cells, as [low, high]")?;
        let fine @ [from, to] = fine_node.interval()?;
        if from < low || to > high || fine == bounds {
            let message = format!("expected a part of the axis, {bounds:?}, found {fine:?}");
            return Err(fine_node.place.error(message));
        }
        let share = table.read("share", Node::real)?.unwrap_or(0.5);
        let least = (to - from) / (high - low);
        if share <= least || share >= 1.0 {
            return Err(table.get("share").unwrap_or(node).place.error(format!(
                "`share` is {share:?}, but must be below 1, and above the {least:.4} of the cells \
                 that a uniform grid has in the fine part"
            )));
        }

        let slope = (to - from) / share;
        let reaches =
            |rate: f64| [from - low, high - to].map(|way| libm::asinh(rate * way / slope) / rate);
        let rate = least_where(|rate| reaches(rate).iter().sum::<f64>() <= 1.0 - share);
        let [below, above] = reaches(rate);
        // Counted from the middle, so that a symmetric grid has exact negatives.
        let faces = (0..=cells).map(|face| {
            let offset = (face as f64 - 0.5 * cells as f64) / cells as f64 - 0.5 * (below - above);
            let inside = offset.abs().min(0.5 * share);
            let way = slope * (inside + libm::sinh(rate * (offset.abs() - inside)) / rate);
            from.midpoint(to) + way.copysign(offset)
        });
        Ok(Self { faces: faces.collect(), spelling: format!("fine = {fine:?}, share = {share:?}") })
    }
}

/// The least rate from which on something holds, by bisection of its logarithm.
fn least_where(holds: impl Fn(f64) -> bool) -> f64 {
    let (mut low, mut high) = (1e-20_f64, 1e20);
    for _ in 0..64 {
        let middle = (low * high).sqrt();
        (low, high) = if holds(middle) { (low, middle) } else { (middle, high) };
    }
    high
}

/// The index along `axis` of the cell that holds a coordinate, or of the nearest cell.
pub fn cell_at(config: &Config, axis: usize, coordinate: f64) -> usize {
    (in_cells(config, axis, coordinate) as usize).min(config.cells[axis] - 1)
}

/// How many cells from the low end of `axis` a coordinate lies.
pub fn in_cells(config: &Config, axis: usize, coordinate: f64) -> f64 {
    let faces @ [_, inner @ .., _] = config.faces[axis] else {
        return (coordinate - config.bounds[axis][0]) / config.spacing(axis);
    };
    let cell = inner.partition_point(|&face| face <= coordinate);
    cell as f64 + (coordinate - faces[cell]) / (faces[cell + 1] - faces[cell])
}

/// The width of each cell along a stretched axis, or the one width along a uniform axis.
pub fn widths<'a>(config: &Config<'a>, axis: usize) -> impl Iterator<Item = f64> + use<'a> {
    let uniform = config.faces[axis].is_empty().then(|| config.spacing(axis));
    config.faces[axis].windows(2).map(|pair| pair[1] - pair[0]).chain(uniform)
}

pub fn finest(config: &Config, axis: usize) -> f64 {
    widths(config, axis).fold(f64::INFINITY, f64::min)
}
