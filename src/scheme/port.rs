//! A cell of an open side: what lies beyond it, and how that follows the flow inside.
//!
//! Along the outward normal, p + ρcu is the sound that leaves and p − ρcu the sound that enters. A
//! port takes the first from the cell inside, so only the second is its own to choose.

use super::mixture::Equilibrium;
use crate::physics::Primitive;

/// An outlet makes up this part of its error in pressure while sound crosses the grid. Half of it,
/// times a pulse's share of the grid's length, is what it reflects of the pulse. The price is the
/// inertia of 1/0.2 grids of fluid. Integrating the error twice would end that, but would make a
/// pocket of gas in the pipe swing ever more.
const RELAXATION: f64 = 0.2;
/// A pressure counts as falling as 1/r if its power of r is within this of −1.
const TAIL: f64 = 0.25;
/// A pressure that is worked out from an energy is good to this part of E/Γ.
const ROUNDING: f64 = 4.0 * f64::EPSILON;

#[derive(Clone, Copy, PartialEq)]
#[repr(u8)]
pub enum Kind {
    Wall = 0,
    Free,
    Inflow,
    Far,
    Outlet,
    Inlet,
}

/// What the user has given.
#[derive(Clone, Copy)]
pub struct Setting {
    pub kind: Kind,
    /// An outlet uses only its pressure, and an inlet all but that.
    pub state: Primitive,
}

impl Setting {
    pub const WALL: Self = Self {
        kind: Kind::Wall,
        state: Primitive {
            density: 0.0,
            velocity: [0.0; 3],
            pressure: 0.0,
            energy_slope: 0.0,
            energy_offset: 0.0,
        },
    };
}

/// What a port remembers from step to step.
#[derive(Clone, Copy)]
pub struct Memory {
    /// The cell's state at the start. An outlet and a curved far side move its p and normal velocity.
    pub beyond: Primitive,
    /// The pressure at infinity, beyond a curved far side.
    pub far_pressure: f64,
}

impl Memory {
    pub fn of_cell(beyond: Primitive) -> Self {
        Self { beyond, far_pressure: beyond.pressure }
    }

    /// Round a bubble p − p∞ falls as 1/r, so the radii and pressures of the last three cells tell p∞.
    /// Any other slope, such as that of a ripple, says nothing of it.
    pub fn round_sphere(beyond: Primitive, last: [[f64; 2]; 3]) -> Self {
        let [a, b, c] = last.map(|[radius, pressure]| [1.0 / radius, pressure]);
        let [inner, outer] =
            [[a, b], [b, c]].map(|[from, to]| (to[1] - from[1]) / (to[0] - from[0]));
        // If it falls as r⁻ⁿ, the slopes differ by n − 1 times the part by which 1/r changes.
        let is_tail = (inner - outer).abs() <= TAIL * (outer * (a[0] - c[0]) / (a[0] + c[0])).abs();
        let far = Primitive { pressure: beyond.pressure - c[0] * outer, ..beyond };
        let is_told = is_tail && far.is_admissible();
        Self { beyond, far_pressure: if is_told { far.pressure } else { beyond.pressure } }
    }
}

#[derive(Clone, Copy)]
pub struct Port {
    pub setting: Setting,
    pub memory: Memory,
}

/// The direction out of a side, and how sound travels along it.
#[derive(Clone, Copy)]
pub struct Normal {
    pub axis: usize,
    /// 1 or −1.
    pub sign: f64,
    pub equilibrium: Option<Equilibrium>,
}

/// What a port must know of its place to follow the flow.
pub struct Site {
    pub normal: Normal,
    /// The part by which a wave that leaves fades over a unit of length, as it spreads.
    pub fading: f64,
    /// Of the grid, along the normal.
    pub length: f64,
    /// g times the way from the cell's centre to the side.
    pub head: f64,
}

impl Normal {
    fn speed(self, state: &Primitive) -> f64 {
        self.sign * state.velocity[self.axis]
    }

    fn sound_speed(self, state: Primitive) -> f64 {
        let of_mixture = self.equilibrium.and_then(|mixture| mixture.sound_speed(state));
        of_mixture.unwrap_or_else(|| state.sound_speed())
    }

    fn impedance(self, state: Primitive) -> f64 {
        state.density * self.sound_speed(state)
    }

    /// The mass flux through a shock to `pressure`. It serves for a rarefaction too, to second order.
    fn shock_impedance(self, state: Primitive, pressure: f64) -> f64 {
        let gain = (state.energy_slope + 0.5) * (pressure - state.pressure) / state.stiffness();
        self.impedance(state) * libm::sqrt((1.0 + gain).max(0.1))
    }

    /// `state` with another pressure and outward speed, if that is admissible.
    fn with(self, mut state: Primitive, pressure: f64, speed: f64) -> Option<Primitive> {
        (state.pressure, state.velocity[self.axis]) = (pressure, self.sign * speed);
        state.is_admissible().then_some(state)
    }

    /// The same with the density that a shock to that pressure gives.
    fn squeezed(self, state: Primitive, pressure: f64, speed: f64) -> Option<Primitive> {
        let (rise, impedance) = (pressure - state.pressure, self.shock_impedance(state, pressure));
        let density = state.density / (1.0 - state.density * rise / (impedance * impedance));
        self.with(Primitive { density, ..state }, pressure, speed)
    }
}

impl Port {
    /// The state beyond the cell `inner`, but for the weight of the fluid. A wall has none.
    pub fn ghost(&self, inner: Primitive, normal: Normal) -> Option<Primitive> {
        let given = self.setting.state;
        match self.setting.kind {
            Kind::Wall => None,
            Kind::Free => Some(inner),
            Kind::Inflow => Some(given),
            Kind::Far => self.far_ghost(inner, normal).or(Some(self.memory.beyond)),
            Kind::Outlet => {
                let meeting = self.meeting(inner, normal);
                meeting
                    .and_then(|[pressure, speed]| normal.squeezed(inner, pressure, speed))
                    .or(Some(inner))
            }
            Kind::Inlet => Some(self.piston(inner, normal)),
        }
    }

    /// What crosses an inlet: the given fluid, or in suction the one inside. It has the given speed,
    /// unless suction chokes, and the pressure of the shock that brings the cell to that speed.
    pub fn piston(&self, inner: Primitive, normal: Normal) -> Primitive {
        // This is for the flux, whose sound is that of the frozen mixture.
        let (sound, own) = (inner.sound_speed(), normal.speed(&inner));
        let gamma_plus_one = 2.0 + 1.0 / inner.energy_slope;
        let choked = own + 2.0 * (sound - own).max(0.0) / gamma_plus_one;
        let speed = normal.speed(&self.setting.state).min(choked.max(0.0));
        let slowing = own - speed;
        let lead = 0.25 * gamma_plus_one * slowing;
        let shock = lead + libm::sqrt(lead * lead + sound * sound);
        let pressure = inner.pressure + inner.density * shock * slowing;
        let fluid = match speed > 0.0 {
            true => Primitive { density: inner.density * shock / (shock - slowing), ..inner },
            false => self.setting.state,
        };
        let at = |pressure| normal.with(fluid, pressure, speed);
        at(pressure).or_else(|| at(inner.pressure)).unwrap_or(inner)
    }

    /// For the slopes beside an inlet, the mirror `image` of a cell as a wall that moves with the inlet
    /// would give it. Ghosts that all had the inlet's velocity would leave a jump where the flow
    /// spreads, and in a liquid ρc times that is a large pressure.
    pub fn moving_image(&self, image: Primitive, normal: Normal) -> Option<Primitive> {
        let Setting { kind: Kind::Inlet, state: given } = self.setting else { return None };
        normal.with(given, image.pressure, 2.0 * normal.speed(&given) + normal.speed(&image))
    }

    /// The state at the side in the Riemann problem with what lies beyond, if that does not enter
    /// faster than sound. The state beyond would itself leave a jump there, which fifth order feels.
    fn far_ghost(&self, inner: Primitive, normal: Normal) -> Option<Primitive> {
        let (beyond, own) = (self.memory.beyond, normal.impedance(inner));
        if normal.speed(&beyond) < -beyond.sound_speed() {
            return None;
        }
        let (jump, slip) =
            (beyond.pressure - inner.pressure, normal.speed(&beyond) - normal.speed(&inner));
        let slowing = (0..3).fold(0.0, |slowing, _| {
            let other = normal.shock_impedance(beyond, inner.pressure + own * slowing);
            (jump - other * slip) / (own + other)
        });
        let speed = normal.speed(&inner) - slowing;
        normal.squeezed(
            if speed > 0.0 { inner } else { beyond },
            inner.pressure + own * slowing,
            speed,
        )
    }

    /// The Mach number with which an inlet's fluid enters, at the pressure inside.
    pub fn inlet_mach(&self, inner: Primitive, normal: Normal) -> Option<f64> {
        let entering = Primitive { pressure: inner.pressure, ..self.setting.state };
        (self.setting.kind == Kind::Inlet)
            .then(|| -normal.speed(&entering) / entering.sound_speed())
    }

    /// The pressure and the outward speed where the two sounds meet. None enters against a
    /// supersonic flow.
    fn meeting(&self, inner: Primitive, normal: Normal) -> Option<[f64; 2]> {
        let (beyond, impedance) = (&self.memory.beyond, normal.impedance(inner));
        let entering = 0.5
            * ((beyond.pressure - inner.pressure)
                - impedance * (normal.speed(beyond) - normal.speed(&inner)));
        (normal.speed(&inner) < inner.sound_speed())
            .then(|| [inner.pressure + entering, normal.speed(&inner) - entering / impedance])
    }

    /// After a step, changes the sound that enters so as to draw the pressure toward its goal. On a
    /// sphere that is exact for a wave that leaves.
    pub fn follow(&mut self, inner: Primitive, site: &Site, dt: f64) {
        let (normal, sound) = (site.normal, site.normal.sound_speed(inner));
        let (goal, rate, state) = match self.setting.kind {
            Kind::Outlet => {
                let mach = (normal.speed(&inner) / sound).clamp(0.0, 1.0);
                let rate = RELAXATION * sound * (1.0 - mach * mach) / site.length;
                (self.setting.state.pressure - inner.density * site.head, rate, inner)
            }
            Kind::Far if site.fading > 0.0 => {
                (self.memory.far_pressure, sound * site.fading, self.memory.beyond)
            }
            _ => return,
        };
        let [pressure, speed] =
            self.meeting(inner, normal).unwrap_or([inner.pressure, normal.speed(&inner)]);
        let noise = ROUNDING * inner.to_conserved().energy.abs() / inner.energy_slope;
        let error = if (goal - pressure).abs() > noise { goal - pressure } else { 0.0 };
        let rise = error * (rate * dt) / (2.0 + rate * dt);
        if let Some(beyond) =
            normal.with(state, pressure + rise, speed - rise / normal.impedance(inner))
        {
            self.memory.beyond = beyond;
        }
    }
}
