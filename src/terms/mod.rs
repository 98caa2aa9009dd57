//! What is added to the Euler equations. Each term has a file, and implements [`Term`].
//!
//! A term is registered by a field of [`Terms`] and its name in `each_term!`. The solver and the
//! sweeps then take its stencil, its limit on Δt, its sources and its corrections from here.

mod curvature;
mod gravity;
mod relaxation;
mod term;

pub(crate) use curvature::{Curvature, Radial};
pub(crate) use gravity::{Gravity, Head};
pub(crate) use relaxation::Relaxation;
pub(crate) use term::Sweep;
use term::{Correction, Term};

use crate::error::Result;
use crate::grid::{Block, Domain};
use crate::physics::{CflRates, Conserved};
use crate::simd::Lanes;

/// The terms of a problem.
#[derive(Clone, Copy)]
pub struct Terms {
    pub gravity: Option<Gravity>,
    pub curvature: Option<Curvature>,
    pub relaxation: Option<Relaxation>,
}

/// Runs a statement for each term that is present. Unlike a list of trait objects, it can be
/// inlined into a kernel.
macro_rules! each_term {
    ($terms:expr, |$term:ident| $body:expr) => {
        each_term!($terms, $term, $body; gravity, curvature, relaxation)
    };
    ($terms:expr, $term:ident, $body:expr; $($name:ident),+) => {{
        let Terms { $($name),+ } = $terms;
        $(if let Some($term) = $name {
            $body;
        })+
    }};
}

/// Each method joins the results of the method of [`Term`] that has its name.
impl Terms {
    pub fn stencil(&self) -> usize {
        let mut stencil = 0;
        each_term!(self, |term| stencil = stencil.max(term.stencil()));
        stencil
    }

    pub fn cfl_rates(&self, domain: &Domain, state: &[f64]) -> CflRates {
        let mut rates = CflRates::none();
        each_term!(self, |term| rates = rates.max(term.cfl_rates(domain, state)));
        rates
    }

    pub fn check_rate(&self) -> Result<()> {
        each_term!(self, |term| term.check_rate()?);
        Ok(())
    }

    #[inline]
    pub fn has_source(&self, axis: usize) -> bool {
        let mut has_source = false;
        each_term!(self, |term| has_source |= term.has_source(axis));
        has_source
    }

    /// Whether a term has a source along any axis.
    pub fn has_any_source(&self) -> bool {
        (0..3).any(|axis| self.has_source(axis))
    }

    #[inline(always)]
    pub fn add_source<V: Lanes, const D: usize>(
        &self,
        cell: Conserved<V, D>,
        mut change: Conserved<V, D>,
        dt: f64,
    ) -> Conserved<V, D> {
        each_term!(self, |term| change = term.add_source(cell, change, dt));
        change
    }

    #[inline(always)]
    pub fn add_split_source<V: Lanes, const D: usize>(
        &self,
        axis: usize,
        [before, mut after]: [Conserved<V, D>; 2],
        dt: f64,
    ) -> Conserved<V, D> {
        each_term!(self, |term| after = term.add_split_source(axis, [before, after], dt));
        after
    }

    pub fn correct<const D: usize>(&self, sweep: &Sweep, cells: Block) -> Correction {
        let mut all = Correction::default();
        each_term!(self, |term| all |= term.correct::<D>(sweep, cells));
        all
    }
}
