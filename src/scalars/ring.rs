//! Ring buffers for the face values of a box. The high faces of a row are the low ones of a later
//! row, so each axis has a ring with a slot for every row in between.

use core::cell::Cell;

use super::Advection;
use crate::grid::Block;
use crate::simd::GROUP;

pub struct Rings<'a, const A: usize> {
    rings: [&'a [Cell<f64>]; A],
    /// How many rows later the neighbour along each axis comes. Along the rows it is 0.
    lags: [usize; A],
    /// The numbers in a slot.
    slot: usize,
    /// The distance in a slot between one scalar and the next.
    pub pitch: usize,
}

impl<'a, const A: usize> Rings<'a, A> {
    /// The rings of a box, or `None` if they do not fit in `memory`.
    pub fn new(advection: &Advection, cells: Block, mut room: &'a [Cell<f64>]) -> Option<Self> {
        let row_axis = advection.domain.layout.row_axis;
        let pitch = cells.cells[row_axis].next_multiple_of(GROUP) + GROUP;
        let (slot, rows) = (pitch * advection.bounds.len(), cells.with(row_axis, 0, 1).cells);
        let (mut rings, mut lags) = ([room; A], [0; A]);
        for ((ring, lag), axis) in rings.iter_mut().zip(&mut lags).zip(advection.axes()) {
            *lag = if axis == row_axis { 0 } else { rows[..axis].iter().product() };
            *ring = room.split_off(..(*lag + 1) * slot)?;
        }
        Some(Self { rings, lags, slot, pitch })
    }

    /// For each axis, the values at the low and the high faces of the row that comes `rank`-th.
    pub fn of_row(&self, rank: usize) -> [[&'a [Cell<f64>]; 2]; A] {
        core::array::from_fn(|k| {
            let (ring, lag) = (self.rings[k], self.lags[k]);
            let slot = |rank: usize| &ring[rank % (lag + 1) * self.slot..][..self.slot];
            if lag == 0 { [ring, &ring[1..]] } else { [slot(rank), slot(rank + lag)] }
        })
    }
}
