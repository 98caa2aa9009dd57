//! Reading the fluxes of the last step from the flux register.

use crate::error::Result;
use crate::grid::{MARGIN, Side};
use crate::physics::Flux;
use crate::solver::Solver;
use crate::transfer::{Array, ArrayMut, Formula, Single, View};

impl Solver<'_> {
    /// Visits each face of a boundary, x fastest, with the cell inside it and the flux through it.
    ///
    /// The flux is per unit area and time, along the axis, and the mean over the last step after
    /// repairs. Without gravity it balances the change in [`Self::totals`] to rounding. At a wall
    /// its momentum is the pressure.
    pub fn boundary_flux(
        &self,
        axis: usize,
        side: Side,
        mut visit: impl FnMut([usize; 3], Flux),
    ) -> Result<()> {
        for (cell, face) in self.boundary_records(axis, side)? {
            let momentum =
                [0, 1, 2].map(|axis| if axis < self.dimensions() { face[2 + axis] } else { 0.0 });
            visit(cell, Flux { mass: face[0], momentum, energy: face[1] });
        }
        Ok(())
    }

    /// As [`Self::boundary_flux`], for the flux of ρY of a scalar.
    pub fn scalar_boundary_flux(
        &self,
        index: usize,
        axis: usize,
        side: Side,
        mut visit: impl FnMut([usize; 3], f64),
    ) -> Result<()> {
        self.plan.check_scalar(index)?;
        let field = self.plan.domain.layout.flux_fields() + index;
        self.boundary_records(axis, side)?.for_each(|(cell, face)| visit(cell, face[field]));
        Ok(())
    }

    /// Visits every face across an axis, x fastest, with the mass flux through it as in
    /// [`Self::boundary_flux`]. A face has the index of the cell above it, so there is one more
    /// along the axis than there are cells. They balance the change in each cell's mass to
    /// rounding.
    pub fn mass_flux(&self, axis: usize, mut visit: impl FnMut([usize; 3], f64)) -> Result<()> {
        self.plan.check_axis(axis)?;
        let fluxes = self.parts.register.mass_fluxes(axis)?;
        let cells = self.all_cells();
        for face in cells.with(axis, 0, cells.cells[axis] + 1).indices() {
            visit(
                face,
                fluxes[self.plan.padded.inner_offset(face)]
                    * self.plan.domain.inverse_area(axis, face[axis]),
            );
        }
        Ok(())
    }

    /// As [`Self::mass_flux`], and several times as fast.
    pub fn mass_flux_array(&self, axis: usize, values: ArrayMut) -> Result<()> {
        self.plan.check_axis(axis)?;
        let fluxes = self.parts.register.mass_fluxes(axis)?;
        let (plan, cells) = (&self.plan, self.all_cells());
        let faces = cells.with(axis, 0, cells.cells[axis] + 1);
        let fluxes = plan.padded.array(fluxes, plan.padded.inner_offset([0; 3]));
        let (formula, areas) = match plan.domain.metric_along(axis) {
            Some(metric) => (
                Formula::PerArea,
                Array::new(metric.face_area, MARGIN, [0, 1, 2].map(|own| (own == axis).into())),
            ),
            None => (Formula::Copy, Array::constant(&1.0)),
        };
        let (from, to) =
            (View::of_values(&[fluxes, areas], faces)?, View::for_values(values, faces)?);
        self.workers.transfer(plan, faces, &Single { formula, from, to }, None);
        Ok(())
    }

    /// Each cell on a boundary, with the numbers of its face there.
    fn boundary_records(
        &self,
        axis: usize,
        side: Side,
    ) -> Result<impl Iterator<Item = ([usize; 3], &[f64])>> {
        self.plan.check_axis(axis)?;
        let faces = self.parts.register.boundary_fluxes(axis, side)?;
        Ok(self.plan.domain.layout.boundary_cells(axis, side).indices().zip(faces))
    }
}
