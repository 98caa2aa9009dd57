//! The values of all scalars at a vector of faces.

use super::Carriage;
use crate::scheme::passive::{self, MAX_SCALARS, Profile};
use crate::simd::{Lanes, Source, each, fold};
use crate::sweep::Update;

/// What the face values of one vector are worked out in.
pub struct Upwind<V, const N: usize> {
    values: [V; MAX_SCALARS],
    steps: [[V; N]; MAX_SCALARS],
}

impl<V: Lanes, const N: usize> Upwind<V, N> {
    #[inline(always)]
    pub fn new() -> Self {
        Self { values: [V::zero(); MAX_SCALARS], steps: [[V::zero(); N]; MAX_SCALARS] }
    }
}

impl Carriage<'_> {
    /// Gives `take` each scalar's values at the low faces of the cells at `offset`.
    #[inline(always)]
    pub(super) fn face_values<V: Lanes, P: Profile<N>, const N: usize>(
        &self,
        Upwind { values, steps }: &mut Upwind<V, N>,
        axis: usize,
        offset: usize,
        stride: usize,
        mut take: impl FnMut(usize, V),
    ) {
        let (length, is_forward) =
            (self.page.padded.length, self.page.mass[axis].load::<V>(offset).is_positive());
        let load = V::select(is_forward, self.loads.load(offset - stride), self.loads.load(offset));
        let mut roughness = [V::zero(); 3];
        for (scalar, range) in self.ranges.iter().enumerate() {
            let first = scalar * length + offset - (N / 2 + 1) * stride;
            let cell = (&self.input[first..], stride, is_forward);
            values[scalar] = upwind::<V, N>(cell, N / 2);
            steps[scalar] = each!(|k| upwind::<V, N>(cell, k + 1) - upwind::<V, N>(cell, k));
            roughness = passive::with_roughness(roughness, P::roughness(steps[scalar]), range);
        }

        let mut factors = P::factors(roughness);
        if N == 4 {
            factors[N / 2] = factors[N / 2] - self.page.skews[axis].load::<V>(offset);
        } else if matches!(self.update, Update::Along(_)) {
            // One step takes the mean of the part of the profile that leaves.
            factors = each!(|k| factors[k] * (V::splat(1.0) - load));
        }
        let (reserve, mut limit) = (passive::reserve(load), V::splat(1.0));
        for (scalar, range) in self.ranges.iter().enumerate() {
            let parts: [V; N] = each!(|k| factors[k] * steps[scalar][k]);
            let rise = fold(parts, V::add);
            let room = passive::room(range, values[scalar], rise, reserve);
            if V::any(room.less(rise.abs())) {
                limit = V::select(room.less(rise.abs()), limit.min(room / rise.abs()), limit);
            }
            steps[scalar][0] = rise;
        }

        let is_flushed = V::splat(1.0).less(load);
        for scalar in 0..self.ranges.len() {
            let mut value = values[scalar] + limit * steps[scalar][0];
            if V::any(is_flushed) {
                let at = scalar * length + offset;
                let blend =
                    V::select(is_forward, self.blends.load(at - stride), self.blends.load(at));
                value = V::select(is_flushed, blend, value);
            }
            take(scalar, value);
        }
    }
}

/// Of the N + 2 cells round a face, the one that comes k-th in the direction of the flow.
#[inline(always)]
fn upwind<V: Lanes, const N: usize>(
    (cells, stride, is_forward): (&[f64], usize, V::Mask),
    k: usize,
) -> V {
    V::select(is_forward, cells.load(k * stride), cells.load((N + 1 - k) * stride))
}
