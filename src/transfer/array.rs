//! One field in a host's memory.

use core::cell::Cell;
use core::marker::PhantomData;
use core::{ptr, slice};

use crate::error::{Result, ensure};
use crate::grid::{Block, Layout};

/// A strided array that is read.
pub type Array<'a> = Strided<'a, f64>;

/// A strided array that is written. Like a slice of [`Cell`]s it can be copied, so that several
/// fields can share one buffer.
pub type ArrayMut<'a> = Strided<'a, Cell<f64>>;

/// One field of a box of cells, as an [`Array`] or an [`ArrayMut`]. The value of the cell that lies
/// `[i, j, k]` from the first of the box is
///
/// ```text
/// values[first + i * strides[0] + j * strides[1] + k * strides[2]]
/// ```
///
/// Strides may be negative, and in an array that is read they may be 0. A call refuses an array
/// that would reach outside its values.
///
/// ```
/// use ldcu::{Array, ArrayMut, Config, Conserved, Physical, Solver};
///
/// let mut solver = Solver::new(&Config::new(&[4, 3], &[[0.0, 1.0]; 2]))?;
/// let cells = solver.all_cells();
/// let density: Vec<f64> = (1..=12).map(f64::from).collect();
/// let state = Physical {
///     density: Array::new(&density, 0, [1, 4, 0]),
///     velocity: [Array::constant(&2.0), Array::constant(&0.0), Array::ABSENT],
///     pressure: Array::constant(&1.0),
///     gamma: Array::constant(&1.4),
///     pi_inf: Array::constant(&0.0),
/// };
/// solver.set_primitive_arrays(cells, state)?;
///
/// // The density and the momentum along x, interleaved.
/// let mut pairs = [0.0; 24];
/// let density = ArrayMut::new(&mut pairs, 0, [2, 8, 0]);
/// let momentum = [density.shifted(1), ArrayMut::ABSENT, ArrayMut::ABSENT];
/// let none = Conserved::from([ArrayMut::ABSENT; 7]);
/// solver.get_conserved_arrays(cells, Conserved { density, momentum, ..none })?;
/// assert_eq!(pairs[..4], [1.0, 2.0, 2.0, 4.0]);
/// # Ok::<(), ldcu::Error>(())
/// ```
#[derive(Debug)]
pub struct Strided<'a, T> {
    /// Null if the array is absent.
    values: *mut f64,
    /// The number of values, or `None` if the array's maker vouches for the bounds.
    length: Option<usize>,
    /// The index of the first cell, wide enough that no index wraps before it is checked.
    first: i128,
    pub(super) strides: [isize; 3],
    borrow: PhantomData<&'a [T]>,
}

/// What a slice must hold to serve as an array.
///
/// # Safety
/// The type has the layout of an `f64`, and every `f64` is a value of it.
pub(crate) unsafe trait Element {}
// SAFETY: the number itself.
unsafe impl Element for f64 {}
// SAFETY: a `Cell` has the layout of its content.
unsafe impl Element for Cell<f64> {}

impl<T> Clone for Strided<'_, T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for Strided<'_, T> {}

impl<T> Default for Strided<'_, T> {
    fn default() -> Self {
        Self::ABSENT
    }
}

impl<'a> Array<'a> {
    /// The field whose first cell is `values[first]`.
    pub fn new(values: &'a [f64], first: usize, strides: [isize; 3]) -> Self {
        Self::over(values, first, strides)
    }

    /// The same value in every cell.
    pub fn constant(value: &'a f64) -> Self {
        Self::new(slice::from_ref(value), 0, [0; 3])
    }
}

impl<'a> ArrayMut<'a> {
    /// The field whose first cell is `values[first]`.
    pub fn new(values: &'a mut [f64], first: usize, strides: [isize; 3]) -> Self {
        Self::over(Cell::from_mut(values).as_slice_of_cells(), first, strides)
    }

    pub(super) fn check_steps(&self, cells: Block, name: &str) -> Result<()> {
        for axis in (0..3).filter(|&axis| cells.cells[axis] > 1 && !self.is_absent()) {
            ensure!(
                self.strides[axis] != 0,
                Argument,
                "{name}.stride[{axis}] is 0, so cells would overwrite each other"
            );
        }
        Ok(())
    }
}

impl<'a, T> Strided<'a, T> {
    /// No array: a field that a call is to skip, or a velocity that the grid lacks.
    pub const ABSENT: Self = Self {
        values: ptr::null_mut(),
        length: None,
        first: 0,
        strides: [0; 3],
        borrow: PhantomData,
    };

    /// The field whose first cell is at `first`, or an absent one for null.
    ///
    /// # Safety
    /// For `'a`, the value of every cell that a call is asked for must be valid to read in an
    /// [`Array`], and to write in an [`ArrayMut`]. No other thread may write it during the call,
    /// nor read it if the call writes it. It need not be aligned.
    pub unsafe fn from_raw(first: *mut f64, strides: [isize; 3]) -> Self {
        if first.is_null() { Self::ABSENT } else { Self { values: first, strides, ..Self::ABSENT } }
    }

    /// The field that starts so many values further on in the same memory.
    pub fn shifted(self, values: isize) -> Self {
        Self { first: self.first.saturating_add(values as i128), ..self }
    }

    fn over(values: &'a [T], first: usize, strides: [isize; 3]) -> Self
    where
        T: Element,
    {
        let (length, values) = (Some(values.len()), values.as_ptr().cast_mut().cast());
        Self { values, length, first: first as i128, strides, borrow: PhantomData }
    }

    /// The field that starts so many cells further along an axis.
    pub(crate) fn moved(self, axis: usize, cells: isize) -> Self {
        Self {
            first: self.first.saturating_add(cells as i128 * self.strides[axis] as i128),
            ..self
        }
    }

    pub(crate) fn is_absent(&self) -> bool {
        self.values.is_null()
    }

    /// The address of the first cell, if there is a value for each of so many.
    pub(super) fn start(&self, cells: [usize; 3], name: &str) -> Result<*mut f64> {
        if let Some(length) = self.length.filter(|_| !cells.contains(&0)) {
            let [least, greatest] =
                reach(self.strides, cells).map(|end| end.saturating_add(self.first));
            ensure!(
                least >= 0 && greatest < length as i128,
                Argument,
                "the array {name} has {length} values, but its cells lie from {least} to {greatest}"
            );
        }
        Ok(if self.is_absent() {
            self.values
        } else {
            self.values.wrapping_offset(self.first as isize)
        })
    }
}

impl Layout {
    /// One of the solver's arrays, from `first` on.
    pub(crate) fn array<'a, T: Element>(&self, values: &'a [T], first: usize) -> Strided<'a, T> {
        Strided::over(values, first, self.strides.map(|stride| stride as isize))
    }
}

impl Block {
    /// The strides of an array with no gaps, x fastest, that has so many values for each cell.
    pub(crate) fn dense_strides(&self, values: usize) -> [isize; 3] {
        let [x, y, _] = self.cells;
        [values, values * x, values * x * y].map(|stride| stride as isize)
    }
}

/// The least and the greatest index of a box, from that of its first cell.
pub(super) fn reach(strides: [isize; 3], cells: [usize; 3]) -> [i128; 2] {
    let ends = [0, 1, 2].map(|axis| strides[axis] as i128 * cells[axis].saturating_sub(1) as i128);
    [i128::min, i128::max]
        .map(|pick| ends.iter().map(|&end| pick(end, 0)).fold(0, i128::saturating_add))
}
