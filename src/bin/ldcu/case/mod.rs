//! Case files: from bytes to a solver's configuration and initial state.
//!
//! This module uses only the library, `libm`, `toml` and `strsim`, so that tests and benchmarks can
//! include it.

mod blend;
pub mod contents;
mod decode;
mod document;
mod error;
pub mod expression;
pub mod fields;
pub mod fluids;
mod formula;
mod fractions;
pub mod identity;
pub mod limits;
pub mod names;
mod patch;
mod region;
mod schedule;
mod sides;
mod solver;
mod state;
pub mod stretch;
mod value;
pub mod views;

pub use document::Override;
pub use error::CaseError;
pub use solver::is_radius;

use contents::Contents;
use document::Node;
use error::{Origin, Place, Result, Source};
use expression::Functions;
use fluids::Fluids;
use ldcu::{Config, Mixture, Projection, Solver};
use limits::MAX_FILE_BYTES;
use region::Regions;
use schedule::Schedule;
use sides::Sides;
use stretch::Stretch;
use views::{Picture, Probe};

/// The names of the axes.
pub const AXES: [&str; 3] = ["x", "y", "z"];
/// The names of the velocities along them.
pub const VELOCITIES: [&str; 3] = ["u", "v", "w"];

/// The newest version of the format.
const VERSION: usize = 1;
const KEYS: [&str; 12] = [
    "version", "title", "grid", "boundary", "scheme", "time", "physics", "fluid", "scalar",
    "region", "picture", "probe",
];

/// A problem to solve, and what to record of it.
pub struct Case {
    pub title: Option<String>,
    pub schedule: Schedule,
    pub contents: Contents,
    pub picture: Picture,
    pub probes: Vec<Probe>,
    /// Without what it would have to borrow from this struct, and the mixture, which needs that.
    config: Config<'static>,
    mixture: Mixture,
    stretches: [Stretch; 3],
    choices: solver::Choices,
    sides: Sides,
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
        let mut contents = Contents { fluids, ..Contents::default() };
        root.read("scalar", |node| contents.read_scalars(node))?;
        let (mut config, stretches) = solver::read_grid(root.require("grid", "a [grid] table")?)?;
        let mixture =
            root.read("physics", |node| solver::read_physics(&mut config, node, &mut contents))?;
        contents.check_names(root.get("fluid"), root.get("scalar"), config.dimensions)?;
        let sides = root.read("boundary", |node| Sides::read(&mut config, node, &contents))?;
        let choices =
            root.read("scheme", |node| solver::read_scheme(&mut config, node, &contents.fluids))?;
        let regions = root.require("region", "at least one [[region]] table")?;
        let mut case = Self {
            title: root.read("title", Node::name)?.map(String::from),
            schedule: Schedule::read(root.require("time", "a [time] table")?)?,
            regions: Regions::read(regions, &contents, config.dimensions)?,
            picture: Picture::read(root.get("picture"), &config, &contents)?,
            probes: Vec::new(),
            mixture: mixture.unwrap_or(config.mixture),
            choices: choices.unwrap_or_default(),
            sides: sides.unwrap_or_default(),
            place: document.place.clone(),
            config,
            stretches,
            contents,
        };
        if let Some(fractions) = &mut case.contents.fractions {
            let states = case.regions.states().chain(case.sides.states());
            states.flat_map(|state| state.fluids()).for_each(|at| fractions.is_present[at] = true);
        }
        let probes = root.read("probe", |node| Probe::read_all(node, &case.config()))?;
        case.probes = probes.unwrap_or_default();
        case.config().check().map_err(|why| case.place.error(why))?;
        Ok(case)
    }

    /// The solver's configuration, with one thread and the best instruction set.
    pub fn config(&self) -> Config<'_> {
        let interfaces = self.choices.interfaces.as_deref();
        let mut config = solver::with_fluids(&self.config, &self.contents.fluids, interfaces);
        config.mixture = self.mixture;
        config.scalars = &self.contents.bounds;
        config.faces = self.stretches.each_ref().map(|stretch| &stretch.faces[..]);
        config
    }

    /// Takes a projection in place of the default, unless the case names one. Says whether that
    /// changed anything.
    pub fn default_to(&mut self, projection: Projection) -> bool {
        !self.choices.names_projection
            && std::mem::replace(&mut self.config.projection, projection) != projection
    }

    /// Gives a solver made from [`Self::config`] its initial state and its sides, and warns of each
    /// region or patch that has no part in them.
    pub fn initialise(&self, solver: &mut Solver) -> Result<Vec<String>> {
        let (config, contents) = (self.config(), &self.contents);
        let warnings = self.regions.fill(solver, &config, contents)?;
        Ok([warnings, self.sides.start(solver, &config, contents)?].concat())
    }

    /// Comes before each step. The sides depend on the solver's time alone, so a restart keeps the bits.
    pub fn update_sides(&self, solver: &mut Solver) -> Result<()> {
        self.sides.update(solver, &self.config(), &self.contents)
    }

    /// Refuses a fixed step that is unstable for the solver's present state.
    pub fn check_dt(&self, solver: &Solver) -> Result<()> {
        self.schedule.check_dt(solver, &self.config)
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
