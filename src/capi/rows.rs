//! The row kernels, for hosts with their own grid loop.

use core::ffi::c_int;
use core::mem::MaybeUninit;

use super::config::{ISAS, within};
use super::lending::{self, Owner};
use super::pointers::{self, Choices, choices, required, size};
use super::status::{ldcu_error, without_solver};
use super::values::ldcu_fluid;
use crate::rows::job::Job;
use crate::rows::starts::{Starts, next_entries};
use crate::rows::work::{Fluxes, InterfaceFluxes, Predict};
use crate::simd::Backend;
use crate::{Fluid, FluxKind, Result, rows};

/// Flux: central-upwind, as in `LDCU_PCCU`.
pub const LDCU_FLUX_PCCU: c_int = 801;
/// Flux: low-dissipation central-upwind, with the projection `LDCU_FIXED`.
pub const LDCU_FLUX_LD_PCCU: c_int = 802;
/// Flux: low-dissipation central-upwind, with the projection `LDCU_MOVING`.
pub const LDCU_FLUX_LD_PCCU_MOVING: c_int = 803;
/// Flux: HLLC, which troubled cells fall back on.
pub const LDCU_FLUX_HLLC: c_int = 804;

const FLUXES: Choices<FluxKind> = choices![
    LDCU_FLUX_PCCU => FluxKind::Pccu,
    LDCU_FLUX_LD_PCCU => FluxKind::LdPccu,
    LDCU_FLUX_LD_PCCU_MOVING => FluxKind::LdPccuMoving,
    LDCU_FLUX_HLLC => FluxKind::Hllc,
];

/// The states of a row of cells, or on one side of a row of faces: a dense array for each variable.
#[repr(C)]
pub struct ldcu_face_states {
    pub density: *const f64,
    /// The velocities. The first is normal to the faces, so a direction is an order of the
    /// pointers. Those beyond the dimensions are not read.
    pub velocity: [*const f64; 3],
    pub pressure: *const f64,
    /// 1 / (gamma - 1).
    pub energy_slope: *const f64,
    /// gamma * `pi_inf` / (gamma - 1).
    pub energy_offset: *const f64,
}

/// As `ldcu_face_states`, for states that a kernel writes.
#[repr(C)]
pub struct ldcu_face_values {
    pub density: *mut f64,
    pub velocity: [*mut f64; 3],
    pub pressure: *mut f64,
    pub energy_slope: *mut f64,
    pub energy_offset: *mut f64,
}

/// What crosses a row of faces: a dense array for each flux.
///
/// `energy_slope` and `energy_offset` are carried along, not conserved. For either one, g, a face
/// adds `-leftward * (g_right - g_left) / dx` to dg/dt in its left cell, and the same with
/// `rightward` in its right cell. A cell adds `-u * (g_high - g_low) / dx` for its own slope.
#[repr(C)]
pub struct ldcu_face_fluxes {
    pub mass: *mut f64,
    /// The momentum fluxes, in the order of the velocities. Those beyond the dimensions are not
    /// written.
    pub momentum: [*mut f64; 3],
    pub energy: *mut f64,
    pub leftward: *mut f64,
    pub rightward: *mut f64,
}

/// A struct of seven pointers, in the order of [`Starts`].
///
/// # Safety
///
/// The type is `repr(C)`, and holds nothing but seven pointers to `f64`.
unsafe trait Arrays: Sized {
    #[inline(always)]
    fn starts(&self) -> &Starts {
        const { assert!(size_of::<Self>() == size_of::<Starts>()) };
        // SAFETY: by the contract of the trait, the struct has the layout of the array.
        unsafe { &*core::ptr::from_ref(self).cast() }
    }
}

// SAFETY: `repr(C)`, with seven pointers.
unsafe impl Arrays for ldcu_face_states {}
// SAFETY: `repr(C)`, with seven pointers.
unsafe impl Arrays for ldcu_face_values {}
// SAFETY: `repr(C)`, with seven pointers.
unsafe impl Arrays for ldcu_face_fluxes {}

/// Runs a job with the host's number of dimensions. `owners` name its inputs, then its outputs.
macro_rules! run {
    ($isa:expr, $dimensions:expr, $owners:expr, $($member:ident),+) => {{
        let backend = Backend::new(ISAS.decode($isa, "isa")?)?;
        match within($dimensions.into(), 1, 3, "dimensions")? {
            1 => lending::run(backend, &Job::<_, 1, _, _> { $($member),+ }, $owners),
            2 => lending::run(backend, &Job::<_, 2, _, _> { $($member),+ }, $owners),
            _ => lending::run(backend, &Job::<_, 3, _, _> { $($member),+ }, $owners),
        }
    }};
}

/// Reconstructs one variable with the SBM limiter. `cells` has `count + 2` finite values. `low[i]` and
/// `high[i]` become the values at the two faces of `cells[i + 1]`, for i below `count`.
///
/// `theta` is from 1 to 2, and `tau` from -1 to 1: 0.5 is the generalised minmod limiter, and -0.5
/// sharpens jumps. `isa` is an `LDCU_ISA_*`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ldcu_row_limit(
    isa: c_int,
    theta: f64,
    tau: f64,
    count: i64,
    cells: *const f64,
    low: *mut f64,
    high: *mut f64,
    error: Option<&mut MaybeUninit<ldcu_error>>,
) -> c_int {
    without_solver(error, move || {
        // SAFETY: the host vouches for the lengths.
        let (cells, [low, high]) = unsafe { lending::edges((count, 2), cells, [low, high]) }?;
        rows::limit(ISAS.decode(isa, "isa")?, theta, tau, cells, low, high)
    })
}

/// Interpolates one variable with fifth-order Ai-WENO-Z. `cells` has `count + 4` finite point values.
/// `low[i]` and `high[i]` become the values at the two faces of `cells[i + 2]`, for i below
/// `count`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ldcu_row_interpolate(
    isa: c_int,
    count: i64,
    cells: *const f64,
    low: *mut f64,
    high: *mut f64,
    error: Option<&mut MaybeUninit<ldcu_error>>,
) -> c_int {
    without_solver(error, move || {
        // SAFETY: the host vouches for the lengths.
        let (cells, [low, high]) = unsafe { lending::edges((count, 4), cells, [low, high]) }?;
        rows::interpolate(ISAS.decode(isa, "isa")?, cells, low, high)
    })
}

/// Gives the face states of `LDCU_LD_HANCOCK`, half a step ahead, on a planar grid with no gravity.
/// `cells` has `count + 2` admissible states with `dimensions` velocities. Entry i of `low` and of
/// `high` belongs to cell i + 1. `theta` is from 1 to 2, and the scheme's own is 2.
///
/// `band` is NULL, or has a value for each of `cells`. Where that is above 0, the cell takes the
/// steeper profile of an interface. The scheme gives it to two cells on each side of one.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ldcu_row_predict(
    isa: c_int,
    dimensions: c_int,
    theta: f64,
    dt_over_dx: f64,
    count: i64,
    cells: Option<&ldcu_face_states>,
    band: *const f64,
    low: Option<&ldcu_face_values>,
    high: Option<&ldcu_face_values>,
    error: Option<&mut MaybeUninit<ldcu_error>>,
) -> c_int {
    without_solver(error, move || {
        let work = Predict::new(theta, dt_over_dx, (!band.is_null()).then_some(band))?;
        // SAFETY: the host vouches for the lengths.
        unsafe { predict([isa, dimensions], work, count, cells, [low, high]) }
    })
}

/// As `ldcu_row_predict`, for the two `fluids` of the mixture `LDCU_EQUILIBRIUM`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ldcu_row_predict_in_equilibrium(
    isa: c_int,
    dimensions: c_int,
    theta: f64,
    dt_over_dx: f64,
    fluids: *const ldcu_fluid,
    count: i64,
    cells: Option<&ldcu_face_states>,
    band: *const f64,
    low: Option<&ldcu_face_values>,
    high: Option<&ldcu_face_values>,
    error: Option<&mut MaybeUninit<ldcu_error>>,
) -> c_int {
    without_solver(error, move || {
        // SAFETY: the host vouches for two fluids.
        let fluids = unsafe { pointers::input(fluids, 2, "fluids") }?;
        let fluids = [0, 1].map(|k| Fluid::new(fluids[k].gamma, fluids[k].pi_inf));
        let work = Predict::new(theta, dt_over_dx, (!band.is_null()).then_some(band))?;
        // SAFETY: the host vouches for the lengths.
        unsafe { predict([isa, dimensions], work.mixing(fluids)?, count, cells, [low, high]) }
    })
}

/// # Safety
///
/// The arrays are null, or as long as `ldcu_row_predict` says.
#[inline(always)]
unsafe fn predict(
    [isa, dimensions]: [c_int; 2],
    work: Predict,
    count: i64,
    cells: Option<&ldcu_face_states>,
    [low, high]: [Option<&ldcu_face_values>; 2],
) -> Result<()> {
    let (count, inputs) = (size(count, "count")?, [required(cells, "cells")?.starts()]);
    let outputs = [required(low, "low")?.starts(), required(high, "high")?.starts()];
    const OWNERS: &[Owner] = &[Owner::states("cells"), Owner::states("low"), Owner::states("high")];
    // SAFETY: by the contract.
    unsafe { run!(isa, dimensions, OWNERS, work, inputs, outputs, count) }
}

/// Computes the flux of one `kind`, an `LDCU_FLUX_*`, at `count` faces, from the states to their
/// left and right, which have `dimensions` velocities. An inadmissible state is refused, naming its
/// face.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ldcu_row_flux(
    isa: c_int,
    kind: c_int,
    dimensions: c_int,
    count: i64,
    left: Option<&ldcu_face_states>,
    right: Option<&ldcu_face_states>,
    fluxes: Option<&ldcu_face_fluxes>,
    error: Option<&mut MaybeUninit<ldcu_error>>,
) -> c_int {
    without_solver(error, move || {
        let (work, count) = (Fluxes(FLUXES.decode(kind, "kind")?), size(count, "count")?);
        let inputs = [required(left, "left")?.starts(), required(right, "right")?.starts()];
        let outputs = [required(fluxes, "fluxes")?.starts()];
        const OWNERS: &[Owner] = &[Owner::states("left"), Owner::states("right"), Owner::FLUXES];
        // SAFETY: the host vouches for the lengths.
        unsafe { run!(isa, dimensions, OWNERS, work, inputs, outputs, count) }
    })
}

/// Computes the flux of `LDCU_LD_HANCOCK` at `count` faces that border the band of an interface.
/// Face i lies between entries i and i + 1 of `cells`, which has `count + 1` states: those from
/// before the predictor. Otherwise it is as `ldcu_row_flux`.
///
/// At such a face, the half of each cell beside it moves `energy_slope` and `energy_offset` at
/// `leftward + rightward`, not at its own velocity.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ldcu_row_interface_flux(
    isa: c_int,
    dimensions: c_int,
    count: i64,
    cells: Option<&ldcu_face_states>,
    left: Option<&ldcu_face_states>,
    right: Option<&ldcu_face_states>,
    fluxes: Option<&ldcu_face_fluxes>,
    error: Option<&mut MaybeUninit<ldcu_error>>,
) -> c_int {
    without_solver(error, move || {
        let (work, count) = (InterfaceFluxes, size(count, "count")?);
        let [below, left, right] =
            [required(cells, "cells")?, required(left, "left")?, required(right, "right")?];
        let inputs = [below.starts(), &next_entries(below.starts()), left.starts(), right.starts()];
        let outputs = [required(fluxes, "fluxes")?.starts()];
        const OWNERS: &[Owner] = &[
            Owner::states("cells"),
            Owner::states("cells"),
            Owner::states("left"),
            Owner::states("right"),
            Owner::FLUXES,
        ];
        // SAFETY: the host vouches for the lengths.
        unsafe { run!(isa, dimensions, OWNERS, work, inputs, outputs, count) }
    })
}
