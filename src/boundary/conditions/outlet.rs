//! The partially reflecting outlet of Poinsot and Lele.

use crate::boundary::condition::{Condition, Face, Ghost, ScalarGhost, Site};
use crate::error::{Result, ensure};
use crate::physics::Primitive;

/// The outlet relaxes toward the given pressure with a time constant of L/(σc), where σ is this and
/// L the length of the grid. It reflects σ/2 of a pulse, times the pulse's length over L. The price
/// is the inertia of a column of fluid L/σ long. Integrating the error twice would end that, but
/// would make a pocket of gas in the pipe swing ever more.
const RELAXATION: f64 = 0.2;

pub struct Outlet {
    pub pressure: f64,
}

impl Condition for Outlet {
    fn name(&self) -> &'static str {
        "outlet"
    }

    fn check(&self, _: usize) -> Result<()> {
        let pressure = self.pressure;
        ensure!(pressure.is_finite(), State, "pressure is {pressure:?}, but must be finite");
        Ok(())
    }

    fn ghost(&self, face: &Face) -> Ghost {
        let shocked =
            |[pressure, speed]: [f64; 2]| face.normal.shocked(face.inner, pressure, speed);
        Ghost::Hydrostatic(face.acoustic_state().and_then(shocked).unwrap_or(face.inner))
    }

    fn scalar_ghost(&self) -> ScalarGhost {
        ScalarGhost::Last
    }

    fn relax(&self, face: &Face, site: &Site, dt: f64) -> Option<Primitive> {
        let Face { inner, normal, .. } = *face;
        let sound = normal.sound_speed(inner);
        let mach = (normal.speed(&inner) / sound).clamp(0.0, 1.0);
        let rate = RELAXATION * sound * (1.0 - mach * mach) / site.length;
        face.relaxed(inner, self.pressure - inner.density * site.head, rate * dt)
    }
}
