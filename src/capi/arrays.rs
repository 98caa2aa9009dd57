//! The host's strided arrays.

use core::array::from_fn;
use core::ptr;

use super::pointers;
use crate::error::{Result, ensure};
use crate::{Block, Conserved, Fluid, State};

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

/// Density, three velocities or momenta, and three more scalars.
const FIELDS: usize = 7;

/// A struct of arrays, and what it holds for one cell.
pub(super) trait Fields {
    type Cell;
    const NAMES: [&str; FIELDS];
    fn arrays(&self) -> [ldcu_array; FIELDS];
    fn join(values: [f64; FIELDS]) -> Self::Cell;
    fn split(cell: Self::Cell) -> [f64; FIELDS];
}

impl Fields for ldcu_primitive {
    type Cell = State;
    const NAMES: [&str; FIELDS] =
        ["density", "velocity[0]", "velocity[1]", "velocity[2]", "pressure", "gamma", "pi_inf"];

    fn arrays(&self) -> [ldcu_array; FIELDS] {
        let Self { density, velocity: [u, v, w], pressure, gamma, pi_inf } = *self;
        [density, u, v, w, pressure, gamma, pi_inf]
    }

    fn join([density, u, v, w, pressure, gamma, pi_inf]: [f64; FIELDS]) -> State {
        State::new(density, [u, v, w], pressure, Fluid::new(gamma, pi_inf))
    }

    fn split(State { density, velocity: [u, v, w], pressure, fluid }: State) -> [f64; FIELDS] {
        [density, u, v, w, pressure, fluid.gamma, fluid.pi_inf]
    }
}

impl Fields for ldcu_conserved {
    type Cell = Conserved;
    const NAMES: [&str; FIELDS] = [
        "density",
        "momentum[0]",
        "momentum[1]",
        "momentum[2]",
        "energy",
        "energy_slope",
        "energy_offset",
    ];

    fn arrays(&self) -> [ldcu_array; FIELDS] {
        let Self { density, momentum: [x, y, z], energy, energy_slope, energy_offset } = *self;
        [density, x, y, z, energy, energy_slope, energy_offset]
    }

    fn join([density, x, y, z, energy, energy_slope, energy_offset]: [f64; FIELDS]) -> Conserved {
        Conserved { density, momentum: [x, y, z], energy, energy_slope, energy_offset }
    }

    fn split(cell: Conserved) -> [f64; FIELDS] {
        let Conserved { density, momentum: [x, y, z], energy, energy_slope, energy_offset } = cell;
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

    pub(super) fn at(&self, cells: Block, cell: [usize; 3]) -> *mut f64 {
        let steps = |axis: usize| (cell[axis] - cells.offset[axis]) as i64 * self.stride[axis];
        self.data.wrapping_offset((steps(0) + steps(1) + steps(2)) as isize)
    }
}

/// Reads any cell of `cells`.
///
/// # Safety
///
/// Each array that is not null holds a value for every cell, while the reader lives.
pub(super) unsafe fn reader<F: Fields>(
    fields: &F,
    cells: Block,
    dimensions: usize,
) -> Result<impl Fn([usize; 3]) -> F::Cell> {
    let arrays = fields.arrays();
    for (field, array) in arrays.iter().enumerate() {
        let is_optional = (1 + dimensions..4).contains(&field);
        if !(is_optional && array.data.is_null()) {
            array.check(cells, F::NAMES[field])?;
        }
    }
    Ok(move |cell| {
        F::join(from_fn(|field| match &arrays[field] {
            array if array.data.is_null() => 0.0,
            // SAFETY: by the check and the contract.
            array => unsafe { array.at(cells, cell).read() },
        }))
    })
}

/// Writes any cell of `cells`.
///
/// # Safety
///
/// Each array that is not null has room for every cell, while the writer lives.
pub(super) unsafe fn writer<F: Fields>(
    fields: &F,
    cells: Block,
) -> Result<impl Fn([usize; 3], F::Cell)> {
    let arrays = fields.arrays();
    ensure!(arrays.iter().any(|array| !array.data.is_null()), Argument, "every array is NULL");
    for (array, name) in arrays.iter().zip(F::NAMES).filter(|(array, _)| !array.data.is_null()) {
        array.check(cells, name)?;
        for axis in (0..3).filter(|&axis| cells.cells[axis] > 1) {
            ensure!(
                array.stride[axis] != 0,
                Argument,
                "{name}.stride[{axis}] is 0, so cells would overwrite each other"
            );
        }
    }
    Ok(move |cell, value| {
        for (array, value) in arrays.iter().zip(F::split(value)) {
            if !array.data.is_null() {
                // SAFETY: by the check and the contract.
                unsafe { array.at(cells, cell).write(value) };
            }
        }
    })
}
