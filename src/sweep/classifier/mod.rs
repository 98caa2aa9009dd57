//! The classifier, which gives each face its order and its flux.
//!
//! | A face that | Has order | And the flux |
//! |---|---|---|
//! | adjoins a troubled cell | 1 | HLLC |
//! | borders the band, under a scheme that has an interface flux | as below | that flux |
//! | adjoins a drained cell | 1 | HLLC |
//! | is a contact, by the scheme's [`ContactRule`], or in quiet flow under gravity | as below | HLLC |
//! | is near a discontinuity, in the band under `hybrid`, or on a wall normal to gravity | 2 | the scheme's |
//! | is none of these | the scheme's | the scheme's |
//!
//! A face state that comes out inadmissible falls back further, in the stage `fallback`.

mod band;
mod cells;
mod contacts;
mod search;
mod thresholds;

pub use band::Band;
pub use cells::cell_class;
pub use contacts::Contacts;
use thresholds::{
    BAND, DRAIN_RADIUS, WIDE_BAND, can_be_shock, can_drain, is_drained, is_steep, is_steep_slope,
    is_stiff,
};

use super::context::Context;
use super::method::ContactRule;
use crate::grid::{Flags, Row, Side, Span};
use crate::physics::Primitive;
use crate::scheme::FluxKind;

/// How many cells on each side of an interface are in its band, unless `hybrid` widens it.
pub const BAND_RADIUS: usize = BAND;

/// How many cells to either side of a cell the classifier looks, with or without `hybrid`.
pub fn stencil(hybrid: bool) -> usize {
    DRAIN_RADIUS.max(if hybrid { WIDE_BAND } else { BAND })
}

/// The flux that the classifier gives a face.
#[derive(Clone, Copy)]
pub enum FluxChoice {
    /// A flux of the two face states alone.
    OfStates(FluxKind),
    /// The interface flux, which reads the two cells too.
    Interface,
}

/// The classes of a span of faces.
pub struct Classifier<'a, 'b> {
    context: &'a Context<'a>,
    pub cells: &'a Primitive<Row>,
    troubled: Option<&'a Flags>,
    pub faces: Span,
    /// The least and the greatest density in the stencils of all the faces.
    densities: [f64; 2],
    pub band: Band<'b>,
}

impl<'a, 'b> Classifier<'a, 'b> {
    /// `mixed` is whether Γ or Π varies. The band is kept in `crossings`.
    pub fn new(
        context: &'a Context<'a>,
        (faces, mixed): (Span, bool),
        cells: &'a Primitive<Row>,
        troubled: Option<&'a Flags>,
        crossings: &'b mut Row,
    ) -> Self {
        let densities = context.backend.run(search::range(&cells.density, stencils(faces)));
        let band = Band::find(context, cells, faces.neighbours(), mixed, crossings);
        Self { context, cells, troubled, faces, densities, band }
    }

    /// The flux of one face.
    pub fn flux<const D: usize>(&self, at: usize) -> FluxChoice {
        let borders = |band: Band| band.borders::<f64>(at, self.faces.step);
        let is_contact = || self.contacts().is_some_and(|contacts| contacts.hold::<f64, D>(at));
        if self.interfaces().is_some_and(borders) && !self.is_troubled(at) {
            FluxChoice::Interface
        } else if self.is_first_order(at) || is_contact() {
            FluxChoice::OfStates(FluxKind::Hllc)
        } else {
            FluxChoice::OfStates(self.context.method.flux)
        }
    }

    /// The band whose faces take the interface flux, unless none does.
    pub fn interfaces(&self) -> Option<Band<'b>> {
        (self.context.method.has_interface_flux && self.band.may_hold_cells).then_some(self.band)
    }

    /// The test for contacts, unless no face can be one.
    pub fn contacts(&self) -> Option<Contacts<'a>> {
        let rule = self.context.method.contact_rule.filter(|rule| match rule {
            ContactRule::Hot => self.can_drain(),
            ContactRule::Steep => is_steep(self.densities),
        });
        let Self { context, cells, faces, .. } = *self;
        let inverse_spacing = context.sweep.domain.inverse_spacing[context.pencil.axis];
        let weight = context.terms.gravity.map(|gravity| gravity.magnitude() / inverse_spacing);
        let contacts = Contacts { rule, weight, head: context.head, cells, faces };
        (rule.is_some() || weight.is_some()).then_some(contacts)
    }

    /// Flags the faces that may be fifth order, and returns a span that holds all the others.
    /// `discontinuous` is room to work in.
    pub fn fifth_order<const D: usize>(
        &self,
        mixed: bool,
        discontinuous: &mut Flags,
        fifth: &mut Flags,
    ) -> Option<Span> {
        let Self { context, cells, faces, band, .. } = *self;
        fifth.fill(faces.range(), true);
        let range = |field| context.backend.run(search::range(field, stencils(faces)));
        let spans = search::Spans {
            energy_slope: mixed && is_steep_slope(range(&cells.energy_slope)),
            energy_offset: mixed
                && is_stiff(range(&cells.energy_offset), range(&cells.pressure)[0]),
            density: context.radial.is_some(),
        };
        let mut lowered = None;
        if can_be_shock(self.densities) || spans.energy_slope || spans.energy_offset {
            let search =
                search::near_discontinuities::<D>(cells, faces, spans, discontinuous, fifth);
            lowered = context.backend.run(search);
        }
        let mut lower = |at: usize| {
            fifth.set::<f64>(at, false);
            let own = Span { start: at, end: at + 1, ..faces };
            lowered = Some(lowered.map_or(own, |span| span.hull(own)));
        };
        if context.method.hybrid && band.may_hold_cells {
            let borders = |&at: &usize| {
                [at - faces.step, at].iter().any(|&cell| band.holds_cell(cell, faces.step))
            };
            faces.range().filter(borders).for_each(&mut lower);
        }
        self.hydrostatic_walls().for_each(|(_, at)| lower(at));
        lowered
    }

    /// The faces that lie on a wall normal to gravity. The ghost cells behind it are no mirror
    /// image.
    pub fn hydrostatic_walls(&self) -> impl Iterator<Item = (Side, usize)> {
        let sides = if self.context.head.is_some() { &Side::ALL[..] } else { &[] };
        sides.iter().flat_map(|&side| {
            self.context.ends().wall_faces(side, self.faces).map(move |at| (side, at))
        })
    }

    /// A span that holds every first-order face, if there may be one, and how many of the pencil's
    /// own cells are drained.
    pub fn first_order(&self) -> (Option<Span>, u64) {
        let (context, faces) = (self.context, self.faces);
        let search =
            || context.backend.run(search::drained(&self.cells.density, faces.neighbours()));
        let drained = (context.method.guard && self.can_drain()).then(search).flatten();
        let is_counted = |&at: &usize| context.pencil.owns(at) && self.is_drained(at);
        let count = drained.map_or(0, |cells| cells.range().filter(is_counted).count() as u64);
        let suspects = if self.troubled.is_some() { Some(faces) } else { drained };
        (suspects.map(|cells| cells.faces().within(faces)), count)
    }

    pub fn is_first_order(&self, at: usize) -> bool {
        self.is_troubled(at) || self.is_drained(at - self.faces.step) || self.is_drained(at)
    }

    /// Whether a face adjoins a troubled cell.
    pub fn is_troubled(&self, at: usize) -> bool {
        self.troubled.is_some_and(|marks| marks.any::<f64, 2>(at, 1, self.faces.step))
    }

    fn is_drained(&self, at: usize) -> bool {
        let densities = self.cells.density.stencil(at, DRAIN_RADIUS, self.faces.step);
        self.context.method.guard && is_drained::<f64>(densities)
    }

    fn can_drain(&self) -> bool {
        can_drain(self.densities[0], self.densities[1])
    }
}

/// The cells that the rules for some faces read.
fn stencils(faces: Span) -> Span {
    faces.neighbours().grow(DRAIN_RADIUS, DRAIN_RADIUS)
}
