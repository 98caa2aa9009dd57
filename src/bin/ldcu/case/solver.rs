//! The tables that configure the solver: `[grid]`, `[boundary]`, `[scheme]` and `[physics]`.
//!
//! The library alone knows which values it accepts. Asking it after each key finds the line at fault.

use super::document::{Node, Value};
use super::error::Result;
use super::fluids::Fluids;
use super::limits::MAX_CELLS;
use super::value::Table;
use super::{AXES, region};
use ldcu::{Boundary, Config, Geometry, Projection, Scheme};

fn check(config: &Config, changed: &Node) -> Result<()> {
    config.check().map_err(|why| changed.place.error(why))
}

/// Applies one key, if it is given.
fn set(
    config: &mut Config<'static>,
    table: &Table,
    key: &str,
    apply: impl FnOnce(&mut Config<'static>, &Node) -> Result<()>,
) -> Result<()> {
    let Some(node) = table.get(key) else { return Ok(()) };
    apply(config, node)?;
    check(config, node)
}

/// The entries `x`, `y` and `z` of a table, which may name only axes of the grid.
pub fn per_axis<'a>(table: &Table<'a>, dimensions: usize) -> Result<[Option<&'a Node>; 3]> {
    let nodes = AXES.map(|axis| table.get(axis));
    match nodes[dimensions..].iter().flatten().next() {
        Some(extra) => Err(extra.place.error(format!("this {dimensions}-D grid has no such axis"))),
        None => Ok(nodes),
    }
}

pub fn read_grid(node: &Node) -> Result<Config<'static>> {
    let table = node.table(&["x", "y", "z", "cells", "geometry"])?;
    let dimensions = 1 + AXES.iter().rposition(|axis| table.get(axis).is_some()).unwrap_or(0);
    let bounds =
        AXES[..dimensions].iter().map(|axis| table.require(axis, "[low, high]")?.interval());
    let bounds = bounds.collect::<Result<Vec<_>>>()?;

    let expected = format!(
        "a count for each axis of this {dimensions}-D grid ({})",
        AXES[..dimensions].join(", ")
    );
    let counts = table.require("cells", &expected)?;
    let cells =
        counts.tuple(dimensions, &expected)?.iter().map(Node::count).collect::<Result<Vec<_>>>()?;
    if cells.iter().map(|&count| count as f64).product::<f64>() > MAX_CELLS as f64 {
        return Err(counts
            .place
            .error(format!("too many cells: the limit is {MAX_CELLS:e} in all")));
    }

    let mut config = Config::new(&cells, &bounds);
    check(&config, node)?;
    set(&mut config, &table, "geometry", |config, node| {
        config.geometry = node.choice(&Geometry::ALL, Geometry::name, "geometry")?;
        set_sides(config, dimensions - 1, Boundary::Free);
        Ok(())
    })?;
    Ok(config)
}

/// Gives both sides of an axis one boundary, except that the radius 0 is always a mirror.
fn set_sides(config: &mut Config, axis: usize, boundary: Boundary) {
    let is_centre = is_radius(config, axis) && config.bounds[axis][0] == 0.0;
    config.boundary[axis] = [if is_centre { Boundary::Wall } else { boundary }, boundary];
}

pub fn is_radius(config: &Config, axis: usize) -> bool {
    config.geometry != Geometry::Planar && axis + 1 == config.dimensions
}

/// The boundaries that a word names.
pub const BOUNDARIES: [(&str, Boundary); 3] =
    [("free", Boundary::Free), ("wall", Boundary::Wall), ("periodic", Boundary::Periodic)];

pub fn read_boundaries(config: &mut Config, node: &Node, fluids: &Fluids) -> Result<()> {
    let dimensions = config.dimensions;
    let side = |node: &Node| {
        match &node.value {
        Value::Table(_) => region::read_inflow(node, fluids, dimensions).map(Boundary::Inflow),
        Value::Text(word) if super::names::fold(word) != "inflow" => {
            Ok(node.choice(&BOUNDARIES, |(name, _)| name, "boundary")?.1)
        }
        _ => Err(node.expected(
            "\"free\", \"wall\", \"periodic\", or an inflow state such as { gamma = 1.4, rho = 1, u = 2, p = 1 }",
        )),
    }
    };
    for (axis, node) in per_axis(&node.table(&AXES)?, dimensions)?.into_iter().enumerate() {
        let Some(node) = node else { continue };
        match node.items() {
            [both] => set_sides(config, axis, side(both)?),
            [low, high] => config.boundary[axis] = [side(low)?, side(high)?],
            _ => return Err(node.expected("one boundary, or [low, high]")),
        }
        check(config, node)?;
    }
    Ok(())
}

/// What `[scheme]` says that a configuration does not hold.
#[derive(Default)]
pub struct Choices {
    /// The pairs of fluids whose interfaces are to be sharpened, if the case names them.
    pub interfaces: Option<Vec<[usize; 2]>>,
    pub names_projection: bool,
}

pub fn read_scheme(config: &mut Config<'static>, node: &Node, fluids: &Fluids) -> Result<Choices> {
    let table = node.table(&[
        "name",
        "cfl",
        "theta",
        "tau",
        "projection",
        "hybrid",
        "guard",
        "interfaces",
    ])?;
    set(config, &table, "name", |config, node| {
        node.choice(Scheme::KNOWN, Scheme::name, "scheme").map(|scheme| config.scheme = scheme)
    })?;
    set(config, &table, "projection", |config, node| {
        node.choice(&Projection::ALL, Projection::name, "projection")
            .map(|kind| config.projection = kind)
    })?;
    set(config, &table, "cfl", |config, node| node.real().map(|cfl| config.cfl = Some(cfl)))?;
    set(config, &table, "theta", |config, node| node.real().map(|theta| config.theta = theta))?;
    set(config, &table, "tau", |config, node| node.real().map(|tau| config.tau = tau))?;
    set(config, &table, "hybrid", |config, node| node.boolean().map(|on| config.hybrid = on))?;
    set(config, &table, "guard", |config, node| node.boolean().map(|on| config.guard = on))?;
    let interfaces = table.read("interfaces", |node| {
        let pairs = fluids.read_pairs(node)?;
        check(&with_fluids(config, fluids, Some(&pairs)), node)?;
        Ok(pairs)
    })?;
    Ok(Choices { interfaces, names_projection: table.get("projection").is_some() })
}

pub fn read_physics(config: &mut Config<'static>, node: &Node) -> Result<()> {
    set(config, &node.table(&["gravity"])?, "gravity", |config, node| {
        // A vector of three suits any grid; the library refuses a pull along an absent axis.
        let length = if node.items().len() == 3 { 3 } else { config.dimensions };
        node.vector(length).map(|gravity| config.gravity = gravity)
    })
}

pub fn with_fluids<'a>(
    config: &Config<'a>,
    fluids: &'a Fluids,
    interfaces: Option<&'a [[usize; 2]]>,
) -> Config<'a> {
    let mut config = *config;
    config.fluids = &fluids.values;
    config.interfaces = interfaces;
    config
}
