//! Looking for the known weaknesses of the method in a state. It costs nothing unless a host asks.

mod boundaries;
mod fluids;
mod inspection;
mod warning;

pub use inspection::Inspection;
pub use warning::{Warning, WarningKind};

impl Inspection<'_, '_> {
    /// The first place that shows a weakness, if one does.
    pub fn find(&self, kind: WarningKind) -> Option<Warning> {
        match kind {
            WarningKind::OutletPressure => self.outlet_pressure(),
            WarningKind::OpenAxis => self.open_axis(),
            WarningKind::FrozenTension => self.frozen_tension(),
            WarningKind::SplitStrain => self.split_strain(),
            WarningKind::SmearedInterface => self.smeared_interface(),
            WarningKind::UndeclaredFluids => self.undeclared_fluids(),
            WarningKind::FixedProjection => self.fixed_projection(),
            WarningKind::RoughGrid => self.rough_grid(),
        }
    }
}
