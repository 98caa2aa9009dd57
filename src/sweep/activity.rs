//! Finding the work that a pencil can skip. The schemes give an exact zero for a uniform flow, and
//! for Γ and Π in a single fluid, so skipping changes no bit.

use super::Line;
use super::scratch::{Row, Span};
use crate::physics::Primitive;
use crate::simd::{Kernel, Lanes, Source};

#[derive(Clone, Copy)]
pub struct Activity {
    /// The cells that may change. They start on a cache line.
    pub cells: Span,
    /// Whether Γ or Π varies along the pencil.
    pub mixed: bool,
}

impl<const D: usize> Line<'_, D> {
    /// `None` if no cell changes.
    pub(super) fn activity(&self) -> Option<Activity> {
        let (span, ghosts) = (self.pencil.span, self.method.ghosts);
        // In a uniform flow the first-order flux differs from the others by rounding, and under
        // gravity they all do.
        let needs_every_flux = self.sweep.marks.is_some()
            || self.fall().is_some()
            || (self.sweep.page.is_in_use() && self.has_recorded_side());
        if needs_every_flux {
            return Some(Activity { cells: span, mixed: true });
        }
        let variation = Variation::<D> {
            is_radial: self.metric().is_some(),
            cells: &self.rows.cells,
            faces: span.grow(ghosts - 1, ghosts),
        };
        let (varying, mixed) = self.method.backend.run(variation)?;
        // The faces of an interface's band have another flux, which differs by rounding.
        let reach = if self.method.fifth_order { 5 } else { 2 + usize::from(self.method.one_step) };
        let cells = varying.grow(reach, reach - 1).aligned().within(span);
        (cells.start < cells.end).then_some(Activity { cells, mixed })
    }
}

/// Finds the first and the last face with a jump, and whether any has one in Γ or Π.
struct Variation<'a, const D: usize> {
    /// Along a radius even a uniform flow changes, unless it has no radial velocity.
    is_radial: bool,
    cells: &'a Primitive<Row>,
    faces: Span,
}

impl<const D: usize> Variation<'_, D> {
    #[inline(always)]
    fn jump<V: Lanes>(&self, field: &Row, at: usize) -> V {
        (field.load::<V>(at) - field.load::<V>(at - self.faces.step)).abs()
    }

    #[inline(always)]
    fn fluid_jump<V: Lanes>(&self, at: usize) -> V {
        self.jump::<V>(&self.cells.energy_slope, at) + self.jump::<V>(&self.cells.energy_offset, at)
    }

    /// The first of some vectors with a jump.
    #[inline(always)]
    fn find<V: Lanes>(&self, vectors: impl Iterator<Item = usize>) -> Option<usize> {
        for at in vectors {
            let mut sum =
                self.jump::<V>(&self.cells.density, at) + self.jump::<V>(&self.cells.pressure, at);
            for velocity in &self.cells.velocity[..D] {
                sum = sum + self.jump::<V>(velocity, at);
            }
            if self.is_radial {
                sum = sum + self.cells.velocity[0].load::<V>(at).abs();
            }
            if self.faces.has::<V>(at, (sum + self.fluid_jump::<V>(at)).is_positive()) {
                return Some(at);
            }
        }
        None
    }
}

impl<const D: usize> Kernel for Variation<'_, D> {
    type Output = Option<(Span, bool)>;

    #[inline(always)]
    fn run<V: Lanes>(self) -> Self::Output {
        let start = self.find::<V>(self.faces.vectors::<V>())?;
        let end = self.find::<V>(self.faces.vectors::<V>().rev())? + V::COUNT;
        let varying = Span { start, end, ..self.faces };
        for at in varying.vectors::<V>() {
            if self.faces.has::<V>(at, self.fluid_jump::<V>(at).is_positive()) {
                return Some((varying, true));
            }
        }
        Some((varying, false))
    }
}
