//! The flux register: what crossed the faces of the block in the last step, for a host that has
//! asked for it, and the mass fluxes of the sweep in progress, for the scalars.

use crate::error::{Result, ensure, error};
use crate::grid::{PerSide, Side, Values, as_cells};
use crate::scheme::update::{Integration, Update};
use crate::solver::setup::{Arena, Plan};
use crate::sweep::{BoundaryFluxes, FluxRecord, MassFluxes};

/// The fluxes through one set of faces.
struct Accumulator<'a> {
    /// The fluxes of the sweep in progress.
    sweep: &'a mut [f64],
    /// Their sums over whole steps, if the host wants those.
    sums: Option<Sums<'a>>,
}

/// The weighted sums of the fluxes of a step's sweeps.
struct Sums<'a> {
    /// The sum over the step so far.
    present: &'a mut [f64],
    /// The sum over the last completed step.
    last: &'a mut [f64],
}

impl<'a> Accumulator<'a> {
    fn new(arena: &mut Arena<'a>, length: usize, is_summed: bool) -> Self {
        let sweep = arena.zeroed(length);
        let sums = || Sums { present: arena.zeroed(length), last: arena.zeroed(length) };
        Self { sweep, sums: is_summed.then(sums) }
    }
}

pub struct FluxRegister<'a> {
    /// For each boundary face: mass, energy, the momenta, then the scalars.
    boundary: Option<PerSide<Accumulator<'a>>>,
    /// The mass flux through the low face of each cell, in the padded layout.
    mass: Option<[Accumulator<'a>; 3]>,
    skews: Option<[&'a mut [f64]; 3]>,
    biases: Option<[&'a mut [f64]; 3]>,
    /// The fluxes of mass and radial momentum through each open face of the outer radius, if one
    /// sweep gives those of the whole step.
    outer_radius: Option<&'a mut [f64]>,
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
            biases: (plan.mass_fractions > 0).then(|| padded.map(|length| arena.zeroed(length))),
            outer_radius: (plan.grid.radial_axis())
                .filter(|_| plan.scheme.integration == Integration::Split)
                .filter(|&axis| plan.boundaries.is_open(axis, Side::High))
                .map(|axis| arena.zeroed(2 * layout.boundary_cells(axis, Side::High).len())),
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
            biases: self.biases.as_mut().map(|all| all.each_mut().map(|biases| as_cells(biases))),
        });
        let outer_radius = self.outer_radius.as_mut().map(|all| as_cells(all).as_chunks().0);
        FluxRecord { boundary, mass, outer_radius }
    }

    /// The fluxes of mass and radial momentum through each face of the outer radius, if they are
    /// kept.
    pub fn outer_radius(&self) -> Option<&[[f64; 2]]> {
        self.outer_radius.as_ref().map(|all| all.as_chunks().0)
    }

    /// The fluxes of the sweep along an axis that have sums, with those.
    fn along(&mut self, axis: usize) -> impl Iterator<Item = (&[f64], &mut Sums<'a>)> {
        let boundary = self.boundary.iter_mut().flat_map(move |all| &mut all[axis]);
        let all = boundary.chain(self.mass.as_mut().map(|all| &mut all[axis]));
        all.filter_map(|own| Some((&*own.sweep, own.sums.as_mut()?)))
    }

    /// Adds the fluxes of an accepted sweep, times its `weight` in the step. `is_first` is whether
    /// it is the first sweep of the step.
    pub fn add(&mut self, update: Update, weight: f64, is_first: bool) {
        let starts_sum = is_first || matches!(update, Update::Along(_));
        for axis in update.axes(3) {
            for (fluxes, sums) in self.along(axis) {
                for (sum, flux) in sums.present.iter_mut().zip(fluxes) {
                    *sum = if starts_sum { weight * flux } else { *sum + weight * flux };
                }
            }
        }
    }

    pub fn end_step(&mut self) {
        for axis in 0..3 {
            self.along(axis)
                .for_each(|(_, sums)| core::mem::swap(&mut sums.present, &mut sums.last));
        }
        self.has_last = true;
    }

    /// Invalidates the fluxes of the last step, after the state has been replaced.
    pub fn forget(&mut self) {
        self.has_last = false;
    }

    /// The numbers of each face of a boundary in the last step.
    pub fn boundary_fluxes(&self, axis: usize, side: Side) -> Result<impl Iterator<Item = &[f64]>> {
        let own = self.boundary.as_ref().map(|all| &all[axis][side as usize]);
        Ok(self.last(own, "boundary_flux")?.chunks(self.fields))
    }

    /// The mass fluxes along an axis in the last step, in the padded layout.
    pub fn mass_fluxes(&self, axis: usize) -> Result<&[f64]> {
        self.last(self.mass.as_ref().map(|all| &all[axis]), "mass_flux")
    }

    /// The sum of the last step. It is refused if the `option` of the configuration did not ask for
    /// it.
    fn last<'s>(&self, fluxes: Option<&'s Accumulator>, option: &str) -> Result<&'s [f64]> {
        let sums = fluxes.and_then(|fluxes| fluxes.sums.as_ref());
        let sums =
            sums.ok_or_else(|| error!(Sequence, "the solver was created without {option}"))?;
        ensure!(self.has_last, Sequence, "there is no step yet whose fluxes could be read");
        Ok(sums.last)
    }
}
