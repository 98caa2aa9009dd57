//! The host's strided arrays.

use core::ptr;

use super::pointers::{self, required};
use crate::error::{Result, ensure};
use crate::transfer::{FIELDS, Variables, has_field};
use crate::{Array, Block, Strided};

/// One field in the host's memory. The value for cell (i, j, k) of a box is
///
/// ```text
///     data[i * stride[0] + j * stride[1] + k * stride[2]]
/// ```
///
/// so `data` points to the first cell of the box, past any ghost cells. Strides count doubles and
/// may be negative. This covers C and Fortran order, padding and interleaved fields. In an array
/// that is only read, strides of 0 give every cell the same value.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct ldcu_array {
    pub data: *mut f64,
    pub stride: [i64; 3],
}

/// The arrays of the primitive variables, as in `ldcu_state`.
#[repr(C)]
pub struct ldcu_primitive {
    pub density: ldcu_array,
    pub velocity: [ldcu_array; 3],
    pub pressure: ldcu_array,
    pub gamma: ldcu_array,
    pub pi_inf: ldcu_array,
}

/// The arrays of the variables that the solver advances, or of their rates of change.
#[repr(C)]
pub struct ldcu_conserved {
    pub density: ldcu_array,
    pub momentum: [ldcu_array; 3],
    /// The total energy per volume.
    pub energy: ldcu_array,
    /// 1 / (gamma - 1).
    pub energy_slope: ldcu_array,
    /// gamma * `pi_inf` / (gamma - 1).
    pub energy_offset: ldcu_array,
}

/// A struct of arrays.
pub(super) trait Fields {
    const VARIABLES: Variables;
    fn arrays(&self) -> [ldcu_array; FIELDS];
}

impl Fields for ldcu_primitive {
    const VARIABLES: Variables = Variables::Primitive;

    fn arrays(&self) -> [ldcu_array; FIELDS] {
        let Self { density, velocity: [u, v, w], pressure, gamma, pi_inf } = *self;
        [density, u, v, w, pressure, gamma, pi_inf]
    }
}

impl Fields for ldcu_conserved {
    const VARIABLES: Variables = Variables::Conserved;

    fn arrays(&self) -> [ldcu_array; FIELDS] {
        let Self { density, momentum: [x, y, z], energy, energy_slope, energy_offset } = *self;
        [density, x, y, z, energy, energy_slope, energy_offset]
    }
}

impl ldcu_array {
    /// Describes one of the solver's own arrays, which is empty if the grid lacks the field.
    pub(super) fn of(values: &[f64], strides: [usize; 3]) -> Self {
        let data = if values.is_empty() { ptr::null() } else { values.as_ptr() };
        Self { data: data.cast_mut(), stride: strides.map(|stride| stride as i64) }
    }

    /// Refuses a null or misaligned start, and strides that leave the address space.
    fn check(&self, cells: Block, name: &str) -> Result<()> {
        let reach = |axis: usize| {
            let stride = usize::try_from(self.stride[axis].unsigned_abs()).unwrap_or(usize::MAX);
            stride.saturating_mul(cells.cells[axis].saturating_sub(1))
        };
        let span = (0..3).map(reach).fold(1, usize::saturating_add);
        pointers::check(self.data, span, format_args!("the array {name}"))
    }

    /// # Safety
    ///
    /// As for [`Strided::from_raw`].
    unsafe fn lend<'a, T>(self) -> Strided<'a, T> {
        // SAFETY: by the contract. A stride that the cast would cut has failed the check, or is unused.
        unsafe { Strided::from_raw(self.data, self.stride.map(|stride| stride as isize)) }
    }

    /// The address of a cell of the box that the array holds.
    pub(super) fn at(&self, cells: Block, cell: [usize; 3]) -> *mut f64 {
        assert!(cells.contains(Block::at(cell)));
        let steps = |axis: usize| (cell[axis] - cells.offset[axis]) as i64 * self.stride[axis];
        self.data.wrapping_offset((steps(0) + steps(1) + steps(2)) as isize)
    }
}

/// An argument called `values`.
///
/// # Safety
///
/// As for [`Strided::from_raw`].
pub(super) unsafe fn single<T>(
    values: Option<&ldcu_array>,
    cells: Block,
) -> Result<Strided<'_, T>> {
    let array = required(values, "values")?;
    array.check(cells, "values")?;
    // SAFETY: by the contract.
    Ok(unsafe { array.lend() })
}

/// Reads the value of a cell from an argument called `values`.
///
/// # Safety
///
/// The array holds the box for as long as the result is used.
pub(super) unsafe fn reader(
    values: Option<&ldcu_array>,
    cells: Block,
) -> Result<impl Fn([usize; 3]) -> f64> {
    let array = *required(values, "values")?;
    array.check(cells, "values")?;
    // SAFETY: by the check and the contract.
    Ok(move |cell| unsafe { array.at(cells, cell).read() })
}

/// As [`reader`], but writes the value of a cell.
///
/// # Safety
///
/// As for [`reader`].
pub(super) unsafe fn writer(
    values: Option<&ldcu_array>,
    cells: Block,
) -> Result<impl Fn([usize; 3], f64)> {
    let array = *required(values, "values")?;
    array.check(cells, "values")?;
    // SAFETY: by the check and the contract.
    Ok(move |cell, value| unsafe { array.at(cells, cell).write(value) })
}

/// The arrays of a whole state.
///
/// # Safety
///
/// As for [`Strided::from_raw`].
pub(super) unsafe fn complete<F: Fields>(
    fields: &F,
    cells: Block,
    dimensions: usize,
) -> Result<[Array<'_>; FIELDS]> {
    // SAFETY: by the contract.
    unsafe { checked(fields, cells, |field| has_field(dimensions, field)) }
}

/// The arrays of one field or more.
///
/// # Safety
///
/// As for [`Strided::from_raw`].
pub(super) unsafe fn partial<F: Fields, T>(
    fields: &F,
    cells: Block,
) -> Result<[Strided<'_, T>; FIELDS]> {
    ensure!(
        fields.arrays().iter().any(|array| !array.data.is_null()),
        Argument,
        "every array is NULL"
    );
    // SAFETY: by the contract.
    unsafe { checked(fields, cells, |_| false) }
}

/// # Safety
///
/// As for [`Strided::from_raw`].
unsafe fn checked<F: Fields, T>(
    fields: &F,
    cells: Block,
    is_needed: impl Fn(usize) -> bool,
) -> Result<[Strided<'_, T>; FIELDS]> {
    let arrays = fields.arrays();
    for (field, (array, name)) in arrays.iter().zip(F::VARIABLES.names()).enumerate() {
        if is_needed(field) || !array.data.is_null() {
            array.check(cells, name)?;
        }
    }
    // SAFETY: by the contract.
    Ok(arrays.map(|array| unsafe { array.lend() }))
}
