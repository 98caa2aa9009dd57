//! Changing the open boundaries between steps.

use crate::boundary::Boundary;
use crate::error::{Result, ensure};
use crate::grid::{AXES, Side};
use crate::solver::Solver;

impl Solver<'_> {
    /// Gives each of the block's faces on an open boundary of the grid, x fastest, a boundary
    /// condition of its own: any but periodic and the host's. If one is refused, none is set. A
    /// block that does not reach the boundary does nothing.
    ///
    /// The conditions hold until they are set again and, like the configuration, are in no
    /// snapshot. For second order in time, give the values of the middle of the next step.
    pub fn set_side(
        &mut self,
        axis: usize,
        side: Side,
        boundary: impl FnMut([usize; 3]) -> Boundary,
    ) -> Result<()> {
        self.stepper.require_idle()?;
        self.plan.check_axis(axis)?;
        ensure!(
            self.plan.grid_boundaries[axis][side as usize].is_open(),
            Argument,
            "the {} boundary of {} is fixed: only a far, outlet, inlet, pressure or patched one can be set",
            side.name(),
            AXES[axis]
        );
        self.parts.open.set_conditions(&self.plan, (axis, side), boundary)?;
        self.parts.store.forget_rate();
        Ok(())
    }

    /// Makes far fields and outlets take their exterior states anew, from the state at the next
    /// step or rate.
    pub fn reset_sides(&mut self) -> Result<()> {
        self.stepper.require_idle()?;
        self.parts.open.has_started = false;
        self.parts.store.forget_rate();
        Ok(())
    }
}
