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

    /// Gives one side of a face the value of the cell there, and returns that cell.
    fn take_cell_value<const D: usize>(
        &mut self,
        cells: &Primitive<Row>,
        side: Side,
        at: usize,
        step: usize,
    ) -> usize {
        let (states, cell) = match side {
            Side::Low => (&mut self.states.left, at - step),
            Side::High => (&mut self.states.right, at),
        };
        states.store(at, cells.load::<f64, D>(cell));
        cell
    }

    fn redo_flux<const D: usize>(&mut self, classes: &Classifier, at: usize) {
        flux::redo::<D>(classes.flux(at), at, self.states, self.fluxes);
    }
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
            let cell = faces.take_cell_value::<D>(cells, side, at, suspects.step);
            repairs.cell_value += u64::from(context.pencil.owns(cell));
        }
        faces.redo_flux::<D>(classes, at);
    }
}

/// Gives the faces that the classifier makes first order the values of their cells.
pub fn to_first_order<const D: usize>(
    cells: &Primitive<Row>,
    classes: &Classifier,
    faces: &mut Faces,
    repairs: &mut Repairs,
) {
    let (suspects, drained) = classes.first_order();
    repairs.first_order += drained;
    let Some(suspects) = suspects else { return };
    for at in suspects.range().filter(|&at| classes.is_first_order(at)) {
        for side in Side::ALL {
            faces.take_cell_value::<D>(cells, side, at, suspects.step);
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
    // With a mirror image as its outer state, no mass or energy crosses a wall normal to gravity.
    for (side, at) in classes.hydrostatic_walls() {
        let (inner, outer) = faces.states.at_boundary(side);
        let mut image: Primitive<f64, D> = inner.load(at);
        image.velocity[0] = -image.velocity[0];
        outer.store(at, image);
        faces.redo_flux::<D>(classes, at);
    }
    // A state that the boundary condition gives has its own flux, with no correction.
    for side in Side::ALL {
        context.ends().impose_face_states::<D>(side, span, faces.states, |at, state| {
            flux::store(FaceFlux::of_state(&state), at, faces.fluxes);
            lower(&mut faces.fifth, at);
        });
    }
}
