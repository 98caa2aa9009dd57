//! Carrying out one round of a substep: the halos, the sweep of the tiles, and the check of the
//! output.

use super::StepContext;
use super::failure::Failure;
use super::fallback;
use super::substep::Round;
use crate::boundary::{BoundaryData, Field};
use crate::error::error;
use crate::grid::{AXES, Side};
use crate::physics::SpeedLimits;
use crate::solver::state::{Slot, Tile};
use crate::sweep::{BlockSweep, Repairs};
use crate::terms::Sweep;

/// What a round found in one block.
#[derive(Default)]
pub struct RoundResult {
    /// A failure that nothing can mend.
    pub fault: Option<Failure>,
    /// The first inadmissible cell, which the fallback may yet mend.
    pub bad_cell: Option<Failure>,
    /// How many cells were newly marked as troubled.
    pub new_marks: u64,
    pub repairs: Repairs,
}

/// Which of the pending tiles to sweep.
#[derive(PartialEq)]
enum Extent {
    /// The tiles that read no halo.
    Interior,
    Everywhere,
}

impl StepContext<'_, '_> {
    /// Picks the cells to sweep, and hands the halos to the host.
    pub(super) fn prepare(&mut self, round: Round) {
        let (plan, parts, update) = (self.plan, &mut *self.parts, round.substep.update);
        let (layout, tiles) = (&plan.domain.layout, &mut parts.store.tiles);
        if update.is_rate() {
            tiles.mark_active(plan, layout.all_cells());
            tiles.iter_mut().for_each(|tile| tile.is_suspect = false);
        }
        if round.number == 0 {
            parts.marks.clear(plan, tiles);
            tiles.begin_sweep(plan);
        }
        if !plan.has_halos() {
            return;
        }
        let (halos, strides) = (&mut parts.halos, layout.strides);
        halos.begin(update.axes(layout.dimensions));
        let arrays = parts.store.copy(round.substep.input()).chunks_exact(layout.length);
        arrays.enumerate().for_each(|(field, values)| halos.pack(field, Field { values, strides }));
        match round.number {
            0 => halos.pack_zeros(layout.fields()),
            _ => halos.pack(layout.fields(), Field { values: parts.marks.0, strides }),
        }
    }

    /// Sweeps the tiles that read no halo, and leaves the others to [`Self::run`].
    pub(super) fn run_interior(&mut self, round: Round) {
        if round.number == 0 {
            self.sweep(round, Extent::Interior);
        }
    }

    /// Sweeps every cell that may change, or in a round of the fallback those near a new mark.
    pub(super) fn run(&mut self, round: Round) -> RoundResult {
        let mut result = RoundResult { fault: self.check_halos(), ..RoundResult::default() };
        if result.fault.is_some() {
            return result;
        }
        if round.number > 0 {
            fallback::schedule_near_halo_marks(self.plan, self.parts, round.number);
        }
        self.sweep(round, Extent::Everywhere);
        if round.substep.update.is_rate() {
            result.fault = self.check_rate();
            return result;
        }
        // The repairs of single faces are counted in the first round only.
        if round.number == 0 {
            result.repairs = self.parts.store.tiles.repairs();
        }
        (result.new_marks, result.bad_cell) = fallback::mark_troubled(self.plan, self.parts, round);
        result.repairs.first_order += result.new_marks;
        result
    }

    fn sweep(&mut self, Round { substep, number, dt, .. }: Round, extent: Extent) {
        let (plan, parts) = (self.plan, &mut *self.parts);
        let layers = [0, 1, 2].map(|axis| Side::ALL.map(|side| parts.halos.sent_cells(axis, side)));
        let is_due = |tile: &Tile| {
            let mut layers = layers.as_flattened().iter().flatten();
            extent == Extent::Everywhere || !layers.any(|&layer| tile.pending.overlaps(layer))
        };
        let (states, tiles) = parts.store.lend(substep.input());
        let shared = BlockSweep {
            sweep: Sweep {
                backend: plan.backend,
                domain: &plan.domain,
                boundaries: BoundaryData {
                    boundaries: &plan.boundaries,
                    open_faces: parts.open.faces(),
                    halos: (extent == Extent::Everywhere).then_some(&parts.halos),
                    equilibrium: plan.equilibrium(),
                },
                states,
                update: substep.update,
                dt,
                limits: SpeedLimits::new(plan.domain.inverse_spacing, dt),
            },
            method: &plan.method,
            terms: &plan.terms,
            marks: (number > 0).then_some(parts.marks.0),
            record: parts.register.record(plan),
            ends_step: substep.ends_step,
        };
        let cells = tiles.iter().filter(|tile| is_due(tile)).map(|tile| tile.pending.len()).sum();
        let sweep = |tile: &mut Tile, scratch: &mut _| {
            if is_due(tile) {
                tile.sweep(plan.scheme, &shared, scratch);
            }
        };
        // SAFETY: the stages reach the outputs only at the cells of their pencil, and the
        // corrections of the terms only at those of their box.
        unsafe { self.workers.for_each_tile(tiles, cells, &sweep) };
    }

    /// The first ghost cell that is not admissible, as a failure of the block's cell that it
    /// adjoins.
    fn check_halos(&self) -> Option<Failure> {
        let (plan, halos) = (self.plan, &self.parts.halos);
        let (grid, dimensions) = (&plan.grid, plan.grid.dimensions);
        plan.sides().find_map(|(axis, side)| {
            let (inner, ghosts) = (halos.sent_cells(axis, side)?, halos.received(axis, side)?);
            let rank = ghosts.first_inadmissible(plan.backend, dimensions)?;
            let cell = inner.outermost(axis, side, inner.indices().nth(rank)?);
            let why = ghosts.state(dimensions, rank).checked(dimensions).err()?;
            let (side, axis, name) = (side.name(), AXES[axis], grid.name(cell));
            let error = error!(State, "a ghost cell on the {side} {axis} side of {name}: {why}");
            Some(Failure::at(grid, cell, error))
        })
    }

    /// The first cell whose rate is not finite. Without the fallback, an inadmissible face state
    /// causes that.
    fn check_rate(&self) -> Option<Failure> {
        let (plan, store) = (self.plan, &self.parts.store);
        if !store.tiles.iter().any(|tile| tile.is_suspect) {
            return None;
        }
        let (grid, layout, rate) = (&plan.grid, &plan.domain.layout, store.copy(Slot::First));
        let is_finite = |cell| layout.read(rate, cell).into_fields(3).all(f64::is_finite);
        let cell = layout.all_cells().indices().find(|&cell| !is_finite(cell))?;
        let error = error!(StepFailed, "the rate is not finite in {}", grid.name(cell));
        Some(Failure::at(grid, cell, error))
    }
}
