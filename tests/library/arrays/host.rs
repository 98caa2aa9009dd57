//! A host's memory in several layouts.

use std::array::from_fn;

use ldcu::{Array, ArrayMut, Block};

/// The axes from the fastest to the slowest, with 3 for the field, and one that runs backwards.
pub type Layout = ([usize; 4], Option<usize>);

pub const DENSE: Layout = ([0, 1, 2, 3], None);
pub const LAYOUTS: [Layout; 4] =
    [DENSE, ([3, 0, 1, 2], None), ([2, 1, 3, 0], Some(1)), ([0, 3, 1, 2], Some(0))];

/// Seven fields of a box. Whatever has not been set is NaN.
pub struct Host {
    pub values: Vec<f64>,
    cells: Block,
    first: usize,
    strides: [isize; 4],
}

impl Host {
    /// An axis of one cell has no padding.
    pub fn new(cells: Block, (order, backwards): Layout, padding: usize) -> Self {
        let (mut length, mut first, mut strides) = (1, 0, [0; 4]);
        for axis in order {
            let count = cells.cells.get(axis).copied().unwrap_or(7);
            let padding = if axis < 3 && count > 1 { padding } else { 0 };
            let is_backwards = backwards == Some(axis);
            first += length * if is_backwards { padding + count - 1 } else { padding };
            strides[axis] = if is_backwards { -(length as isize) } else { length as isize };
            length *= count + 2 * padding;
        }
        Self { values: vec![f64::NAN; length], cells, first, strides }
    }

    /// With a layer of padding.
    pub fn of(cells: Block, layout: Layout, values: impl Fn([usize; 3]) -> [f64; 7]) -> Self {
        let mut host = Self::new(cells, layout, 1);
        cells.indices().for_each(|cell| host.set(cell.map(|index| index as isize), values(cell)));
        host
    }

    /// `cell` is an index in the block.
    pub fn set(&mut self, cell: [isize; 3], values: [f64; 7]) {
        let steps = (0..3).map(|k| (cell[k] - self.cells.offset[k] as isize) * self.strides[k]);
        let start = self.first as isize + steps.sum::<isize>();
        for (field, value) in (0..).zip(values) {
            self.values[(start + field * self.strides[3]) as usize] = value;
        }
    }

    pub fn input(&self) -> [Array<'_>; 7] {
        let [x, y, z, spacing] = self.strides;
        from_fn(|field| {
            Array::new(&self.values, self.first, [x, y, z]).shifted(field as isize * spacing)
        })
    }

    pub fn output(&mut self) -> [ArrayMut<'_>; 7] {
        let [x, y, z, spacing] = self.strides;
        let first = ArrayMut::new(&mut self.values, self.first, [x, y, z]);
        from_fn(|field| first.shifted(field as isize * spacing))
    }

    /// The padding counts too.
    pub fn has_the_bits_of(&self, other: &Self) -> bool {
        self.values
            .iter()
            .map(|value| value.to_bits())
            .eq(other.values.iter().map(|value| value.to_bits()))
    }
}
