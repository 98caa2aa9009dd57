//! VTK's XML formats: an image for each frame, and a collection that gives their times.
//! No text of the user's goes into them.

use super::fields::fields;
use super::folder::{self, Folder};
use crate::failure::Result;
use crate::formats::Format;
use ldcu::{Config, Solver};
use std::io::{self, Write};

fn opening(kind: &str) -> String {
    let encoding = r#"byte_order="LittleEndian" header_type="UInt64""#;
    format!("<?xml version=\"1.0\"?>\n<VTKFile type=\"{kind}\" version=\"1.0\" {encoding}>")
}

pub fn write_image(out: &mut impl Write, solver: &Solver, config: &Config) -> io::Result<()> {
    let per_axis = |used: &dyn Fn(usize) -> String, unused: &str| {
        [0, 1, 2]
            .map(|axis| if axis < config.dimensions { used(axis) } else { unused.into() })
            .join(" ")
    };
    let extent = per_axis(&|axis| format!("0 {}", config.cells[axis]), "0 0");
    let origin = per_axis(&|axis| format!("{:?}", config.bounds[axis][0]), "0");
    let spacing = per_axis(&|axis| format!("{:?}", config.spacing(axis)), "1");
    let time = solver.time();
    writeln!(
        out,
        r#"{}
  <ImageData WholeExtent="{extent}" Origin="{origin}" Spacing="{spacing}">
    <FieldData>
      <DataArray type="Float64" Name="TimeValue" NumberOfTuples="1" format="ascii">{time:?}</DataArray>
    </FieldData>
    <Piece Extent="{extent}">
      <CellData Scalars="rho">"#,
        opening("ImageData")
    )?;

    // Each array is its length in bytes, then its numbers.
    let fields = fields(config.dimensions);
    let length = (solver.all_cells().len() * size_of::<f64>()) as u64;
    for ((name, _), index) in fields.iter().zip(0..) {
        let offset = index * (size_of::<u64>() as u64 + length);
        writeln!(
            out,
            r#"        <DataArray type="Float64" Name="{name}" format="appended" offset="{offset}"/>"#
        )?;
    }
    write!(
        out,
        "      </CellData>\n    </Piece>\n  </ImageData>\n  <AppendedData encoding=\"raw\">\n_"
    )?;
    for (_, value) in fields {
        out.write_all(&length.to_le_bytes())?;
        let mut states = solver.states().map_err(io::Error::other)?;
        states.try_for_each(|state| out.write_all(&value(&state).to_le_bytes()))?;
    }
    writeln!(out, "\n  </AppendedData>\n</VTKFile>")
}

/// The series of images in a folder.
#[derive(Default)]
pub struct Collection {
    entries: String,
    frames_seen: usize,
}

impl Collection {
    /// Takes in the frames at `times`. After a restart, only some of the earlier ones may be here.
    pub fn write(&mut self, folder: &Folder, times: &[f64]) -> Result<()> {
        for (index, time) in times.iter().enumerate().skip(self.frames_seen) {
            let file = Format::Vti.file_name(&folder::frame(index));
            if folder.path(&file).exists() {
                self.entries += &format!("    <DataSet timestep=\"{time:?}\" file=\"{file}\"/>\n");
            }
        }
        self.frames_seen = times.len();
        folder.write(folder::COLLECTION, |out| {
            writeln!(
                out,
                "{}\n  <Collection>\n{}  </Collection>\n</VTKFile>",
                opening("Collection"),
                self.entries
            )
        })
    }
}
