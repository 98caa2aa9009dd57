//! The ghost cells of the flow. They exist only in the scratch rows of a pencil.

use super::condition::{Ghost, Image};
use super::ends::{load, store};
use super::{Boundary, GhostCells, PencilEnds, fill_ghosts};
use crate::grid::{Flags, Lines, Row, Side, Span, gather, store_rotated};
use crate::physics::{Conserved, Primitive, State};
use crate::simd::{Backend, GROUP, Kernel, Lanes, each, kernel};

/// A pressure gradient along a pencil that holds the fluid at rest. Ghost cells continue it: a
/// mirrored pressure would have a kink at a wall, which sets the fluid moving.
pub trait Stratification {
    /// The pressure of the ghost cell at `depth`, less that of its mirror image, in one lane.
    fn across_wall(&self, density: &Row, side: Side, depth: usize, lane: usize) -> f64;
    /// The rise in pressure from the last cell to the ghost cell at `depth`, over the density.
    fn beyond(&self, side: Side, depth: usize) -> f64;
}

/// The rows of a pencil that have ghost cells, and the arrays that they come from.
pub struct PencilGhosts<'a, const D: usize> {
    pub backend: Backend,
    pub ends: PencilEnds<'a>,
    pub stratification: Option<&'a dyn Stratification>,
    /// The state that the pencil was gathered from.
    pub input: &'a [f64],
    pub cells: &'a mut Primitive<Row>,
    /// If any cell is troubled, the marks of the block and their row.
    pub troubled: Option<(&'a [u8], &'a mut Flags)>,
}

impl<const D: usize> PencilGhosts<'_, D> {
    /// Fills the ghost cells that lie within `width` of the pencil.
    pub fn fill(&mut self, width: usize) {
        let pencil = self.ends.pencil;
        let gaps = [-pencil.block[0], pencil.block[1] - pencil.length()];
        let mut layers = gaps.map(|gap| width.saturating_sub(gap as usize));
        for side in Side::ALL {
            if gaps[side as usize] == 0 && self.load_lines(side, width) {
                layers[side as usize] = 0;
            }
        }
        fill_ghosts(self, self.ends.data.boundaries, pencil.axis, layers);
    }

    /// Fills all ghost cells of a halo or a periodic row a cache line at a time, if that can be
    /// done. Says whether it did.
    fn load_lines(&mut self, side: Side, width: usize) -> bool {
        let found = match self.ends.boundary(side) {
            _ if self.troubled.is_some() => None,
            Some(Boundary::Periodic) => self.wrapped_line(side),
            None | Some(Boundary::Host) => halo_lines(self.ends, side, width),
            Some(_) => None,
        };
        let Some((from, to)) = found else { return false };
        self.backend.run(gather::<D>(from, self.ends.pencil.axis, to, self.cells));
        true
    }

    fn position(&self, side: Side, depth: usize) -> isize {
        self.ends.pencil.inward(side, -1 - depth as isize)
    }

    /// Copies the cells at one position to another, with the normal velocity times `normal_sign`.
    fn copy(&mut self, from: isize, to: isize, normal_sign: f64) {
        let pencil = self.ends.pencil;
        let (from, to, lanes) = (pencil.index(from), pencil.index(to), pencil.span.step);
        match lanes {
            1 => repeat::<D>(from, to, 1, normal_sign, self.cells).run::<f64>(),
            _ => self.backend.run(repeat::<D>(from, to, GROUP, normal_sign, self.cells)),
        }
        if let Some((_, troubled)) = &mut self.troubled {
            (0..lanes)
                .for_each(|lane| troubled.set::<f64>(to + lane, troubled.get::<f64>(from + lane)));
        }
    }

    /// Gives each lane of a position a state, and says whether that is a troubled cell.
    fn set(&mut self, position: isize, ghost: impl Fn(usize) -> (Conserved, bool)) {
        let pencil = self.ends.pencil;
        for at in pencil.lanes(position) {
            let (state, is_troubled) = ghost(at);
            let Conserved { density, momentum, energy, energy_slope, energy_offset } = state;
            let momentum: [f64; D] = each!(|axis| momentum[axis]);
            let state = Conserved { density, momentum, energy, energy_slope, energy_offset };
            store_rotated(self.cells, at, pencil.axis, state.to_primitive());
            self.set_troubled(at, |_| is_troubled);
        }
    }

    fn set_troubled(&mut self, at: usize, is_troubled: impl FnOnce(&Flags) -> bool) {
        if let Some((_, troubled)) = &mut self.troubled {
            troubled.set::<f64>(at, is_troubled(troubled));
        }
    }

    /// Raises the pressure of a cell, unless that would make it inadmissible.
    fn add_pressure(&mut self, at: usize, rise: f64) {
        let cell: Primitive<f64, D> = self.cells.load(at);
        if (Primitive { pressure: cell.pressure + rise, ..cell }).is_admissible() {
            self.cells.pressure[at] += rise;
        }
    }
}

impl<'a, const D: usize> PencilGhosts<'a, D> {
    /// The cache line of the input that starts at a position.
    fn input_line(&self, position: isize) -> Lines<'a> {
        let PencilEnds { layout, pencil, .. } = self.ends;
        let first =
            pencil.base.wrapping_add_signed(position * layout.strides[pencil.axis] as isize);
        Lines { values: self.input, length: layout.length, first, pitch: 0 }
    }

    /// The line at the other end of a periodic row, and where it goes.
    fn wrapped_line(&self, side: Side) -> Option<(Lines<'a>, Span)> {
        let (pencil, line) = (self.ends.pencil, GROUP as isize);
        let [low, high] = pencil.block;
        (pencil.span.step == 1 && high - low >= line).then(|| {
            let [from, to] = [[high - line, low - line], [low, high]][side as usize];
            (self.input_line(from), lines(pencil.index(to), 1))
        })
    }
}

impl<const D: usize> GhostCells for PencilGhosts<'_, D> {
    fn extrapolate(&mut self, side: Side, depth: usize) {
        self.copy(self.ends.pencil.inward(side, 0), self.position(side, depth), 1.0);
    }

    fn mirror(&mut self, side: Side, depth: usize) {
        let (pencil, position) = (self.ends.pencil, self.position(side, depth));
        self.copy(pencil.inward(side, depth as isize), position, -1.0);
        let Some(stratification) = self.stratification else { return };
        for (lane, at) in pencil.lanes(position).enumerate() {
            self.add_pressure(
                at,
                stratification.across_wall(&self.cells.density, side, depth, lane),
            );
        }
    }

    fn wrap(&mut self, side: Side, depth: usize) {
        let (PencilEnds { layout, pencil, .. }, position) = (self.ends, self.position(side, depth));
        let [low, high] = pencil.block;
        let source = low + (position - low).rem_euclid(high - low);
        let (input, marks) = (self.input, self.troubled.as_ref().map(|&(marks, _)| marks));
        if (0..pencil.length()).contains(&source) {
            self.copy(source, position, 1.0);
        } else if pencil.span.step == GROUP && marks.is_none() {
            let (from, to) = (self.input_line(source), lines(pencil.index(position), 1));
            self.backend.run(gather::<D>(from, pencil.axis, to, self.cells));
        } else {
            self.set(position, |at| {
                let cell = pencil.cell(source, at);
                (
                    layout.read(input, cell),
                    marks.is_some_and(|marks| marks[layout.offset(cell)] > 0),
                )
            });
        }
    }

    fn receive(&mut self, side: Side, depth: usize) {
        let PencilEnds { data, layout, pencil } = self.ends;
        let halo = data.halo(pencil.axis, side);
        self.set(self.position(side, depth), |at| {
            let rank = halo.rank(pencil.cell(0, at), depth);
            (halo.state(D, rank), halo.field(layout.fields())[rank] > 0.0)
        });
    }

    fn take_from_host(&mut self, side: Side, depth: usize) {
        self.receive(side, depth);
    }

    fn impose(&mut self, side: Side, depth: usize, inflow: &State) {
        let state = inflow.to_conserved();
        self.set(self.position(side, depth), |_| (state, false));
    }

    /// Each lane starts as a mirror image, and keeps that at a wall.
    fn apply_open_faces(&mut self, side: Side, depth: usize) {
        self.mirror(side, depth);
        let ends @ PencilEnds { data, pencil, .. } = self.ends;
        let normal = data.normal(pencil.axis, side);
        let head = self.stratification.map(|stratification| stratification.beyond(side, depth));
        let lasts = pencil.lanes(pencil.inward(side, 0));
        for (lane, (last, at)) in lasts.zip(pencil.lanes(self.position(side, depth))).enumerate() {
            let mirrored = pencil.index(pencil.inward(side, depth as isize)) + lane;
            let [inner, cell] = [last, mirrored].map(|at| load::<D>(self.cells, at, pencil.axis));
            let (open, image) =
                (ends.open_face(side, at), Image { cell, pressure: self.cells.pressure[at] });
            let face = open.with_flow(inner, normal);
            let ghost = open.boundary.with_condition(|rules| match rules.image(&face, image) {
                // An image has its hydrostatic part already.
                Some(state) => Ghost::Given(state),
                None => rules.ghost(&face),
            });
            let Some(state) = ghost.state(inner) else { continue };
            store::<D>(self.cells, at, pencil.axis, state);
            self.set_troubled(at, |troubled| {
                matches!(ghost, Ghost::Last) && troubled.get::<f64>(last)
            });
            if let (Ghost::Hydrostatic(_), Some(head)) = (ghost, head) {
                self.add_pressure(at, state.density * head);
            }
        }
    }
}

/// So many cache lines of the scratch rows.
fn lines(start: usize, count: usize) -> Span {
    Span { start, end: start + count * GROUP, step: GROUP }
}

/// The lines of a halo that hold the ghost cells of a pencil, if they are whole, and where they go.
fn halo_lines(ends: PencilEnds<'_>, side: Side, width: usize) -> Option<(Lines<'_>, Span)> {
    let PencilEnds { data, layout, pencil } = ends;
    let (halo, start) = (data.halo(pencil.axis, side), pencil.span.start);
    if layout.row_axis != 0 || pencil.is_spare(start + GROUP - 1) {
        return None;
    }
    let (lowest, position) = [(width - 1, -(width as isize)), (0, pencil.length())][side as usize];
    // Along a row one line holds them all, and its other lanes fall beyond them.
    let (before, count) = if pencil.axis == 0 {
        (GROUP.checked_sub(width)? * (1 - side as usize), 1)
    } else {
        (0, width)
    };
    let first = halo.rank(pencil.cell(0, start), lowest).checked_sub(before)?;
    let from = halo.lines(first);
    (first + GROUP <= from.length).then(|| (from, lines(pencil.index(position) - before, count)))
}

kernel!(
    /// Copies so many lanes of cells, with the normal velocity times `normal_sign`.
    fn repeat<V: Lanes, const D: usize>(
        from: usize,
        to: usize,
        lanes: usize,
        normal_sign: f64,
        cells: &mut Primitive<Row>,
    ) {
        for lane in (0..lanes / V::COUNT).map(|vector| vector * V::COUNT) {
            let mut state = cells.load::<V, D>(from + lane);
            state.velocity[0] = state.velocity[0] * normal_sign;
            cells.store(to + lane, state);
        }
    }
);
