//! The named numbers that frames and probes hold for a cell.

use super::VELOCITIES;
use super::contents::Contents;
use crate::{Block, MAX_FLUIDS, Solver, State};

#[derive(Clone, Copy)]
pub enum Quantity {
    Flow(fn(&State) -> f64),
    /// A declared scalar.
    Scalar(usize),
    /// The volume fraction of a declared fluid.
    Volume(usize),
    /// The mass fraction of a declared fluid.
    Mass(usize),
}

pub const DENSITY: Quantity = Quantity::Flow(|state| state.density);
pub const PRESSURE: Quantity = Quantity::Flow(|state| state.pressure);
pub const GAMMA: Quantity = Quantity::Flow(|state| state.fluid.gamma);
pub const STIFFNESS: Quantity = Quantity::Flow(|state| state.fluid.pi_inf);
pub const VELOCITY: [Quantity; 3] = [
    Quantity::Flow(|state| state.velocity[0]),
    Quantity::Flow(|state| state.velocity[1]),
    Quantity::Flow(|state| state.velocity[2]),
];

pub type Field = (String, Quantity);

/// A cell of a solver, from which any quantity can be read.
pub struct Cell<'a> {
    pub index: [usize; 3],
    pub state: State,
    pub solver: &'a Solver<'a>,
    pub contents: &'a Contents,
}

impl Cell<'_> {
    pub fn value(&self, quantity: Quantity) -> f64 {
        match quantity {
            Quantity::Flow(of) => of(&self.state),
            Quantity::Scalar(index) => self.scalar(index),
            Quantity::Volume(fluid) => self.volumes()[fluid],
            Quantity::Mass(fluid) => (self.contents.fractions.as_ref())
                .map_or(f64::NAN, |all| all.mass(fluid, |index| self.scalar(index))),
        }
    }

    /// The volume fraction of each fluid, where the case follows them.
    pub fn volumes(&self) -> [f64; MAX_FLUIDS] {
        self.contents.fractions.as_ref().map_or([f64::NAN; MAX_FLUIDS], |all| {
            all.volumes(&self.state.fluid, |index| self.scalar(index))
        })
    }

    fn scalar(&self, index: usize) -> f64 {
        let (cell, mut value) = (Block::at(self.index), f64::NAN);
        self.solver.get_scalar(index, cell, |_, own| value = own).map_or(f64::NAN, |()| value)
    }
}

pub(super) fn flow_fields(dimensions: usize) -> impl Iterator<Item = Field> {
    let velocity = VELOCITIES.into_iter().zip(VELOCITY).take(dimensions);
    let rest = [("p", PRESSURE), ("gamma", GAMMA), ("pi_inf", STIFFNESS)];
    let all = [("rho", DENSITY)].into_iter().chain(velocity).chain(rest);
    all.map(|(name, quantity)| (name.into(), quantity))
}

impl Contents {
    /// The fields of the flow, the fractions and the scalars.
    pub fn fields(&self, dimensions: usize) -> Vec<Field> {
        let scalars = self.scalars.iter().cloned().zip((0..).map(Quantity::Scalar));
        flow_fields(dimensions).chain(self.fraction_fields()).chain(scalars).collect()
    }

    /// The names of the fluids whose fractions are followed.
    pub fn followed(&self) -> &[String] {
        if self.fractions.is_some() { &self.fluids.names } else { &[] }
    }

    pub(super) fn fraction_fields(&self) -> impl Iterator<Item = Field> {
        let names =
            |sign| self.followed().iter().map(move |name| format!("{sign}_{}", name.trim()));
        let volumes = names("alpha").zip((0..).map(Quantity::Volume));
        volumes.chain(names("Y").zip((0..).map(Quantity::Mass)))
    }
}
