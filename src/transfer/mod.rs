//! Kernels for whole boxes of cells outside a step: moving them between a host's arrays and the
//! solver's, and summing them up.
//!
//! Either end of a move is a set of strided arrays, so one kernel serves dense and interleaved
//! hosts, halos and snapshots. Each cell is read once and written once, and is converted and
//! checked while it is in registers. The kernels always have three velocities: one that a grid
//! lacks is an absent array, which reads as 0 and changes no bit of the others.

mod array;
mod export;
mod import;
mod pieces;
mod reduce;
mod row;
mod single;
mod view;

pub(crate) use array::Element;
pub use array::{Array, ArrayMut, Strided};
pub(crate) use export::Export;
pub(crate) use import::Import;
pub(crate) use pieces::{MAX_PIECES, Pieces};
pub(crate) use reduce::{Extremes, Sum, extremes, sums};
pub(crate) use single::{Formula, Single};
pub(crate) use view::View;

/// The density, three velocities or momenta, and three more scalars.
pub(crate) const FIELDS: usize = 7;

/// What a host's arrays hold.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Variables {
    Primitive,
    Conserved,
}

impl Variables {
    pub fn names(self) -> [&'static str; FIELDS] {
        match self {
            Self::Primitive => [
                "density",
                "velocity[0]",
                "velocity[1]",
                "velocity[2]",
                "pressure",
                "gamma",
                "pi_inf",
            ],
            Self::Conserved => [
                "density",
                "momentum[0]",
                "momentum[1]",
                "momentum[2]",
                "energy",
                "energy_slope",
                "energy_offset",
            ],
        }
    }
}

/// Whether a grid of so many dimensions has a field.
pub(crate) fn has_field(dimensions: usize, field: usize) -> bool {
    !(1 + dimensions..4).contains(&field)
}
