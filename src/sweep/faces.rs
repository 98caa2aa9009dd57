//! The flux at each face.

use super::Line;
use super::scratch::{Scratch, Span};
use crate::physics::Primitive;
use crate::scheme::{Fan, FluxKind};
use crate::simd::{Kernel, Lanes, Sink};

impl<const D: usize> Line<'_, D> {
    /// Returns a span that holds every face with an inadmissible state, if there is one.
    pub(super) fn fluxes(&mut self, faces: Span, mixed: bool) -> Option<Span> {
        self.method.backend.run(Fluxes::<D> {
            kind: self.method.flux,
            rows: self.rows,
            faces,
            mixed,
        })
    }

    /// The flux of one face whose states have changed.
    pub(super) fn redo_flux(&mut self, kind: FluxKind, at: usize) {
        face::<f64, D>(kind, self.rows, at, true);
    }
}

/// Returns where both states are admissible.
#[inline(always)]
fn face<V: Lanes, const D: usize>(
    kind: FluxKind,
    rows: &mut Scratch,
    at: usize,
    mixed: bool,
) -> V::Mask {
    let (left, right): (Primitive<V, D>, _) = (rows.left.load(at), rows.right.load(at));
    let face = kind.evaluate(&left, &right, Fan::new(&left, &right), mixed);
    rows.faces.flux.store(at, face.flux);
    if mixed {
        rows.faces.leftward.store(at, face.leftward);
        rows.faces.rightward.store(at, face.rightward);
    }
    left.is_admissible() & right.is_admissible()
}

struct Fluxes<'a, const D: usize> {
    kind: FluxKind,
    rows: &'a mut Scratch,
    faces: Span,
    mixed: bool,
}

impl<const D: usize> Fluxes<'_, D> {
    #[inline(always)]
    fn all<V: Lanes>(self, kind: FluxKind, mixed: bool) -> Option<Span> {
        self.faces.search::<V>(
            #[inline(always)]
            |at| !face::<V, D>(kind, self.rows, at, mixed),
        )
    }
}

impl<const D: usize> Kernel for Fluxes<'_, D> {
    type Output = Option<Span>;

    /// The constant arguments give each common case a loop of its own, with no branch in it.
    #[inline(always)]
    fn run<V: Lanes>(self) -> Option<Span> {
        match (self.kind, self.mixed) {
            (FluxKind::LdPccu, true) => self.all::<V>(FluxKind::LdPccu, true),
            (FluxKind::LdPccu, false) => self.all::<V>(FluxKind::LdPccu, false),
            (FluxKind::LdPccuMoving, mixed) => self.all::<V>(FluxKind::LdPccuMoving, mixed),
            (_, mixed) => self.all::<V>(FluxKind::Pccu, mixed),
        }
    }
}
