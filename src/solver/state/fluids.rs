//! Refusing a third fluid in a mixture of two. The relaxation would take it for a blend of those,
//! and make a gas as stiff as a liquid.

use crate::boundary::Boundary;
use crate::error::{Result, error};
use crate::grid::AXES;
use crate::physics::Fluid;
use crate::scheme::mixture::Equilibrium;
use crate::simd::{Lanes, Source, kernel};
use crate::solver::setup::Plan;

use super::open_boundaries::OpenBoundaries;

const ADVICE: &str = "is neither of the two fluids of the equilibrium mixture, nor a blend of them. Only the frozen mixture takes a third fluid";

/// Refuses the first cell of a state that holds a third fluid.
pub fn check_cells(plan: &Plan, state: &[f64]) -> Result<()> {
    let (Some(mixture), layout) = (plan.equilibrium(), &plan.domain.layout) else { return Ok(()) };
    let arrays = layout.arrays(state);
    let terms = [arrays.energy_slope, arrays.energy_offset];
    let rows = layout.rows(layout.all_cells());
    if !rows.into_iter().any(|row| {
        plan.backend.run(has_foreign(mixture, terms.map(|term| &term[layout.lines(row)])))
    }) {
        return Ok(());
    }
    let is_foreign = |&cell: &_| mixture.is_foreign(terms.map(|term| term[layout.offset(cell)]));
    layout.all_cells().indices().find(is_foreign).map_or(Ok(()), |cell| {
        let Fluid { gamma, pi_inf } = layout.read(state, cell).to_state().fluid;
        let name = plan.grid.name(cell);
        let why = error!(Config, "{name}, of gamma {gamma:.5} and pi_inf {pi_inf:.4e}, {ADVICE}");
        Err(why.at(plan.grid.global(cell)))
    })
}

/// Refuses the first boundary that lets in a third fluid.
pub fn check_boundaries(plan: &Plan, open: &OpenBoundaries) -> Result<()> {
    let Some(mixture) = plan.equilibrium() else { return Ok(()) };
    for (axis, side) in plan.sides() {
        let faces = open.faces()[axis][side as usize].iter().map(|face| &face.boundary);
        let whole = plan.boundaries.get(axis, side).filter(|boundary| !boundary.is_open());
        let mut fluids = faces.chain(whole).filter_map(Boundary::given_fluid);
        if let Some(Fluid { gamma, pi_inf }) =
            fluids.find(|fluid| mixture.is_foreign(fluid.energy_terms()))
        {
            let (side, axis) = (side.name(), AXES[axis]);
            return Err(error!(
                Config,
                "what enters the {side} boundary of {axis}, of gamma {gamma:.5} and pi_inf {pi_inf:.4e}, {ADVICE}"
            ));
        }
    }
    Ok(())
}

kernel!(
    #[by_lines]
    fn has_foreign<V: Lanes>(mixture: &Equilibrium, terms: [&[f64]; 2]) -> bool {
        let mut found = false;
        for at in (0..terms[0].len()).step_by(V::COUNT) {
            found |= V::any(mixture.is_foreign::<V>([terms[0].load(at), terms[1].load(at)]));
        }
        found
    }
);
