//! Halos on the vectors: checking their cells, and loading them as a pencil's ghosts. The other end of
//! a periodic row serves as one too.

use super::gather::store_rotated;
use super::scratch::Row;
use super::{Line, Outside, Side, in_dimensions};
use crate::physics::{Conserved, Primitive};
use crate::simd::{Backend, GROUP, Kernel, Lanes, each};

/// A halo's arrays, each of `count` cells.
#[inline(always)]
pub(super) fn arrays<const D: usize>(halo: &[f64], count: usize) -> Conserved<&[f64], D> {
    let field = |field: usize| &halo[field * count..][..count];
    Conserved {
        density: field(0),
        momentum: each!(|axis| field(1 + axis)),
        energy: field(D + 1),
        energy_slope: field(D + 2),
        energy_offset: field(D + 3),
    }
}

/// How many of a halo's first cells a quick look shows to be admissible.
pub fn count_admissible(backend: Backend, dimensions: usize, halo: &[f64], count: usize) -> usize {
    fn look<const D: usize>(backend: Backend, halo: &[f64], count: usize) -> usize {
        backend.run(Look::<D>(arrays(halo, count)))
    }
    in_dimensions!(dimensions, look(backend, halo, count))
}

struct Look<'a, const D: usize>(Conserved<&'a [f64], D>);

impl<const D: usize> Kernel for Look<'_, D> {
    type Output = usize;

    #[inline(always)]
    fn run<V: Lanes>(self) -> usize {
        let mut at = 0;
        while at + V::COUNT <= self.0.density.len()
            && !V::any(!self.0.load::<V, D>(at).is_clearly_admissible())
        {
            at += V::COUNT;
        }
        at
    }
}

impl<const D: usize> Line<'_, D> {
    /// Fills the ghosts of a side a cache line at a time, if that can be done. Says whether it did.
    pub(super) fn load_ghosts(&mut self, side: Side) -> bool {
        let is_at_side =
            self.pencil.block[side as usize] == [0, self.pencil.length()][side as usize];
        is_at_side
            && self.sweep.marks.is_none()
            && match self.sweep.domain.outside[self.pencil.axis][side as usize] {
                Outside::Periodic => self.wrap_row(side),
                outside => outside.is_halo() && self.load_halo(side),
            }
    }

    fn wrap_row(&mut self, side: Side) -> bool {
        let (pencil, layout, line) = (&self.pencil, &self.sweep.domain.layout, GROUP as isize);
        let [low, high] = pencil.block;
        if pencil.span.step != 1 || high - low < line {
            return false;
        }
        let [from, to] = [[high - line, low - line], [low, high]][side as usize];
        self.method.backend.run(Load::<D> {
            halo: arrays(self.sweep.states.input, layout.length),
            cells: &mut self.rows.cells,
            axis: pencil.axis,
            first: [pencil.base.wrapping_add_signed(from), pencil.index(to)],
            lines: 1,
            pitch: 0,
        });
        true
    }

    fn load_halo(&mut self, side: Side) -> bool {
        let (pencil, layout, ghosts) =
            (&self.pencil, &self.sweep.domain.layout, self.method.ghosts);
        let halo = self.sweep.halos[pencil.axis][side as usize];
        if layout.row_axis != 0 {
            return false;
        }
        let (slab, first) = (layout.all_cells().with(pencil.axis, 0, ghosts), pencil.span.start);
        let mut cell = pencil.cell(0, first);
        cell[pencil.axis] = 0;
        let (from, to) =
            (slab.rank(cell), pencil.index([-(ghosts as isize), pencil.length()][side as usize]));
        // Along a row one line holds them all, and its other lanes fall beyond them.
        let (before, lines) =
            if pencil.axis == 0 { ([GROUP - ghosts, 0][side as usize], 1) } else { (0, ghosts) };
        let pitch = slab.cells[..pencil.axis].iter().product();
        if from < before || from - before + GROUP > slab.len() || pencil.is_spare(first + GROUP - 1)
        {
            return false;
        }
        self.method.backend.run(Load::<D> {
            halo: arrays(halo, slab.len()),
            cells: &mut self.rows.cells,
            axis: pencil.axis,
            first: [from - before, to - before],
            lines,
            pitch,
        });
        true
    }
}

struct Load<'a, const D: usize> {
    halo: Conserved<&'a [f64], D>,
    cells: &'a mut Primitive<Row>,
    axis: usize,
    /// Where the first line lies in the halo and in the rows.
    first: [usize; 2],
    lines: usize,
    pitch: usize,
}

impl<const D: usize> Kernel for Load<'_, D> {
    type Output = ();
    const BY_LINES: bool = true;

    #[inline(always)]
    fn run<V: Lanes>(self) {
        let [from, to] = self.first;
        for along in (0..self.lines * GROUP).step_by(V::COUNT) {
            let cell = self.halo.load::<V, D>(from + along / GROUP * self.pitch + along % GROUP);
            store_rotated(self.cells, to + along, self.axis, cell.to_primitive());
        }
    }
}
