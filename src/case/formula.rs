//! Expressions that remember where they were written, and the points at which they are evaluated.

use super::AXES;
use super::document::{Node, Value};
use super::error::{CaseError, Place, Result};
use super::expression::{Expression, Scope};
use crate::Config;
use std::fmt::{self, Display};

/// A position, and on a boundary a time too.
#[derive(Clone, Copy)]
pub struct Point {
    pub position: [f64; 3],
    pub dimensions: usize,
    pub time: Option<f64>,
}

impl Point {
    /// Where a constant is evaluated.
    pub const ANYWHERE: Self = Self { position: [0.0; 3], dimensions: 0, time: None };

    pub fn centre(config: &Config, cell: [usize; 3]) -> Self {
        let (dimensions, mut position) = (config.dimensions, [0.0; 3]);
        (0..dimensions).for_each(|axis| position[axis] = config.center(axis, cell[axis]));
        Self { position, dimensions, time: None }
    }
}

impl Display for Point {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let coordinates = AXES.into_iter().zip(self.position).take(self.dimensions);
        let values = coordinates.chain(self.time.map(|time| ("t", time)));
        let words: Vec<_> = values.map(|(name, value)| format!("{name} = {value:?}")).collect();
        out.write_str(&words.join(", "))
    }
}

impl Place {
    /// A fault in a value that may vary.
    pub fn error_at(&self, point: Point, message: impl Display) -> CaseError {
        match point.dimensions {
            0 => self.error(message),
            _ => self.error(format!("{message}, at {point}")),
        }
    }
}

pub struct Formula {
    pub expression: Expression,
    pub place: Place,
}

/// Formulas, each with its key.
pub type Keyed<'a> = Vec<(String, &'a Formula)>;

impl Formula {
    pub fn read(node: &Node, scope: Scope) -> Result<Self> {
        Ok(Self { expression: node.expression(scope)?, place: node.place.clone() })
    }

    pub fn constant(number: f64, place: &Place) -> Self {
        Self { expression: number.into(), place: place.clone() }
    }

    /// Reads the `where` of the table at `place`. Without one, it holds everywhere.
    pub fn condition(node: Option<&Node>, place: &Place, scope: Scope) -> Result<Self> {
        match node {
            None => Ok(Self::constant(1.0, place)),
            Some(Node { value: Value::Boolean(truth), place, .. }) => {
                Ok(Self::constant(f64::from(*truth), place))
            }
            Some(node) => Self::read(node, scope),
        }
    }

    pub fn at(&self, Point { position, time, .. }: Point) -> f64 {
        self.expression.evaluate(position, time.unwrap_or(0.0))
    }

    /// The value, which may be out of its bounds by rounding alone. It must be finite.
    pub fn within(&self, bounds @ [least, greatest]: [f64; 2], point: Point) -> Result<f64> {
        const ROUNDING: f64 = 1e-12;
        let value = self.at(point);
        let held = value.clamp(least, greatest);
        if value.is_finite() && (value - held).abs() <= ROUNDING * held.abs().max(1.0) {
            return Ok(held);
        }
        let message = format!("this is {value:?}, but must be finite and within {bounds:?}");
        Err(self.place.error_at(point, message))
    }

    pub fn holds_at(&self, point: Point) -> Result<bool> {
        let truth = self.at(point);
        if truth.is_nan() {
            let advice = "Guard it, as in `x > 0 and log(x) < 1`";
            return Err(self.place.error(format!("this is NaN at {point}. {advice}")));
        }
        Ok(truth != 0.0)
    }

    /// Why this condition gave none of the `centres` to its table, which is one of several.
    pub fn warn_of_no_cell(
        &self,
        [one, several]: [&str; 2],
        mut centres: impl Iterator<Item = Point>,
    ) -> String {
        let cause = if centres.any(|point| self.at(point).abs() > 0.0) {
            &format!("later {several} hide all of it")
        } else {
            "no cell's centre is in it. Check its units, or use more cells"
        };
        self.place.error(format!("this {one} covers no cell: {cause}")).to_string()
    }
}

pub fn are_constant(formulas: &Keyed) -> bool {
    formulas.iter().all(|(_, formula)| formula.expression.constant().is_some())
}

/// The key of each formula under `table`, and its spelling.
pub fn spell(table: String, formulas: Keyed) -> impl Iterator<Item = (String, String)> {
    formulas
        .into_iter()
        .map(move |(key, formula)| (format!("{table}.{key}"), formula.expression.spelling().into()))
}

/// Calls one of the solver's setters, whose closures cannot fail, with values that can. After the
/// first error the setter gets `refused`, a value that it rejects, and so changes nothing. An error
/// of the solver's own is reported at `place`.
pub fn feed<T: Copy>(
    place: &Place,
    refused: T,
    mut value: impl FnMut([usize; 3]) -> Result<T>,
    set: impl FnOnce(&mut dyn FnMut([usize; 3]) -> T) -> crate::Result<()>,
) -> Result<()> {
    let mut fault = None;
    let outcome = set(&mut |cell| match fault {
        Some(_) => refused,
        None => value(cell).map_err(|error| fault = Some(error)).unwrap_or(refused),
    });
    fault.map_or_else(|| outcome.map_err(|why| place.error(why)), Err)
}
