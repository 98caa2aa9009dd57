//! What a host can ask a solver between steps.

use core::ffi::c_int;
use core::mem::MaybeUninit;

use super::arrays::{ldcu_array, single, writer};
use super::config::{ISAS, ldcu_config, with_config, within};
use super::handle::{ldcu_solver, peek, reading};
use super::pointers::{self, Choices, choices, required};
use super::status::{ldcu_error, without_solver};
use super::values::{cells_of, ldcu_amounts, ldcu_box, ldcu_state, one_each, side_of};
use crate::{Block, Config, Repairs};

/// Repair: a fifth-order face was made second order.
pub const LDCU_REPAIR_SECOND_ORDER: c_int = 701;
/// Repair: a second-order face value was replaced by its cell's.
pub const LDCU_REPAIR_CELL_VALUE: c_int = 702;
/// Repair: the faces of a cell were redone at first order.
pub const LDCU_REPAIR_FIRST_ORDER: c_int = 703;
/// Repair: a step was begun again with a shorter time step.
pub const LDCU_REPAIR_RETRY: c_int = 704;
/// Repair: a given step was too long for three stages, and was taken in six parts.
pub const LDCU_REPAIR_DIVIDED: c_int = 705;

const REPAIRS: Choices<fn(Repairs) -> u64> = choices![
    LDCU_REPAIR_SECOND_ORDER => |repairs| repairs.second_order,
    LDCU_REPAIR_CELL_VALUE => |repairs| repairs.cell_value,
    LDCU_REPAIR_FIRST_ORDER => |repairs| repairs.first_order,
    LDCU_REPAIR_RETRY => |repairs| repairs.retries,
    LDCU_REPAIR_DIVIDED => |repairs| repairs.divided,
];

/// The instruction set in use, never `LDCU_ISA_BEST`; -1 for a NULL solver.
#[unsafe(no_mangle)]
pub extern "C" fn ldcu_isa(solver: Option<&ldcu_solver>) -> c_int {
    peek(solver).map_or(-1, |solver| ISAS.encode(Some(solver.isa())))
}

/// How many ghost cells the scheme reads beyond a boundary: 3 at second order, 5 for `LDCU_AI_WENO`
/// and 7 with `hybrid`; -1 for a NULL solver.
#[unsafe(no_mangle)]
pub extern "C" fn ldcu_ghost_width(solver: Option<&ldcu_solver>) -> c_int {
    peek(solver).map_or(-1, |solver| solver.ghost_width() as c_int)
}

/// Gives the solver's part of the whole grid. It has one cell along an axis that the grid lacks.
#[unsafe(no_mangle)]
pub extern "C" fn ldcu_get_block(
    solver: Option<&mut ldcu_solver>,
    block: Option<&mut MaybeUninit<ldcu_box>>,
) -> c_int {
    reading(solver, |solver| {
        required(block, "block")?.write(solver.block().into());
        Ok(())
    })
}

/// Gives the coordinates of the cell centres of the solver's block: `x[i]` for each of its cells
/// along x, and likewise `y` and `z`. Any of the three may be NULL. The values do not depend on the
/// split into blocks, and on a grid that is symmetric about 0 they are exact opposites.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ldcu_get_centers(
    solver: Option<&mut ldcu_solver>,
    x: *mut MaybeUninit<f64>,
    y: *mut MaybeUninit<f64>,
    z: *mut MaybeUninit<f64>,
) -> c_int {
    reading(solver, |solver| {
        let cells = solver.all_cells().cells;
        let mut axes = [&mut [][..], &mut [], &mut []];
        for (axis, (start, name)) in [(x, "x"), (y, "y"), (z, "z")].into_iter().enumerate() {
            if !start.is_null() {
                // SAFETY: the host vouches for a value for each cell along the axis.
                axes[axis] = unsafe { pointers::output(start, cells[axis], name) }?;
            }
        }
        for (axis, centers) in axes.into_iter().enumerate() {
            let mut cell = [0; 3];
            for (index, center) in centers.iter_mut().enumerate() {
                cell[axis] = index;
                center.write(solver.center(cell)[axis]);
            }
        }
        Ok(())
    })
}

/// Gives the coordinates of the faces of the whole grid along `axis`, which is 0, 1 or 2, stretched
/// or not. `count` is their number: one more than the cells.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ldcu_get_faces(
    config: *const ldcu_config,
    axis: c_int,
    faces: *mut MaybeUninit<f64>,
    count: i64,
    error: Option<&mut MaybeUninit<ldcu_error>>,
) -> c_int {
    let give = |config: &Config| {
        config.check()?;
        let axis = within(axis.into(), 0, config.dimensions - 1, "axis")?;
        let count = one_each(count, Block::of([config.cells[axis] + 1, 1, 1]))?;
        pointers::check(faces, count, "faces")?;
        for index in 0..count {
            // SAFETY: the host vouches for `count` values.
            unsafe { faces.add(index).write(MaybeUninit::new(config.face(axis, index))) };
        }
        Ok(())
    };
    // SAFETY: the host vouches for `config`.
    without_solver(error, || unsafe { with_config(config, give) })
}

/// Gives the volume that each cell of `box` stands for in the totals. NULL is the whole block.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ldcu_get_volumes(
    solver: Option<&mut ldcu_solver>,
    r#box: Option<&ldcu_box>,
    values: Option<&ldcu_array>,
) -> c_int {
    reading(solver, |solver| {
        let cells = cells_of(solver, r#box)?;
        // SAFETY: the host vouches for its array.
        let write = unsafe { writer(values, cells) }?;
        cells.indices().for_each(|cell| write(cell, solver.volume(cell)));
        Ok(())
    })
}

/// Gives the mass, momentum and energy in the solver's block: sums of value times cell volume.
/// Volumes are whole rings in axisymmetry and whole shells in spherical geometry.
#[unsafe(no_mangle)]
pub extern "C" fn ldcu_get_totals(
    solver: Option<&mut ldcu_solver>,
    totals: Option<&mut MaybeUninit<ldcu_amounts>>,
) -> c_int {
    reading(solver, |solver| {
        required(totals, "totals")?.write(solver.totals()?.into());
        Ok(())
    })
}

/// Gives the least and the greatest value of each primitive variable in the solver's block.
#[unsafe(no_mangle)]
pub extern "C" fn ldcu_get_extrema(
    solver: Option<&mut ldcu_solver>,
    least: Option<&mut MaybeUninit<ldcu_state>>,
    greatest: Option<&mut MaybeUninit<ldcu_state>>,
) -> c_int {
    reading(solver, |solver| {
        let outputs = [required(least, "least")?, required(greatest, "greatest")?];
        for (output, state) in outputs.into_iter().zip(solver.extrema()?) {
            output.write(state.into());
        }
        Ok(())
    })
}

/// Gives how often the guard, the a-posteriori fallback, has made one kind of repair, an
/// `LDCU_REPAIR_*`, in completed steps. The counts of a grid's blocks add up to those of a single
/// block.
#[unsafe(no_mangle)]
pub extern "C" fn ldcu_get_repairs(
    solver: Option<&mut ldcu_solver>,
    kind: c_int,
    count: Option<&mut MaybeUninit<i64>>,
) -> c_int {
    reading(solver, |solver| {
        let found = REPAIRS.decode(kind, "kind")?(solver.repairs());
        required(count, "count")?.write(found.try_into().unwrap_or(i64::MAX));
        Ok(())
    })
}

/// Gives the flux through each face on one side of the solver's block in the last step, per area
/// and time, toward rising coordinate. It needs `boundary_flux` in the configuration.
///
/// There is a face for each cell along that side, x fastest, and `count` is their number. At a wall
/// the normal momentum flux is the pressure on it. The values are the Runge-Kutta mean after
/// repairs: with no source, they balance the change in the totals to rounding.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ldcu_get_boundary_flux(
    solver: Option<&mut ldcu_solver>,
    side: c_int,
    faces: *mut MaybeUninit<ldcu_amounts>,
    count: i64,
) -> c_int {
    reading(solver, |solver| {
        let (axis, end, cells) = side_of(solver, side)?;
        // SAFETY: the host vouches for `count` faces.
        let faces = unsafe { pointers::output(faces, one_each(count, cells)?, "faces") }?;
        solver.boundary_flux(axis, end, |cell, flux| _ = faces[cells.rank(cell)].write(flux.into()))
    })
}

/// Gives the mass flux of `ldcu_get_boundary_flux` at every face across `axis`, which is 0, 1 or 2.
/// It needs `mass_flux` in the configuration. `values` has the shape of the block, with one more
/// along `axis`: face i is the low face of cell i. They balance each cell's mass to rounding.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ldcu_get_mass_flux(
    solver: Option<&mut ldcu_solver>,
    axis: c_int,
    values: Option<&ldcu_array>,
) -> c_int {
    reading(solver, |solver| {
        let axis = within(axis.into(), 0, solver.dimensions() - 1, "axis")?;
        let mut faces = solver.all_cells();
        faces.cells[axis] += 1;
        // SAFETY: the host vouches for its array.
        solver.mass_flux_array(axis, unsafe { single(values, faces) }?)
    })
}
