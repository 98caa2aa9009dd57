//! The condition on a boundary, or on the part of it that a `where` picks.

use super::contents::Contents;
use super::document::{Node, Value};
use super::error::{Place, Result};
use super::expression::Scope;
use super::formula::{Formula, Keyed, Point};
use super::state::{self, StateFormula};
use super::value::Table;
use crate::{Boundary, Inlet, State};

/// What a kind needs beside its name.
#[derive(Clone, Copy)]
enum Needs {
    Nothing(Boundary),
    State,
    Velocity,
    Pressure(fn(f64) -> Boundary),
}

const KINDS: [(&str, Needs); 8] = [
    ("free", Needs::Nothing(Boundary::Free)),
    ("wall", Needs::Nothing(Boundary::Wall)),
    ("periodic", Needs::Nothing(Boundary::Periodic)),
    ("far", Needs::Nothing(Boundary::Far)),
    INFLOW,
    ("inlet", Needs::Velocity),
    ("outlet", Needs::Pressure(Boundary::Outlet)),
    ("pressure", Needs::Pressure(Boundary::Pressure)),
];
/// The kind of a table that names none.
const INFLOW: (&str, Needs) = ("inflow", Needs::State);

enum Values {
    None(Boundary),
    Inflow(StateFormula),
    Inlet(StateFormula),
    Pressure(fn(f64) -> Boundary, Formula),
}

pub struct Patch {
    pub kind: &'static str,
    pub condition: Formula,
    pub place: Place,
    values: Values,
}

impl Patch {
    /// Reads a word or a table. Only one of a list may have a `where`.
    pub fn read(node: &Node, is_listed: bool, contents: &Contents, scope: Scope) -> Result<Self> {
        let choose = |node: &Node| node.choice(&KINDS, |(name, _)| name, "boundary");
        let (kind, values, condition) = match &node.value {
            Value::Text(_) => match choose(node)? {
                (kind, Needs::Nothing(boundary)) => (kind, Values::None(boundary), None),
                (_, needs) => return Err(node.expected(needs.example())),
            },
            Value::Table(_) => {
                let table = node.table(&[&["kind", "where"], &state::KEYS[..]].concat())?;
                let (kind, needs) = table.read("kind", choose)?.unwrap_or(INFLOW);
                (kind, Values::read(&table, kind, needs, contents, scope)?, table.get("where"))
            }
            _ => {
                let words = "\"free\", \"wall\", \"periodic\", \"far\", an inlet, an outlet, or";
                return Err(node.expected(&format!("{words} {}", Needs::State.example())));
            }
        };
        if let Some(condition) = condition.filter(|_| !is_listed) {
            return Err(condition.place.error(
                "only a patch has a `where`. Give the boundary a list of them, in brackets of its \
                 own: x = [[\"wall\", { where = … }], \"far\"]",
            ));
        }
        if is_listed && matches!(values, Values::None(Boundary::Periodic)) {
            return Err(node.place.error("only a whole side can be periodic, and no patch"));
        }
        let condition = Formula::condition(condition, &node.place, scope)?;
        Ok(Self { kind, condition, place: node.place.clone(), values })
    }

    pub fn boundary_at(&self, point: Point) -> Result<Boundary> {
        Ok(match &self.values {
            Values::None(boundary) => *boundary,
            Values::Inflow(state) => Boundary::Inflow(state.at(point)?),
            Values::Inlet(state) => {
                let State { density, velocity, fluid, .. } = state.at(point)?;
                Boundary::Inlet(Inlet { density, velocity, fluid })
            }
            Values::Pressure(boundary, pressure) => {
                boundary(pressure.within([f64::NEG_INFINITY, f64::INFINITY], point)?)
            }
        })
    }

    /// What enters, if the patch says so.
    pub fn state(&self) -> Option<&StateFormula> {
        match &self.values {
            Values::Inflow(state) | Values::Inlet(state) => Some(state),
            Values::None(_) | Values::Pressure(..) => None,
        }
    }

    /// All formulas but those of the scalars.
    pub fn flow_formulas(&self) -> Keyed<'_> {
        let mut formulas = self.state().map(StateFormula::flow_formulas).unwrap_or_default();
        if let Values::Pressure(_, pressure) = &self.values {
            formulas.push(("p".into(), pressure));
        }
        formulas.push(("where".into(), &self.condition));
        formulas
    }
}

impl Needs {
    fn example(self) -> &'static str {
        match self {
            Self::Nothing(_) => "its name alone",
            Self::State => "an inflow state such as { gamma = 1.4, rho = 1, u = 2, p = 1 }",
            Self::Velocity => {
                "an inlet such as { kind = \"inlet\", gamma = 1.4, rho = 1, u = 0.1 }"
            }
            Self::Pressure(boundary) if matches!(boundary(0.0), Boundary::Outlet(_)) => {
                "an outlet such as { kind = \"outlet\", p = 1e5 }"
            }
            Self::Pressure(_) => "a held pressure such as { kind = \"pressure\", p = 1e5 }",
        }
    }

    fn takes(self, key: &str) -> bool {
        match self {
            Self::Nothing(_) => false,
            Self::State => true,
            Self::Velocity => key != "p",
            Self::Pressure(_) => key == "p",
        }
    }
}

impl Values {
    fn read(
        table: &Table,
        kind: &str,
        needs: Needs,
        contents: &Contents,
        scope: Scope,
    ) -> Result<Self> {
        let mut strays = state::KEYS.into_iter().filter(|key| !needs.takes(key));
        if let Some(stray) = strays.find_map(|key| table.get(key)) {
            return Err(stray.place.error(match needs {
                Needs::Velocity => "an inlet takes its pressure from inside. Leave out `p`, or \
                                    else `kind`, which makes this an inflow state"
                    .into(),
                _ => format!("`{kind}` takes no such value: expected {}", needs.example()),
            }));
        }
        match needs {
            Needs::Nothing(boundary) => Ok(Self::None(boundary)),
            Needs::State => StateFormula::read_whole(table, contents, scope).map(Self::Inflow),
            Needs::Velocity => StateFormula::read(table, contents, scope).map(Self::Inlet),
            Needs::Pressure(boundary) => {
                let pressure = Formula::read(table.require("p", "the pressure")?, scope)?;
                Ok(Self::Pressure(boundary, pressure))
            }
        }
    }
}
