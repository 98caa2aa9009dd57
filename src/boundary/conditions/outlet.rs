//! The partially reflecting outlet of Poinsot and Lele.

use super::pressure::Pressure;
use crate::boundary::condition::{Condition, Exterior, Face, Ghost, Outflow, ScalarGhost, Site};
use crate::error::Result;
use crate::physics::Primitive;

/// The outlet relaxes toward the given pressure with a time constant of L/(σc), where σ is this and
/// L the length of the grid. It reflects σ/2 of a pulse, times the pulse's length over L. The price
/// is the inertia of a column of fluid L/σ long. Integrating the error twice would end that, but
/// would make a pocket of gas in the pipe swing ever more.
const RELAXATION: f64 = 0.2;
/// Beyond the outlet lies the last cell's own fluid, unless that has over this many times the
/// impedance of what has left. A drop would act as an endless column, whose ρcδu is a large
/// pressure.
const CONTRAST: f64 = 2.0;
/// As a stiffer fluid leaves, the density beyond grows by the factor e for each such fraction of
/// the grid's length. So water replaces air in half a length.
const FILLING: f64 = 1.0 / 16.0;
/// A pressure is far from the given one if it is off by this fraction of the greater of the two.
const FAR: f64 = 0.2;
/// To be far, it must also be off by this fraction of ρc², since a liquid's pressure may be near 0.
const AUDIBLE: f64 = 1e-6;

pub struct Outlet {
    pub pressure: f64,
}

impl Outlet {
    /// Whether a pressure at the face is far from the one that a pressure boundary would have.
    fn is_astray(face: &Face, pressure: f64, target: f64) -> bool {
        let least = AUDIBLE * face.inner.stiffness() / face.inner.energy_slope;
        let is_far =
            |due: f64| (due - pressure).abs() > least.max(FAR * due.abs().max(pressure.abs()));
        is_far(target) && is_far(Pressure(target).state_at(face).pressure)
    }
}

impl Condition for Outlet {
    fn name(&self) -> &'static str {
        "outlet"
    }

    fn check(&self, dimensions: usize) -> Result<()> {
        Pressure(self.pressure).check(dimensions)
    }

    fn ghost(&self, face: &Face) -> Ghost {
        let shocked =
            |[pressure, speed]: [f64; 2]| face.normal.shocked(face.inner, pressure, speed);
        let state = face.acoustic_state(&face.exterior.outflow.state, Contact::at(face).beyond());
        Ghost::Hydrostatic(state.and_then(shocked).unwrap_or(face.inner))
    }

    fn scalar_ghost(&self) -> ScalarGhost {
        ScalarGhost::Last
    }

    fn relax(&self, face: &Face, site: &Site, dt: f64, next: &mut Exterior) {
        let (&Face { inner, normal, exterior }, contact) = (face, Contact::at(face));
        let (sound, speed, last) =
            (normal.sound_speed(inner), normal.speed(&inner), exterior.outflow);
        let mach = (speed / sound).clamp(0.0, 1.0);
        let rate = RELAXATION * sound * (1.0 - mach * mach) / site.length;
        let target = self.pressure - inner.density * site.head;
        let at_face = face.acoustic_state(&last.state, contact.beyond());
        let [pressure, speed] = at_face.unwrap_or([inner.pressure, speed]);
        // Sound is reflected at a contrast anyway, so there the pressure may as well be held.
        let decay = (rate * dt * (contact.inner / contact.beyond())).min(1.0);
        let rise = face.relaxation(target - pressure, decay);
        let [new_pressure, new_speed] = [pressure + rise, speed - rise / contact.beyond()];

        let fluid = if contact.outer < contact.inner {
            let part = speed.abs() * dt / (FILLING * site.length)
                * (last.state.density / inner.density).min(1.0);
            let pressure = last.state.pressure;
            let blend = last.state + (Primitive { pressure, ..inner } - last.state) * part.min(1.0);
            normal.shocked(blend, new_pressure, new_speed)
        } else {
            normal.with(inner, new_pressure, new_speed)
        };
        let astray = last.crossings_astray + sound * dt / site.length;
        next.outflow = Outflow {
            state: fluid.unwrap_or(last.state),
            crossings_astray: if Self::is_astray(face, pressure, target) { astray } else { 0.0 },
        };
    }
}

/// The impedances of the last cell, and of the fluid that has left, at that cell's pressure.
struct Contact {
    inner: f64,
    outer: f64,
}

impl Contact {
    fn at(&Face { inner, exterior, normal }: &Face) -> Self {
        let left = exterior.outflow.state;
        let outer = normal.shocked(left, inner.pressure, 0.0).unwrap_or(left);
        Self { inner: normal.impedance(inner), outer: normal.impedance(outer) }
    }

    /// The impedance that sound meets beyond the face.
    fn beyond(&self) -> f64 {
        if self.inner > CONTRAST * self.outer { self.outer } else { self.inner }
    }
}
