//! The classifier, which gives each face its order and its flux.
//!
//! | A face that | Has order | And the flux |
//! |---|---|---|
//! | adjoins a troubled or a drained cell | 1 | HLLC |
//! | is a contact, by the scheme's [`ContactRule`] | as below | HLLC |
//! | is near a discontinuity, in the band under `hybrid`, or on a wall normal to gravity | 2 | the scheme's |
//! | is none of these | the scheme's | the scheme's |
//!
//! A face state that comes out inadmissible falls back further, in the stage `fallback`.

mod band;
mod search;
mod thresholds;

pub use band::Band;
use thresholds::{
    BAND, DRAIN_RADIUS, WIDE_BAND, can_be_shock, can_drain, is_drained, is_hot_contact, is_steep,
    is_steep_slope,
};

use super::context::Context;
use super::method::ContactRule;
use crate::grid::{Flags, Row, Side, Span};
use crate::physics::Primitive;
use crate::scheme::FluxKind;
use crate::scheme::predictor::CellClass;
use crate::simd::Lanes;

/// How many cells on each side of an interface are in its band, unless `hybrid` widens it.
pub const BAND_RADIUS: usize = BAND;

/// How many cells to either side of a cell the classifier looks, with or without `hybrid`.
pub fn stencil(hybrid: bool) -> usize {
    DRAIN_RADIUS.max(if hybrid { WIDE_BAND } else { BAND })
}

/// The class of the middle one of three cells, from their densities and whether it is in the band.
#[inline(always)]
pub fn cell_class<V: Lanes>([before, _, after]: [V; 3], is_in_band: V::Mask) -> CellClass<V> {
    CellClass { is_in_band, is_steep: is_steep([before, after]) }
}

/// The classes of a span of faces.
pub struct Classifier<'a> {
    context: &'a Context<'a>,
    cells: &'a Primitive<Row>,
    troubled: Option<&'a Flags>,
    faces: Span,
    /// The least and the greatest density in the stencils of all the faces.
    densities: [f64; 2],
    pub band: Band<'a>,
}

impl<'a> Classifier<'a> {
    /// `mixed` is whether Γ or Π varies. The band is kept in `crossings`.
    pub fn new(
        context: &'a Context<'a>,
        (faces, mixed): (Span, bool),
        cells: &'a Primitive<Row>,
        troubled: Option<&'a Flags>,
        crossings: &'a mut Row,
    ) -> Self {
        let densities = context.backend.run(search::range(&cells.density, stencils(faces)));
        let band = Band::find(context, cells, faces.neighbours(), mixed, crossings);
        Self { context, cells, troubled, faces, densities, band }
    }

    /// The flux of one face.
    pub fn flux(&self, at: usize) -> FluxKind {
        let is_contact = || self.contacts().is_some_and(|contacts| contacts.hold::<f64>(at));
        if self.is_first_order(at) || is_contact() {
            FluxKind::Hllc
        } else {
            self.context.method.flux
        }
    }

    /// The test for contacts, unless no face can be one.
    pub fn contacts(&self) -> Option<Contacts<'a>> {
        let rule = self.context.method.contact_rule.filter(|rule| match rule {
            ContactRule::Hot => self.can_drain(),
            ContactRule::Sharp => self.band.may_hold_cells || is_steep(self.densities),
        })?;
        Some(Contacts { rule, cells: self.cells, band: self.band, faces: self.faces })
    }

    /// Flags the faces that may be fifth order, and returns a span that holds all the others.
    /// `discontinuous` is room to work in.
    pub fn fifth_order(
        &self,
        mixed: bool,
        discontinuous: &mut Flags,
        fifth: &mut Flags,
    ) -> Option<Span> {
        let Self { context, cells, faces, band, .. } = *self;
        fifth.fill(faces.range(), true);
        let slopes = || context.backend.run(search::range(&cells.energy_slope, stencils(faces)));
        let spans = search::Spans {
            energy_slope: mixed && is_steep_slope(slopes()),
            density: context.radial.is_some(),
        };
        let mut lowered = None;
        if can_be_shock(self.densities) || spans.energy_slope {
            let search = search::near_discontinuities(cells, faces, spans, discontinuous, fifth);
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
        let is_troubled = |cell| self.troubled.is_some_and(|troubled| troubled.get::<f64>(cell));
        [at - self.faces.step, at]
            .into_iter()
            .any(|cell| is_troubled(cell) || self.is_drained(cell))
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

/// The test for the faces that take HLLC as contacts.
#[derive(Clone, Copy)]
pub struct Contacts<'a> {
    rule: ContactRule,
    cells: &'a Primitive<Row>,
    band: Band<'a>,
    pub faces: Span,
}

impl Contacts<'_> {
    /// Whether the faces at `at` are contacts.
    #[inline(always)]
    pub fn hold<V: Lanes>(&self, at: usize) -> V::Mask {
        let (cells, step) = (self.cells, self.faces.step);
        match self.rule {
            ContactRule::Hot => is_hot_contact::<V>([cells.load(at - step), cells.load(at)]),
            ContactRule::Sharp => {
                self.band.borders::<V>(at, step) | is_steep::<V>(cells.density.stencil(at, 1, step))
            }
        }
    }
}
