//! The weaknesses of boundaries and grids.

use super::{Inspection, Warning, WarningKind};
use crate::boundary::Boundary;
use crate::grid::Side;
use crate::scheme::FluxKind;

/// An outlet may be far from its pressure for so many acoustic crossings of the grid, which lets a
/// pulse pass.
const CROSSINGS: f64 = 0.5;
/// Fluid enters through a free boundary when it does so above this Mach number.
const ENTERING: f64 = 0.01;
/// The width changes suddenly when a cell is over this many times as wide as its neighbour.
const ROUGH: f64 = 1.5;
/// On both sides of a sudden change, the widths differ by less than this ratio.
const EVEN: f64 = 1.1;

const BOUNDARY_KEYS: [&str; 3] = ["boundary.x", "boundary.y", "boundary.z"];
const MAP_KEYS: [&str; 3] = ["grid.x_map", "grid.y_map", "grid.z_map"];

impl Inspection<'_, '_> {
    pub(super) fn outlet_pressure(&self) -> Option<Warning> {
        let open = &self.parts.open;
        self.plan.open_boundaries().filter(|_| open.has_started).find_map(|(axis, side, cells)| {
            let mut faces = cells.indices().zip(open.faces()[axis][side as usize]);
            let (cell, given) = faces.find_map(|(cell, face)| match face.boundary {
                Boundary::Outlet(given) if face.exterior.outflow.crossings_astray > CROSSINGS => {
                    Some((cell, given))
                }
                _ => None,
            })?;
            let pressure = self.cell(cell).pressure;
            Some(self.warning(
                (WarningKind::OutletPressure, cell),
                format_args!(
                    "the outlet's pressure remains {pressure:.3e}, far from its {given:.3e}"
                ),
                BOUNDARY_KEYS[axis],
                "the kind `pressure` would hold it",
            ))
        })
    }

    pub(super) fn open_axis(&self) -> Option<Warning> {
        let (grid, axis) = (&self.plan.grid, self.plan.grid.radial_axis()?);
        let [inner, next] = [0, 1].map(|face| grid.face(axis, face));
        let is_open = !self.plan.boundaries.get(axis, Side::Low)?.is_wall();
        (is_open && 0.0 < inner && inner < 0.5 * (next - inner)).then(|| {
            self.warning(
                (WarningKind::OpenAxis, [0; 3]),
                format_args!("the radius starts at {inner:e}, not 0, so its boundary is no mirror"),
                BOUNDARY_KEYS[axis],
                "make the low end a wall, or start the radius at 0",
            )
        })
    }

    pub(super) fn fixed_projection(&self) -> Option<Warning> {
        let (plan, is_fixed) = (self.plan, self.plan.method.flux == FluxKind::LdPccu);
        let is_free = |&(axis, side): &_| plan.boundaries.get(axis, side) == Some(&Boundary::Free);
        let cell = plan.sides().filter(|_| is_fixed).filter(is_free).find_map(|(axis, side)| {
            plan.domain.layout.boundary_cells(axis, side).indices().find(|&cell| {
                let state = self.cell(cell);
                -side.outward() * state.velocity[axis] > ENTERING * state.sound_speed()
            })
        })?;
        Some(self.warning(
            (WarningKind::FixedProjection, cell),
            format_args!("the fixed projection stripes the fluid that enters this free boundary"),
            "scheme.projection",
            "`moving` does not",
        ))
    }

    pub(super) fn rough_grid(&self) -> Option<Warning> {
        let grid = &self.plan.grid;
        (0..grid.dimensions).find_map(|axis| {
            let (stretched, mut cell) = (grid.stretched[axis]?, [0; 3]);
            let ratio = |index: usize, shift: isize| {
                let index = (grid.block.offset[axis] + index) as isize + shift;
                let [own, next] = [index, index + 1].map(|index| stretched.width(index));
                own.max(next) / own.min(next)
            };
            let is_sudden =
                |&at: &usize| ratio(at, 0) > ROUGH && ratio(at, -1).max(ratio(at, 1)) < EVEN;
            cell[axis] = (0..grid.block.cells[axis]).find(is_sudden)?;
            let ratio = ratio(cell[axis], 0);
            Some(self.warning(
                (WarningKind::RoughGrid, cell),
                format_args!(
                    "the width changes {ratio:.2}-fold to the next cell, which is first order"
                ),
                MAP_KEYS[axis],
                "let the widths vary smoothly",
            ))
        })
    }
}
