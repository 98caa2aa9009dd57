//! The fastest signals in a box of cells.

use core::cell::Cell;
use core::ops::Range;

use super::{Block, Domain, in_dimensions};
use crate::physics::Signals;
use crate::simd::{Backend, Kernel, Lanes};

/// Those of a box whose rows start on cache lines.
pub fn signals(backend: Backend, domain: &Domain, state: &[Cell<f64>], cells: Block) -> Signals {
    in_dimensions!(domain.layout.dimensions, survey(backend, domain, state, cells))
}

fn survey<const D: usize>(
    backend: Backend,
    domain: &Domain,
    state: &[Cell<f64>],
    cells: Block,
) -> Signals {
    let rows = domain.layout.rows(cells).map(|row| domain.layout.lines(row));
    rows.map(|lines| backend.run(Survey::<D> { domain, state, lines }))
        .fold(Signals::none(), Signals::max)
}

struct Survey<'a, const D: usize> {
    domain: &'a Domain,
    state: &'a [Cell<f64>],
    lines: Range<usize>,
}

impl<const D: usize> Kernel for Survey<'_, D> {
    type Output = Signals;
    const BY_LINES: bool = true;

    #[inline(always)]
    fn run<V: Lanes>(self) -> Signals {
        let vectors = self.lines.len() / V::COUNT;
        let cells = self.domain.layout.window::<_, D>(self.state, self.lines, 0);
        let mut fastest = Signals::none();
        for vector in 0..vectors {
            fastest = fastest
                .max(cells.load::<V, D>(vector * V::COUNT).signals(self.domain.inverse_spacing));
        }
        fastest.largest()
    }
}
