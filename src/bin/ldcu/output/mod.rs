//! The files that hold a solution, and the folder that holds them.

pub mod collection;
mod csv;
pub mod folder;
mod npy;
pub mod probes;
mod table;
mod vtk;

use crate::failure::Result;
use crate::formats::{Format, Formats};
use crate::picture::Painter;
use crate::problem::Problem;
use folder::Folder;

/// Writes the present state, as one file in each format.
pub fn write_frame(
    folder: &Folder,
    stem: &str,
    formats: &Formats,
    problem: &Problem,
    painter: &Painter,
) -> Result<()> {
    formats.0.iter().try_for_each(|format| {
        folder.write(&format.file_name(stem), |out| match format {
            Format::Csv => csv::write(out, problem),
            Format::Vti => vtk::write_image(out, problem),
            Format::Vtr => vtk::write_rectilinear(out, problem),
            Format::Npy => npy::write(out, problem),
            Format::Png => painter.write(out, problem),
        })
    })
}
