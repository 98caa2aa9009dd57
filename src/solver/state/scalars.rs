//! The arrays of the passive scalars. They follow each sweep of the flow, and change nothing in it.

use super::{Slot, Tiles};
use crate::boundary::{Boundary, Contents, Field, Halos, OpenFace};
use crate::grid::{Block, PerSide, shared};
use crate::scalars::{BoundaryValues, ScalarGhosts};
use crate::scheme::passive::{Bounds, STENCIL};
use crate::scheme::update::Update;
use crate::solver::setup::{Arena, Plan};

/// Arrays over the cells are in the padded layout, one scalar after the other.
pub struct Scalars<'a> {
    pub bounds: &'a [Bounds],
    /// Y, in copies that go with those of the state.
    pub copies: [&'a mut [f64]; 3],
    /// Where the scalars vary. Elsewhere no flux changes them, so the work is skipped.
    pub tiles: Tiles<'a>,
    /// The outflow Courant number of each cell.
    pub outflow: &'a mut [f64],
    /// The Y that leaves each flushed cell.
    pub blends: &'a mut [f64],
    /// See [`BoundaryValues::given`].
    pub given: PerSide<&'a mut [Option<f64>]>,
    /// See [`BoundaryValues::initial`].
    pub initial: PerSide<&'a mut [f64]>,
    /// The halos hold Y of each scalar, their blends, then the outflow Courant numbers.
    pub halos: Halos<'a>,
}

impl<'a> Scalars<'a> {
    pub fn new(plan: &Plan, arena: &mut Arena<'a>) -> Self {
        let (layout, count, length) = (&plan.domain.layout, plan.scalars.len(), plan.padded.length);
        let (mut given, mut initial): (PerSide<&mut [_]>, PerSide<&mut [_]>) = Default::default();
        for (axis, side) in plan.sides() {
            let Some(boundary) = plan.boundaries.get(axis, side) else { continue };
            let faces = layout.boundary_cells(axis, side).len();
            if boundary.takes_scalars() {
                let default = |at: usize| nearest_zero(plan.scalars[at / faces]);
                let default = |at| (*boundary != Boundary::Host).then(|| default(at));
                given[axis][side as usize] = arena.filled(faces.saturating_mul(count), default);
            }
            if boundary.is_open() {
                initial[axis][side as usize] = arena.zeroed(faces.saturating_mul(count));
            }
        }
        let contents = Contents::Scalars { arrays: 2 * count + count.min(1) };
        let mut scalars = Self {
            bounds: arena.filled(count, |index| Bounds::new(plan.scalars[index])),
            copies: [(); 3].map(|()| arena.zeroed(length.saturating_mul(count))),
            tiles: Tiles::of_scalars(plan, arena),
            outflow: arena.zeroed(length * count.min(1)),
            blends: arena.zeroed(length.saturating_mul(count)),
            given,
            initial,
            halos: Halos::new((layout, &plan.boundaries), contents, STENCIL, |count| {
                arena.zeroed(count)
            }),
        };
        scalars.clear(plan);
        scalars
    }

    /// Y of the solver's state.
    pub fn values(&self) -> &[f64] {
        self.copies[Slot::Own as usize]
    }

    /// Gives every cell the default.
    pub fn clear(&mut self, plan: &Plan) {
        for (values, &bounds) in self.copies[0].chunks_mut(plan.padded.length).zip(plan.scalars) {
            values.fill(nearest_zero(bounds));
        }
        self.mark_active(plan, plan.domain.layout.all_cells());
    }

    /// Marks cells as active, after something other than a step has written to them.
    pub fn mark_active(&mut self, plan: &Plan, cells: Block) {
        if !self.tiles.is_empty() {
            self.tiles.mark_active(plan, cells);
        }
    }

    /// Keeps the values that the cells on the open boundaries have now.
    pub fn take_initial(&mut self, plan: &Plan) {
        for (axis, side, cells) in plan.open_boundaries() {
            let values = self.copies[0].chunks(plan.padded.length).flat_map(|values| {
                cells.indices().map(|cell| values[plan.padded.inner_offset(cell)])
            });
            let slots = self.initial[axis][side as usize].iter_mut();
            slots.zip(values).for_each(|(slot, value)| *slot = value);
        }
    }

    /// Makes the output of a step's last sweep the solver's own.
    pub fn adopt(&mut self, output: Slot) {
        self.copies.swap(Slot::Own as usize, output as usize);
        self.tiles.end_step();
    }

    /// Hands the host the halos of a sweep that reads `input`.
    pub fn pack_halos(&mut self, plan: &Plan, update: Update, input: Slot) {
        let (first, strides) = (plan.padded.inner_offset([0; 3]), plan.padded.strides);
        self.halos.begin(update.axes(plan.grid.dimensions));
        for (field, array) in arrays(self.copies[input as usize], self.blends, self.outflow) {
            self.halos.pack(field, Field { values: &array[first..], strides });
        }
    }

    /// Fills the ghost cells of a sweep that reads `input`, once the halos have come back.
    pub fn fill_ghosts(
        &mut self,
        plan: &Plan,
        open_faces: PerSide<&[OpenFace]>,
        update: Update,
        input: Slot,
    ) {
        let (layout, padded, count) = (&plan.domain.layout, &plan.padded, self.bounds.len());
        let (given, initial) = (shared(&self.given), shared(&self.initial));
        let (halos, values) = (&self.halos, &BoundaryValues { given, initial, open_faces });
        for (field, array) in arrays(self.copies[input as usize], self.blends, self.outflow) {
            for axis in update.axes(layout.dimensions) {
                let ghosts = ScalarGhosts { layout, padded, axis, halos, values, field, array };
                // With an outflow Courant number of 1, what enters has just the ghost cell's Y, and
                // no blend is read.
                match field < count {
                    true => ghosts.fill(&plan.boundaries),
                    false => ghosts
                        .fill_first_layer(&plan.boundaries, (field == 2 * count).then_some(1.0)),
                }
            }
        }
    }
}

/// Each array that travels in the halos, with its place there.
fn arrays<'s>(
    values: &'s mut [f64],
    blends: &'s mut [f64],
    outflow: &'s mut [f64],
) -> impl Iterator<Item = (usize, &'s mut [f64])> {
    let length = outflow.len();
    values.chunks_mut(length).chain(blends.chunks_mut(length)).chain([outflow]).enumerate()
}

fn nearest_zero([least, greatest]: [f64; 2]) -> f64 {
    0f64.clamp(least, greatest)
}
