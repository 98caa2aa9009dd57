//! The solver's kernels on plain rows, for hosts that have their own grid loop.
//!
//! `isa` picks the instruction set, and `None` the best. All of them give the same bits. A call
//! that fails writes nothing.
//!
//! ```
//! let cells = [0.0, 1.0, 2.0, 2.0];
//! let (mut low, mut high) = ([0.0; 2], [0.0; 2]);
//! ldcu::rows::limit(None, 1.3, 0.5, &cells, &mut low, &mut high)?;
//! assert_eq!((low, high), ([0.5, 2.0], [1.5, 2.0]));
//! # Ok::<(), ldcu::Error>(())
//! ```

pub(crate) mod job;
mod overlap;
mod profiles;
pub(crate) mod starts;
pub(crate) mod work;

use job::Job;
use profiles::{AiWeno, Limiter, reconstruct};
use starts::{Starts, next_entries};
use work::{Fluxes, InterfaceFluxes, Predict, as_state};

use crate::error::{Result, ensure};
use crate::physics::{Fluid, Primitive};
use crate::scheme::limiter::check_parameters;
use crate::scheme::{Edges, FaceFlux, FluxKind};
use crate::simd::{Backend, Isa, Lanes};

/// The face values of limited linear profiles.
///
/// `low[i]` and `high[i]` belong to `cells[i + 1]`, so `cells` is longer by two. `tau` = 0.5 gives
/// the generalised minmod limiter, and −0.5 the one that sharpens interfaces.
#[inline]
pub fn limit(
    isa: Option<Isa>,
    theta: f64,
    tau: f64,
    cells: &[f64],
    low: &mut [f64],
    high: &mut [f64],
) -> Result<()> {
    check_parameters(theta, tau)?;
    reconstruct(isa, Limiter { theta, tau }, cells, Edges { low, high })
}

/// The face values of fifth-order Ai-WENO-Z interpolation.
///
/// `low[i]` and `high[i]` belong to `cells[i + 2]`, so `cells` is longer by four.
#[inline]
pub fn interpolate(
    isa: Option<Isa>,
    cells: &[f64],
    low: &mut [f64],
    high: &mut [f64],
) -> Result<()> {
    reconstruct(isa, AiWeno, cells, Edges { low, high })
}

/// The face states of `ld-hancock`, half a step ahead, on a planar grid with no gravity.
///
/// Entry `i` of `faces`, the low and the high states, belongs to entry `i + 1` of `cells` and of
/// `band`, which are longer by two. A cell whose `band` is above 0 takes the steeper profile of an
/// interface. The first velocity is along the row, and every cell must be admissible.
pub fn predict<const D: usize>(
    isa: Option<Isa>,
    theta: f64,
    dt_over_dx: f64,
    cells: Primitive<&[f64], D>,
    band: Option<&[f64]>,
    faces: [Primitive<&mut [f64], D>; 2],
) -> Result<()> {
    predict_with(isa, Predict::new(theta, dt_over_dx, None)?, cells, band, faces)
}

/// As [`predict`], for two `fluids` under [`Mixture::Equilibrium`](crate::Mixture::Equilibrium).
pub fn predict_in_equilibrium<const D: usize>(
    isa: Option<Isa>,
    theta: f64,
    dt_over_dx: f64,
    fluids: [Fluid; 2],
    cells: Primitive<&[f64], D>,
    band: Option<&[f64]>,
    faces: [Primitive<&mut [f64], D>; 2],
) -> Result<()> {
    predict_with(isa, Predict::new(theta, dt_over_dx, None)?.mixing(fluids)?, cells, band, faces)
}

fn predict_with<const D: usize>(
    isa: Option<Isa>,
    mut work: Predict,
    cells: Primitive<&[f64], D>,
    band: Option<&[f64]>,
    faces: [Primitive<&mut [f64], D>; 2],
) -> Result<()> {
    let (count, [low, high]) = (faces[0].density.len(), faces);
    let outputs = [&starts(count, low, writable)?, &starts(count, high, writable)?];
    let inputs = [&starts(count + 2, cells, readable)?];
    work.band = band.map(|band| start(count + 2, readable(band))).transpose()?;
    // SAFETY: the arrays are slices of those lengths.
    unsafe { Job::<_, D, 1, 2> { work, inputs, outputs, count }.run(Backend::new(isa)?, || Ok(())) }
}

/// The flux at each of a row of faces, from the states on its two sides.
///
/// There are `D` velocities, from 1 to 3, and the first is normal to the faces. All rows have one
/// length, and every state must be admissible.
pub fn flux<const D: usize>(
    isa: Option<Isa>,
    kind: FluxKind,
    left: Primitive<&[f64], D>,
    right: Primitive<&[f64], D>,
    faces: FaceFlux<&mut [f64], D>,
) -> Result<()> {
    let count = left.density.len();
    let inputs = [&starts(count, left, readable)?, &starts(count, right, readable)?];
    let (work, outputs) = (Fluxes(kind), [&starts(count, as_state(faces), writable)?]);
    // SAFETY: the arrays are slices of that length.
    unsafe { Job::<_, D, 2, 1> { work, inputs, outputs, count }.run(Backend::new(isa)?, || Ok(())) }
}

/// The flux of `ld-hancock` at the faces that border the band of an interface.
///
/// Face `i` lies between entries `i` and `i + 1` of `cells`, which is longer by one. Those are the
/// cells from before the predictor. Otherwise it is as [`flux`].
///
/// At such a face, the half of each cell beside it moves Γ and Π at `leftward + rightward`, not at
/// its own velocity.
pub fn interface_flux<const D: usize>(
    isa: Option<Isa>,
    cells: Primitive<&[f64], D>,
    left: Primitive<&[f64], D>,
    right: Primitive<&[f64], D>,
    faces: FaceFlux<&mut [f64], D>,
) -> Result<()> {
    let count = left.density.len();
    let below = starts(count + 1, cells, readable)?;
    let sides = [starts(count, left, readable)?, starts(count, right, readable)?];
    let inputs = [&below, &next_entries(&below), &sides[0], &sides[1]];
    let (work, outputs) = (InterfaceFluxes, [&starts(count, as_state(faces), writable)?]);
    // SAFETY: the arrays are slices of that length or more.
    unsafe { Job::<_, D, 4, 1> { work, inputs, outputs, count }.run(Backend::new(isa)?, || Ok(())) }
}

/// Where the vectors start that cover so many entries: nowhere, unless those fill one. The last may
/// overlap the one before, so doing an entry twice must do no harm.
#[inline(always)]
fn vectors<V: Lanes>(count: usize) -> impl Iterator<Item = usize> {
    let vectors = if count < V::COUNT { 0 } else { count.div_ceil(V::COUNT) };
    (0..vectors).map(move |vector| (count - V::COUNT).min(vector * V::COUNT))
}

fn readable(row: &[f64]) -> *const [f64] {
    row
}

fn writable(row: &mut [f64]) -> *const [f64] {
    &raw mut *row
}

#[inline(always)]
fn start(count: usize, row: *const [f64]) -> Result<*const f64> {
    let length = row.len();
    ensure!(
        length == count,
        Argument,
        "the rows differ in length: one has {length} values, not {count}"
    );
    Ok(row.cast())
}

#[inline(always)]
fn starts<A, const D: usize>(
    count: usize,
    rows: Primitive<A, D>,
    address: fn(A) -> *const [f64],
) -> Result<Starts> {
    let start = |row| start(count, address(row));
    let mut starts = [start(rows.density)?; 7];
    for (slot, row) in starts[1..].iter_mut().zip(rows.velocity) {
        *slot = start(row)?;
    }
    (starts[4], starts[5]) = (start(rows.pressure)?, start(rows.energy_slope)?);
    starts[6] = start(rows.energy_offset)?;
    Ok(starts)
}
