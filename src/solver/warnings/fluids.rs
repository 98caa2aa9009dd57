//! The weaknesses of interfaces and mixtures.

use super::{Inspection, Warning, WarningKind};
use crate::scheme::FluxKind;
use crate::scheme::mixture::Equilibrium;
use crate::scheme::update::Integration;

/// A fluid is a liquid beside a gas when their π∞ differ by this many times the greatest pressure.
const LIQUID: f64 = 100.0;
/// A flow is sound when its pressures differ by between these fractions of the least.
const SOUND: [f64; 2] = [1e-9, 0.5];
/// A liquid is bubbly when it holds at least this volume fraction of gas.
const BUBBLY: f64 = 1e-7;
/// In a bubbly liquid the cells up to so many away hold about as much gas, unlike those round the
/// edge of a bubble.
const PLATEAU: usize = 4;
/// Gas takes up a strain of so many times its volume fraction, and gives it back.
const SPARE_GAS: f64 = 3.0;

impl Inspection<'_, '_> {
    /// The next cell along each axis that has one, with that axis.
    fn next_cells(&self, cell: [usize; 3]) -> impl Iterator<Item = (usize, [usize; 3])> {
        let layout = &self.plan.domain.layout;
        (0..layout.dimensions).filter_map(move |axis| {
            let mut next = cell;
            next[axis] += 1;
            (next[axis] < layout.cells[axis]).then_some((axis, next))
        })
    }

    /// The first cell in which a liquid and a gas meet, or whose next one along an axis is on the
    /// other side of their interface.
    fn liquid_beside_gas(&self) -> Option<[usize; 3]> {
        let ([least, greatest], layout) = (self.extrema, &self.plan.domain.layout);
        let [gas, liquid] = [least, greatest].map(|state| state.fluid.pi_inf);
        let is_liquid = |cell| self.cell(cell).pi_inf() > gas.midpoint(liquid);
        let cells =
            (liquid - gas > LIQUID * greatest.pressure.abs()).then(|| layout.all_cells())?;
        cells
            .indices()
            .find(|&cell| self.next_cells(cell).any(|(_, next)| is_liquid(next) != is_liquid(cell)))
    }

    /// Under gravity slow flow takes HLLC, which smears nothing. A bubble that collapses in
    /// equilibrium passes through level pressures, and is no sound.
    pub(super) fn smeared_interface(&self) -> Option<Warning> {
        let [least, greatest] = self.extrema.map(|state| state.pressure);
        let is_sound = (SOUND[0] * least..SOUND[1] * least).contains(&(greatest - least));
        let plan = self.plan;
        let smears = plan.method.flux == FluxKind::Pccu
            && plan.terms.gravity.is_none()
            && plan.equilibrium().is_none();
        let cell = (smears && is_sound).then(|| self.liquid_beside_gas())??;
        Some(self.warning(
            (WarningKind::SmearedInterface, cell),
            format_args!("pccu smears this interface, and distorts the sound that meets it"),
            "scheme.name",
            "any other scheme keeps it sharp",
        ))
    }

    pub(super) fn undeclared_fluids(&self) -> Option<Warning> {
        let cell = (self.plan.declared_fluids < 2).then(|| self.liquid_beside_gas())??;
        Some(self.warning(
            (WarningKind::UndeclaredFluids, cell),
            format_args!("a liquid meets a gas, and nothing keeps their interface sharp"),
            "fluid",
            "declare both",
        ))
    }

    fn is_bubbly(&self, pair: &Equilibrium, cell: [usize; 3]) -> bool {
        let (layout, gas) = (&self.plan.domain.layout, |cell| pair.fraction_in(&self.cell(cell)));
        let (own, mut around) = (gas(cell), layout.all_cells());
        for (axis, &index) in cell.iter().enumerate().take(layout.dimensions) {
            let first = index.saturating_sub(PLATEAU);
            let end = (index + PLATEAU + 1).min(layout.cells[axis]);
            around = around.with(axis, first, end - first);
        }
        let is_like = |other| (0.5..2.0).contains(&(gas(other) / own));
        (BUBBLY..0.5).contains(&own) && around.indices().all(is_like)
    }

    /// The fraction by which a step stretches a cell along one axis and squeezes it along another.
    fn pure_strain(&self, cell: [usize; 3]) -> f64 {
        let (grid, mut stretch, mut squeeze) = (&self.plan.grid, 0.0, 0.0);
        for (axis, next) in self.next_cells(cell) {
            let rise = self.cell(next).velocity[axis] - self.cell(cell).velocity[axis];
            let rate = rise / (grid.position(next)[axis] - grid.position(cell)[axis]);
            (stretch, squeeze) = (rate.max(stretch), (-rate).max(squeeze));
        }
        self.dt * f64::min(stretch, squeeze)
    }

    /// A sweep that stretches a liquid by more than its gas and its pressure allow opens a cavity.
    /// The next closes it, and the eddies of the flow lose their energy.
    pub(super) fn split_strain(&self) -> Option<Warning> {
        let (plan, layout) = (self.plan, &self.plan.domain.layout);
        let is_split = plan.scheme.integration == Integration::Split && layout.dimensions > 1;
        let pair = plan.equilibrium().filter(|_| is_split)?;
        let cell = layout.all_cells().indices().find(|&cell| {
            let state = self.cell(cell);
            let gas = pair.fraction_in(&state);
            let give =
                (state.pressure + pair.fluids[0].pi_inf) * state.energy_slope / state.stiffness();
            (BUBBLY..0.5).contains(&gas)
                && self.pure_strain(cell) > give + SPARE_GAS * gas
                && self.is_bubbly(pair, cell)
        })?;
        Some(self.warning(
            (WarningKind::SplitStrain, cell),
            format_args!(
                "split sweeps strain this bubbly liquid until it cavitates, which damps the flow"
            ),
            "scheme.name",
            "ld-pccu and ai-weno do not",
        ))
    }

    pub(super) fn frozen_tension(&self) -> Option<Warning> {
        let (plan, layout) = (self.plan, &self.plan.domain.layout);
        let pair = plan.fluid_pair.filter(|_| plan.equilibrium().is_none())?;
        let floor =
            Some(-pair.fluids[0].pi_inf).filter(|&floor| self.extrema[0].pressure < floor)?;
        let mut cells = layout.all_cells().indices();
        let cell =
            cells.find(|&cell| self.cell(cell).pressure < floor && self.is_bubbly(&pair, cell))?;
        let pressure = self.cell(cell).pressure;
        Some(self.warning(
            (WarningKind::FrozenTension, cell),
            format_args!(
                "a bubbly liquid bears a pressure of {pressure:.3e}, as its gas could not"
            ),
            "physics.mixture",
            "`equilibrium` lets it cavitate",
        ))
    }
}
