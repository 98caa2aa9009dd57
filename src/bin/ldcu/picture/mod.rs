//! Pictures of a frame: profiles of a 1-D flow, and a shaded map of any other.

mod axis;
mod canvas;
mod exact;
mod map;
mod page;
mod profiles;
mod shading;
mod slice;
mod text;

use crate::problem::Problem;
use exact::ShockTube;
use ldcu::case::Case;
use std::io::{self, Write};

/// The most memory that a picture of the case takes.
pub fn bytes(case: &Case) -> u64 {
    let bytes = if case.config().dimensions == 1 { profiles::bytes } else { map::bytes };
    bytes(case) as u64
}

pub struct Painter {
    shock_tube: Option<ShockTube>,
}

impl Painter {
    /// The solver must hold the initial state.
    pub fn new(problem: &Problem) -> ldcu::Result<Self> {
        Ok(Self {
            shock_tube: ShockTube::recognise(&problem.case.config(), problem.solver.states()?),
        })
    }

    /// Writes the present state as a PNG.
    pub fn write(&self, out: impl Write, problem: &Problem) -> io::Result<()> {
        let canvas = match problem.solver.dimensions() {
            1 => profiles::draw(problem, self.shock_tube.as_ref()),
            _ => map::draw(problem),
        };
        canvas.map_err(io::Error::other)?.write_png(out)
    }
}
