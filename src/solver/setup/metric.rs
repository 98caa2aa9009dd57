//! Areas and volumes along the radius of a curved grid.

use core::f64::consts::PI;

use super::plan::Plan;
use super::{Arena, Geometry};
use crate::scheme::{centre, weno};
use crate::sweep::{MARGIN, Metric};

impl Plan {
    /// The tables of a curved grid.
    pub fn metric<'a>(&self, arena: &mut Arena<'a>) -> Option<Metric<&'a [f64]>> {
        let axis = self.grid.radial_axis()?;
        let (radius, block) = (Radius { plan: self, axis }, self.grid.block);
        let mut table = |value: &dyn Fn(f64) -> f64| {
            let table = arena.take(block.cells[axis] + 2 * MARGIN);
            for (entry, slot) in table.iter_mut().enumerate() {
                *slot = value((block.offset[axis] + entry) as f64 - MARGIN as f64);
            }
            &*table
        };
        Some(Metric {
            face_area: table(&|index| radius.area(radius.mirrored(index))),
            has_centre: radius.has_centre() && block.offset[axis] == 0,
            centre_area: table(&|index| radius.area(radius.mirrored(index + 0.5))),
            inverse_volume: table(&|index| 1.0 / radius.mean_area(index)),
            widening: table(&|index| radius.widening(index)),
        })
    }

    /// How many times shorter the step of `ld-hancock` must be for the block's first cell, if that is
    /// the innermost of a sphere. Its outer face is large for its volume: this is 2 at the centre.
    pub fn crowding(&self) -> Option<f64> {
        let is_innermost =
            self.grid.geometry == Geometry::Spherical && self.grid.block.offset[0] == 0;
        let radius = Radius { plan: self, axis: 0 };
        (is_innermost && self.method.one_step)
            .then(|| 0.5 + 0.5 * radius.area(1.0) / radius.mean_area(0.0))
    }

    /// The volume that a cell of the block stands for: a box, a ring or a shell.
    pub fn volume(&self, cell: [usize; 3]) -> f64 {
        let flat: f64 = (0..3).map(|axis| self.grid.spacing(axis)).product();
        let Some(axis) = self.grid.radial_axis() else { return flat };
        flat * Radius { plan: self, axis }.mean_area(self.grid.global(cell)[axis] as f64)
    }
}

/// A place on it is a number of cells from the low end of the global grid.
struct Radius<'a> {
    plan: &'a Plan,
    axis: usize,
}

impl Radius<'_> {
    fn at(&self, place: f64) -> f64 {
        let grid = &self.plan.grid;
        grid.bounds[self.axis][0] + place * grid.spacing(self.axis)
    }

    /// Of a sphere, or of a cylinder of unit length.
    fn area(&self, place: f64) -> f64 {
        let radius = self.at(place).abs();
        if self.plan.grid.geometry == Geometry::Spherical {
            4.0 * PI * radius * radius
        } else {
            2.0 * PI * radius
        }
    }

    /// Ghost cells behind a wall take the areas of the cells that they mirror, or the fifth-order
    /// correction would carry mass through it.
    fn mirrored(&self, mut place: f64) -> f64 {
        let (end, [low, high]) =
            (self.plan.grid.cells[self.axis] as f64, self.plan.walls[self.axis]);
        while (low && place < 0.0) || (high && place > end) {
            place = if place < 0.0 { -place } else { 2.0 * end - place };
        }
        place
    }

    /// A ghost cell that holds the axis has no more than the cell beside an axis has.
    fn widening(&self, index: f64) -> f64 {
        let [low, centre, high] =
            [0.0, 0.5, 1.0].map(|part| self.area(self.mirrored(index + part)));
        (high - low) / (2.0 * centre.max(0.25 * (low + high)))
    }

    /// A cell's volume over Δr. It is what the scheme makes of the flux r, so that a uniform
    /// expansion is exact, next to the axis too.
    fn mean_area(&self, index: f64) -> f64 {
        // Simpson's rule is exact for these areas.
        let exact = |index: f64| {
            (self.area(index) + self.area(index + 1.0) + 4.0 * self.area(index + 0.5)) / 6.0
        };
        let correction =
            |face: f64| weno::correction([-2.0, -1.0, 0.0, 1.0].map(|shift| exact(face + shift)));
        if !self.plan.method.fifth_order {
            return exact(index);
        }
        let growth = centre::GROWTH.get(index as usize).filter(|_| self.has_centre());
        (exact(index) + (correction(index + 1.0) - correction(index)))
            * (1.0 + growth.unwrap_or(&0.0))
    }

    fn has_centre(&self) -> bool {
        let Plan { grid, method, .. } = self.plan;
        let is_ball = grid.geometry == Geometry::Spherical && grid.bounds[self.axis][0] == 0.0;
        is_ball && method.fifth_order && grid.cells[self.axis] >= centre::GROWTH.len()
    }
}
