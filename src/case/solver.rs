//! The tables that configure the solver: `[grid]`, `[scheme]` and `[physics]`.
//!
//! The library alone knows which values it accepts. Asking it after each key finds the line at
//! fault.

use super::AXES;
use super::contents::Contents;
use super::document::Node;
use super::error::Result;
use super::fluids::Fluids;
use super::limits::MAX_CELLS;
use super::stretch::{self, Stretch};
use super::value::Table;
use crate::{Boundary, Config, Geometry, Mixture, Projection, Scheme};

pub fn check(config: &Config, changed: &Node) -> Result<()> {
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
    within_grid(AXES.map(|axis| table.get(axis)), dimensions)
}

fn within_grid(nodes: [Option<&Node>; 3], dimensions: usize) -> Result<[Option<&Node>; 3]> {
    match nodes[dimensions..].iter().flatten().next() {
        Some(extra) => Err(extra.place.error(format!("this {dimensions}-D grid has no such axis"))),
        None => Ok(nodes),
    }
}

pub fn read_grid(node: &Node) -> Result<(Config<'static>, [Option<Stretch>; 3])> {
    let table = node.table(&[&AXES[..], &["cells", "geometry"], &stretch::KEYS].concat())?;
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
        if has_centre(config, dimensions - 1) {
            config.boundary[dimensions - 1][0] = Boundary::Wall;
        }
        Ok(())
    })?;
    let maps = within_grid(stretch::KEYS.map(|key| table.get(key)), dimensions)?;
    let along = |axis: usize| maps[axis].map(|node| read_stretch(node, config, axis)).transpose();
    Ok((config, [along(0)?, along(1)?, along(2)?]))
}

fn read_stretch(node: &Node, config: Config, axis: usize) -> Result<Stretch> {
    let (stretch, mut config) = (Stretch::read(node, &config, axis)?, config);
    config.faces[axis] = &stretch.faces;
    check(&config, node)?;
    Ok(stretch)
}

/// Whether an axis starts at the radius 0, which is always a mirror.
pub fn has_centre(config: &Config, axis: usize) -> bool {
    is_radius(config, axis) && config.bounds[axis][0] == 0.0
}

/// Whether an axis is the radius of a curved grid.
pub fn is_radius(config: &Config, axis: usize) -> bool {
    config.geometry != Geometry::Planar && axis + 1 == config.dimensions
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

pub fn read_physics(
    config: &mut Config<'static>,
    node: &Node,
    contents: &mut Contents,
) -> Result<Mixture> {
    let table = node.table(&["gravity", "mixture", "fractions"])?;
    set(config, &table, "gravity", |config, node| {
        // A vector of three suits any grid; the library refuses a pull along an absent axis.
        let length = if node.items().len() == 3 { 3 } else { config.dimensions };
        node.vector(length).map(|gravity| config.gravity = gravity)
    })?;
    table.read("fractions", |node| contents.read_fractions(node))?;
    let mixture = table.read("mixture", |node| {
        let mut config = with_fluids(config, &contents.fluids, None);
        config.mixture = node.choice(Mixture::KNOWN, Mixture::name, "mixture")?;
        check(&config, node).map(|()| config.mixture)
    })?;
    Ok(mixture.unwrap_or(config.mixture))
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
