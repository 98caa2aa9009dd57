//! The ghost cells of a host's own sides, from its padded arrays.

use core::cell::Cell;

use crate::error::{Error, Result, ensure, error};
use crate::physics::{Conserved, Physical};
use crate::solver::setup::AXES;
use crate::solver::{Request, Solver};
use crate::sweep::{Block, Outside, Side};
use crate::transfer::{Array, ArrayMut, FIELDS, Import, Variables, View};

impl Solver<'_> {
    /// During a [`Request::Exchange`], sets the ghost cells of every
    /// [`Boundary::Host`](crate::Boundary::Host) side of the block. The halos of other blocks are
    /// left to the host.
    ///
    /// The arrays start at the block's first cell, and go on for `padding` cells beyond each such
    /// side, which must be [`Self::ghost_width`] or more. Only that many layers are read, and no
    /// corner or inner cell. If a ghost cell is not admissible none is set, and the step stays in
    /// progress.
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
            "padding is {padding}, but the scheme reads {width} ghost cells beyond a side"
        );
        let (outside, sides) = (self.plan.domain.outside, [(); 2].map(|()| self.plan.sides()));
        let [to_check, to_set] = sides.map(|sides| {
            sides.filter(move |&(axis, side)| outside[axis][side as usize] == Outside::Host)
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
            if !self.take_in(cells, &import, &View::nowhere(cells))
                && let Some((ghost, why)) = import.first_bad(cells, dimensions)
            {
                return Err(self.blame_ghost(axis, side, ghost, why));
            }
        }
        for (axis, side) in to_set {
            let (cells, import) = ghosts(axis, side)?;
            let Some(halo) = self.halo(axis, side) else { continue };
            let (fields, marks) = halo.receive.split_at_mut((halo.fields - 1) * cells.len());
            marks.fill(0.0);
            // SAFETY: the halo holds a dense box for each field. It lies in the arena, and nothing
            // else reaches it while this call borrows the solver.
            let first = unsafe { ArrayMut::from_raw(fields.as_mut_ptr(), cells.dense_strides(1)) };
            self.take_in(cells, &import, &View::stacked(first, cells.len(), dimensions, cells));
        }
        Ok(())
    }

    /// Whether every cell is clearly good. `to` is a halo, or nowhere.
    fn take_in(&self, cells: Block, import: &Import, to: &View<Cell<f64>>) -> bool {
        let run =
            |cells| import.run(self.plan.method.backend, &self.plan.domain, cells, to).is_clear;
        // SAFETY: an import writes only the values of its own cells, which in a halo no others share.
        unsafe { self.parts.crew.fold_pieces(&self.plan, cells, true, &run, |a, b| a && b) }
    }

    /// `ghost` is an index in the halo. The cell at fault is the block's that it adjoins.
    fn blame_ghost(&self, axis: usize, side: Side, ghost: [usize; 3], why: Error) -> Error {
        let (grid, block) = (&self.plan.grid, self.all_cells());
        let (mut index, mut cell) = (ghost.map(|index| index as isize), ghost);
        index[axis] += first_ghost(block, axis, side, self.ghost_width());
        cell[axis] = block.layer(axis, side, 1).offset[axis];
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

/// The least index across a side of its ghost cells.
fn first_ghost(block: Block, axis: usize, side: Side, width: usize) -> isize {
    match side {
        Side::Low => -(width as isize),
        Side::High => block.cells[axis] as isize,
    }
}
