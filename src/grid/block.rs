//! Boxes of cells, and their sides.

/// The names of the axes.
pub const AXES: [&str; 3] = ["x", "y", "z"];

/// A value for the low and the high end of each axis.
pub type PerSide<T> = [[T; 2]; 3];

/// The arrays of each boundary, only to be read.
pub fn shared<'s, T>(arrays: &'s PerSide<&mut [T]>) -> PerSide<&'s [T]> {
    arrays.each_ref().map(|pair| pair.each_ref().map(|array| &**array))
}

/// One of the two ends of an axis. With an axis, it names a boundary.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    /// Where the coordinate is least.
    Low = 0,
    /// Where the coordinate is greatest.
    High = 1,
}

impl Side {
    /// Both sides, the low one first.
    pub const ALL: [Self; 2] = [Self::Low, Self::High];

    /// The sign of the outward normal.
    pub(crate) fn outward(self) -> f64 {
        [-1.0, 1.0][self as usize]
    }

    /// "low" or "high".
    pub fn name(self) -> &'static str {
        match self {
            Self::Low => "low",
            Self::High => "high",
        }
    }
}

/// A box of cells. An axis that the grid lacks has offset 0 and one cell.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Block {
    /// The index of the first cell along x, y and z.
    pub offset: [usize; 3],
    /// The number of cells along x, y and z.
    pub cells: [usize; 3],
}

impl Block {
    pub(crate) const EMPTY: Self = Self { offset: [0; 3], cells: [0; 3] };

    /// The number of cells.
    pub fn len(&self) -> usize {
        self.cells.iter().fold(1, |product, &count| product.saturating_mul(count))
    }

    /// Whether there is no cell.
    pub fn is_empty(&self) -> bool {
        self.cells.contains(&0)
    }

    /// The index of every cell, offset included, x fastest.
    pub fn indices(&self) -> impl Iterator<Item = [usize; 3]> + use<> {
        let (block, mut next) = (*self, self.offset);
        (0..self.len()).map(move |_| {
            let index = next;
            for (axis, position) in next.iter_mut().enumerate() {
                *position += 1;
                if *position < block.end(axis) {
                    break;
                }
                *position = block.offset[axis];
            }
            index
        })
    }

    /// The box of so many cells from the origin on.
    pub(crate) fn of(cells: [usize; 3]) -> Self {
        Self { offset: [0; 3], cells }
    }

    /// The box of one cell.
    pub(crate) fn at(offset: [usize; 3]) -> Self {
        Self { offset, cells: [1; 3] }
    }

    pub(crate) fn end(&self, axis: usize) -> usize {
        self.offset[axis].saturating_add(self.cells[axis])
    }

    /// Where a cell comes in [`Self::indices`].
    pub(crate) fn rank(&self, index: [usize; 3]) -> usize {
        let [i, j, k] = [0, 1, 2].map(|axis| index[axis] - self.offset[axis]);
        i + self.cells[0] * (j + self.cells[1] * k)
    }

    /// The same box with other limits along one axis.
    pub(crate) fn with(mut self, axis: usize, offset: usize, cells: usize) -> Self {
        (self.offset[axis], self.cells[axis]) = (offset, cells);
        self
    }

    /// The cells within `depth` of a side.
    pub(crate) fn layer(self, axis: usize, side: Side, depth: usize) -> Self {
        match side {
            Side::Low => self.with(axis, self.offset[axis], depth),
            Side::High => self.with(axis, self.end(axis) - depth, depth),
        }
    }

    /// The cell of the box that adjoins a side, in line with `cell`.
    pub(crate) fn outermost(self, axis: usize, side: Side, mut cell: [usize; 3]) -> [usize; 3] {
        cell[axis] = self.layer(axis, side, 1).offset[axis];
        cell
    }

    pub(crate) fn contains(&self, other: Self) -> bool {
        (0..3).all(|axis| {
            self.offset[axis] <= other.offset[axis] && other.end(axis) <= self.end(axis)
        })
    }

    pub(crate) fn overlaps(&self, other: Self) -> bool {
        (0..3).all(|axis| {
            self.offset[axis].max(other.offset[axis]) < self.end(axis).min(other.end(axis))
        })
    }

    /// The part that also lies in `other`, which it must overlap.
    pub(crate) fn within(self, other: Self) -> Self {
        (0..3).fold(self, |part, axis| {
            let offset = self.offset[axis].max(other.offset[axis]);
            part.with(axis, offset, self.end(axis).min(other.end(axis)) - offset)
        })
    }

    /// The least box that holds the cells of both.
    pub(crate) fn hull(self, other: Self) -> Self {
        if self.is_empty() || other.is_empty() {
            return if self.is_empty() { other } else { self };
        }
        (0..3).fold(self, |hull, axis| {
            let offset = self.offset[axis].min(other.offset[axis]);
            hull.with(axis, offset, self.end(axis).max(other.end(axis)) - offset)
        })
    }
}
