//! Keeping the fluxes that the host has asked for.

use core::ops::Range;

use super::{Line, Side};
use crate::physics::Flux;

impl<const D: usize> Line<'_, D> {
    pub(super) fn record(&mut self) {
        Side::ALL.into_iter().for_each(|side| self.record_side(side));
    }

    /// The face on a side of the block, if this pencil has it and the host wants its flux.
    pub(super) fn recorded_face(&self, side: Side) -> Option<Range<usize>> {
        let wanted = !self.sweep.side_fluxes[self.pencil.axis][side as usize].is_empty();
        self.pencil.side_face(side, self.pencil.span.faces()).filter(|_| wanted)
    }

    fn record_side(&mut self, side: Side) {
        let Some(face) = self.recorded_face(side) else { return };
        let pencil = &self.pencil;
        let layer = self.sweep.domain.layout.all_cells().layer(pencil.axis, side, 1);
        for at in face.filter(|&at| !pencil.is_spare(at)) {
            let mut flux: Flux<f64, D> = self.rows.faces.flux.load(at);
            if self.method.fifth_order {
                flux = flux + self.rows.corrections().load(at).amounts();
            }
            flux = self.per_area(flux, at);
            flux.momentum.rotate_right(pencil.axis);
            let cell = pencil.cell(pencil.position(at) - side as isize, at);
            let record =
                &self.sweep.side_fluxes[pencil.axis][side as usize][layer.rank(cell) * (D + 2)..];
            let values = [flux.mass, flux.energy].into_iter().chain(flux.momentum);
            record.iter().zip(values).for_each(|(slot, value)| slot.set(value));
        }
    }
}
