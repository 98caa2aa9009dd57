//! Sums and extremes over a box of a state, whose rows start on cache lines.
//!
//! Each place in a cache line has a running result of its own, however wide the vectors are. So
//! every back end takes the same values in the same order.

use super::FIELDS;
use crate::grid::{Block, Layout};
use crate::physics::Conserved;
use crate::simd::{Backend, GROUP, Kernel, Lanes, Sink, Source, each};

/// The volumes of so many cells of a row are worked out at a time.
const STRIP: usize = 512;
/// Mass, three momenta and energy.
const AMOUNTS: usize = 5;

/// A sum that keeps what rounding drops, by Knuth's two-sum.
#[derive(Clone, Copy, Default)]
pub struct Sum<V = f64> {
    rounded: V,
    lost: V,
}

impl<V: Lanes> Sum<V> {
    #[inline(always)]
    pub fn plus(self, term: V) -> Self {
        let rounded = self.rounded + term;
        let taken = rounded - self.rounded;
        Self { rounded, lost: self.lost + ((self.rounded - (rounded - taken)) + (term - taken)) }
    }
}

impl Sum {
    pub fn join(self, other: Self) -> Self {
        Self { lost: self.lost + other.lost, ..self }.plus(other.rounded)
    }

    pub fn value(self) -> f64 {
        self.rounded + self.lost
    }
}

/// The mass, the three momenta and the energy in a box. `volume` must be a product of a factor for
/// each axis, since it is asked only along one row and at the start of the others.
///
/// If `fractions` gives a number for each cell of a row, only that fraction of its mass is summed.
pub fn sums<'a>(
    backend: Backend,
    layout: &Layout,
    state: &[f64],
    cells: Block,
    volume: impl Fn([usize; 3]) -> f64,
    fractions: impl Fn(Block) -> Option<&'a [f64]>,
) -> [Sum; AMOUNTS] {
    let axis = layout.row_axis;
    let Conserved { density, momentum: [x, y, z], energy, .. } = layout.arrays(state);
    let mut sums = [Sum::<[f64; GROUP]>::default(); AMOUNTS];
    for start in (cells.offset[axis]..cells.end(axis)).step_by(STRIP) {
        let strip = cells.with(axis, start, STRIP.min(cells.end(axis) - start));
        // Spare cells have no volume.
        let ([mut volumes, mut parts], mut cell) = ([[0.0; STRIP]; 2], strip.offset);
        for (index, slot) in volumes[..strip.cells[axis]].iter_mut().enumerate() {
            cell[axis] = start + index;
            *slot = volume(cell);
        }
        for row in layout.rows(strip) {
            let own = volume(row.offset);
            let scale = if own == volumes[0] { 1.0 } else { own / volumes[0] };
            let mut rows = [density, x, y, z, energy].map(|array| array.get(layout.lines(row)));
            let mut volumes = &volumes;
            if let Some(fractions) = fractions(row) {
                for ((part, volume), fraction) in parts.iter_mut().zip(volumes).zip(fractions) {
                    *part = volume * fraction;
                }
                (rows, volumes) = ([rows[0], None, None, None, None], &parts);
            }
            backend.run(Summing { rows, volumes, scale, sums: &mut sums });
        }
    }
    sums.map(|Sum { rounded, lost }| {
        let lanes = rounded.into_iter().zip(lost).map(|(rounded, lost)| Sum { rounded, lost });
        lanes.fold(Sum::default(), Sum::join)
    })
}

struct Summing<'a> {
    /// The row of each amount, or `None` for a momentum that the grid lacks.
    rows: [Option<&'a [f64]>; AMOUNTS],
    /// Times `scale`, these are the volumes of the row's cells.
    volumes: &'a [f64; STRIP],
    scale: f64,
    sums: &'a mut [Sum<[f64; GROUP]>; AMOUNTS],
}

impl Kernel for Summing<'_> {
    type Output = ();
    const BY_LINES: bool = true;

    #[inline(always)]
    fn run<V: Lanes>(self) {
        for (row, kept) in self.rows.iter().zip(self.sums) {
            let Some(row) = row else { continue };
            for lane in (0..GROUP / V::COUNT).map(|part| part * V::COUNT) {
                let mut sum =
                    Sum::<V> { rounded: kept.rounded.load(lane), lost: kept.lost.load(lane) };
                for line in 0..row.len() / GROUP {
                    let at = line * GROUP + lane;
                    sum = sum.plus(row.load::<V>(at) * (self.volumes.load::<V>(at) * self.scale));
                }
                kept.rounded.store(lane, sum.rounded);
                kept.lost.store(lane, sum.lost);
            }
        }
    }
}

/// The least and the greatest of each variable of a state in physical terms.
#[derive(Clone, Copy)]
pub struct Extremes<V = f64> {
    pub least: [V; FIELDS],
    pub greatest: [V; FIELDS],
}

impl<V: Lanes> Extremes<V> {
    #[inline(always)]
    pub fn none() -> Self {
        let infinity = V::splat(f64::INFINITY);
        Self { least: [infinity; FIELDS], greatest: [-infinity; FIELDS] }
    }

    #[inline(always)]
    pub fn join(self, other: Self) -> Self {
        Self {
            least: each!(|field| self.least[field].min(other.least[field])),
            greatest: each!(|field| self.greatest[field].max(other.greatest[field])),
        }
    }
}

/// The extremes of a box.
pub fn extremes(backend: Backend, layout: &Layout, state: &[f64], cells: Block) -> Extremes {
    let Extremes { least, greatest } =
        backend.run(Widening { layout, arrays: layout.arrays(state), cells });
    let lane = |lane: usize| Extremes {
        least: least.map(|lanes| lanes[lane]),
        greatest: greatest.map(|lanes| lanes[lane]),
    };
    (0..GROUP).map(lane).fold(Extremes::none(), Extremes::join)
}

struct Widening<'a> {
    layout: &'a Layout,
    arrays: Conserved<&'a [f64]>,
    cells: Block,
}

impl Kernel for Widening<'_> {
    type Output = Extremes<[f64; GROUP]>;
    const BY_LINES: bool = true;

    #[inline(always)]
    fn run<V: Lanes>(self) -> Self::Output {
        let arrays: [&[f64]; FIELDS] = self.arrays.into();
        let mut kept = Extremes { least: [[0.0; GROUP]; FIELDS], greatest: [[0.0; GROUP]; FIELDS] };
        for lane in (0..GROUP / V::COUNT).map(|part| part * V::COUNT) {
            let mut found = Extremes::<V>::none();
            for row in self.layout.rows(self.cells) {
                for line in self.layout.lines(row).step_by(GROUP) {
                    let stored: [V; FIELDS] = each!(|field| match arrays[field] {
                        [] => V::zero(),
                        array => array.load(line + lane),
                    });
                    let values = Conserved::from(stored).to_physical().into();
                    found = found.join(Extremes { least: values, greatest: values });
                }
            }
            for field in 0..FIELDS {
                kept.least[field].store(lane, found.least[field]);
                kept.greatest[field].store(lane, found.greatest[field]);
            }
        }
        kept
    }
}

impl Layout {
    /// The array of each field of a state. That of a momentum that the grid lacks is empty.
    pub fn arrays<'a>(&self, state: &'a [f64]) -> Conserved<&'a [f64]> {
        Conserved::from_fields(self.dimensions, |field| {
            &state[field * self.length..][..self.length]
        })
    }
}
