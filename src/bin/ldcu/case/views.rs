//! The tables that say what to look at: `[picture]` and `[probe.NAME]`.

use super::document::Node;
use super::error::Result;
use super::limits::{MAX_PROBES, PICTURE_PIXELS};
use super::{AXES, solver};
use ldcu::Config;

/// What a picture shows.
#[derive(Clone, Copy, PartialEq)]
pub enum Subject {
    Schlieren,
    Density,
    Pressure,
    Fluid,
}

const SUBJECTS: [(&str, Subject); 4] = [
    ("schlieren", Subject::Schlieren),
    ("rho", Subject::Density),
    ("p", Subject::Pressure),
    ("fluid", Subject::Fluid),
];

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
    pub(super) fn read(node: Option<&Node>, config: &Config) -> Result<Self> {
        let mut picture = Self { subject: None, window: config.bounds, normal: 2, size: None };
        let Some(node) = node else { return Ok(picture) };
        let table = node.table(&["field", "x", "y", "z", "slice", "size"])?;
        picture.subject = table.read("field", |node| {
            match node.choice(&SUBJECTS, |(name, _)| name, "field")?.1 {
                Subject::Schlieren if config.dimensions == 1 => {
                    Err(node.expected("rho, p or fluid on a 1-D grid"))
                }
                subject => Ok(subject),
            }
        })?;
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

/// The index along `axis` of the cell that holds a coordinate, or of the nearest cell.
pub fn cell_at(config: &Config, axis: usize, coordinate: f64) -> usize {
    let index = (coordinate - config.bounds[axis][0]) / config.spacing(axis);
    (index as usize).min(config.cells[axis] - 1)
}
