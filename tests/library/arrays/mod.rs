//! The calls that take a host's strided arrays, held against those that go cell by cell.

mod copies;
mod ghosts;
mod host;
mod sources;
mod sums;

use ldcu::{Block, Solver};

use crate::support::back_ends;
use crate::support::cases::{SHAPES, mild};
use crate::support::problem::Problem;

/// Grids that are cut into several pieces for threads: across their rows, and along them.
const LARGE: [&[usize]; 3] = [&[33_001], &[523, 70], &[9, 61, 65]];

/// A problem on every back end, with one thread and with three.
fn everywhere(problem: &Problem) -> impl Iterator<Item = Problem> {
    back_ends().flat_map(move |isa| {
        [1, 3].map(|threads| {
            problem.with(|config| (config.isa, config.threads) = (Some(isa), threads))
        })
    })
}

/// Every shape, with back ends and threads in turn.
fn problems() -> impl Iterator<Item = Problem> {
    let small = SHAPES.iter().enumerate().map(|(turn, shape)| {
        let mut all: Vec<_> = everywhere(&mild(shape)).collect();
        all.swap_remove(turn % all.len())
    });
    small.chain(LARGE.map(|shape| mild(shape).with(|config| config.threads = 3)))
}

/// The whole block, most of it, its low corner, and a slice at the high end of x.
fn boxes(solver: &Solver) -> [Block; 4] {
    let all = solver.all_cells();
    let offset = all.cells.map(|count| count / 7);
    let inner = Block { offset, cells: all.cells.map(|count| count - count / 7 - count / 9) };
    let [x, y, z] = all.cells;
    let corner = Block { cells: all.cells.map(|count| count.div_ceil(3)), ..all };
    [all, inner, corner, Block { offset: [x - 1, 0, 0], cells: [1, y, z] }]
}
