//! Keeping the fluxes that the host has asked for, and those that move the scalars.

use core::cell::Cell;
use core::ops::Range;

use super::scratch::{ORIGIN, Scratch, Span};
use super::{Layout, Line, Pencil, Side};
use crate::physics::Flux;
use crate::scheme::passive;
use crate::simd::{GROUP, Kernel, Lanes, Sink, Source, each};

/// Where a pass keeps them. What is not wanted is empty.
#[derive(Clone, Copy)]
pub struct Page<'a> {
    /// So many numbers for each face of a side, of which the flow has the first.
    pub sides: [[&'a [Cell<f64>]; 2]; 3],
    pub side_fields: usize,
    /// The layout of the next two.
    pub padded: &'a Layout,
    /// The mass flux through the low face of each cell, times its area along a radius.
    pub mass: [&'a [Cell<f64>]; 3],
    /// Its [`passive::skew`].
    pub skews: [&'a [Cell<f64>]; 3],
}

impl<'a> Page<'a> {
    pub(super) fn is_in_use(&self) -> bool {
        !(self.sides[0][0].is_empty() && self.mass[0].is_empty())
    }

    /// The numbers of the face at `at`, which lies on a side.
    pub(super) fn of_side(
        &self,
        layout: &Layout,
        pencil: &Pencil,
        side: Side,
        at: usize,
    ) -> &'a [Cell<f64>] {
        let cell = pencil.cell(pencil.position(at) - side as isize, at);
        let rank = layout.all_cells().layer(pencil.axis, side, 1).rank(cell);
        &self.sides[pencil.axis][side as usize][rank * self.side_fields..][..self.side_fields]
    }

    /// The face on a side of the block, if a pencil has it and the host wants its flux.
    pub(super) fn recorded_face(&self, pencil: &Pencil, side: Side) -> Option<Range<usize>> {
        let is_wanted = !self.sides[pencil.axis][side as usize].is_empty();
        pencil.side_face(side, pencil.span.faces()).filter(|_| is_wanted)
    }
}

/// Where a pencil lies in a padded layout.
#[derive(Clone, Copy)]
pub(super) struct Track {
    first: usize,
    /// The distance between its cache lines.
    pitch: usize,
    /// That between neighbours along it.
    pub stride: usize,
}

impl Track {
    pub fn new(padded: &Layout, pencil: &Pencil) -> Self {
        let stride = padded.strides[pencil.axis];
        let pitch = if pencil.span.step == 1 { GROUP } else { stride };
        Self { first: padded.inner_offset(pencil.cell(0, ORIGIN)), pitch, stride }
    }

    #[inline(always)]
    pub fn offset(&self, at: usize) -> usize {
        self.first + (at - ORIGIN) / GROUP * self.pitch + at % GROUP
    }
}

impl<const D: usize> Line<'_, D> {
    /// Whether any flux of this pencil is kept.
    pub(super) fn is_recorded(&self) -> bool {
        let page = &self.sweep.page;
        !page.mass[0].is_empty()
            || Side::ALL.iter().any(|&side| page.recorded_face(&self.pencil, side).is_some())
    }

    pub(super) fn record(&mut self) {
        Side::ALL.into_iter().for_each(|side| self.record_side(side));
        let (page, pencil) = (&self.sweep.page, &self.pencil);
        if !page.mass[0].is_empty() {
            // The face after its last cell belongs to the next pencil, if there is one.
            let is_last = pencil.block[1] == pencil.length();
            self.method.backend.run(Mass {
                rows: self.rows,
                faces: if is_last { pencil.span.faces() } else { pencil.span },
                track: Track::new(page.padded, pencil),
                fifth_order: self.method.fifth_order,
                mass: page.mass[pencil.axis],
                skews: page.skews[pencil.axis],
            });
        }
    }

    fn record_side(&mut self, side: Side) {
        let Some(face) = self.sweep.page.recorded_face(&self.pencil, side) else { return };
        let pencil = &self.pencil;
        for at in face.filter(|&at| !pencil.is_spare(at)) {
            let mut flux: Flux<f64, D> = self.rows.faces.flux.load(at);
            if self.method.fifth_order {
                flux = flux + self.rows.corrections().load(at).amounts();
            }
            flux = self.per_area(flux, at);
            flux.momentum.rotate_right(pencil.axis);
            let record = self.sweep.page.of_side(&self.sweep.domain.layout, pencil, side, at);
            let values = [flux.mass, flux.energy].into_iter().chain(flux.momentum);
            record.iter().zip(values).for_each(|(slot, value)| slot.set(value));
        }
    }
}

struct Mass<'a> {
    rows: &'a mut Scratch,
    faces: Span,
    track: Track,
    fifth_order: bool,
    mass: &'a [Cell<f64>],
    skews: &'a [Cell<f64>],
}

impl Kernel for Mass<'_> {
    type Output = ();

    #[inline(always)]
    fn run<V: Lanes>(mut self) {
        let Self { rows, faces, track, .. } = self;
        for at in faces.vectors::<V>() {
            let mut flux: V = rows.faces.flux.mass.load(at);
            if self.fifth_order {
                flux = flux + rows.corrections().density.load::<V>(at);
            }
            self.mass.store(track.offset(at), flux);
            if !self.skews.is_empty() {
                let own = each!(|k| {
                    let cell = at + k * faces.step - faces.step;
                    rows.cells.density.load::<V>(cell) * rows.cells.velocity[0].load::<V>(cell)
                });
                let skew = V::select(
                    rows.fifth.load::<V>(at).is_positive(),
                    passive::skew(flux, own),
                    V::zero(),
                );
                self.skews.store(track.offset(at), skew);
            }
        }
    }
}
