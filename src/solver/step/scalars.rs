//! The scalars' part of a substep, which follows the sweep of the flow.
//!
//! What leaves a flushed cell depends on what enters it. Such cells are few, and their blends are
//! found by a Jacobi iteration, with an exchange of halos before each round.

use super::StepContext;
use super::substep::Round;
use crate::grid::as_cells;
use crate::scalars::Advection;
use crate::solver::setup::Plan;
use crate::solver::state::{Parts, Scalars, Slot, Tile, Tiles};
use crate::sweep::FluxRecord;

impl StepContext<'_, '_> {
    /// Finds the outflow Courant numbers, and hands the halos to the host.
    pub(super) fn begin_scalars(&mut self, round: Round) {
        let (advection, tiles) = advection(self.plan, self.parts, round);
        let find =
            |tile: &mut Tile, _: &mut _| tile.is_flushed = advection.find_outflow(tile.cells);
        // SAFETY: `find` writes, and reads what it has written, only in the cache lines of its
        // tile.
        unsafe { self.workers.for_each_tile(tiles, self.plan.grid.block.len(), &find) };
        self.offer_blends(round, round.substep.input());
    }

    /// Works out the blends again from those of the last round, and says whether one has changed.
    pub(super) fn iterate_blends(&mut self, round: Round) -> bool {
        let (plan, Parts { scalars, open, .. }) = (self.plan, &mut *self.parts);
        scalars.fill_ghosts(plan, open.faces(), round.substep.update, round.substep.input());
        let (advection, tiles) = advection(plan, self.parts, round);
        let mut has_changed = false;
        for cell in flushed(plan, tiles, |at| advection.outflow[at].get()) {
            advection.blend(cell);
            let places = (plan.padded.inner_offset(cell)..advection.blends.len())
                .step_by(plan.padded.length);
            has_changed |= places
                .map(|at| (advection.blends[at], advection.output[at].get()))
                .any(|(old, new)| (new - old).abs() > 2.0 * f64::EPSILON * old.abs() + 1e-30);
        }
        has_changed
    }

    /// Begins a round with the blends that a copy holds, and hands the halos to the host.
    pub(super) fn offer_blends(&mut self, Round { substep, .. }: Round, from: Slot) {
        let (plan, scalars) = (self.plan, &mut self.parts.scalars);
        let Scalars { copies, tiles, outflow, blends, .. } = scalars;
        for cell in flushed(plan, tiles, |at| outflow[at]) {
            for at in (plan.padded.inner_offset(cell)..blends.len()).step_by(plan.padded.length) {
                blends[at] = copies[from as usize][at];
            }
        }
        scalars.pack_halos(plan, substep.update, substep.input());
    }

    /// Advects the scalars in every cell in which they may change.
    pub(super) fn advect_scalars(&mut self, round: Round) {
        let (plan, scalars) = (self.plan, &mut self.parts.scalars);
        for index in 0..scalars.tiles.len() {
            let Tile { cells, is_flushed, .. } = scalars.tiles[index];
            if is_flushed || round.substep.update.is_rate() {
                scalars.mark_active(plan, cells);
            }
        }
        for (axis, side) in plan.sides().filter(|_| plan.boundary_flux) {
            scalars.mark_active(plan, plan.domain.layout.boundary_cells(axis, side));
        }
        scalars.tiles.begin_sweep(plan);

        let (advection, tiles) = advection(plan, self.parts, round);
        let cells = tiles.iter().map(|tile| tile.pending.len()).sum();
        let advect = |tile: &mut Tile, scratch: &mut _| {
            tile.update_pending(|cells| advection.advect(cells, scratch))
        };
        // SAFETY: `advect` writes, and reads what it has written, only in the cache lines of its
        // tile.
        unsafe { self.workers.for_each_tile(tiles, cells, &advect) };
    }
}

/// The advection of a substep, and the tiles of the scalars.
fn advection<'s, 'a>(
    plan: &'s Plan,
    parts: &'s mut Parts<'a>,
    Round { substep, dt, .. }: Round,
) -> (Advection<'s>, &'s mut Tiles<'a>) {
    let densities =
        [Slot::Own, substep.input(), substep.output()].map(|slot| parts.store.copy(slot));
    let Scalars { bounds, copies, tiles, outflow, blends, .. } = &mut parts.scalars;
    let (start, input, output) = substep.input().split(copies);
    let FluxRecord { boundary, mass, .. } = parts.register.record(plan);
    let advection = Advection {
        backend: plan.backend,
        domain: &plan.domain,
        mass: mass.expect("a solver with scalars records its mass fluxes"),
        boundary_fluxes: boundary,
        bounds,
        mass_fractions: plan.mass_fractions,
        update: substep.update,
        dt,
        densities,
        start,
        input,
        output: as_cells(output),
        outflow: as_cells(outflow),
        blends,
    };
    (advection, tiles)
}

/// The cells whose outflow Courant number is above 1.
fn flushed<'s>(
    plan: &'s Plan,
    tiles: &'s Tiles,
    outflow: impl Fn(usize) -> f64 + 's,
) -> impl Iterator<Item = [usize; 3]> + 's {
    let cells = tiles.iter().filter(|tile| tile.is_flushed).flat_map(|tile| tile.cells.indices());
    cells.filter(move |&cell| outflow(plan.padded.inner_offset(cell)) > 1.0)
}
