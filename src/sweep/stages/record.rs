//! Writing the fluxes of a pencil to the flux register, if there is one.

use crate::grid::{Flags, Pencil, Row, Side, Span};
use crate::physics::{Conserved, Flux, Primitive};
use crate::scheme::{FaceFlux, passive};
use crate::simd::{GROUP, Lanes, Sink, Source, each, kernel};
use crate::sweep::MassFluxes;
use crate::sweep::context::Context;

/// The rows that make the recorded fluxes fifth order.
#[derive(Clone, Copy)]
pub struct Corrected<'a> {
    pub cells: &'a Primitive<Row>,
    pub fifth: &'a Flags,
    pub corrections: &'a Conserved<Row>,
}

/// Records the fluxes through the boundary faces that the pencil has. `left` is the left face
/// states.
pub fn boundary_fluxes<const D: usize>(
    context: &Context,
    left: &Primitive<Row>,
    fluxes: &FaceFlux<Row>,
    corrected: Option<Corrected>,
) {
    let (Some(record), pencil) = (&context.record.boundary, context.pencil) else { return };
    for side in Side::ALL {
        let lanes = pencil.boundary_face(side, pencil.span.faces()).unwrap_or_default();
        for at in lanes.filter(|&at| !pencil.is_spare(at)) {
            let mut flux: Flux<f64, D> = fluxes.flux.load(at);
            if let Some(Corrected { corrections, .. }) = corrected {
                flux = flux + corrections.load(at).amounts();
            }
            if let Some(radial) = &context.radial {
                flux = radial.per_area(flux, left, at);
            }
            flux.momentum.rotate_right(pencil.axis);
            let cell = pencil.cell(pencil.inward(side, 0), at);
            let slots = record.of_face(&context.sweep.domain.layout, pencil.axis, side, cell);
            let values = [flux.mass, flux.energy].into_iter().chain(flux.momentum);
            slots.iter().zip(values).for_each(|(slot, value)| slot.set(value));
        }
    }
}

/// Records the fluxes through the outer radius, if the pencil reaches it. A face that is not among
/// those of the sweep lies in fluid at rest.
pub fn outer_radius<const D: usize>(
    context: &Context,
    faces: Option<Span>,
    left: &Primitive<Row>,
    fluxes: &FaceFlux<Row>,
) {
    let Some((record, radial)) = context.record.outer_radius.zip(context.radial) else { return };
    let (pencil, layout) = (context.pencil, &context.sweep.domain.layout);
    let lanes = pencil.boundary_face(Side::High, pencil.span.faces()).unwrap_or_default();
    for at in lanes.filter(|&at| !pencil.is_spare(at)) {
        let cell = pencil.cell(pencil.inward(Side::High, 0), at);
        let values = if faces.is_some_and(|faces| faces.range().contains(&at)) {
            let flux = radial.per_area::<D>(fluxes.flux.load(at), left, at);
            [flux.mass + 0.0, flux.momentum[0]]
        } else {
            [0.0, layout.read(context.sweep.states.input, cell).to_primitive().pressure]
        };
        let slots = &record[layout.boundary_cells(pencil.axis, Side::High).rank(cell)];
        slots.iter().zip(values).for_each(|(slot, value)| slot.set(value));
    }
}

/// Records the `mass` flux through the low face of each cell, and through the block's last face.
/// Beyond the `active` cells the flow is uniform, and has the flux of their nearest face.
pub fn mass_fluxes(
    context: &Context,
    active: Option<Span>,
    mass: &Row,
    corrected: Option<Corrected>,
) {
    let (Some(record), pencil) = (&context.record.mass, context.pencil) else { return };
    let active = active.unwrap_or(Span { end: pencil.span.start, ..pencil.span });
    context.backend.run(store_mass(pencil, active, mass, corrected, record));
}

kernel!(
    #[by_lines]
    fn store_mass<V: Lanes>(
        pencil: &Pencil,
        active: Span,
        fluxes: &Row,
        corrected: Option<Corrected<'_>>,
        record: &MassFluxes<'_>,
    ) {
        let (span, step, track) = (pencil.span, pencil.span.step, record.track(pencil));
        let faces = pencil.recorded_faces();
        let found = if active.end == span.end { Span { end: faces.end, ..active } } else { active };
        let mut mass = record.values[pencil.axis];
        let mut skews = record.skews.as_ref().map(
            #[inline(always)]
            |skews| skews[pencil.axis],
        );
        for at in found.vectors::<V>() {
            // Skipped work may differ from done work in the sign of a zero.
            let mut flux = fluxes.load::<V>(at) + V::zero();
            if let Some(Corrected { cells, fifth, corrections }) = corrected {
                flux = flux + corrections.density.load::<V>(at);
                if let Some(skews) = &mut skews {
                    let own = each!(|k| {
                        let cell = at + k * step - step;
                        cells.density.load::<V>(cell) * cells.velocity[0].load::<V>(cell)
                    });
                    let skew = V::select(fifth.get::<V>(at), passive::skew(flux, own), V::zero());
                    skews.store(track.offset(at), skew);
                }
            }
            mass.store(track.offset(at), flux);
        }
        let beyond = [(faces.start, found.start, found.start), (found.end, faces.end, found.end)];
        for (start, end, nearest) in beyond.into_iter().filter(|(start, end, _)| start < end) {
            let nearest = &fluxes[nearest..];
            for at in (Span { start, end, step }).vectors::<V>() {
                let flux = if step == 1 { V::splat(nearest[0]) } else { nearest.load(at % GROUP) };
                mass.store(track.offset(at), flux + V::zero());
                if let Some(skews) = &mut skews {
                    skews.store(track.offset(at), V::zero());
                }
            }
        }
    }
);
