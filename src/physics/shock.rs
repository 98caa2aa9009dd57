//! The Rankine–Hugoniot relations of a stiffened gas: those of an ideal gas, with p + π∞ for p.

use super::State;
use crate::error::{Result, ensure, error};

/// A plane shock that travels along x.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Shock {
    /// The state that the shock leaves behind it.
    pub behind: State,
    /// The shock's velocity along x, in the frame of the states.
    pub speed: f64,
}

/// The shock that runs into `ahead` at the given Mach number, which is relative to that fluid.
///
/// It travels toward +x if `mach` is at least 1, and toward −x if `mach` is at most −1.
///
/// # Errors
///
/// `ahead` is inadmissible, `mach` lies between −1 and 1, or the result overflows.
///
/// # Example
///
/// ```
/// use ldcu::{Fluid, State, behind_shock};
///
/// let air = State::new(1.225, [0.0; 3], 101_325.0, Fluid::new(1.4, 0.0));
/// let shock = behind_shock(air, 2.0)?;
/// assert!((shock.behind.pressure / air.pressure - 4.5).abs() < 1e-12);
/// # Ok::<(), ldcu::Error>(())
/// ```
pub fn behind_shock(ahead: State, mach: f64) -> Result<Shock> {
    ahead.check()?;
    ensure!(
        mach.is_finite() && mach.abs() >= 1.0,
        Argument,
        "the Mach number is {mach:?}; it must be at least 1 for a shock toward +x, \
         or at most -1 for one toward -x"
    );
    let strength = (mach - 1.0) * (mach + 1.0) / mach_slope(&ahead);
    let shock = Shock::of_strength(ahead, strength, mach.signum());
    let overflow = |_| error!(Argument, "the state behind a shock of Mach {mach:?} overflows");
    shock.behind.check().map_err(overflow)?;
    Ok(shock)
}

impl Shock {
    /// The shock that multiplies p + π∞ by `1 + strength`, toward the sign of `direction` (±1).
    pub(super) fn of_strength(ahead: State, strength: f64, direction: f64) -> Self {
        let gamma = ahead.fluid.gamma;
        let sound_velocity = direction * ahead.sound_speed();
        let mach = libm::sqrt(1.0 + mach_slope(&ahead) * strength);
        let compression = strength / (gamma + 0.5 * (gamma - 1.0) * strength);

        let mut behind = ahead;
        behind.density += ahead.density * compression;
        behind.velocity[0] += sound_velocity * (strength / (gamma * mach));
        behind.pressure += (ahead.pressure + ahead.fluid.pi_inf) * strength;
        Self { behind, speed: ahead.velocity[0] + sound_velocity * mach }
    }
}

/// The factor in M² = 1 + factor · strength.
fn mach_slope(ahead: &State) -> f64 {
    (ahead.fluid.gamma + 1.0) / (2.0 * ahead.fluid.gamma)
}
