//! The `[[region]]` tables, which give the initial state.

use super::contents::Contents;
use super::document::Node;
use super::error::{Place, Result};
use super::expression::Scope;
use super::formula::{Formula, Point, feed, spell};
use super::limits::MAX_REGIONS;
use super::state::{self, StateFormula};
use crate::{Config, Fluid, Solver, State};

struct Region {
    condition: Formula,
    state: StateFormula,
}

pub struct Regions {
    regions: Vec<Region>,
    place: Place,
}

impl Regions {
    pub fn read(node: &Node, contents: &Contents, dimensions: usize) -> Result<Self> {
        let tables = node.list("[[region]] tables, in double brackets", MAX_REGIONS)?;
        let (keys, scope) = ([&["where"], &state::KEYS[..]].concat(), Scope::Region(dimensions));
        let regions = tables.iter().map(|node| {
            let table = node.table(&keys)?;
            Ok(Region {
                condition: Formula::condition(table.get("where"), &node.place, scope)?,
                state: StateFormula::read_whole(&table, contents, scope)?,
            })
        });
        Ok(Self { regions: regions.collect::<Result<_>>()?, place: node.place.clone() })
    }

    /// Gives a solver its flow and its scalars, and warns of each region that has no part in them.
    pub fn fill(
        &self,
        solver: &mut Solver,
        config: &Config,
        contents: &Contents,
    ) -> Result<Vec<String>> {
        let (cells, mut is_used) = (solver.all_cells(), vec![false; self.regions.len()]);
        let state = |cell| {
            let point = Point::centre(config, cell);
            let index = self.index_at(point)?;
            is_used[index] = true;
            self.regions[index].state.at(point)
        };
        let refused = State::new(f64::NAN, [0.0; 3], f64::NAN, Fluid::new(f64::NAN, f64::NAN));
        feed(&self.place, refused, state, |state| solver.set_primitive(cells, state))?;
        for scalar in 0..contents.bounds.len() {
            let value = |cell| {
                let point = Point::centre(config, cell);
                self.regions[self.index_at(point)?].state.scalar_at(contents, scalar, point)
            };
            feed(&self.place, f64::NAN, value, |value| solver.set_scalar(scalar, cells, value))?;
        }
        let centres = || cells.indices().map(|cell| Point::centre(config, cell));
        Ok(self.warn_of_unused(&is_used, centres))
    }

    fn index_at(&self, point: Point) -> Result<usize> {
        for (index, region) in self.regions.iter().enumerate().rev() {
            if region.condition.holds_at(point)? {
                return Ok(index);
            }
        }
        Err(self.place.error(format!(
            "the cell at {point} is in no region. A first region with no `where` covers every cell"
        )))
    }

    /// A warning for each of the first regions that gave no cell its state, and a count of the
    /// rest.
    fn warn_of_unused<I: Iterator<Item = Point>>(
        &self,
        is_used: &[bool],
        centres: impl Fn() -> I,
    ) -> Vec<String> {
        const SHOWN: usize = 10;
        let mut unused = self.regions.iter().zip(is_used).filter(|(_, is_used)| !**is_used);
        let warnings = unused.by_ref().take(SHOWN).map(|(Region { condition, .. }, _)| {
            condition.warn_of_no_cell(["region", "regions"], centres())
        });
        let mut warnings: Vec<_> = warnings.collect();
        match unused.count() {
            0 => {}
            more => warnings.push(format!("regions that cover no cell: {more} more")),
        }
        warnings
    }

    pub fn states(&self) -> impl Iterator<Item = &StateFormula> {
        self.regions.iter().map(|region| &region.state)
    }

    /// Every formula, with its dotted key.
    pub fn spellings(&self, contents: &Contents) -> impl Iterator<Item = (String, String)> {
        self.regions.iter().zip(1..).flat_map(
            |(Region { condition, state }, number): (_, usize)| {
                let (table, mut formulas) = (format!("region.{number}"), state.flow_formulas());
                formulas.push(("where".into(), condition));
                state.spell_contents(&table, contents).into_iter().chain(spell(table, formulas))
            },
        )
    }
}
