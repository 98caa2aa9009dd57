//! The cells that more mass leaves than they held.

use core::cell::Cell;

use super::{Carriage, Faces, Upcoming};
use crate::scheme::passive::MAX_SCALARS;
use crate::simd::GROUP;
use crate::sweep::{MARGIN, Side};

impl Carriage<'_> {
    /// Writes to the output the blend of all that a cell held and all that enters it.
    pub fn blend(&self, cell: [usize; 3]) {
        let (padded, blend) = (self.page.padded, self.update.stage().blend);
        let (offset, own) = (padded.inner_offset(cell), self.domain.layout.offset(cell));
        let places = (offset..self.input.len()).step_by(padded.length);
        let kept = (1.0 - blend) * self.densities[0][own];
        let mut mass = kept + blend * self.densities[1][own];
        let mut gains = [0.0; MAX_SCALARS];
        for (gain, at) in gains.iter_mut().zip(places.clone()) {
            *gain = kept * (self.start[at] - self.input[at]);
        }
        let values = [const { Cell::new(0.0) }; MAX_SCALARS * GROUP];
        for (axis, side) in self.axes().flat_map(|axis| Side::ALL.map(|side| (axis, side))) {
            let face = offset + side as usize * padded.strides[axis];
            let table = self.domain.inverse_volume(axis);
            let ratio =
                blend * self.ratio(axis) * table.map_or(1.0, |table| table[MARGIN + cell[axis]]);
            let entering = -side.outward() * ratio * self.page.mass[axis][face].get();
            if entering > 0.0 {
                mass += entering;
                let (cells, upcoming) = (face..face + 1, Upcoming::NOTHING);
                Faces { carriage: self, axis, cells, values: &values, pitch: GROUP, upcoming }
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
