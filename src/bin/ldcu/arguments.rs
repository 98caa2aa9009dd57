//! The command line. Its doc comments are the text of `--help`.

use crate::formats::Formats;
use clap::{Args, Parser};
use ldcu::case::{AXES, Override, names};
use ldcu::{Isa, MAX_THREADS};
use std::path::PathBuf;

const EXAMPLES: &str = "\
Examples:
  ldcu run example-1                    Run a built-in case; the results go to out/example-1
  ldcu run example-4 --cells 600,150    Run another, on a coarser grid
  ldcu cases example-4 > mine.toml      Start a case of your own
  ldcu check mine.toml                  Validate it, and see what it will cost
  ldcu run mine.toml --restart out/mine/checkpoint.ldcu
                                        Resume a run that was stopped

Exit status: 0 done, 2 bad input, 1 any other failure.";

const CASE_FILES: &str = "\
A case file is TOML. `ldcu cases NAME` prints one to edit. It starts with version = 1 and a title. Then:
  [grid]        x, y, z = [low, high]; cells; geometry = planar, axisymmetric or spherical;
                x_map, y_map, z_map = an expression in s, or { fine = [low, high], share = 0.5 }
  [boundary]    x, y, z = one condition or [low, high]: free, wall, periodic, far, an inflow state such as
                { fluid = \"air\", rho = 1, u = 2, p = 1 }, the same with kind = \"inlet\" and no p,
                { kind = \"outlet\", p = 1 }, the same with kind = \"pressure\", or a list of these,
                each with its where
  [scheme]      name, cfl, theta, tau, hybrid, guard, interfaces; projection = moving (the default)
                or fixed (the paper's)
  [time]        end; outputs = [times]; every, an interval between frames; dt, a fixed step;
                min_dt, the step at which to give up
  [physics]     gravity = [vector]; mixture = frozen or equilibrium; fractions = true, to record each fluid's
  [fluid.NAME]  gamma, pi_inf, as in p = (gamma - 1) rho e - gamma pi_inf
  [scalar.NAME] bounds = [low, high]
  [[region]]    where; fluid, or gamma and pi_inf; rho, u, v, w, p; scalars = { NAME = value }. Later ones
                cover earlier ones. A blend has fluid = { NAME = share of the volume }
  [picture]     field; x, y, z = [low, high]; slice = the axis normal to a 3-D slice; size
  [probe.NAME]  at = [position]
A number may be an expression in quotes. In a region it may use x, y and z: \"x^2 + y^2 < 1\".
On a boundary it may use t too.";

/// Solves compressible multifluid flow with low-dissipation central-upwind schemes.
#[derive(Parser)]
#[command(name = "ldcu", version, after_help = EXAMPLES)]
pub enum Command {
    /// Run a case, and write its frames, pictures, checkpoint and summary
    #[command(after_help = CASE_FILES)]
    Run(RunOptions),
    /// Validate a case, and give its memory and an estimate of its steps
    #[command(after_help = CASE_FILES)]
    Check(CaseChoice),
    /// List the built-in cases, or print one to edit
    Cases {
        /// The case to print
        name: Option<String>,
    },
    /// Give the version, and the instruction sets of this CPU
    Info,
}

/// A case, the changes to make to it, and how to compute it.
#[derive(Args)]
pub struct CaseChoice {
    /// A case file, or the name of a built-in case
    pub case: PathBuf,
    /// The scheme: pccu, ld-pccu, ai-weno or ld-hancock
    #[arg(long, value_name = "NAME")]
    scheme: Option<String>,
    /// The number of cells along each axis
    #[arg(long, value_name = "NX[,NY[,NZ]]", allow_negative_numbers = true)]
    cells: Option<String>,
    /// The time at which to stop
    #[arg(long, value_name = "T", allow_negative_numbers = true)]
    end: Option<String>,
    /// What the pictures show: schlieren, rho, p, fluid, a scalar or a fraction
    #[arg(long, value_name = "NAME")]
    field: Option<String>,
    /// The part of the domain that the pictures show
    #[arg(long, value_name = "X0,X1[,Y0,Y1[,Z0,Z1]]", allow_hyphen_values = true)]
    zoom: Option<String>,
    /// Change any key, as in scheme.cfl=0.3 or region.2.rho=0.5. May be repeated
    #[arg(long, value_name = "TABLE.KEY=VALUE", value_parser = parse_setting)]
    set: Vec<Override>,
    /// The number of threads [default: all cores]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..=MAX_THREADS as i64))]
    pub threads: Option<u32>,
    /// The instruction set: portable, avx2 or avx512 [default: the best of this CPU]
    #[arg(long, value_name = "NAME", value_parser = parse_isa)]
    pub isa: Option<Isa>,
}

#[derive(Args)]
pub struct RunOptions {
    #[command(flatten)]
    pub choice: CaseChoice,
    /// The folder for the results [default: out/CASE, or the checkpoint's folder]
    #[arg(long, value_name = "DIR")]
    pub out: Option<PathBuf>,
    /// Any of csv,vti,vtr,npy,png, or none [default: csv,png in 1-D, else vti,png]. On a stretched
    /// grid vti becomes vtr
    #[arg(long, value_name = "LIST", value_parser = Formats::parse)]
    pub format: Option<Formats>,
    /// Resume from a checkpoint of the same case, and continue its series of frames. The
    /// scheme, the step and the probes may change
    #[arg(long, value_name = "FILE")]
    pub restart: Option<PathBuf>,
    /// The longest time between checkpoints, on the clock [default: 600]
    #[arg(long, value_name = "SECONDS", value_parser = parse_seconds, allow_negative_numbers = true)]
    pub checkpoint_every: Option<f64>,
    /// Delete the results of another run from the folder, instead of refusing to start
    #[arg(long)]
    pub overwrite: bool,
    /// Print nothing but errors and warnings
    #[arg(long, short)]
    pub quiet: bool,
}

impl CaseChoice {
    /// The changes to the case, in the order to apply them.
    pub fn overrides(&self) -> Vec<Override> {
        let mut overrides = self.set.clone();
        let mut add = |flag: &str, typed: &str, key: &str, value: String| {
            overrides.push(Override { flag: format!("--{flag} {typed}"), key: key.into(), value });
        };
        let single = [
            ("scheme", &self.scheme, "scheme.name"),
            ("end", &self.end, "time.end"),
            ("field", &self.field, "picture.field"),
        ];
        for (flag, typed, key) in single {
            typed.iter().for_each(|typed| add(flag, typed, key, typed.clone()));
        }
        if let Some(typed) = &self.cells {
            let counts: Vec<_> = typed.split([',', 'x', 'X', '×']).collect();
            add("cells", typed, "grid.cells", list(&counts));
        }
        if let Some(typed) = &self.zoom {
            let ends: Vec<_> = typed.splitn(2 * AXES.len(), ',').collect();
            for (axis, pair) in AXES.iter().zip(ends.chunks(2)) {
                add("zoom", typed, &format!("picture.{axis}"), list(pair));
            }
        }
        overrides
    }
}

/// A TOML list of expressions.
fn list(items: &[&str]) -> String {
    format!("{items:?}")
}

fn parse_setting(typed: &str) -> Result<Override, String> {
    let (key, value) =
        typed.split_once('=').ok_or("expected TABLE.KEY=VALUE, such as scheme.cfl=0.4")?;
    Ok(Override { flag: format!("--set {typed}"), key: key.into(), value: value.into() })
}

fn parse_isa(name: &str) -> Result<Isa, String> {
    names::choose(name, &Isa::ALL, Isa::name, "instruction set")
}

fn parse_seconds(typed: &str) -> Result<f64, &'static str> {
    let seconds = typed.trim().parse().ok().filter(|&seconds| seconds >= 0.0);
    seconds.ok_or("expected a number of seconds, such as 600 or 0.5")
}
