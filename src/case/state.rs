//! A state written as formulas: that of a region, an inflow or an inlet.

use super::blend::Blend;
use super::contents::Contents;
use super::document::{Node, Value};
use super::error::{Place, Result};
use super::expression::Scope;
use super::formula::{Formula, Keyed, Point, are_constant, spell};
use super::fractions::Carried;
use super::names::fold;
use super::value::Table;
use super::{AXES, VELOCITIES};
use crate::{Fluid, State};

pub const KEYS: [&str; 9] = ["gamma", "pi_inf", "rho", "u", "v", "w", "p", "fluid", "scalars"];

/// A fluid and its density.
enum Matter {
    /// γ, π∞ and ρ, and which declared fluid it is, if their fractions are followed.
    Pure([Formula; 3], Option<usize>),
    Blend(Blend),
}

pub struct StateFormula {
    matter: Matter,
    velocity: [Formula; 3],
    /// The pressure, which an inlet lacks.
    pressure: Option<Formula>,
    /// The scalars that are given, by index.
    scalars: Vec<(usize, Formula)>,
}

impl Matter {
    fn read(table: &Table, contents: &Contents, scope: Scope) -> Result<Self> {
        let formula = |node| Formula::read(node, scope);
        let constant = |number| Formula::constant(number, table.place);
        let rho = || table.require("rho", "the density");
        let is_followed = contents.fractions.is_some();
        let ([gamma, pi_inf], declared) =
            match (table.get("fluid"), table.get("gamma").or(table.get("pi_inf"))) {
                (Some(_), Some(extra)) => {
                    let message = "expected either `fluid`, or `gamma` and `pi_inf`, not both";
                    return Err(extra.place.error(message));
                }
                (None, None) => {
                    return Err(table.place.error("expected `fluid`, or `gamma` and `pi_inf`"));
                }
                (Some(shares @ Node { value: Value::Table(_), .. }), None) => {
                    return Blend::read(shares, rho()?, contents, scope).map(Self::Blend);
                }
                (Some(name), None) => {
                    let index = contents.fluids.find(name)?;
                    let Fluid { gamma, pi_inf } = contents.fluids.values[index];
                    ([gamma, pi_inf].map(constant), is_followed.then_some(index))
                }
                (None, Some(given)) if is_followed => {
                    let message = "physics.fractions follows declared fluids: name one in `fluid`";
                    return Err(given.place.error(message));
                }
                (None, Some(_)) => {
                    let gamma = formula(table.require("gamma", "it beside `pi_inf`")?)?;
                    ([gamma, table.read("pi_inf", formula)?.unwrap_or_else(|| constant(0.0))], None)
                }
            };
        Ok(Self::Pure([gamma, pi_inf, formula(rho()?)?], declared))
    }

    fn at(&self, point: Point) -> Result<(Fluid, f64)> {
        match self {
            Self::Pure([gamma, pi_inf, density], _) => {
                Ok((Fluid::new(gamma.at(point), pi_inf.at(point)), density.at(point)))
            }
            Self::Blend(blend) => blend.at(point),
        }
    }

    /// What a hidden scalar carries, per unit mass.
    fn carried(&self, carried: Carried, point: Point) -> Result<f64> {
        let (Carried::Mass(fluid) | Carried::Volume(fluid)) = carried;
        let (_, density) = self.at(point)?;
        let [volume, mass] = match self {
            Self::Pure(_, declared) if *declared == Some(fluid) => [1.0, density],
            Self::Pure(..) => [0.0; 2],
            Self::Blend(blend) => blend.fraction_and_partial_density(fluid, point)?,
        };
        Ok(if carried == Carried::Mass(fluid) { mass } else { volume } / density)
    }
}

impl StateFormula {
    /// Reads `p` if the table has it.
    pub fn read(table: &Table, contents: &Contents, scope: Scope) -> Result<Self> {
        let (dimensions, formula) = (scope.dimensions(), |node| Formula::read(node, scope));
        let velocity = |axis: usize| {
            let speed = table.read(VELOCITIES[axis], formula)?;
            let speed = speed.unwrap_or_else(|| Formula::constant(0.0, table.place));
            if axis < dimensions || speed.expression.constant() == Some(0.0) {
                return Ok(speed);
            }
            let message =
                format!("expected 0: this {dimensions}-D grid has no {} axis", AXES[axis]);
            Err(speed.place.error(message))
        };
        let scalars = table.read("scalars", |node| contents.scalars_of(node))?.unwrap_or_default();
        let scalars = scalars.into_iter().map(|(index, node)| {
            let formula = formula(node)?;
            if formula.expression.constant().is_some() {
                formula.within(contents.bounds[index], Point::ANYWHERE)?;
            }
            Ok((index, formula))
        });
        let state = Self {
            matter: Matter::read(table, contents, scope)?,
            velocity: [velocity(0)?, velocity(1)?, velocity(2)?],
            pressure: table.read("p", formula)?,
            scalars: scalars.collect::<Result<_>>()?,
        };
        if are_constant(&state.flow_formulas()) {
            state.at(Point::ANYWHERE)?;
        }
        Ok(state)
    }

    /// As [`Self::read`], for a state that needs `p`.
    pub fn read_whole(table: &Table, contents: &Contents, scope: Scope) -> Result<Self> {
        let state = Self::read(table, contents, scope)?;
        table.require("p", "the pressure").map(|_| state)
    }

    /// The state at a point. Without a pressure of its own, it has one that suits any fluid.
    pub fn at(&self, point: Point) -> Result<State> {
        let assemble = |[gamma, pi_inf, density, u, v, w, pressure]: [f64; 7]| {
            State::new(density, [u, v, w], pressure, Fluid::new(gamma, pi_inf))
        };
        let (Fluid { gamma, pi_inf }, density) = self.matter.at(point)?;
        let [u, v, w] = self.velocity.each_ref().map(|formula| formula.at(point));
        let pressure = self.pressure.as_ref().map_or(f64::MAX, |formula| formula.at(point));
        let numbers = [gamma, pi_inf, density, u, v, w, pressure];
        let state = assemble(numbers);
        state.check().map(|()| state).map_err(|why| {
            // The key at fault is the first that makes an admissible state inadmissible.
            let mut trial = [1.4, 0.0, 1.0, 0.0, 0.0, 0.0, f64::MAX];
            let fault = (0..trial.len()).find(|&index| {
                trial[index] = numbers[index];
                assemble(trial).check().is_err()
            });
            self.place_of(fault.unwrap_or(0)).error_at(point, why)
        })
    }

    /// Where a number of the state was written, by its index in [`KEYS`].
    fn place_of(&self, number: usize) -> &Place {
        match (number, &self.matter, &self.pressure) {
            (6, _, Some(pressure)) => &pressure.place,
            (3..=5, ..) => &self.velocity[number - 3].place,
            (_, Matter::Pure(formulas, _), _) => &formulas[number.min(2)].place,
            (_, Matter::Blend(blend), _) => &blend.place,
        }
    }

    /// The indices of the state's fluids among the declared ones, if their fractions are followed.
    pub fn fluids(&self) -> Vec<usize> {
        match &self.matter {
            Matter::Pure(_, declared) => Vec::from_iter(*declared),
            Matter::Blend(blend) => blend.fluids().collect(),
        }
    }

    /// The value of one of the solver's scalars.
    pub fn scalar_at(&self, contents: &Contents, index: usize, point: Point) -> Result<f64> {
        if let Some(carried) = contents.fractions.as_ref().and_then(|all| all.carried_by(index)) {
            return self.matter.carried(carried, point);
        }
        match self.scalars.iter().find(|(given, _)| *given == index) {
            Some((_, formula)) => formula.within(contents.bounds[index], point),
            None => Ok(contents.default_value(index)),
        }
    }

    /// All formulas but those of the scalars.
    pub fn flow_formulas(&self) -> Keyed<'_> {
        let keyed = |(key, formula): (&str, _)| (key.to_owned(), formula);
        let mut formulas = match &self.matter {
            Matter::Pure(formulas, _) => KEYS.into_iter().zip(formulas).map(keyed).collect(),
            Matter::Blend(blend) => blend.formulas(),
        };
        let rest = self.velocity.iter().chain(&self.pressure);
        formulas.extend(KEYS[3..].iter().copied().zip(rest).map(keyed));
        formulas
    }

    pub fn scalar_formulas(&self, contents: &Contents) -> Keyed<'_> {
        let key = |index: usize| format!("scalars.{}", fold(&contents.scalars[index]));
        self.scalars.iter().map(|(index, formula)| (key(*index), formula)).collect()
    }

    /// What the state says beyond γ, π∞, ρ, the velocity and p, with the keys under `table`.
    pub fn spell_contents(&self, table: &str, contents: &Contents) -> Vec<(String, String)> {
        let mut formulas = self.scalar_formulas(contents);
        let fluid = match &self.matter {
            Matter::Pure(_, declared) => declared.map(|index| fold(&contents.fluids.names[index])),
            Matter::Blend(blend) => {
                formulas.extend(blend.formulas());
                blend.rest().map(|name| format!("{name} for the rest"))
            }
        };
        let fluid = fluid.map(|name| (format!("{table}.fluid"), name));
        spell(table.into(), formulas).chain(fluid).collect()
    }
}
