//! The first stage: a pencil's cells and ghost cells, from conserved arrays to primitive rows.

use crate::boundary::{PencilGhosts, Stratification};
use crate::grid::{Flags, Lines, Row, gather};
use crate::physics::Primitive;
use crate::sweep::context::Context;

/// Fills `cells`. In a round of the fallback it also fills `troubled`, and returns that.
pub fn cells<'r, const D: usize>(
    context: &Context,
    cells: &mut Primitive<Row>,
    troubled: &'r mut Flags,
) -> Option<&'r Flags> {
    let Context { backend, sweep, pencil, marks, .. } = *context;
    let (layout, input, width) = (&sweep.domain.layout, sweep.states.input, context.method.ghosts);
    let inside = pencil.inside(width);
    let first = pencil.lines(inside.aligned()).start;
    let lines = Lines { values: input, length: layout.length, first, pitch: pencil.pitch };
    backend.run(gather::<D>(lines, pencil.axis, inside.aligned(), cells));
    if let Some(marks) = marks {
        for at in inside.range() {
            let cell = pencil.cell(pencil.position(at), at);
            troubled.set::<f64>(at, marks[layout.offset(cell)] > 0);
        }
    }
    if inside != pencil.span.grow(width, width) {
        let mut ghosts = PencilGhosts::<D> {
            backend,
            ends: context.ends(),
            stratification: context.head.as_ref().map(|head| head as &dyn Stratification),
            input,
            cells,
            troubled: marks.map(|marks| (marks, &mut *troubled)),
        };
        ghosts.fill(width);
    }
    marks.map(|_| &*troubled)
}
