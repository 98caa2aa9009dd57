//! The ghost cells of an open side. Each lane may have a port of another kind.

use super::{Line, Side};
use crate::physics::Primitive;
use crate::scheme::port::{Kind, Normal, Port};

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
        let normal = Normal { axis: pencil.axis, sign: side.outward() };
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
            let mut inner: Primitive = self.rows.cells.load(from);
            inner.velocity[D..].fill(0.0);
            inner.velocity[..D].rotate_right(pencil.axis);
            let port = self.port(side, at);
            let Some(mut ghost) = port.ghost(inner, normal) else { continue };
            ghost.velocity[..D].rotate_left(pencil.axis);
            self.rows.cells.store(at, ghost);
            self.rows.marks[at] =
                if port.setting.kind == Kind::Free { self.rows.marks[from] } else { 0.0 };
            if let (Some(head), Kind::Far | Kind::Outlet | Kind::Inlet) = (head, port.setting.kind)
            {
                self.add_pressure(at, ghost.density * head);
            }
        }
    }
}
