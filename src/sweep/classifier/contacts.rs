//! The faces that take HLLC in place of the scheme's flux: contacts, and quiet flow under gravity.

use super::thresholds::{is_balanced, is_hot_contact, is_slow, is_steep};
use crate::grid::{Row, Span};
use crate::physics::Primitive;
use crate::simd::Lanes;
use crate::sweep::method::ContactRule;
use crate::terms::Head;

/// The test for those faces, along one pencil.
#[derive(Clone, Copy)]
pub struct Contacts<'a> {
    pub(super) rule: Option<ContactRule>,
    /// Under gravity, |g|Δx of the finest cell.
    pub(super) weight: Option<f64>,
    pub(super) head: Option<Head<'a>>,
    pub(super) cells: &'a Primitive<Row>,
    pub faces: Span,
}

impl Contacts<'_> {
    /// Whether the faces at `at` take HLLC.
    #[inline(always)]
    pub fn hold<V: Lanes, const D: usize>(&self, at: usize) -> V::Mask {
        let (cells, step) = (self.cells, self.faces.step);
        let by_rule = match self.rule {
            Some(ContactRule::Hot) => is_hot_contact::<V>([cells.load(at - step), cells.load(at)]),
            Some(ContactRule::Steep) => is_steep::<V>(cells.density.stencil(at, 1, step)),
            None => V::zero().is_positive(),
        };
        let Some(weight) = self.weight else { return by_rule };
        let heads = match &self.head {
            Some(head) => [head.at(at - step), head.at(at)],
            None => [V::zero(); 2],
        };
        by_rule
            | (is_slow::<V, D>(cells.load(at - step)) & is_slow::<V, D>(cells.load(at)))
            | is_balanced::<V>([cells.load(at - step), cells.load(at)], heads, weight)
    }
}
