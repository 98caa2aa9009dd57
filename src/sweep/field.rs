//! One field of a pencil, on its way from the cells to the faces.

use super::scratch::{Row, Span};
use crate::scheme::Edges;
use crate::scheme::limiter::Sbm;
use crate::simd::{Lanes, Sink};

/// A field's cells, and its values left and right of each face.
pub struct Field<'a> {
    pub cells: &'a Row,
    pub left: &'a mut Row,
    pub right: &'a mut Row,
}

macro_rules! field {
    ($rows:expr, $($name:tt)+) => {
        $crate::sweep::field::Field { cells: &$rows.cells.$($name)+, left: &mut $rows.left.$($name)+, right: &mut $rows.right.$($name)+ }
    };
}

pub(super) use field;

impl Field<'_> {
    #[inline(always)]
    pub fn store<V: Lanes>(&mut self, at: usize, step: usize, edges: Edges<V>) {
        self.right.store(at, edges.low);
        self.left.store(at + step, edges.high);
    }

    #[inline(always)]
    pub fn limit<V: Lanes>(&mut self, limiter: Sbm<V>, at: usize, step: usize) {
        self.store(at, step, limiter.edges(self.cells.stencil(at, 1, step)));
    }

    /// The face values of a field that does not vary along the pencil.
    pub fn copy(self, faces: Span) {
        self.left[faces.range()].copy_from_slice(&self.cells[faces.range()]);
        self.right[faces.range()].copy_from_slice(&self.cells[faces.range()]);
    }
}
