//! What a sweep reads from beyond its block.

use super::{Boundaries, Halos, Normal, OpenFace, Received};
use crate::grid::{Layout, PerSide, Side};
use crate::physics::Conserved;
use crate::scheme::mixture::Equilibrium;

/// The conditions, the open faces and the halos of a block's boundaries.
#[derive(Clone, Copy)]
pub struct BoundaryData<'a> {
    pub boundaries: &'a Boundaries,
    /// The faces of each open boundary, x fastest.
    pub open_faces: PerSide<&'a [OpenFace]>,
    /// The halos. `None` while the host may be writing to them, when only the interior is swept.
    pub halos: Option<&'a Halos<'a>>,
    /// The model of the mixture, which sets the speed of sound at an open face.
    pub equilibrium: Option<&'a Equilibrium>,
}

impl<'a> BoundaryData<'a> {
    pub(super) fn halo(&self, axis: usize, side: Side) -> Received<'a> {
        let halo = self.halos.and_then(|halos| halos.received(axis, side));
        halo.expect("a sweep reads only the halos that were exchanged for it")
    }

    pub(super) fn normal(&self, axis: usize, side: Side) -> Normal {
        Normal::new(axis, side, self.equilibrium)
    }

    /// The state next to a cell of the block along an axis. Beyond a boundary of the grid it is the
    /// cell's own.
    pub fn neighbour(
        &self,
        (layout, state): (&Layout, &[f64]),
        mut cell: [usize; 3],
        axis: usize,
        side: Side,
    ) -> Conserved {
        let (count, next) =
            (layout.cells[axis] as isize, cell[axis] as isize + side.outward() as isize);
        if (0..count).contains(&next) || self.boundaries.is_periodic(axis) {
            cell[axis] = next.rem_euclid(count) as usize;
        } else if self.boundaries.get(axis, side).is_none() {
            let halo = self.halo(axis, side);
            return halo.state(layout.dimensions, halo.rank(cell, 0));
        }
        layout.read(state, cell)
    }
}
