//! Fluids and states in the physical terms that users give them in.

use core::fmt;

use super::{Conserved, Primitive};
use crate::error::{Result, ensure};
use crate::simd::Lanes;

/// A stiffened gas: p = (γ − 1)ρe − γπ∞.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Fluid {
    /// The ratio of specific heats γ, above 1.
    pub gamma: f64,
    /// The stiffness π∞, a pressure; 0 for an ideal gas.
    pub pi_inf: f64,
}

impl Fluid {
    /// A fluid of the given γ and π∞.
    pub const fn new(gamma: f64, pi_inf: f64) -> Self {
        Self { gamma, pi_inf }
    }

    /// Refuses values that describe no fluid.
    pub fn check(&self) -> Result<()> {
        let Self { gamma, pi_inf } = *self;
        ensure!(gamma.is_finite(), State, "gamma is {gamma:?}, but must be finite");
        ensure!(
            gamma > 1.0,
            State,
            "gamma is {gamma:?}, but must be above 1: it is the ratio of specific heats, \
             such as 1.4 for air, not 1/(gamma - 1)"
        );
        ensure!(pi_inf.is_finite(), State, "pi_inf is {pi_inf:?}, but must be finite");
        Ok(())
    }

    /// Γ and Π.
    pub(crate) fn energy_terms(self) -> [f64; 2] {
        energy_terms(self.gamma, self.pi_inf)
    }
}

#[inline(always)]
fn energy_terms<V: Lanes>(gamma: V, pi_inf: V) -> [V; 2] {
    let slope = (gamma + -1.0).inverse();
    [slope, gamma * pi_inf * slope]
}

/// The state at a point.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct State {
    /// ρ, above 0.
    pub density: f64,
    /// u, v, w. Those beyond the grid's dimensions are 0.
    pub velocity: [f64; 3],
    /// p, above −π∞: a liquid may be under tension.
    pub pressure: f64,
    /// The fluid, or the mixture, at this point.
    pub fluid: Fluid,
}

impl State {
    /// A state from its parts.
    pub const fn new(density: f64, velocity: [f64; 3], pressure: f64, fluid: Fluid) -> Self {
        Self { density, velocity, pressure, fluid }
    }

    /// Refuses a state that is not admissible, naming the cause.
    pub fn check(&self) -> Result<()> {
        let Self { density, velocity, pressure, fluid } = *self;
        ensure!(
            density.is_finite() && density > 0.0,
            State,
            "density is {density:?}, but must be positive and finite"
        );
        fluid.check()?;
        ensure!(
            velocity.iter().all(|part| part.is_finite()),
            State,
            "velocity is {velocity:?}, but must be finite"
        );
        ensure!(
            pressure.is_finite() && pressure + fluid.pi_inf > 0.0,
            State,
            "pressure is {pressure:?}, but must be finite and above -pi_inf = {:?}",
            0.0 - fluid.pi_inf
        );
        Ok(())
    }

    /// The conserved variables of a state that a grid of so many dimensions can hold.
    pub(crate) fn checked(&self, dimensions: usize) -> Result<Conserved> {
        self.check()?;
        self.to_conserved().checked(dimensions)
    }

    /// The speed of sound, √(γ(p + π∞)/ρ).
    pub fn sound_speed(&self) -> f64 {
        self.to_primitive().sound_speed()
    }

    /// The same state in the variables that the schemes reconstruct.
    pub fn to_primitive(&self) -> Primitive {
        let Self { density, velocity, pressure, fluid: Fluid { gamma, pi_inf } } = *self;
        Physical { density, velocity, pressure, gamma, pi_inf }.to_primitive()
    }

    /// The same state in the variables that the schemes advance.
    pub fn to_conserved(&self) -> Conserved {
        self.to_primitive().to_conserved()
    }
}

impl fmt::Display for State {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let Self { density, velocity: [u, v, w], pressure, fluid: Fluid { gamma, pi_inf } } = self;
        write!(
            out,
            "density {density:.4e}, velocity ({u:.4e}, {v:.4e}, {w:.4e}), \
             pressure {pressure:.4e}, gamma {gamma:.4e}, pi_inf {pi_inf:.4e}"
        )
    }
}

/// The variables of a [`State`], each a number, lanes of numbers or a whole array.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Physical<T> {
    /// ρ.
    pub density: T,
    /// u, v, w.
    pub velocity: [T; 3],
    /// p.
    pub pressure: T,
    /// The ratio of specific heats γ.
    pub gamma: T,
    /// The stiffness π∞.
    pub pi_inf: T,
}

impl<V: Lanes> Physical<V> {
    #[inline(always)]
    pub(crate) fn to_primitive(self) -> Primitive<V> {
        let Self { density, velocity, pressure, gamma, pi_inf } = self;
        let [energy_slope, energy_offset] = energy_terms(gamma, pi_inf);
        Primitive { density, velocity, pressure, energy_slope, energy_offset }
    }

    /// The part of [`State::check`] that admissible conserved variables do not imply.
    #[inline(always)]
    pub(crate) fn is_in_range(self) -> V::Mask {
        V::splat(1.0).less(self.gamma) & (self.pressure + self.pi_inf).is_positive()
    }
}

impl From<Physical<f64>> for State {
    fn from(Physical { density, velocity, pressure, gamma, pi_inf }: Physical<f64>) -> Self {
        Self::new(density, velocity, pressure, Fluid::new(gamma, pi_inf))
    }
}

/// Converts between a struct and the list of its seven fields.
macro_rules! listed {
    ($name:ident { $vector:ident; $($scalar:ident),+ }) => {
        /// The fields in the order of their declaration.
        impl<T> From<[T; 7]> for $name<T> {
            #[inline(always)]
            fn from([density, x, y, z, $($scalar),+]: [T; 7]) -> Self {
                Self { density, $vector: [x, y, z], $($scalar),+ }
            }
        }

        /// The fields in the order of their declaration.
        impl<T> From<$name<T>> for [T; 7] {
            #[inline(always)]
            fn from($name { density, $vector: [x, y, z], $($scalar),+ }: $name<T>) -> Self {
                [density, x, y, z, $($scalar),+]
            }
        }
    };
}

listed!(Physical { velocity; pressure, gamma, pi_inf });
listed!(Primitive { velocity; pressure, energy_slope, energy_offset });
listed!(Conserved { momentum; energy, energy_slope, energy_offset });

impl<V: Lanes> Primitive<V> {
    #[inline(always)]
    pub(crate) fn to_physical(self) -> Physical<V> {
        let Self { density, velocity, pressure, energy_slope, .. } = self;
        let gamma = energy_slope.inverse() + 1.0;
        Physical { density, velocity, pressure, gamma, pi_inf: self.pi_inf() }
    }
}

impl<V: Lanes> Conserved<V> {
    #[inline(always)]
    pub(crate) fn to_physical(self) -> Physical<V> {
        self.to_primitive().to_physical()
    }

    /// Whether the state moves along an axis that a grid of so many dimensions lacks.
    #[inline(always)]
    pub(crate) fn leaves(self, dimensions: usize) -> V::Mask {
        let [_, y, z] = self.momentum;
        let stray = match dimensions {
            1 => y.abs() + z.abs(),
            2 => z.abs(),
            _ => V::zero(),
        };
        stray.is_positive()
    }
}

impl Conserved {
    /// The same state in physical terms.
    pub fn to_state(&self) -> State {
        self.to_physical().into()
    }

    pub(crate) fn is_admissible(&self) -> bool {
        self.cfl_rates([1.0; 3]).fastest.is_finite()
    }

    /// `self`, if a grid of so many dimensions can hold it.
    pub(crate) fn checked(self, dimensions: usize) -> Result<Self> {
        if !self.is_admissible() {
            self.to_state().check()?;
        }
        ensure!(
            self.is_admissible(),
            State,
            "the speed of sound is out of the range of numbers: {}",
            self.to_state()
        );
        ensure!(
            !self.leaves(dimensions),
            State,
            "velocity is {:?}, but a {dimensions}-D grid has only {dimensions} of its components",
            self.to_state().velocity
        );
        Ok(self)
    }
}
