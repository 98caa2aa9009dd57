//! Recording the composition of the mass fluxes, if there are mass fractions to advect.

use core::cell::Cell;

use super::difference::{Difference, material};
use crate::grid::{Flags, Row, Span};
use crate::physics::{Conserved, Primitive};
use crate::scheme::Sides;
use crate::scheme::composition::{Material, UNKNOWN, bias};
use crate::scheme::weno::{self, CORRECTION_RADIUS};
use crate::simd::{Lanes, Sink, Source, each, kernel};
use crate::sweep::context::Context;
use crate::sweep::record::Track;

/// The flux differences that make the A-WENO correction, and the faces that take it.
pub type Uncorrected<'a> = (&'a Conserved<Row>, &'a Flags);

/// Records the bias of each face that [`mass_fluxes`](super::record::mass_fluxes) records. Only
/// those of the `active` cells can lie between two fluids.
pub fn biases(
    context: &Context,
    active: Option<Span>,
    cells: &Primitive<Row>,
    difference: Difference,
    uncorrected: Option<Uncorrected>,
) {
    let (Some(record), pencil) = (&context.record.mass, context.pencil) else { return };
    let Some(biases) = record.biases.map(|all| all[pencil.axis]) else { return };
    let (faces, track) = (pencil.recorded_faces(), record.track(pencil));
    let found = active.filter(|_| difference.mixed).map(Span::faces);
    context.backend.run(store(
        faces,
        found,
        (cells, difference, uncorrected),
        context.method.fluid_ranges,
        track,
        biases,
    ));
}

kernel!(
    fn store<V: Lanes>(
        faces: Span,
        found: Option<Span>,
        rows: (&Primitive<Row>, Difference<'_>, Option<Uncorrected<'_>>),
        ranges: [[f64; 2]; 2],
        track: Track,
        biases: &[Cell<f64>],
    ) {
        let ((cells, Difference { states, fluxes, .. }, uncorrected), step) = (rows, faces.step);
        let mut biases = biases;
        for at in faces.vectors::<V>() {
            if !found.is_some_and(|found| found.range().contains(&at)) {
                biases.store(track.offset(at), V::splat(UNKNOWN));
                continue;
            }
            let materials = each!(|k| Material {
                cells: material(cells, k).stencil::<V, 2>(at, 1, step),
                states: [material(&states.left, k).load(at), material(&states.right, k).load(at)],
                correction: match uncorrected {
                    Some((differences, fifth)) => {
                        let row = [&differences.energy_slope, &differences.energy_offset][k];
                        let correction = weno::correction(row.stencil(at, CORRECTION_RADIUS, step));
                        V::select(fifth.get::<V>(at), correction, V::zero())
                    }
                    None => V::zero(),
                },
            });
            let speeds = Sides { left: fluxes.leftward.load(at), right: fluxes.rightward.load(at) };
            biases.store(
                track.offset(at),
                bias(materials, cells.density.stencil(at, 1, step), speeds, ranges),
            );
        }
    }
);
