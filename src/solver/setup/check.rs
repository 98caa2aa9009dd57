//! Refusing a configuration that is out of range or inconsistent.

use super::{Config, MAX_FLUIDS, MAX_INTERFACES, MAX_SCALARS, MAX_THREADS, Mixture};
use crate::boundary::{Boundaries, Boundary};
use crate::error::{Result, ensure, error};
use crate::grid::{AXES, Block, Geometry, Grid, Side};
use crate::scheme::limiter::check_parameters;

/// Blocks name a cell to each other by its place in the grid, as an `f64`.
const MAX_CELLS: u64 = 1 << 53;

impl Config<'_> {
    /// Refuses a configuration that no solver can have, naming the field at fault.
    pub fn check(&self) -> Result<()> {
        let dimensions = self.dimensions;
        ensure!(
            (1..=3).contains(&dimensions),
            Config,
            "dimensions is {dimensions}, but must be 1, 2 or 3"
        );
        (0..dimensions).try_for_each(|axis| self.check_faces(axis))?;
        let grid = self.grid();
        check_grid(&grid)?;
        self.check_geometry(&grid)?;
        (0..dimensions).try_for_each(|axis| self.check_boundaries(&grid, axis))?;
        self.check_gravity(&grid)?;
        self.check_fluids()?;
        self.check_mixture()?;
        self.check_scalars()?;

        let (cfl, threads) = (self.courant_number(), self.threads);
        ensure!(
            cfl > 0.0 && cfl <= 1.0,
            Config,
            "cfl is {cfl:?}, but must be above 0 and at most 1"
        );
        ensure!(
            (1..=MAX_THREADS).contains(&threads),
            Config,
            "threads is {threads}, but must be from 1 to {MAX_THREADS}"
        );
        check_parameters(self.theta, self.tau)
    }

    fn check_faces(&self, axis: usize) -> Result<()> {
        let (faces, name, cells) = (self.faces[axis], AXES[axis], self.cells[axis]);
        ensure!(
            faces.is_empty() || faces.len() - 1 == cells,
            Config,
            "{name} has {} faces, but needs one more than its {cells} cells",
            faces.len()
        );
        for (index, pair) in faces.windows(2).enumerate() {
            ensure!(
                pair[0] < pair[1] && (pair[1] - pair[0]).is_normal(),
                Config,
                "the faces of {name} must be finite and rise, but face {} (counted from 0) is {:?}, after {:?}",
                index + 1,
                pair[1],
                pair[0]
            );
        }
        Ok(())
    }

    fn check_mixture(&self) -> Result<()> {
        ensure!(
            self.mixture == Mixture::Frozen || matches!(self.fluids, [a, b] if a != b),
            Config,
            "the equilibrium mixture needs exactly two declared fluids that differ, since it tells \
             their volume fractions from gamma and pi_inf, but there are {}",
            self.fluids.len()
        );
        Ok(())
    }

    fn check_scalars(&self) -> Result<()> {
        let count = self.scalars.len();
        ensure!(
            count <= MAX_SCALARS,
            Config,
            "there are {count} scalars, but the limit is {MAX_SCALARS}"
        );
        let fractions = self.mass_fractions;
        ensure!(
            fractions <= count,
            Config,
            "there are {fractions} mass fractions, but they are among the scalars, of which there are {count}"
        );
        for (index, bounds @ [least, greatest]) in self.scalars.iter().enumerate() {
            ensure!(
                least < greatest,
                Config,
                "the bounds of scalar {index} (counted from 0) are {bounds:?}, but the lower one must come first"
            );
        }
        Ok(())
    }

    fn check_geometry(&self, grid: &Grid) -> Result<()> {
        let Some(axis) = grid.radial_axis() else { return Ok(()) };
        let (name, inner) = (self.geometry.name(), grid.bounds[axis][0]);
        let needed = if self.geometry == Geometry::Spherical { 1 } else { 2 };
        ensure!(
            grid.dimensions == needed,
            Config,
            "geometry {name} needs a {needed}-D grid, but this one is {}-D",
            grid.dimensions
        );
        let (boundary, axis) = (self.boundary[axis], AXES[axis]);
        ensure!(
            inner >= 0.0,
            Config,
            "{axis} is the radius in {name} geometry, so its bounds cannot start at {inner:?}"
        );
        ensure!(
            inner > 0.0 || boundary[0] == Boundary::Wall,
            Config,
            "the low boundary of {axis} is at radius 0, so it must be a wall"
        );
        ensure!(
            !boundary.contains(&Boundary::Periodic),
            Config,
            "{axis} is the radius in {name} geometry, so its boundary cannot be periodic"
        );
        Ok(())
    }

    fn check_boundaries(&self, grid: &Grid, axis: usize) -> Result<()> {
        let (name, [low, high]) = (AXES[axis], self.boundary[axis]);
        ensure!(
            (low == Boundary::Periodic) == (high == Boundary::Periodic),
            Config,
            "the boundary of {name} is periodic on one side, so it must be on both"
        );
        for side in Side::ALL {
            let boundary = self.boundary[axis][side as usize];
            boundary.check(grid.dimensions).map_err(|why| {
                error!(
                    Config,
                    "the {} on the {} boundary of {name}: {why}",
                    boundary.name(),
                    side.name()
                )
            })?;
            let (cells, width) = (grid.block.cells[axis], self.ghost_width());
            ensure!(
                cells >= width || !Boundaries::new(grid, &self.boundary).has_halo(axis, side),
                Config,
                "the block has {cells} cells along {name}, but needs the {width} of its halo"
            );
        }
        Ok(())
    }

    fn check_gravity(&self, grid: &Grid) -> Result<()> {
        for (axis, (pull, name)) in self.gravity.into_iter().zip(AXES).enumerate() {
            ensure!(
                pull.is_finite(),
                Config,
                "gravity along {name} is {pull:?}, but must be finite"
            );
            ensure!(
                pull == 0.0 || axis < grid.dimensions,
                Config,
                "gravity along {name} is {pull:?}, but a {}-D grid has no such axis",
                grid.dimensions
            );
            ensure!(
                pull == 0.0 || grid.radial_axis() != Some(axis),
                Config,
                "gravity along {name} is {pull:?}, but must be 0 along a radius"
            );
        }
        Ok(())
    }

    fn check_fluids(&self) -> Result<()> {
        let (count, pairs) = (self.fluids.len(), self.interfaces.unwrap_or_default());
        ensure!(
            count <= MAX_FLUIDS,
            Config,
            "there are {count} fluids, but the limit is {MAX_FLUIDS}"
        );
        for (index, fluid) in self.fluids.iter().enumerate() {
            fluid.check().map_err(|why| error!(Config, "fluid {index} (counted from 0): {why}"))?;
        }
        ensure!(
            pairs.len() <= MAX_INTERFACES,
            Config,
            "there are {} interfaces, but the limit is {MAX_INTERFACES}",
            pairs.len()
        );
        for &pair @ [first, second] in pairs {
            ensure!(
                first < count && second < count && first != second,
                Config,
                "interfaces has the pair {pair:?}, but needs two different ones of the {count} \
                 fluids, counted from 0"
            );
        }
        Ok(())
    }
}

fn check_grid(grid: &Grid) -> Result<()> {
    let (whole, cells) = (Block::of(grid.cells), &grid.cells[..grid.dimensions]);
    ensure!(!whole.is_empty(), Config, "cells is {cells:?}, but each count must be at least 1");
    ensure!(
        (whole.len() as u64) < MAX_CELLS && whole.len() < usize::MAX,
        Config,
        "cells is {cells:?}, which is too many: the limit is 2^53 in all"
    );
    for (axis, (name, &count)) in AXES.iter().zip(cells).enumerate() {
        let bounds @ [low, high] = grid.bounds[axis];
        ensure!(
            low.is_finite() && high.is_finite() && low < high,
            Config,
            "the bounds of {name} are {bounds:?}, but must be finite, the lower one first"
        );
        ensure!(
            grid.spacing(axis).is_normal()
                && [0, count - 1].iter().all(|&end| grid.center(axis, end).is_finite()),
            Config,
            "the bounds of {name} are {bounds:?}, which puts {count} cells out of the range of numbers"
        );
    }
    let Block { offset, cells: own } = grid.block;
    ensure!(
        !grid.block.is_empty() && whole.contains(grid.block),
        Config,
        "the block has {:?} cells from {:?} on, but must be a part of the grid's {cells:?}",
        &own[..grid.dimensions],
        &offset[..grid.dimensions]
    );
    Ok(())
}
