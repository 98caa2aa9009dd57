//! The tables that say what to look at: `[picture]` and `[probe.NAME]`.

use super::contents::Contents;
use super::document::Node;
use super::error::Result;
use super::fields::Quantity;
use super::limits::{MAX_PROBES, PICTURE_PIXELS};
use super::stretch::cell_at;
use super::{AXES, names, solver};
use crate::Config;

/// What a picture shows.
#[derive(Clone)]
pub enum Subject {
    Schlieren,
    Density,
    Pressure,
    Fluid,
    /// A scalar or a fraction, under its heading.
    Carried(String, Quantity),
}

pub(super) const SUBJECTS: [(&str, Subject); 4] = [
    ("schlieren", Subject::Schlieren),
    ("rho", Subject::Density),
    ("p", Subject::Pressure),
    ("fluid", Subject::Fluid),
];

impl Subject {
    fn read(node: &Node, contents: &Contents, dimensions: usize) -> Result<Self> {
        let carried = contents.fields(dimensions).into_iter().filter_map(|(name, quantity)| {
            let heading = match quantity {
                Quantity::Flow(_) => return None,
                Quantity::Scalar(_) => name.clone(),
                Quantity::Volume(fluid) => {
                    format!("Volume fraction of {}", contents.followed()[fluid])
                }
                Quantity::Mass(fluid) => format!("Mass fraction of {}", contents.followed()[fluid]),
            };
            Some((name, Self::Carried(heading, quantity)))
        });
        let fixed = SUBJECTS.into_iter().map(|(name, subject)| (name.to_owned(), subject));
        let (known, mut subjects): (Vec<_>, Vec<_>) = fixed.chain(carried).unzip();
        let index =
            names::find(node.name()?, &known, "field").map_err(|why| node.place.error(why))?;
        match subjects.swap_remove(index) {
            Self::Schlieren if dimensions == 1 => {
                Err(node.expected(&format!("one of {} on a 1-D grid", known[1..].join(", "))))
            }
            subject => Ok(subject),
        }
    }
}

pub struct Picture {
    pub subject: Option<Subject>,
    /// The part of the domain to show.
    pub window: [[f64; 2]; 3],
    /// The axis that a slice of a 3-D grid is normal to.
    pub normal: usize,
    /// The longer side of the plot, in pixels.
    pub size: Option<usize>,
}

impl Picture {
    pub(super) fn read(node: Option<&Node>, config: &Config, contents: &Contents) -> Result<Self> {
        let mut picture = Self { subject: None, window: config.bounds, normal: 2, size: None };
        let Some(node) = node else { return Ok(picture) };
        let table = node.table(&["field", "x", "y", "z", "slice", "size"])?;
        picture.subject =
            table.read("field", |node| Subject::read(node, contents, config.dimensions))?;
        for (window, node) in
            picture.window.iter_mut().zip(solver::per_axis(&table, config.dimensions)?)
        {
            let Some(node) = node else { continue };
            let [low, high] = node.interval()?;
            if high <= window[0] || low >= window[1] {
                return Err(node.place.error(format!("the window misses the domain, {window:?}")));
            }
            *window = [low.max(window[0]), high.min(window[1])];
        }
        if let Some(node) = table.get("slice") {
            picture.normal = node.choice(&[0, 1, 2], |axis| AXES[axis], "axis")?;
            if config.dimensions < 3 {
                return Err(node.place.error("only a 3-D grid is sliced"));
            }
        }
        picture.size = table.read("size", |node| {
            let size = Some(node.count()?).filter(|size| PICTURE_PIXELS.contains(size));
            size.ok_or_else(|| {
                node.expected(&format!(
                    "{} to {} pixels",
                    PICTURE_PIXELS.start(),
                    PICTURE_PIXELS.end()
                ))
            })
        })?;
        Ok(picture)
    }

    /// The axes of the grid that run across and up a map.
    pub fn plane(&self) -> [usize; 2] {
        [[1, 2], [0, 2], [0, 1]][self.normal]
    }
}

pub struct Probe {
    pub name: String,
    pub cell: [usize; 3],
}

impl Probe {
    pub(super) fn read_all(node: &Node, config: &Config) -> Result<Vec<Self>> {
        let probes = node.named(MAX_PROBES)?.iter().map(|(name, node)| {
            let at = node.table(&["at"])?.require("at", "a position, such as [0.5, 0]")?;
            let position = at.vector(config.dimensions)?;
            let mut cell = [0; 3];
            for axis in 0..config.dimensions {
                let bounds @ [low, high] = config.bounds[axis];
                if !(low..=high).contains(&position[axis]) {
                    return Err(at.place.error(format!(
                        "outside the domain, where {} is in {bounds:?}",
                        AXES[axis]
                    )));
                }
                cell[axis] = cell_at(config, axis, position[axis]);
            }
            Ok(Self { name: name.clone(), cell })
        });
        probes.collect()
    }
}
