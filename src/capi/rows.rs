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

/// The states of a row of cells, or on one side of a row of faces: a dense array for each variable.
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
    let arrays = Arrays { groups: [&[cells], &[], &[low, high], &[]], lengths };
    arrays.check(|group, at| ["cells", "low", "high"][group / 2 + at])?;
    // SAFETY: by the check and the contract.
    unsafe {
        let faces = [from_raw_parts_mut(low, count), from_raw_parts_mut(high, count)];
        Ok((from_raw_parts(cells, lengths[1]), faces))
    }
}

/// Where the arrays of a struct start: the scalars, then the three parts of the vector.
type Starts = [*const f64; 7];

const STATE_MEMBERS: [&str; 5] =
    ["density", "pressure", "energy_slope", "energy_offset", "velocity"];
const FLUX_MEMBERS: [&str; 5] = ["mass", "energy", "leftward", "rightward", "momentum"];

impl ldcu_face_states {
    #[inline(always)]
    fn starts(&self) -> Starts {
        let [u, v, w] = self.velocity;
        [self.density, self.pressure, self.energy_slope, self.energy_offset, u, v, w]
    }
}

impl ldcu_face_values {
    #[inline(always)]
    fn starts(&self) -> Starts {
        let [u, v, w] = self.velocity;
        [self.density, self.pressure, self.energy_slope, self.energy_offset, u, v, w]
    }
}

#[inline(always)]
fn states<A, const D: usize>(starts: Starts, lend: impl Fn(*const f64) -> A) -> Primitive<A, D> {
    Primitive {
        density: lend(starts[0]),
        pressure: lend(starts[1]),
        energy_slope: lend(starts[2]),
        energy_offset: lend(starts[3]),
        velocity: from_fn(|axis| lend(starts[4 + axis])),
    }
}

/// The name of one of the [`Starts`] of an argument, which has no members if it is an array.
struct Member(&'static str, &'static [&'static str], usize);

impl fmt::Display for Member {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let Self(owner, members, at) = *self;
        out.write_str(owner)?;
        members.get(at.min(4)).map_or(Ok(()), |member| write!(out, ".{member}"))?;
        at.checked_sub(4).map_or(Ok(()), |axis| write!(out, "[{axis}]"))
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
    without_solver(error, || {
        let (numbers, count) = ([theta, dt_over_dx], size(count, "count")?);
        let (cells, faces) =
            (required(cells, "cells")?, [required(low, "low")?, required(high, "high")?]);
        // SAFETY: the host vouches for the lengths.
        unsafe {
            match within(dimensions.into(), 1, 3, "dimensions")? {
                1 => predict::<1>(isa, numbers, count, (cells, band), faces),
                2 => predict::<2>(isa, numbers, count, (cells, band), faces),
                _ => predict::<3>(isa, numbers, count, (cells, band), faces),
            }
        }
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
    let ldcu_face_fluxes { mass, momentum: [x, y, z], energy, leftward, rightward } = *fluxes;
    let outputs: Starts = [mass, energy, leftward, rightward, x, y, z];
    let (left, right, used) = (left.starts(), right.starts(), ..4 + D);
    let groups = [&left[used], &right[used], &outputs[used], &[]];
    Arrays { groups, lengths: [count; 2] }.check(|group, at| match group {
        0 | 1 => Member(["left", "right"][group], &STATE_MEMBERS, at),
        _ => Member("fluxes", &FLUX_MEMBERS, at),
    })?;

    // SAFETY: by the check and the contract.
    let input = |start| unsafe { from_raw_parts(start, count) };
    // SAFETY: likewise, and each is lent once.
    let output = |start| unsafe { from_raw_parts_mut(start, count) };
    let momentum = from_fn(|axis| output(fluxes.momentum[axis]));
    let flux = Flux { mass: output(mass), momentum, energy: output(energy) };
    let faces = FaceFlux { flux, leftward: output(leftward), rightward: output(rightward) };
    rows::flux::<D>(isa, kind, states(left, input), states(right, input), faces)
}

/// # Safety
///
/// The arrays are null, or as long as `ldcu_row_predict` says.
#[inline(always)]
unsafe fn predict<const D: usize>(
    isa: c_int,
    [theta, dt_over_dx]: [f64; 2],
    count: usize,
    (cells, band): (&ldcu_face_states, *const f64),
    [low, high]: [&ldcu_face_values; 2],
) -> Result<()> {
    let (cells, low, high, used) = (cells.starts(), low.starts(), high.starts(), ..4 + D);
    let (stand_in, length) =
        (if band.is_null() { cells[0] } else { band }, count.saturating_add(2));
    let groups = [&cells[used], &[stand_in], &low[used], &high[used]];
    Arrays { groups, lengths: [count, length] }.check(|group, at| match group {
        1 => Member("band", &[], at),
        _ => Member(["cells", "", "low", "high"][group], &STATE_MEMBERS, at),
    })?;

    // SAFETY: by the check and the contract.
    let input = |start| unsafe { from_raw_parts(start, length) };
    // SAFETY: likewise, and each is lent once.
    let output = |start: *const f64| unsafe { from_raw_parts_mut(start.cast_mut(), count) };
    let (band, faces) =
        ((!band.is_null()).then(|| input(band)), [states(low, output), states(high, output)]);
    rows::predict::<D>(
        ISAS.decode(isa, "isa")?,
        theta,
        dt_over_dx,
        states(cells, input),
        band,
        faces,
    )
}
