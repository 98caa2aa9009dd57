//! What a term must state, and the places at which it may act.

use core::ops::BitOrAssign;

use crate::boundary::BoundaryData;
use crate::error::Result;
use crate::grid::{Block, Domain, States};
use crate::physics::{CflRates, Conserved, SpeedLimits};
use crate::scheme::update::Update;
use crate::simd::{Backend, Lanes};

/// Something that is added to the Euler equations. The methods over lanes are `#[inline(always)]`.
pub trait Term {
    /// How many cells to either side of a cell the term reads. The ghost width is at least this.
    fn stencil(&self) -> usize;

    /// The term's own limit on Δt for a state of the block, as rates beside those of the waves.
    fn cfl_rates(&self, domain: &Domain, state: &[f64]) -> CflRates;

    /// Refuses to be part of a dU/dt, if the term has none.
    fn check_rate(&self) -> Result<()> {
        Ok(())
    }

    /// Whether the term has a source in the sweep along an axis. A uniform flow is then not
    /// skipped.
    fn has_source(&self, _axis: usize) -> bool {
        false
    }

    /// Under the method of lines, adds `dt` times the source in a cell to that cell's `change`.
    #[inline(always)]
    fn add_source<V: Lanes, const D: usize>(
        &self,
        _cell: Conserved<V, D>,
        change: Conserved<V, D>,
        _dt: f64,
    ) -> Conserved<V, D> {
        change
    }

    /// Under splitting, adds the source to a cell that the fluxes along `axis` have taken from
    /// `before` to `after`. Both have the momentum along that axis first.
    #[inline(always)]
    fn add_split_source<V: Lanes, const D: usize>(
        &self,
        _axis: usize,
        [_before, after]: [Conserved<V, D>; 2],
        _dt: f64,
    ) -> Conserved<V, D> {
        after
    }

    /// Corrects the output of a sweep in a box whose rows start on cache lines. Other threads write
    /// the rest of the output meanwhile, so a neighbour must be read from the input. A uniform flow
    /// is skipped, so a correction that would change one needs [`Self::has_source`] too.
    fn correct<const D: usize>(&self, _sweep: &Sweep, _cells: Block) -> Correction {
        Correction::default()
    }
}

/// One sweep of a block from one copy of the state to the next: a Runge–Kutta stage, or an axis of
/// a split step.
#[derive(Clone, Copy)]
pub struct Sweep<'a> {
    pub backend: Backend,
    pub domain: &'a Domain<'a>,
    pub boundaries: BoundaryData<'a>,
    pub states: States<'a>,
    pub update: Update,
    /// The length of the whole step.
    pub dt: f64,
    /// The greatest wave speeds that `dt` allows.
    pub limits: SpeedLimits,
}

impl Sweep<'_> {
    /// The length of the Euler step that the sweep takes.
    pub fn euler_dt(&self) -> f64 {
        self.update.stage().fraction * self.dt
    }
}

/// What [`Term::correct`] has done.
#[derive(Clone, Copy, Default)]
pub struct Correction {
    /// Whether a cell may have changed, and with it the CFL rates.
    pub has_changed: bool,
    /// Whether a cell may have become troubled.
    pub is_suspect: bool,
}

impl BitOrAssign for Correction {
    fn bitor_assign(&mut self, other: Self) {
        self.has_changed |= other.has_changed;
        self.is_suspect |= other.is_suspect;
    }
}
