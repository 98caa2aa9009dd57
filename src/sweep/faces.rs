//! The flux at each face.

use super::Line;
use super::prefetch::{Upcoming, UpcomingRecord};
use super::scratch::{Scratch, Span};
use crate::physics::Primitive;
use crate::scheme::{Fan, FluxKind};
use crate::simd::{Kernel, Lanes, Sink, Source};

impl<const D: usize> Line<'_, D> {
    /// Returns a span that holds every face with an inadmissible state, if there is one.
    ///
    /// It takes three passes. As one, its chain of divisions would be too long for a core to overlap
    /// with the next.
    pub(super) fn fluxes(&mut self, faces: Span, mixed: bool) -> Option<Span> {
        let (backend, kind) = (self.method.backend, self.method.flux);
        let (early, late) = self.own_arrays();
        let record = self.own_record();
        let troubled = backend.run(Fans::<D> { rows: self.rows, faces, upcoming: early, record });
        backend.run(Fluxes::<D> { kind, rows: self.rows, faces, mixed, upcoming: late });
        troubled
    }

    /// The flux of one face whose states have changed.
    pub(super) fn redo_flux(&mut self, kind: FluxKind, at: usize) {
        edges::<f64>(self.rows, at);
        fan::<f64>(self.rows, at);
        flux::<f64, D>(kind, self.rows, at, true);
    }
}

/// Returns where both states are admissible.
#[inline(always)]
fn edges<V: Lanes>(rows: &mut Scratch, at: usize) -> V::Mask {
    let (left, right): (Primitive<V, 1>, _) = (rows.left.load(at), rows.right.load(at));
    let [minus, plus] = Fan::edges(&left, &right);
    rows.fans.minus.store(at, minus);
    rows.fans.plus.store(at, plus);
    left.is_admissible() & right.is_admissible()
}

#[inline(always)]
fn fan<V: Lanes>(rows: &mut Scratch, at: usize) {
    let (left, right): (Primitive<V, 1>, _) = (rows.left.load(at), rows.right.load(at));
    let fan = Fan::between(&left, &right, [rows.fans.minus.load(at), rows.fans.plus.load(at)]);
    rows.fans.inverse_width.store(at, fan.inverse_width);
    rows.fans.contact.store(at, fan.contact);
}

#[inline(always)]
fn flux<V: Lanes, const D: usize>(kind: FluxKind, rows: &mut Scratch, at: usize, mixed: bool) {
    let (left, right): (Primitive<V, D>, _) = (rows.left.load(at), rows.right.load(at));
    let Fan { minus, plus, inverse_width, contact } = &rows.fans;
    let fan = Fan {
        minus: minus.load(at),
        plus: plus.load(at),
        inverse_width: inverse_width.load(at),
        contact: contact.load(at),
    };
    let face = kind.evaluate(&left, &right, fan, mixed);
    rows.faces.flux.store(at, face.flux);
    if mixed {
        rows.faces.leftward.store(at, face.leftward);
        rows.faces.rightward.store(at, face.rightward);
    }
}

struct Fans<'a, const D: usize> {
    rows: &'a mut Scratch,
    faces: Span,
    upcoming: Option<Upcoming<D>>,
    record: Option<UpcomingRecord>,
}

impl<const D: usize> Kernel for Fans<'_, D> {
    type Output = Option<Span>;

    #[inline(always)]
    fn run<V: Lanes>(self) -> Option<Span> {
        let Self { rows, faces, upcoming, record } = self;
        let troubled = faces.search::<V>(
            #[inline(always)]
            |at| {
                if let Some(upcoming) = &upcoming {
                    upcoming.fetch(at);
                }
                !edges::<V>(rows, at)
            },
        );
        for at in faces.vectors::<V>() {
            if let Some(record) = &record {
                record.fetch(at);
            }
            fan::<V>(rows, at);
        }
        troubled
    }
}

struct Fluxes<'a, const D: usize> {
    kind: FluxKind,
    rows: &'a mut Scratch,
    faces: Span,
    mixed: bool,
    upcoming: Upcoming<D>,
}

impl<const D: usize> Fluxes<'_, D> {
    #[inline(always)]
    fn all<V: Lanes>(self, kind: FluxKind, mixed: bool) {
        for at in self.faces.vectors::<V>() {
            self.upcoming.fetch(at);
            flux::<V, D>(kind, self.rows, at, mixed);
        }
    }
}

impl<const D: usize> Kernel for Fluxes<'_, D> {
    type Output = ();

    /// The constant arguments give each common case a loop of its own, with no branch in it. One
    /// vector already fills the registers, so it does not go by lines. Taking its divisions a pass or
    /// a vector ahead costs more in repeated work than it saves in waiting.
    #[inline(always)]
    fn run<V: Lanes>(self) {
        match (self.kind, self.mixed) {
            (FluxKind::LdPccuMoving, true) => self.all::<V>(FluxKind::LdPccuMoving, true),
            (FluxKind::LdPccuMoving, false) => self.all::<V>(FluxKind::LdPccuMoving, false),
            (FluxKind::LdPccu, mixed) => self.all::<V>(FluxKind::LdPccu, mixed),
            (_, mixed) => self.all::<V>(FluxKind::Pccu, mixed),
        }
    }
}
