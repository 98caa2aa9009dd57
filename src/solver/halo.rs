//! Halos: the cells that a block hands to its host, and the ghost cells that it gets back.

use super::Solver;
use super::failure::Failure;
use super::grid::AXES;
use super::stage::Place;
use crate::error::{Result, ensure, error};
use crate::physics::{Conserved, State};
use crate::sweep::{Block, Outside, Side};

/// The layers of cells on both sides of one side of a block.
///
/// Both arrays hold `fields` dense boxes of `cells`, one after the other, x fastest. The fields
/// are ρ, the momenta, E, Γ, Π, and the guard's mark. Indices rise along every axis in both, so
/// one block's `send` is its neighbour's `receive` as it stands.
#[derive(Debug)]
#[non_exhaustive]
pub struct Halo<'a> {
    /// The block's own cells next to the side.
    pub send: &'a [f64],
    /// The ghost cells. At a [`Boundary::Host`](super::Boundary::Host) they come filled as for a
    /// free boundary, and may be changed in part.
    pub receive: &'a mut [f64],
    /// The size of each box: the block's, but the ghost width across the side.
    pub cells: [usize; 3],
    /// The number of dimensions plus five.
    pub fields: usize,
    /// Whether another block lies beyond the side, and not a boundary of the host's.
    pub is_neighbour: bool,
    /// The time that the cells stand for. Repairs may ask for the same time again.
    pub time: f64,
}

impl Halo<'_> {
    /// The state of a cell of `send`.
    pub fn inner(&self, cell: [usize; 3]) -> Result<State> {
        let (rank, count) = self.locate(cell)?;
        Ok(Conserved::from_fields(self.dimensions(), |field| self.send[field * count + rank])
            .to_state())
    }

    /// Sets a cell of `receive`.
    pub fn set_ghost(&mut self, cell: [usize; 3], state: State) -> Result<()> {
        let ((rank, count), dimensions) = (self.locate(cell)?, self.dimensions());
        let unmarked = state.checked(dimensions)?.into_fields(dimensions).chain([0.0]);
        self.receive[rank..]
            .iter_mut()
            .step_by(count)
            .zip(unmarked)
            .for_each(|(slot, value)| *slot = value);
        Ok(())
    }

    fn dimensions(&self) -> usize {
        self.fields - 5
    }

    /// Where a cell comes in a box, and the size of the box.
    fn locate(&self, cell: [usize; 3]) -> Result<(usize, usize)> {
        let all = Block::of(self.cells);
        ensure!(
            all.contains(Block { offset: cell, cells: [1; 3] }),
            Argument,
            "cell {cell:?} (counted from 0) is outside the halo's {:?}",
            self.cells
        );
        Ok((all.rank(cell), all.len()))
    }
}

impl Solver<'_> {
    /// The halo of a side, if another block or a boundary of the host's lies beyond it. A periodic
    /// axis that the block spans has none.
    pub fn halo(&mut self, axis: usize, side: Side) -> Option<Halo<'_>> {
        let cells = self.plan.halo_cells(axis, side)?.cells;
        Some(Halo {
            time: self.task.as_ref().map_or(self.time(), |task| task.time(&self.clock)),
            send: self.arena.send[axis][side as usize],
            receive: self.arena.receive[axis][side as usize],
            cells,
            fields: self.plan.domain.layout.halo_fields(),
            is_neighbour: self.plan.domain.outside[axis][side as usize] == Outside::Neighbour,
        })
    }

    pub(super) fn pack_halos(&mut self, place: Place) {
        let (plan, arena) = (&self.plan, &mut self.arena);
        let (layout, state, marks) =
            (&plan.domain.layout, &*arena.states[place.input()], &*arena.marks);
        let pack = |halo: &mut [f64], inner: Block, source: &dyn Fn([usize; 3]) -> [usize; 3]| {
            for (rank, cell) in inner.indices().map(source).enumerate() {
                let offset = layout.offset(cell);
                for field in 0..layout.fields() {
                    halo[field * inner.len() + rank] = state[field * layout.length + offset];
                }
                halo[layout.fields() * inner.len() + rank] = marks[offset].into();
            }
        };
        for (axis, side) in plan.sides() {
            let Some(inner) = plan.halo_cells(axis, side) else { continue };
            pack(arena.send[axis][side as usize], inner, &|cell| cell);
            if plan.domain.outside[axis][side as usize] == Outside::Host {
                pack(arena.receive[axis][side as usize], inner, &|cell| {
                    outermost(inner, axis, side, cell)
                });
            }
        }
    }

    /// The first ghost cell that is not admissible, blamed on the block's cell that it adjoins.
    pub(super) fn check_ghosts(&self) -> Option<Failure> {
        let (grid, dimensions) = (&self.plan.grid, self.dimensions());
        self.plan.sides().find_map(|(axis, side)| {
            let (inner, halo) =
                (self.plan.halo_cells(axis, side)?, &*self.arena.receive[axis][side as usize]);
            let ghost =
                |rank| Conserved::from_fields(dimensions, |field| halo[field * inner.len() + rank]);
            let rank = (0..inner.len()).find(|&rank| !ghost(rank).is_admissible())?;
            let cell = outermost(inner, axis, side, inner.indices().nth(rank)?);
            let (name, why) = (grid.name(cell), ghost(rank).checked(dimensions).err()?);
            let error = error!(
                State,
                "a ghost cell on the {} {} side of {name}: {why}",
                side.name(),
                AXES[axis]
            );
            Some(Failure::at(grid, cell, error))
        })
    }
}

/// The cell of a box that lies on a side, in line with `cell`.
fn outermost(cells: Block, axis: usize, side: Side, mut cell: [usize; 3]) -> [usize; 3] {
    cell[axis] = cells.layer(axis, side, 1).offset[axis];
    cell
}
