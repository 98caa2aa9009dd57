//! The `[fluid.NAME]` tables, and references to them.

use super::document::Node;
use super::error::Result;
use super::names;
use crate::{Fluid, MAX_FLUIDS, MAX_INTERFACES};

/// The declared fluids, in the order written.
#[derive(Default)]
pub struct Fluids {
    pub names: Vec<String>,
    pub values: Vec<Fluid>,
}

/// Γ and Π, which mix linearly by volume.
pub fn energy_terms(fluid: &Fluid) -> [f64; 2] {
    fluid.energy_terms()
}

pub fn from_energy_terms([slope, offset]: [f64; 2]) -> Fluid {
    Fluid::new(1.0 + 1.0 / slope, offset / (slope + 1.0))
}

impl Fluids {
    pub(super) fn read(node: &Node) -> Result<Self> {
        let mut fluids = Self::default();
        for (name, node) in node.named(MAX_FLUIDS)? {
            let table = node.table(&["gamma", "pi_inf"])?;
            let gamma = table.require("gamma", "the ratio of specific heats, such as 1.4")?;
            let mut fluid = Fluid::new(gamma.real()?, 0.0);
            fluid.check().map_err(|why| gamma.place.error(why))?;
            if let Some(pi_inf) = table.get("pi_inf") {
                fluid.pi_inf = pi_inf.real()?;
                fluid.check().map_err(|why| pi_inf.place.error(why))?;
            }
            fluids.names.push(name.clone());
            fluids.values.push(fluid);
        }
        Ok(fluids)
    }

    /// The index of the fluid that `node` names.
    pub(super) fn find(&self, node: &Node) -> Result<usize> {
        names::find(node.name()?, &self.names, "fluid").map_err(|why| node.place.error(why))
    }

    pub(super) fn read_pairs(&self, node: &Node) -> Result<Vec<[usize; 2]>> {
        let expected = "pairs of fluids, such as [[\"air\", \"water\"]]";
        let pairs = node.list(expected, MAX_INTERFACES)?.iter().map(|pair| {
            let pair = pair.tuple(2, expected)?;
            Ok([self.find(&pair[0])?, self.find(&pair[1])?])
        });
        pairs.collect()
    }
}
