//! What crossed the sides of the block in the last step.

use core::cell::Cell;

use super::pass::Pass;
use crate::error::{Result, ensure};
use crate::physics::Flux;
use crate::solver::Solver;
use crate::solver::setup::{Arena, PerSide, Plan};
use crate::solver::state::as_cells;
use crate::sweep::{Side, Update};

pub struct Ledger<'a> {
    /// The fluxes of the pass in progress.
    pass: PerSide<&'a mut [f64]>,
    /// Their weighted sum over the step so far.
    sum: PerSide<&'a mut [f64]>,
    /// That of the last completed step.
    last: PerSide<&'a mut [f64]>,
    has_last: bool,
}

impl<'a> Ledger<'a> {
    pub fn new(plan: &Plan, arena: &mut Arena<'a>) -> Self {
        let layout = &plan.domain.layout;
        let length = |axis, side| match plan.boundary_flux && axis < layout.dimensions {
            true => {
                layout.all_cells().layer(axis, side, 1).len().saturating_mul(layout.flux_fields())
            }
            false => 0,
        };
        let [pass, sum, last] = [(); 3].map(|()| arena.per_side(length));
        Self { pass, sum, last, has_last: false }
    }

    /// Where a sweep writes.
    pub(super) fn page(&mut self) -> PerSide<&[Cell<f64>]> {
        self.pass.each_mut().map(|sides| sides.each_mut().map(|fluxes| as_cells(fluxes)))
    }

    /// Adds the fluxes of a pass that the guard has let through.
    pub(super) fn enter(&mut self, pass: &Pass) {
        let is_first = pass.index == 0 || matches!(pass.update, Update::Along(_));
        for axis in (0..3).filter(|&axis| pass.update.sweeps(axis)) {
            for (sums, fluxes) in self.sum[axis].iter_mut().zip(&self.pass[axis]) {
                for (sum, flux) in sums.iter_mut().zip(&**fluxes) {
                    *sum = if is_first { pass.weight * flux } else { *sum + pass.weight * flux };
                }
            }
        }
    }

    pub(super) fn end_step(&mut self) {
        core::mem::swap(&mut self.sum, &mut self.last);
        self.has_last = true;
    }

    pub fn forget(&mut self) {
        self.has_last = false;
    }
}

impl Solver<'_> {
    /// Visits each face of a side, x fastest, with the cell inside it and the flux through it.
    ///
    /// The flux is per unit area and time, along the axis, and the mean over the last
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
            self.parts.ledger.has_last,
            Sequence,
            "there is no step yet whose fluxes could be read"
        );
        let faces = self.parts.ledger.last[axis][side as usize]
            .chunks(self.plan.domain.layout.flux_fields());
        for (cell, face) in self.all_cells().layer(axis, side, 1).indices().zip(faces) {
            let momentum = [2, 3, 4].map(|field| face.get(field).copied().unwrap_or(0.0));
            visit(cell, Flux { mass: face[0], momentum, energy: face[1] });
        }
        Ok(())
    }
}
