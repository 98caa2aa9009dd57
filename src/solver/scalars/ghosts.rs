//! The ghost cells of the scalars, and their halos.

use super::Scalars;
use crate::scheme::port::Kind;
use crate::solver::Halo;
use crate::solver::setup::Plan;
use crate::solver::sides::Sides;
use crate::solver::state::Slot;
use crate::sweep::{Block, Outside, PADDING, Side, Update};

/// The block's cells in the halo of a side, if a pass has one there.
fn halo_cells(plan: &Plan, update: Update, axis: usize, side: Side) -> Option<Block> {
    let has_halo =
        plan.domain.outside.get(axis)?[side as usize] == Outside::Neighbour && update.sweeps(axis);
    has_halo.then(|| plan.domain.layout.all_cells().layer(axis, side, PADDING))
}

impl Scalars<'_> {
    /// Y of each scalar, their blends, then the loads.
    fn arrays<'s>(
        input: &'s mut [f64],
        blends: &'s mut [f64],
        loads: &'s mut [f64],
    ) -> impl Iterator<Item = &'s mut [f64]> {
        let length = loads.len();
        input.chunks_mut(length).chain(blends.chunks_mut(length)).chain([loads])
    }

    pub(super) fn pack(&mut self, plan: &Plan, update: Update, input: Slot) {
        self.update = update;
        for (axis, side) in plan.sides() {
            let Some(cells) = halo_cells(plan, update, axis, side) else { continue };
            let arrays = Self::arrays(self.copies[input as usize], self.blends, self.loads);
            for (dense, array) in self.send[axis][side as usize].chunks_mut(cells.len()).zip(arrays)
            {
                cells
                    .indices()
                    .zip(dense)
                    .for_each(|(cell, slot)| *slot = array[plan.padded.inner_offset(cell)]);
            }
        }
    }

    pub fn lend(&mut self, plan: &Plan, axis: usize, side: Side, time: f64) -> Option<Halo<'_>> {
        Some(Halo {
            cells: halo_cells(plan, self.update, axis, side)?.cells,
            send: self.send[axis][side as usize],
            receive: self.receive[axis][side as usize],
            fields: 2 * self.ranges.len() + 1,
            is_neighbour: true,
            time,
            dimensions: None,
        })
    }

    /// From the inside out, so that on a short line a ghost may repeat another ghost.
    pub(super) fn fill_ghosts(&mut self, plan: &Plan, sides: &Sides, input: Slot) {
        let update = self.update;
        for depth in 1..=PADDING as isize {
            for (axis, side) in plan.sides().filter(|&(axis, _)| update.sweeps(axis)) {
                self.fill_layer(plan, sides, input, (axis, side), depth);
            }
        }
    }

    fn fill_layer(
        &mut self,
        plan: &Plan,
        sides: &Sides,
        input: Slot,
        (axis, side): (usize, Side),
        depth: isize,
    ) {
        let (padded, cells, count) =
            (&plan.padded, plan.domain.layout.all_cells(), self.ranges.len());
        let (layer, outward) =
            (cells.layer(axis, side, 1), side.outward() as isize * padded.strides[axis] as isize);
        let (outside, ports) =
            (plan.domain.outside[axis][side as usize], sides.ports()[axis][side as usize]);
        let (given, start) = (&*self.given[axis][side as usize], &*self.start[axis][side as usize]);
        let (halo, slab) = (&*self.receive[axis][side as usize], cells.with(axis, 0, PADDING));
        for (field, array) in
            Self::arrays(self.copies[input as usize], self.blends, self.loads).enumerate()
        {
            // Only Y has a stencil that goes beyond the first ghost.
            if field >= count && depth > 1 {
                break;
            }
            for (rank, mut cell) in layer.indices().enumerate() {
                let last = padded.inner_offset(cell);
                let beyond = |steps: isize| last.wrapping_add_signed(steps * outward);
                array[beyond(depth)] = match outside {
                    Outside::Periodic => array[beyond(depth - cells.cells[axis] as isize)],
                    Outside::Neighbour => {
                        cell[axis] = [PADDING - depth as usize, depth as usize - 1][side as usize];
                        halo[field * slab.len() + slab.rank(cell)]
                    }
                    // With this load, what enters has just the ghost's values.
                    _ if field >= count => 1.0,
                    _ => {
                        let place = field * layer.len() + rank;
                        match (outside, ports.get(rank).map(|port| port.setting.kind)) {
                            (Outside::Wall, _) | (_, Some(Kind::Wall)) => array[beyond(1 - depth)],
                            (Outside::Free, _) | (_, Some(Kind::Free | Kind::Outlet)) => {
                                array[last]
                            }
                            (_, Some(Kind::Far)) => start[place],
                            _ if given[place].is_nan() => array[last],
                            _ => given[place],
                        }
                    }
                };
            }
        }
    }
}
