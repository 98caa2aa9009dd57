//! The boundary faces at the two ends of a pencil. Across the rows, each lane has a face of its
//! own.

use super::condition::FaceState;
use super::{Boundary, BoundaryData, OpenFace};
use crate::grid::{Layout, Pencil, Row, Side, Span};
use crate::physics::Primitive;
use crate::scheme::{FaceFlux, Sides};

/// The boundaries of the block along one pencil, which need not reach them.
#[derive(Clone, Copy)]
pub struct PencilEnds<'a> {
    pub data: &'a BoundaryData<'a>,
    pub layout: &'a Layout,
    pub pencil: &'a Pencil,
}

impl<'a> PencilEnds<'a> {
    pub fn boundary(&self, side: Side) -> Option<&'a Boundary> {
        self.data.boundaries.get(self.pencil.axis, side)
    }

    /// The face of an open boundary in the lane of `at`.
    pub(super) fn open_face(&self, side: Side, at: usize) -> &'a OpenFace {
        let (axis, cell) = (self.pencil.axis, self.pencil.cell(self.pencil.inward(side, 0), at));
        &self.data.open_faces[axis][side as usize]
            [self.layout.boundary_cells(axis, side).rank(cell)]
    }

    /// The lanes in which one of `faces` lies on a wall.
    pub fn wall_faces(self, side: Side, faces: Span) -> impl Iterator<Item = usize> + use<'a> {
        let lanes = self.pencil.boundary_face(side, faces).unwrap_or_default();
        lanes.filter(move |&at| match self.boundary(side) {
            Some(boundary) if boundary.is_open() => self.open_face(side, at).boundary.is_wall(),
            boundary => boundary.is_some_and(Boundary::is_wall),
        })
    }

    /// Whether this pencil, and no other, counts the repairs of a face. A face belongs to the cell
    /// above it, and the last face of the grid to the cell below.
    pub fn owns_face(&self, at: usize) -> bool {
        let pencil = self.pencil;
        let is_last = pencil.position(at) == pencil.block[1]
            && !self.data.boundaries.continues(pencil.axis, Side::High);
        pencil.owns(if is_last { at - pencil.span.step } else { at })
    }

    /// Where the condition of an open face among `faces` gives the state at that face, puts it on
    /// the outer side, and calls `changed` with the lane and the flux of that state.
    pub fn impose_face_states<const D: usize>(
        &self,
        side: Side,
        faces: Span,
        states: &mut Sides<Primitive<Row>>,
        mut changed: impl FnMut(usize, FaceFlux<f64, D>),
    ) {
        let axis = self.pencil.axis;
        if !self.data.boundaries.is_open(axis, side) {
            return;
        }
        let (normal, (inner, outer)) = (self.data.normal(axis, side), states.at_boundary(side));
        for at in self.pencil.boundary_face(side, faces).unwrap_or_default() {
            let (face, inner) = (self.open_face(side, at), load::<D>(inner, at, axis));
            // A uniform flow keeps the flux of its other faces, and a bad state its failure.
            if inner.is_admissible()
                && inner != load::<D>(outer, at, axis)
                && let Some(FaceState { state, contact }) = face
                    .boundary
                    .with_condition(|rules| rules.face_state(&face.with_flow(inner, normal)))
            {
                store::<D>(outer, at, axis, state);
                changed(at, FaceFlux::of_state(&outer.load(at), side.outward() * contact));
            }
        }
    }
}

impl<T> Sides<T> {
    /// The inner and the outer side of a boundary face.
    pub fn at_boundary(&mut self, side: Side) -> (&T, &mut T) {
        match side {
            Side::Low => (&self.right, &mut self.left),
            Side::High => (&self.left, &mut self.right),
        }
    }
}

/// A state in the rows of a pencil along `axis`, with its velocities in the order of the grid.
pub(super) fn load<const D: usize>(rows: &Primitive<Row>, at: usize, axis: usize) -> Primitive {
    let mut state: Primitive = rows.load(at);
    state.velocity[D..].fill(0.0);
    state.velocity[..D].rotate_right(axis);
    state
}

/// The inverse of [`load`].
pub(super) fn store<const D: usize>(
    rows: &mut Primitive<Row>,
    at: usize,
    axis: usize,
    mut state: Primitive,
) {
    state.velocity[..D].rotate_left(axis);
    rows.store(at, state);
}
