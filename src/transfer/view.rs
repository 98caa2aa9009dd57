//! All the fields of a box of cells, once their bounds are checked.

use core::array::from_fn;
use core::cell::Cell;
use core::marker::PhantomData;

use super::array::{Array, ArrayMut, Element, Strided, reach};
use super::row::{Line, Row};
use super::{FIELDS, Variables, has_field};
use crate::error::{Result, ensure};
use crate::grid::{Block, Layout};
use crate::physics::Conserved;
use crate::simd::each;

const VALUES: &str = "values";

/// `T` is `f64` in a view that is read, and `Cell<f64>` in one that is written.
pub struct View<'a, T> {
    cells: Block,
    /// The first cell of each field, or null.
    starts: [*mut f64; FIELDS],
    strides: [[isize; 3]; FIELDS],
    borrow: PhantomData<&'a [T]>,
}

// SAFETY: it stands for shared slices of `T`.
unsafe impl<T: Sync> Sync for View<'_, T> {}

impl<'a, T> View<'a, T> {
    fn new(arrays: [Strided<'a, T>; FIELDS], cells: Block, names: [&str; FIELDS]) -> Result<Self> {
        let mut starts = [core::ptr::null_mut(); FIELDS];
        for ((start, array), name) in starts.iter_mut().zip(arrays).zip(names) {
            *start = array.start(cells.cells, name)?;
        }
        Ok(Self { cells, starts, strides: arrays.map(|array| array.strides), borrow: PhantomData })
    }

    /// The host's arrays of some fields.
    pub fn partial(
        arrays: [Strided<'a, T>; FIELDS],
        cells: Block,
        variables: Variables,
    ) -> Result<Self> {
        ensure!(!arrays.iter().all(Strided::is_absent), Argument, "every array is absent");
        Self::new(arrays, cells, variables.names())
    }

    /// A few arrays that are no state.
    pub fn of_values(arrays: &[Strided<'a, T>], cells: Block) -> Result<Self> {
        ensure!(!arrays.iter().any(Strided::is_absent), Argument, "the array {VALUES} is absent");
        Self::new(
            from_fn(|field| arrays.get(field).copied().unwrap_or_default()),
            cells,
            [VALUES; FIELDS],
        )
    }

    /// Conserved fields in their stored order, each `spacing` values after the one before.
    pub fn stacked(first: Strided<'a, T>, spacing: usize, dimensions: usize, cells: Block) -> Self {
        let arrays =
            Conserved::from_fields(dimensions, |field| first.shifted((field * spacing) as isize));
        Self::new(arrays.into(), cells, Variables::Conserved.names())
            .expect("the solver's arrays fit")
    }

    /// One of the solver's copies of the state.
    pub fn of_state(layout: &Layout, state: &'a [T]) -> Self
    where
        T: Element,
    {
        Self::stacked(layout.array(state, 0), layout.length, layout.dimensions, layout.all_cells())
    }

    /// The row of so many cells from `first` on along an axis.
    #[inline(always)]
    pub(super) fn row(&self, first: [usize; 3], axis: usize, length: usize) -> Row<'a, T> {
        assert!(self.cells.contains(Block::at(first).with(axis, first[axis], length)));
        let lines = each!(|field| {
            let strides = self.strides[field];
            let steps =
                |axis: usize| (first[axis] - self.cells.offset[axis]) as isize * strides[axis];
            let first = self.starts[field].wrapping_offset(steps(0) + steps(1) + steps(2));
            Line { first, stride: strides[axis] }
        });
        // SAFETY: the row lies in the box, whose bounds were checked.
        unsafe { Row::new(lines, length) }
    }
}

impl<'a> View<'a, f64> {
    /// The host's arrays of a whole state.
    pub fn complete(
        arrays: [Array<'a>; FIELDS],
        cells: Block,
        variables: Variables,
        dimensions: usize,
    ) -> Result<Self> {
        for (field, (array, name)) in arrays.iter().zip(variables.names()).enumerate() {
            let is_missing = array.is_absent() && has_field(dimensions, field);
            ensure!(!is_missing, Argument, "the array {name} is absent, but a state needs it");
        }
        Self::new(arrays, cells, variables.names())
    }
}

impl<'a> View<'a, Cell<f64>> {
    /// The host's arrays for some fields.
    pub fn output(
        arrays: [ArrayMut<'a>; FIELDS],
        cells: Block,
        variables: Variables,
    ) -> Result<Self> {
        for (array, name) in arrays.iter().zip(variables.names()) {
            array.check_steps(cells, name)?;
        }
        Self::partial(arrays, cells, variables)
    }

    /// One array that is no part of a state.
    pub fn for_values(array: ArrayMut<'a>, cells: Block) -> Result<Self> {
        array.check_steps(cells, VALUES)?;
        Self::of_values(&[array], cells)
    }

    /// A view that drops what is written.
    pub fn nowhere(cells: Block) -> Self {
        Self::stacked(ArrayMut::ABSENT, 0, 3, cells)
    }

    /// Holds only if no two values share memory, so that threads can write different cells. It
    /// holds for arrays that are apart, and for those that are interleaved along any axis.
    pub fn is_disjoint(&self) -> bool {
        let cells = self.cells.cells;
        let fields = || (0..FIELDS).filter(|&field| !self.starts[field].is_null());
        let bytes = |values: i128| values.saturating_mul(size_of::<f64>() as i128);
        let address = |field: usize| self.starts[field].addr() as i128;
        // With one more axis, as a stride in bytes and a number of cells.
        let nests = |field: usize, extra| {
            let strides = self.strides[field].map(|stride| bytes(stride as i128).abs());
            is_nested(from_fn(|axis| if axis < 3 { (strides[axis], cells[axis]) } else { extra }))
        };
        let precedes = |a: usize, b: usize| {
            let ([_, end], [start, _]) =
                (reach(self.strides[a], cells), reach(self.strides[b], cells));
            address(a) + bytes(end + 1) <= address(b) + bytes(start)
        };
        let interleave = |a: usize, b: usize| {
            self.strides[a] == self.strides[b] && nests(a, ((address(a) - address(b)).abs(), 2))
        };
        fields().all(|a| {
            let is_clear_of = |b| precedes(a, b) || precedes(b, a) || interleave(a, b);
            nests(a, (0, 1)) && fields().filter(|&b| b < a).all(is_clear_of)
        })
    }
}

/// Whether each stride steps over all that the smaller ones reach.
fn is_nested(mut axes: [(i128, usize); 4]) -> bool {
    axes.sort_unstable();
    let mut covered = size_of::<f64>() as i128;
    axes.into_iter().filter(|&(_, cells)| cells > 1).all(|(stride, cells)| {
        let steps_over = stride >= covered;
        covered += stride * (cells - 1) as i128;
        steps_over
    })
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;

    use super::*;

    fn is_disjoint(cells: [usize; 3], fields: [(isize, [isize; 3]); 2]) -> bool {
        let mut values = [0.0; 1024];
        let middle = ArrayMut::new(&mut values, 512, [0; 3]);
        let mut arrays = [ArrayMut::ABSENT; FIELDS];
        for (array, (shift, strides)) in arrays.iter_mut().zip(fields) {
            *array = middle.shifted(shift);
            array.strides = strides;
        }
        View::partial(arrays, Block::of(cells), Variables::Conserved).unwrap().is_disjoint()
    }

    #[test]
    fn usual_layouts_are_known_to_be_disjoint() {
        for (shift, strides) in
            [(60, [1, 5, 20]), (1, [2, 10, 40]), (5, [1, 10, 40]), (-1, [24, -6, 2])]
        {
            assert!(is_disjoint([5, 4, 3], [(0, strides), (shift, strides)]), "{strides:?}");
        }
    }

    #[test]
    fn arrays_that_overlap_never_pass_for_disjoint() {
        let (mut rng, mut passed) = (fastrand::Rng::with_seed(1), 0);
        for round in 0..20_000 {
            let cells = from_fn(|_| rng.usize(1..4));
            let strides: [[isize; 3]; 2] = from_fn(|_| from_fn(|_| rng.isize(-20..20)));
            let fields = [(0, strides[0]), (rng.isize(-60..60), strides[round % 2])];
            let places = fields.iter().flat_map(|&(shift, strides)| {
                let place = move |cell: [usize; 3]| {
                    shift + (0..3).map(|k| cell[k] as isize * strides[k]).sum::<isize>()
                };
                Block::of(cells).indices().map(place)
            });
            if is_disjoint(cells, fields) {
                assert_eq!(places.collect::<HashSet<_>>().len(), 2 * Block::of(cells).len());
                passed += 1;
            }
        }
        assert!(passed > 1000, "only {passed}");
    }
}
