//! Advecting the scalars of a tile, row by row.

use core::cell::Cell;

use super::Advection;
use super::faces::Faces;
use super::prefetch::Prefetch;
use super::ring::Rings;
use super::strip::Strip;
use crate::grid::{Block, Domain, Side, as_cells, in_dimensions};
use crate::simd::GROUP;
use crate::sweep::Scratch;

impl Advection<'_> {
    /// Finds the outflow Courant numbers of a box, and says whether one is above 1. A rate has
    /// none.
    pub fn find_outflow(&self, cells: Block) -> bool {
        in_dimensions!(self.axes().len(), find_outflow(self, cells))
    }

    /// Writes the new values of a box, or for a rate d(ρY)/dt. Gives a box that holds the cells
    /// that changed, and those beside a jump: only cells near them can change later.
    pub fn advect(&self, cells: Block, scratch: &mut Scratch) -> Block {
        let room = as_cells(scratch.scalar_faces());
        in_dimensions!(self.axes().len(), advect(self, cells, room))
    }

    /// Keeps the flux of each scalar where a row meets a boundary, if the host wants it.
    fn record(&self, row: Block, axis: usize, faces: [&[Cell<f64>]; 2], pitch: usize) {
        let Self { mass, domain: domain @ Domain { layout, .. }, .. } = self;
        let Some(record) = &self.boundary_fluxes else { return };
        for side in Side::ALL {
            let layer = layout.boundary_cells(axis, side);
            let cells = if row.overlaps(layer) { row.within(layer) } else { Block::EMPTY };
            for cell in cells.indices() {
                let mut face = cell;
                face[axis] += side as usize;
                let mass = mass.values[axis][mass.layout.inner_offset(face)].get()
                    * domain.inverse_area(axis, face[axis]);
                let values = faces[side as usize][row.rank(cell)..].iter().step_by(pitch);
                let slots = &record.of_face(layout, axis, side, cell)[layout.flux_fields()..];
                slots.iter().zip(values).for_each(|(slot, value)| slot.set(mass * value.get()));
            }
        }
    }
}

fn find_outflow<const A: usize>(advection: &Advection, cells: Block) -> bool {
    let rows = advection.domain.layout.rows(cells);
    rows.fold(false, |is_flushed, row| is_flushed | Strip::<A>::new(advection, row).find_outflow())
}

/// Advects a box in a sweep along `A` axes.
fn advect<const A: usize>(advection: &Advection, cells: Block, room: &[Cell<f64>]) -> Block {
    let (layout, padded) = (&advection.domain.layout, advection.mass.layout);
    let Some(rings) = Rings::<A>::new(advection, cells, room) else {
        let [low, high] =
            halves(cells, layout.row_axis).map(|half| advect::<A>(advection, half, room));
        return low.hull(high);
    };
    let mut varying = Block::EMPTY;
    for (rank, row) in layout.rows(cells).enumerate() {
        let (offset, faces) = (padded.inner_offset(row.offset), rings.of_row(rank));
        for (axis, [low, high]) in advection.axes().zip(faces) {
            let (pitch, prefetch) = (rings.pitch, Prefetch::new(advection, row, axis));
            let find = |first, count, values| {
                Faces { advection, axis, cells: first..first + count, values, pitch, prefetch }
                    .find()
            };
            if axis == layout.row_axis {
                find(offset, row.len() + 1, low);
            } else {
                if row.offset[axis] == cells.offset[axis] {
                    find(offset, row.len(), low);
                }
                find(offset + padded.strides[axis], row.len(), high);
            }
            advection.record(row, axis, [low, high], pitch);
        }
        let strip = Strip::<A>::new(advection, row);
        strip.deposit(faces, rings.pitch);
        varying = varying.hull(strip.variation());
    }
    varying
}

/// Two boxes whose rings are smaller. It keeps the rows long if it can.
fn halves(cells: Block, row_axis: usize) -> [Block; 2] {
    let across = usize::from(row_axis == 0);
    let has_planes = cells.len() > cells.cells[row_axis] * cells.cells[across];
    let keeps_rows = cells.cells[row_axis] <= GROUP || (has_planes && cells.cells[across] > GROUP);
    let axis = if keeps_rows { across } else { row_axis };
    let (first, count) = (cells.offset[axis], cells.cells[axis]);
    let half = (count / 2).next_multiple_of(GROUP);
    [cells.with(axis, first, half), cells.with(axis, first + half, count - half)]
}
