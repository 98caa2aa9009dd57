//! The solver: a block of a grid, its memory, and the steps that advance it.

mod api;
mod setup;
mod state;
mod step;
mod threads;
mod warnings;

use core::fmt;
use core::mem::MaybeUninit;

use setup::{Arena, InArena, Plan, too_large};
pub use setup::{
    BUFFER_ALIGNMENT, Config, MAX_FLUIDS, MAX_INTERFACES, MAX_SCALARS, MAX_THREADS, Mixture,
};
use state::Parts;
use step::{Clock, Stepper};
pub use step::{Request, StepSize};
use threads::Workers;
pub use warnings::{Warning, WarningKind};

use crate::error::Result;
use crate::grid::Block;
use crate::simd::Isa;
use crate::sweep::Repairs;

/// A grid, or one block of it, with a state that advances in time.
///
/// Cells are indexed `[i, j, k]` from 0 within the block. `'a` is the life of the host's buffer, if
/// the solver was made in one.
pub struct Solver<'a> {
    plan: InArena<Plan<'a>>,
    parts: InArena<Parts<'a>>,
    workers: Workers<'a>,
    arena_bytes: usize,
    clock: Clock,
    stepper: Stepper,
    /// The memory of the arena, if the solver owns it. It is dropped last.
    #[cfg(feature = "std")]
    _heap: Option<setup::Heap>,
}

/// Takes all the memory of a solver from an arena.
fn carve<'a>(plan: &Plan, arena: &mut Arena<'a>) -> (Plan<'a>, Parts<'a>, Workers<'a>) {
    (plan.keep(arena), Parts::new(plan, arena), Workers::new(plan, arena))
}

/// The bytes that [`carve`] takes.
fn measure(plan: &Plan) -> Result<usize> {
    let mut arena = Arena::measuring();
    carve(plan, &mut arena);
    let bytes = arena.used();
    if bytes < isize::MAX as usize / 2 { Ok(bytes) } else { Err(too_large(&plan.grid)) }
}

impl Config<'_> {
    /// The memory that a solver takes, in bytes: the size of the buffer for
    /// [`Solver::in_buffer`]. It is the same on every CPU.
    pub fn arena_bytes(&self) -> Result<usize> {
        measure(&Plan::new(&Self { isa: None, ..*self })?)
    }
}

#[cfg(feature = "std")]
impl Solver<'static> {
    /// A solver that owns its memory. It has no state yet, and its time is 0.
    pub fn new(config: &Config) -> Result<Self> {
        let plan = Plan::new(config)?;
        // SAFETY: every reference into the buffer is kept in an `InArena` of the solver, which
        // drops the heap last, and lends the arena only for as long as it is borrowed itself.
        let (heap, buffer) = unsafe { setup::Heap::allocate(measure(&plan)?)? };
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
        let arena_bytes = measure(&plan)?;
        let (plan, parts, mut workers) = carve(&plan, &mut Arena::new(buffer, arena_bytes)?);
        workers.start()?;
        Ok(Self {
            plan: InArena::new(plan),
            parts: InArena::new(parts),
            workers,
            arena_bytes,
            clock: Clock::default(),
            stepper: Stepper::default(),
            #[cfg(feature = "std")]
            _heap: None,
        })
    }

    /// The number of dimensions: 1, 2 or 3.
    pub fn dimensions(&self) -> usize {
        self.plan.grid.dimensions
    }

    /// The part of the global grid that this solver holds.
    pub fn block(&self) -> Block {
        self.plan.grid.block
    }

    /// The box of all the block's cells, which starts at `[0, 0, 0]`.
    pub fn all_cells(&self) -> Block {
        self.plan.domain.layout.all_cells()
    }

    /// The centre of a cell of the block, with 0 along axes that the grid lacks.
    pub fn center(&self, cell: [usize; 3]) -> [f64; 3] {
        self.plan.grid.position(cell)
    }

    /// The volume that a cell of the block stands for in [`Self::totals`].
    pub fn volume(&self, cell: [usize; 3]) -> f64 {
        self.plan.volume(cell)
    }

    /// The instruction set in use.
    pub fn isa(&self) -> Isa {
        self.plan.backend.isa()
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
        self.arena_bytes
    }

    /// How often the guard, the a-posteriori fallback, has acted in this block.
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
