//! The row kernels, for hosts with their own grid loop.

use std::array::from_fn;
use std::ffi::c_int;
use std::mem::MaybeUninit;

use super::config::{ISAS, within};
use super::pointers::{self, Choices, choices, required, size};
use super::status::{ldcu_error, without_solver};
use crate::error::{Result, ensure};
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

/// Lends out the host's arrays, and refuses an output that overlaps an array lent before it.
struct Lender {
    /// Room for two states and a flux.
    lent: [[usize; 2]; 21],
    count: usize,
}

impl Lender {
    fn new() -> Self {
        Self { lent: [[0; 2]; _], count: 0 }
    }

    /// Checks an array, and says whether it is apart from those before it.
    fn record(&mut self, data: *const f64, length: usize, name: [&str; 2]) -> Result<bool> {
        pointers::check(data, length, format_args!("{}{}", name[0], name[1]))?;
        let [start, end] = [data.addr(), data.wrapping_add(length).addr()];
        let is_apart = self.lent[..self.count].iter().all(|old| old[1] <= start || end <= old[0]);
        self.lent[self.count] = [start, end];
        self.count += 1;
        Ok(is_apart || length == 0)
    }

    /// # Safety
    ///
    /// As for [`pointers::input`]. Inputs come before outputs.
    unsafe fn input<'a>(
        &mut self,
        data: *const f64,
        length: usize,
        name: [&str; 2],
    ) -> Result<&'a [f64]> {
        self.record(data, length, name)?;
        // SAFETY: by the contract.
        unsafe { pointers::input(data, length, name[1]) }
    }

    /// # Safety
    ///
    /// As for [`pointers::output`], but for overlaps with arrays from this lender.
    unsafe fn output<'a>(
        &mut self,
        data: *mut f64,
        length: usize,
        name: [&str; 2],
    ) -> Result<&'a mut [f64]> {
        let [owner, field] = name;
        ensure!(
            self.record(data, length, name)?,
            Argument,
            "{owner}{field} overlaps another array"
        );
        // SAFETY: by the check and the contract.
        unsafe { pointers::output(data, length, field) }
    }

    /// The arguments of a reconstruction that reads `spare` more cells than it gives.
    ///
    /// # Safety
    ///
    /// The arrays are null or that long.
    unsafe fn edges<'a>(
        (count, spare): (i64, usize),
        cells: *const f64,
        [low, high]: [*mut f64; 2],
    ) -> Result<(&'a [f64], [&'a mut [f64]; 2])> {
        let (count, mut lender) = (size(count, "count")?, Self::new());
        // SAFETY: by the contract.
        unsafe {
            let cells = lender.input(cells, count.saturating_add(spare), ["", "cells"])?;

            let low = lender.output(low, count, ["", "low"])?;
            Ok((cells, [low, lender.output(high, count, ["", "high"])?]))
        }
    }

    /// # Safety
    ///
    /// The arrays are null or `count` long.
    unsafe fn states<'a, const D: usize>(
        &mut self,
        states: &ldcu_face_states,
        count: usize,
        owner: &str,
    ) -> Result<Primitive<&'a [f64], D>> {
        // SAFETY: by the contract.
        let mut lend = |data, field| unsafe { self.input(data, count, [owner, field]) };
        let mut velocity = [&[][..]; D];
        for (axis, array) in velocity.iter_mut().enumerate() {
            *array =
                lend(states.velocity[axis], ["velocity[0]", "velocity[1]", "velocity[2]"][axis])?;
        }
        Ok(Primitive {
            density: lend(states.density, "density")?,
            velocity,
            pressure: lend(states.pressure, "pressure")?,
            energy_slope: lend(states.energy_slope, "energy_slope")?,
            energy_offset: lend(states.energy_offset, "energy_offset")?,
        })
    }

    /// # Safety
    ///
    /// The arrays are null or `count` long.
    unsafe fn fluxes<'a, const D: usize>(
        &mut self,
        fluxes: &ldcu_face_fluxes,
        count: usize,
    ) -> Result<FaceFlux<&'a mut [f64], D>> {
        // SAFETY: by the contract.
        let mut lend = |data, field| unsafe { self.output(data, count, ["fluxes.", field]) };
        let mut momentum = from_fn(|_| &mut [][..]);
        for (axis, array) in momentum.iter_mut().enumerate() {
            *array =
                lend(fluxes.momentum[axis], ["momentum[0]", "momentum[1]", "momentum[2]"][axis])?;
        }
        let (mass, energy) = (lend(fluxes.mass, "mass")?, lend(fluxes.energy, "energy")?);
        Ok(FaceFlux {
            flux: Flux { mass, momentum, energy },
            leftward: lend(fluxes.leftward, "leftward")?,
            rightward: lend(fluxes.rightward, "rightward")?,
        })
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
        let (cells, [low, high]) = unsafe { Lender::edges((count, 2), cells, [low, high]) }?;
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
        let (cells, [low, high]) = unsafe { Lender::edges((count, 4), cells, [low, high]) }?;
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
        let run =
            [flux::<1>, flux::<2>, flux::<3>][within(dimensions.into(), 1, 3, "dimensions")? - 1];
        // SAFETY: the host vouches for the lengths.
        unsafe { run([isa, kind], size(count, "count")?, sides, required(fluxes, "fluxes")?) }
    })
}

/// # Safety
///
/// The arrays are null or `count` long.
unsafe fn flux<const D: usize>(
    [isa, kind]: [c_int; 2],
    count: usize,
    [left, right]: [&ldcu_face_states; 2],
    fluxes: &ldcu_face_fluxes,
) -> Result<()> {
    let (isa, kind) = (ISAS.decode(isa, "isa")?, FLUXES.decode(kind, "kind")?);
    let mut lender = Lender::new();
    // SAFETY: by the contract.
    unsafe {
        let left = lender.states(left, count, "left.")?;
        let right = lender.states(right, count, "right.")?;
        rows::flux::<D>(isa, kind, left, right, lender.fluxes(fluxes, count)?)
    }
}
