//! A stretched axis. The schemes work in the cells' indices, so it enters only through their
//! widths.

use crate::scheme::weno;

/// What the value of a cell stands for.
#[derive(Clone, Copy, PartialEq)]
pub enum Values {
    /// The mean over the cell, as in a finite-volume scheme.
    Averages,
    /// The value at its centre, as in a finite-difference scheme on a smooth map.
    Points,
}

#[derive(Clone, Copy, PartialEq)]
pub struct Stretched<'a> {
    /// The faces of the global grid.
    pub faces: &'a [f64],
    pub is_periodic: bool,
    pub values: Values,
}

impl Stretched<'_> {
    fn cells(&self) -> isize {
        self.faces.len() as isize - 1
    }

    /// The width of a cell. A ghost cell has that of the cell that it repeats or mirrors.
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

    /// The centre of a cell: midway between its faces, or for point values on the quintic through
    /// six of them.
    pub fn centre(&self, cell: isize) -> f64 {
        let middle = self.face(cell).midpoint(self.face(cell + 1));
        if self.values == Values::Averages {
            return middle;
        }
        let growth = |reach: isize| self.width(cell + reach) - self.width(cell - reach);
        let most = 0.25 * self.width(cell);
        middle + ((3.0 * growth(2) - 22.0 * growth(1)) / 256.0).clamp(-most, most)
    }

    /// The width that a cell's value stands for.
    pub fn extent(&self, cell: isize) -> f64 {
        match self.values {
            Values::Points => pointwise(|shift| self.width(cell + shift)),
            Values::Averages => self.width(cell),
        }
    }
}

/// The volume that a point value stands for: V + h₊ − h₋, with h the A-WENO correction of the true
/// volumes V, which `volume` gives by their distance from the cell. The scheme's difference of the
/// flux x then cancels it exactly. Beside a sudden change of width it is held to V/2 or more.
pub fn pointwise(volume: impl Fn(isize) -> f64) -> f64 {
    let correction =
        |face: isize| weno::correction([-2, -1, 0, 1].map(|shift| volume(face + shift)));
    (volume(0) + (correction(1) - correction(0))).max(0.5 * volume(0))
}
