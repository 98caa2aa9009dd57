//! What a host sees of a halo exchange at one end of a block.

use crate::error::{Result, ensure, error};
use crate::grid::Block;
use crate::physics::{Conserved, State};

/// What an exchange carries.
#[derive(Clone, Copy, Debug)]
pub enum Contents {
    /// The conserved fields of a grid of so many dimensions, then the marks of troubled cells.
    Flow { dimensions: usize },
    /// So many arrays of the scalars. They travel only between blocks.
    Scalars { arrays: usize },
}

/// The halo at one end of a block: the layers of cells just inside it, and the ghost cells beyond.
///
/// Both arrays hold `fields` dense boxes of `cells`, one after the other, x fastest. The fields are
/// ρ, the momenta, E, Γ, Π, and the flag of a troubled cell. Indices rise along every axis in both,
/// so one block's `send` is its neighbour's `receive` as it stands.
///
/// Passive scalars travel between blocks in exchanges of their own, with other sizes and fields.
#[derive(Debug)]
#[non_exhaustive]
pub struct Halo<'a> {
    /// The block's own cells next to the boundary.
    pub send: &'a [f64],
    /// The ghost cells. At a [`Boundary::Host`](crate::Boundary::Host) they come filled as for a
    /// free boundary, and may be changed in part.
    pub receive: &'a mut [f64],
    /// The size of each box: the block's, but the ghost width along the normal.
    pub cells: [usize; 3],
    /// The number of dimensions plus five.
    pub fields: usize,
    /// Whether another block lies beyond it, and not a boundary of the host's.
    pub is_neighbour: bool,
    /// The time that the cells stand for. Repairs may ask for the same time again.
    pub time: f64,
    pub(super) contents: Contents,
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
        match self.contents {
            Contents::Flow { dimensions } => Ok(dimensions),
            Contents::Scalars { .. } => {
                Err(error!(Sequence, "this exchange holds scalars, not states"))
            }
        }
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
