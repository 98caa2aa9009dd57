//! The ghost cells of the scalars, which lie round the block in the padded layout.

use crate::boundary::{Boundaries, GhostCells, Halos, OpenFace, ScalarGhost, fill_ghosts};
use crate::grid::{Layout, PerSide, Side};
use crate::physics::State;
use crate::scheme::passive::STENCIL;

/// What the boundary faces hold for the scalars: for each scalar in turn, a value for each face.
#[derive(Clone, Copy)]
pub struct BoundaryValues<'a> {
    /// What enters. With `None` it is the value of the last cell.
    pub given: PerSide<&'a [Option<f64>]>,
    /// What the cells on an open boundary had at the start.
    pub initial: PerSide<&'a [f64]>,
    pub open_faces: PerSide<&'a [OpenFace]>,
}

/// The ghost cells of one array along one axis.
pub struct ScalarGhosts<'a> {
    pub layout: &'a Layout,
    pub padded: &'a Layout,
    pub axis: usize,
    pub halos: &'a Halos<'a>,
    pub values: &'a BoundaryValues<'a>,
    /// The place of the array in a halo. For a scalar it is that scalar's index.
    pub field: usize,
    pub array: &'a mut [f64],
}

impl ScalarGhosts<'_> {
    /// Fills the ghost cells of a scalar.
    pub fn fill(mut self, boundaries: &Boundaries) {
        let axis = self.axis;
        fill_ghosts(&mut self, boundaries, axis, [STENCIL; 2]);
    }

    /// Fills one layer where the grid goes on, and sets it to `otherwise` at its boundaries.
    pub fn fill_first_layer(mut self, boundaries: &Boundaries, otherwise: Option<f64>) {
        let axis = self.axis;
        let continues = Side::ALL.map(|side| boundaries.continues(axis, side));
        fill_ghosts(&mut self, boundaries, axis, continues.map(usize::from));
        for side in Side::ALL.into_iter().filter(|&side| !continues[side as usize]) {
            otherwise.into_iter().for_each(|value| self.set(side, 0, |_, _| value));
        }
    }

    /// Sets the ghost cell at `depth` beyond each face to what `value` makes of the face's rank and
    /// the line of cells behind it.
    fn set(&mut self, side: Side, depth: usize, mut value: impl FnMut(usize, Inside) -> f64) {
        let inward = -side.outward() as isize * self.padded.strides[self.axis] as isize;
        let array = &mut *self.array;
        self.padded.visit_inner(self.layout.boundary_cells(self.axis, side), |rank, last| {
            let ghost = last.wrapping_add_signed((-1 - depth as isize) * inward);
            array[ghost] = value(rank, Inside { array, last, inward });
        });
    }

    /// Sets the ghost cells at `depth` from the source that `source` names for the rank of each
    /// face.
    fn set_from(&mut self, side: Side, depth: usize, source: impl Fn(usize) -> ScalarGhost) {
        let first = self.field * self.layout.boundary_cells(self.axis, side).len();
        let given = self.values.given[self.axis][side as usize];
        let initial = self.values.initial[self.axis][side as usize];
        self.set(side, depth, |rank, inside| match source(rank) {
            ScalarGhost::Image => inside.at(depth as isize),
            ScalarGhost::Last => inside.at(0),
            ScalarGhost::Initial => initial[first + rank],
            ScalarGhost::Given => given[first + rank].unwrap_or(inside.at(0)),
        });
    }
}

/// The line of cells behind one boundary face.
struct Inside<'a> {
    array: &'a [f64],
    last: usize,
    inward: isize,
}

impl Inside<'_> {
    /// The value so many cells in from the last.
    fn at(&self, depth: isize) -> f64 {
        self.array[self.last.wrapping_add_signed(depth * self.inward)]
    }
}

impl GhostCells for ScalarGhosts<'_> {
    fn extrapolate(&mut self, side: Side, depth: usize) {
        self.set_from(side, depth, |_| ScalarGhost::Last);
    }

    fn mirror(&mut self, side: Side, depth: usize) {
        self.set_from(side, depth, |_| ScalarGhost::Image);
    }

    fn wrap(&mut self, side: Side, depth: usize) {
        let other_end = self.layout.cells[self.axis] as isize - 1 - depth as isize;
        self.set(side, depth, |_, inside| inside.at(other_end));
    }

    fn receive(&mut self, side: Side, depth: usize) {
        let halo = self.halos.received(self.axis, side);
        let mut values = halo.expect("the scalars were exchanged").layer(self.field, depth);
        self.set(side, depth, |_, _| values.next().unwrap_or_default());
    }

    fn take_from_host(&mut self, side: Side, depth: usize) {
        self.set_from(side, depth, |_| ScalarGhost::Given);
    }

    fn impose(&mut self, side: Side, depth: usize, _: &State) {
        self.set_from(side, depth, |_| ScalarGhost::Given);
    }

    fn apply_open_faces(&mut self, side: Side, depth: usize) {
        let faces = self.values.open_faces[self.axis][side as usize];
        self.set_from(side, depth, |rank| faces[rank].scalar_ghost());
    }
}
