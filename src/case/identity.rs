//! What makes two runs the same run. Checkpoints store these spellings, so they must never change.

use super::names::fold;
use super::{AXES, Case, stretch};
use crate::{Boundary, Fluid, Inlet, Mixture, State};
use std::collections::{BTreeMap, BTreeSet};

/// Dotted keys, with their values in one spelling.
pub type Identity = BTreeMap<String, String>;

pub const PROJECTION: &str = "scheme.projection";
pub const MIN_DT: &str = "time.min_dt";

/// The keys whose values differ, or that only one of the two has.
pub fn differences<'a>(one: &'a Identity, other: &'a Identity) -> BTreeSet<&'a str> {
    let keys = one.keys().chain(other.keys());
    keys.filter(|&key| one.get(key) != other.get(key)).map(String::as_str).collect()
}

/// Whether a key says how the flow is computed or recorded, and not which flow it is.
pub fn may_change(key: &str) -> bool {
    key.starts_with("scheme.") || key.starts_with("time.") || is_probe(key)
}

pub fn is_probe(key: &str) -> bool {
    key.starts_with("probe.")
}

impl Case {
    /// Every setting that shapes the solution or its probe file, but for the output times.
    #[doc(hidden)]
    pub fn identity(&self) -> Identity {
        let config = self.config();
        let dimensions = config.dimensions;
        let (contents, fluids) = (&self.contents, &self.contents.fluids);
        let mut identity: Identity =
            self.regions.spellings(contents).chain(self.boundaries.spellings(contents)).collect();
        let mut add = |key: &str, value: String| identity.insert(key.into(), value);
        add("grid.cells", format!("{:?}", &config.cells[..dimensions]));
        add("grid.geometry", config.geometry.name().into());
        for (axis, name) in AXES[..dimensions].iter().enumerate() {
            add(&format!("grid.{name}"), format!("{:?}", config.bounds[axis]));
            add(
                &format!("boundary.{name}"),
                format!("[{}]", config.boundary[axis].map(spell_boundary).join(", ")),
            );
            if let Some(map) = &self.stretches[axis] {
                add(&format!("grid.{}", stretch::KEYS[axis]), map.spelling.clone());
            }
        }
        add("scheme.name", config.scheme.name().into());
        add(PROJECTION, config.projection.name().into());
        add("scheme.cfl", format!("{:?}", config.courant_number()));
        add("scheme.theta", format!("{:?}", config.limiter_theta()));
        add("scheme.tau", format!("{:?}", config.tau));
        add("scheme.hybrid", config.hybrid.to_string());
        add("scheme.guard", config.guard.to_string());
        add("physics.gravity", format!("{:?}", &config.gravity[..dimensions]));
        if config.mixture != Mixture::Frozen {
            add("physics.mixture", config.mixture.name().into());
        }
        // A snapshot holds the scalars by their order, which for hidden ones is that of the fluids.
        if contents.fractions.is_some() {
            let names: Vec<_> = fluids.names.iter().map(|name| fold(name)).collect();
            add("physics.fractions", format!("those of {}", names.join(", ")));
        }
        for ((name, bounds), number) in contents.scalars.iter().zip(config.scalars).zip(1..) {
            add(&format!("scalar.{}", fold(name)), format!("number {number}, within {bounds:?}"));
        }
        if let Some(pairs) = config.interfaces {
            let names = pairs.iter().map(|pair| pair.map(|fluid| fold(&fluids.names[fluid])));
            add("scheme.interfaces", format!("{:?}", names.collect::<Vec<_>>()));
        }
        if let Some(dt) = self.schedule.dt {
            add("time.dt", format!("{dt:?}"));
        }
        if let Some(dt) = self.schedule.min_dt {
            add(MIN_DT, format!("{dt:?}"));
        }
        for (name, &fluid) in fluids.names.iter().zip(config.fluids) {
            add(&format!("fluid.{}", fold(name)), spell_fluid(fluid));
        }
        for (probe, number) in self.probes.iter().zip(1..) {
            add(
                &format!("probe.{}", fold(&probe.name)),
                format!("number {number}, in cell {:?}", &probe.cell[..dimensions]),
            );
        }
        identity
    }
}

fn spell_fluid(Fluid { gamma, pi_inf }: Fluid) -> String {
    format!("gamma = {gamma:?}, pi_inf = {pi_inf:?}")
}

fn spell_boundary(boundary: Boundary) -> String {
    let moving = |fluid, density: f64, [u, v, w]: [f64; 3]| {
        format!("{}, rho = {density:?}, u = {u:?}, v = {v:?}, w = {w:?}", spell_fluid(fluid))
    };
    match boundary {
        Boundary::Inflow(State { density, velocity, pressure, fluid }) => {
            format!("{{ {}, p = {pressure:?} }}", moving(fluid, density, velocity))
        }
        Boundary::Inlet(Inlet { density, velocity, fluid }) => {
            format!("{{ kind = inlet, {} }}", moving(fluid, density, velocity))
        }
        Boundary::Outlet(pressure) => format!("{{ kind = outlet, p = {pressure:?} }}"),
        Boundary::Pressure(pressure) => format!("{{ kind = pressure, p = {pressure:?} }}"),
        Boundary::Free => "free".into(),
        Boundary::Wall => "wall".into(),
        Boundary::Periodic => "periodic".into(),
        Boundary::Far => "far".into(),
        Boundary::Patched | Boundary::Host => "varying".into(),
    }
}
