//! From a few arrays to a single one, for the scalars and the mass fluxes.

use core::cell::Cell;

use super::row::Walk;
use super::{FIELDS, View};
use crate::grid::Block;
use crate::simd::{Backend, Kernel, Lanes};

/// How the result is computed. Each value names its input arrays, in their order.
#[derive(Clone, Copy)]
pub enum Formula {
    /// A copy of the values.
    Copy,
    /// Y plus this factor times a source of ρY, over ρ. The inputs are the source, Y and ρ.
    Source(f64),
    /// A flux per unit area. The inputs are the weighted flux and the area. A face with no area
    /// gets 0.
    PerArea,
}

impl Formula {
    #[inline(always)]
    pub fn value<V: Lanes>(self, [first, second, third]: [V; 3]) -> V {
        match self {
            Self::Copy => first,
            Self::Source(factor) => second + first * factor / third,
            Self::PerArea => first * V::select(second.is_positive(), second.inverse(), V::zero()),
        }
    }
}

pub struct Single<'a> {
    pub formula: Formula,
    pub from: View<'a, f64>,
    /// The view whose first array gets the results.
    pub to: View<'a, Cell<f64>>,
}

impl Single<'_> {
    /// Does a box, best walked along `row_axis`. Says whether every result lies between the limits.
    pub fn run(&self, backend: Backend, cells: Block, row_axis: usize, limits: [f64; 2]) -> bool {
        backend.run(Rows { single: self, walk: Walk::new(cells, row_axis), limits })
    }
}

struct Rows<'a> {
    single: &'a Single<'a>,
    walk: Walk,
    limits: [f64; 2],
}

impl Kernel for Rows<'_> {
    type Output = bool;
    const BY_LINES: bool = true;

    #[inline(always)]
    fn run<V: Lanes>(self) -> bool {
        let Self { single, walk: walk @ Walk { axis, length, .. }, limits: [low, high] } = self;
        let mut are_within = V::splat(1.0).is_positive();
        for first in walk.firsts() {
            let (from, to) =
                (single.from.row(first, axis, length), single.to.row(first, axis, length));
            walk.vectors::<V>(
                #[inline(always)]
                |cells| {
                    let [a, b, c, ..]: [V; FIELDS] = from.load(cells.clone());
                    let value = single.formula.value([a, b, c]);
                    are_within =
                        are_within & V::splat(low).less(value) & value.less(V::splat(high));
                    to.store_first(cells, value);
                },
            );
        }
        !V::any(!are_within)
    }
}
