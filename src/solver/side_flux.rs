//! What crossed the sides of the block in the last step.

use super::Solver;
use crate::error::{Result, ensure};
use crate::physics::Flux;
use crate::scheme::stage::STAGES;
use crate::sweep::Side;

impl Solver<'_> {
    /// Visits each face of a side, x fastest, with the cell inside it and the flux through it.
    ///
    /// The flux is per unit area and time, along the axis, and the Runge–Kutta mean over the last
    /// step after repairs. Without gravity it balances the change in
    /// [`Self::totals`] to rounding. At a wall its momentum is the pressure.
    pub fn boundary_flux(
        &self,
        axis: usize,
        side: Side,
        mut visit: impl FnMut([usize; 3], Flux),
    ) -> Result<()> {
        let dimensions = self.dimensions();
        ensure!(
            axis < dimensions,
            Argument,
            "axis is {axis}, but a {dimensions}-D grid counts them from 0"
        );
        ensure!(self.plan.boundary_flux, Sequence, "the solver was created without boundary_flux");
        ensure!(
            self.holds.side_fluxes,
            Sequence,
            "there is no step yet whose fluxes could be read"
        );
        let faces = self.arena.step_fluxes[axis][side as usize]
            .chunks(self.plan.domain.layout.flux_fields());
        for (cell, face) in self.all_cells().layer(axis, side, 1).indices().zip(faces) {
            let momentum = [2, 3, 4].map(|field| face.get(field).copied().unwrap_or(0.0));
            visit(cell, Flux { mass: face[0], momentum, energy: face[1] });
        }
        Ok(())
    }

    pub(super) fn average_side_fluxes(&mut self) {
        let arena = &mut self.arena;
        for (axis, side) in self.plan.sides() {
            for (at, mean) in arena.step_fluxes[axis][side as usize].iter_mut().enumerate() {
                let stages = STAGES.iter().zip(&arena.stage_fluxes);
                *mean = stages
                    .map(|(stage, fluxes)| stage.weight * fluxes[axis][side as usize][at])
                    .sum();
            }
        }
        self.holds.side_fluxes = true;
    }
}
