//! Where cells lie: in space, in the arrays of a state, and in the rows that a sweep works in.

mod block;
mod cfl;
mod domain;
mod gather;
mod global;
mod layout;
mod pencil;
mod row;
mod stretched;
mod tiling;
mod volumes;

pub(crate) use block::{AXES, PerSide, shared};
pub use block::{Block, Side};
pub(crate) use cfl::cfl_rates;
pub(crate) use domain::{Domain, MARGIN, Metric};
pub(crate) use gather::{Lines, gather, store_rotated};
pub use global::Geometry;
pub(crate) use global::Grid;
pub(crate) use layout::{Layout, States, as_cells};
pub(crate) use pencil::Pencil;
pub(crate) use row::{CAPACITY, Flags, ORIGIN, Row, Span};
pub(crate) use stretched::{Stretched, Values};
pub(crate) use tiling::Tiling;
pub(crate) use volumes::Volumes;

/// Calls a function whose last const parameter is the number of dimensions.
macro_rules! in_dimensions {
    ($dimensions:expr, $function:ident $(::<$kind:ty>)? ($($argument:expr),*)) => {
        match $dimensions {
            1 => $function::<$($kind,)? 1>($($argument),*),
            2 => $function::<$($kind,)? 2>($($argument),*),
            _ => $function::<$($kind,)? 3>($($argument),*),
        }
    };
}
pub(crate) use in_dimensions;
