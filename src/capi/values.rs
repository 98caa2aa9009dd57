//! The small structs and constants that many calls share.

use core::ffi::c_int;

use super::pointers::{Choices, choices, size};
use crate::error::{Result, ensure};
use crate::{Block, Fluid, Flux, Side, Solver, State};

/// Side: where x is least. The sides run from 0 to 5: the axis of one is `side / 2`, and the side
/// opposite is `side ^ 1`.
pub const LDCU_X_LOW: c_int = 0;
/// Side: where x is greatest.
pub const LDCU_X_HIGH: c_int = 1;
/// Side: where y is least.
pub const LDCU_Y_LOW: c_int = 2;
/// Side: where y is greatest.
pub const LDCU_Y_HIGH: c_int = 3;
/// Side: where z is least.
pub const LDCU_Z_LOW: c_int = 4;
/// Side: where z is greatest.
pub const LDCU_Z_HIGH: c_int = 5;

pub(super) const SIDES: Choices<(usize, Side)> = choices![
    LDCU_X_LOW => (0, Side::Low),
    LDCU_X_HIGH => (0, Side::High),
    LDCU_Y_LOW => (1, Side::Low),
    LDCU_Y_HIGH => (1, Side::High),
    LDCU_Z_LOW => (2, Side::Low),
    LDCU_Z_HIGH => (2, Side::High),
];

/// A stiffened gas.
#[derive(Clone, Copy, Default)]
#[repr(C)]
pub struct ldcu_fluid {
    /// The ratio of specific heats, above 1: 1.4 for air.
    pub gamma: f64,
    /// The stiffness, a pressure: 0 for an ideal gas.
    pub pi_inf: f64,
}

/// The state at a point.
#[derive(Clone, Copy, Default)]
#[repr(C)]
pub struct ldcu_state {
    /// The density, above 0.
    pub density: f64,
    /// The velocity along x, y and z; 0 along an axis that the grid lacks.
    pub velocity: [f64; 3],
    /// The pressure, above `-pi_inf`: a liquid may be under tension.
    pub pressure: f64,
    /// The ratio of specific heats of the fluid, or of the mixture, at this point.
    pub gamma: f64,
    /// The stiffness of the fluid, or of the mixture, at this point.
    pub pi_inf: f64,
}

/// Mass, momentum and total energy: amounts of them, or their fluxes.
#[repr(C)]
pub struct ldcu_amounts {
    pub mass: f64,
    /// The momentum along x, y and z.
    pub momentum: [f64; 3],
    pub energy: f64,
}

/// A box of cells. Along an axis that the grid lacks, the offset is 0 and `cells` is 0 or 1.
#[derive(Clone, Copy, Default, PartialEq)]
#[repr(C)]
pub struct ldcu_box {
    /// How many cells come before the box along x, y and z.
    pub offset: [i64; 3],
    /// How many cells it has along x, y and z.
    pub cells: [i64; 3],
}

impl From<ldcu_state> for State {
    fn from(ldcu_state { density, velocity, pressure, gamma, pi_inf }: ldcu_state) -> Self {
        Self::new(density, velocity, pressure, Fluid::new(gamma, pi_inf))
    }
}

impl From<State> for ldcu_state {
    fn from(State { density, velocity, pressure, fluid }: State) -> Self {
        Self { density, velocity, pressure, gamma: fluid.gamma, pi_inf: fluid.pi_inf }
    }
}

impl From<Flux> for ldcu_amounts {
    fn from(Flux { mass, momentum, energy }: Flux) -> Self {
        Self { mass, momentum, energy }
    }
}

impl From<Block> for ldcu_box {
    fn from(block: Block) -> Self {
        let [offset, cells] = [block.offset, block.cells].map(|sizes| sizes.map(|n| n as i64));
        Self { offset, cells }
    }
}

impl ldcu_box {
    pub(super) fn to_block(self, dimensions: usize, name: &str) -> Result<Block> {
        let mut block = Block::of([1; 3]);
        for axis in 0..3 {
            let offset = size(self.offset[axis], format_args!("{name}.offset[{axis}]"))?;
            let cells = size(self.cells[axis], format_args!("{name}.cells[{axis}]"))?;
            ensure!(
                axis < dimensions || (offset == 0 && cells <= 1),
                Argument,
                "{name} has offset {offset} and {cells} cells along axis {axis}, \
                 which a {dimensions}-D grid lacks"
            );
            if axis < dimensions {
                block = block.with(axis, offset, cells);
            }
        }
        Ok(block)
    }
}

/// The cells that a `box` argument picks from `whole`.
pub(super) fn pick(cells: Option<&ldcu_box>, whole: Block, dimensions: usize) -> Result<Block> {
    let block = cells.map_or(Ok(whole), |cells| cells.to_block(dimensions, "box"))?;
    ensure!(
        whole.contains(block),
        Argument,
        "the box of {:?} cells at offset {:?} reaches beyond the {:?} cells that there are",
        &block.cells[..dimensions],
        &block.offset[..dimensions],
        &whole.cells[..dimensions]
    );
    Ok(block)
}

/// The cells that a `box` argument picks from a solver's block.
pub(super) fn cells_of(solver: &Solver, cells: Option<&ldcu_box>) -> Result<Block> {
    pick(cells, solver.all_cells(), solver.dimensions())
}

/// What a `side` argument names, and the block's cells on it.
pub(super) fn side_of(solver: &Solver, side: c_int) -> Result<(usize, Side, Block)> {
    let ((axis, end), dimensions) = (SIDES.decode(side, "side")?, solver.dimensions());
    ensure!(axis < dimensions, Argument, "side is {side}, which a {dimensions}-D grid lacks");
    Ok((axis, end, solver.all_cells().layer(axis, end, 1)))
}

/// Refuses a `count` argument that is not one for each cell.
pub(super) fn one_each(count: i64, cells: Block) -> Result<usize> {
    let [x, y, z] = cells.cells;
    ensure!(
        usize::try_from(count) == Ok(cells.len()),
        Argument,
        "count is {count}, but must be {x} * {y} * {z} = {}",
        cells.len()
    );
    Ok(cells.len())
}
