//! The faces that need other states or another flux than the vector stages gave them. They are few,
//! so they go one at a time.

use super::{flux, reconstruct};
use crate::grid::{Flags, Row, Side, Span};
use crate::physics::Primitive;
use crate::scheme::{FaceFlux, Sides};
use crate::sweep::Repairs;
use crate::sweep::classifier::Classifier;
use crate::sweep::context::Context;

/// The rows that these stages change.
pub struct Faces<'a> {
    pub states: &'a mut Sides<Primitive<Row>>,
    pub fluxes: &'a mut FaceFlux<Row>,
    /// The faces that are fifth order, if any can be.
    pub fifth: Option<&'a mut Flags>,
}

impl Faces<'_> {
    fn admissible<const D: usize>(&self, at: usize) -> [bool; 2] {
        [&self.states.left, &self.states.right].map(|side| side.load::<f64, D>(at).is_admissible())
    }

    /// The states on one side of the faces.
    fn side(&mut self, side: Side) -> &mut Primitive<Row> {
        match side {
            Side::Low => &mut self.states.left,
            Side::High => &mut self.states.right,
        }
    }

    fn redo_flux<const D: usize>(&mut self, classes: &Classifier, at: usize) {
        flux::redo::<D>(classes, (at, beside(at, classes.faces)), self.states, self.fluxes);
    }
}

/// The cells on the low and the high side of one of some faces.
fn beside(at: usize, faces: Span) -> [usize; 2] {
    [at - faces.step, at]
}

/// Takes fifth order from a face, and returns whether it had that.
fn lower(fifth: &mut Option<&mut Flags>, at: usize) -> bool {
    let Some(fifth) = fifth else { return false };
    let was_fifth = fifth.get::<f64>(at);
    fifth.set::<f64>(at, false);
    was_fifth
}

/// Makes second order each fifth-order face among the `suspects` that has an inadmissible state.
pub fn to_second_order<const D: usize>(
    context: &Context,
    suspects: Option<Span>,
    cells: &Primitive<Row>,
    classes: &Classifier,
    faces: &mut Faces,
    repairs: &mut Repairs,
) {
    let Some(suspects) = suspects.filter(|_| context.method.guard) else { return };
    for at in suspects.range() {
        if faces.admissible::<D>(at) != [true; 2] && lower(&mut faces.fifth, at) {
            reconstruct::muscl_at::<D>(context, at, cells, classes.band, faces.states);
            faces.redo_flux::<D>(classes, at);
            repairs.second_order += u64::from(context.ends().owns_face(at));
        }
    }
}

/// Replaces each inadmissible state among the `suspects` by the value of its cell.
pub fn to_cell_values<const D: usize>(
    context: &Context,
    suspects: Option<Span>,
    cells: &Primitive<Row>,
    classes: &Classifier,
    faces: &mut Faces,
    repairs: &mut Repairs,
) {
    let Some(suspects) = suspects else { return };
    for at in suspects.range() {
        let admissible = faces.admissible::<D>(at);
        if admissible == [true; 2] {
            continue;
        }
        if !context.method.guard {
            // The step must fail, but a minimum can drop the NaN of an imaginary speed of sound.
            faces.fluxes.flux.energy[at] = f64::NAN;
            continue;
        }
        for side in Side::ALL.into_iter().filter(|&side| !admissible[side as usize]) {
            let cell = beside(at, suspects)[side as usize];
            faces.side(side).store(at, cells.load::<f64, D>(cell));
            repairs.cell_value += u64::from(context.pencil.owns(cell));
        }
        faces.redo_flux::<D>(classes, at);
    }
}

/// Gives the faces that the classifier makes first order the values of their cells, with the
/// hydrostatic head. Unless a cell of the face is troubled, `predicted` first takes each to the
/// time of the fluxes. Without those two, a thin layer does not stay at rest.
pub fn to_first_order<const D: usize>(
    context: &Context,
    cells: &Primitive<Row>,
    classes: &Classifier,
    predicted: impl Fn(usize, Primitive<f64, D>) -> Primitive<f64, D>,
    faces: &mut Faces,
    repairs: &mut Repairs,
) {
    let (suspects, drained) = classes.first_order();
    repairs.first_order += drained;
    let Some(suspects) = suspects else { return };
    for at in suspects.range().filter(|&at| classes.is_first_order(at)) {
        for (side, cell) in Side::ALL.into_iter().zip(beside(at, suspects)) {
            let own: Primitive<f64, D> = cells.load(cell);
            let ahead = (!classes.is_troubled(at)).then(|| predicted(cell, own));
            let state = ahead.filter(Primitive::is_admissible).unwrap_or(own);
            let balanced = context.head.map(|head| {
                let rise = -side.outward() * (own.density * head.at::<f64>(cell));
                Primitive { pressure: state.pressure + rise, ..state }
            });
            faces.side(side).store(at, balanced.filter(Primitive::is_admissible).unwrap_or(state));
        }
        lower(&mut faces.fifth, at);
        faces.redo_flux::<D>(classes, at);
    }
}

/// Gives their fluxes to the boundary faces, among a `span`, for which ghost cells do not suffice.
pub fn at_boundaries<const D: usize>(
    context: &Context,
    span: Span,
    classes: &Classifier,
    faces: &mut Faces,
) {
    let (boundaries, axis) = (context.sweep.boundaries.boundaries, context.pencil.axis);
    if context.head.is_none() && !Side::ALL.iter().any(|&side| boundaries.is_open(axis, side)) {
        return;
    }
    // With mirror images as its outer state and cell, nothing crosses a wall normal to gravity.
    for (side, at) in classes.hydrostatic_walls() {
        let (inner, outer) = faces.states.at_boundary(side);
        let mut image: Primitive<f64, D> = inner.load(at);
        image.velocity[0] = -image.velocity[0];
        outer.store(at, image);
        let last = beside(at, span)[1 - side as usize];
        flux::redo::<D>(classes, (at, [last; 2]), faces.states, faces.fluxes);
    }
    // A state that the boundary condition gives has its own flux, with no correction.
    for side in Side::ALL {
        context.ends().impose_face_states::<D>(side, span, faces.states, |at, flux| {
            flux::store(flux, at, faces.fluxes);
            lower(&mut faces.fifth, at);
        });
    }
}
