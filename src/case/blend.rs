//! A mixture of declared fluids by volume fraction, as in `fluid = { air = 0.01, water = "rest" }`.

use super::contents::Contents;
use super::document::{Node, Value};
use super::error::{Place, Result};
use super::expression::Scope;
use super::fluids::{energy_terms, from_energy_terms};
use super::formula::{Formula, Keyed, Point};
use super::names::fold;
use crate::{Fluid, MAX_FLUIDS, State};

/// How far from 1 the volume fractions may sum, as when thirds are typed as decimals.
const SLACK: f64 = 1e-5;

struct Component {
    /// The index of the fluid among the declared ones.
    index: usize,
    name: String,
    fluid: Fluid,
    /// The volume fraction. One component may have none, and takes the rest.
    fraction: Option<Formula>,
}

enum Density {
    Whole(Formula),
    /// The density of each component by itself.
    Components(Vec<Formula>),
}

pub struct Blend {
    components: Vec<Component>,
    density: Density,
    pub place: Place,
}

impl Blend {
    pub fn read(node: &Node, rho: &Node, contents: &Contents, scope: Scope) -> Result<Self> {
        let (fluids, mut components) = (&contents.fluids, Vec::<Component>::new());
        for (index, node) in node.by_name(&fluids.names, "fluid", "a table of volume fractions")? {
            let is_rest = matches!(&node.value, Value::Text(word) if fold(word) == "rest");
            if is_rest && components.iter().any(|component| component.fraction.is_none()) {
                return Err(node.place.error("only one fluid can take the rest"));
            }
            let fraction = (!is_rest).then(|| Formula::read(node, scope)).transpose()?;
            let (name, fluid) = (fold(&fluids.names[index]), fluids.values[index]);
            components.push(Component { index, name, fluid, fraction });
        }
        if components.is_empty() {
            return Err(node.expected("volume fractions, such as { air = 0.1, water = 0.9 }"));
        }
        // The order of writing changes no bit.
        components.sort_by_key(|component| component.index);
        let density = read_density(rho, &components, contents, scope)?;
        Ok(Self { components, density, place: node.place.clone() })
    }

    /// The volume fraction of each component. They sum to 1.
    fn volume_fractions(&self, point: Point) -> Result<[f64; MAX_FLUIDS]> {
        let mut volume_fractions = [0.0; MAX_FLUIDS];
        for (component, fraction) in self.components.iter().zip(&mut volume_fractions) {
            *fraction =
                component.fraction.as_ref().map_or(Ok(0.0), |own| own.within([0.0, 1.0], point))?;
        }
        if let Some(rest) =
            self.components.iter().position(|component| component.fraction.is_none())
        {
            volume_fractions[rest] = f64::max(1.0 - volume_fractions.iter().sum::<f64>(), 0.0);
        }
        let sum: f64 = volume_fractions.iter().sum();
        if (sum - 1.0).abs() > SLACK {
            let message = format!("the volume fractions must sum to 1, but sum to {sum:?}");
            return Err(self.place.error_at(point, message));
        }
        Ok(volume_fractions.map(|fraction| fraction / sum))
    }

    /// The partial density αρ of a component whose volume fraction is α.
    fn partial_density(&self, component: usize, fraction: f64, point: Point) -> Result<f64> {
        let formula = match &self.density {
            _ if fraction == 0.0 => return Ok(0.0),
            Density::Whole(formula) => formula,
            Density::Components(formulas) => &formulas[component],
        };
        let alone = State::new(formula.at(point), [0.0; 3], 1.0, Fluid::new(1.4, 0.0));
        alone.check().map_err(|why| formula.place.error_at(point, why))?;
        Ok(fraction * alone.density)
    }

    /// The mixture, and its density.
    pub fn at(&self, point: Point) -> Result<(Fluid, f64)> {
        let (volume_fractions, mut terms, mut density) =
            (self.volume_fractions(point)?, [0.0; 2], 0.0);
        for (index, (component, fraction)) in
            self.components.iter().zip(volume_fractions).enumerate()
        {
            let own = energy_terms(&component.fluid);
            terms = [0, 1].map(|term| terms[term] + fraction * own[term]);
            density += self.partial_density(index, fraction, point)?;
        }
        if let Density::Whole(formula) = &self.density {
            density = formula.at(point);
        }
        let pure =
            self.components.iter().zip(volume_fractions).find(|&(_, fraction)| fraction == 1.0);
        Ok((pure.map_or(from_energy_terms(terms), |(component, _)| component.fluid), density))
    }

    /// The indices of the components among the declared fluids.
    pub fn fluids(&self) -> impl Iterator<Item = usize> {
        self.components.iter().map(|component| component.index)
    }

    /// The volume fraction and the partial density of a declared fluid.
    pub fn fraction_and_partial_density(&self, fluid: usize, point: Point) -> Result<[f64; 2]> {
        let Some(component) = self.components.iter().position(|component| component.index == fluid)
        else {
            return Ok([0.0; 2]);
        };
        let fraction = self.volume_fractions(point)?[component];
        Ok([fraction, self.partial_density(component, fraction, point)?])
    }

    pub fn formulas(&self) -> Keyed<'_> {
        let key = |table, component: &Component| format!("{table}.{}", component.name);
        let volume_fractions = self.components.iter();
        let volume_fractions = volume_fractions
            .filter_map(|component| Some((key("fluid", component), component.fraction.as_ref()?)));
        let densities: Keyed = match &self.density {
            Density::Whole(formula) => vec![("rho".into(), formula)],
            Density::Components(own) => {
                self.components.iter().map(|component| key("rho", component)).zip(own).collect()
            }
        };
        volume_fractions.chain(densities).collect()
    }

    /// The name of the fluid that takes the rest.
    pub fn rest(&self) -> Option<&str> {
        self.components
            .iter()
            .find(|component| component.fraction.is_none())
            .map(|component| component.name.as_str())
    }
}

fn read_density(
    rho: &Node,
    components: &[Component],
    contents: &Contents,
    scope: Scope,
) -> Result<Density> {
    let names = &contents.fluids.names;
    let entries: Vec<_> =
        components.iter().map(|component| format!("{} = …", names[component.index])).collect();
    let expected = format!("the density of each fluid, {{ {} }}", entries.join(", "));
    if !matches!(rho.value, Value::Table(_)) {
        if contents.fractions.is_some() && components.len() > 1 {
            return Err(rho.expected(&format!("{expected}, from which their masses follow")));
        }
        return Formula::read(rho, scope).map(Density::Whole);
    }
    let given = rho.by_name(names, "fluid", &expected)?;
    let is_component = |index| components.iter().any(|component| component.index == index);
    if let Some((_, stray)) = given.iter().find(|&&(index, _)| !is_component(index)) {
        return Err(stray.place.error("this fluid has no volume fraction in `fluid`"));
    }
    let own = components.iter().map(|component| {
        match given.iter().find(|(index, _)| *index == component.index) {
            Some((_, node)) => Formula::read(node, scope),
            None => Err(rho
                .place
                .error(format!("`{}` is missing: expected {expected}", names[component.index]))),
        }
    });
    own.collect::<Result<_>>().map(Density::Components)
}
