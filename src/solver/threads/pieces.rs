//! Sharing the work on a box of cells outside a step.

use core::cell::Cell;

use super::Workers;
use crate::grid::Block;
use crate::solver::setup::Plan;
use crate::transfer::{Export, Import, MAX_PIECES, Pieces, Single, View};

impl Workers<'_> {
    /// Does `work` on each piece of a box, on any threads, and joins the results in their order.
    pub fn fold_pieces<T: Copy + Send>(
        &self,
        plan: &Plan,
        cells: Block,
        none: T,
        work: &(dyn Fn(Block) -> T + Sync),
        join: impl Fn(T, T) -> T,
    ) -> T {
        // SAFETY: the work is `Sync`.
        unsafe { self.fold_pieces_unchecked(plan, cells, none, work, join) }
    }

    /// Does `work` on a box that it writes to a view, in pieces on the threads if no two cells of
    /// the view share memory. Says whether it returned true every time.
    ///
    /// # Safety
    /// `work` writes nothing but the values of its own cells in `to`, and reads none of `to`.
    unsafe fn write_pieces(
        &self,
        plan: &Plan,
        cells: Block,
        to: &View<Cell<f64>>,
        work: &dyn Fn(Block) -> bool,
    ) -> bool {
        let count = Pieces::new(cells, plan.domain.layout.row_axis).count();
        match plan.threads > 1 && count > 1 && to.is_disjoint() {
            // SAFETY: by the contract, and the pieces share no value.
            true => unsafe { self.fold_pieces_unchecked(plan, cells, true, work, |a, b| a && b) },
            false => work(cells),
        }
    }

    /// # Safety
    /// What `work` writes for one piece, it must neither read nor write for another.
    unsafe fn fold_pieces_unchecked<T: Copy + Send>(
        &self,
        plan: &Plan,
        cells: Block,
        none: T,
        work: &dyn Fn(Block) -> T,
        join: impl Fn(T, T) -> T,
    ) -> T {
        let (pieces, mut results) =
            (Pieces::new(cells, plan.domain.layout.row_axis), [none; MAX_PIECES]);
        let results = &mut results[..pieces.count()];
        // SAFETY: by the contract.
        unsafe { self.fill_unchecked(results, &|index| work(pieces.get(index))) };
        results.iter().copied().fold(none, join)
    }

    /// Fills one array from others. Says whether every result lies between the limits, if there are
    /// any.
    pub fn transfer(
        &self,
        plan: &Plan,
        cells: Block,
        single: &Single,
        limits: Option<[f64; 2]>,
    ) -> bool {
        let (backend, row_axis) = (plan.backend, plan.domain.layout.row_axis);
        let work = |cells| single.run(backend, cells, row_axis, limits.unwrap_or_default());
        // SAFETY: the transfer writes only `to`, and reads only arrays that nothing writes.
        unsafe { self.write_pieces(plan, cells, &single.to, &work) || limits.is_none() }
    }

    /// Copies a box of conserved variables.
    pub fn export(&self, plan: &Plan, cells: Block, export: &Export) {
        let work = |cells| {
            export.run(plan.backend, cells, plan.domain.layout.row_axis);
            true
        };
        // SAFETY: the export writes only `to`, and reads only arrays that nothing writes.
        unsafe { self.write_pieces(plan, cells, &export.to, &work) };
    }

    /// Writes the conserved variables of a box, and says whether every cell is clearly admissible.
    pub fn import(&self, plan: &Plan, cells: Block, import: &Import, to: &View<Cell<f64>>) -> bool {
        let work = |cells| import.run(plan.backend, &plan.domain, cells, to).is_clear;
        // SAFETY: the import writes only `to`, and reads only arrays that nothing writes.
        unsafe { self.write_pieces(plan, cells, to, &work) }
    }
}
