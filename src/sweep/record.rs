//! Keeping the fluxes that the host has asked for, and those that move the scalars.

use core::cell::Cell;
use core::ops::Range;

use super::activity::Activity;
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

    #[inline(always)]
    pub(super) fn track(&self, pencil: &Pencil) -> Track {
        let pitch = if pencil.span.step == 1 { GROUP } else { self.padded.strides[pencil.axis] };
        Track { first: self.padded.inner_offset(pencil.cell(0, ORIGIN)), pitch }
    }

    /// Whether the host wants the fluxes through a side.
    pub(super) fn has_side(&self, axis: usize, side: Side) -> bool {
        !self.sides[axis][side as usize].is_empty()
    }

    /// The numbers of the face that a cell has on a side.
    pub(super) fn of_side(
        &self,
        layout: &Layout,
        axis: usize,
        side: Side,
        cell: [usize; 3],
    ) -> &'a [Cell<f64>] {
        let rank = layout.all_cells().layer(axis, side, 1).rank(cell);
        &self.sides[axis][side as usize][rank * self.side_fields..][..self.side_fields]
    }
}

/// Where a pencil lies in the padded layout.
#[derive(Clone, Copy)]
pub(super) struct Track {
    pub first: usize,
    /// The distance between its cache lines.
    pub pitch: usize,
}

impl Track {
    #[inline(always)]
    fn offset(self, at: usize) -> usize {
        self.first + (at - ORIGIN) / GROUP * self.pitch + at % GROUP
    }
}

impl<const D: usize> Line<'_, D> {
    /// The face on a side of the block, if the pencil has it and the host wants its flux.
    fn recorded_face(&self, side: Side) -> Option<Range<usize>> {
        let face = self.pencil.side_face(side, self.pencil.span.faces());
        face.filter(|_| self.sweep.page.has_side(self.pencil.axis, side))
    }

    pub(super) fn has_recorded_side(&self) -> bool {
        Side::ALL.into_iter().any(|side| self.recorded_face(side).is_some())
    }

    pub(super) fn record(&mut self, activity: Option<Activity>) {
        Side::ALL.into_iter().for_each(|side| self.record_side(side));
        if self.sweep.page.mass[0].is_empty() {
            return;
        }
        let span = self.pencil.span;
        let active = activity.map_or(Span { end: span.start, ..span }, |active| active.cells);
        if activity.is_none() {
            let cells = Span { end: span.start + span.step, ..span };
            self.find_fluxes(Activity { cells, mixed: false });
        }
        self.method.backend.run(Mass {
            rows: self.rows,
            pencil: &self.pencil,
            page: &self.sweep.page,
            active,
            fifth_order: self.method.fifth_order,
        });
    }

    fn record_side(&mut self, side: Side) {
        let Some(face) = self.recorded_face(side) else { return };
        let pencil = &self.pencil;
        for at in face.filter(|&at| !pencil.is_spare(at)) {
            let mut flux: Flux<f64, D> = self.rows.faces.flux.load(at);
            if self.method.fifth_order {
                flux = flux + self.rows.corrections().load(at).amounts();
            }
            flux = self.per_area(flux, at);
            flux.momentum.rotate_right(pencil.axis);
            let cell = pencil.cell(pencil.position(at) - side as isize, at);
            let record =
                self.sweep.page.of_side(&self.sweep.domain.layout, pencil.axis, side, cell);
            let values = [flux.mass, flux.energy].into_iter().chain(flux.momentum);
            record.iter().zip(values).for_each(|(slot, value)| slot.set(value));
        }
    }
}

/// Keeps the mass flux through the low face of each cell, and through the block's last face.
struct Mass<'a> {
    rows: &'a mut Scratch,
    pencil: &'a Pencil,
    page: &'a Page<'a>,
    /// The cells whose fluxes were found. Beyond them the flow is uniform, and has the flux of their
    /// nearest face.
    active: Span,
    fifth_order: bool,
}

impl Kernel for Mass<'_> {
    type Output = ();
    const BY_LINES: bool = true;

    #[inline(always)]
    fn run<V: Lanes>(self) {
        let Self { rows, pencil, page, active, fifth_order } = self;
        let (span, step, track) = (pencil.span, pencil.span.step, page.track(pencil));
        let faces = if pencil.block[1] == pencil.length() { span.faces() } else { span };
        let found = if active.end == span.end { Span { end: faces.end, ..active } } else { active };
        let (mut mass, mut skews) = (page.mass[pencil.axis], page.skews[pencil.axis]);
        for at in found.vectors::<V>() {
            // Skipped work may differ from done work in the sign of a zero.
            let mut flux = rows.faces.flux.mass.load::<V>(at) + V::zero();
            if fifth_order {
                flux = flux + rows.corrections().density.load::<V>(at);
            }
            mass.store(track.offset(at), flux);
            if !skews.is_empty() {
                let own = each!(|k| {
                    let cell = at + k * step - step;
                    rows.cells.density.load::<V>(cell) * rows.cells.velocity[0].load::<V>(cell)
                });
                let is_fifth = rows.fifth.load::<V>(at).is_positive();
                skews.store(
                    track.offset(at),
                    V::select(is_fifth, passive::skew(flux, own), V::zero()),
                );
            }
        }
        let beyond = [(faces.start, found.start, found.start), (found.end, faces.end, found.end)];
        for (start, end, nearest) in beyond.into_iter().filter(|(start, end, _)| start < end) {
            let nearest = &rows.faces.flux.mass[nearest..];
            for at in (Span { start, end, step }).vectors::<V>() {
                let flux = if step == 1 { V::splat(nearest[0]) } else { nearest.load(at % GROUP) };
                mass.store(track.offset(at), flux + V::zero());
                if !skews.is_empty() {
                    skews.store(track.offset(at), V::zero());
                }
            }
        }
    }
}
