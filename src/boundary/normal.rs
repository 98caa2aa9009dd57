//! Acoustics along the outward normal of a boundary face.
//!
//! With u the outward velocity, p + ρcu is the characteristic that leaves and p − ρcu the one that
//! enters. A boundary condition takes the first from the cell inside, and chooses only the second.

use crate::grid::Side;
use crate::physics::Primitive;
use crate::scheme::mixture::Equilibrium;

/// The outward normal of a boundary, and the model of the mixture through which sound travels.
#[derive(Clone, Copy)]
pub struct Normal {
    axis: usize,
    /// The direction of the normal along its axis: 1 or −1.
    sign: f64,
    equilibrium: Option<Equilibrium>,
}

impl Normal {
    pub fn new(axis: usize, side: Side, equilibrium: Option<&Equilibrium>) -> Self {
        Self { axis, sign: side.outward(), equilibrium: equilibrium.copied() }
    }

    /// The outward velocity.
    pub(super) fn speed(self, state: &Primitive) -> f64 {
        self.sign * state.velocity[self.axis]
    }

    pub(super) fn sound_speed(self, state: Primitive) -> f64 {
        let of_mixture = self.equilibrium.and_then(|mixture| mixture.sound_speed(state));
        of_mixture.unwrap_or_else(|| state.sound_speed())
    }

    pub(super) fn impedance(self, state: Primitive) -> f64 {
        state.density * self.sound_speed(state)
    }

    /// The mass flux through a shock to `pressure`. It serves for a rarefaction too, to second
    /// order.
    pub(super) fn shock_impedance(self, state: Primitive, pressure: f64) -> f64 {
        let gain = (state.energy_slope + 0.5) * (pressure - state.pressure) / state.stiffness();
        self.impedance(state) * libm::sqrt((1.0 + gain).max(0.1))
    }

    /// `state` with another pressure and outward speed, if that is admissible.
    pub(super) fn with(self, mut state: Primitive, pressure: f64, speed: f64) -> Option<Primitive> {
        (state.pressure, state.velocity[self.axis]) = (pressure, self.sign * speed);
        state.is_admissible().then_some(state)
    }

    /// As [`Self::with`], but with the density behind a shock to that pressure.
    pub(super) fn shocked(self, state: Primitive, pressure: f64, speed: f64) -> Option<Primitive> {
        let (rise, impedance) = (pressure - state.pressure, self.shock_impedance(state, pressure));
        let density = state.density / (1.0 - state.density * rise / (impedance * impedance));
        self.with(Primitive { density, ..state }, pressure, speed)
    }
}
