//! The row kernels, for hosts with their own grid loop.

use core::array::from_fn;
use core::ffi::c_int;
use core::fmt;
use core::mem::MaybeUninit;
use core::slice::{from_raw_parts, from_raw_parts_mut};

use super::config::{ISAS, within};
use super::lending::Arrays;
use super::pointers::{Choices, choices, required, size};
use super::status::{ldcu_error, without_solver};
use crate::error::Result;
use crate::{FaceFlux, Flux, FluxKind, Primitive, rows};

/// Flux: central-upwind, as in `LDCU_PCCU`.
pub const LDCU_FLUX_PCCU: c_int = 801;
/// Flux: low-dissipation central-upwind, with the projection `LDCU_FIXED`.
pub const LDCU_FLUX_LD_PCCU: c_int = 802;
/// Flux: low-dissipation central-upwind, with the projection `LDCU_MOVING`.
pub const LDCU_FLUX_LD_PCCU_MOVING: c_int = 803;
/// Flux: HLLC, which the guard falls back on.
pub const LDCU_FLUX_HLLC: c_int = 804;

const FLUXES: Choices<FluxKind> = choices![
    LDCU_FLUX_PCCU => FluxKind::Pccu,
    LDCU_FLUX_LD_PCCU => FluxKind::LdPccu,
    LDCU_FLUX_LD_PCCU_MOVING => FluxKind::LdPccuMoving,
    LDCU_FLUX_HLLC => FluxKind::Hllc,
];

/// The states on one side of a row of faces: a dense array for each variable.
#[repr(C)]
pub struct ldcu_face_states {
    pub density: *const f64,
    /// The first is normal to the faces, so a direction is an order of the pointers. Those beyond
    /// the dimensions are not read.
    pub velocity: [*const f64; 3],
    pub pressure: *const f64,
    /// 1 / (gamma - 1).
    pub energy_slope: *const f64,
    /// gamma * `pi_inf` / (gamma - 1).
    pub energy_offset: *const f64,
}

/// What crosses a row of faces: a dense array for each flux.
///
/// `energy_slope` and `energy_offset` are carried along, not conserved. For either one, g, a face
/// adds `-leftward * (g_right - g_left) / dx` to dg/dt in its left cell, and the same with
/// `rightward` in its right cell. A cell adds `-u * (g_high - g_low) / dx` for its own slope.
#[repr(C)]
pub struct ldcu_face_fluxes {
    pub mass: *mut f64,
    /// In the order of the velocities. Those beyond the dimensions are not written.
    pub momentum: [*mut f64; 3],
    pub energy: *mut f64,
    pub leftward: *mut f64,
    pub rightward: *mut f64,
}

/// The arguments of a reconstruction that reads `spare` more cells than it gives.
///
/// # Safety
///
/// The arrays are null or that long.
#[inline(always)]
unsafe fn edges<'a>(
    (count, spare): (i64, usize),
    cells: *const f64,
    [low, high]: [*mut f64; 2],
) -> Result<(&'a [f64], [&'a mut [f64]; 2])> {
    let count = size(count, "count")?;
    let lengths = [count, count.saturating_add(spare)];
    let arrays = Arrays { inputs: [&[cells], &[]], outputs: &[low, high], lengths };
    arrays.check(|group, at| ["cells", "low", "high"][group / 2 + at])?;
    // SAFETY: by the check and the contract.
    unsafe {
        let faces = [from_raw_parts_mut(low, count), from_raw_parts_mut(high, count)];
        Ok((from_raw_parts(cells, lengths[1]), faces))
    }
}

/// A member of `left`, `right` or `fluxes`, in the order of [`flux`].
struct Member(usize, usize);

impl fmt::Display for Member {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        const STATES: [&str; 5] =
            ["density", "pressure", "energy_slope", "energy_offset", "velocity"];
        const FLUXES: [&str; 5] = ["mass", "energy", "leftward", "rightward", "momentum"];
        let (owner, members) = [("left", STATES), ("right", STATES), ("fluxes", FLUXES)][self.0];
        write!(out, "{owner}.{}", members[self.1.min(4)])?;
        self.1.checked_sub(4).map_or(Ok(()), |axis| write!(out, "[{axis}]"))
    }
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
    without_solver(error, || {
        // SAFETY: the host vouches for the lengths.
        let (cells, [low, high]) = unsafe { edges((count, 2), cells, [low, high]) }?;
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
    without_solver(error, || {
        // SAFETY: the host vouches for the lengths.
        let (cells, [low, high]) = unsafe { edges((count, 4), cells, [low, high]) }?;
        rows::interpolate(ISAS.decode(isa, "isa")?, cells, low, high)
    })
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
    without_solver(error, || {
        let sides = [required(left, "left")?, required(right, "right")?];
        let (count, fluxes) = (size(count, "count")?, required(fluxes, "fluxes")?);
        // SAFETY: the host vouches for the lengths.
        unsafe {
            match within(dimensions.into(), 1, 3, "dimensions")? {
                1 => flux::<1>([isa, kind], count, sides, fluxes),
                2 => flux::<2>([isa, kind], count, sides, fluxes),
                _ => flux::<3>([isa, kind], count, sides, fluxes),
            }
        }
    })
}

/// # Safety
///
/// The arrays are null or `count` long.
#[inline(always)]
unsafe fn flux<const D: usize>(
    [isa, kind]: [c_int; 2],
    count: usize,
    [left, right]: [&ldcu_face_states; 2],
    fluxes: &ldcu_face_fluxes,
) -> Result<()> {
    let (isa, kind) = (ISAS.decode(isa, "isa")?, FLUXES.decode(kind, "kind")?);
    let starts = |states: &ldcu_face_states| {
        let [u, v, w] = states.velocity;
        [states.density, states.pressure, states.energy_slope, states.energy_offset, u, v, w]
    };
    let ldcu_face_fluxes { mass, momentum: [x, y, z], energy, leftward, rightward } = *fluxes;
    let outputs: [*const f64; 7] = [mass, energy, leftward, rightward, x, y, z];
    let (inputs, used) = ([starts(left), starts(right)], ..4 + D);
    let inputs = [&inputs[0][used], &inputs[1][used]];
    Arrays { inputs, outputs: &outputs[used], lengths: [count; 2] }.check(Member)?;

    // SAFETY: by the check and the contract.
    let input = |start| unsafe { from_raw_parts(start, count) };
    // SAFETY: likewise, and each is lent once.
    let output = |start| unsafe { from_raw_parts_mut(start, count) };
    let rows = |states: &ldcu_face_states| Primitive {
        density: input(states.density),
        velocity: from_fn(|axis| input(states.velocity[axis])),
        pressure: input(states.pressure),
        energy_slope: input(states.energy_slope),
        energy_offset: input(states.energy_offset),
    };
    let momentum = from_fn(|axis| output(fluxes.momentum[axis]));
    let flux = Flux { mass: output(mass), momentum, energy: output(energy) };
    let faces = FaceFlux { flux, leftward: output(leftward), rightward: output(rightward) };
    rows::flux::<D>(isa, kind, rows(left), rows(right), faces)
}
