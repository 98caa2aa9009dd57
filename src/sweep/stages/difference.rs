//! The flux difference D of each cell, and the A-WENO correction that makes it fifth order.

use crate::grid::{Flags, Row, Span};
use crate::physics::{Conserved, Flux, Primitive};
use crate::scheme::path::{Quartic, at_contacts, trapezoid};
use crate::scheme::weno::CORRECTION_RADIUS;
use crate::scheme::{Edges, FaceFlux, Sides, weno};
use crate::simd::{Lanes, Source, each, kernel};
use crate::sweep::classifier::Band;
use crate::sweep::context::Context;

/// The rows that make up D. The stage that updates the cells works it out as it goes.
#[derive(Clone, Copy)]
pub struct Difference<'a> {
    pub states: &'a Sides<Primitive<Row>>,
    pub fluxes: &'a FaceFlux<Row>,
    /// Along a radius, the thrust on each cell.
    pub thrust: Option<&'a Row>,
    /// Whether Γ or Π varies.
    pub mixed: bool,
    pub interfaces: Option<Interfaces<'a>>,
}

/// What tells the faces that took the interface flux, and the cells between them.
#[derive(Clone, Copy)]
pub struct Interfaces<'a> {
    pub band: Band<'a>,
    pub cells: &'a Primitive<Row>,
}

/// The rows that raise the path integral over a cell to fourth order, between two fifth-order
/// faces.
#[derive(Clone, Copy)]
pub struct HighOrder<'a> {
    pub cells: &'a Primitive<Row>,
    pub fifth: &'a Flags,
}

/// A field's values at the two faces of the cells at `at`.
#[inline(always)]
fn edges<V: Lanes>(left: &Row, right: &Row, at: usize, step: usize) -> Edges<V> {
    Edges { low: right.load(at), high: left.load(at + step) }
}

impl<'a> Difference<'a> {
    /// The rows of a pencil that has no interface flux.
    pub fn new(
        states: &'a Sides<Primitive<Row>>,
        fluxes: &'a FaceFlux<Row>,
        thrust: Option<&'a Row>,
        mixed: bool,
    ) -> Self {
        Self { states, fluxes, thrust, mixed, interfaces: None }
    }

    /// D of the cells at `at`: the difference of their fluxes, and for Γ and Π the integral of u dg
    /// over the cell and its part of the jumps at its faces.
    #[inline(always)]
    pub fn at<V: Lanes, const D: usize>(
        &self,
        at: usize,
        step: usize,
        high_order: Option<HighOrder>,
    ) -> Conserved<V, D> {
        let Self { states: Sides { left, right }, fluxes, thrust, mixed, interfaces } = *self;
        let mut amounts: Flux<V, D> = fluxes.flux.load(at + step) - fluxes.flux.load(at);
        if let Some(thrust) = thrust {
            amounts.momentum[0] = amounts.momentum[0] + thrust.load::<V>(at);
        }
        if !mixed {
            return Conserved::new(amounts, [V::zero(); 2]);
        }
        let velocity = edges::<V>(&left.velocity[0], &right.velocity[0], at, step);
        let paths = each!(|k| {
            let (left, right) = (material(left, k), material(right, k));
            let field = edges::<V>(left, right, at, step);
            let from_below = fluxes.rightward.load::<V>(at) * (field.low - left.load::<V>(at));
            let from_above =
                fluxes.leftward.load::<V>(at + step) * (right.load::<V>(at + step) - field.high);
            let mut path = (from_below + from_above) + trapezoid(velocity, field);
            if let Some(Interfaces { band, cells }) = interfaces {
                let contacts = Edges {
                    low: (band.borders::<V>(at, step), fluxes.contact(at)),
                    high: (band.borders::<V>(at + step, step), fluxes.contact(at + step)),
                };
                path = path + at_contacts(contacts, velocity, field, material(cells, k).load(at));
            }
            let Some(HighOrder { cells, fifth }) = high_order else { return path };
            let velocity = Quartic::new(cells.velocity[0].stencil(at, 1, step), velocity);
            let field = Quartic::new(material(cells, k).stencil(at, 1, step), field);
            V::select(
                fifth.at_both_faces::<V>(at, step),
                path + velocity.beyond_trapezoid(field),
                path,
            )
        });
        Conserved::new(amounts, paths)
    }
}

impl FaceFlux<Row> {
    /// The speed at which Γ and Π cross the faces at `at`.
    #[inline(always)]
    fn contact<V: Lanes>(&self, at: usize) -> V {
        self.leftward.load::<V>(at) + self.rightward.load::<V>(at)
    }
}

/// The row of Γ for 0, and that of Π for 1.
#[inline(always)]
pub(super) fn material(rows: &Primitive<Row>, k: usize) -> &Row {
    [&rows.energy_slope, &rows.energy_offset][k]
}

/// Finds D of every cell that the corrections at the faces of a `span` read.
pub fn high_order<const D: usize>(
    context: &Context,
    span: Span,
    difference: Difference,
    high_order: HighOrder,
    differences: &mut Conserved<Row>,
) {
    let span = span.grow(CORRECTION_RADIUS, CORRECTION_RADIUS);
    context.backend.run(store::<D>(span, difference, high_order, differences));
}

/// Finds the correction h at each face of a `span` of cells. It is 0 at a face that is not `fifth`
/// order.
pub fn corrections<const D: usize>(
    context: &Context,
    span: Span,
    differences: &Conserved<Row>,
    fifth: &Flags,
    corrections: &mut Conserved<Row>,
) {
    context.backend.run(correct::<D>(span.faces(), differences, fifth, corrections));
}

kernel!(
    fn store<V: Lanes, const D: usize>(
        span: Span,
        difference: Difference<'_>,
        high_order: HighOrder<'_>,
        differences: &mut Conserved<Row>,
    ) {
        for at in span.vectors::<V>() {
            differences.store(at, difference.at::<V, D>(at, span.step, Some(high_order)));
        }
    }
);

kernel!(
    fn correct<V: Lanes, const D: usize>(
        faces: Span,
        differences: &Conserved<Row>,
        fifth: &Flags,
        corrections: &mut Conserved<Row>,
    ) {
        let step = faces.step;
        for at in faces.vectors::<V>() {
            let around: [_; 2 * CORRECTION_RADIUS] =
                each!(|k| differences.load::<V, D>(at + k * step - CORRECTION_RADIUS * step));
            let correction = Conserved::map(
                around,
                #[inline(always)]
                |field| weno::correction(field),
            );
            corrections.store(at, correction.or_else(fifth.get::<V>(at), Conserved::zero()));
        }
    }
);
