//! A frame as an image in VTK's XML. No text of the user's goes into it.

use super::fields::fields;
use ldcu::{Config, Solver};
use std::io::{self, Write};

pub fn opening(kind: &str) -> String {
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
