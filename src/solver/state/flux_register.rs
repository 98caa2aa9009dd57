//! The flux register: what crossed the faces of the block in the last step, for a host that has asked
//! for it, and the mass fluxes of the sweep in progress, for the scalars.

use crate::error::{Result, ensure, error};
use crate::grid::{PerSide, Side, Values, as_cells};
use crate::scheme::update::Update;
use crate::solver::setup::{Arena, Plan};
use crate::sweep::{BoundaryFluxes, FluxRecord, MassFluxes};

/// The fluxes through one set of faces.
struct Accumulator<'a> {
    /// The fluxes of the sweep in progress.
    sweep: &'a mut [f64],
    /// The weighted sum of the sweeps' fluxes over the step so far, if the host wants it.
    sum: &'a mut [f64],
    /// The sum of the last completed step.
    last: &'a mut [f64],
}

impl<'a> Accumulator<'a> {
    fn new(arena: &mut Arena<'a>, length: usize, is_summed: bool) -> Self {
        let kept = if is_summed { length } else { 0 };
        Self { sweep: arena.zeroed(length), sum: arena.zeroed(kept), last: arena.zeroed(kept) }
    }
}

pub struct FluxRegister<'a> {
    /// For each boundary face: mass, energy, the momenta, then the scalars.
    boundary: Option<PerSide<Accumulator<'a>>>,
    /// The mass flux through the low face of each cell, in the padded layout.
    mass: Option<[Accumulator<'a>; 3]>,
    skews: Option<[&'a mut [f64]; 3]>,
    /// The numbers for each boundary face.
    fields: usize,
    has_last: bool,
}

impl<'a> FluxRegister<'a> {
    pub fn new(plan: &Plan, arena: &mut Arena<'a>) -> Self {
        let (layout, has_scalars) = (&plan.domain.layout, !plan.scalars.is_empty());
        let fields = layout.flux_fields() + plan.scalars.len();
        let along = |axis, length| if axis < layout.dimensions { length } else { 0 };
        let padded = [0, 1, 2].map(|axis| along(axis, plan.padded.length));
        let mut boundary = |axis, side| {
            let length = layout.boundary_cells(axis, side).len().saturating_mul(fields);
            Accumulator::new(arena, along(axis, length), true)
        };
        let boundary = || [0, 1, 2].map(|axis| Side::ALL.map(|side| boundary(axis, side)));
        Self {
            boundary: plan.boundary_flux.then(boundary),
            mass: (plan.mass_flux || has_scalars)
                .then(|| padded.map(|length| Accumulator::new(arena, length, plan.mass_flux))),
            skews: (has_scalars && plan.scheme.values == Values::Points)
                .then(|| padded.map(|length| arena.zeroed(length))),
            fields,
            has_last: false,
        }
    }

    /// Where a sweep writes its fluxes.
    pub fn record<'s>(&'s mut self, plan: &'s Plan) -> FluxRecord<'s> {
        let boundary = self.boundary.as_mut().map(|all| BoundaryFluxes {
            values: all.each_mut().map(|pair| pair.each_mut().map(|own| as_cells(own.sweep))),
            fields: self.fields,
        });
        let mass = self.mass.as_mut().map(|all| MassFluxes {
            layout: &plan.padded,
            values: all.each_mut().map(|own| as_cells(own.sweep)),
            skews: self.skews.as_mut().map(|all| all.each_mut().map(|skews| as_cells(skews))),
        });
        FluxRecord { boundary, mass }
    }

    fn along(&mut self, axis: usize) -> impl Iterator<Item = &mut Accumulator<'a>> {
        let boundary = self.boundary.iter_mut().flat_map(move |all| &mut all[axis]);
        boundary.chain(self.mass.as_mut().map(|all| &mut all[axis]))
    }

    /// Adds the fluxes of an accepted sweep, times its `weight` in the step. `is_first` is whether it is
    /// the first sweep of the step.
    pub fn add(&mut self, update: Update, weight: f64, is_first: bool) {
        let starts_sum = is_first || matches!(update, Update::Along(_));
        for axis in update.axes(3) {
            for own in self.along(axis) {
                for (sum, flux) in own.sum.iter_mut().zip(&*own.sweep) {
                    *sum = if starts_sum { weight * flux } else { *sum + weight * flux };
                }
            }
        }
    }

    pub fn end_step(&mut self) {
        for axis in 0..3 {
            self.along(axis).for_each(|own| core::mem::swap(&mut own.sum, &mut own.last));
        }
        self.has_last = true;
    }

    /// Drops the fluxes of the last step, which no longer led to the state.
    pub fn forget(&mut self) {
        self.has_last = false;
    }

    /// The numbers of each face of a boundary in the last step.
    pub fn boundary_fluxes(&self, axis: usize, side: Side) -> Result<impl Iterator<Item = &[f64]>> {
        let all = self.require(self.boundary.as_ref(), "boundary_flux")?;
        Ok(all[axis][side as usize].last.chunks(self.fields))
    }

    /// The mass fluxes along an axis in the last step, in the padded layout.
    pub fn mass_fluxes(&self, plan: &Plan, axis: usize) -> Result<&[f64]> {
        let all = self.require(self.mass.as_ref().filter(|_| plan.mass_flux), "mass_flux")?;
        Ok(all[axis].last)
    }

    /// Refuses fluxes that the `option` of the configuration did not ask for, or that no step has made.
    fn require<T>(&self, fluxes: Option<T>, option: &str) -> Result<T> {
        let fluxes =
            fluxes.ok_or_else(|| error!(Sequence, "the solver was created without {option}"))?;
        ensure!(self.has_last, Sequence, "there is no step yet whose fluxes could be read");
        Ok(fluxes)
    }
}
