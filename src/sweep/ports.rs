//! The ghost cells of an open side, and the faces of an inlet. Each lane may have a port of another kind.

use super::scratch::{Row, Span};
use super::{Line, Method, Outside, Side};
use crate::physics::Primitive;
use crate::scheme::FaceFlux;
use crate::scheme::port::{Kind, Normal, Port};

impl Method {
    pub fn normal(&self, axis: usize, side: Side) -> Normal {
        Normal { axis, sign: side.outward(), equilibrium: self.equilibrium }
    }
}

/// A state in the rows of a pencil along `axis`, with its velocities in the order of the grid.
fn load<const D: usize>(rows: &Primitive<Row>, at: usize, axis: usize) -> Primitive {
    let mut state: Primitive = rows.load(at);
    state.velocity[D..].fill(0.0);
    state.velocity[..D].rotate_right(axis);
    state
}

fn store<const D: usize>(rows: &mut Primitive<Row>, at: usize, axis: usize, mut state: Primitive) {
    state.velocity[..D].rotate_left(axis);
    rows.store(at, state);
}

impl<'a, const D: usize> Line<'a, D> {
    /// That of the lane of `at`.
    pub(super) fn port(&self, side: Side, at: usize) -> &'a Port {
        let (axis, cell) = (self.pencil.axis, self.pencil.cell(self.inward(side, 0), at));
        let layer = self.sweep.domain.layout.all_cells().layer(axis, side, 1);
        &self.sweep.ports[axis][side as usize][layer.rank(cell)]
    }

    /// Replaces the mirror image at a position, in the lanes that are not walls.
    pub(super) fn fill_from_ports(&mut self, side: Side, position: isize, depth: isize) {
        let (pencil, outermost) = (self.pencil, self.inward(side, 0));
        let normal = self.method.normal(pencil.axis, side);
        // g times the way from the last centre to the ghost's.
        let head = self.fall().map(|fall| {
            let half = |position: isize| fall.at::<f64>(&pencil, pencil.index(position));
            let outward = normal.sign as isize;
            normal.sign
                * (0..=depth)
                    .map(|k| half(outermost + outward * k) + half(outermost + outward * (k + 1)))
                    .sum::<f64>()
        });
        for lane in 0..pencil.span.step {
            let (from, at) = (pencil.index(outermost) + lane, pencil.index(position) + lane);
            let [inner, image] = [from, at].map(|at| load::<D>(&self.rows.cells, at, pencil.axis));
            let port = self.port(side, at);
            let moving = port.moving_image(image, normal);
            let Some(ghost) = moving.or_else(|| port.ghost(inner, normal)) else { continue };
            store::<D>(&mut self.rows.cells, at, pencil.axis, ghost);
            self.rows.marks[at] =
                if port.setting.kind == Kind::Free { self.rows.marks[from] } else { 0.0 };
            // An image has its weight already.
            if let (Some(head), Kind::Far | Kind::Outlet | Kind::Inlet) =
                (head.filter(|_| moving.is_none()), port.setting.kind)
            {
                self.add_pressure(at, ghost.density * head);
            }
        }
    }

    /// Gives the face of an inlet the state of a piston on its outer side, and that state's own flux
    /// with no correction. So every scheme lets in just the given fluid, at the given speed.
    pub(super) fn drive_inlets(&mut self, side: Side, faces: Span) {
        let axis = self.pencil.axis;
        if self.sweep.domain.outside[axis][side as usize] != Outside::Open {
            return;
        }
        let normal = self.method.normal(axis, side);
        for at in self.pencil.side_face(side, faces).unwrap_or_default() {
            let port = self.port(side, at);
            if port.setting.kind != Kind::Inlet {
                continue;
            }
            let (inner, outer) = self.rows.beside(side);
            let inner = load::<D>(inner, at, axis);
            // A uniform flow keeps the flux of its other faces, and a bad state its failure.
            if inner.is_admissible() && inner != load::<D>(outer, at, axis) {
                store::<D>(outer, at, axis, port.piston(inner, normal));
                let face = FaceFlux::<f64, D>::of_state(&outer.load(at));
                self.rows.faces.flux.store(at, face.flux);
                self.rows.faces.leftward[at] = face.leftward;
                self.rows.faces.rightward[at] = face.rightward;
                self.rows.fifth[at] = 0.0;
            }
        }
    }
}
