//! The kernels on a row of one variable.

use super::vectors;
use crate::error::{Result, ensure};
use crate::scheme::limiter::Sbm;
use crate::scheme::{Edges, weno};
use crate::simd::{Backend, Isa, Kernel, Lanes, Sink, Source, each};

/// A rule for the face values of the middle one of `N` cells.
pub trait Profile<const N: usize> {
    fn edges<V: Lanes>(&self, cells: [V; N]) -> Edges<V>;
}

pub struct Limiter {
    pub theta: f64,
    pub tau: f64,
}

impl Profile<3> for Limiter {
    #[inline(always)]
    fn edges<V: Lanes>(&self, cells: [V; 3]) -> Edges<V> {
        Sbm::new(self.theta, self.tau).edges(cells)
    }
}

pub struct AiWeno;

impl Profile<5> for AiWeno {
    #[inline(always)]
    fn edges<V: Lanes>(&self, cells: [V; 5]) -> Edges<V> {
        weno::edges(cells)
    }
}

#[inline(always)]
pub fn reconstruct<const N: usize>(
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
    // With no early exit, the first loop runs on vectors.
    if !cells.iter().fold(true, |all, cell| all & cell.is_finite()) {
        for (at, cell) in cells.iter().enumerate() {
            ensure!(cell.is_finite(), Argument, "cells[{at}] is {cell}, but must be finite");
        }
    }
    let mut work = Reconstruct { profile, cells, faces };
    // Inside the kernel, single entries compiled to a `vmovq` that valgrind 3.19 cannot run.
    if !Backend::new(isa)?.run(&mut work) {
        (0..count).for_each(|at| work.entries::<f64>(at));
    }
    Ok(())
}

struct Reconstruct<'a, P, const N: usize> {
    profile: P,
    cells: &'a [f64],
    faces: Edges<&'a mut [f64]>,
}

impl<P: Profile<N>, const N: usize> Reconstruct<'_, P, N> {
    #[inline(always)]
    fn entries<V: Lanes>(&mut self, at: usize) {
        let edges: Edges<V> = self.profile.edges(each!(|k| self.cells.load(at + k)));
        self.faces.low.store(at, edges.low);
        self.faces.high.store(at, edges.high);
    }
}

/// The kernel says whether the row filled a vector, and so is done.
impl<P: Profile<N>, const N: usize> Kernel for &mut Reconstruct<'_, P, N> {
    type Output = bool;

    #[inline(always)]
    fn run<V: Lanes>(self) -> bool {
        let count = self.faces.low.len();
        for at in vectors::<V>(count) {
            self.entries::<V>(at);
        }
        count >= V::COUNT
    }
}
