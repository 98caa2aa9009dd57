//! Case files: from bytes to a solver's configuration and initial state. It needs the feature
//! `case`.
//!
//! ```
//! use ldcu::{Solver, StepSize, case::Case};
//!
//! let text = r#"
//!     grid = { x = [0, 1], cells = [100] }
//!     time.end = 0.2
//!     region = [
//!         { gamma = 1.4, rho = 1, p = 1 },
//!         { where = "x > 0.5", gamma = 1.4, rho = 0.125, p = 0.1 },
//!     ]
//! "#;
//! let case = Case::read("sod.toml", text.as_bytes(), &[])?;
//! let mut solver = Solver::new(&case.config())?;
//! let warnings = case.initialise(&mut solver)?;
//! while solver.time() < case.end_time() {
//!     let time = case.prepare_step(&mut solver, case.end_time())?;
//!     solver.step_toward(time, StepSize::Stable)?;
//! }
//! assert!(warnings.is_empty() && (solver.extrema()?[1].velocity[0] - 0.927).abs() < 0.02);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! The items that this page shows are the interface. Those that are hidden from it serve the `ldcu`
//! command, and may change in any release.

mod blend;
mod boundaries;
#[doc(hidden)]
pub mod contents;
mod decode;
mod document;
mod driving;
mod error;
#[doc(hidden)]
pub mod expression;
mod field_names;
#[doc(hidden)]
pub mod fields;
#[doc(hidden)]
pub mod fluids;
mod formula;
mod fractions;
#[doc(hidden)]
pub mod identity;
#[doc(hidden)]
pub mod limits;
#[doc(hidden)]
pub mod names;
mod patch;
mod region;
mod schedule;
mod solver;
mod state;
#[doc(hidden)]
pub mod stretch;
mod value;
#[doc(hidden)]
pub mod views;

pub use document::Override;
pub use error::CaseError;
#[doc(hidden)]
pub use solver::is_radius;

use crate::{Block, Config, Mixture, Projection, Solver};
use boundaries::Boundaries;
use contents::Contents;
use document::Node;
use error::{Origin, Place, Result, Source};
use expression::Functions;
use fluids::Fluids;
use limits::MAX_FILE_BYTES;
use region::Regions;
use schedule::Schedule;
use stretch::Stretch;
use views::{Picture, Probe};

/// The names of the axes.
#[doc(hidden)]
pub const AXES: [&str; 3] = crate::grid::AXES;
/// The names of the velocities along the axes.
#[doc(hidden)]
pub const VELOCITIES: [&str; 3] = ["u", "v", "w"];

/// The newest version of the format.
const VERSION: usize = 1;
const KEYS: [&str; 12] = [
    "version", "title", "grid", "boundary", "scheme", "time", "physics", "fluid", "scalar",
    "region", "picture", "probe",
];

/// A problem to solve, and what to record of it.
pub struct Case {
    /// The `title` that the case gives itself.
    pub title: Option<String>,
    #[doc(hidden)]
    pub schedule: Schedule,
    #[doc(hidden)]
    pub contents: Contents,
    #[doc(hidden)]
    pub picture: Picture,
    #[doc(hidden)]
    pub probes: Vec<Probe>,
    /// The configuration, less the lists that it would borrow from this struct, and less the
    /// mixture, which needs the list of fluids.
    config: Config<'static>,
    mixture: Mixture,
    stretches: [Option<Stretch>; 3],
    choices: solver::Choices,
    boundaries: Boundaries,
    regions: Regions,
    place: Place,
}

impl Case {
    /// Reads the bytes of a case file, which messages call `name`.
    pub fn read(name: &str, bytes: &[u8], overrides: &[Override]) -> Result<Self> {
        Self::read_with(name, bytes, overrides, &Functions::PORTABLE)
    }

    /// As [`Self::read`], with a choice of the functions that expressions call.
    #[doc(hidden)]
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
        let boundaries =
            root.read("boundary", |node| Boundaries::read(&mut config, node, &contents))?;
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
            boundaries: boundaries.unwrap_or_default(),
            place: document.place.clone(),
            config,
            stretches,
            contents,
        };
        if let Some(fractions) = &mut case.contents.fractions {
            let states = case.regions.states().chain(case.boundaries.states());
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
        config.mass_fractions = self.contents.bounds.len() - self.contents.scalars.len();
        config.faces =
            self.stretches.each_ref().map(|map| map.as_ref().map_or(&[][..], |map| &map.faces));
        config
    }

    /// The time at which the case ends.
    pub fn end_time(&self) -> f64 {
        self.schedule.end
    }

    /// The length of every step, if the case fixes one.
    pub fn fixed_dt(&self) -> Option<f64> {
        self.schedule.dt
    }

    /// Takes a projection in place of the default, unless the case names one. Says whether that
    /// changed anything.
    #[doc(hidden)]
    pub fn default_to(&mut self, projection: Projection) -> bool {
        !self.choices.names_projection
            && std::mem::replace(&mut self.config.projection, projection) != projection
    }

    /// Gives a solver made from [`Self::config`] its initial state and its boundary conditions.
    /// Returns a warning for each region or boundary patch that covers no cell. The solver must
    /// hold the whole grid.
    pub fn initialise(&self, solver: &mut Solver) -> Result<Vec<String>> {
        let (config, contents) = (self.config(), &self.contents);
        self.check_grid(solver)?;
        let warnings = self.regions.fill(solver, &config, contents)?;
        Ok([warnings, self.boundaries.start(solver, &config, contents)?].concat())
    }

    /// Sets the boundary conditions for the solver's next step toward a `time`, and returns the
    /// time that this step is to be taken toward. That is sooner if the conditions change.
    ///
    /// They get the values of the middle of the step, which is second order. Nothing is kept from
    /// step to step, so a restart keeps the bits.
    pub fn prepare_step(&self, solver: &mut Solver, time: f64) -> Result<f64> {
        self.check_grid(solver)?;
        if !self.boundaries.use_time() {
            return Ok(time);
        }
        let config = self.config();
        let set = |solver: &mut Solver, time| {
            self.boundaries.update(solver, &config, &self.contents, time)
        };
        driving::prepare_step(solver, &self.schedule, time, set)
    }

    /// Brings the boundary conditions to the solver's own time.
    #[doc(hidden)]
    pub fn update_boundaries(&self, solver: &mut Solver) -> Result<()> {
        self.boundaries.update(solver, &self.config(), &self.contents, solver.time())
    }

    /// Refuses a fixed step that is unstable for the solver's present state.
    pub fn check_dt(&self, solver: &Solver) -> Result<()> {
        self.schedule.check_dt(solver, &self.config)
    }

    /// Regions and patches go by the indices of the case's own grid, so any other would get wrong
    /// states.
    fn check_grid(&self, solver: &Solver) -> Result<()> {
        let (own, given) = (self.config.cells, solver.block());
        if given == Block::of(own) {
            return Ok(());
        }
        Err(self.place.error(format!(
            "the case has {own:?} cells, but the solver holds {:?} from {:?} on",
            given.cells, given.offset
        )))
    }
}

/// Refuses a later version. This comes before the check of the keys, since that version may have
/// others.
fn check_version(document: &Node) -> Result<()> {
    let document::Value::Table(entries) = &document.value else { return Ok(()) };
    match entries.iter().find(|(key, _)| names::fold(key) == "version") {
        Some((_, node)) if node.count()? > VERSION => {
            Err(node.expected(&format!("version {VERSION} (a later one needs a newer ldcu)")))
        }
        _ => Ok(()),
    }
}
