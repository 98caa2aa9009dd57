//! What crossed the faces of the block in the last step, for a host that has asked for it.

use core::cell::Cell;

use super::pass::Pass;
use crate::error::{Result, ensure};
use crate::physics::Flux;
use crate::solver::Solver;
use crate::solver::setup::{Arena, PerSide, Plan};
use crate::solver::state::as_cells;
use crate::sweep::{MARGIN, Page, Side, Update};
use crate::transfer::{Array, ArrayMut, Formula, Single, View};

struct Account<'a> {
    /// The fluxes of the pass in progress.
    pass: &'a mut [f64],
    /// Their weighted sum over the step so far.
    sum: &'a mut [f64],
    /// That of the last completed step.
    last: &'a mut [f64],
}

impl<'a> Account<'a> {
    fn new(arena: &mut Arena<'a>, in_pass: usize, kept: usize) -> Self {
        Self { pass: arena.take(in_pass), sum: arena.take(kept), last: arena.take(kept) }
    }
}

pub struct Ledger<'a> {
    /// For each face of a side: mass, energy, the momenta, then the scalars.
    sides: PerSide<Account<'a>>,
    /// The mass flux through the low face of each cell, in the padded layout.
    mass: [Account<'a>; 3],
    skews: [&'a mut [f64]; 3],
    has_last: bool,
}

impl Plan<'_> {
    /// The numbers kept for a face on a side.
    fn side_fields(&self) -> usize {
        self.domain.layout.flux_fields() + self.scalars.len()
    }
}

impl<'a> Ledger<'a> {
    pub fn new(plan: &Plan, arena: &mut Arena<'a>) -> Self {
        let (layout, has_scalars) = (&plan.domain.layout, !plan.scalars.is_empty());
        let length = |axis, is_wanted, length| {
            if is_wanted && axis < layout.dimensions { length } else { 0 }
        };
        let sides = [0, 1, 2].map(|axis| {
            let faces = layout.all_cells().with(axis, 0, 1).len();
            let length = length(axis, plan.boundary_flux, faces.saturating_mul(plan.side_fields()));
            Side::ALL.map(|_| Account::new(arena, length, length))
        });
        let all = |axis, is_wanted| length(axis, is_wanted, plan.padded.length);
        Self {
            sides,
            mass: [0, 1, 2].map(|axis| {
                Account::new(
                    arena,
                    all(axis, plan.mass_flux || has_scalars),
                    all(axis, plan.mass_flux),
                )
            }),
            skews: [0, 1, 2]
                .map(|axis| arena.take(all(axis, has_scalars && plan.method.fifth_order))),
            has_last: false,
        }
    }

    /// Where a pass writes.
    pub fn page<'s>(&'s mut self, plan: &'s Plan) -> Page<'s> {
        fn pass<'s>(account: &'s mut Account) -> &'s [Cell<f64>] {
            as_cells(account.pass)
        }
        Page {
            sides: self.sides.each_mut().map(|sides| sides.each_mut().map(pass)),
            side_fields: plan.side_fields(),
            padded: &plan.padded,
            mass: self.mass.each_mut().map(pass),
            skews: self.skews.each_mut().map(|skews| as_cells(skews)),
        }
    }

    fn accounts(&mut self, axis: usize) -> impl Iterator<Item = &mut Account<'a>> {
        self.sides[axis].iter_mut().chain([&mut self.mass[axis]])
    }

    /// Adds the fluxes of a pass that the guard has let through.
    pub(super) fn enter(&mut self, pass: &Pass) {
        let is_first = pass.index == 0 || matches!(pass.update, Update::Along(_));
        for axis in (0..3).filter(|&axis| pass.update.sweeps(axis)) {
            for account in self.accounts(axis) {
                for (sum, flux) in account.sum.iter_mut().zip(&*account.pass) {
                    *sum = if is_first { pass.weight * flux } else { *sum + pass.weight * flux };
                }
            }
        }
    }

    pub fn end_step(&mut self) {
        for axis in 0..3 {
            self.accounts(axis)
                .for_each(|account| core::mem::swap(&mut account.sum, &mut account.last));
        }
        self.has_last = true;
    }

    pub fn forget(&mut self) {
        self.has_last = false;
    }
}

impl Solver<'_> {
    /// Visits each face of a side, x fastest, with the cell inside it and the flux through it.
    ///
    /// The flux is per unit area and time, along the axis, and the mean over the last step after
    /// repairs. Without gravity it balances the change in [`Self::totals`] to rounding. At a wall
    /// its momentum is the pressure.
    pub fn boundary_flux(
        &self,
        axis: usize,
        side: Side,
        mut visit: impl FnMut([usize; 3], Flux),
    ) -> Result<()> {
        for (cell, face) in self.side_records(axis, side)? {
            let momentum =
                [0, 1, 2].map(|axis| if axis < self.dimensions() { face[2 + axis] } else { 0.0 });
            visit(cell, Flux { mass: face[0], momentum, energy: face[1] });
        }
        Ok(())
    }

    /// As [`Self::boundary_flux`], for the flux of ρY of a scalar.
    pub fn scalar_boundary_flux(
        &self,
        index: usize,
        axis: usize,
        side: Side,
        mut visit: impl FnMut([usize; 3], f64),
    ) -> Result<()> {
        self.plan.check_scalar(index)?;
        let field = self.plan.domain.layout.flux_fields() + index;
        self.side_records(axis, side)?.for_each(|(cell, face)| visit(cell, face[field]));
        Ok(())
    }

    /// Visits every face across an axis, x fastest, with the mass flux through it as in
    /// [`Self::boundary_flux`]. A face has the index of the cell above it, so there is one more along
    /// the axis than there are cells. They balance the change in each cell's mass to rounding.
    pub fn mass_flux(&self, axis: usize, mut visit: impl FnMut([usize; 3], f64)) -> Result<()> {
        self.require_record(axis, self.plan.mass_flux, "mass_flux")?;
        let (cells, fluxes) = (self.all_cells(), &*self.parts.ledger.mass[axis].last);
        for face in cells.with(axis, 0, cells.cells[axis] + 1).indices() {
            visit(
                face,
                fluxes[self.plan.padded.inner_offset(face)]
                    * self.plan.domain.inverse_area(axis, face[axis]),
            );
        }
        Ok(())
    }

    /// As [`Self::mass_flux`], and several times as fast.
    pub fn mass_flux_array(&self, axis: usize, values: ArrayMut) -> Result<()> {
        self.require_record(axis, self.plan.mass_flux, "mass_flux")?;
        let (plan, cells) = (&self.plan, self.all_cells());
        let faces = cells.with(axis, 0, cells.cells[axis] + 1);
        let fluxes =
            plan.padded.array(self.parts.ledger.mass[axis].last, plan.padded.inner_offset([0; 3]));
        let (formula, areas) = match plan.domain.metric_along(axis) {
            Some(metric) => (
                Formula::PerArea,
                Array::new(metric.face_area, MARGIN, [0, 1, 2].map(|own| (own == axis).into())),
            ),
            None => (Formula::Copy, Array::constant(&1.0)),
        };
        let (from, to) =
            (View::of_values(&[fluxes, areas], faces)?, View::for_values(values, faces)?);
        self.parts.crew.transfer(plan, faces, &Single { formula, from, to }, None);
        Ok(())
    }

    fn side_records(
        &self,
        axis: usize,
        side: Side,
    ) -> Result<impl Iterator<Item = ([usize; 3], &[f64])>> {
        self.require_record(axis, self.plan.boundary_flux, "boundary_flux")?;
        let faces =
            self.parts.ledger.sides[axis][side as usize].last.chunks(self.plan.side_fields());
        Ok(self.all_cells().layer(axis, side, 1).indices().zip(faces))
    }

    fn require_record(&self, axis: usize, is_kept: bool, option: &str) -> Result<()> {
        self.plan.check_axis(axis)?;
        ensure!(is_kept, Sequence, "the solver was created without {option}");
        ensure!(
            self.parts.ledger.has_last,
            Sequence,
            "there is no step yet whose fluxes could be read"
        );
        Ok(())
    }
}
