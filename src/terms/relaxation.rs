//! Instantaneous pressure relaxation, which turns the five-equation model of Allaire into that of
//! Kapila. It corrects the mixed cells of a sweep's output, a cache line at a time.

use core::cell::Cell;
use core::ops::Range;

use super::term::{Correction, Sweep, Term};
use crate::error::{Result, error};
use crate::grid::{Block, CAPACITY, Domain, Side};
use crate::physics::{CflRates, Conserved, SpeedLimits};
use crate::scheme::mixture::Equilibrium;
use crate::scheme::relaxation::{Origins, Parcel, relax};
use crate::scheme::update::Update;
use crate::simd::{GROUP, Kernel, Lanes, Source, each, kernel};

/// The steep profiles of a split step carry off a scarce fluid faster than its volume fraction
/// would, by about this factor. It is fitted. With 1, a bubble collapses 2% too far. With 7, its
/// surface sprays, which takes a quarter off the pressure of the rebound.
const SPLIT_ENRICHMENT: f64 = 2.0;

/// Room for a line of cells that lie apart in the arrays, or in none.
type Spare = [[f64; GROUP]; 7];

#[derive(Clone, Copy)]
pub struct Relaxation {
    pub mixture: Equilibrium,
}

impl Term for Relaxation {
    /// The pressure that a cell's fluids had comes from its neighbours.
    fn stencil(&self) -> usize {
        1
    }

    /// Wood's speed of sound is below the frozen one, which already limits Δt.
    fn cfl_rates(&self, _: &Domain, _: &[f64]) -> CflRates {
        CflRates::none()
    }

    fn check_rate(&self) -> Result<()> {
        Err(error!(
            Unsupported,
            "the equilibrium mixture has no dU/dt, since it corrects the result of an update"
        ))
    }

    fn correct<const D: usize>(&self, sweep: &Sweep, cells: Block) -> Correction {
        let (mixture, layout, output) = (&self.mixture, &sweep.domain.layout, sweep.states.output);
        let indicator = &output[(D + 2 + mixture.indicator) * layout.length..];
        let (mut spares, mut done) = ([[Spare::default(); 2]; D], Correction::default());
        for row in layout.rows(cells) {
            let mut lines = sweep.backend.run(mixed_lines(mixture, &indicator[layout.lines(row)]));
            done.has_changed |= lines != 0;
            while lines != 0 {
                let mut first = row.offset;
                first[layout.row_axis] += lines.trailing_zeros() as usize * GROUP;
                lines &= lines - 1;
                done.is_suspect |= correct_line(sweep, mixture, first, &mut spares);
            }
            layout.fill_spare(output, row);
        }
        done
    }
}

kernel!(
    /// Gives a bit for each cache line of a row that holds a mixed cell.
    #[by_lines]
    fn mixed_lines<V: Lanes>(mixture: &Equilibrium, indicator: &[Cell<f64>]) -> u64 {
        const { assert!(CAPACITY / GROUP <= 64) };
        let mut lines = 0;
        for at in (0..indicator.len()).step_by(V::COUNT) {
            lines |= u64::from(V::any(mixture.is_mixed::<V>(indicator.load(at)))) << (at / GROUP);
        }
        lines
    }
);

/// Corrects the cache line from `first` on, and returns whether a cell of it may be troubled.
fn correct_line<const D: usize>(
    sweep: &Sweep,
    mixture: &Equilibrium,
    first: [usize; 3],
    spares: &mut [[Spare; 2]; D],
) -> bool {
    let (domain, states) = (sweep.domain, sweep.states);
    let (layout, start) = (&domain.layout, domain.layout.offset(first));
    let cell = |lane: usize| {
        let (mut cell, axis) = (first, layout.row_axis);
        cell[axis] = (cell[axis] + lane).min(layout.cells[axis] - 1);
        cell
    };
    let line = |start: usize| -> Range<usize> { start..start + GROUP };
    let input = layout.window(states.input, line(start), 0);
    let (mut beside, mut ratios) = ([[input; 2]; D], [[0.0; GROUP]; D]);
    for (axis, spares) in
        spares.iter_mut().enumerate().filter(|(axis, _)| sweep.update.axes(D).contains(axis))
    {
        ratios[axis] = match domain.stretch[axis] {
            None => [domain.inverse_spacing[axis]; GROUP],
            Some(stretch) => each!(|lane| stretch.inverse_spacing_at(cell(lane)[axis])),
        };
        let (stride, last) = (layout.strides[axis], layout.cells[axis] - 1);
        for (side, spare) in Side::ALL.into_iter().zip(spares) {
            beside[axis][side as usize] = match side {
                Side::Low if first[axis] > 0 => {
                    layout.window(states.input, line(start - stride), 0)
                }
                Side::High if cell(GROUP - 1)[axis] < last => {
                    layout.window(states.input, line(start + stride), 0)
                }
                // Beyond a boundary of the grid the pressure is taken to be level.
                _ => {
                    for lane in 0..GROUP {
                        let state = (layout, states.input);
                        let fields = sweep
                            .boundaries
                            .neighbour(state, cell(lane), axis, side)
                            .into_fields(D);
                        spare.iter_mut().zip(fields).for_each(|(field, value)| field[lane] = value);
                    }
                    Conserved::stacked(spare.as_flattened(), GROUP)
                }
            };
        }
    }
    sweep.backend.run(Correct {
        mixture,
        limits: sweep.limits,
        weight: sweep.update.stage().weight,
        dt: sweep.euler_dt(),
        axes: sweep.update.axes(D),
        enrichment: if matches!(sweep.update, Update::Along(_)) { SPLIT_ENRICHMENT } else { 1.0 },
        start: layout.window(states.start, line(start), 0),
        output: layout.window(states.output, line(start), 0),
        input,
        beside,
        ratios: &ratios,
    })
}

struct Correct<'a, const D: usize> {
    mixture: &'a Equilibrium,
    limits: SpeedLimits,
    weight: f64,
    dt: f64,
    axes: Range<usize>,
    enrichment: f64,
    start: Conserved<&'a [f64], D>,
    input: Conserved<&'a [f64], D>,
    output: Conserved<&'a [Cell<f64>], D>,
    /// The input on the two sides along each axis.
    beside: [[Conserved<&'a [f64], D>; 2]; D],
    /// 1/Δx along each of the axes.
    ratios: &'a [[f64; GROUP]; D],
}

impl<const D: usize> Kernel for Correct<'_, D> {
    type Output = bool;
    const BY_LINES: bool = true;

    #[inline(always)]
    fn run<V: Lanes>(mut self) -> bool {
        let mut is_suspect = false;
        for at in (0..GROUP).step_by(V::COUNT) {
            let (mixture, own) = (self.mixture, self.input.load::<V, D>(at).to_primitive());
            let start = Parcel::new(mixture, &self.start.load::<V, D>(at).to_primitive());
            let mut origins = Origins::new(start, Parcel::new(mixture, &own), self.weight);
            for axis in (0..D).filter(|axis| self.axes.contains(axis)) {
                let neighbours = each!(|side| {
                    Parcel::new(mixture, &self.beside[axis][side].load::<V, D>(at).to_primitive())
                });
                let ratio = self.ratios[axis].load::<V>(at) * self.dt;
                origins.add_axis(neighbours, own.velocity[axis] * ratio, self.enrichment);
            }
            let updated = self.output.load::<V, D>(at);
            let before = origins.pressures(Parcel::new(mixture, &updated.to_primitive()));
            let cell = relax(mixture, updated, before);
            self.output.store(at, cell);
            is_suspect |= V::any(!cell.is_clearly_within(self.limits));
        }
        is_suspect
    }
}
