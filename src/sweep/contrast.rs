//! Finding the contrasts of density along a pencil. Most have too little for any rule on them to
//! apply, which is quicker to see than where one does.

use super::Line;
use super::scratch::{Row, Scratch, Span};
use crate::physics::Primitive;
use crate::scheme::contrast::{
    can_be_shock, can_drain, is_standing_shock, is_steep, is_steep_slope,
};
use crate::simd::{Kernel, Lanes, Sink, Source, fold};

#[derive(Clone, Copy)]
pub struct Contrast {
    pub can_be_shock: bool,
    pub is_steep: bool,
    pub can_drain: bool,
}

impl<const D: usize> Line<'_, D> {
    /// Over all the cells that some faces depend on.
    pub(super) fn contrast(&self, faces: Span) -> Contrast {
        let range = Range { field: &self.rows.cells.density, cells: faces.grow(3, 2) };
        let [least, greatest] = self.method.backend.run(range);
        Contrast {
            can_be_shock: can_be_shock([least, greatest]),
            is_steep: is_steep([least, greatest]),
            can_drain: can_drain(least, greatest),
        }
    }

    /// Whether Γ may be steep across the stencil of one of some faces.
    pub(super) fn has_steep_slope(&self, faces: Span) -> bool {
        let range = Range { field: &self.rows.cells.energy_slope, cells: faces.grow(3, 2) };
        is_steep_slope(self.method.backend.run(range))
    }
}

/// The least and the greatest of some positive values.
struct Range<'a> {
    field: &'a Row,
    cells: Span,
}

impl Kernel for Range<'_> {
    type Output = [f64; 2];
    const BY_LINES: bool = true;

    #[inline(always)]
    fn run<V: Lanes>(self) -> [f64; 2] {
        let Self { field, cells } = self;
        let (mut least, mut greatest) = (V::splat(f64::INFINITY), V::zero());
        for at in cells.vectors::<V>() {
            let values = field.load(at.max(cells.start).min(cells.end - V::COUNT));
            (least, greatest) = (least.min(values), greatest.max(values));
        }
        [-(-least).largest(), greatest.largest()]
    }
}

/// Takes fifth order from the faces whose stencils hold a steep face or a standing shock, and gives a
/// span of them all.
pub struct NearSteep<'a> {
    /// Along a radius, a stencil that is steep as a whole counts too. There the small cells at its
    /// light end would be drained by the errors of the large ones.
    pub is_radial: bool,
    pub has_steep_slope: bool,
    pub rows: &'a mut Scratch,
    pub faces: Span,
}

impl Kernel for NearSteep<'_> {
    type Output = Option<Span>;

    #[inline(always)]
    fn run<V: Lanes>(self) -> Option<Span> {
        let Self { is_radial, has_steep_slope, rows, faces } = self;
        // The fans are yet to be found, so a row of theirs is free.
        let (step, steep) = (faces.step, &mut rows.fans.plus);
        for at in faces.grow(2, 2).vectors::<V>() {
            let sides: [Primitive<V, 1>; 2] = [rows.cells.load(at - step), rows.cells.load(at)];
            let mask = is_steep([sides[0].density, sides[1].density]) | is_standing_shock(sides);
            steep.store(at, V::select(mask, V::splat(1.0), V::zero()));
        }
        faces.search::<V>(
            #[inline(always)]
            |at| {
                let mut is_near = fold(steep.stencil::<V, 5>(at, 2, step), V::max).is_positive();
                if has_steep_slope {
                    is_near =
                        is_near | is_steep_slope(spanned::<V>(&rows.cells.energy_slope, at, step));
                }
                if is_radial {
                    is_near = is_near | is_steep(spanned::<V>(&rows.cells.density, at, step));
                }
                rows.fifth.store(at, V::select(is_near, V::zero(), rows.fifth.load(at)));
                is_near
            },
        )
    }
}

/// The least and the greatest value in the stencils of the faces at `at`.
#[inline(always)]
fn spanned<V: Lanes>(field: &Row, at: usize, step: usize) -> [V; 2] {
    let values: [V; 6] = field.stencil(at, 3, step);
    [fold(values, V::min), fold(values, V::max)]
}
