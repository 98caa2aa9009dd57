//! The fifth-order states on both sides of each face.

use super::field::Field;
use super::prefetch::Upcoming;
use super::reuse::WaveRows;
use super::scratch::{Scratch, Span};
use crate::scheme::characteristic::{Basis, Share};
use crate::scheme::{Edges, weno};
use crate::simd::{GROUP, Kernel, Lanes, Pair, Sink, each};

/// Ai-WENO for a field that is characteristic as it is.
pub(super) struct Interpolate<'a> {
    pub field: Field<'a>,
    pub cells: Span,
}

impl Interpolate<'_> {
    /// The loads of a stencil are not aligned anyway, so the vectors start at the first cell.
    #[inline(always)]
    fn along_row<V: Lanes>(mut self) {
        for at in self.cells.range().step_by(V::COUNT) {
            self.field.store(at, 1, weno::edges::<V>(self.field.cells.stencil(at, 2, 1)));
        }
    }

    /// Takes two neighbours at a time, which have most of their differences in common.
    #[inline(always)]
    fn across_rows<V: Lanes>(mut self) {
        for line in self.cells.range().step_by(2 * GROUP) {
            for at in (line..line + GROUP).step_by(V::COUNT) {
                let values: [V; 6] = self.field.cells.stencil(at, 2, GROUP);
                let Edges { low, high } = weno::edges(each!(|k| Pair(values[k], values[k + 1])));
                self.field.store(at, GROUP, Edges { low: low.0, high: high.0 });
                self.field.store(at + GROUP, GROUP, Edges { low: low.1, high: high.1 });
            }
        }
    }
}

impl Kernel for Interpolate<'_> {
    type Output = ();

    #[inline(always)]
    fn run<V: Lanes>(self) {
        match self.cells.step {
            1 if V::COUNT < GROUP => self.along_row::<Pair<V>>(),
            1 => self.along_row::<V>(),
            _ => self.across_rows::<V>(),
        }
    }
}

/// Ai-WENO for the density, the normal velocity and the pressure, by way of their three waves.
pub(super) struct Waves<'a, const D: usize> {
    pub next: Upcoming<D>,
    pub rows: &'a mut Scratch,
    pub faces: Span,
}

impl<const D: usize> Kernel for Waves<'_, D> {
    type Output = ();

    #[inline(always)]
    fn run<V: Lanes>(self) {
        let Self { next, rows, faces } = self;
        let WaveRows { steps, shares, bases } = WaveRows::new(&mut rows.fans, &mut rows.faces);
        let cells = [&rows.cells.density, &rows.cells.velocity[0], &rows.cells.pressure];
        let step = faces.step;
        // The shares wait for the divider, so the differences come free.
        for at in faces.grow(2, 2).vectors::<V>() {
            shares.store(at, Share::new(&rows.cells.load::<V, 1>(at)));
            for k in 0..3 {
                let [below, above]: [V; 2] = cells[k].stencil(at, 1, step);
                steps[k].store(at, above - below);
            }
        }
        for at in faces.vectors::<V>() {
            bases.store(at, Basis::<V>::new(shares.load(at - step), shares.load(at)));
        }
        for at in faces.vectors::<V>() {
            next.fetch(at);
            let basis: Basis<V> = bases.load(at);
            let waves = basis.split(each!(|k| steps[k].stencil(at, 2, step)));
            let stencils: [_; 3] = each!(|k| weno::Stencil::beside_face(waves[k]));
            let rises: [_; 3] = each!(|k| stencils[k].rises());
            let from_left = basis.combine(each!(|k| rises[k].0), weno::RISE_UNIT);
            let to_right = basis.combine(each!(|k| rises[k].1), weno::RISE_UNIT);
            let values: [[V; 2]; 3] = each!(|k| cells[k].stencil(at, 1, step));
            rows.left.density.store(at, values[0][0] + from_left[0]);
            rows.left.velocity[0].store(at, values[1][0] + from_left[1]);
            rows.left.pressure.store(at, values[2][0] + from_left[2]);
            rows.right.density.store(at, values[0][1] - to_right[0]);
            rows.right.velocity[0].store(at, values[1][1] - to_right[1]);
            rows.right.pressure.store(at, values[2][1] - to_right[2]);
        }
    }
}
