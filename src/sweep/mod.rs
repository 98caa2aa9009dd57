//! One Runge–Kutta stage on a box of cells.
//!
//! The box is cut into pencils along each axis in turn. A pencil goes through a few short passes
//! over rows that stay in cache, and adds its flux differences to the output. A last pass turns
//! that sum into the new state. No result depends on where a box or a pencil starts or ends.

mod activity;
mod block;
mod deposit;
mod faces;
mod field;
mod finish;
mod gather;
mod ghosts;
mod interfaces;
mod interpolate;
mod layout;
mod pencil;
mod prefetch;
mod radial;
mod reconstruct;
mod repair;
mod reuse;
mod scratch;
mod survey;

use core::cell::Cell;

pub use block::{Block, Side};
pub(crate) use ghosts::Outside;
pub(crate) use interfaces::{MAX_THRESHOLDS, Threshold, Thresholds};
pub(crate) use layout::Layout;
use pencil::Pencil;
pub(crate) use radial::{MARGIN, Metric};
pub use repair::Repairs;
pub(crate) use scratch::{CAPACITY, Scratch};
pub(crate) use survey::{fastest_signal, is_spoilt};

use crate::physics::Conserved;
use crate::scheme::FluxKind;
use crate::scheme::stage::Stage;
use crate::simd::Backend;

/// Calls a function whose const parameter is the number of dimensions.
macro_rules! in_dimensions {
    ($dimensions:expr, $function:ident($($argument:expr),*)) => {
        match $dimensions {
            1 => $function::<1>($($argument),*),
            2 => $function::<2>($($argument),*),
            _ => $function::<3>($($argument),*),
        }
    };
}
use in_dimensions;

/// The numerical choices.
#[derive(Clone, Copy)]
pub(crate) struct Method {
    pub backend: Backend,
    pub flux: FluxKind,
    pub fifth_order: bool,
    pub hybrid: bool,
    pub guard: bool,
    pub theta: f64,
    pub tau: f64,
    pub thresholds: Thresholds,
    /// How many cells beyond its ends a pencil reads.
    pub ghosts: usize,
}

impl Method {
    /// How many cells to either side the A-WENO correction takes flux differences from.
    pub fn correction_reach(&self) -> usize {
        if self.fifth_order { 2 } else { 0 }
    }

    /// How far away a mark of the guard changes the update of a cell.
    pub fn mark_reach(&self) -> usize {
        1 + self.correction_reach()
    }
}

/// A block of the grid and what surrounds it.
#[derive(Clone, Copy)]
pub(crate) struct Domain {
    pub layout: Layout,
    pub inverse_spacing: [f64; 3],
    pub outside: [[Outside; 2]; 3],
    pub gravity: [f64; 3],
}

impl Domain {
    /// The fastest signal of one cell, as [`fastest_signal`] finds it.
    pub fn signal_rate(&self, cell: Conserved) -> f64 {
        let used =
            |axis| if axis < self.layout.dimensions { self.inverse_spacing[axis] } else { 0.0 };
        cell.signal_rate([0, 1, 2].map(used))
    }

    /// The fastest signal of the states that flow in.
    pub fn fastest_inflow(&self) -> f64 {
        let inflows = self.outside.as_flattened().iter().filter_map(|outside| match outside {
            Outside::Inflow(state) => Some(self.signal_rate(*state)),
            _ => None,
        });
        inflows.fold(0.0, f64::max)
    }
}

/// What a sweep makes of the change that it finds.
#[derive(Clone, Copy)]
pub(crate) enum Update {
    /// Δt L(input) alone.
    Rate,
    Stage(&'static Stage),
}

impl Update {
    pub fn is_rate(self) -> bool {
        matches!(self, Self::Rate)
    }
}

#[derive(Clone, Copy)]
pub(crate) struct States<'a> {
    /// The state at the start of the step.
    pub start: &'a [f64],
    pub input: &'a [f64],
    pub output: &'a [Cell<f64>],
}

/// The inputs and outputs of a pass.
pub(crate) struct Sweep<'a> {
    pub method: &'a Method,
    pub domain: &'a Domain,
    pub states: States<'a>,
    /// The ghost cells that the host has filled, on each side that has them.
    pub halos: [[&'a [f64]; 2]; 3],
    /// The guard's marks, if there are any.
    pub marks: Option<&'a [u8]>,
    /// `None` on a planar grid.
    pub metric: Option<Metric<&'a [f64]>>,
    /// Receives the flux through each side, cell by cell. Empty if it is not wanted.
    pub side_fluxes: [[&'a [Cell<f64>]; 2]; 3],
    pub dt: f64,
    pub update: Update,
    pub ends_step: bool,
}

/// What a sweep of a box found.
pub(crate) struct Outcome {
    pub repairs: Repairs,
    /// A box that holds every cell whose change may not be zero.
    pub stirred: Block,
    /// Whether a cell of the output may be spoilt, or a rate not finite.
    pub is_suspect: bool,
    /// After the last stage, as [`fastest_signal`] of the output.
    pub fastest: f64,
}

impl Sweep<'_> {
    /// Writes the output of a box, whose rows start on cache lines, and touches no other.
    pub fn update(&self, scratch: &mut Scratch, cells: Block) -> Outcome {
        in_dimensions!(self.domain.layout.dimensions, update(self, scratch, cells))
    }
}

fn update<const D: usize>(sweep: &Sweep, rows: &mut Scratch, cells: Block) -> Outcome {
    let stirred = if sweep.domain.gravity == [0.0; 3] { Block::EMPTY } else { cells };
    let mut outcome =
        Outcome { repairs: Repairs::default(), stirred, is_suspect: false, fastest: 0.0 };
    let mut pencils = Pencil::all(&sweep.domain.layout, cells).peekable();
    while let Some(pencil) = pencils.next() {
        let next = pencils.peek().unwrap_or(&pencil);
        Line::<D> { sweep, method: sweep.method, pencil, next, rows, outcome: &mut outcome }.run();
    }
    outcome
}

/// A pencil on its way through the passes, each of which has a file.
struct Line<'a, const D: usize> {
    sweep: &'a Sweep<'a>,
    method: &'a Method,
    pencil: Pencil,
    /// The one that follows, or itself.
    next: &'a Pencil,
    rows: &'a mut Scratch,
    outcome: &'a mut Outcome,
}

impl<const D: usize> Line<'_, D> {
    fn run(mut self) {
        self.add_change();
        if self.pencil.axis == D - 1 {
            self.finish();
        }
    }

    fn add_change(&mut self) {
        self.gather();
        self.fill_ghosts();
        let Some(activity) = self.activity() else { return self.clear() };
        self.outcome.stirred = self.outcome.stirred.hull(self.pencil.cells(activity.cells));
        let reach = self.method.correction_reach();
        let faces = activity.cells.grow(reach, reach).faces();
        self.reconstruct(faces, activity.mixed);
        let troubled = self.fluxes(faces, activity.mixed);
        self.repair(faces, troubled);
        self.weight_by_area(faces);
        self.deposit(activity);
    }
}
