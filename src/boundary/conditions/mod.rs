//! The boundary conditions. Each kind has a file, and a line in [`Boundary::with_condition`].

mod far_field;
mod free;
mod inflow;
mod inlet;
mod outlet;
mod pressure;
mod wall;

pub use inlet::Inlet;

use super::condition::Condition;
use crate::error::Result;
use crate::physics::{Fluid, State};

/// A boundary condition: what lies beyond a side of the grid.
///
/// The last five are open boundaries, whose faces [`Solver::set_side`](crate::Solver::set_side) can
/// change one by one.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Boundary {
    /// Zero gradient: the ghost cells copy the last cell, which lets waves out.
    Free,
    /// A slip wall, a plane of symmetry, or the axis.
    Wall,
    /// The other end of the grid, which must be periodic too.
    Periodic,
    /// A Dirichlet condition: the ghost cells hold a given state.
    Inflow(State),
    /// Ghost cells that the host fills: see [`Solver::poll`](crate::Solver::poll).
    Host,
    /// A non-reflecting far field. Waves leave, and what enters is the state that each cell on the
    /// boundary had at the start.
    Far,
    /// A partially reflecting outlet (Poinsot–Lele). Waves leave, and the mean pressure of a steady
    /// flow relaxes to this one.
    Outlet(f64),
    /// A subsonic velocity inlet, which holds its velocity as a piston does.
    Inlet(Inlet),
    /// A wall, until the host sets the conditions of its faces.
    Patched,
    /// A boundary whose faces hold this static pressure, unless the flow through them is choked or
    /// supersonic. It reflects all sound.
    Pressure(f64),
}

impl Boundary {
    /// Calls `apply` with the rules of the condition.
    pub(super) fn with_condition<T>(&self, apply: impl FnOnce(&dyn Condition) -> T) -> T {
        match self {
            // No single face is periodic or the host's, so those two have no rules of their own.
            Self::Free | Self::Periodic | Self::Host => apply(&free::Free),
            Self::Wall | Self::Patched => apply(&wall::Wall),
            Self::Inflow(state) => apply(&inflow::Inflow(state)),
            Self::Far => apply(&far_field::FarField),
            Self::Outlet(pressure) => apply(&outlet::Outlet { pressure: *pressure }),
            Self::Inlet(inlet) => apply(inlet),
            Self::Pressure(pressure) => apply(&pressure::Pressure(*pressure)),
        }
    }

    /// Whether each face of the boundary has a condition and an exterior state of its own.
    pub(crate) fn is_open(&self) -> bool {
        !matches!(self, Self::Free | Self::Wall | Self::Periodic | Self::Inflow(_) | Self::Host)
    }

    /// Whether the host can give the values of the scalars that enter.
    pub(crate) fn takes_scalars(&self) -> bool {
        !matches!(self, Self::Free | Self::Wall | Self::Periodic)
    }

    pub(crate) fn is_wall(&self) -> bool {
        matches!(self, Self::Wall | Self::Patched)
    }

    /// The fluid that enters, if the condition gives it.
    pub(crate) fn given_fluid(&self) -> Option<Fluid> {
        match self {
            Self::Inflow(State { fluid, .. }) | Self::Inlet(Inlet { fluid, .. }) => Some(*fluid),
            _ => None,
        }
    }

    /// What a message calls the condition.
    pub(crate) fn name(&self) -> &'static str {
        self.with_condition(|condition| condition.name())
    }

    /// Refuses values that a grid of so many dimensions cannot have.
    pub(crate) fn check(&self, dimensions: usize) -> Result<()> {
        self.with_condition(|condition| condition.check(dimensions))
    }
}
