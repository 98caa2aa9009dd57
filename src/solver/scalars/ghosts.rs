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
                plan.padded.visit_inner(cells, |rank, at| dense[rank] = array[at]);
            }
        }
    }

    pub fn lend(&mut self, plan: &Plan, axis: usize, side: Side, time: f64) -> Option<Halo<'_>> {
        Some(Halo {
            cells: halo_cells(plan, self.update, axis, side)?.cells,
            send: self.send[axis][side as usize],
            receive: self.receive[axis][side as usize],
            fields: 2 * self.bounds.len() + 1,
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
            (&plan.padded, plan.domain.layout.all_cells(), self.bounds.len());
        let (layer, outward) =
            (cells.layer(axis, side, 1), side.outward() as isize * padded.strides[axis] as isize);
        let (outside, ports) =
            (plan.domain.outside[axis][side as usize], sides.ports()[axis][side as usize]);
        let (given, start) = (&*self.given[axis][side as usize], &*self.start[axis][side as usize]);
        let beyond = |last: usize, steps: isize| last.wrapping_add_signed(steps * outward);
        let arrays = Self::arrays(self.copies[input as usize], self.blends, self.loads);
        // Only Y has a stencil that goes beyond the first ghost.
        for (field, array) in arrays.enumerate().filter(|&(field, _)| field < count || depth == 1) {
            let mut repeat = |steps| {
                padded
                    .visit_inner(layer, |_, at| array[beyond(at, depth)] = array[beyond(at, steps)])
            };
            match outside {
                Outside::Periodic => repeat(depth - cells.cells[axis] as isize),
                Outside::Neighbour => {
                    let below: usize = cells.cells[..axis].iter().product();
                    let place = [PADDING - depth as usize, depth as usize - 1][side as usize];
                    let halo = &self.receive[axis][side as usize][field * PADDING * layer.len()..];
                    let mut runs = halo.chunks(below).skip(place).step_by(PADDING).flatten();
                    padded.visit_inner(layer, |_, at| {
                        array[beyond(at, depth)] = runs.next().copied().unwrap_or_default()
                    });
                }
                // With a load of 1, what enters has just the ghost's values, and no blend is read.
                _ if field == 2 * count => {
                    padded.visit_inner(layer, |_, at| array[beyond(at, depth)] = 1.0)
                }
                _ if field >= count => {}
                Outside::Wall => repeat(1 - depth),
                Outside::Free => repeat(0),
                _ => padded.visit_inner(layer, |rank, at| {
                    let place = field * layer.len() + rank;
                    array[beyond(at, depth)] = match ports.get(rank).map(|port| port.setting.kind) {
                        Some(Kind::Wall) => array[beyond(at, 1 - depth)],
                        Some(Kind::Free | Kind::Outlet) => array[at],
                        Some(Kind::Far) => start[place],
                        _ if given[place].is_nan() => array[at],
                        _ => given[place],
                    }
                }),
            }
        }
    }
}
