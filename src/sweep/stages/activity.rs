//! Finding the work that a pencil can skip. The schemes give an exact zero for a uniform flow, and
//! for Γ and Π in a single fluid, so skipping changes no bit.

use crate::grid::{Row, Side, Span};
use crate::physics::Primitive;
use crate::simd::{Kernel, Lanes, Source};
use crate::sweep::context::Context;

#[derive(Clone, Copy)]
pub struct Activity {
    /// The cells that may change, if any may. They start on a cache line.
    pub cells: Option<Span>,
    /// The faces whose fluxes are needed, if any are.
    pub faces: Option<Span>,
    /// Whether Γ or Π varies along the pencil.
    pub mixed: bool,
}

pub fn find<const D: usize>(context: &Context, cells: &Primitive<Row>) -> Activity {
    let (span, reach) = (context.pencil.span, context.method.stencil.correction);
    let (cells, mixed) = match needs_every_flux(context) {
        true => (Some(span), true),
        false => changing::<D>(context, cells)
            .map_or((None, false), |(cells, mixed)| (Some(cells), mixed)),
    };
    // A record of the mass flux needs one face even of a uniform flow.
    let first =
        || context.record.mass.is_some().then_some(Span { end: span.start + span.step, ..span });
    let faces = cells.or_else(first).map(|cells| cells.grow(reach, reach).faces());
    Activity { cells, faces, mixed }
}

/// In a uniform flow the first-order flux differs from the others by rounding, and beside a source
/// they all do.
fn needs_every_flux(Context { marks, terms, record, pencil, .. }: &Context) -> bool {
    let reaches = |side| pencil.boundary_face(side, pencil.span.faces()).is_some();
    marks.is_some()
        || terms.has_source(pencil.axis)
        || (record.boundary.is_some() && Side::ALL.into_iter().any(reaches))
}

/// The cells near a jump, and whether Γ or Π has one.
fn changing<const D: usize>(context: &Context, cells: &Primitive<Row>) -> Option<(Span, bool)> {
    let (span, method) = (context.pencil.span, context.method);
    let faces = span.grow(method.ghosts - 1, method.ghosts);
    let variation = Variation::<D> { is_radial: context.radial.is_some(), cells, faces };
    let ((jumps, mixed), reach) = (context.backend.run(variation)?, method.stencil.jump_reach());
    let cells = jumps.grow(reach, reach - 1).aligned().within(span);
    (cells.start < cells.end).then_some((cells, mixed))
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
