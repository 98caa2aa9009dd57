//! The files that hold a solution, and the folder that holds them.

mod csv;
mod fields;
pub mod folder;
mod npy;
pub mod probes;
pub mod vtk;

use crate::case::names;
use crate::failure::Result;
use crate::picture::Painter;
use crate::problem::Problem;
use folder::Folder;
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Format {
    Csv,
    Vti,
    Npy,
    Png,
}

impl Format {
    const ALL: [Self; 4] = [Self::Csv, Self::Vti, Self::Npy, Self::Png];

    fn extension(self) -> &'static str {
        match self {
            Self::Csv => "csv",
            Self::Vti => "vti",
            Self::Npy => "npy",
            Self::Png => "png",
        }
    }

    fn file_name(self, stem: &str) -> String {
        format!("{stem}.{}", self.extension())
    }
}

/// The formats in which each frame is written.
#[derive(Clone, Serialize, Deserialize)]
pub struct Formats(pub Vec<Format>);

impl Formats {
    pub fn default_for(dimensions: usize) -> Self {
        Self(vec![if dimensions == 1 { Format::Csv } else { Format::Vti }, Format::Png])
    }

    /// Reads the value of `--format`.
    pub fn parse(list: &str) -> std::result::Result<Self, String> {
        if names::fold(list) == "none" {
            return Ok(Self(Vec::new()));
        }
        let formats = list.split(',').map(|name| {
            names::choose(name, &Format::ALL, Format::extension, "format")
                .map_err(|why| why + "; or none alone")
        });
        let formats = formats.collect::<std::result::Result<Vec<_>, _>>()?;
        Ok(Self(Format::ALL.into_iter().filter(|format| formats.contains(format)).collect()))
    }

    /// Writes the present state, as one file in each format.
    pub fn write(
        &self,
        folder: &Folder,
        stem: &str,
        problem: &Problem,
        painter: &Painter,
    ) -> Result<()> {
        self.0.iter().try_for_each(|format| {
            folder.write(&format.file_name(stem), |out| match format {
                Format::Csv => csv::write(out, &problem.solver),
                Format::Vti => vtk::write_image(out, &problem.solver, &problem.case.config()),
                Format::Npy => npy::write(out, &problem.solver),
                Format::Png => painter.write(out, problem),
            })
        })
    }
}
