//! Halos: the cells that a block hands to its host, and the ghost cells that it gets back.

use super::failure::Failure;
use crate::error::{Result, ensure, error};
use crate::physics::{Conserved, State};
use crate::solver::setup::{AXES, Arena, PerSide, Plan};
use crate::solver::state::Tiles;
use crate::sweep::{Block, Outside, Side, Update, count_admissible};

/// The layers of cells on both sides of one side of a block.
///
/// Both arrays hold `fields` dense boxes of `cells`, one after the other, x fastest. The fields
/// are ρ, the momenta, E, Γ, Π, and the guard's mark. Indices rise along every axis in both, so
/// one block's `send` is its neighbour's `receive` as it stands.
///
/// Passive scalars travel between blocks in exchanges of their own, with other sizes and fields.
#[derive(Debug)]
#[non_exhaustive]
pub struct Halo<'a> {
    /// The block's own cells next to the side.
    pub send: &'a [f64],
    /// The ghost cells. At a [`Boundary::Host`](crate::Boundary::Host) they come filled as for a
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
    /// `None` in an exchange of scalars.
    pub(crate) dimensions: Option<usize>,
}

impl Halo<'_> {
    /// The state of a cell of `send`.
    pub fn inner(&self, cell: [usize; 3]) -> Result<State> {
        let (rank, count) = self.locate(cell)?;
        Ok(Conserved::from_fields(self.dimensions()?, |field| self.send[field * count + rank])
            .to_state())
    }

    /// Sets a cell of `receive`.
    pub fn set_ghost(&mut self, cell: [usize; 3], state: State) -> Result<()> {
        let ((rank, count), dimensions) = (self.locate(cell)?, self.dimensions()?);
        let unmarked = state.checked(dimensions)?.into_fields(dimensions).chain([0.0]);
        self.receive[rank..]
            .iter_mut()
            .step_by(count)
            .zip(unmarked)
            .for_each(|(slot, value)| *slot = value);
        Ok(())
    }

    fn dimensions(&self) -> Result<usize> {
        self.dimensions.ok_or_else(|| error!(Sequence, "this exchange holds scalars, not states"))
    }

    /// Where a cell comes in a box, and the size of the box.
    fn locate(&self, cell: [usize; 3]) -> Result<(usize, usize)> {
        let all = Block::of(self.cells);
        ensure!(
            all.contains(Block::at(cell)),
            Argument,
            "cell {cell:?} (counted from 0) is outside the halo's {:?}",
            self.cells
        );
        Ok((all.rank(cell), all.len()))
    }
}

/// The halos of all sides.
pub struct Halos<'a> {
    send: PerSide<&'a mut [f64]>,
    receive: PerSide<&'a mut [f64]>,
    /// What the last exchange was for.
    update: Update,
}

impl<'a> Halos<'a> {
    pub fn new(plan: &Plan, arena: &mut Arena<'a>) -> Self {
        let fields = plan.domain.layout.halo_fields();
        let length = |axis, side| {
            plan.halo_cells(axis, side).map_or(0, |cells| cells.len().saturating_mul(fields))
        };
        Self { send: arena.per_side(length), receive: arena.per_side(length), update: Update::Rate }
    }

    /// The block's cells in the halo of a side, if the last exchange had one there. A pass along one
    /// axis needs no other. The host's own sides are offered anyway, since it may count on them.
    pub(super) fn cells(&self, plan: &Plan, axis: usize, side: Side) -> Option<Block> {
        let is_hosts = || plan.domain.outside[axis][side as usize] == Outside::Host;
        plan.halo_cells(axis, side).filter(|_| self.update.sweeps(axis) || is_hosts())
    }

    pub(super) fn lend(
        &mut self,
        plan: &Plan,
        axis: usize,
        side: Side,
        time: f64,
    ) -> Option<Halo<'_>> {
        Some(Halo {
            cells: self.cells(plan, axis, side)?.cells,
            send: self.send[axis][side as usize],
            receive: self.receive[axis][side as usize],
            fields: plan.domain.layout.halo_fields(),
            is_neighbour: plan.domain.outside[axis][side as usize] == Outside::Neighbour,
            time,
            dimensions: Some(plan.grid.dimensions),
        })
    }

    pub(super) fn ghosts(&self) -> PerSide<&[f64]> {
        self.receive.each_ref().map(|sides| sides.each_ref().map(|halo| &**halo))
    }

    /// Takes in the marks that other blocks made in the last round.
    pub(super) fn wake_near_marks(&self, plan: &Plan, tiles: &mut Tiles, round: u8) {
        let (fields, reach) = (plan.domain.layout.fields(), plan.method.mark_reach());
        for (axis, side) in plan.sides() {
            let Some(inner) = self.cells(plan, axis, side) else { continue };
            let marks = &self.receive[axis][side as usize][fields * inner.len()..];
            let outward = [-1, 1][side as usize] * plan.method.ghosts as isize;
            for (cell, _) in inner.indices().zip(marks).filter(|&(_, &mark)| mark == round.into()) {
                tiles.wake_along(plan, Block::at(cell), reach, axis, outward);
            }
        }
    }

    pub(super) fn pack(
        &mut self,
        plan: &Plan,
        update: Update,
        state: &[f64],
        marks: Option<&[u8]>,
    ) {
        self.update = update;
        let layout = &plan.domain.layout;
        let pack = |halo: &mut [f64], cells: Block, first: [usize; 3], strides| {
            let (first, mut fields) = (layout.offset(first), halo.chunks_exact_mut(cells.len()));
            for (array, dense) in state.chunks_exact(layout.length).zip(&mut fields) {
                gather(dense, &array[first..], cells.cells, strides);
            }
            for dense in fields {
                match marks {
                    Some(marks) => gather(dense, &marks[first..], cells.cells, strides),
                    None => dense.fill(0.0),
                }
            }
        };
        for (axis, side) in plan.sides() {
            let Some(inner) = self.cells(plan, axis, side) else { continue };
            pack(self.send[axis][side as usize], inner, inner.offset, layout.strides);
            if plan.domain.outside[axis][side as usize] == Outside::Host {
                // Every layer repeats the outermost one.
                let (first, mut strides) = (inner.layer(axis, side, 1).offset, layout.strides);
                strides[axis] = 0;
                pack(self.receive[axis][side as usize], inner, first, strides);
            }
        }
    }

    /// The first ghost cell that is not admissible, blamed on the block's cell that it adjoins.
    pub(super) fn check(&self, plan: &Plan) -> Option<Failure> {
        let (grid, dimensions) = (&plan.grid, plan.grid.dimensions);
        plan.sides().find_map(|(axis, side)| {
            let inner = self.cells(plan, axis, side)?;
            let halo = &*self.receive[axis][side as usize];
            let cleared = count_admissible(plan.method.backend, dimensions, halo, inner.len());
            let ghost =
                |rank| Conserved::from_fields(dimensions, |field| halo[field * inner.len() + rank]);
            let rank = (cleared..inner.len()).find(|&rank| !ghost(rank).is_admissible())?;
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

/// Copies a box of an array, which starts at its first cell, x fastest.
fn gather<T: Copy + Into<f64>>(
    dense: &mut [f64],
    array: &[T],
    cells: [usize; 3],
    strides: [usize; 3],
) {
    // A constant width unrolls the rows of a halo across x.
    match (cells[0], strides[0]) {
        (3, 1) => gather_rows(dense, array, [3, cells[1]], [1, strides[1], strides[2]]),
        (5, 1) => gather_rows(dense, array, [5, cells[1]], [1, strides[1], strides[2]]),
        (width, 1) => gather_rows(dense, array, [width, cells[1]], [1, strides[1], strides[2]]),
        (width, _) => gather_rows(dense, array, [width, cells[1]], strides),
    }
}

#[inline(always)]
fn gather_rows<T: Copy + Into<f64>>(
    dense: &mut [f64],
    array: &[T],
    [width, height]: [usize; 2],
    strides: [usize; 3],
) {
    for (k, plane) in dense.chunks_exact_mut(width * height).enumerate() {
        for (j, row) in plane.chunks_exact_mut(width).enumerate() {
            let array = &array[j * strides[1] + k * strides[2]..][..(width - 1) * strides[0] + 1];
            (0..width).for_each(|i| row[i] = array[i * strides[0]].into());
        }
    }
}

/// The cell of a box that lies on a side, in line with `cell`.
fn outermost(cells: Block, axis: usize, side: Side, mut cell: [usize; 3]) -> [usize; 3] {
    cell[axis] = cells.layer(axis, side, 1).offset[axis];
    cell
}
