//! A stretched axis. The schemes work in the cells' indices, so it enters only through their widths.

use crate::scheme::weno;

#[derive(Clone, Copy, PartialEq)]
pub struct Stretched<'a> {
    /// Those of the global grid.
    pub faces: &'a [f64],
    pub is_periodic: bool,
    /// Whether values are points on a smooth map, as at fifth order.
    pub is_pointwise: bool,
}

impl Stretched<'_> {
    fn cells(&self) -> isize {
        self.faces.len() as isize - 1
    }

    /// A ghost cell has that of the cell that it repeats or mirrors.
    pub fn width(&self, cell: isize) -> f64 {
        let (cells, lap) = (self.cells(), cell.rem_euclid(2 * self.cells()));
        let own =
            if self.is_periodic { lap % cells } else { lap.min(2 * cells - 1 - lap) } as usize;
        self.faces[own + 1] - self.faces[own]
    }

    pub fn finest(&self) -> f64 {
        self.faces.windows(2).map(|pair| pair[1] - pair[0]).fold(f64::INFINITY, f64::min)
    }

    pub fn face(&self, index: isize) -> f64 {
        let nearest = index.clamp(0, self.cells());
        let span = |from: isize, to: isize| (from..to).map(|cell| self.width(cell)).sum::<f64>();
        self.faces[nearest as usize] + (span(nearest, index) - span(index, nearest))
    }

    /// Midway between the faces, or on the quintic through six of them.
    pub fn centre(&self, cell: isize) -> f64 {
        let middle = self.face(cell).midpoint(self.face(cell + 1));
        if !self.is_pointwise {
            return middle;
        }
        let growth = |reach: isize| self.width(cell + reach) - self.width(cell - reach);
        let most = 0.25 * self.width(cell);
        middle + ((3.0 * growth(2) - 22.0 * growth(1)) / 256.0).clamp(-most, most)
    }

    /// The width that a cell's value stands for.
    pub fn extent(&self, cell: isize) -> f64 {
        match self.is_pointwise {
            true => pointwise(|shift| self.width(cell + shift)),
            false => self.width(cell),
        }
    }
}

/// What the fifth-order scheme makes of a cell's volume, given those of the cells so far from it.
/// Beside a sudden change of width it is held to half of the true one.
pub fn pointwise(volume: impl Fn(isize) -> f64) -> f64 {
    let correction =
        |face: isize| weno::correction([-2, -1, 0, 1].map(|shift| volume(face + shift)));
    (volume(0) + (correction(1) - correction(0))).max(0.5 * volume(0))
}
