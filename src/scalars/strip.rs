//! The update of a row of cells by the mass that crosses their faces.

use core::cell::Cell;
use core::ops::Range;

use super::Advection;
use crate::grid::{Block, MARGIN, Span};
use crate::scheme::passive;
use crate::simd::{Kernel, Lanes, Sink, Source, each, fold};

/// A row of cells, in a sweep along `A` axes.
pub struct Strip<'a, const A: usize> {
    advection: &'a Advection<'a>,
    row: Block,
    /// The row's cache lines in a state.
    lines: Range<usize>,
    /// Where the row starts in the padded layout.
    offset: usize,
}

/// What turns the fluxes along one axis into mass per volume.
#[derive(Clone, Copy)]
struct Crossing<'a> {
    /// The mass fluxes at the low and the high faces.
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
    pub fn new(advection: &'a Advection<'a>, row: Block) -> Self {
        let lines = advection.domain.layout.lines(row);
        Self { advection, row, lines, offset: advection.mass.layout.inner_offset(row.offset) }
    }

    pub fn find_outflow(&self) -> bool {
        self.advection
            .backend
            .run(Outflow { strip: self, crossings: each!(|k| self.crossing(k, 1.0)) })
    }

    /// A box that holds each cell in which a scalar has changed, or differed from a neighbour's.
    pub fn variation(&self) -> Block {
        let (axis, first) = (self.advection.domain.layout.row_axis, self.row.offset);
        let found = self.advection.backend.run(Variation(self));
        found.map_or(Block::EMPTY, |span| {
            self.row.with(axis, first[axis] + span.start, span.end - span.start)
        })
    }

    pub fn deposit(&self, faces: [[&[Cell<f64>]; 2]; A], pitch: usize) {
        let weight = self.advection.update.stage().weight;
        let crossings = each!(|k| self.crossing(k, weight));
        self.advection.backend.run(Deposit { strip: self, crossings, faces, pitch });
    }

    /// The fluxes along the k-th axis of the sweep, times a `weight`.
    #[inline(always)]
    fn crossing(&self, k: usize, weight: f64) -> Crossing<'a> {
        let Advection { mass, domain, .. } = self.advection;
        let axis = self.advection.axes().start + k;
        let fluxes =
            each!(|side| { &mass.values[axis][self.offset + side * mass.layout.strides[axis]..] });
        let ratio = self.advection.ratio(axis) * weight;
        match domain.inverse_volume(axis).map(|table| &table[MARGIN + self.row.offset[axis]..]) {
            Some(table) if axis != domain.layout.row_axis => {
                Crossing { fluxes, ratio: table[0] * ratio, table: None }
            }
            table => Crossing { fluxes, ratio, table },
        }
    }

    /// ρ at the start of the step, before the sweep and after it.
    #[inline(always)]
    fn densities(&self) -> [&'a [f64]; 3] {
        each!(|k| &self.advection.densities[k][self.lines.start..][..self.lines.len()])
    }

    #[inline(always)]
    fn span(&self) -> Span {
        Span { start: 0, end: self.row.len(), step: 1 }
    }
}

struct Outflow<'a, const A: usize> {
    strip: &'a Strip<'a, A>,
    crossings: [Crossing<'a>; A],
}

impl<const A: usize> Kernel for Outflow<'_, A> {
    type Output = bool;
    const BY_LINES: bool = true;

    #[inline(always)]
    fn run<V: Lanes>(self) -> bool {
        let strip @ Strip { advection, offset, lines, .. } = self.strip;
        let crossings: [_; A] = each!(|k| self.crossings[k].of_length(lines.len()));
        let ([_, density, _], mut outflow) =
            (strip.densities(), &advection.outflow[*offset..][..lines.len()]);
        let (span, is_rate, mut is_flushed) = (strip.span(), advection.update.is_rate(), false);
        for at in span.aligned().vectors::<V>() {
            let leaving: [V; A] = each!(|k| {
                let [low, high] = crossings[k].fluxes::<V>(at);
                (high.max(V::zero()) - low.min(V::zero())) * crossings[k].ratio::<V>(at)
            });
            let courant =
                if is_rate { V::zero() } else { fold(leaving, V::add) / density.load(at) };
            is_flushed |= span.has::<V>(at, V::splat(1.0).less(courant));
            outflow.store(at, courant);
        }
        is_flushed
    }
}

struct Variation<'a, const A: usize>(&'a Strip<'a, A>);

impl<const A: usize> Variation<'_, A> {
    /// The first of some vectors that has a cell with a change or a jump.
    #[inline(always)]
    fn find<V: Lanes>(&self, vectors: impl Iterator<Item = usize>) -> Option<usize> {
        let strip @ Strip {
            advection: advection @ Advection { input, output, mass, .. },
            offset,
            ..
        } = self.0;
        let strides: [_; A] = each!(|k| mass.layout.strides[advection.axes().start + k]);
        for at in vectors {
            let mut sum = V::zero();
            for scalar in 0..advection.bounds.len() {
                let cell = scalar * mass.layout.length + offset + at;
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
        let Self { strip: strip @ Strip { advection, offset, lines, .. }, crossings, faces, pitch } =
            self;
        let (length, weight) = (advection.mass.layout.length, advection.update.stage().weight);
        let is_rate = advection.update.is_rate();
        let crossings: [_; A] = each!(|k| crossings[k].of_length(lines.len()));
        let [first, _, last] = strip.densities();
        let (cells, slot) = ((count - 1) * length + lines.len(), (count - 1) * pitch + lines.len());
        let faces: [[_; 2]; A] = each!(|k| each!(|side| &faces[k][side][..slot]));
        let (start, input) =
            (&advection.start[*offset..][..cells], &advection.input[*offset..][..cells]);
        let mut output = &advection.output[*offset..][..cells];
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
                if weight < 1.0 {
                    let kept = first.load::<V>(at) * (1.0 - weight);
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
        match self.strip.advection.bounds.len() {
            1 => self.all::<V>(1),
            count => self.all::<V>(count),
        }
    }
}
