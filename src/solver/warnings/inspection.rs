//! A state under inspection, and how a finding becomes a warning.

use core::fmt;

use super::{Warning, WarningKind};
use crate::error::Message;
use crate::physics::{Primitive, State};
use crate::solver::setup::Plan;
use crate::solver::state::Parts;

pub struct Inspection<'s, 'a> {
    pub plan: &'s Plan<'a>,
    pub parts: &'s Parts<'a>,
    pub state: &'s [f64],
    /// The least and the greatest of each field, which spare most searches.
    pub extrema: [State; 2],
    pub time: f64,
    /// The stable step.
    pub dt: f64,
}

impl Inspection<'_, '_> {
    pub(super) fn cell(&self, cell: [usize; 3]) -> Primitive {
        self.plan.domain.layout.read(self.state, cell).to_primitive()
    }

    /// `finding` goes on from the time and the place, and `remedy` from the name of the `key`.
    pub(super) fn warning(
        &self,
        (kind, cell): (WarningKind, [usize; 3]),
        finding: fmt::Arguments,
        key: &'static str,
        remedy: &str,
    ) -> Warning {
        let (grid, time) = (&self.plan.grid, self.time);
        let name = grid.name(cell);
        let message = Message::new(format_args!(
            "at time {time:.4e}, in {name}: {finding}. In {key}, {remedy}"
        ));
        Warning { kind, time, cell: grid.global(cell), position: grid.position(cell), key, message }
    }
}
