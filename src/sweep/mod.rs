//! One pass of a step on a box of cells: a Runge–Kutta stage, or a whole step along one axis.
//!
//! The box is cut into pencils along each axis in turn. A pencil goes through a few short passes
//! over rows that stay in cache, and adds its flux differences to the output. A last pass turns
//! that sum into the new state. No result depends on where a box or a pencil starts or ends.

mod activity;
mod advance;
mod block;
mod contacts;
mod contrast;
mod deposit;
mod difference;
mod domain;
mod equilibrate;
mod faces;
mod field;
mod finish;
mod gather;
mod ghosts;
mod halo;
mod interfaces;
mod interpolate;
mod layout;
mod passive;
mod pencil;
mod ports;
mod predict;
mod prefetch;
mod radial;
mod reconstruct;
mod record;
mod repair;
mod reuse;
mod scratch;
mod survey;

use core::cell::Cell;

use activity::Activity;
pub use block::{Block, Side};
use domain::Fall;
pub(crate) use domain::{Domain, MARGIN, Metric, Stretch};
pub(crate) use ghosts::Outside;
pub(crate) use halo::count_admissible;
pub(crate) use interfaces::{MAX_THRESHOLDS, Threshold, Thresholds};
pub(crate) use layout::{Layout, PADDING};
pub(crate) use passive::Carriage;
use pencil::Pencil;
pub(crate) use record::Page;
pub use repair::Repairs;
pub(crate) use scratch::{CAPACITY, Scratch};
pub(crate) use survey::signals;

use crate::physics::{Signals, SpeedLimits};
use crate::scheme::FluxKind;
use crate::scheme::mixture::Equilibrium;
use crate::scheme::port::Port;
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
    /// Whether a predictor takes the face states half a step ahead.
    pub one_step: bool,
    pub hybrid: bool,
    pub guard: bool,
    /// The two fluids, if their mixture is in equilibrium.
    pub equilibrium: Option<Equilibrium>,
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

/// What a sweep makes of the change that it finds.
#[derive(Clone, Copy)]
pub(crate) enum Update {
    /// Δt L(input) alone.
    Rate,
    Stage(Stage),
    /// A whole step along one axis.
    Along(usize),
}

impl Update {
    pub fn is_rate(self) -> bool {
        matches!(self, Self::Rate)
    }

    /// The others act as a first stage does.
    pub fn stage(self) -> Stage {
        if let Self::Stage(stage) = self { stage } else { Stage { blend: 1.0, share: 1.0 } }
    }

    pub fn sweeps(self, axis: usize) -> bool {
        !matches!(self, Self::Along(own) if own != axis)
    }

    /// Whether the guard must mark a cell with these signals: if it is inadmissible, and after a
    /// stage also if they cross more than a cell in the step.
    pub fn spoils(self, signals: Signals, dt: f64) -> bool {
        match self {
            Self::Stage(_) => signals.fastest * dt > 1.0,
            _ => signals.fastest.is_infinite(),
        }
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
    pub domain: &'a Domain<'a>,
    pub states: States<'a>,
    /// The ghost cells that the host has filled, on each side that has them.
    pub halos: [[&'a [f64]; 2]; 3],
    /// The guard's marks, if there are any.
    pub marks: Option<&'a [u8]>,
    /// The cells of each open side.
    pub ports: [[&'a [Port]; 2]; 3],
    pub page: Page<'a>,
    pub dt: f64,
    /// Those of that step.
    pub limits: SpeedLimits,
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
    /// After the last pass, those of the output.
    pub signals: Signals,
}

impl Sweep<'_> {
    /// The time over which the change is taken.
    fn share_of_dt(&self) -> f64 {
        self.update.stage().share * self.dt
    }

    /// Writes the output of a box, whose rows start on cache lines, and touches no other.
    pub fn update(&self, scratch: &mut Scratch, cells: Block) -> Outcome {
        in_dimensions!(self.domain.layout.dimensions, update(self, scratch, cells))
    }
}

fn update<const D: usize>(sweep: &Sweep, rows: &mut Scratch, cells: Block) -> Outcome {
    let stirred = if sweep.domain.gravity == [0.0; 3] { Block::EMPTY } else { cells };
    let mut outcome = Outcome {
        repairs: Repairs::default(),
        stirred,
        is_suspect: false,
        signals: Signals::none(),
    };
    let (layout, box_length) = (&sweep.domain.layout, cells.len());
    let run = |pencil, next: &Pencil| {
        Line::<D> {
            sweep,
            method: sweep.method,
            box_length,
            pencil,
            next,
            rows,
            outcome: &mut outcome,
        }
        .run();
    };
    match sweep.update {
        Update::Along(axis) => with_next(Pencil::cover(layout, cells, axis), run),
        _ => with_next(Pencil::all(layout, cells), run),
    }
    let is_corrected = equilibrate::equilibrate::<D>(sweep, cells, &mut outcome);
    if sweep.ends_step && (is_corrected || sweep.domain.is_stretched()) {
        outcome.signals = signals(sweep.method.backend, sweep.domain, sweep.states.output, cells);
    }
    outcome
}

fn with_next(pencils: impl Iterator<Item = Pencil>, mut run: impl FnMut(Pencil, &Pencil)) {
    let mut pencils = pencils.peekable();
    while let Some(pencil) = pencils.next() {
        run(pencil, pencils.peek().unwrap_or(&pencil));
    }
}

/// A pencil on its way through the passes, each of which has a file.
struct Line<'a, const D: usize> {
    sweep: &'a Sweep<'a>,
    method: &'a Method,
    /// The number of cells in the box.
    box_length: usize,
    pencil: Pencil,
    /// The one that follows, or itself.
    next: &'a Pencil,
    rows: &'a mut Scratch,
    outcome: &'a mut Outcome,
}

impl<const D: usize> Line<'_, D> {
    fn run(mut self) {
        self.gather();
        self.fill_ghosts();
        let activity = self.activity();
        if let Some(activity) = activity {
            self.stir(activity);
            self.find_fluxes(activity);
        }
        if self.method.one_step {
            self.advance(activity);
        } else {
            self.deposit(activity);
            if self.pencil.axis == D - 1 {
                self.finish();
            }
        }
        if self.sweep.page.is_in_use() {
            self.record(activity);
        }
    }

    fn stir(&mut self, activity: Activity) {
        if self.outcome.stirred.len() < self.box_length {
            self.outcome.stirred = self.outcome.stirred.hull(self.pencil.cells(activity.cells));
        }
    }

    fn find_fluxes(&mut self, Activity { cells, mixed }: Activity) {
        let reach = self.method.correction_reach();
        let faces = cells.grow(reach, reach).faces();
        let contrast = self.contrast(faces);
        let has_band = if self.method.one_step {
            self.predict(faces, mixed)
        } else {
            self.reconstruct(faces, mixed, contrast);
            false
        };
        let troubled = self.fluxes(faces, mixed);
        self.contact_fluxes(faces, has_band, contrast);
        self.repair(faces, troubled, contrast);
        self.weight_by_area(faces);
    }
}
