//! The ghost cells of a host's own boundaries, from its padded arrays.

use crate::error::{Error, Result, ensure, error};
use crate::grid::{AXES, Block, Side};
use crate::physics::{Conserved, Physical};
use crate::solver::{Request, Solver};
use crate::transfer::{Array, ArrayMut, FIELDS, Import, Variables, View};

impl Solver<'_> {
    /// During a [`Request::Exchange`], sets the ghost cells of every
    /// [`Boundary::Host`](crate::Boundary::Host) boundary of the block. The halos of other blocks
    /// are left to the host.
    ///
    /// The arrays start at the block's first cell, and go on for `padding` cells beyond each such
    /// boundary, which must be [`Self::ghost_width`] or more. Only that many layers are read, and
    /// no corner or inner cell. If a ghost cell is not admissible none is set, and the step stays
    /// in progress.
    pub fn set_ghosts_primitive(&mut self, padding: usize, arrays: Physical<Array>) -> Result<()> {
        self.set_ghosts(padding, arrays.into(), Variables::Primitive)
    }

    /// As [`Self::set_ghosts_primitive`], but the values are taken bit for bit.
    pub fn set_ghosts_conserved(&mut self, padding: usize, arrays: Conserved<Array>) -> Result<()> {
        self.set_ghosts(padding, arrays.into(), Variables::Conserved)
    }

    fn set_ghosts(
        &mut self,
        padding: usize,
        arrays: [Array; FIELDS],
        variables: Variables,
    ) -> Result<()> {
        let (width, dimensions, block) = (self.ghost_width(), self.dimensions(), self.all_cells());
        ensure!(
            self.request() == Some(Request::Exchange),
            Sequence,
            "ghost cells can be set only while an exchange is asked for"
        );
        ensure!(
            padding >= width,
            Argument,
            "padding is {padding}, but the scheme reads {width} ghost cells beyond a boundary"
        );
        let boundaries = self.plan.boundaries;
        let [to_check, to_set] = [(); 2].map(|()| {
            self.plan.sides().filter(move |&(axis, side)| boundaries.is_host(axis, side))
        });
        let ghosts = |axis: usize, side: Side| {
            let cells = block.with(axis, 0, width);
            let arrays =
                arrays.map(|array| array.moved(axis, first_ghost(block, axis, side, width)));
            let from = View::complete(arrays, cells, variables, dimensions)?;
            Ok((cells, Import::new(from, variables)))
        };

        for (axis, side) in to_check {
            let (cells, import) = ghosts(axis, side)?;
            if !self.workers.import(&self.plan, cells, &import, &View::nowhere(cells))
                && let Some((ghost, why)) = import.first_bad(cells, dimensions)
            {
                return Err(self.ghost_error(axis, side, ghost, why));
            }
        }
        for (axis, side) in to_set {
            let (cells, import) = ghosts(axis, side)?;
            // The host's boundaries have no part in an exchange of scalars.
            let halo = self.parts.halos.lend(axis, side, self.clock.time);
            let Some(halo) = halo.filter(|_| !self.stepper.exchanges_scalars()) else { continue };
            let (fields, marks) = halo.receive.split_at_mut((halo.fields - 1) * cells.len());
            marks.fill(0.0);
            let first = ArrayMut::new(fields, 0, cells.dense_strides(1));
            let to = View::stacked(first, cells.len(), dimensions, cells);
            self.workers.import(&self.plan, cells, &import, &to);
        }
        Ok(())
    }

    /// The error for a `ghost` cell, by its index in the halo. The cell at fault is the block's
    /// that it adjoins.
    fn ghost_error(&self, axis: usize, side: Side, ghost: [usize; 3], why: Error) -> Error {
        let (grid, block) = (&self.plan.grid, self.all_cells());
        let (mut index, cell) =
            (ghost.map(|index| index as isize), block.outermost(axis, side, ghost));
        index[axis] += first_ghost(block, axis, side, self.ghost_width());
        let error = error!(
            State,
            "the ghost cell at {:?} in the arrays, on the {} {} side of {}: {why}",
            &index[..grid.dimensions],
            side.name(),
            AXES[axis],
            grid.name(cell)
        );
        error.at(grid.global(cell))
    }
}

/// The least index along the axis of the ghost cells beyond a boundary.
fn first_ghost(block: Block, axis: usize, side: Side, width: usize) -> isize {
    match side {
        Side::Low => -(width as isize),
        Side::High => block.cells[axis] as isize,
    }
}
