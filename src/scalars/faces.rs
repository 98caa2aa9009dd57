//! The values of all scalars at a row of faces.

use core::cell::Cell;
use core::marker::PhantomData;
use core::ops::Range;

use super::Advection;
use super::prefetch::Prefetch;
use crate::scheme::composition::downwind_part;
use crate::scheme::passive::{self, Bounds, FifthOrder, Profile, SecondOrder, Weights};
use crate::scheme::update::Update;
use crate::simd::{Kernel, Lanes, Sink, Source, each};

/// The low faces of some consecutive cells.
pub struct Faces<'a> {
    pub advection: &'a Advection<'a>,
    pub axis: usize,
    /// Where the cells lie in the padded layout.
    pub cells: Range<usize>,
    /// Where the face values go, each scalar `pitch` after the last.
    pub values: &'a [Cell<f64>],
    pub pitch: usize,
    pub prefetch: Prefetch,
}

impl Faces<'_> {
    pub fn find(self) {
        let Advection { backend, mass, bounds, mass_fractions, .. } = self.advection;
        let (plain, fractions) = bounds.split_at(bounds.len() - mass_fractions);
        let biases = mass.biases.map(|all| all[self.axis]);
        let groups = [
            Group { first: 0, bounds: plain, biases: None },
            Group { first: plain.len(), bounds: fractions, biases },
        ];
        for group in groups.into_iter().filter(|group| !group.bounds.is_empty()) {
            match mass.skews {
                None => backend.run(Find::<SecondOrder, 2>(&self, group, PhantomData)),
                Some(_) => backend.run(Find::<FifthOrder, 4>(&self, group, PhantomData)),
            }
        }
    }
}

/// Consecutive scalars that share their weights.
#[derive(Clone, Copy)]
struct Group<'a> {
    first: usize,
    bounds: &'a [Bounds],
    /// For mass fractions, the composition at each face.
    biases: Option<&'a [Cell<f64>]>,
}

/// The N + 2 cells round a vector of faces, and the way that the flow crosses each.
#[derive(Clone, Copy)]
struct Stencil<'a, V: Lanes, const N: usize> {
    /// The slices have one length, so they share a check of their bounds.
    cells: &'a [&'a [f64]; 6],
    is_forward: V::Mask,
}

impl<V: Lanes, const N: usize> Stencil<'_, V, N> {
    /// The cell that comes k-th in the direction of the flow.
    #[inline(always)]
    fn cell(self, k: usize, at: usize) -> V {
        V::select(self.is_forward, self.cells[k].load(at), self.cells[N + 1 - k].load(at))
    }

    #[inline(always)]
    fn steps(self, at: usize) -> [V; N] {
        each!(|k| self.cell(k + 1, at) - self.cell(k, at))
    }

    /// The upwind cell's value, and the rise from there to the face.
    #[inline(always)]
    fn profile(self, weights: Weights<V, N>, at: usize) -> (V, V) {
        (self.cell(N / 2, at), weights.rise(self.steps(at)))
    }
}

struct Find<'a, P, const N: usize>(&'a Faces<'a>, Group<'a>, PhantomData<P>);

impl<P: Profile<N>, const N: usize> Find<'_, P, N> {
    #[inline(always)]
    fn all<V: Lanes>(self, bounds: &[Bounds]) {
        let Self(&Faces { advection, axis, ref cells, values, pitch, ref prefetch }, group, _) =
            self;
        let (mass, first, count) =
            (&advection.mass, cells.start, cells.len().next_multiple_of(V::COUNT));
        let (length, stride) = (mass.layout.length, mass.layout.strides[axis]);
        let (base, mut values) = (group.first * length, &values[group.first * pitch..]);
        let (lowest, reach) =
            (base + first - (N / 2 + 1) * stride, (bounds.len() - 1) * length + count);
        let cells = &each!(|k| &advection.input[lowest + k.min(N + 1) * stride..][..reach]);
        let (skews, mass) = (&mass.skews, &mass.values[axis][first..][..count]);
        let outflow: [_; 2] = each!(|k| &advection.outflow[first + k * stride - stride..][..count]);
        let is_split = N == 2 && matches!(advection.update, Update::Along(_));
        for at in (0..count / V::COUNT).map(|vector| vector * V::COUNT) {
            prefetch.fetch_flow(at);
            let is_forward = mass.load::<V>(at).is_positive();
            let stencil = Stencil::<V, N> { cells, is_forward };
            let mut indicators = P::indicators(stencil.steps(at));
            if bounds.len() > 1 {
                indicators = bounds[0].weighted(indicators);
            }
            for (scalar, bounds) in bounds.iter().enumerate().skip(1) {
                let own = bounds.weighted(P::indicators(stencil.steps(scalar * length + at)));
                indicators = each!(|k| indicators[k] + own[k]);
            }

            let courant = V::select(is_forward, outflow[0].load(at), outflow[1].load(at));
            let skew = match skews {
                Some(skews) if N == 4 => skews[axis].load(first + at),
                _ => V::zero(),
            };
            let (mut weights, staying) = (P::weights(indicators, skew), V::splat(1.0) - courant);
            if is_split {
                // A split step takes the mean of the part of the profile that leaves.
                weights.scale = weights.scale * staying;
            }
            if let Some(biases) = group.biases {
                weights = weights.or_downwind(downwind_part(biases.load(first + at), is_forward));
            }
            let is_flushed = staying.is_negative();
            let mut is_tight = is_flushed;
            for (scalar, bounds) in bounds.iter().enumerate() {
                prefetch.fetch_scalar(base + scalar * length, at);
                let (value, rise) = stencil.profile(weights, scalar * length + at);
                is_tight = is_tight | bounds.may_be_exceeded(value, rise, staying);
                values.store(scalar * pitch + at, value + rise);
            }
            if !V::any(is_tight) {
                continue;
            }

            let (reserve, mut limit) = (passive::reserve(courant), V::splat(1.0));
            for (scalar, bounds) in bounds.iter().enumerate() {
                let (value, rise) = stencil.profile(weights, scalar * length + at);
                let (room, size) = (bounds.room(value, rise, reserve), rise.abs());
                limit = V::select(is_tight & room.less(size), limit.min(room / size), limit);
            }
            for scalar in 0..bounds.len() {
                let (value, rise) = stencil.profile(weights, scalar * length + at);
                let mut value = value + limit * rise;
                if V::any(is_flushed) {
                    let (blends, above) = (advection.blends, base + scalar * length + first + at);
                    let blend =
                        V::select(is_forward, blends.load(above - stride), blends.load(above));
                    value = V::select(is_flushed, blend, value);
                }
                values.store(scalar * pitch + at, value);
            }
        }
    }
}

impl<P: Profile<N>, const N: usize> Kernel for Find<'_, P, N> {
    type Output = ();
    const BY_LINES: bool = N == 2;

    /// A single scalar gets a loop of its own, which loads its cells once.
    #[inline(always)]
    fn run<V: Lanes>(self) {
        match self.1.bounds {
            &[only] => self.all::<V>(&[only]),
            many => self.all::<V>(many),
        }
    }
}
