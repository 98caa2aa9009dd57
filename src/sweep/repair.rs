//! The faces that need other states or another flux. They are few, so they go one at a time.

use core::ops::AddAssign;

use super::contrast::Contrast;
use super::scratch::{Row, Span};
use super::{Line, Outside, Side};
use crate::physics::Primitive;
use crate::scheme::{FluxKind, contrast};
use crate::simd::{Kernel, Lanes};

/// How often the guard has acted, in the steps that were kept. Over the blocks of a grid, the
/// counts add up to those of a single block.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Repairs {
    /// Fifth-order faces made second order.
    pub second_order: u64,
    /// Second-order face states replaced by their cell's value.
    pub cell_value: u64,
    /// Cells whose faces were made first order: spoilt by a stage, or drained along an axis.
    pub first_order: u64,
    /// Steps begun again with a shorter time step.
    pub retries: u64,
    /// Given steps that were too long for three stages, and were taken in six parts.
    pub divided: u64,
}

impl AddAssign for Repairs {
    fn add_assign(&mut self, other: Self) {
        self.second_order = self.second_order.saturating_add(other.second_order);
        self.cell_value = self.cell_value.saturating_add(other.cell_value);
        self.first_order = self.first_order.saturating_add(other.first_order);
        self.retries = self.retries.saturating_add(other.retries);
        self.divided = self.divided.saturating_add(other.divided);
    }
}

impl<const D: usize> Line<'_, D> {
    pub(super) fn repair(&mut self, faces: Span, troubled: Option<Span>, contrast: Contrast) {
        if let Some(troubled) = troubled {
            if self.method.fifth_order {
                self.find_interfaces(troubled.neighbours(), true);
            }
            troubled.range().for_each(|at| self.make_admissible(at));
        }
        let drained = if contrast.can_drain { self.find_drained(faces.neighbours()) } else { None };
        if let Some(suspects) = if self.sweep.marks.is_some() { Some(faces) } else { drained } {
            suspects.faces().within(faces).range().for_each(|at| self.make_first_order(at));
        }
        if self.fall().is_some() {
            for side in Side::ALL {
                self.bearing_faces(side, faces).for_each(|at| self.seal(side, at));
            }
        }
        Side::ALL.into_iter().for_each(|side| self.drive_inlets(side, faces));
    }

    fn admissible(&self, at: usize) -> [bool; 2] {
        [&self.rows.left, &self.rows.right].map(|states| states.load::<f64, D>(at).is_admissible())
    }

    /// Whether the cell at `at` is this pencil's own, so that no other counts its repairs.
    fn owns(&self, at: usize) -> bool {
        self.pencil.span.range().contains(&at) && !self.pencil.is_spare(at)
    }

    /// A face belongs to the cell above it, and the last face of the grid to the cell below.
    fn owns_face(&self, at: usize) -> bool {
        let beyond = self.sweep.domain.outside[self.pencil.axis][Side::High as usize];
        let is_last = self.pencil.position(at) == self.pencil.block[1]
            && !matches!(beyond, Outside::Periodic | Outside::Neighbour);
        self.owns(if is_last { at - self.pencil.span.step } else { at })
    }

    /// Falls back from fifth order to second, and from second to the cell's value.
    fn make_admissible(&mut self, at: usize) {
        if self.admissible(at) == [true; 2] {
            return;
        }
        if !self.method.guard {
            // The step must fail, but a minimum can drop the NaN of an imaginary speed of sound.
            self.rows.faces.flux.energy[at] = f64::NAN;
            return;
        }
        if self.method.fifth_order && self.rows.fifth[at] > 0.0 {
            self.lower(at);
            self.outcome.repairs.second_order += u64::from(self.owns_face(at));
        }
        for (side, admissible) in Side::ALL.into_iter().zip(self.admissible(at)) {
            if !admissible {
                let cell = self.take_cell_value(side, at);
                self.outcome.repairs.cell_value += u64::from(self.owns(cell));
            }
        }
        self.redo_flux(self.flux_at(at), at);
    }

    /// Gives one side of a face the value of the cell there, and returns that cell.
    fn take_cell_value(&mut self, side: Side, at: usize) -> usize {
        let (states, cell) = match side {
            Side::Low => (&mut self.rows.left, at - self.pencil.span.step),
            Side::High => (&mut self.rows.right, at),
        };
        states.store(at, self.rows.cells.load::<f64, D>(cell));
        cell
    }

    /// Counts the drained cells, and returns a span that holds them all, if there is one.
    fn find_drained(&mut self, cells: Span) -> Option<Span> {
        let search =
            self.method.guard.then_some(Drained { density: &self.rows.cells.density, cells })?;
        let found = self.method.backend.run(search)?;
        self.outcome.repairs.first_order +=
            found.range().filter(|&at| self.owns(at) && self.is_drained(at)).count() as u64;
        Some(found)
    }

    fn is_drained(&self, at: usize) -> bool {
        let densities = self.rows.cells.density.stencil(at, 2, self.pencil.span.step);
        self.method.guard && contrast::is_drained::<f64>(densities)
    }

    /// Whether a face adjoins a cell that is marked or drained.
    fn is_first_order(&self, at: usize) -> bool {
        let is_marked = |cell: usize| self.sweep.marks.is_some() && self.rows.marks[cell] > 0.0;
        [at - self.pencil.span.step, at]
            .into_iter()
            .any(|cell| is_marked(cell) || self.is_drained(cell))
    }

    fn make_first_order(&mut self, at: usize) {
        if self.is_first_order(at) {
            self.take_cell_value(Side::Low, at);
            self.take_cell_value(Side::High, at);
            self.rows.fifth[at] = 0.0;
            self.redo_flux(FluxKind::Hllc, at);
        }
    }

    /// Under gravity the ghosts are no mirror image, so the face's state is mirrored instead.
    /// Then no mass or energy crosses the wall.
    fn seal(&mut self, side: Side, at: usize) {
        let (inner, outer) = self.rows.beside(side);
        let mut image: Primitive<f64, D> = inner.load(at);
        image.velocity[0] = -image.velocity[0];
        outer.store(at, image);
        self.redo_flux(if self.is_first_order(at) { FluxKind::Hllc } else { self.flux_at(at) }, at);
    }
}

struct Drained<'a> {
    density: &'a Row,
    cells: Span,
}

impl Kernel for Drained<'_> {
    type Output = Option<Span>;
    const BY_LINES: bool = true;

    #[inline(always)]
    fn run<V: Lanes>(self) -> Option<Span> {
        let Self { density, cells } = self;
        cells.search::<V>(
            #[inline(always)]
            |at| contrast::is_drained::<V>(density.stencil(at, 2, cells.step)),
        )
    }
}
