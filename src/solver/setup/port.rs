//! From a boundary to what a cell of an open side keeps of it.

use super::{Boundary, Inlet};
use crate::error::{Result, ensure, error};
use crate::physics::State;
use crate::scheme::port::{Kind, Setting};

impl Boundary {
    pub(crate) fn is_open(&self) -> bool {
        matches!(self, Self::Far | Self::Outlet(_) | Self::Inlet(_) | Self::Patched)
    }

    /// Refuses values that a grid of so many dimensions cannot have.
    pub(crate) fn setting(&self, dimensions: usize) -> Result<Setting> {
        let mut setting = Setting::WALL;
        setting.kind = match *self {
            Self::Wall | Self::Patched => Kind::Wall,
            Self::Free => Kind::Free,
            Self::Far => Kind::Far,
            Self::Inflow(state) => {
                setting.state = state.checked(dimensions)?.to_primitive();
                Kind::Inflow
            }
            Self::Outlet(pressure) => {
                ensure!(
                    pressure.is_finite(),
                    State,
                    "pressure is {pressure:?}, but must be finite"
                );
                setting.state.pressure = pressure;
                Kind::Outlet
            }
            Self::Inlet(Inlet { density, velocity, fluid }) => {
                // Any pressure that is admissible, and not lost beside the kinetic energy.
                let pressure = velocity
                    .iter()
                    .fold(1.0 + 2.0 * fluid.pi_inf.abs(), |p, u| p + density * u * u);
                let state = State::new(density, velocity, pressure, fluid);
                state.checked(dimensions)?;
                setting.state = state.to_primitive();
                Kind::Inlet
            }
            Self::Periodic | Self::Host => {
                return Err(error!(Argument, "a part of a side cannot be periodic or the host's"));
            }
        };
        Ok(setting)
    }
}
