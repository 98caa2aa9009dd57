//! A row of cells, the mass that crosses their faces, and what that does to them.

use core::cell::Cell;
use core::ops::Range;

use super::Carriage;
use crate::scheme::passive;
use crate::simd::{Kernel, Lanes, Sink, Source, each, fold};
use crate::sweep::scratch::Span;
use crate::sweep::{Block, MARGIN};

/// For a pass along `A` axes.
pub struct Strip<'a, const A: usize> {
    carriage: &'a Carriage<'a>,
    row: Block,
    /// Its cache lines in a state.
    lines: Range<usize>,
    /// Where it starts in the padded layout.
    offset: usize,
}

/// What turns the fluxes along one axis into mass per volume.
#[derive(Clone, Copy)]
struct Crossing<'a> {
    /// At the low and the high faces.
    fluxes: [&'a [Cell<f64>]; 2],
    ratio: f64,
    /// What each cell's ratio is multiplied by.
    table: Option<&'a [f64]>,
}

impl Crossing<'_> {
    /// A kernel that knows its slices to be of one length checks their bounds once.
    #[inline(always)]
    fn of_length(self, length: usize) -> Self {
        Self { fluxes: each!(|side| &self.fluxes[side][..length]), ..self }
    }

    #[inline(always)]
    fn fluxes<V: Lanes>(&self, at: usize) -> [V; 2] {
        each!(|side| self.fluxes[side].load(at))
    }

    #[inline(always)]
    fn ratio<V: Lanes>(&self, at: usize) -> V {
        match self.table {
            Some(table) => table.load::<V>(at) * self.ratio,
            None => V::splat(self.ratio),
        }
    }
}

impl<'a, const A: usize> Strip<'a, A> {
    pub fn new(carriage: &'a Carriage<'a>, row: Block) -> Self {
        let lines = carriage.domain.layout.lines(row);
        Self { carriage, row, lines, offset: carriage.page.padded.inner_offset(row.offset) }
    }

    pub fn weigh(&self) -> bool {
        self.carriage
            .backend
            .run(Weigh { strip: self, crossings: each!(|k| self.crossing(k, 1.0)) })
    }

    /// A box that holds each cell in which a scalar has changed, or differed from a neighbour's.
    pub fn variation(&self) -> Block {
        let (axis, first) = (self.carriage.domain.layout.row_axis, self.row.offset);
        let found = self.carriage.backend.run(Variation(self));
        found.map_or(Block::EMPTY, |span| {
            self.row.with(axis, first[axis] + span.start, span.end - span.start)
        })
    }

    pub fn deposit(&self, faces: [[&[Cell<f64>]; 2]; A], pitch: usize) {
        let blend = self.carriage.update.stage().blend;
        let crossings = each!(|k| self.crossing(k, blend));
        self.carriage.backend.run(Deposit { strip: self, crossings, faces, pitch });
    }

    /// That of the k-th axis, of which only a part counts.
    #[inline(always)]
    fn crossing(&self, k: usize, part: f64) -> Crossing<'a> {
        let Carriage { page, domain, .. } = self.carriage;
        let axis = self.carriage.axes().start + k;
        let fluxes =
            each!(|side| { &page.mass[axis][self.offset + side * page.padded.strides[axis]..] });
        let ratio = self.carriage.ratio(axis) * part;
        match domain.inverse_volume(axis).map(|table| &table[MARGIN + self.row.offset[axis]..]) {
            Some(table) if axis != domain.layout.row_axis => {
                Crossing { fluxes, ratio: table[0] * ratio, table: None }
            }
            table => Crossing { fluxes, ratio, table },
        }
    }

    /// At the start of the step, before the pass and after it.
    #[inline(always)]
    fn densities(&self) -> [&'a [f64]; 3] {
        each!(|k| &self.carriage.densities[k][self.lines.start..][..self.lines.len()])
    }

    #[inline(always)]
    fn span(&self) -> Span {
        Span { start: 0, end: self.row.len(), step: 1 }
    }
}

struct Weigh<'a, const A: usize> {
    strip: &'a Strip<'a, A>,
    crossings: [Crossing<'a>; A],
}

impl<const A: usize> Kernel for Weigh<'_, A> {
    type Output = bool;
    const BY_LINES: bool = true;

    #[inline(always)]
    fn run<V: Lanes>(self) -> bool {
        let strip @ Strip { carriage, offset, lines, .. } = self.strip;
        let crossings: [_; A] = each!(|k| self.crossings[k].of_length(lines.len()));
        let ([_, density, _], mut loads) =
            (strip.densities(), &carriage.loads[*offset..][..lines.len()]);
        let (span, is_rate, mut is_flushed) = (strip.span(), carriage.update.is_rate(), false);
        for at in span.aligned().vectors::<V>() {
            let leaving: [V; A] = each!(|k| {
                let [low, high] = crossings[k].fluxes::<V>(at);
                (high.max(V::zero()) - low.min(V::zero())) * crossings[k].ratio::<V>(at)
            });
            let load = if is_rate { V::zero() } else { fold(leaving, V::add) / density.load(at) };
            is_flushed |= span.has::<V>(at, V::splat(1.0).less(load));
            loads.store(at, load);
        }
        is_flushed
    }
}

struct Variation<'a, const A: usize>(&'a Strip<'a, A>);

impl<const A: usize> Variation<'_, A> {
    /// The first of some vectors that has such a cell.
    #[inline(always)]
    fn find<V: Lanes>(&self, vectors: impl Iterator<Item = usize>) -> Option<usize> {
        let strip @ Strip {
            carriage: carriage @ Carriage { input, output, page, .. }, offset, ..
        } = self.0;
        let strides: [_; A] = each!(|k| page.padded.strides[carriage.axes().start + k]);
        for at in vectors {
            let mut sum = V::zero();
            for scalar in 0..carriage.bounds.len() {
                let cell = scalar * page.padded.length + offset + at;
                let jumps: [V; A] = each!(|k| {
                    let [low, own, high]: [V; 3] =
                        each!(|n| input.load(cell + n * strides[k] - strides[k]));
                    (own - low).abs() + (high - own).abs()
                });
                sum = sum + fold(jumps, V::add) + (output.load::<V>(cell) - input.load(cell)).abs();
            }
            if strip.span().has::<V>(at, sum.is_positive()) {
                return Some(at);
            }
        }
        None
    }
}

impl<const A: usize> Kernel for Variation<'_, A> {
    type Output = Option<Span>;
    const BY_LINES: bool = true;

    #[inline(always)]
    fn run<V: Lanes>(self) -> Option<Span> {
        let all = self.0.span();
        let start = self.find::<V>(all.vectors::<V>())?;
        let end = self.find::<V>(all.vectors::<V>().rev())? + V::COUNT;
        Some(Span { start, end, ..all }.within(all))
    }
}

struct Deposit<'a, const A: usize> {
    strip: &'a Strip<'a, A>,
    crossings: [Crossing<'a>; A],
    faces: [[&'a [Cell<f64>]; 2]; A],
    pitch: usize,
}

impl<const A: usize> Deposit<'_, A> {
    #[inline(always)]
    fn all<V: Lanes>(self, count: usize) {
        let Self { strip: strip @ Strip { carriage, offset, lines, .. }, crossings, faces, pitch } =
            self;
        let (length, blend) = (carriage.page.padded.length, carriage.update.stage().blend);
        let is_rate = carriage.update.is_rate();
        let crossings: [_; A] = each!(|k| crossings[k].of_length(lines.len()));
        let [first, _, last] = strip.densities();
        let (cells, slot) = ((count - 1) * length + lines.len(), (count - 1) * pitch + lines.len());
        let faces: [[_; 2]; A] = each!(|k| each!(|side| &faces[k][side][..slot]));
        let (start, input) =
            (&carriage.start[*offset..][..cells], &carriage.input[*offset..][..cells]);
        let mut output = &carriage.output[*offset..][..cells];
        for at in strip.span().aligned().vectors::<V>() {
            let volume = if is_rate { V::splat(1.0) } else { last.load::<V>(at).inverse() };
            let ratios: [V; A] = each!(|k| crossings[k].ratio(at));
            for scalar in 0..count {
                let cell = scalar * length + at;
                let value = if is_rate { V::zero() } else { input.load(cell) };
                let gains: [V; A] = each!(|k| {
                    let [low, high]: [V; 2] =
                        each!(|side| faces[k][side].load::<V>(scalar * pitch + at) - value);
                    let fluxes = crossings[k].fluxes::<V>(at);
                    (fluxes[0] * low - fluxes[1] * high) * ratios[k]
                });
                let mut gain = fold(gains, V::add);
                if blend < 1.0 {
                    let kept = first.load::<V>(at) * (1.0 - blend);
                    gain = gain + kept * (start.load::<V>(cell) - value);
                }
                output.store(cell, passive::without_tail(value + gain * volume));
            }
        }
    }
}

impl<const A: usize> Kernel for Deposit<'_, A> {
    type Output = ();
    const BY_LINES: bool = true;

    #[inline(always)]
    fn run<V: Lanes>(self) {
        match self.strip.carriage.bounds.len() {
            1 => self.all::<V>(1),
            count => self.all::<V>(count),
        }
    }
}
