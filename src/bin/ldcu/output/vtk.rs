//! A frame in VTK's XML. Of the user's text it holds only the names of fields, which have no
//! markup.

use crate::problem::Problem;
use ldcu::Config;
use ldcu::case::AXES;
use std::io::{self, Write};

pub fn opening(kind: &str) -> String {
    let encoding = r#"byte_order="LittleEndian" header_type="UInt64""#;
    format!("<?xml version=\"1.0\"?>\n<VTKFile type=\"{kind}\" version=\"1.0\" {encoding}>")
}

/// Writes a uniform grid as VTK image data.
pub fn write_image(out: &mut impl Write, problem: &Problem) -> io::Result<()> {
    let config = problem.case.config();
    let origin = per_axis(&config, |axis| format!("{:?}", config.bounds[axis][0]), "0");
    let spacing = per_axis(&config, |axis| format!("{:?}", config.spacing(axis)), "1");
    write(out, problem, "ImageData", &format!(r#" Origin="{origin}" Spacing="{spacing}""#), &[])
}

/// Writes any grid as a VTK rectilinear grid.
pub fn write_rectilinear(out: &mut impl Write, problem: &Problem) -> io::Result<()> {
    let config = problem.case.config();
    let faces =
        [0, 1, 2].map(|axis| if axis < config.dimensions { config.cells[axis] + 1 } else { 1 });
    write(out, problem, "RectilinearGrid", "", &faces)
}

fn per_axis(config: &Config, used: impl Fn(usize) -> String, unused: &str) -> String {
    [0, 1, 2]
        .map(|axis| if axis < config.dimensions { used(axis) } else { unused.into() })
        .join(" ")
}

/// `faces` has the number of coordinates to list along each axis, if the `kind` lists any.
fn write(
    out: &mut impl Write,
    problem: &Problem,
    kind: &str,
    attributes: &str,
    faces: &[usize],
) -> io::Result<()> {
    let (config, fields) = (problem.case.config(), problem.fields());
    let (time, cells) = (problem.solver.time(), problem.solver.all_cells().len());
    let extent = per_axis(&config, |axis| format!("0 {}", config.cells[axis]), "0 0");

    // Each array is its length in bytes, then its numbers.
    let (length, mut end) = (|count: usize| (count * size_of::<f64>()) as u64, 0);
    let mut declare = |(name, count): (&str, usize)| {
        let offset = end;
        end += size_of::<u64>() as u64 + length(count);
        format!(
            r#"        <DataArray type="Float64" Name="{name}" format="appended" offset="{offset}"/>"#
        ) + "\n"
    };
    let arrays: String = fields.iter().map(|(name, _)| declare((name, cells))).collect();
    let mut coordinates: String =
        AXES.into_iter().zip(faces.iter().copied()).map(declare).collect();
    if !faces.is_empty() {
        coordinates = format!("      <Coordinates>\n{coordinates}      </Coordinates>\n");
    }
    write!(
        out,
        r#"{}
  <{kind} WholeExtent="{extent}"{attributes}>
    <FieldData>
      <DataArray type="Float64" Name="TimeValue" NumberOfTuples="1" format="ascii">{time:?}</DataArray>
    </FieldData>
    <Piece Extent="{extent}">
      <CellData Scalars="rho">
{arrays}      </CellData>
{coordinates}    </Piece>
  </{kind}>
  <AppendedData encoding="raw">
_"#,
        opening(kind)
    )?;
    for (_, quantity) in fields {
        out.write_all(&length(cells).to_le_bytes())?;
        let mut cells = problem.cells().map_err(io::Error::other)?;
        cells.try_for_each(|cell| out.write_all(&cell.value(quantity).to_le_bytes()))?;
    }
    for (axis, &count) in faces.iter().enumerate() {
        out.write_all(&length(count).to_le_bytes())?;
        (0..count).try_for_each(|face| out.write_all(&config.face(axis, face).to_le_bytes()))?;
    }
    writeln!(out, "\n  </AppendedData>\n</VTKFile>")
}
