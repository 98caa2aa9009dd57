//! The cells beyond the ends of the block. They exist only in the scratch rows.

use super::gather::store_rotated;
use super::scratch::Span;
use super::{Line, Scratch, Side};
use crate::physics::{Conserved, Primitive};
use crate::scheme::port::Kind;
use crate::simd::{GROUP, Kernel, Lanes, Sink, Source, each};

/// What lies beyond a side of the block.
#[derive(Clone, Copy, PartialEq)]
pub enum Outside {
    Free,
    Wall,
    /// The block's own other end.
    Periodic,
    Inflow(Conserved),
    /// A port for each cell.
    Open,
    /// A halo that the host fills with a boundary condition.
    Host,
    /// A halo that the host fills from another block.
    Neighbour,
}

impl Outside {
    pub fn is_halo(&self) -> bool {
        matches!(self, Self::Host | Self::Neighbour)
    }
}

impl<const D: usize> Line<'_, D> {
    /// Fills from the inside out, so that on a short line a ghost may mirror another ghost.
    pub(super) fn fill_ghosts(&mut self) {
        let ghosts = self.method.ghosts as isize;
        let ([low, high], length) = (self.pencil.block, self.pencil.length());
        if low <= -ghosts && high >= length + ghosts {
            return;
        }
        let is_filled = [self.load_ghosts(Side::Low), self.load_ghosts(Side::High)];
        for depth in (0..ghosts).filter(|_| is_filled != [true; 2]) {
            if low - 1 - depth >= -ghosts && !is_filled[0] {
                self.fill_ghost(Side::Low, low - 1 - depth, depth);
            }
            if high + depth < length + ghosts && !is_filled[1] {
                self.fill_ghost(Side::High, high + depth, depth);
            }
        }
    }

    /// The position so many cells in from a side.
    pub(super) fn inward(&self, side: Side, depth: isize) -> isize {
        match side {
            Side::Low => self.pencil.block[0] + depth,
            Side::High => self.pencil.block[1] - 1 - depth,
        }
    }

    fn fill_ghost(&mut self, side: Side, position: isize, depth: isize) {
        let (sweep, pencil) = (self.sweep, self.pencil);
        let (layout, [low, high]) = (&sweep.domain.layout, pencil.block);
        match sweep.domain.outside[pencil.axis][side as usize] {
            Outside::Free => self.copy(self.inward(side, 0), position, 1.0),
            Outside::Wall => self.mirror(side, position, depth),
            Outside::Open => {
                self.mirror(side, position, depth);
                self.fill_from_ports(side, position, depth);
            }
            Outside::Periodic => {
                let source = low + (position - low).rem_euclid(high - low);
                if (0..pencil.length()).contains(&source) {
                    return self.copy(source, position, 1.0);
                }
                if pencil.span.step == GROUP && sweep.marks.is_none() {
                    return self.gather_line(source, position);
                }
                self.set(position, |at| {
                    let cell = pencil.cell(source, at);
                    let mark = sweep.marks.map_or(0, |marks| marks[layout.offset(cell)]);
                    (layout.read(sweep.states.input, cell), mark.into())
                });
            }
            Outside::Inflow(state) => self.set(position, |_| (state, 0.0)),
            Outside::Host | Outside::Neighbour => {
                let ghosts = self.method.ghosts;
                let slab = layout.all_cells().with(pencil.axis, 0, ghosts);
                let (halo, count) = (sweep.halos[pencil.axis][side as usize], slab.len());
                let layer = [ghosts - 1 - depth as usize, depth as usize][side as usize];
                self.set(position, |at| {
                    let mut cell = pencil.cell(0, at);
                    cell[pencil.axis] = layer;
                    let field = |field: usize| halo[field * count + slab.rank(cell)];
                    (Conserved::from_fields(D, field), field(layout.fields()))
                });
            }
        }
    }

    fn copy(&mut self, from: isize, to: isize, normal_sign: f64) {
        let (from, to) = (self.pencil.index(from), self.pencil.index(to));
        let repeat = Repeat::<D> { rows: self.rows, from, to, normal_sign };
        if self.pencil.span.step == 1 {
            repeat.lanes::<f64>(1)
        } else {
            self.method.backend.run(repeat)
        }
    }

    /// Gives each lane of a position a state and a mark.
    fn set(&mut self, position: isize, ghost: impl Fn(usize) -> (Conserved, f64)) {
        for at in self.pencil.index(position)..self.pencil.index(position + 1) {
            let (state, mark) = ghost(at);
            let Conserved { density, momentum, energy, energy_slope, energy_offset } = state;
            let momentum: [f64; D] = each!(|axis| momentum[axis]);
            let state = Conserved { density, momentum, energy, energy_slope, energy_offset };
            store_rotated(&mut self.rows.cells, at, self.pencil.axis, state.to_primitive());
            self.rows.marks[at] = mark;
        }
    }

    /// Under gravity it continues the hydrostatic pressure. A mirrored one would have a kink at the
    /// wall, which sets a resting fluid moving.
    fn mirror(&mut self, side: Side, position: isize, depth: isize) {
        self.copy(self.inward(side, depth), position, -1.0);
        let Some(fall) = self.fall() else { return };
        let pencil = self.pencil;
        for lane in 0..pencil.span.step {
            let at = pencil.index(position) + lane;
            let half_weight = |inner| {
                let at = pencil.index(self.inward(side, inner)) + lane;
                self.rows.cells.density[at] * fall.at::<f64>(&pencil, at)
            };
            let weight = 2.0 * (0..depth).map(half_weight).sum::<f64>() + half_weight(depth);
            self.add_pressure(at, 2.0 * side.outward() * weight);
        }
    }

    /// Unless that would make the cell inadmissible.
    pub(super) fn add_pressure(&mut self, at: usize, rise: f64) {
        let cell: Primitive<f64, D> = self.rows.cells.load(at);
        if (Primitive { pressure: cell.pressure + rise, ..cell }).is_admissible() {
            self.rows.cells.pressure[at] += rise;
        }
    }

    /// Those of `faces` that lie on a wall that gravity pulls toward or away from.
    pub(super) fn bearing_faces(
        &self,
        side: Side,
        faces: Span,
    ) -> impl Iterator<Item = usize> + use<D> {
        let on_side =
            self.fall().and_then(|_| self.pencil.side_face(side, faces)).unwrap_or_default();
        let mut is_wall = [false; GROUP];
        for at in on_side.clone() {
            is_wall[at % GROUP] = match self.sweep.domain.outside[self.pencil.axis][side as usize] {
                Outside::Open => self.port(side, at).setting.kind == Kind::Wall,
                outside => outside == Outside::Wall,
            };
        }
        on_side.filter(move |at| is_wall[at % GROUP])
    }
}

/// Copies the cells at one position to another.
struct Repeat<'a, const D: usize> {
    rows: &'a mut Scratch,
    from: usize,
    to: usize,
    normal_sign: f64,
}

impl<const D: usize> Repeat<'_, D> {
    #[inline(always)]
    fn lanes<V: Lanes>(self, count: usize) {
        let Self { rows, from, to, normal_sign } = self;
        for lane in (0..count / V::COUNT).map(|vector| vector * V::COUNT) {
            let mut state = rows.cells.load::<V, D>(from + lane);
            state.velocity[0] = state.velocity[0] * normal_sign;
            rows.cells.store(to + lane, state);
            rows.marks.store(to + lane, rows.marks.load::<V>(from + lane));
        }
    }
}

impl<const D: usize> Kernel for Repeat<'_, D> {
    type Output = ();

    #[inline(always)]
    fn run<V: Lanes>(self) {
        self.lanes::<V>(GROUP);
    }
}
