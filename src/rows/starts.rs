//! The addresses of the arrays of a row of states or fluxes, in the order of the C structs.

/// Where the arrays of a state or a flux start: a scalar, three parts of a vector, three scalars.
pub type Starts = [*const f64; 7];

/// Whether a grid of `dimensions` has that one of the [`Starts`].
#[inline(always)]
pub fn is_used(place: usize, dimensions: usize) -> bool {
    place <= dimensions || (4..7).contains(&place)
}

/// The same arrays from their second entry on.
#[inline(always)]
pub fn next_entries(starts: &Starts) -> Starts {
    starts.map(|start| start.wrapping_add(1))
}
