//! The widths, areas and volumes of cells, and the tables of them that the sweeps read.

use core::f64::consts::PI;

use super::domain::Stretch;
use super::stretched::pointwise;
use super::{Domain, Geometry, Grid, Layout, MARGIN, Metric, Stretched, Values};

/// The sizes of the cells of a grid, as a scheme reckons them.
#[derive(Clone, Copy)]
pub struct Volumes<'a> {
    pub grid: &'a Grid<'a>,
    /// The width of the finest cell along each axis.
    pub unit: [f64; 3],
    pub values: Values,
    /// Whether the low and the high end of the radius mirror the cells beside them.
    pub radial_mirrors: [bool; 2],
}

impl Volumes<'_> {
    /// The block with its tables, each in memory from `allocate`.
    pub fn domain<'a>(
        &self,
        layout: Layout,
        mut allocate: impl FnMut(usize) -> &'a mut [f64],
    ) -> Domain<'a> {
        let block = self.grid.block;
        let mut table = |axis: usize, value: &dyn Fn(isize) -> f64| -> &'a [f64] {
            let table = allocate(block.cells[axis] + 2 * MARGIN);
            for (entry, slot) in table.iter_mut().enumerate() {
                *slot = value((block.offset[axis] + entry) as isize - MARGIN as isize);
            }
            table
        };
        Domain {
            layout,
            inverse_spacing: self.unit.map(|width| 1.0 / width),
            stretch: [0, 1, 2].map(|axis| self.stretch(axis, &mut table)),
            metric: self.metric(&mut table),
        }
    }

    /// The tables of a stretched axis.
    fn stretch<'a>(&self, axis: usize, table: &mut Tabulate<'_, 'a>) -> Option<Stretch<'a>> {
        let (stretched, unit) = (self.grid.stretched[axis]?, self.unit[axis]);
        let last = self.grid.block.end(axis) as isize - 1;
        Some(Stretch {
            width: table(axis, &|cell| stretched.width(cell) / unit),
            inverse_extent: table(axis, &|cell| unit / stretched.extent(cell)),
            inverse_spacing: table(axis, &|cell| 1.0 / stretched.width(cell.min(last))),
        })
    }

    /// The tables of a curved grid.
    fn metric<'a>(&self, table: &mut Tabulate<'_, 'a>) -> Option<Metric<'a>> {
        let radius @ Radius { axis, .. } = self.radius()?;
        let area = |place: f64| radius.area(radius.mirrored(place));
        let is_innermost = self.grid.block.offset[axis] == 0;
        Some(Metric {
            face_area: table(axis, &|cell| area(cell as f64)),
            centre_area: table(axis, &|cell| area(cell as f64 + 0.5)),
            inverse_volume: table(axis, &|cell| 1.0 / radius.volume(cell)),
            widening: table(axis, &|cell| {
                let [low, centre, high] = [0.0, 0.5, 1.0].map(|part| area(cell as f64 + part));
                // A ghost cell that holds the axis widens no more than the cell beside an axis
                // does.
                (high - low) / (2.0 * centre.max(0.25 * (low + high)))
            }),
            centre_growth: radius.centre_growth().filter(|_| is_innermost),
            innermost_ratio: (is_innermost && self.grid.geometry == Geometry::Spherical)
                .then(|| radius.area(1.0) * radius.width(0) / radius.volume(0)),
        })
    }

    /// The volume that a cell of the block stands for: a box, a ring or a shell.
    pub fn of_cell(&self, cell: [usize; 3]) -> f64 {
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
        Some(Radius { volumes: self, axis, stretched: self.grid.stretched[axis] })
    }
}

/// Makes a table along an axis from a function of the global index: see [`MARGIN`].
type Tabulate<'t, 'a> = dyn FnMut(usize, &dyn Fn(isize) -> f64) -> &'a [f64] + 't;

/// The radial axis. A place on it is a whole or half number of cells from the low end of the global
/// grid. Widths and volumes are in units of the finest width.
#[derive(Clone, Copy)]
struct Radius<'a> {
    volumes: &'a Volumes<'a>,
    axis: usize,
    stretched: Option<Stretched<'a>>,
}

impl Radius<'_> {
    fn at(&self, place: f64) -> f64 {
        let cell = libm::floor(place);
        match self.stretched {
            Some(stretched) if cell == place => stretched.face(cell as isize),
            Some(stretched) => stretched.centre(cell as isize),
            None => self.volumes.grid.bounds[self.axis][0] + place * self.volumes.unit[self.axis],
        }
    }

    fn width(&self, cell: isize) -> f64 {
        self.stretched.map_or(1.0, |stretched| stretched.width(cell) / self.volumes.unit[self.axis])
    }

    /// The area of a sphere, or of a cylinder of unit length.
    fn area_at(&self, radius: f64) -> f64 {
        let radius = radius.abs();
        if self.volumes.grid.geometry == Geometry::Spherical {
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
        let (end, [low, high]) =
            (self.volumes.grid.cells[self.axis] as f64, self.volumes.radial_mirrors);
        while (low && place < 0.0) || (high && place > end) {
            place = if place < 0.0 { -place } else { 2.0 * end - place };
        }
        place
    }

    /// The volume of a ring or a shell by Simpson's rule, which is exact for these areas.
    fn true_volume(&self, cell: isize) -> f64 {
        let [low, centre, high] = [0.0, 0.5, 1.0].map(|part| self.at(cell as f64 + part));
        let middle = if self.stretched.is_some() { low.midpoint(high) } else { centre };
        (self.area_at(low) + self.area_at(high) + 4.0 * self.area_at(middle)) / 6.0
            * self.width(cell)
    }

    /// The true volume for a cell average, and the [`pointwise`] one for a point value. Each equals
    /// the scheme's own difference of A·r/(m + 1) over the cell, with m = 1 for a cylinder and 2
    /// for a sphere, so a uniform expansion is exact, next to the axis too.
    fn volume(&self, cell: isize) -> f64 {
        if self.volumes.values == Values::Averages {
            return self.true_volume(cell);
        }
        let growth = (0..3).contains(&cell).then(|| self.centre_growth()).flatten();
        self.point_volume(cell) * (1.0 + growth.map_or(0.0, |growth| growth[cell as usize]))
    }

    fn point_volume(&self, cell: isize) -> f64 {
        pointwise(|shift| self.true_volume(cell + shift))
    }

    /// A point value stands for the area at its centre times Δr. That is 3/4 of the first cell of a
    /// sphere, so a blast from there would lack a quarter of its energy. The first three volumes
    /// grow by these fractions instead: the first to its true size, and the next two so that the
    /// totals of 1 and of r² stay.
    fn centre_growth(&self) -> Option<[f64; 3]> {
        let Volumes { grid, values, .. } = *self.volumes;
        let is_ball = grid.geometry == Geometry::Spherical && grid.bounds[0][0] == 0.0;
        (is_ball && values == Values::Points && grid.cells[0] >= 3).then(|| {
            let volumes = [0, 1, 2].map(|cell| self.point_volume(cell));
            let [a, b, c] = [0.5, 1.5, 2.5].map(|place| self.at(place) * self.at(place));
            let gain = self.true_volume(0) - volumes[0];
            [
                gain / volumes[0],
                gain * (a - c) / (c - b) / volumes[1],
                gain * (b - a) / (c - b) / volumes[2],
            ]
        })
    }
}
