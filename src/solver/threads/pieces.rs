//! Sharing the work on a box of cells outside a step.

use super::Crew;
use crate::solver::setup::Plan;
use crate::sweep::Block;
use crate::transfer::{MAX_PIECES, Pieces, Single};

impl Crew<'_> {
    /// Does `work` on each piece of a box, on any threads, and joins the results in their order.
    ///
    /// # Safety
    /// What `work` writes for one piece, it must neither read nor write for another.
    pub unsafe fn fold_pieces<T: Copy + Send>(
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
        unsafe { self.fill(results, &|index| work(pieces.get(index))) };
        results.iter().copied().fold(none, join)
    }

    /// Fills one array from others. Says whether every result lies between the limits, if there are any.
    pub fn transfer(
        &self,
        plan: &Plan,
        cells: Block,
        single: &Single,
        limits: Option<[f64; 2]>,
    ) -> bool {
        let (backend, row_axis) = (plan.method.backend, plan.domain.layout.row_axis);
        let work = |cells| single.run(backend, cells, row_axis, limits.unwrap_or_default());
        let are_within = match plan.threads > 1 && single.to.is_disjoint() {
            // SAFETY: it writes only the values of its own cells, which no others share.
            true => unsafe { self.fold_pieces(plan, cells, true, &work, |a, b| a && b) },
            false => work(cells),
        };
        are_within || limits.is_none()
    }
}
