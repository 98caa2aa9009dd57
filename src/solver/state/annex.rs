//! The part of a snapshot that only some solvers have: the scalars, and what open sides remember.
//!
//! | Words | Content, with cells in the order x fastest |
//! |---|---|
//! | One for each cell, for each scalar | Y |
//! | For each open side: 8 for each cell | ρ, u, v, w, p, Γ and Π beyond it, and the far pressure |
//! | Then one for each cell, for each scalar | Y at the start |
//!
//! The sides are zeros until they have started.

use crate::error::{Result, ensure};
use crate::physics::Primitive;
use crate::scheme::passive::Bounds;
use crate::scheme::port::Memory;
use crate::solver::Solver;
use crate::solver::setup::Plan;
use crate::solver::state::Slot;
use crate::sweep::{Block, Side};

const MEMORY_WORDS: usize = 8;
const STARTED: u64 = 1 << 6;

/// What an annex holds, as the header says.
#[derive(Clone, Copy)]
pub struct Contents {
    pub scalars: usize,
    pub sides: u64,
}

fn bit(axis: usize, side: Side) -> u64 {
    1 << (2 * axis + side as usize)
}

impl Contents {
    fn open_sides(self, plan: &Plan) -> impl Iterator<Item = (usize, Side, Block)> + use<> {
        let (cells, open) = (plan.domain.layout.all_cells(), move |&(axis, side): &_| {
            self.sides & bit(axis, side) != 0
        });
        plan.sides().filter(open).map(move |(axis, side)| (axis, side, cells.layer(axis, side, 1)))
    }

    pub fn words(self, plan: &Plan) -> usize {
        let ports: usize = self.open_sides(plan).map(|(.., cells)| cells.len()).sum();
        (plan.grid.block.len() + ports)
            .saturating_mul(self.scalars)
            .saturating_add(ports * MEMORY_WORDS)
    }
}

impl Solver<'_> {
    pub(super) fn contents(&self) -> Contents {
        let sides: u64 = self.plan.open_sides().map(|(axis, side, _)| bit(axis, side)).sum();
        let started = if sides != 0 && self.parts.sides.has_started { STARTED } else { 0 };
        Contents { scalars: self.scalar_count(), sides: sides | started }
    }

    pub(super) fn annex(&self) -> impl Iterator<Item = f64> + '_ {
        let (plan, sides, (values, start)) =
            (&self.plan, &self.parts.sides, self.parts.scalars.kept());
        let scalars = (0..self.scalar_count()).flat_map(move |index| {
            self.all_cells().indices().map(move |cell| values[plan.scalar_offset(index, cell)])
        });
        let ports = plan.open_sides().flat_map(move |(axis, side, _)| {
            let memories = sides.ports()[axis][side as usize].iter().flat_map(|port| {
                let Memory { beyond: state @ Primitive { velocity: [u, v, w], .. }, far_pressure } =
                    port.memory;
                [
                    state.density,
                    u,
                    v,
                    w,
                    state.pressure,
                    state.energy_slope,
                    state.energy_offset,
                    far_pressure,
                ]
            });
            memories.chain(start[axis][side as usize].iter().copied())
        });
        scalars.chain(ports.map(|value| if sides.has_started { value } else { 0.0 }))
    }

    /// A snapshot with no scalars suits any solver, and gives its scalars their defaults.
    pub(super) fn check_annex(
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

    /// An open side that the snapshot lacks starts from its state.
    pub(super) fn take_annex(&mut self, contents: Contents, mut word: impl FnMut() -> u64) {
        let (plan, parts, mut number) = (&self.plan, &mut self.parts, || f64::from_bits(word()));
        parts.scalars.clear(plan);
        for index in 0..contents.scalars {
            let (cells, (values, _)) = (plan.domain.layout.all_cells(), parts.scalars.kept_mut());
            cells.indices().for_each(|cell| values[plan.scalar_offset(index, cell)] = number());
        }
        parts.sides.has_started = false;
        parts.sides.prepare(plan, parts.store.copy(Slot::Own));
        parts.scalars.take_start(plan);
        parts.sides.has_started = contents.sides & STARTED != 0;
        for (axis, side, cells) in
            contents.open_sides(plan).filter(|_| contents.sides & STARTED != 0)
        {
            for rank in 0..cells.len() {
                let [density, u, v, w, pressure, energy_slope, energy_offset, far_pressure] =
                    [(); _].map(|()| number());
                let beyond = Primitive {
                    density,
                    velocity: [u, v, w],
                    pressure,
                    energy_slope,
                    energy_offset,
                };
                if let Some(port) = parts.sides.ports_mut(axis, side).get_mut(rank) {
                    port.memory = Memory { beyond, far_pressure };
                }
            }
            let mut slots = parts.scalars.kept_mut().1[axis][side as usize].iter_mut();
            for value in (0..cells.len() * contents.scalars).map(|_| number()) {
                slots.next().into_iter().for_each(|slot| *slot = value);
            }
        }
    }
}
