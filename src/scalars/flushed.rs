//! The flushed cells, whose outflow Courant number is above 1.

use core::cell::Cell;

use super::Advection;
use super::faces::Faces;
use super::prefetch::Prefetch;
use crate::grid::{MARGIN, Side};
use crate::scheme::passive::MAX_SCALARS;
use crate::simd::GROUP;

impl Advection<'_> {
    /// Writes to the output the blend of all that a cell held and all that enters it.
    pub fn blend(&self, cell: [usize; 3]) {
        let (padded, weight) = (self.mass.layout, self.update.stage().weight);
        let (offset, own) = (padded.inner_offset(cell), self.domain.layout.offset(cell));
        let places = (offset..self.input.len()).step_by(padded.length);
        let kept = (1.0 - weight) * self.densities[0][own];
        let mut mass = kept + weight * self.densities[1][own];
        let mut gains = [0.0; MAX_SCALARS];
        for (gain, at) in gains.iter_mut().zip(places.clone()) {
            *gain = kept * (self.start[at] - self.input[at]);
        }
        let values = [const { Cell::new(0.0) }; MAX_SCALARS * GROUP];
        for (axis, side) in self.axes().flat_map(|axis| Side::ALL.map(|side| (axis, side))) {
            let face = offset + side as usize * padded.strides[axis];
            let table = self.domain.inverse_volume(axis);
            let ratio =
                weight * self.ratio(axis) * table.map_or(1.0, |table| table[MARGIN + cell[axis]]);
            let entering = -side.outward() * ratio * self.mass.values[axis][face].get();
            if entering > 0.0 {
                mass += entering;
                let (cells, prefetch) = (face..face + 1, Prefetch::NOTHING);
                Faces { advection: self, axis, cells, values: &values, pitch: GROUP, prefetch }
                    .find();
                for (scalar, at) in places.clone().enumerate() {
                    gains[scalar] += entering * (values[scalar * GROUP].get() - self.input[at]);
                }
            }
        }
        for (gain, at) in gains.into_iter().zip(places) {
            self.output[at].set(self.input[at] + gain / mass);
        }
    }
}
