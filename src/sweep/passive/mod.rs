//! Moving the passive scalars with the mass fluxes of a pass, once the guard has let it through.
//!
//! The arrays hold Y, not ρY, with ghost cells round the block. An update is written in departures
//! from the cell's own value, so a uniform scalar keeps its bits.

mod faces;

use core::cell::Cell;

use faces::Upwind;

use super::record::Track;
use super::scratch::Row;
use super::{Block, Domain, MARGIN, Page, Pencil, Scratch, Side, Update};
use crate::scheme::passive::{self, FifthOrder, MAX_SCALARS, Profile, Range, SecondOrder};
use crate::simd::{Backend, GROUP, Kernel, Lanes, Sink, Source, each, prefetch};

/// The inputs and outputs. The scalars' arrays follow each other, each in the padded layout.
pub struct Carriage<'a> {
    pub backend: Backend,
    pub domain: &'a Domain<'a>,
    pub page: Page<'a>,
    pub ranges: &'a [Range],
    pub update: Update,
    pub dt: f64,
    /// At the start of the step, before the pass and after it.
    pub densities: [&'a [f64]; 3],
    pub start: &'a [f64],
    pub input: &'a [f64],
    pub output: &'a [Cell<f64>],
    /// For each cell, the mass that leaves it in the pass over the mass that it held.
    pub loads: &'a [Cell<f64>],
    /// What leaves a cell whose load is above 1: a blend of all that it held and all that enters.
    pub blends: &'a [f64],
}

impl Carriage<'_> {
    fn axes(&self) -> impl DoubleEndedIterator<Item = usize> + Clone + use<> {
        let update = self.update;
        (0..self.domain.layout.dimensions).filter(move |&axis| update.sweeps(axis))
    }

    fn is_fifth_order(&self) -> bool {
        !self.page.skews[0].is_empty()
    }

    /// Calls `work` with every pencil of a box, axis by axis.
    fn along_pencils(&self, cells: Block, mut work: impl FnMut(Leg)) {
        for axis in self.axes() {
            let (is_first, is_last) =
                (self.axes().next() == Some(axis), self.axes().next_back() == Some(axis));
            let (ratio, table) = (self.ratio(axis), self.domain.inverse_volume(axis));
            for pencil in Pencil::cover(&self.domain.layout, cells, axis) {
                let track = Track::new(self.page.padded, &pencil);
                work(Leg {
                    carriage: self,
                    pencil: &pencil,
                    track,
                    ratio,
                    table,
                    is_first,
                    is_last,
                });
            }
        }
    }

    fn ratio(&self, axis: usize) -> f64 {
        self.update.stage().share * self.dt * self.domain.inverse_spacing[axis]
    }

    /// Finds the loads of a box, and says whether one is above 1. A rate has none.
    pub fn weigh(&self, cells: Block) -> bool {
        let mut is_flushed = false;
        self.along_pencils(cells, |leg| is_flushed |= self.backend.run(Weigh(leg)));
        is_flushed
    }

    /// Writes the new values of a box, or for a rate d(ρY)/dt.
    pub fn carry(&self, cells: Block, scratch: &mut Scratch) {
        let faces = scratch.scalar_faces();
        self.along_pencils(cells, |leg| {
            match self.is_fifth_order() {
                true => self.backend.run(Faces::<_, 4> { leg, faces, _profile: FifthOrder }),
                false => self.backend.run(Faces::<_, 2> { leg, faces, _profile: SecondOrder }),
            }
            self.backend.run(Deposit { leg, faces });
            Side::ALL.into_iter().for_each(|side| leg.record(side, faces));
        });
    }

    /// Writes to the output the blend of a cell whose load is above 1.
    pub fn blend(&self, cell: [usize; 3]) {
        let (padded, blend) = (self.page.padded, self.update.stage().blend);
        let (offset, own) = (padded.inner_offset(cell), self.domain.layout.offset(cell));
        let at = |scalar: usize| scalar * padded.length + offset;
        let kept = (1.0 - blend) * self.densities[0][own];
        let mut mass = kept + blend * self.densities[1][own];
        let mut gains = [0.0; MAX_SCALARS];
        for (scalar, gain) in gains[..self.ranges.len()].iter_mut().enumerate() {
            *gain = kept * (self.start[at(scalar)] - self.input[at(scalar)]);
        }
        for (axis, side) in self.axes().flat_map(|axis| Side::ALL.map(|side| (axis, side))) {
            let (stride, table) = (padded.strides[axis], self.domain.inverse_volume(axis));
            let face = offset + side as usize * stride;
            let ratio =
                blend * self.ratio(axis) * table.map_or(1.0, |table| table[MARGIN + cell[axis]]);
            let entering = -side.outward() * ratio * self.page.mass[axis][face].get();
            if entering > 0.0 {
                mass += entering;
                let gain = |scalar, value: f64| {
                    gains[scalar] += entering * (value - self.input[at(scalar)])
                };
                match self.is_fifth_order() {
                    true => self.face_values::<_, FifthOrder, 4>(
                        &mut Upwind::new(),
                        axis,
                        face,
                        stride,
                        gain,
                    ),
                    false => self.face_values::<_, SecondOrder, 2>(
                        &mut Upwind::new(),
                        axis,
                        face,
                        stride,
                        gain,
                    ),
                }
            }
        }
        (0..self.ranges.len()).for_each(|scalar| {
            self.output[at(scalar)].set(self.input[at(scalar)] + gains[scalar] / mass)
        });
    }
}

/// The work on one pencil.
#[derive(Clone, Copy)]
struct Leg<'a> {
    carriage: &'a Carriage<'a>,
    pencil: &'a Pencil,
    track: Track,
    /// Δt/Δx, and what each cell's is multiplied by.
    ratio: f64,
    table: Option<&'a [f64]>,
    /// Among the axes of the pass.
    is_first: bool,
    is_last: bool,
}

impl Leg<'_> {
    /// The mass that the low and the high face of the cells at `at` carry along the axis, per volume.
    #[inline(always)]
    fn masses<V: Lanes>(&self, at: usize) -> [V; 2] {
        let (fluxes, ratio) = (
            self.carriage.page.mass[self.pencil.axis],
            self.pencil.scaled::<V>(self.ratio, self.table, at),
        );
        each!(|side| fluxes.load::<V>(self.track.offset(at) + side * self.track.stride) * ratio)
    }

    /// On the first axis of a pass, asks for the lines at `at` that are soon to come from memory: this
    /// pencil's output and start, and the next one's input.
    #[inline(always)]
    fn fetch(&self, at: usize) {
        let Self { carriage, pencil, track, .. } = *self;
        if !self.is_first || !at.is_multiple_of(GROUP) {
            return;
        }
        let padded = carriage.page.padded;
        let next = if pencil.span.step == 1 {
            padded.strides[usize::from(pencil.axis == 0)]
        } else {
            GROUP
        };
        for scalar in 0..carriage.ranges.len() {
            let offset = scalar * padded.length + track.offset(at);
            prefetch(carriage.output.as_ptr().wrapping_add(offset).cast());
            prefetch(carriage.start.as_ptr().wrapping_add(offset));
            prefetch(carriage.input.as_ptr().wrapping_add(offset + next));
        }
    }

    fn record(&self, side: Side, faces: &[Row]) {
        let Self { carriage: Carriage { page, domain, .. }, pencil, .. } = *self;
        for at in page
            .recorded_face(pencil, side)
            .into_iter()
            .flatten()
            .filter(|&at| !pencil.is_spare(at))
        {
            let index = (pencil.position(at) - pencil.block[0]) as usize;
            let mass = page.mass[pencil.axis][self.track.offset(at)].get()
                * domain.inverse_area(pencil.axis, index);
            let record =
                &page.of_side(&domain.layout, pencil, side, at)[domain.layout.flux_fields()..];
            record.iter().zip(faces).for_each(|(slot, values)| slot.set(mass * values[at]));
        }
    }
}

struct Weigh<'a>(Leg<'a>);

impl Kernel for Weigh<'_> {
    type Output = bool;
    const BY_LINES: bool = true;

    #[inline(always)]
    fn run<V: Lanes>(self) -> bool {
        let leg @ Leg { carriage, pencil, .. } = self.0;
        let (cells, mut loads, mut is_flushed) = (pencil.span.aligned(), carriage.loads, false);
        let density = &carriage.densities[1][pencil.lines(cells)];
        for (at, own) in pencil.vectors(cells, V::COUNT) {
            let ([low, high], offset) = (leg.masses::<V>(at), leg.track.offset(at));
            let mut load = high.max(V::zero()) - low.min(V::zero());
            if !leg.is_first {
                load = load + loads.load::<V>(offset);
            }
            if leg.is_last {
                load = if carriage.update.is_rate() { V::zero() } else { load / density.load(own) };
                is_flushed |= pencil.span.has::<V>(at, V::splat(1.0).less(load));
            }
            loads.store(offset, load);
        }
        is_flushed
    }
}

struct Faces<'a, P, const N: usize> {
    leg: Leg<'a>,
    faces: &'a mut [Row; MAX_SCALARS],
    _profile: P,
}

impl<P: Profile<N>, const N: usize> Kernel for Faces<'_, P, N> {
    type Output = ();
    const BY_LINES: bool = N == 2;

    #[inline(always)]
    fn run<V: Lanes>(self) {
        let (Leg { carriage, pencil, track, .. }, upwind) = (self.leg, &mut Upwind::<V, N>::new());
        for at in pencil.span.faces().vectors::<V>() {
            self.leg.fetch(at);
            carriage.face_values::<V, P, N>(
                upwind,
                pencil.axis,
                track.offset(at),
                track.stride,
                #[inline(always)]
                |scalar, value| self.faces[scalar].store(at, value),
            );
        }
    }
}

struct Deposit<'a> {
    leg: Leg<'a>,
    faces: &'a [Row; MAX_SCALARS],
}

impl Kernel for Deposit<'_> {
    type Output = ();
    const BY_LINES: bool = true;

    #[inline(always)]
    fn run<V: Lanes>(self) {
        let leg @ Leg { carriage, pencil, .. } = self.leg;
        let (cells, mut output) = (pencil.span.aligned(), carriage.output);
        let (blend, is_rate) = (V::splat(carriage.update.stage().blend), carriage.update.is_rate());
        let is_blended = leg.is_first && carriage.update.stage().blend < 1.0;
        let [first, _, last]: [_; 3] = each!(|k| &carriage.densities[k][pencil.lines(cells)]);
        for (at, own) in pencil.vectors(cells, V::COUNT) {
            let volume = if is_rate { V::splat(1.0) } else { last.load::<V>(own).inverse() };
            let [low, high] = leg.masses::<V>(at);
            let (low, high) = (low * (blend * volume), high * (blend * volume));
            let kept = if is_blended {
                (V::splat(1.0) - blend) * first.load::<V>(own) * volume
            } else {
                V::zero()
            };
            for (scalar, faces) in self.faces[..carriage.ranges.len()].iter().enumerate() {
                let offset = scalar * carriage.page.padded.length + leg.track.offset(at);
                let value = if is_rate { V::zero() } else { carriage.input.load(offset) };
                let mut sum = if leg.is_first { value } else { output.load(offset) };
                if is_blended {
                    sum = sum + kept * (carriage.start.load::<V>(offset) - value);
                }
                let [below, above]: [V; 2] = faces.stencil(at, 0, cells.step);
                sum = sum + (low * (below - value) - high * (above - value));
                output.store(offset, if leg.is_last { passive::without_tail(sum) } else { sum });
            }
        }
    }
}
