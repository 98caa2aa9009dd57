//! All the memory of a solver, carved from one buffer. The same code measures it and carves it.

use core::mem::MaybeUninit;

use super::plan::{Plan, too_large};
use super::tiles::Tile;
use crate::error::{Result, ensure};
use crate::sweep::{Metric, Scratch, Side};

/// The alignment of a host's buffer, in bytes.
pub const BUFFER_ALIGNMENT: usize = 64;

/// Something for the low and the high side of each axis.
pub type PerSide<T> = [[T; 2]; 3];

pub struct Arena<'a> {
    /// The solver's state, then the two that the stages write.
    pub states: [&'a mut [f64]; 3],
    /// For each cell, the round of this stage in which the guard marked it, or 0.
    pub marks: &'a mut [u8],
    pub tiles: &'a mut [Tile],
    /// One for each thread.
    pub scratch: &'a mut [Scratch],
    pub send: PerSide<&'a mut [f64]>,
    pub receive: PerSide<&'a mut [f64]>,
    pub metric: Metric<&'a mut [f64]>,
    /// The fluxes through the sides in each stage.
    pub stage_fluxes: [PerSide<&'a mut [f64]>; 3],
    /// Their mean over the last step.
    pub step_fluxes: PerSide<&'a mut [f64]>,
    pub bytes: usize,
}

impl<'a> Arena<'a> {
    pub fn bytes(plan: &Plan) -> Result<usize> {
        let bytes = Self::carve(plan, Carver { rest: None, used: 0 }).bytes;
        if bytes < isize::MAX as usize / 2 { Ok(bytes) } else { Err(too_large(&plan.grid)) }
    }

    pub fn new(plan: &Plan, buffer: &'a mut [MaybeUninit<u8>]) -> Result<Self> {
        let (needed, given) = (Self::bytes(plan)?, buffer.len());
        ensure!(
            buffer.as_ptr().addr().is_multiple_of(BUFFER_ALIGNMENT),
            Resource,
            "the buffer must be aligned to {BUFFER_ALIGNMENT} bytes"
        );
        ensure!(given >= needed, Resource, "the buffer has {given} bytes, but needs {needed}");
        let mut arena = Self::carve(plan, Carver { rest: Some(buffer), used: 0 });

        for (tile, place) in arena.tiles.iter_mut().zip(plan.tiling.places.indices()) {
            tile.cells = plan.tiling.cells(place);
        }
        plan.fill_metric(&mut arena.metric);
        Ok(arena)
    }

    fn carve(plan: &Plan, mut carver: Carver<'a>) -> Self {
        let layout = &plan.domain.layout;
        let halo = |axis, side| {
            plan.halo_cells(axis, side)
                .map_or(0, |cells| cells.len().saturating_mul(layout.halo_fields()))
        };
        let fluxes = |axis, side| match plan.boundary_flux && axis < layout.dimensions {
            true => {
                layout.all_cells().layer(axis, side, 1).len().saturating_mul(layout.flux_fields())
            }
            false => 0,
        };
        let [face_area, centre_area, inverse_volume] =
            [(); 3].map(|()| carver.take(plan.metric_length()));
        Self {
            states: [(); 3].map(|()| carver.take(layout.length.saturating_mul(layout.fields()))),
            marks: carver.take(layout.length),
            tiles: carver.take(plan.tiling.places.len()),
            scratch: carver.take(plan.threads),
            send: carver.per_side(halo),
            receive: carver.per_side(halo),
            metric: Metric { face_area, centre_area, inverse_volume },
            stage_fluxes: [(); 3].map(|()| carver.per_side(fluxes)),
            step_fluxes: carver.per_side(fluxes),
            bytes: carver.used,
        }
    }
}

/// # Safety
/// Zeroed memory must be a valid value, whose alignment divides [`BUFFER_ALIGNMENT`].
unsafe trait Zeroable {}
// SAFETY: a number.
unsafe impl Zeroable for u8 {}
// SAFETY: a number.
unsafe impl Zeroable for f64 {}
// SAFETY: numbers and flags, aligned to a cache line.
unsafe impl Zeroable for Tile {}
// SAFETY: numbers, aligned to a cache line.
unsafe impl Zeroable for Scratch {}

struct Carver<'a> {
    /// Aligned to [`BUFFER_ALIGNMENT`]. With none, every array is empty and only its size counts.
    rest: Option<&'a mut [MaybeUninit<u8>]>,
    used: usize,
}

impl<'a> Carver<'a> {
    /// Zeroing touches every page now, so that no step waits for one.
    fn take<T: Zeroable>(&mut self, count: usize) -> &'a mut [T] {
        let bytes = count.saturating_mul(size_of::<T>());
        let bytes = bytes.checked_next_multiple_of(BUFFER_ALIGNMENT).unwrap_or(usize::MAX);
        self.used = self.used.saturating_add(bytes);
        let Some(rest) = self.rest.take() else { return &mut [] };
        let (piece, rest) = rest.split_at_mut(bytes);
        self.rest = Some(rest);
        piece.fill(MaybeUninit::new(0));
        // SAFETY: the piece is ours alone, aligned, long enough and zeroed, which suits `T`.
        unsafe { core::slice::from_raw_parts_mut(piece.as_mut_ptr().cast(), count) }
    }

    fn per_side(&mut self, length: impl Fn(usize, Side) -> usize) -> PerSide<&'a mut [f64]> {
        [0, 1, 2].map(|axis| Side::ALL.map(|side| self.take(length(axis, side))))
    }
}
