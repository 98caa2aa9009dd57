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
use crate::physics::Primitive;
use crate::scheme::limiter::{Sbm, check_parameters};
use crate::scheme::{Edges, FaceFlux, Fan, FluxKind, weno};
use crate::simd::{Backend, Isa, Kernel, Lanes, Sink, Source, each};

/// The face values of limited linear profiles.
///
/// `low[i]` and `high[i]` belong to `cells[i + 1]`, so `cells` is longer by two. `tau` = 0.5 gives
/// the generalised minmod limiter, and −0.5 the one that sharpens interfaces.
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
pub fn interpolate(
    isa: Option<Isa>,
    cells: &[f64],
    low: &mut [f64],
    high: &mut [f64],
) -> Result<()> {
    reconstruct(isa, AiWeno, cells, Edges { low, high })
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
    const { assert!(1 <= D && D <= 3) };
    let (backend, count) = (Backend::new(isa)?, left.density.len());
    let inputs = [&left, &right].into_iter().flat_map(|side| {
        let scalars = [side.density, side.pressure, side.energy_slope, side.energy_offset];
        scalars.into_iter().chain(side.velocity).map(<[f64]>::len)
    });
    let scalars = [&faces.flux.mass, &faces.flux.energy, &faces.leftward, &faces.rightward];
    let outputs = scalars.into_iter().chain(&faces.flux.momentum).map(|row| row.len());
    for length in inputs.chain(outputs) {
        ensure!(length == count, Argument, "the rows differ in length: {count} and {length}");
    }
    for (name, states) in [("left", &left), ("right", &right)] {
        let mut check = Check { states, first_bad: None };
        along(backend, &mut check, count);
        if let Some(face) = check.first_bad {
            let state: Primitive<f64, D> = states.load(face);
            ensure!(false, State, "the {name} state of face {face} is not admissible: {state:?}");
        }
    }
    along(backend, &mut Fluxes { kind, left, right, faces }, count);
    Ok(())
}

/// Work on the entries from `at` on, one for each lane.
trait Entrywise {
    fn entries<V: Lanes>(&mut self, at: usize);
}

/// Does so many entries: whole vectors, then the rest one by one.
fn along(backend: Backend, work: &mut impl Entrywise, count: usize) {
    // Inside the kernel, the rest compiled to a form of `vmovq` that valgrind 3.19 cannot run.
    let done = backend.run(Vectors(work, count));
    (done..count).for_each(|at| work.entries::<f64>(at));
}

/// Does the whole vectors among so many entries, and says how many entries those hold.
struct Vectors<'a, W>(&'a mut W, usize);

impl<W: Entrywise> Kernel for Vectors<'_, W> {
    type Output = usize;

    #[inline(always)]
    fn run<V: Lanes>(self) -> usize {
        let Self(work, count) = self;
        for vector in 0..count / V::COUNT {
            work.entries::<V>(vector * V::COUNT);
        }
        count - count % V::COUNT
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

struct Check<'a, const D: usize> {
    states: &'a Primitive<&'a [f64], D>,
    first_bad: Option<usize>,
}

impl<const D: usize> Entrywise for Check<'_, D> {
    #[inline(always)]
    fn entries<V: Lanes>(&mut self, at: usize) {
        let state: Primitive<V, D> = self.states.load(at);
        // Every field enters the energy, so that is finite only if they all are.
        let is_finite = state.to_conserved().energy.abs().less(V::splat(f64::INFINITY));
        let bad = V::bits(!(state.is_admissible() & is_finite));
        if bad != 0 {
            self.first_bad.get_or_insert(at + bad.trailing_zeros() as usize);
        }
    }
}

struct Fluxes<'a, 'b, const D: usize> {
    kind: FluxKind,
    left: Primitive<&'a [f64], D>,
    right: Primitive<&'a [f64], D>,
    faces: FaceFlux<&'b mut [f64], D>,
}

impl<const D: usize> Entrywise for Fluxes<'_, '_, D> {
    #[inline(always)]
    fn entries<V: Lanes>(&mut self, at: usize) {
        let (left, right): (Primitive<V, D>, _) = (self.left.load(at), self.right.load(at));
        let face = self.kind.evaluate(&left, &right, Fan::new(&left, &right), true);
        self.faces.flux.store(at, face.flux);
        self.faces.leftward.store(at, face.leftward);
        self.faces.rightward.store(at, face.rightward);
    }
}
