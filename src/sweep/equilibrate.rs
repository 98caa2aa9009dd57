//! Bringing the mixed cells of a pass's output into equilibrium, a cache line at a time. A line that
//! holds none is only looked at.

use core::cell::Cell;
use core::ops::Range;

use super::{Block, Outcome, Outside, Side, Sweep};
use crate::physics::{Conserved, SpeedLimits};
use crate::scheme::mixture::Equilibrium;
use crate::simd::{GROUP, Kernel, Lanes, Source, each};

/// A line of cells that lie apart in the arrays, or in none.
type Spare = [[f64; GROUP]; 7];

/// Returns whether any line was mixed.
pub(super) fn equilibrate<const D: usize>(
    sweep: &Sweep,
    cells: Block,
    outcome: &mut Outcome,
) -> bool {
    let Some(mixture) = &sweep.method.equilibrium else { return false };
    let (backend, layout, output) =
        (sweep.method.backend, &sweep.domain.layout, sweep.states.output);
    let terms = &output[(D + 2 + mixture.telling) * layout.length..];
    let (mut spares, mut is_any_mixed) = ([[Spare::default(); 2]; D], false);
    for row in layout.rows(cells) {
        let mut lines = backend.run(MixedLines { mixture, terms: &terms[layout.lines(row)] });
        is_any_mixed |= lines != 0;
        while lines != 0 {
            let mut first = row.offset;
            first[layout.row_axis] += lines.trailing_zeros() as usize * GROUP;
            lines &= lines - 1;
            outcome.is_suspect |= correct_line(sweep, mixture, first, &mut spares);
        }
        layout.fill_spare(output, row);
    }
    is_any_mixed
}

/// Returns whether a cell may be spoilt.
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
        spares.iter_mut().enumerate().filter(|(axis, _)| sweep.update.sweeps(*axis))
    {
        ratios[axis] = match domain.stretch[axis] {
            None => [domain.inverse_spacing[axis]; GROUP],
            Some(_) => core::array::from_fn(|lane| domain.inverse_spacing_at(cell(lane))[axis]),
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
                _ => {
                    for lane in 0..GROUP {
                        let fields = neighbour(sweep, cell(lane), axis, side).into_fields(D);
                        spare.iter_mut().zip(fields).for_each(|(field, value)| field[lane] = value);
                    }
                    super::halo::arrays(spare.as_flattened(), GROUP)
                }
            };
        }
    }
    sweep.method.backend.run(Correct {
        mixture,
        limits: sweep.limits,
        blend: sweep.update.stage().blend,
        dt: sweep.share_of_dt(),
        start: layout.window(states.start, line(start), 0),
        output: layout.window(states.output, line(start), 0),
        input,
        beside,
        ratios: &ratios,
    })
}

/// The input next to a cell. Beyond a side of the grid the pressure is taken to be level.
fn neighbour(sweep: &Sweep, mut cell: [usize; 3], axis: usize, side: Side) -> Conserved {
    let (layout, ghosts) = (&sweep.domain.layout, sweep.method.ghosts);
    let (count, next) =
        (layout.cells[axis] as isize, cell[axis] as isize + side.outward() as isize);
    let outside = sweep.domain.outside[axis][side as usize];
    if (0..count).contains(&next) || outside == Outside::Periodic {
        cell[axis] = next.rem_euclid(count) as usize;
    } else if outside == Outside::Neighbour {
        let (slab, halo) =
            (layout.all_cells().with(axis, 0, ghosts), sweep.halos[axis][side as usize]);
        cell[axis] = [ghosts - 1, 0][side as usize];
        return Conserved::from_fields(layout.dimensions, |field| {
            halo[field * slab.len() + slab.rank(cell)]
        });
    }
    layout.read(sweep.states.input, cell)
}

/// Gives a bit for each cache line of a row that holds a mixed cell.
struct MixedLines<'a> {
    mixture: &'a Equilibrium,
    terms: &'a [Cell<f64>],
}

impl Kernel for MixedLines<'_> {
    type Output = u64;
    const BY_LINES: bool = true;

    #[inline(always)]
    fn run<V: Lanes>(self) -> u64 {
        const { assert!(super::CAPACITY / GROUP <= 64) };
        let mut lines = 0;
        for at in (0..self.terms.len()).step_by(V::COUNT) {
            lines |=
                u64::from(V::any(self.mixture.is_mixed::<V>(self.terms.load(at)))) << (at / GROUP);
        }
        lines
    }
}

struct Correct<'a, const D: usize> {
    mixture: &'a Equilibrium,
    limits: SpeedLimits,
    blend: f64,
    dt: f64,
    start: Conserved<&'a [f64], D>,
    input: Conserved<&'a [f64], D>,
    output: Conserved<&'a [Cell<f64>], D>,
    /// The input on the two sides along each axis.
    beside: [[Conserved<&'a [f64], D>; 2]; D],
    /// 1/Δx, or 0 along an axis that the pass leaves out.
    ratios: &'a [[f64; GROUP]; D],
}

impl<const D: usize> Kernel for Correct<'_, D> {
    type Output = bool;
    const BY_LINES: bool = true;

    #[inline(always)]
    fn run<V: Lanes>(mut self) -> bool {
        let mut is_suspect = false;
        for at in (0..GROUP).step_by(V::COUNT) {
            // The pressure that the fluid in the cell had, from the upwind differences.
            let (own, mut drift) = (self.input.load::<V, D>(at).to_primitive(), V::zero());
            for axis in 0..D {
                let [below, above]: [Conserved<V, D>; 2] =
                    each!(|side| self.beside[axis][side].load(at));
                let upwind = below.or_else(own.velocity[axis].is_positive(), above).to_primitive();
                let rate = own.velocity[axis].abs() * self.ratios[axis].load::<V>(at);
                drift = drift + rate * (upwind.pressure - own.pressure);
            }
            let first = self.start.load::<V, D>(at).to_primitive().pressure;
            let before = (own.pressure + drift * self.dt - first) * self.blend + first;
            let cell = self.mixture.correct(self.output.load::<V, D>(at), before);
            self.output.store(at, cell);
            is_suspect |= V::any(!cell.is_clearly_within(self.limits));
        }
        is_suspect
    }
}
