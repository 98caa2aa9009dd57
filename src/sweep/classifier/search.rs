//! The classifier's searches along a pencil. Most pencils have too little contrast for any rule to
//! apply, which [`range`] shows more quickly than they would.

use super::thresholds::{
    DRAIN_RADIUS, is_drained, is_sheared, is_standing_shock, is_steep, is_steep_slope, is_stiff,
};
use crate::grid::{Flags, Row, Span};
use crate::physics::Primitive;
use crate::scheme::weno::RADIUS;
use crate::simd::{Lanes, Source, each, fold, kernel};

kernel!(
    /// The least and the greatest of some values, with 0 for a greatest that is negative.
    #[by_lines]
    pub fn range<V: Lanes>(field: &Row, cells: Span) -> [f64; 2] {
        let (mut least, mut greatest) = (V::splat(f64::INFINITY), V::zero());
        for at in cells.vectors::<V>() {
            let values = field.load(at.max(cells.start).min(cells.end - V::COUNT));
            (least, greatest) = (least.min(values), greatest.max(values));
        }
        [-(-least).largest(), greatest.largest()]
    }
);

kernel!(
    /// A span that holds every drained one of some cells, if there is one.
    #[by_lines]
    pub fn drained<V: Lanes>(density: &Row, cells: Span) -> Option<Span> {
        cells.search::<V>(
            #[inline(always)]
            |at| is_drained::<V>(density.stencil(at, DRAIN_RADIUS, cells.step)),
        )
    }
);

/// The ranges that count against a fifth-order stencil as a whole.
#[derive(Clone, Copy)]
pub struct Spans {
    /// Whether Γ may be steep across a stencil.
    pub energy_slope: bool,
    /// Whether Π may span far more than the pressure.
    pub energy_offset: bool,
    /// Whether a steep range of density counts. It does along a radius, where the small cells at
    /// the light end would be drained by the errors of the large ones.
    pub density: bool,
}

kernel!(
    /// Takes fifth order from the faces whose stencils hold a steep face or a standing shock, and
    /// gives a span of them all. It flags those two kinds in `discontinuous` on the way.
    pub fn near_discontinuities<V: Lanes, const D: usize>(
        cells: &Primitive<Row>,
        faces: Span,
        spans: Spans,
        discontinuous: &mut Flags,
        fifth: &mut Flags,
    ) -> Option<Span> {
        let step = faces.step;
        for at in faces.grow(RADIUS, RADIUS).vectors::<V>() {
            let sides: [Primitive<V, 1>; 2] = [cells.load(at - step), cells.load(at)];
            let mask = is_steep([sides[0].density, sides[1].density]) | is_standing_shock(sides);
            discontinuous.set::<V>(at, mask);
        }
        faces.search::<V>(
            #[inline(always)]
            |at| {
                let mut is_near = discontinuous.any::<V, { 2 * RADIUS + 1 }>(at, RADIUS, step);
                if spans.energy_slope {
                    is_near = is_near | is_steep_slope(spanned::<V>(&cells.energy_slope, at, step));
                }
                if spans.energy_offset {
                    let [_, pressure] = spanned::<V>(&cells.pressure, at, step);
                    let offsets = spanned(&cells.energy_offset, at, step);
                    let is_stiff = is_stiff(offsets, pressure);
                    if V::any(is_stiff) {
                        let mach = mach_span::<V, D>(cells, at, step);
                        is_near = is_near | (is_stiff & is_sheared(offsets, pressure, mach));
                    }
                }
                if spans.density {
                    is_near = is_near | is_steep(spanned::<V>(&cells.density, at, step));
                }
                fifth.set::<V>(at, fifth.get::<V>(at) & !is_near);
                is_near
            },
        )
    }
);

/// The greatest span of a velocity in the fifth-order stencils of the faces at `at`, over the speed
/// of sound there.
#[inline(always)]
fn mach_span<V: Lanes, const D: usize>(cells: &Primitive<Row>, at: usize, step: usize) -> V {
    let spans: [V; D] = each!(|axis| {
        let [least, greatest] = spanned::<V>(&cells.velocity[axis], at, step);
        greatest - least
    });
    let [left, right] = cells.load::<V, 1>(at - step).sound_speeds(&cells.load(at));
    fold(spans, V::max) / left.min(right)
}

/// The least and the greatest value in the fifth-order stencils of the faces at `at`.
#[inline(always)]
fn spanned<V: Lanes>(field: &Row, at: usize, step: usize) -> [V; 2] {
    let values: [V; 2 * RADIUS + 2] = field.stencil(at, RADIUS + 1, step);
    [fold(values, V::min), fold(values, V::max)]
}
