//! Loading and storing lanes along a row of strided arrays.

use core::cell::Cell;
use core::marker::PhantomData;
use core::ops::Range;

use super::FIELDS;
use crate::grid::Block;
use crate::simd::{GROUP, Lanes, Sink, Source};

/// The rows in which a box is walked.
#[derive(Clone, Copy)]
pub struct Walk {
    cells: Block,
    pub axis: usize,
    pub length: usize,
}

impl Walk {
    /// Rows run along `axis`, unless they would not fill a vector and another axis is longer.
    pub fn new(cells: Block, axis: usize) -> Self {
        let longest = (0..3).rev().max_by_key(|&axis| cells.cells[axis]).unwrap_or(axis);
        let axis = if cells.cells[axis] < GROUP { longest } else { axis };
        Self { cells, axis, length: cells.cells[axis] }
    }

    /// The first cell of each row.
    #[inline(always)]
    pub fn firsts(&self) -> impl Iterator<Item = [usize; 3]> + use<> {
        self.cells.with(self.axis, self.cells.offset[self.axis], self.length.min(1)).indices()
    }

    /// Visits the cells of a row, a vector at a time. Only the last may be short.
    #[inline(always)]
    pub fn vectors<V: Lanes>(&self, mut visit: impl FnMut(Range<usize>)) {
        let mut at = 0;
        while at + V::COUNT <= self.length {
            visit(at..at + V::COUNT);
            at += V::COUNT;
        }
        if at < self.length {
            visit(at..self.length);
        }
    }
}

/// One field of a row. An absent one is null, with stride 0.
#[derive(Clone, Copy)]
pub struct Line {
    pub first: *mut f64,
    pub stride: isize,
}

impl Line {
    /// # Safety
    /// The line holds `count` values from `at` on, and `count` is 1 or more.
    #[inline(always)]
    unsafe fn load<V: Lanes>(self, at: usize, count: usize) -> V {
        let Self { first, stride } = self;
        // SAFETY: no lane is read past the last of `count`. Vectors are read with any alignment.
        unsafe {
            if stride == 1 && count == V::COUNT && V::COUNT > 1 {
                return V::read(first.add(at));
            }
            if stride == 0 {
                return V::splat(if first.is_null() { 0.0 } else { first.read_unaligned() });
            }
            let (first, mut lanes) = (first.offset(at as isize * stride), [0.0; GROUP]);
            let mut lane = 0;
            while lane < V::COUNT {
                lanes[lane] = first.offset(lane.min(count - 1) as isize * stride).read_unaligned();
                lane += 1;
            }
            lanes.load(0)
        }
    }

    /// # Safety
    /// The line has room for `count` values from `at` on.
    #[inline(always)]
    unsafe fn store<V: Lanes>(self, at: usize, count: usize, values: V) {
        let Self { first, stride } = self;
        // SAFETY: no lane is written past the last of `count`. Vectors are written with any
        // alignment.
        unsafe {
            if stride == 1 && count == V::COUNT && V::COUNT > 1 {
                values.write(first.add(at));
            } else if !first.is_null() {
                let (first, mut lanes) = (first.offset(at as isize * stride), [0.0; GROUP]);
                lanes.store(0, values);
                let mut lane = 0;
                while lane < V::COUNT {
                    if lane < count {
                        first.offset(lane as isize * stride).write_unaligned(lanes[lane]);
                    }
                    lane += 1;
                }
            }
        }
    }
}

/// Every field of a row.
pub struct Row<'a, T> {
    lines: [Line; FIELDS],
    length: usize,
    borrow: PhantomData<&'a [T]>,
}

/// Evaluates an expression for each field. A loop with such a body would not be unrolled.
macro_rules! each_field {
    (|$field:ident| $value:expr) => {
        each_field!($field, $value, 0 1 2 3 4 5 6)
    };
    ($field:ident, $value:expr, $($index:literal)+) => {
        [$({
            let $field: usize = $index;
            $value
        }),+]
    };
}

impl<T> Row<'_, T> {
    /// # Safety
    /// Each line that is not null stands for a borrow of `length` values of `T`.
    #[inline(always)]
    pub unsafe fn new(lines: [Line; FIELDS], length: usize) -> Self {
        Self { lines, length, borrow: PhantomData }
    }

    #[inline(always)]
    fn locate(&self, cells: Range<usize>) -> (usize, usize) {
        assert!(cells.start < cells.end && cells.end <= self.length);
        (cells.start, cells.end - cells.start)
    }
}

impl Row<'_, f64> {
    /// Spare lanes repeat the last cell, and an absent field is 0.
    #[inline(always)]
    pub fn load<V: Lanes>(&self, cells: Range<usize>) -> [V; FIELDS] {
        let (at, count) = self.locate(cells);
        // SAFETY: just checked.
        unsafe { each_field!(|field| self.lines[field].load(at, count)) }
    }

    /// Adds a multiple of the fields that are present. The others keep their bits.
    #[inline(always)]
    pub fn add_to<V: Lanes>(
        &self,
        cells: Range<usize>,
        factor: f64,
        sums: [V; FIELDS],
    ) -> [V; FIELDS] {
        let (at, count) = self.locate(cells);
        each_field!(|field| match self.lines[field] {
            line if line.first.is_null() => sums[field],
            // SAFETY: just checked.
            line => sums[field] + unsafe { line.load::<V>(at, count) } * factor,
        })
    }
}

impl Row<'_, Cell<f64>> {
    /// Stores to the first field alone.
    #[inline(always)]
    pub fn store_first<V: Lanes>(&self, cells: Range<usize>, values: V) {
        let (at, count) = self.locate(cells);
        // SAFETY: just checked.
        unsafe { self.lines[0].store(at, count, values) };
    }

    /// Stores to every field. Spare lanes and absent fields are dropped.
    #[inline(always)]
    pub fn store<V: Lanes>(&self, cells: Range<usize>, values: [V; FIELDS]) {
        let (at, count) = self.locate(cells);
        // SAFETY: just checked.
        let _: [(); FIELDS] =
            unsafe { each_field!(|field| self.lines[field].store(at, count, values[field])) };
    }
}
