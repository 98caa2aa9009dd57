//! How much the domain holds, for the summary.

use crate::problem::Problem;
use ldcu::case::fields::Quantity;
use serde::Serialize;
use std::collections::BTreeMap;

#[derive(Serialize)]
pub struct Totals {
    mass: f64,
    momentum: Vec<f64>,
    energy: f64,
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    scalars: BTreeMap<String, f64>,
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    fluids: BTreeMap<String, Amount>,
}

#[derive(Clone, Default, Serialize)]
struct Amount {
    volume: f64,
    mass: f64,
}

impl Totals {
    pub fn of(problem: &Problem) -> ldcu::Result<Self> {
        let (solver, contents) = (&problem.solver, &problem.case.contents);
        let ldcu::Flux { mass, momentum, energy } = solver.totals()?;
        let scalars = contents.scalars.iter().enumerate();
        let scalars = scalars.map(|(index, name)| Ok((name.clone(), solver.scalar_total(index)?)));
        Ok(Self {
            mass,
            momentum: momentum[..solver.dimensions()].into(),
            energy,
            scalars: scalars.collect::<ldcu::Result<_>>()?,
            fluids: contents.followed().iter().cloned().zip(amounts(problem)?).collect(),
        })
    }
}

/// The volume and the mass of each fluid that the case follows.
fn amounts(problem: &Problem) -> ldcu::Result<Vec<Amount>> {
    let mut amounts = vec![Amount::default(); problem.case.contents.followed().len()];
    if amounts.is_empty() {
        return Ok(amounts);
    }
    for cell in problem.cells()? {
        let (volume, shares) = (problem.solver.volume(cell.index), cell.volumes());
        for (fluid, amount) in amounts.iter_mut().enumerate() {
            amount.volume += volume * shares[fluid];
            amount.mass += volume * cell.state.density * cell.value(Quantity::Mass(fluid));
        }
    }
    Ok(amounts)
}
