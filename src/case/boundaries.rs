//! The `[boundary]` table, and giving its conditions to a solver.

use super::contents::Contents;
use super::document::{Node, Value};
use super::error::{Place, Result};
use super::expression::Scope;
use super::formula::{Point, are_constant, feed, spell};
use super::limits::MAX_PATCHES;
use super::names::fold;
use super::patch::Patch;
use super::state::StateFormula;
use super::{AXES, solver};
use crate::{Block, Boundary, Config, Side, Solver};

/// A boundary that the case names.
struct Given {
    axis: usize,
    side: Side,
    /// The patches of the boundary. Later ones cover earlier ones, and the rest is a wall.
    patches: Vec<Patch>,
    /// The condition in the configuration: patched, unless it is the same everywhere and always.
    boundary: Boundary,
    uses_time: bool,
    place: Place,
}

#[derive(Default)]
pub struct Boundaries(Vec<Given>);

impl Boundaries {
    pub fn read(config: &mut Config, node: &Node, contents: &Contents) -> Result<Self> {
        let (dimensions, mut sides) = (config.dimensions, Vec::new());
        let axes = solver::per_axis(&node.table(&AXES)?, dimensions)?;
        for (axis, node) in axes.into_iter().enumerate() {
            let Some(node) = node else { continue };
            for (side, node) in Side::ALL.into_iter().zip(split(node, config, axis)?) {
                let Some(node) = node else { continue };
                let given = Given::read(node, axis, side, contents, Scope::Boundary(dimensions))?;
                config.boundary[axis][side as usize] = given.boundary;
                sides.push(given);
            }
            solver::check(config, node)?;
        }
        Ok(Self(sides))
    }

    /// Sets every boundary condition of a solver that holds the initial state. Refuses one that
    /// does not suit that state, and warns of each patch that has no cell.
    pub fn start(
        &self,
        solver: &mut Solver,
        config: &Config,
        contents: &Contents,
    ) -> Result<Vec<String>> {
        self.0.iter().try_for_each(|side| side.set(solver, config, contents, solver.time()))?;
        let has_inlet = self.0.iter().flat_map(|side| &side.patches).any(|own| own.kind == "inlet");
        let refusal = has_inlet.then(|| solver.stable_dt().err()).flatten();
        let warnings = self.0.iter().map(|side| side.check(solver, config, refusal.as_ref()));
        Ok(warnings.collect::<Result<Vec<_>>>()?.concat())
    }

    /// Brings the boundary conditions that use `t` to a time.
    pub fn update(
        &self,
        solver: &mut Solver,
        config: &Config,
        contents: &Contents,
        time: f64,
    ) -> Result<()> {
        let mut timed = self.0.iter().filter(|side| side.uses_time);
        timed.try_for_each(|side| side.set(solver, config, contents, time))
    }

    pub fn use_time(&self) -> bool {
        self.0.iter().any(|side| side.uses_time)
    }

    pub fn states(&self) -> impl Iterator<Item = &StateFormula> {
        self.0.iter().flat_map(|side| &side.patches).filter_map(Patch::state)
    }

    /// What the configuration does not hold, by dotted key.
    pub fn spellings(&self, contents: &Contents) -> Vec<(String, String)> {
        let mut spellings = Vec::new();
        for Given { axis, side, patches, boundary, .. } in &self.0 {
            for (patch, number) in patches.iter().zip(1_usize..) {
                let table = format!("boundary.{}.{}.{number}", AXES[*axis], side.name());
                if let Some(state) = patch.state() {
                    spellings.extend(state.spell_contents(&table, contents));
                }
                if *boundary == Boundary::Patched {
                    spellings.push((format!("{table}.kind"), patch.kind.into()));
                    spellings.extend(spell(table, patch.flow_formulas()));
                }
            }
        }
        spellings
    }
}

/// What is given for the low and the high end of an axis. One condition for both leaves the radius
/// 0 a mirror.
fn split<'a>(node: &'a Node, config: &Config, axis: usize) -> Result<[Option<&'a Node>; 2]> {
    let names = Side::ALL.map(Side::name);
    if let Value::Table(entries) = &node.value
        && entries.iter().any(|(key, _)| names.contains(&fold(key).as_str()))
    {
        return node.table(&names).map(|table| names.map(|name| table.get(name)));
    }
    match node.items() {
        [both] => Ok([(!solver::has_centre(config, axis)).then_some(both), Some(both)]),
        [low, high] => Ok([Some(low), Some(high)]),
        _ => Err(node.expected("one boundary, or [low, high]")),
    }
}

impl Given {
    fn read(
        node: &Node,
        axis: usize,
        side: Side,
        contents: &Contents,
        scope: Scope,
    ) -> Result<Self> {
        let is_list = matches!(node.value, Value::List { .. });
        let nodes =
            if is_list { node.list("a list of patches", MAX_PATCHES)? } else { node.items() };
        let patches = nodes.iter().map(|node| Patch::read(node, is_list, contents, scope));
        let patches = patches.collect::<Result<Vec<_>>>()?;
        let boundary = match &patches[..] {
            [] => return Err(node.expected("at least one patch")),
            [whole] if !is_list && are_constant(&whole.flow_formulas()) => {
                whole.boundary_at(Point::ANYWHERE)?
            }
            _ => Boundary::Patched,
        };
        let states = patches.iter().filter_map(Patch::state);
        let uses_time = (patches.iter().flat_map(Patch::flow_formulas))
            .chain(states.flat_map(|state| state.scalar_formulas(contents)))
            .any(|(_, formula)| formula.expression.uses_time());
        Ok(Self { axis, side, patches, boundary, uses_time, place: node.place.clone() })
    }

    /// The middle of a cell's face on this boundary.
    fn point(&self, config: &Config, cell: [usize; 3], time: f64) -> Point {
        let mut point = Point::centre(config, cell);
        point.position[self.axis] = config.bounds[self.axis][self.side as usize];
        Point { time: Some(time), ..point }
    }

    fn index_at(&self, point: Point) -> Result<Option<usize>> {
        for (index, patch) in self.patches.iter().enumerate().rev() {
            if patch.condition.holds_at(point)? {
                return Ok(Some(index));
            }
        }
        Ok(None)
    }

    fn set(
        &self,
        solver: &mut Solver,
        config: &Config,
        contents: &Contents,
        time: f64,
    ) -> Result<()> {
        let &Self { axis, side, ref place, .. } = self;
        let locate = |cell| -> Result<_> {
            let point = self.point(config, cell, time);
            Ok((point, self.index_at(point)?.map(|index| &self.patches[index])))
        };
        if self.boundary == Boundary::Patched {
            let boundary = |cell| match locate(cell)? {
                (point, Some(patch)) => patch.boundary_at(point),
                (_, None) => Ok(Boundary::Wall),
            };
            feed(place, Boundary::Host, boundary, |each| solver.set_side(axis, side, each))?;
        }
        if self.patches.iter().all(|patch| patch.state().is_none()) {
            return Ok(());
        }
        (0..solver.scalar_count()).try_for_each(|index| {
            let value = |cell| {
                let (point, patch) = locate(cell)?;
                match patch.and_then(Patch::state) {
                    Some(state) => state.scalar_at(contents, index, point),
                    None => Ok(contents.default_value(index)),
                }
            };
            feed(place, f64::NAN, value, |each| solver.set_side_scalar(index, axis, side, each))
        })
    }

    /// See [`Boundaries::start`]. `refusal` is what the solver has to say against an inlet.
    fn check(
        &self,
        solver: &Solver,
        config: &Config,
        refusal: Option<&crate::Error>,
    ) -> Result<Vec<String>> {
        let (mut layer, mut is_used) = (solver.all_cells(), vec![false; self.patches.len()]);
        layer.offset[self.axis] = [0, layer.cells[self.axis] - 1][self.side as usize];
        layer.cells[self.axis] = 1;
        let points = || layer.indices().map(|cell| self.point(config, cell, solver.time()));
        for (cell, point) in layer.indices().zip(points()) {
            let Some(index) = self.index_at(point)? else { continue };
            let patch = &self.patches[index];
            is_used[index] = true;
            match (patch.boundary_at(point)?, refusal) {
                (Boundary::Inlet(_), Some(why)) if why.cell() == Some(cell) => {
                    return Err(patch.place.error(why));
                }
                (kind @ (Boundary::Outlet(pressure) | Boundary::Pressure(pressure)), _) => {
                    let mut fault = Ok(());
                    let read = solver.get_primitive(Block::at(cell), |_, own| {
                        // A pipe may vent into a vacuum.
                        if kind != Boundary::Pressure(-own.fluid.pi_inf) {
                            fault = crate::State { pressure, ..own }.check();
                        }
                    });
                    read.and(fault).map_err(|why| patch.place.error_at(point, why))?;
                }
                _ => {}
            }
        }
        let is_fixed = |patch: &Patch| !patch.condition.expression.uses_time();
        // A patch that uses `t` may have its cells later, or give them up to an earlier one.
        let judged =
            self.patches.iter().zip(is_used).rev().take_while(|(patch, _)| is_fixed(patch));
        let unused = judged.filter(|(_, is_used)| !is_used).map(|(patch, _)| &patch.condition);
        Ok(unused.map(|own| own.warn_of_no_cell(["patch", "patches"], points())).collect())
    }
}
