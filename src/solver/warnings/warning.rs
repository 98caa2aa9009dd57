//! A weakness of the method that a flow has met.

use core::fmt;

use crate::error::Message;
use crate::named::named;

named! {
    /// A known way for a run to go wrong without failing.
    WarningKind {
        /// The pressure at an outlet has remained far from the given one.
        OutletPressure = "outlet-pressure",
        /// The radius starts just off 0, at a boundary that is no wall.
        OpenAxis = "open-axis",
        /// A bubbly liquid bears tension, as only the frozen mixture lets it.
        FrozenTension = "frozen-tension",
        /// Split sweeps strain a bubbly liquid in equilibrium so much that it cavitates in each
        /// step.
        SplitStrain = "split-strain",
        /// Sound meets an interface between a liquid and a gas under `pccu`, which distorts it.
        SmearedInterface = "smeared-interface",
        /// A liquid meets a gas, but their fluids are not declared, so nothing keeps them apart.
        UndeclaredFluids = "undeclared-fluids",
        /// Fluid enters through a free boundary under the fixed projection, which stripes it.
        FixedProjection = "fixed-projection",
        /// The width of the cells changes suddenly, which is first order.
        RoughGrid = "rough-grid",
    }
}

/// Where and when a weakness has been met, and what to change. It holds its text inline.
#[derive(Clone, Copy, PartialEq)]
pub struct Warning {
    pub(super) kind: WarningKind,
    pub(super) time: f64,
    pub(super) cell: [usize; 3],
    pub(super) position: [f64; 3],
    pub(super) key: &'static str,
    pub(super) message: Message,
}

impl Warning {
    /// Which weakness it is.
    pub fn kind(&self) -> WarningKind {
        self.kind
    }

    /// The time of the state that shows it.
    pub fn time(&self) -> f64 {
        self.time
    }

    /// The block's first cell that shows it: its index in the global grid, counted from 0.
    pub fn cell(&self) -> [usize; 3] {
        self.cell
    }

    /// The centre of that cell.
    pub fn position(&self) -> [f64; 3] {
        self.position
    }

    /// The setting to change, as a case file names it.
    pub fn key(&self) -> &'static str {
        self.key
    }

    /// All of that in one line, with the remedy.
    pub fn message(&self) -> &str {
        self.message.as_str()
    }
}

impl fmt::Display for Warning {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(self.message())
    }
}

impl fmt::Debug for Warning {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "{:?}: {self}", self.kind)
    }
}
