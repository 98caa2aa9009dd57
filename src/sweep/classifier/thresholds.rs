//! Every threshold of the classifier, with the failure that it prevents.

use crate::physics::Primitive;
use crate::simd::{Lanes, each, fold};

/// The band of an interface has so many cells on each side of it. They take a sharpening profile,
/// without which the interface spreads ever wider.
pub const BAND: usize = 2;
/// The band under `hybrid`, which keeps every fifth-order stencil off the interface.
pub const WIDE_BAND: usize = 4;
/// How many cells to either side [`is_drained`] looks at.
pub const DRAIN_RADIUS: usize = 2;

/// Two densities are steep when one is over this many times the other. There fifth-order faces
/// ring, and sound that is trapped in a slab of liquid grows unless the slopes are plain and the
/// flux is HLLC.
const STEEP: f64 = 4.0;
/// Γ is steep when it spans this ratio in a stencil: see [`is_steep_slope`]. Water and air have
/// 8.5.
const STEEP_SLOPE: f64 = 10.0;
/// Π is stiff when it spans this many times the pressure in a stencil: see [`is_stiff`].
const STIFF: f64 = 10.0;
/// An interface is sheared when ΔΠ·Δu/c is over this many times the pressure: see [`is_sheared`].
const SHEARED: f64 = 3.0;
/// Δu/c counts up to this. So where the pressure is over a hundredth of ΔΠ, the flow keeps its
/// order.
const GENTLE: f64 = 0.03;
/// A light cell is hot when its c² is over this fraction of its heavy neighbour's: see
/// [`is_hot_contact`].
const HOT: f64 = 0.64;
/// A shock is strong when its jump in pressure is over this fraction of ρc²: see
/// [`is_standing_shock`].
const STRONG: f64 = 0.5;
/// A strong shock compresses by more than this ratio.
const SHOCKED: f64 = 1.5;
/// A flow is slow below this Mach number: see [`is_slow`].
const SLOW: f64 = 0.1;
/// A jump in pressure is in balance if it is off by less than this fraction of ρ|g|Δx: see
/// [`is_balanced`].
const BALANCED: f64 = 0.5;
/// A drained cell is below this fraction of a density nearby, on both sides: see [`is_drained`].
const DIP: f64 = 0.8;
/// A cell can be drained by a neighbour that is over this many times as dense.
const CONTRAST: f64 = 100.0;

#[inline(always)]
pub fn is_steep<V: Lanes>([a, b]: [V; 2]) -> V::Mask {
    (a.min(b) * STEEP).less(a.max(b))
}

/// Whether the middle one of three cells is steeply denser than both others. With slopes of u and
/// p, sound grows in such a film.
#[inline(always)]
pub fn is_film<V: Lanes>([before, own, after]: [V; 3]) -> V::Mask {
    (before.max(after) * STEEP).less(own)
}

/// Whether a cell moves far more slowly than sound. There the central-upwind fluxes do not carry
/// mass and energy at one velocity, and under gravity the buoyancy of that error makes noise grow.
#[inline(always)]
pub fn is_slow<V: Lanes, const D: usize>(cell: Primitive<V, D>) -> V::Mask {
    let squares: [V; D] = each!(|axis| cell.velocity[axis].squared());
    (fold(squares, V::add) * (cell.density * cell.energy_slope))
        .less(cell.stiffness() * (SLOW * SLOW))
}

/// Whether two cells are near hydrostatic balance, as in an atmosphere that has a wind too fast for
/// [`is_slow`]. `heads` are theirs along the axis, and `weight` is |g|Δx. A shock is far from
/// balance, and so keeps the flux that grows no carbuncle.
#[inline(always)]
pub fn is_balanced<V: Lanes>(sides: [Primitive<V, 1>; 2], heads: [V; 2], weight: f64) -> V::Mask {
    let [left, right] = sides;
    let hydrostatic = left.density * heads[0] + right.density * heads[1];
    let scale = ((left.density + right.density) * (0.5 * weight)).max(hydrostatic.abs());
    ((right.pressure - left.pressure) - hydrostatic).abs().less(scale * BALANCED)
}

/// Whether a strong shock stands or creeps between two cells: the flow along the axis passes the
/// speed of sound in it. Fifth-order faces there grow a carbuncle, and so do the slopes of a
/// one-step scheme.
#[inline(always)]
pub fn is_standing_shock<V: Lanes, const D: usize>(
    sides @ [left, right]: [Primitive<V, D>; 2],
) -> V::Mask {
    let rise = right.pressure - left.pressure;
    // Γρ times c², and times u|u|.
    let sound: [V; 2] = each!(|k| sides[k].stiffness());
    let flow: [V; 2] = each!(|k| {
        sides[k].energy_slope
            * sides[k].density
            * (sides[k].velocity[0] * sides[k].velocity[0].abs())
    });
    let is_strong: [_; 2] = each!(|k| (sound[k] * STRONG).less(rise.abs() * sides[k].energy_slope));
    let is_sonic = (sound[0].less(flow[0]) & flow[1].less(sound[1]) & rise.is_positive())
        | ((-sound[0]).less(flow[0]) & flow[1].less(-sound[1]) & rise.is_negative());
    can_be_shock([left.density, right.density]) & is_sonic & (is_strong[0] | is_strong[1])
}

/// Whether one of two cells is far lighter, yet carries sound about as fast or faster: a hot gas
/// beside a liquid. The central-upwind flux spreads a jump in pressure into it, where that becomes
/// a loud pulse. HLLC does not.
#[inline(always)]
pub fn is_hot_contact<V: Lanes>(sides: [Primitive<V, 1>; 2]) -> V::Mask {
    // c² of each, times Γρ of both.
    let sound: [V; 2] =
        each!(|k| sides[k].stiffness() * (sides[1 - k].energy_slope * sides[1 - k].density));
    let is_hot: [_; 2] =
        each!(|k| can_drain(sides[k].density, sides[1 - k].density)
            & (sound[1 - k] * HOT).less(sound[k]));
    is_hot[0] | is_hot[1]
}

#[inline(always)]
pub fn can_be_shock<V: Lanes>([a, b]: [V; 2]) -> V::Mask {
    (a.min(b) * SHOCKED).less(a.max(b))
}

/// Whether Γ spans so much that a slight overshoot of the fluid with the less would take it to
/// zero, and the speed of sound to infinity.
#[inline(always)]
pub fn is_steep_slope<V: Lanes>([least, greatest]: [V; 2]) -> V::Mask {
    (least * STEEP_SLOPE).less(greatest)
}

/// Whether a span of Π is far more than the greatest pressure: a liquid meets a gas in a gentle
/// flow.
#[inline(always)]
pub fn is_stiff<V: Lanes>([least, greatest]: [V; 2], pressure: V) -> V::Mask {
    (pressure.max(V::zero()) * STIFF).less(greatest - least)
}

/// Whether the velocity varies across a stiff interface, as where a gas streams past a drop.
/// Fifth-order faces there make errors in pressure of the order of ΔΠ·Δu/c, and the liquid rings.
#[inline(always)]
pub fn is_sheared<V: Lanes>([least, greatest]: [V; 2], pressure: V, mach: V) -> V::Mask {
    (pressure * SHEARED).less((greatest - least) * mach.min(V::splat(GENTLE)))
}

/// From the densities of five cells, whether the middle one is drained.
///
/// Next to a far denser fluid, an error that is tiny for that fluid takes a large part of a light
/// cell's mass. The cell stays admissible, but its speed of sound grows without bound, and the time
/// step collapses. The HLLC flux, which moves mass only with the contact, stops that.
#[inline(always)]
pub fn is_drained<V: Lanes>([a, b, own, c, d]: [V; 2 * DRAIN_RADIUS + 1]) -> V::Mask {
    let (below, above) = (a.max(b), c.max(d));
    own.less(below.min(above) * DIP) & can_drain(own, below.max(above))
}

/// Whether a cell of the first density can be drained by one of the second.
#[inline(always)]
pub fn can_drain<V: Lanes>(light: V, heavy: V) -> V::Mask {
    (light * CONTRAST).less(heavy)
}
