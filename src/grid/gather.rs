//! From conserved arrays to the primitive rows of a pencil, which have its normal velocity first.

use super::{Row, Span};
use crate::physics::{Conserved, Primitive};
use crate::simd::{GROUP, Lanes, Sink, kernel};

/// Evenly spaced cache lines in the conserved arrays of a state or a halo.
#[derive(Clone, Copy)]
pub struct Lines<'a> {
    /// The arrays, one after the other.
    pub values: &'a [f64],
    /// The length of each array.
    pub length: usize,
    /// Where the first line starts in an array.
    pub first: usize,
    /// The distance from one line to the next.
    pub pitch: usize,
}

kernel!(
    /// Fills a span that is a whole number of lines long, in the rows of a pencil along `axis`.
    #[by_lines]
    pub fn gather<V: Lanes, const D: usize>(
        from: Lines<'_>,
        axis: usize,
        to: Span,
        cells: &mut Primitive<Row>,
    ) {
        let arrays = Conserved::<_, D>::stacked(from.values, from.length);
        for along in (0..(to.end - to.start) / V::COUNT).map(|vector| vector * V::COUNT) {
            let cell = arrays.load::<V, D>(from.first + along / GROUP * from.pitch + along % GROUP);
            // Rotating only afterwards gives a cell the same pressure in every direction.
            store_rotated(cells, to.start + along, axis, cell.to_primitive());
        }
    }
);

/// Stores a state with the velocity along `axis` first.
#[inline(always)]
pub fn store_rotated<V: Lanes, const D: usize>(
    cells: &mut Primitive<Row>,
    at: usize,
    axis: usize,
    state: Primitive<V, D>,
) {
    cells.density.store(at, state.density);
    for k in 0..D {
        cells.velocity[(k + D - axis) % D].store(at, state.velocity[k]);
    }
    cells.pressure.store(at, state.pressure);
    cells.energy_slope.store(at, state.energy_slope);
    cells.energy_offset.store(at, state.energy_offset);
}
