//! From conserved arrays to any others.

use core::cell::Cell;

use super::row::Walk;
use super::{Variables, View};
use crate::grid::Block;
use crate::physics::Conserved;
use crate::simd::{Backend, Kernel, Lanes};

/// A copy of cells that are known to be good.
pub struct Export<'a> {
    pub from: View<'a, f64>,
    pub to: View<'a, Cell<f64>>,
    /// What `to` gets.
    pub variables: Variables,
}

impl Export<'_> {
    /// Copies a box, best walked along `row_axis`.
    pub fn run(&self, backend: Backend, cells: Block, row_axis: usize) {
        backend.run(Rows { export: self, walk: Walk::new(cells, row_axis) });
    }
}

struct Rows<'a> {
    export: &'a Export<'a>,
    walk: Walk,
}

impl Kernel for Rows<'_> {
    type Output = ();

    #[inline(always)]
    fn run<V: Lanes>(self) {
        let Self { export, walk: walk @ Walk { axis, length, .. } } = self;
        let variables = export.variables;
        for first in walk.firsts() {
            let (from, to) =
                (export.from.row(first, axis, length), export.to.row(first, axis, length));
            walk.vectors::<V>(
                #[inline(always)]
                |cells| {
                    let stored = from.load::<V>(cells.clone());
                    let values = match variables {
                        Variables::Conserved => stored,
                        Variables::Primitive => Conserved::from(stored).to_physical().into(),
                    };
                    to.store(cells, values);
                },
            );
        }
    }
}
