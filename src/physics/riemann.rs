//! The exact solution of the Riemann problem between two stiffened gases.
//!
//! A shock or a rarefaction takes each side to a common star pressure, at which the two velocities
//! agree. That pressure cannot fall below −π∞ of the softer fluid, where its density vanishes. If
//! the sides still move apart there, a vacuum opens between them.
//!
//! Pressures are handled as logarithms of their height above that floor. Near a vacuum the height
//! itself underflows, while the velocity still depends on it.

use libm::{exp, expm1, log, log1p};

use super::State;
use super::shock::Shock;
use crate::error::{Result, ensure, error};

/// The exact flow that follows from two states meeting at x = 0 and t = 0.
///
/// `velocity[0]` is normal to the jump. The other components and the fluid change at the contact.
///
/// # Example
///
/// ```
/// use ldcu::{Fluid, Riemann, State};
///
/// let water = State::new(1000.0, [0.0; 3], 1e9, Fluid::new(4.4, 6e8));
/// let air = State::new(50.0, [0.0; 3], 1e5, Fluid::new(1.4, 0.0));
/// let solution = Riemann::solve(water, air)?;
/// assert!((solution.star_velocity() - 482.61).abs() < 0.01);
/// assert_eq!(solution.sample(1000.0), air);
/// # Ok::<(), ldcu::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Riemann {
    left: Wave,
    right: Wave,
    has_vacuum: bool,
}

impl Riemann {
    /// Solves the problem to rounding, in a bounded time. A vacuum is a solution, not an error.
    ///
    /// # Errors
    ///
    /// A state is inadmissible, or the solution overflows.
    pub fn solve(left: State, right: State) -> Result<Self> {
        left.check().map_err(|cause| error!(State, "the left state: {cause}"))?;
        right.check().map_err(|cause| error!(State, "the right state: {cause}"))?;

        let scale = PressureScale {
            origin: left.pressure.max(right.pressure),
            pi_inf: left.fluid.pi_inf.min(right.fluid.pi_inf),
        };
        let waves = |level| {
            [(left, -1.0), (right, 1.0)].map(|(ahead, direction)| {
                Wave::new(ahead, direction, scale.log_ratio(level, &ahead))
            })
        };
        let separation = |level| {
            let [left, right] = waves(level);
            right.star.velocity[0] - left.star.velocity[0]
        };
        let has_vacuum = separation(f64::NEG_INFINITY) >= 0.0;
        let level = if has_vacuum { f64::NEG_INFINITY } else { increasing_root(separation) };

        let [left, right] = waves(level);
        let mut solution = Self { left, right, has_vacuum };
        let (pressure, velocity) = (scale.pressure(level), solution.star_velocity());
        for Wave { star, .. } in [&mut solution.left, &mut solution.right] {
            ensure!(
                pressure.is_finite() && velocity.is_finite() && star.density.is_finite(),
                Argument,
                "the solution of this Riemann problem overflows"
            );
            star.pressure = pressure;
            if !has_vacuum {
                star.velocity[0] = velocity;
            }
        }
        Ok(solution)
    }

    /// The state at position x and time t.
    ///
    /// Inside a vacuum the density is 0, the normal velocity is x/t, and the rest is as at the
    /// nearer edge.
    pub fn sample(&self, x_over_t: f64) -> State {
        let wave = if x_over_t < self.star_velocity() { &self.left } else { &self.right };
        wave.sample(x_over_t)
    }

    /// The pressure between the two waves. With a vacuum it is −π∞ of the softer fluid.
    pub fn star_pressure(&self) -> f64 {
        self.left.star.pressure
    }

    /// The velocity of the contact, or of the middle of the vacuum.
    pub fn star_velocity(&self) -> f64 {
        f64::midpoint(self.left.star.velocity[0], self.right.star.velocity[0])
    }

    /// The densities to the left and to the right of the contact or the vacuum.
    ///
    /// Beside a vacuum the softer fluid has none. A stiffer one ends in a free surface.
    pub fn star_densities(&self) -> [f64; 2] {
        [self.left.star.density, self.right.star.density]
    }

    /// Whether the two sides move apart too fast to stay in contact.
    pub fn has_vacuum(&self) -> bool {
        self.has_vacuum
    }
}

/// The state at the end x = 0 of a pipe that lies at x < 0, when a `pressure` is held there: the
/// one-sided Riemann problem. What enters is the pipe's own fluid, behind its wave.
pub(crate) fn at_open_end(inside: State, pressure: f64) -> State {
    let growth = (pressure - inside.pressure) / (inside.pressure + inside.fluid.pi_inf);
    let mut wave = Wave::new(inside, -1.0, log1p(growth.max(-1.0)));
    wave.star.pressure = pressure;
    if wave.star.velocity[0] <= 0.0 { wave.star } else { wave.sample(0.0) }
}

/// Measures a pressure p by its level, ln((p + `pi_inf`) / (`origin` + `pi_inf`)).
struct PressureScale {
    origin: f64,
    pi_inf: f64,
}

impl PressureScale {
    /// Above this level a pressure is best taken from the origin, and below it from the floor.
    const NEAR_ORIGIN: f64 = -1.0;

    fn pressure(&self, level: f64) -> f64 {
        let height = self.origin + self.pi_inf;
        if level > Self::NEAR_ORIGIN {
            self.origin + height * expm1(level)
        } else {
            height * exp(level) - self.pi_inf
        }
    }

    /// The logarithm of the factor by which p + π∞ grows when `state` is taken to `level`.
    fn log_ratio(&self, level: f64, state: &State) -> f64 {
        let pi_inf = state.fluid.pi_inf;
        if pi_inf == self.pi_inf {
            level + log((self.origin + pi_inf) / (state.pressure + pi_inf))
        } else {
            log((self.pressure(level) + pi_inf) / (state.pressure + pi_inf))
        }
    }
}

/// The shock or rarefaction on one side of the contact.
#[derive(Clone, Copy, Debug)]
struct Wave {
    ahead: State,
    star: State,
    /// −1 for the left wave, +1 for the right one.
    direction: f64,
    /// The velocity of the shock, or of the head of the rarefaction.
    front: f64,
    /// The logarithm of p + π∞ in `star` over that in `ahead`: positive for a shock.
    log_ratio: f64,
}

impl Wave {
    fn new(ahead: State, direction: f64, log_ratio: f64) -> Self {
        if log_ratio > 0.0 {
            let shock = Shock::of_strength(ahead, expm1(log_ratio), direction);
            return Self { ahead, star: shock.behind, direction, front: shock.speed, log_ratio };
        }
        let (gamma, pi_inf) = (ahead.fluid.gamma, ahead.fluid.pi_inf);
        let sound_velocity = direction * ahead.sound_speed();
        let sound_change = expm1(log_ratio * sound_exponent(gamma));

        let mut star = ahead;
        star.density *= exp(log_ratio / gamma);
        star.velocity[0] += 2.0 / (gamma - 1.0) * sound_velocity * sound_change;
        star.pressure = (ahead.pressure + pi_inf) * exp(log_ratio) - pi_inf;
        Self { ahead, star, direction, front: ahead.velocity[0] + sound_velocity, log_ratio }
    }

    fn sample(&self, x_over_t: f64) -> State {
        let depth = self.direction * (self.front - x_over_t);
        if depth <= 0.0 {
            return self.ahead;
        }
        if self.direction * (x_over_t - self.star.velocity[0]) < 0.0 {
            let [_, v, w] = self.star.velocity;
            return State { density: 0.0, velocity: [x_over_t, v, w], ..self.star };
        }
        // In a fan the sound speed falls linearly with depth, until the star state is reached.
        let gamma = self.ahead.fluid.gamma;
        let sound_change = -(gamma - 1.0) / (gamma + 1.0) * depth / self.ahead.sound_speed();
        let log_ratio = log1p(sound_change.max(-1.0)) / sound_exponent(gamma);
        if log_ratio > self.log_ratio {
            Self::new(self.ahead, self.direction, log_ratio).star
        } else {
            self.star
        }
    }
}

/// Along an isentrope, the sound speed goes as p + π∞ to this power.
fn sound_exponent(gamma: f64) -> f64 {
    (gamma - 1.0) / (2.0 * gamma)
}

/// Where an increasing function stops being negative.
///
/// Bisecting the floats by their rank, not their value, covers all of them in 64 rounds and needs
/// no first guess. An overflow counts as positive, so that the caller sees it if it hides the root.
fn increasing_root(function: impl Fn(f64) -> f64) -> f64 {
    let float = |rank: i64| f64::from_bits(rank.unsigned_abs()).copysign(rank as f64);
    let infinity = f64::INFINITY.to_bits() as i64;
    let (mut low, mut high) = (-infinity, infinity);
    while low + 1 < high {
        let middle = i64::midpoint(low, high);
        match function(float(middle)) {
            0.0 => return float(middle),
            ..0.0 => low = middle,
            _ => high = middle,
        }
    }
    float(high)
}
