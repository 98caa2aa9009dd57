//! Case files: from bytes to a solver's configuration and initial state.
//!
//! This module uses only the library, `libm`, `toml` and `strsim`, so that tests and benchmarks can
//! include it.

mod decode;
mod document;
mod error;
pub mod expression;
mod fluids;
pub mod identity;
pub mod limits;
pub mod names;
mod region;
mod schedule;
mod solver;
mod value;
pub mod views;

pub use document::Override;
pub use error::CaseError;
pub use solver::is_radius;

use document::Node;
use error::{Origin, Place, Result, Source};
use expression::Functions;
use fluids::Fluids;
use ldcu::{Config, Fluid, Projection, Solver, State};
use limits::MAX_FILE_BYTES;
use region::Regions;
use schedule::Schedule;
use views::{Picture, Probe};

/// The names of the axes.
pub const AXES: [&str; 3] = ["x", "y", "z"];
/// The names of the velocities along them.
pub const VELOCITIES: [&str; 3] = ["u", "v", "w"];

/// The newest version of the format.
const VERSION: usize = 1;
const KEYS: [&str; 11] = [
    "version", "title", "grid", "boundary", "scheme", "time", "physics", "fluid", "region",
    "picture", "probe",
];

/// A problem to solve, and what to record of it.
pub struct Case {
    pub title: Option<String>,
    pub schedule: Schedule,
    pub fluids: Fluids,
    pub picture: Picture,
    pub probes: Vec<Probe>,
    /// Without its fluids and interfaces, which it would have to borrow from this struct.
    config: Config<'static>,
    choices: solver::Choices,
    regions: Regions,
    place: Place,
}

impl Case {
    /// Reads the bytes of a case file, which messages call `name`.
    pub fn read(name: &str, bytes: &[u8], overrides: &[Override]) -> Result<Self> {
        Self::read_with(name, bytes, overrides, &Functions::PORTABLE)
    }

    /// As [`Self::read`], with a choice of the functions that expressions call.
    pub fn read_with(
        name: &str,
        bytes: &[u8],
        overrides: &[Override],
        functions: &'static Functions,
    ) -> Result<Self> {
        if bytes.len() > MAX_FILE_BYTES {
            let limit = MAX_FILE_BYTES >> 20;
            return Err(Place::new(Origin::Whole(name.into()))
                .error(format!("over the limit of {limit} MiB for a case file")));
        }
        let source = Source { name: name.into(), text: decode::decode(bytes) };
        let mut document = Node::parse(source, functions)?;
        overrides.iter().try_for_each(|change| document.apply(change))?;
        check_version(&document)?;

        let root = document.table(&KEYS)?;
        let fluids = root.read("fluid", Fluids::read)?.unwrap_or_default();
        let mut config = solver::read_grid(root.require("grid", "a [grid] table")?)?;
        root.read("boundary", |node| solver::read_boundaries(&mut config, node, &fluids))?;
        root.read("physics", |node| solver::read_physics(&mut config, node))?;
        let choices = root
            .read("scheme", |node| solver::read_scheme(&mut config, node, &fluids))?
            .unwrap_or_default();
        let regions = root.require("region", "at least one [[region]] table")?;
        let case = Self {
            title: root.read("title", Node::name)?.map(String::from),
            schedule: Schedule::read(root.require("time", "a [time] table")?)?,
            regions: Regions::read(regions, &fluids, config.dimensions)?,
            picture: Picture::read(root.get("picture"), &config)?,
            probes: root.read("probe", |node| Probe::read_all(node, &config))?.unwrap_or_default(),
            choices,
            place: document.place.clone(),
            config,
            fluids,
        };
        case.config().check().map_err(|why| case.place.error(why))?;
        Ok(case)
    }

    /// The solver's configuration, with one thread and the best instruction set.
    pub fn config(&self) -> Config<'_> {
        solver::with_fluids(&self.config, &self.fluids, self.choices.interfaces.as_deref())
    }

    /// Takes a projection in place of the default, unless the case names one. Says whether that
    /// changed anything.
    pub fn default_to(&mut self, projection: Projection) -> bool {
        !self.choices.names_projection
            && std::mem::replace(&mut self.config.projection, projection) != projection
    }

    /// Gives a solver made from [`Self::config`] its initial state, and warns of each region that
    /// has no part in it.
    pub fn initialise(&self, solver: &mut Solver) -> Result<Vec<String>> {
        let (dimensions, mut fault) = (self.config.dimensions, None);
        let mut is_used = vec![false; self.regions.count()];
        let outcome = solver.set_state(|position| {
            if fault.is_none() {
                match self.regions.state_at(&position[..dimensions]) {
                    Ok((region, state)) => {
                        is_used[region] = true;
                        return state;
                    }
                    Err(error) => fault = Some(error),
                }
            }
            // The solver refuses this, and so keeps what it had.
            State::new(f64::NAN, [0.0; 3], f64::NAN, Fluid::new(f64::NAN, f64::NAN))
        });
        fault.map_or_else(|| outcome.map_err(|why| self.place.error(why)), Err)?;
        let centres = || solver.all_cells().indices().map(|cell| solver.center(cell));
        Ok(self.regions.warn_of_unused(&is_used, centres))
    }
}

/// Comes before the check of the keys, since a later version may have other keys.
fn check_version(document: &Node) -> Result<()> {
    let document::Value::Table(entries) = &document.value else { return Ok(()) };
    match entries.iter().find(|(key, _)| names::fold(key) == "version") {
        Some((_, node)) if node.count()? > VERSION => {
            Err(node.expected(&format!("version {VERSION} (a later one needs a newer ldcu)")))
        }
        _ => Ok(()),
    }
}
