//! Steps by reverse communication.

use core::ffi::c_int;
use core::mem::MaybeUninit;
use core::ptr;

use super::handle::{changing, ldcu_solver};
use super::pointers::{self, required};
use super::values::{SIDES, ldcu_box, ldcu_state, one_each, pick};
use crate::error::{Result, ensure, error};
use crate::{Block, Halo, Request, Solver, StepSize};

/// Request: the step or the rate is complete.
pub const LDCU_DONE: c_int = 0;
/// Request: fill the halo of every side that has one. See `ldcu_get_halo`.
pub const LDCU_EXCHANGE: c_int = 1;
/// Request: take a maximum over all blocks. See `ldcu_get_reduction`.
pub const LDCU_REDUCE: c_int = 2;

/// Halo: the solver fills this side itself, the grid lacks it, or this exchange does not need it.
pub const LDCU_HALO_NONE: c_int = 0;
/// Halo: another block lies beyond this side, perhaps across a periodic boundary.
pub const LDCU_HALO_BLOCK: c_int = 1;
/// Halo: this side is an `LDCU_HOST` boundary.
pub const LDCU_HALO_HOST: c_int = 2;

/// The halo at one side of a block, during an `LDCU_EXCHANGE`. Corners are not needed, so all sides
/// can be served at once.
///
/// `send` and `receive` are dense arrays `[field][z][y][x]`, whose indices rise with the
/// coordinates. The fields are the density, a momentum for each dimension, the energy,
/// `energy_slope`, `energy_offset`, and the mark of a troubled cell.
///
/// Passive scalars travel in exchanges of their own, with other fields and another `count`. Those
/// have no `LDCU_HALO_HOST` side.
#[repr(C)]
pub struct ldcu_halo {
    /// An `LDCU_HALO_*`. With `LDCU_HALO_NONE`, the other members are 0.
    pub kind: i64,
    /// The layers of cells just inside the side.
    pub send: *const f64,
    /// The layers of ghost cells just outside the side.
    pub receive: *mut f64,
    /// The number of doubles in each of `send` and `receive`.
    pub count: i64,
    /// The cells of each along x, y and z: `ldcu_ghost_width` across the side, the block's along
    /// it.
    pub cells: [i64; 3],
    /// The time that the cells stand for.
    pub time: f64,
}

/// Begins `ldcu_step`, for `ldcu_poll` to carry out. The four `ldcu_begin_*` calls fail only when
/// another step is in progress; any other error comes from `ldcu_poll`, on all blocks together.
#[unsafe(no_mangle)]
pub extern "C" fn ldcu_begin_step(solver: Option<&mut ldcu_solver>, dt: f64) -> c_int {
    changing(solver, |solver| solver.begin_step(StepSize::Fixed(dt), None))
}

/// Begins `ldcu_step_stable`, with the least stable step of all blocks.
#[unsafe(no_mangle)]
pub extern "C" fn ldcu_begin_step_stable(solver: Option<&mut ldcu_solver>) -> c_int {
    changing(solver, |solver| solver.begin_step(StepSize::Stable, None))
}

/// Begins `ldcu_step_toward`, with the least stable step of all blocks.
#[unsafe(no_mangle)]
pub extern "C" fn ldcu_begin_step_toward(solver: Option<&mut ldcu_solver>, time: f64) -> c_int {
    changing(solver, |solver| solver.begin_step(StepSize::Stable, Some(time)))
}

/// Begins `ldcu_compute_rate`.
#[unsafe(no_mangle)]
pub extern "C" fn ldcu_begin_rate(solver: Option<&mut ldcu_solver>) -> c_int {
    changing(solver, |solver| solver.begin_rate())
}

/// Works until the step needs something from the host, and says what in `*request`:
///
/// ```text
///     status = ldcu_begin_step_stable(solver);
///     while (!status && !(status = ldcu_poll(solver, &request)) && request != LDCU_DONE) {
///         if (request == LDCU_EXCHANGE) { for each side: ldcu_get_halo, then fill it }
///         if (request == LDCU_REDUCE)   { ldcu_get_reduction, then take maxima }
///     }
/// ```
///
/// Every block of a grid makes the same requests in the same order. When one fails, all return
/// its error from the same call, so none is left waiting. A failure ends the step, keeps the
/// earlier state and sets `*request` to `LDCU_DONE`. Until the step ends, the state cannot be set.
///
/// Under `LDCU_LD_HANCOCK` an exchange is along one axis, and a block goes by the last step of all
/// blocks. So those of a grid must be created together: none can be replaced alone.
#[unsafe(no_mangle)]
pub extern "C" fn ldcu_poll(
    solver: Option<&mut ldcu_solver>,
    request: Option<&mut MaybeUninit<c_int>>,
) -> c_int {
    let request = request.map(|request| request.write(LDCU_DONE));
    changing(solver, |solver| {
        let request = required(request, "request")?;
        *request = match solver.poll()? {
            Request::Done => LDCU_DONE,
            Request::Exchange => LDCU_EXCHANGE,
            Request::Reduce => LDCU_REDUCE,
        };
        Ok(())
    })
}

/// During an `LDCU_EXCHANGE`, computes what reads no halo, so that the next `ldcu_poll` has less to
/// do. Call it while the messages travel, or not at all: it leaves the halos alone, and no bit
/// depends on it.
#[unsafe(no_mangle)]
pub extern "C" fn ldcu_compute_interior(solver: Option<&mut ldcu_solver>) -> c_int {
    changing(solver, |solver| solver.compute_interior())
}

/// Gives up the step in progress, if any, and keeps the state from before it. All blocks of a grid
/// must do so at the same request.
#[unsafe(no_mangle)]
pub extern "C" fn ldcu_cancel(solver: Option<&mut ldcu_solver>) -> c_int {
    changing(solver, |solver| {
        solver.cancel();
        Ok(())
    })
}

fn halo<'a>(solver: &'a mut Solver, side: c_int) -> Result<Option<Halo<'a>>> {
    let (axis, end) = SIDES.decode(side, "side")?;
    ensure!(
        solver.request() == Some(Request::Exchange),
        Sequence,
        "there are halos only after ldcu_poll has asked for LDCU_EXCHANGE"
    );
    Ok(solver.halo(axis, end))
}

/// The halo of an `LDCU_HOST` boundary, and the cells of it that a `box` argument picks.
fn host_halo<'a>(
    solver: &'a mut Solver,
    side: c_int,
    cells: Option<&ldcu_box>,
) -> Result<(Halo<'a>, Block)> {
    let dimensions = solver.dimensions();
    let halo = halo(solver, side)?.filter(|halo| !halo.is_neighbour);
    let halo = halo.ok_or_else(|| error!(Argument, "side {side} is not an LDCU_HOST boundary"))?;
    let cells = pick(cells, Block::of(halo.cells), dimensions)?;
    Ok((halo, cells))
}

/// During an `LDCU_EXCHANGE`, describes the halo of a side. Its pointers hold until the next
/// `ldcu_poll`, and any thread may use them.
///
/// For `LDCU_HALO_BLOCK`, copy to `receive` the `send` of the next block's opposite side. For
/// `LDCU_HALO_HOST`, `receive` is already filled as for `LDCU_FREE`: change it with
/// `ldcu_set_ghosts`, or in place, leaving the marks.
#[unsafe(no_mangle)]
pub extern "C" fn ldcu_get_halo(
    solver: Option<&mut ldcu_solver>,
    side: c_int,
    halo: Option<&mut MaybeUninit<ldcu_halo>>,
) -> c_int {
    changing(solver, |solver| {
        required(halo, "halo")?.write(match self::halo(solver, side)? {
            Some(halo) => ldcu_halo {
                kind: if halo.is_neighbour { LDCU_HALO_BLOCK } else { LDCU_HALO_HOST }.into(),
                send: halo.send.as_ptr(),
                receive: halo.receive.as_mut_ptr(),
                count: halo.send.len() as i64,
                cells: halo.cells.map(|count| count as i64),
                time: halo.time,
            },
            None => ldcu_halo {
                kind: LDCU_HALO_NONE.into(),
                send: ptr::null(),
                receive: ptr::null_mut(),
                count: 0,
                cells: [0; 3],
                time: 0.0,
            },
        });
        Ok(())
    })
}

/// During an `LDCU_EXCHANGE`, gives the `send` cells of an `LDCU_HOST` boundary as states, x
/// fastest. `box` is a part of the halo's `cells`, or NULL for all, and `count` is the number of
/// its cells.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ldcu_get_inner(
    solver: Option<&mut ldcu_solver>,
    side: c_int,
    r#box: Option<&ldcu_box>,
    states: *mut MaybeUninit<ldcu_state>,
    count: i64,
) -> c_int {
    changing(solver, |solver| {
        let (halo, cells) = host_halo(solver, side, r#box)?;
        // SAFETY: the host vouches for `count` states.
        let states = unsafe { pointers::output(states, one_each(count, cells)?, "states") }?;
        for (cell, state) in cells.indices().zip(states) {
            state.write(halo.inner(cell)?.into());
        }
        Ok(())
    })
}

/// As `ldcu_get_inner`, but sets the `receive` cells. Across the side, ghost cell i is the mirror
/// image of inner cell `ldcu_ghost_width - 1 - i`. If a state is inadmissible none is set, and the
/// step stays in progress.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ldcu_set_ghosts(
    solver: Option<&mut ldcu_solver>,
    side: c_int,
    r#box: Option<&ldcu_box>,
    states: *const ldcu_state,
    count: i64,
) -> c_int {
    changing(solver, |solver| {
        let dimensions = solver.dimensions();
        let (mut halo, cells) = host_halo(solver, side, r#box)?;
        // SAFETY: the host vouches for `count` states.
        let states = unsafe { pointers::input(states, one_each(count, cells)?, "states") }?;
        for (at, &state) in states.iter().enumerate() {
            let named = |cause| error!(State, "ghost state {at} (counted from 0): {cause}");
            crate::State::from(state).checked(dimensions).map_err(named)?;
        }
        cells
            .indices()
            .zip(states)
            .try_for_each(|(cell, &state)| halo.set_ghost(cell, state.into()))
    })
}

/// During an `LDCU_REDUCE`, points to `*count` numbers, none of them NaN and as many on every
/// block. Replace each by its maximum over all blocks before the next `ldcu_poll`. With one block
/// there is nothing to do.
#[unsafe(no_mangle)]
pub extern "C" fn ldcu_get_reduction(
    solver: Option<&mut ldcu_solver>,
    values: Option<&mut MaybeUninit<*mut f64>>,
    count: Option<&mut MaybeUninit<i64>>,
) -> c_int {
    changing(solver, |solver| {
        let (values, count) = (required(values, "values")?, required(count, "count")?);
        ensure!(
            solver.request() == Some(Request::Reduce),
            Sequence,
            "there is a reduction only after ldcu_poll has asked for LDCU_REDUCE"
        );
        let numbers = solver.reduction();
        values.write(numbers.as_mut_ptr());
        count.write(numbers.len() as i64);
        Ok(())
    })
}
