//! Contrasts of density that the schemes must treat with care.

use crate::simd::Lanes;

/// Two densities are steep when one is over this many times the other.
const STEEP: f64 = 4.0;
/// A drained cell is below this part of a density within two cells, on both sides.
const DIP: f64 = 0.8;
/// On one of the sides, that density is this many times its own.
const CONTRAST: f64 = 100.0;

#[inline(always)]
pub fn is_steep<V: Lanes>([a, b]: [V; 2]) -> V::Mask {
    (a.min(b) * STEEP).less(a.max(b))
}

/// From the densities of five cells, whether the middle one is drained.
///
/// Next to a far denser fluid, an error that is tiny for that fluid takes a large part of a light
/// cell's mass. The cell stays admissible, but its speed of sound grows without bound, and the time
/// step collapses. The HLLC flux, which moves mass only with the contact, stops that.
#[inline(always)]
pub fn is_drained<V: Lanes>([a, b, own, c, d]: [V; 5]) -> V::Mask {
    let (below, above) = (a.max(b), c.max(d));
    own.less(below.min(above) * DIP) & can_drain(own, below.max(above))
}

/// Whether a cell of the first density can be drained by one of the second.
#[inline(always)]
pub fn can_drain<V: Lanes>(light: V, heavy: V) -> V::Mask {
    (light * CONTRAST).less(heavy)
}
