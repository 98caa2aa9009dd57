//! Ai-WENO interpolation: from the cells to fifth-order states on both sides of each face.

use super::reconstruct::{Field, field, single_fluid};
use crate::grid::{Row, Span};
use crate::physics::Primitive;
use crate::scheme::characteristic::{Basis, RoeTerms};
use crate::scheme::weno::RADIUS;
use crate::scheme::{Edges, FaceFlux, Fan, Sides, weno};
use crate::simd::{GROUP, Lanes, Pair, Sink, each, kernel};
use crate::sweep::context::Context;
use crate::sweep::prefetch::Prefetch;
use crate::sweep::reuse::WaveRows;

/// Interpolates every field to the faces. `mixed` is whether Γ or Π varies. `room` is rows to work
/// in, which a later stage fills anew.
pub fn ai_weno<const D: usize>(
    context: &Context,
    (faces, mixed): (Span, bool),
    cells: &Primitive<Row>,
    room: (&mut Fan<Row>, &mut FaceFlux<Row>),
    states: &mut Sides<Primitive<Row>>,
) {
    let (backend, span) = (context.backend, faces.neighbours());
    backend.run(waves::<D>(context.prefetch_next_input(), faces, cells, room.0, room.1, states));
    for k in 1..D {
        backend.run(advected(span, field!(cells, states, velocity[k])));
    }
    if mixed {
        backend.run(advected(span, field!(cells, states, energy_slope)));
        backend.run(advected(span, field!(cells, states, energy_offset)));
    } else {
        single_fluid(faces, cells, states);
    }
}

kernel!(
    /// Interpolates a field that is a characteristic variable as it is, in a span of cells.
    fn advected<V: Lanes>(span: Span, field: Field<'_>) {
        match span.step {
            1 if V::COUNT < GROUP => along_row::<Pair<V>>(span, field),
            1 => along_row::<V>(span, field),
            _ => across_rows::<V>(span, field),
        }
    }
);

/// The loads of a stencil are not aligned anyway, so the vectors start at the first cell.
#[inline(always)]
fn along_row<V: Lanes>(span: Span, mut field: Field) {
    for at in span.range().step_by(V::COUNT) {
        field.store(at, 1, weno::edges::<V>(field.cells.stencil(at, RADIUS, 1)));
    }
}

/// Takes two neighbours at a time, which have most of their differences in common.
#[inline(always)]
fn across_rows<V: Lanes>(span: Span, mut field: Field) {
    for line in span.range().step_by(2 * GROUP) {
        for at in (line..line + GROUP).step_by(V::COUNT) {
            let values: [V; 2 * RADIUS + 2] = field.cells.stencil(at, RADIUS, GROUP);
            let Edges { low, high } = weno::edges(each!(|k| Pair(values[k], values[k + 1])));
            field.store(at, GROUP, Edges { low: low.0, high: high.0 });
            field.store(at + GROUP, GROUP, Edges { low: low.1, high: high.1 });
        }
    }
}

kernel!(
    /// Interpolates the density, the normal velocity and the pressure in characteristic variables.
    fn waves<V: Lanes, const D: usize>(
        next: Prefetch<D>,
        faces: Span,
        cells: &Primitive<Row>,
        fans: &mut Fan<Row>,
        fluxes: &mut FaceFlux<Row>,
        states: &mut Sides<Primitive<Row>>,
    ) {
        let WaveRows { steps, roe_terms, bases } = WaveRows::new(fans, fluxes);
        let (fields, step) = ([&cells.density, &cells.velocity[0], &cells.pressure], faces.step);
        // The Roe terms wait for the divider, so the differences come free.
        for at in faces.grow(RADIUS, RADIUS).vectors::<V>() {
            roe_terms.store(at, RoeTerms::new(&cells.load::<V, 1>(at)));
            for k in 0..3 {
                let [below, above]: [V; 2] = fields[k].stencil(at, 1, step);
                steps[k].store(at, above - below);
            }
        }
        for at in faces.vectors::<V>() {
            bases.store(at, Basis::<V>::new(roe_terms.load(at - step), roe_terms.load(at)));
        }
        for at in faces.vectors::<V>() {
            next.fetch(at);
            let basis: Basis<V> = bases.load(at);
            let waves = basis.split(each!(|k| steps[k].stencil(at, RADIUS, step)));
            let stencils: [_; 3] = each!(|k| weno::Stencil::beside_face(waves[k]));
            let rises: [_; 3] = each!(|k| stencils[k].rises());
            let from_left = basis.combine(each!(|k| rises[k].0), weno::RISE_UNIT);
            let to_right = basis.combine(each!(|k| rises[k].1), weno::RISE_UNIT);
            let values: [[V; 2]; 3] = each!(|k| fields[k].stencil(at, 1, step));
            states.left.density.store(at, values[0][0] + from_left[0]);
            states.left.velocity[0].store(at, values[1][0] + from_left[1]);
            states.left.pressure.store(at, values[2][0] + from_left[2]);
            states.right.density.store(at, values[0][1] - to_right[0]);
            states.right.velocity[0].store(at, values[1][1] - to_right[1]);
            states.right.pressure.store(at, values[2][1] - to_right[2]);
        }
    }
);
