//! States written as formulas: those of the `[[region]]` tables, and of inflow boundaries.

use super::document::{Node, Value};
use super::error::{Place, Result};
use super::expression::Expression;
use super::fluids::Fluids;
use super::limits::MAX_REGIONS;
use super::value::Table;
use super::{AXES, VELOCITIES};
use ldcu::{Fluid, State};

/// The keys of a region. An inflow state has all but the first, and the next seven are its numbers.
const KEYS: [&str; 9] = ["where", "gamma", "pi_inf", "rho", "u", "v", "w", "p", "fluid"];

struct Formula {
    expression: Expression,
    place: Place,
}

/// A state that may vary in space, with its numbers in the order of [`KEYS`].
struct StateFormula([Formula; 7]);

impl StateFormula {
    /// Its expressions may use the first `coordinates` of the grid's `dimensions` axes.
    fn read(table: &Table, fluids: &Fluids, dimensions: usize, coordinates: usize) -> Result<Self> {
        let formula = |node: &Node| {
            Ok(Formula { expression: node.expression(coordinates)?, place: node.place.clone() })
        };
        let constant =
            |number: f64| Formula { expression: number.into(), place: table.place.clone() };
        let or_zero = |key| Ok(table.read(key, formula)?.unwrap_or_else(|| constant(0.0)));
        let velocity = |axis: usize| {
            let speed: Formula = or_zero(VELOCITIES[axis])?;
            if axis < dimensions || speed.expression.constant() == Some(0.0) {
                return Ok(speed);
            }
            Err(speed
                .place
                .error(format!("expected 0: this {dimensions}-D grid has no {} axis", AXES[axis])))
        };
        let [gamma, pi_inf] = match (table.get("fluid"), table.get("gamma").or(table.get("pi_inf")))
        {
            (Some(_), Some(extra)) => {
                return Err(extra
                    .place
                    .error("expected either `fluid`, or `gamma` and `pi_inf`, not both"));
            }
            (Some(name), None) => {
                let fluid = fluids.values[fluids.find(name)?];
                [fluid.gamma, fluid.pi_inf].map(constant)
            }
            (None, None) => {
                return Err(table.place.error("expected `fluid`, or `gamma` and `pi_inf`"));
            }
            (None, Some(_)) => {
                [formula(table.require("gamma", "it beside `pi_inf`")?)?, or_zero("pi_inf")?]
            }
        };
        let density = formula(table.require("rho", "the density")?)?;
        let pressure = formula(table.require("p", "the pressure")?)?;
        let state =
            Self([gamma, pi_inf, density, velocity(0)?, velocity(1)?, velocity(2)?, pressure]);
        if state.0.iter().all(|formula| formula.expression.constant().is_some()) {
            state.at(&[])?;
        }
        Ok(state)
    }

    fn at(&self, position: &[f64]) -> Result<State> {
        let assemble = |[gamma, pi_inf, density, u, v, w, pressure]: [f64; 7]| {
            State::new(density, [u, v, w], pressure, Fluid::new(gamma, pi_inf))
        };
        let point = padded(position);
        let numbers = self.0.each_ref().map(|formula| formula.expression.evaluate(point));
        let state = assemble(numbers);
        state.check().map(|()| state).map_err(|why| {
            // The key at fault is the first that spoils an admissible state.
            let mut trial = [1.4, 0.0, 1.0, 0.0, 0.0, 0.0, 1.0];
            let fault = (0..trial.len()).find(|&index| {
                trial[index] = numbers[index];
                assemble(trial).check().is_err()
            });
            let at = if position.is_empty() {
                String::new()
            } else {
                format!(", at {}", describe(position))
            };
            self.0[fault.unwrap_or(0)].place.error(format!("{why}{at}"))
        })
    }
}

pub fn read_inflow(node: &Node, fluids: &Fluids, dimensions: usize) -> Result<State> {
    StateFormula::read(&node.table(&KEYS[1..])?, fluids, dimensions, 0)?.at(&[])
}

struct Region {
    condition: Formula,
    state: StateFormula,
}

/// The initial state.
pub struct Regions {
    regions: Vec<Region>,
    place: Place,
}

impl Regions {
    pub fn read(node: &Node, fluids: &Fluids, dimensions: usize) -> Result<Self> {
        let tables = node.list("[[region]] tables, in double brackets", MAX_REGIONS)?;
        let regions = tables.iter().map(|node| {
            let table = node.table(&KEYS)?;
            let condition = table.get("where");
            let expression = match condition {
                None => 1.0.into(),
                Some(Node { value: Value::Boolean(truth), .. }) => f64::from(*truth).into(),
                Some(node) => node.expression(dimensions)?,
            };
            let condition = Formula { expression, place: condition.unwrap_or(node).place.clone() };
            Ok(Region {
                condition,
                state: StateFormula::read(&table, fluids, dimensions, dimensions)?,
            })
        });
        Ok(Self { regions: regions.collect::<Result<_>>()?, place: node.place.clone() })
    }

    pub fn count(&self) -> usize {
        self.regions.len()
    }

    /// The index of the region at a position, and its state there. The position has a coordinate
    /// for each axis of the grid.
    pub fn state_at(&self, position: &[f64]) -> Result<(usize, State)> {
        let point = padded(position);
        for (index, Region { condition, state }) in self.regions.iter().enumerate().rev() {
            let truth = condition.expression.evaluate(point);
            if truth.is_nan() {
                let at = describe(position);
                return Err(condition.place.error(format!(
                    "this is NaN at {at}. Guard it, as in `x > 0 and log(x) < 1`"
                )));
            } else if truth != 0.0 {
                return Ok((index, state.at(position)?));
            }
        }
        Err(self.place.error(format!(
            "the cell at {} is in no region. A first region with no `where` covers every cell",
            describe(position)
        )))
    }

    /// A warning for each of the first regions that gave no cell its state, and a count of the rest.
    pub fn warn_of_unused<I: Iterator<Item = [f64; 3]>>(
        &self,
        is_used: &[bool],
        centres: impl Fn() -> I,
    ) -> Vec<String> {
        const SHOWN: usize = 10;
        let mut unused = self.regions.iter().zip(is_used).filter(|(_, is_used)| !**is_used);
        let warnings = unused.by_ref().take(SHOWN).map(|(Region { condition, .. }, _)| {
            let cause = if centres().any(|at| condition.expression.evaluate(at).abs() > 0.0) {
                "later regions hide all of it"
            } else {
                "no cell's centre is in it. Check its units, or use more cells"
            };
            condition.place.error(format!("this region covers no cell: {cause}")).to_string()
        });
        let mut warnings: Vec<_> = warnings.collect();
        match unused.count() {
            0 => {}
            more => warnings.push(format!("regions that cover no cell: {more} more")),
        }
        warnings
    }

    /// Every formula, with its dotted key.
    pub fn spellings(&self) -> impl Iterator<Item = (String, String)> {
        self.regions.iter().zip(1..).flat_map(|(region, number): (_, usize)| {
            let formulas = [&region.condition].into_iter().chain(&region.state.0);
            formulas.zip(KEYS).map(move |(formula, key)| {
                (format!("region.{number}.{key}"), formula.expression.spelling().into())
            })
        })
    }
}

fn padded(position: &[f64]) -> [f64; 3] {
    std::array::from_fn(|axis| position.get(axis).copied().unwrap_or(0.0))
}

fn describe(position: &[f64]) -> String {
    let coordinates = AXES.iter().zip(position).map(|(name, value)| format!("{name} = {value:?}"));
    coordinates.collect::<Vec<_>>().join(", ")
}
