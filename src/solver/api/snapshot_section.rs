//! The optional section of a snapshot: the scalars, and the exterior states of open boundaries.
//!
//! | Words | Content, with cells in the order x fastest |
//! |---|---|
//! | One for each cell, for each scalar | Y |
//! | For each open boundary: 16 for each cell | ρ, u, v, w, p, Γ and Π beyond it, and the far pressure. Then the same seven as an outlet has them, and for how long its pressure has been astray |
//! | Then one for each cell, for each scalar | Y at the start |
//!
//! The exterior states are zeros until the first step or rate has taken them from the flow. Version
//! 2 has only the first 8 words of each, which serve for an outlet too.

use crate::boundary::{Exterior, Outflow};
use crate::error::{Result, ensure};
use crate::grid::{Block, Side};
use crate::physics::Primitive;
use crate::scheme::passive::Bounds;
use crate::solver::Solver;
use crate::solver::setup::Plan;
use crate::solver::state::Slot;

/// A state, and one more number.
const PART_WORDS: usize = 8;
const STARTED: u64 = 1 << 6;

/// What the section holds, as the header says.
#[derive(Clone, Copy)]
pub struct Contents {
    pub scalars: usize,
    /// A bit for each open boundary, and [`STARTED`].
    pub sides: u64,
    /// Whether each open face has the part of an outlet.
    pub has_outflows: bool,
}

fn bit(axis: usize, side: Side) -> u64 {
    1 << (2 * axis + side as usize)
}

impl Contents {
    fn open_boundaries(self, plan: &Plan) -> impl Iterator<Item = (usize, Side, Block)> + use<> {
        let (cells, open) = (plan.domain.layout.all_cells(), move |&(axis, side): &_| {
            self.sides & bit(axis, side) != 0
        });
        plan.sides().filter(open).map(move |(axis, side)| (axis, side, cells.layer(axis, side, 1)))
    }

    pub fn words(self, plan: &Plan) -> usize {
        let faces: usize = self.open_boundaries(plan).map(|(.., cells)| cells.len()).sum();
        (plan.grid.block.len() + faces)
            .saturating_mul(self.scalars)
            .saturating_add(faces * PART_WORDS * (1 + usize::from(self.has_outflows)))
    }
}

impl Solver<'_> {
    pub(super) fn contents(&self) -> Contents {
        let sides: u64 = self.plan.open_boundaries().map(|(axis, side, _)| bit(axis, side)).sum();
        let started = if sides != 0 && self.parts.open.has_started { STARTED } else { 0 };
        Contents { scalars: self.scalar_count(), sides: sides | started, has_outflows: true }
    }

    pub(super) fn section(&self) -> impl Iterator<Item = f64> + '_ {
        let (plan, open) = (&self.plan, &self.parts.open);
        let (values, initial) = (self.parts.scalars.values(), &self.parts.scalars.initial);
        let scalars = (0..self.scalar_count()).flat_map(move |index| {
            self.all_cells().indices().map(move |cell| values[plan.scalar_offset(index, cell)])
        });
        let faces = plan.open_boundaries().flat_map(move |(axis, side, _)| {
            let exteriors =
                open.faces()[axis][side as usize].iter().flat_map(|face| words(face.exterior));
            exteriors.chain(initial[axis][side as usize].iter().copied())
        });
        scalars.chain(faces.map(|value| if open.has_started { value } else { 0.0 }))
    }

    /// A snapshot with no scalars suits any solver, and gives its scalars their defaults.
    pub(super) fn check_section(
        &self,
        contents: Contents,
        mut word: impl FnMut() -> u64,
    ) -> Result<()> {
        let (saved, own) = (contents.scalars, self.scalar_count());
        ensure!(
            saved == own || saved == 0,
            Snapshot,
            "the snapshot has {saved} scalars, but the solver has {own}"
        );
        for (index, &bounds) in self.plan.scalars[..saved].iter().enumerate() {
            let admitted = Bounds::new(bounds);
            ensure!(
                (0..self.all_cells().len()).all(|_| admitted.admits(f64::from_bits(word()))),
                Snapshot,
                "in the snapshot, scalar {index} leaves the bounds {bounds:?}"
            );
        }
        Ok(())
    }

    /// An open boundary that the snapshot lacks starts from its state.
    pub(super) fn take_section(&mut self, contents: Contents, mut word: impl FnMut() -> u64) {
        let (plan, parts, mut number) = (&self.plan, &mut *self.parts, || f64::from_bits(word()));
        parts.scalars.clear(plan);
        for index in 0..contents.scalars {
            let (cells, values) =
                (plan.domain.layout.all_cells(), &mut *parts.scalars.copies[Slot::Own as usize]);
            cells.indices().for_each(|cell| values[plan.scalar_offset(index, cell)] = number());
        }
        parts.open.has_started = false;
        parts.prepare_start(plan);
        parts.open.has_started = contents.sides & STARTED != 0;
        for (axis, side, cells) in
            contents.open_boundaries(plan).filter(|_| contents.sides & STARTED != 0)
        {
            for rank in 0..cells.len() {
                let (state, far_pressure) = (read_state(&mut number), number());
                let outflow = match contents.has_outflows {
                    true => Outflow { state: read_state(&mut number), crossings_astray: number() },
                    false => Outflow::of_cell(state),
                };
                if let Some(face) = parts.open.faces_mut(axis, side).get_mut(rank) {
                    face.exterior = Exterior { state, far_pressure, outflow };
                }
            }
            let mut slots = parts.scalars.initial[axis][side as usize].iter_mut();
            for value in (0..cells.len() * contents.scalars).map(|_| number()) {
                slots.next().into_iter().for_each(|slot| *slot = value);
            }
        }
    }
}

fn words(Exterior { state, far_pressure, outflow }: Exterior) -> impl Iterator<Item = f64> {
    let parts = [(state, far_pressure), (outflow.state, outflow.crossings_astray)];
    parts.into_iter().flat_map(|(state, last)| <[f64; 7]>::from(state).into_iter().chain([last]))
}

fn read_state(mut number: impl FnMut() -> f64) -> Primitive {
    [(); 7].map(|()| number()).into()
}
