//! The widths, areas and volumes of cells, and the tables of them that the sweeps read.

use core::f64::consts::PI;

use super::plan::Plan;
use super::stretched::{Stretched, pointwise};
use super::{Arena, Boundary, Geometry};
use crate::scheme::centre;
use crate::sweep::{MARGIN, Metric, Stretch};

impl Plan<'_> {
    /// A value for each cell of the block along an axis, and of its margins, from its global index.
    fn table<'a>(
        &self,
        arena: &mut Arena<'a>,
        axis: usize,
        value: impl Fn(isize) -> f64,
    ) -> &'a [f64] {
        let block = self.grid.block;
        let table = arena.take(block.cells[axis] + 2 * MARGIN);
        for (entry, slot) in table.iter_mut().enumerate() {
            *slot = value((block.offset[axis] + entry) as isize - MARGIN as isize);
        }
        table
    }

    /// The tables of a stretched axis.
    pub fn stretch<'a>(&self, arena: &mut Arena<'a>, axis: usize) -> Option<Stretch<'a>> {
        let (stretched, unit) = (self.grid.stretched[axis]?, self.unit[axis]);
        let last = self.grid.block.end(axis) as isize - 1;
        Some(Stretch {
            width: self.table(arena, axis, |cell| stretched.width(cell) / unit),
            inverse_extent: self.table(arena, axis, |cell| unit / stretched.extent(cell)),
            inverse_spacing: self.table(arena, axis, |cell| 1.0 / stretched.width(cell.min(last))),
        })
    }

    /// The tables of a curved grid.
    pub fn metric<'a>(&self, arena: &mut Arena<'a>) -> Option<Metric<'a>> {
        let radius @ Radius { axis, .. } = self.radius()?;
        let area = |place: f64| radius.area(radius.mirrored(place));
        Some(Metric {
            face_area: self.table(arena, axis, |cell| area(cell as f64)),
            centre_area: self.table(arena, axis, |cell| area(cell as f64 + 0.5)),
            inverse_volume: self.table(arena, axis, |cell| 1.0 / radius.volume(cell)),
            widening: self.table(arena, axis, |cell| {
                let [low, centre, high] = [0.0, 0.5, 1.0].map(|part| area(cell as f64 + part));
                // A ghost cell that holds the axis has no more than the cell beside an axis has.
                (high - low) / (2.0 * centre.max(0.25 * (low + high)))
            }),
            centre: radius.growth().filter(|_| self.grid.block.offset[axis] == 0),
        })
    }

    /// How many times shorter the step of `ld-hancock` must be for the block's first cell, if that is
    /// the innermost of a sphere. Its outer face is large for its volume: this is 2 at the centre.
    pub fn crowding(&self) -> Option<f64> {
        let is_innermost =
            self.grid.geometry == Geometry::Spherical && self.grid.block.offset[0] == 0;
        let radius = self.radius().filter(|_| is_innermost && self.method.one_step)?;
        Some(0.5 + 0.5 * radius.area(1.0) * radius.width(0) / radius.volume(0))
    }

    /// The volume that a cell of the block stands for: a box, a ring or a shell.
    pub fn volume(&self, cell: [usize; 3]) -> f64 {
        let (index, radius) = (self.grid.global(cell).map(|index| index as isize), self.radius());
        let extent = |axis: usize| match self.grid.stretched[axis] {
            Some(stretched) if self.grid.radial_axis() != Some(axis) => {
                stretched.extent(index[axis])
            }
            _ => self.unit[axis],
        };
        let flat: f64 = (0..3).map(extent).product();
        radius.map_or(flat, |radius| flat * radius.volume(index[radius.axis]))
    }

    fn radius(&self) -> Option<Radius<'_>> {
        let axis = self.grid.radial_axis()?;
        Some(Radius { plan: self, axis, stretched: self.grid.stretched[axis] })
    }
}

/// A place on it is a whole or half number of cells from the low end of the global grid. Widths and
/// volumes are over the plan's unit.
#[derive(Clone, Copy)]
struct Radius<'a> {
    plan: &'a Plan<'a>,
    axis: usize,
    stretched: Option<Stretched<'a>>,
}

impl Radius<'_> {
    fn at(&self, place: f64) -> f64 {
        let cell = libm::floor(place);
        match self.stretched {
            Some(stretched) if cell == place => stretched.face(cell as isize),
            Some(stretched) => stretched.centre(cell as isize),
            None => self.plan.grid.bounds[self.axis][0] + place * self.plan.unit[self.axis],
        }
    }

    fn width(&self, cell: isize) -> f64 {
        self.stretched.map_or(1.0, |stretched| stretched.width(cell) / self.plan.unit[self.axis])
    }

    /// Of a sphere, or of a cylinder of unit length.
    fn area_at(&self, radius: f64) -> f64 {
        let radius = radius.abs();
        if self.plan.grid.geometry == Geometry::Spherical {
            4.0 * PI * radius * radius
        } else {
            2.0 * PI * radius
        }
    }

    fn area(&self, place: f64) -> f64 {
        self.area_at(self.at(place))
    }

    /// Ghost cells behind a wall take the areas of the cells that they mirror, or the fifth-order
    /// correction would carry mass through it.
    fn mirrored(&self, mut place: f64) -> f64 {
        let is_wall = |side| matches!(side, Boundary::Wall | Boundary::Patched);
        let (end, [low, high]) =
            (self.plan.grid.cells[self.axis] as f64, self.plan.boundary[self.axis].map(is_wall));
        while (low && place < 0.0) || (high && place > end) {
            place = if place < 0.0 { -place } else { 2.0 * end - place };
        }
        place
    }

    /// By Simpson's rule, which is exact for these areas.
    fn true_volume(&self, cell: isize) -> f64 {
        let [low, centre, high] = [0.0, 0.5, 1.0].map(|part| self.at(cell as f64 + part));
        let middle = if self.stretched.is_some() { low.midpoint(high) } else { centre };
        (self.area_at(low) + self.area_at(high) + 4.0 * self.area_at(middle)) / 6.0
            * self.width(cell)
    }

    /// What the scheme makes of the flux r, so that a uniform expansion is exact, next to the axis too.
    fn volume(&self, cell: isize) -> f64 {
        if !self.plan.method.fifth_order {
            return self.true_volume(cell);
        }
        let growth = (0..3).contains(&cell).then(|| self.growth()).flatten();
        self.point_volume(cell) * (1.0 + growth.map_or(0.0, |growth| growth[cell as usize]))
    }

    fn point_volume(&self, cell: isize) -> f64 {
        pointwise(|shift| self.true_volume(cell + shift))
    }

    /// See [`centre::growth`].
    fn growth(&self) -> Option<[f64; 3]> {
        let Plan { grid, method, .. } = self.plan;
        let is_ball = grid.geometry == Geometry::Spherical && grid.bounds[0][0] == 0.0;
        (is_ball && method.fifth_order && grid.cells[0] >= 3).then(|| {
            let volumes = [0, 1, 2].map(|cell| self.point_volume(cell));
            centre::growth(
                self.true_volume(0),
                volumes,
                [0.5, 1.5, 2.5].map(|place| self.at(place)),
            )
        })
    }
}
