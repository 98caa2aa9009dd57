//! What the flow is made of and what it carries: the fluids, and the `[scalar.NAME]` tables.

use super::document::{Node, Value};
use super::error::Result;
use super::fluids::Fluids;
use super::fractions::Fractions;
use super::names::fold;
use crate::MAX_SCALARS;

#[derive(Default)]
pub struct Contents {
    pub fluids: Fluids,
    /// The names of the declared scalars, in the order written.
    pub scalars: Vec<String>,
    /// The bounds of the declared scalars, then of the hidden ones that follow the fluids.
    pub(super) bounds: Vec<[f64; 2]>,
    pub fractions: Option<Fractions>,
}

impl Contents {
    pub(super) fn read_scalars(&mut self, node: &Node) -> Result<()> {
        for (name, node) in node.named(MAX_SCALARS)? {
            let bounds = node.table(&["bounds"])?.read("bounds", read_bounds)?;
            self.scalars.push(name.trim().into());
            self.bounds.push(bounds.unwrap_or([0.0, 1.0]));
        }
        Ok(())
    }

    /// Reads `physics.fractions`, which comes after the fluids and the scalars.
    pub(super) fn read_fractions(&mut self, node: &Node) -> Result<()> {
        if !node.boolean()? {
            return Ok(());
        }
        if self.fluids.values.is_empty() {
            return Err(node.place.error("no fluid is declared: add [fluid.NAME] tables"));
        }
        let declared = self.scalars.len();
        let fractions = Fractions::new(&self.fluids.values, declared);
        self.bounds.extend(fractions.bounds());
        self.fractions = Some(fractions);
        if self.bounds.len() > MAX_SCALARS {
            return Err(node.place.error(format!(
                "these fluids need {} scalars beside the {declared} declared, and the limit is \
                 {MAX_SCALARS} in all",
                self.bounds.len() - declared
            )));
        }
        Ok(())
    }

    /// The entries of a table such as `{ dye = 1 }`, each with the index of its scalar.
    pub(super) fn scalars_of<'a>(&self, node: &'a Node) -> Result<Vec<(usize, &'a Node)>> {
        node.by_name(&self.scalars, "scalar", "a table such as { dye = 1 }")
    }

    /// The value of a scalar where none is given.
    pub(super) fn default_value(&self, scalar: usize) -> f64 {
        let [least, greatest] = self.bounds[scalar];
        0_f64.clamp(least, greatest)
    }
}

/// An interval whose ends may be infinite.
fn read_bounds(node: &Node) -> Result<[f64; 2]> {
    node.interval_of(|end| match &end.value {
        Value::Number(number) if number.is_infinite() => Ok(*number),
        Value::Text(text) => match fold(text).replace('∞', "inf").parse::<f64>() {
            Ok(number) if number.is_infinite() => Ok(number),
            _ => end.real(),
        },
        _ => end.real(),
    })
}
