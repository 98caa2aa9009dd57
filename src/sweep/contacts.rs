//! The faces that take the HLLC flux in place of the low-dissipation one.

use super::Line;
use super::contrast::Contrast;
use super::interfaces::borders_sharp;
use super::scratch::{Scratch, Span};
use crate::scheme::contrast::{is_hot_contact, is_steep};
use crate::scheme::{FluxKind, hllc};
use crate::simd::{Kernel, Lanes, Sink, Source};

#[derive(Clone, Copy)]
enum Rule {
    /// Those between a hot gas and a liquid.
    Hot,
    /// Those that are steep or border an interface's band.
    Sharp,
}

impl Rule {
    #[inline(always)]
    fn holds<V: Lanes>(self, rows: &Scratch, at: usize, step: usize) -> V::Mask {
        match self {
            Self::Hot => is_hot_contact::<V>([rows.cells.load(at - step), rows.cells.load(at)]),
            Self::Sharp => {
                borders_sharp::<V>(&rows.crossing, at, step)
                    | is_steep::<V>(rows.cells.density.stencil(at, 1, step))
            }
        }
    }
}

impl<const D: usize> Line<'_, D> {
    fn rule(&self) -> Option<Rule> {
        match self.method.one_step {
            true => Some(Rule::Sharp),
            false => (self.method.flux != FluxKind::Pccu).then_some(Rule::Hot),
        }
    }

    pub(super) fn contact_fluxes(&mut self, faces: Span, has_band: bool, contrast: Contrast) {
        let rule = self.rule().filter(|rule| match rule {
            Rule::Hot => contrast.can_drain,
            Rule::Sharp => has_band || contrast.is_steep,
        });
        if let Some(rule) = rule {
            self.method.backend.run(ContactFluxes::<D> { rule, rows: self.rows, faces });
        }
    }

    /// The flux that a face takes unless it is first order.
    pub(super) fn flux_at(&self, at: usize) -> FluxKind {
        let is_contact =
            self.rule().is_some_and(|rule| rule.holds::<f64>(self.rows, at, self.pencil.span.step));
        if is_contact { FluxKind::Hllc } else { self.method.flux }
    }
}

struct ContactFluxes<'a, const D: usize> {
    rule: Rule,
    rows: &'a mut Scratch,
    faces: Span,
}

impl<const D: usize> Kernel for ContactFluxes<'_, D> {
    type Output = ();

    #[inline(always)]
    fn run<V: Lanes>(self) {
        let Self { rule, rows, faces } = self;
        for at in faces.vectors::<V>() {
            let mask = rule.holds::<V>(rows, at, faces.step);
            if V::any(mask) {
                let new = hllc::flux::<V, D>(&rows.left.load(at), &rows.right.load(at));
                let old = &mut rows.faces;
                old.flux.store(at, new.flux.or_else(mask, old.flux.load(at)));
                old.leftward.store(at, V::select(mask, new.leftward, old.leftward.load(at)));
                old.rightward.store(at, V::select(mask, new.rightward, old.rightward.load(at)));
            }
        }
    }
}
