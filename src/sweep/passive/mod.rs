//! Moving the passive scalars with the mass fluxes of a pass, once the guard has let it through.
//!
//! The arrays hold Y, not ρY, with ghost cells round the block. So a box needs no pencils: it goes row
//! by row, with all axes at once. An update is written in departures from the cell's own value, so a
//! uniform scalar keeps its bits.

mod blend;
mod faces;
mod prefetch;
mod ring;
mod strip;

use core::cell::Cell;
use core::ops::Range;

use faces::Faces;
use prefetch::Upcoming;
use ring::Rings;
use strip::Strip;

use super::{Block, Domain, Page, Scratch, Side, Update, in_dimensions};
use crate::scheme::passive::Bounds;
use crate::simd::{Backend, GROUP};

/// The inputs and outputs. The scalars' arrays follow each other, each in the padded layout.
pub struct Carriage<'a> {
    pub backend: Backend,
    pub domain: &'a Domain<'a>,
    pub page: Page<'a>,
    pub bounds: &'a [Bounds],
    pub update: Update,
    pub dt: f64,
    /// At the start of the step, before the pass and after it.
    pub densities: [&'a [f64]; 3],
    pub start: &'a [f64],
    pub input: &'a [f64],
    pub output: &'a [Cell<f64>],
    /// For each cell, the mass that leaves it in the pass over the mass that it held.
    pub loads: &'a [Cell<f64>],
    /// What leaves a cell whose load is above 1: a blend of all that it held and all that enters.
    pub blends: &'a [f64],
}

impl Carriage<'_> {
    /// Those of the pass.
    fn axes(&self) -> Range<usize> {
        match self.update {
            Update::Along(axis) => axis..axis + 1,
            _ => 0..self.domain.layout.dimensions,
        }
    }

    /// Δt/Δx.
    fn ratio(&self, axis: usize) -> f64 {
        self.update.stage().share * self.dt * self.domain.inverse_spacing[axis]
    }

    /// Finds the loads of a box, and says whether one is above 1. A rate has none.
    pub fn weigh(&self, cells: Block) -> bool {
        in_dimensions!(self.axes().len(), weigh(self, cells))
    }

    /// Writes the new values of a box, or for a rate d(ρY)/dt. Gives a box that holds the cells
    /// that changed, and those beside a jump: only cells near them can change later.
    pub fn carry(&self, cells: Block, scratch: &mut Scratch) -> Block {
        let room = Cell::from_mut(scratch.scalar_faces()).as_slice_of_cells();
        in_dimensions!(self.axes().len(), carry(self, cells, room))
    }

    /// Keeps the flux of each scalar where a row meets a side of the block, if the host wants it.
    fn record(&self, row: Block, axis: usize, faces: [&[Cell<f64>]; 2], pitch: usize) {
        let Self { page, domain: domain @ Domain { layout, .. }, .. } = self;
        for side in Side::ALL.into_iter().filter(|&side| page.has_side(axis, side)) {
            let layer = layout.all_cells().layer(axis, side, 1);
            let cells = if row.overlaps(layer) { row.within(layer) } else { Block::EMPTY };
            for cell in cells.indices() {
                let mut face = cell;
                face[axis] += side as usize;
                let mass = page.mass[axis][page.padded.inner_offset(face)].get()
                    * domain.inverse_area(axis, face[axis]);
                let values = faces[side as usize][row.rank(cell)..].iter().step_by(pitch);
                let record = &page.of_side(layout, axis, side, cell)[layout.flux_fields()..];
                record.iter().zip(values).for_each(|(slot, value)| slot.set(mass * value.get()));
            }
        }
    }
}

fn weigh<const A: usize>(carriage: &Carriage, cells: Block) -> bool {
    let rows = carriage.domain.layout.rows(cells);
    rows.fold(false, |is_flushed, row| is_flushed | Strip::<A>::new(carriage, row).weigh())
}

/// For a pass along `A` axes.
fn carry<const A: usize>(carriage: &Carriage, cells: Block, room: &[Cell<f64>]) -> Block {
    let (layout, padded) = (&carriage.domain.layout, carriage.page.padded);
    let Some(rings) = Rings::<A>::new(carriage, cells, room) else {
        let [low, high] =
            halves(cells, layout.row_axis).map(|half| carry::<A>(carriage, half, room));
        return low.hull(high);
    };
    let mut varying = Block::EMPTY;
    for (rank, row) in layout.rows(cells).enumerate() {
        let (offset, faces) = (padded.inner_offset(row.offset), rings.of_row(rank));
        for (axis, [low, high]) in carriage.axes().zip(faces) {
            let (pitch, upcoming) = (rings.pitch, Upcoming::new(carriage, row, axis));
            let find = |first, count, values| {
                Faces { carriage, axis, cells: first..first + count, values, pitch, upcoming }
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
            carriage.record(row, axis, [low, high], pitch);
        }
        let strip = Strip::<A>::new(carriage, row);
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
