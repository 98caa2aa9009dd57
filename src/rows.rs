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

use crate::error::{Result, ensure};
use crate::physics::{Flux, Primitive};
use crate::scheme::limiter::{MINMOD_TAU, Sbm, check_parameters};
use crate::scheme::predictor::Predictor;
use crate::scheme::{Edges, FaceFlux, Fan, FluxKind, weno};
use crate::simd::{Backend, Isa, Kernel, Lanes, Sink, Source, each};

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
#[inline(always)]
pub fn predict<const D: usize>(
    isa: Option<Isa>,
    theta: f64,
    dt_over_dx: f64,
    cells: Primitive<&[f64], D>,
    band: Option<&[f64]>,
    mut faces: [Primitive<&mut [f64], D>; 2],
) -> Result<()> {
    let (backend, count) = (Backend::new(isa)?, faces[0].density.len());
    check_parameters(theta, MINMOD_TAU)?;
    ensure!(
        (0.0..f64::INFINITY).contains(&dt_over_dx),
        Argument,
        "dt_over_dx is {dt_over_dx:?}, but must be finite and not negative"
    );
    same_lengths(count, &faces[0])?;
    same_lengths(count, &faces[1])?;
    same_lengths(count + 2, &cells)?;
    same_length(count + 2, [band.map_or(count + 2, <[f64]>::len)])?;
    if let [Some(cell)] = first_bad(backend, [&cells]) {
        let state: Primitive<f64, D> = cells.load(cell);
        ensure!(false, State, "the state of cell {cell} is not admissible: {state:?}");
    }
    let predictor = Predictor { theta, ratio: dt_over_dx, half_fall: None, mixed: true };
    along(backend, &mut Predict { predictor, cells: &cells, band, faces: &mut faces }, count);
    Ok(())
}

/// The flux at each of a row of faces, from the states on its two sides.
///
/// There are `D` velocities, from 1 to 3, and the first is normal to the faces. All rows have one
/// length, and every state must be admissible.
#[inline(always)]
pub fn flux<const D: usize>(
    isa: Option<Isa>,
    kind: FluxKind,
    left: Primitive<&[f64], D>,
    right: Primitive<&[f64], D>,
    mut faces: FaceFlux<&mut [f64], D>,
) -> Result<()> {
    let (backend, count) = (Backend::new(isa)?, left.density.len());
    let Flux { mass, momentum, energy } = &faces.flux;
    same_length(count, [mass, energy, &faces.leftward, &faces.rightward].map(|row| row.len()))?;
    same_length::<D>(count, each!(|axis| momentum[axis].len()))?;
    same_lengths(count, &left)?;
    same_lengths(count, &right)?;
    let bad = first_bad(backend, [&left, &right]);
    for (name, states, bad) in [("left", &left, bad[0]), ("right", &right, bad[1])] {
        if let Some(face) = bad {
            let state: Primitive<f64, D> = states.load(face);
            ensure!(false, State, "the {name} state of face {face} is not admissible: {state:?}");
        }
    }
    along(backend, &mut Fluxes { kind, sides: [&left, &right], faces: &mut faces }, count);
    Ok(())
}

#[inline(always)]
fn same_length<const N: usize>(count: usize, lengths: [usize; N]) -> Result<()> {
    for length in lengths {
        ensure!(
            length == count,
            Argument,
            "the rows differ in length: one has {length} values, not {count}"
        );
    }
    Ok(())
}

#[inline(always)]
fn same_lengths<const D: usize>(
    count: usize,
    rows: &Primitive<impl AsRef<[f64]>, D>,
) -> Result<()> {
    const { assert!(1 <= D && D <= 3) };
    let scalars = [&rows.density, &rows.pressure, &rows.energy_slope, &rows.energy_offset];
    same_length::<4>(count, each!(|at| scalars[at].as_ref().len()))?;
    same_length::<D>(count, each!(|axis| rows.velocity[axis].as_ref().len()))
}

/// The first inadmissible state in each of some rows of one length.
#[inline(always)]
fn first_bad<const D: usize, const N: usize>(
    backend: Backend,
    rows: [&Primitive<&[f64], D>; N],
) -> [Option<usize>; N] {
    let mut check = Check { rows, first_bad: [None; N] };
    along(backend, &mut check, rows[0].density.len());
    check.first_bad
}

/// Work on the entries from `at` on, one for each lane. Doing an entry twice does no harm.
trait Entrywise {
    fn entries<V: Lanes>(&mut self, at: usize);
}

/// Does so many entries: in vectors, or one by one if they would not fill a vector.
#[inline(always)]
fn along(backend: Backend, work: &mut impl Entrywise, count: usize) {
    // Inside the kernel, the single ones compiled to a `vmovq` that valgrind 3.19 cannot run.
    if !backend.run(Vectors(work, count)) {
        (0..count).for_each(|at| work.entries::<f64>(at));
    }
}

/// Does so many entries, and says whether it could. The last vector may overlap the one before.
struct Vectors<'a, W>(&'a mut W, usize);

impl<W: Entrywise> Kernel for Vectors<'_, W> {
    type Output = bool;

    #[inline(always)]
    fn run<V: Lanes>(self) -> bool {
        let Self(work, count) = self;
        let Some(last) = count.checked_sub(V::COUNT) else { return false };
        for vector in 0..count.div_ceil(V::COUNT) {
            work.entries::<V>(last.min(vector * V::COUNT));
        }
        true
    }
}

/// A rule for the face values of the middle one of `N` cells.
trait Profile<const N: usize> {
    fn edges<V: Lanes>(&self, cells: [V; N]) -> Edges<V>;
}

struct Limiter {
    theta: f64,
    tau: f64,
}

impl Profile<3> for Limiter {
    #[inline(always)]
    fn edges<V: Lanes>(&self, cells: [V; 3]) -> Edges<V> {
        Sbm::new(self.theta, self.tau).edges(cells)
    }
}

struct AiWeno;

impl Profile<5> for AiWeno {
    #[inline(always)]
    fn edges<V: Lanes>(&self, cells: [V; 5]) -> Edges<V> {
        weno::edges(cells)
    }
}

#[inline(always)]
fn reconstruct<const N: usize>(
    isa: Option<Isa>,
    profile: impl Profile<N>,
    cells: &[f64],
    faces: Edges<&mut [f64]>,
) -> Result<()> {
    let (count, extra) = (faces.low.len(), N - 1);
    ensure!(
        faces.high.len() == count && cells.len() == count + extra,
        Argument,
        "cells, low and high have {}, {count} and {} values, but need n + {extra}, n and n",
        cells.len(),
        faces.high.len()
    );
    // With no early exit, the first pass runs on vectors.
    if !cells.iter().fold(true, |all, cell| all & cell.is_finite()) {
        for (at, cell) in cells.iter().enumerate() {
            ensure!(cell.is_finite(), Argument, "cells[{at}] is {cell}, but must be finite");
        }
    }
    along(Backend::new(isa)?, &mut Reconstruct { profile, cells, faces }, count);
    Ok(())
}

struct Reconstruct<'a, P, const N: usize> {
    profile: P,
    cells: &'a [f64],
    faces: Edges<&'a mut [f64]>,
}

impl<P: Profile<N>, const N: usize> Entrywise for Reconstruct<'_, P, N> {
    #[inline(always)]
    fn entries<V: Lanes>(&mut self, at: usize) {
        let edges: Edges<V> = self.profile.edges(each!(|k| self.cells.load(at + k)));
        self.faces.low.store(at, edges.low);
        self.faces.high.store(at, edges.high);
    }
}

struct Check<'a, const D: usize, const N: usize> {
    rows: [&'a Primitive<&'a [f64], D>; N],
    first_bad: [Option<usize>; N],
}

impl<const D: usize, const N: usize> Entrywise for Check<'_, D, N> {
    #[inline(always)]
    fn entries<V: Lanes>(&mut self, at: usize) {
        for row in 0..N {
            let state: Primitive<V, D> = self.rows[row].load(at);
            // Every field enters the energy, so that is finite only if they all are.
            let is_finite = state.to_conserved().energy.abs().less(V::splat(f64::INFINITY));
            let bad = V::bits(!(state.is_admissible() & is_finite));
            if bad != 0 {
                self.first_bad[row].get_or_insert(at + bad.trailing_zeros() as usize);
            }
        }
    }
}

struct Predict<'a, 'b, const D: usize> {
    predictor: Predictor,
    cells: &'a Primitive<&'a [f64], D>,
    band: Option<&'a [f64]>,
    faces: &'a mut [Primitive<&'b mut [f64], D>; 2],
}

impl<const D: usize> Entrywise for Predict<'_, '_, D> {
    #[inline(always)]
    fn entries<V: Lanes>(&mut self, at: usize) {
        let band: V = if let Some(band) = self.band { band.load(at + 1) } else { V::zero() };
        let cells = each!(|k| self.cells.load::<V, D>(at + k));
        let Edges { low, high } = self.predictor.edges(cells, band.is_positive(), None);
        self.faces[0].store(at, low);
        self.faces[1].store(at, high);
    }
}

struct Fluxes<'a, 'b, const D: usize> {
    kind: FluxKind,
    sides: [&'a Primitive<&'a [f64], D>; 2],
    faces: &'a mut FaceFlux<&'b mut [f64], D>,
}

impl<const D: usize> Entrywise for Fluxes<'_, '_, D> {
    #[inline(always)]
    fn entries<V: Lanes>(&mut self, at: usize) {
        let (left, right): (Primitive<V, D>, _) = (self.sides[0].load(at), self.sides[1].load(at));
        let face = self.kind.evaluate(&left, &right, Fan::new(&left, &right), true);
        self.faces.flux.store(at, face.flux);
        self.faces.leftward.store(at, face.leftward);
        self.faces.rightward.store(at, face.rightward);
    }
}
