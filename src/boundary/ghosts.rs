//! The ghost fill, which the flow and the scalars share.

use super::{Boundaries, Boundary};
use crate::grid::Side;
use crate::physics::State;

/// Cells along one axis, with room for ghost cells at both ends.
///
/// Each method fills the ghost cells at one `depth`, which is 0 next to the boundary.
pub trait GhostCells {
    /// Copies the last cell.
    fn extrapolate(&mut self, side: Side, depth: usize);
    /// Reflects the cell that lies as deep inside.
    fn mirror(&mut self, side: Side, depth: usize);
    /// Copies from the other end of the block.
    fn wrap(&mut self, side: Side, depth: usize);
    /// Copies from the halo of another block.
    fn receive(&mut self, side: Side, depth: usize);
    /// Takes the values that the host has given.
    fn take_from_host(&mut self, side: Side, depth: usize);
    /// Takes the values of an inflow.
    fn impose(&mut self, side: Side, depth: usize, inflow: &State);
    /// Applies the condition of each open face.
    fn apply_open_faces(&mut self, side: Side, depth: usize);
}

/// Fills so many layers at the low and the high end of an axis. It goes from the inside out, so
/// that on a short line a ghost cell may repeat another.
pub fn fill_ghosts(
    cells: &mut impl GhostCells,
    boundaries: &Boundaries,
    axis: usize,
    layers: [usize; 2],
) {
    for depth in 0..layers[0].max(layers[1]) {
        for side in Side::ALL.into_iter().filter(|&side| depth < layers[side as usize]) {
            match boundaries.get(axis, side) {
                None => cells.receive(side, depth),
                Some(Boundary::Free) => cells.extrapolate(side, depth),
                Some(Boundary::Wall) => cells.mirror(side, depth),
                Some(Boundary::Periodic) => cells.wrap(side, depth),
                Some(Boundary::Host) => cells.take_from_host(side, depth),
                Some(Boundary::Inflow(state)) => cells.impose(side, depth, state),
                Some(_) => cells.apply_open_faces(side, depth),
            }
        }
    }
}
