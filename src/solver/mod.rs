//! The solver: a block of a grid, its memory, and the steps that advance it.

mod parts;
mod scalars;
mod setup;
mod sides;
mod state;
mod step;
mod threads;

use core::fmt;
use core::mem::MaybeUninit;

use parts::Parts;
use setup::Plan;
pub use setup::{
    BUFFER_ALIGNMENT, Boundary, Config, Geometry, Inlet, MAX_FLUIDS, MAX_INTERFACES, MAX_SCALARS,
    MAX_THREADS, Mixture, Projection, Scheme,
};
use step::{Clock, Stepper};
pub use step::{Halo, Request, StepSize};

use crate::error::Result;
use crate::simd::Isa;
use crate::sweep::{Block, Repairs};

/// A grid, or one block of it, with a state that advances in time.
///
/// Cells are indexed `[i, j, k]` from 0 within the block. `'a` is the life of the host's buffer, if
/// the solver was made in one.
pub struct Solver<'a> {
    plan: Plan<'a>,
    parts: Parts<'a>,
    clock: Clock,
    stepper: Stepper,
    #[cfg(feature = "std")]
    _heap: Option<setup::Heap>,
}

impl Config<'_> {
    /// The memory that a solver takes, in bytes: the size of the buffer for
    /// [`Solver::in_buffer`]. It is the same on every CPU.
    pub fn arena_bytes(&self) -> Result<usize> {
        Parts::measure(&Plan::new(&Self { isa: None, ..*self })?)
    }
}

#[cfg(feature = "std")]
impl Solver<'static> {
    /// A solver that owns its memory. It has no state yet, and its time is 0.
    pub fn new(config: &Config) -> Result<Self> {
        let plan = Plan::new(config)?;
        // SAFETY: the solver keeps the heap as long as the arena, and lends the arena only for as
        // long as it is borrowed itself.
        let (heap, buffer) = unsafe { setup::Heap::allocate(Parts::measure(&plan)?)? };
        Ok(Self { _heap: Some(heap), ..Self::planned(plan, buffer)? })
    }
}

impl<'a> Solver<'a> {
    /// A solver in the host's buffer, of [`Config::arena_bytes`] or more and aligned to
    /// [`BUFFER_ALIGNMENT`]. With one thread, this allocates nothing.
    pub fn in_buffer(config: &Config, buffer: &'a mut [MaybeUninit<u8>]) -> Result<Self> {
        Self::planned(Plan::new(config)?, buffer)
    }

    fn planned(plan: Plan, buffer: &'a mut [MaybeUninit<u8>]) -> Result<Self> {
        let (plan, parts) = Parts::new(&plan, buffer)?;
        Ok(Self {
            parts,
            plan,
            clock: Clock::default(),
            stepper: Stepper::default(),
            #[cfg(feature = "std")]
            _heap: None,
        })
    }

    /// 1, 2 or 3.
    pub fn dimensions(&self) -> usize {
        self.plan.grid.dimensions
    }

    /// The part of the global grid that this solver holds.
    pub fn block(&self) -> Block {
        self.plan.grid.block
    }

    /// The box of all its cells, which starts at `[0, 0, 0]`.
    pub fn all_cells(&self) -> Block {
        self.plan.domain.layout.all_cells()
    }

    /// The centre of one of its cells, with 0 along axes that the grid lacks.
    pub fn center(&self, cell: [usize; 3]) -> [f64; 3] {
        self.plan.grid.position(cell)
    }

    /// The volume that one of its cells stands for in [`Self::totals`].
    pub fn volume(&self, cell: [usize; 3]) -> f64 {
        self.plan.volume(cell)
    }

    /// The instruction set in use.
    pub fn isa(&self) -> Isa {
        self.plan.method.backend.isa()
    }

    /// The number of threads, the caller's included.
    pub fn threads(&self) -> usize {
        self.plan.threads
    }

    /// See [`Config::ghost_width`].
    pub fn ghost_width(&self) -> usize {
        self.plan.method.ghosts
    }

    /// See [`Config::arena_bytes`].
    pub fn arena_bytes(&self) -> usize {
        self.parts.bytes
    }

    /// How often the guard has acted in this block.
    pub fn repairs(&self) -> Repairs {
        self.clock.repairs
    }
}

impl fmt::Debug for Solver<'_> {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let mut fields = out.debug_struct("Solver");
        fields.field("block", &self.block()).field("time", &self.time()).finish_non_exhaustive()
    }
}
