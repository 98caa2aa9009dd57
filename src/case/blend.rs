//! Declared fluids that share a volume, as in `fluid = { air = 0.01, water = "rest" }`.

use super::contents::Contents;
use super::document::{Node, Value};
use super::error::{Place, Result};
use super::expression::Scope;
use super::fluids::{energy_terms, from_energy_terms};
use super::formula::{Formula, Keyed, Point};
use super::names::fold;
use crate::{Fluid, MAX_FLUIDS, State};

/// How far from 1 the shares may sum, as when thirds are typed as decimals.
const SLACK: f64 = 1e-5;

struct Part {
    /// Its place among the declared fluids.
    index: usize,
    name: String,
    fluid: Fluid,
    /// One part may have none, and takes the rest.
    share: Option<Formula>,
}

enum Density {
    Whole(Formula),
    /// That of each part by itself.
    Parts(Vec<Formula>),
}

pub struct Blend {
    parts: Vec<Part>,
    density: Density,
    pub place: Place,
}

impl Blend {
    pub fn read(node: &Node, rho: &Node, contents: &Contents, scope: Scope) -> Result<Self> {
        let (fluids, mut parts) = (&contents.fluids, Vec::<Part>::new());
        for (index, node) in node.by_name(&fluids.names, "fluid", "a table of shares")? {
            let is_rest = matches!(&node.value, Value::Text(word) if fold(word) == "rest");
            if is_rest && parts.iter().any(|part| part.share.is_none()) {
                return Err(node.place.error("only one fluid can take the rest"));
            }
            let share = (!is_rest).then(|| Formula::read(node, scope)).transpose()?;
            let (name, fluid) = (fold(&fluids.names[index]), fluids.values[index]);
            parts.push(Part { index, name, fluid, share });
        }
        if parts.is_empty() {
            return Err(node.expected("shares of the volume, such as { air = 0.1, water = 0.9 }"));
        }
        // The order of writing changes no bit.
        parts.sort_by_key(|part| part.index);
        let density = read_density(rho, &parts, contents, scope)?;
        Ok(Self { parts, density, place: node.place.clone() })
    }

    /// Of each part. They sum to 1.
    fn shares(&self, point: Point) -> Result<[f64; MAX_FLUIDS]> {
        let mut shares = [0.0; MAX_FLUIDS];
        for (part, share) in self.parts.iter().zip(&mut shares) {
            *share = part.share.as_ref().map_or(Ok(0.0), |own| own.within([0.0, 1.0], point))?;
        }
        if let Some(rest) = self.parts.iter().position(|part| part.share.is_none()) {
            shares[rest] = f64::max(1.0 - shares.iter().sum::<f64>(), 0.0);
        }
        let sum: f64 = shares.iter().sum();
        if (sum - 1.0).abs() > SLACK {
            let message = format!("the shares of the volume must sum to 1, but sum to {sum:?}");
            return Err(self.place.error_at(point, message));
        }
        Ok(shares.map(|share| share / sum))
    }

    /// The mass of a part in a unit of the blend's volume, of which it has a `share`.
    fn mass(&self, part: usize, share: f64, point: Point) -> Result<f64> {
        let formula = match &self.density {
            _ if share == 0.0 => return Ok(0.0),
            Density::Whole(formula) => formula,
            Density::Parts(formulas) => &formulas[part],
        };
        let alone = State::new(formula.at(point), [0.0; 3], 1.0, Fluid::new(1.4, 0.0));
        alone.check().map_err(|why| formula.place.error_at(point, why))?;
        Ok(share * alone.density)
    }

    /// The mixture, and its density.
    pub fn at(&self, point: Point) -> Result<(Fluid, f64)> {
        let (shares, mut terms, mut density) = (self.shares(point)?, [0.0; 2], 0.0);
        for (index, (part, share)) in self.parts.iter().zip(shares).enumerate() {
            let own = energy_terms(&part.fluid);
            terms = [0, 1].map(|term| terms[term] + share * own[term]);
            density += self.mass(index, share, point)?;
        }
        if let Density::Whole(formula) = &self.density {
            density = formula.at(point);
        }
        let pure = self.parts.iter().zip(shares).find(|&(_, share)| share == 1.0);
        Ok((pure.map_or(from_energy_terms(terms), |(part, _)| part.fluid), density))
    }

    /// The places of its parts among the declared fluids.
    pub fn fluids(&self) -> impl Iterator<Item = usize> {
        self.parts.iter().map(|part| part.index)
    }

    /// The volume and the mass of a declared fluid in a unit of the blend's volume.
    pub fn portion(&self, fluid: usize, point: Point) -> Result<[f64; 2]> {
        let Some(part) = self.parts.iter().position(|part| part.index == fluid) else {
            return Ok([0.0; 2]);
        };
        let share = self.shares(point)?[part];
        Ok([share, self.mass(part, share, point)?])
    }

    pub fn formulas(&self) -> Keyed<'_> {
        let key = |table, part: &Part| format!("{table}.{}", part.name);
        let shares = self.parts.iter();
        let shares = shares.filter_map(|part| Some((key("fluid", part), part.share.as_ref()?)));
        let densities: Keyed = match &self.density {
            Density::Whole(formula) => vec![("rho".into(), formula)],
            Density::Parts(own) => {
                self.parts.iter().map(|part| key("rho", part)).zip(own).collect()
            }
        };
        shares.chain(densities).collect()
    }

    /// The name of the fluid that takes the rest.
    pub fn rest(&self) -> Option<&str> {
        self.parts.iter().find(|part| part.share.is_none()).map(|part| part.name.as_str())
    }
}

fn read_density(rho: &Node, parts: &[Part], contents: &Contents, scope: Scope) -> Result<Density> {
    let names = &contents.fluids.names;
    let entries: Vec<_> = parts.iter().map(|part| format!("{} = …", names[part.index])).collect();
    let expected = format!("the density of each fluid, {{ {} }}", entries.join(", "));
    if !matches!(rho.value, Value::Table(_)) {
        if contents.fractions.is_some() && parts.len() > 1 {
            return Err(rho.expected(&format!("{expected}, from which their masses follow")));
        }
        return Formula::read(rho, scope).map(Density::Whole);
    }
    let given = rho.by_name(names, "fluid", &expected)?;
    let is_part = |index| parts.iter().any(|part| part.index == index);
    if let Some((_, stray)) = given.iter().find(|&&(index, _)| !is_part(index)) {
        return Err(stray.place.error("this fluid has no share in `fluid`"));
    }
    let own = parts.iter().map(|part| match given.iter().find(|(index, _)| *index == part.index) {
        Some((_, node)) => Formula::read(node, scope),
        None => {
            Err(rho.place.error(format!("`{}` is missing: expected {expected}", names[part.index])))
        }
    });
    own.collect::<Result<_>>().map(Density::Parts)
}
