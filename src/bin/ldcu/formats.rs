//! The formats of a frame, by name.

use ldcu::Config;
use ldcu::case::names;
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Format {
    Csv,
    Vti,
    Vtr,
    Npy,
    Png,
}

impl Format {
    pub const ALL: [Self; 5] = [Self::Csv, Self::Vti, Self::Vtr, Self::Npy, Self::Png];

    fn extension(self) -> &'static str {
        match self {
            Self::Csv => "csv",
            Self::Vti => "vti",
            Self::Vtr => "vtr",
            Self::Npy => "npy",
            Self::Png => "png",
        }
    }

    pub fn file_name(self, stem: &str) -> String {
        format!("{stem}.{}", self.extension())
    }
}

/// The formats in which each frame is written.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Formats(pub Vec<Format>);

impl Formats {
    pub fn default_for(dimensions: usize) -> Self {
        Self(vec![if dimensions == 1 { Format::Csv } else { Format::Vti }, Format::Png])
    }

    /// An image cannot hold a stretched grid, so there `vtr` stands in for `vti`.
    pub fn suited_to(mut self, config: &Config) -> Self {
        if config.faces.iter().any(|faces| !faces.is_empty()) {
            self.0.iter_mut().filter(|own| **own == Format::Vti).for_each(|own| *own = Format::Vtr);
            self.0.dedup();
        }
        self
    }

    /// The format whose files `frames.pvd` lists.
    pub fn collected(&self) -> Option<Format> {
        self.0.iter().copied().find(|format| matches!(format, Format::Vti | Format::Vtr))
    }

    /// Reads the value of `--format`.
    pub fn parse(list: &str) -> Result<Self, String> {
        if names::fold(list) == "none" {
            return Ok(Self(Vec::new()));
        }
        let formats = list.split(',').map(|name| {
            names::choose(name, &Format::ALL, Format::extension, "format")
                .map_err(|why| why + "; or none alone")
        });
        let formats = formats.collect::<Result<Vec<_>, _>>()?;
        Ok(Self(Format::ALL.into_iter().filter(|format| formats.contains(format)).collect()))
    }
}
