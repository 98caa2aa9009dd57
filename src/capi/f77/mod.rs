//! Subroutines for FORTRAN 77, on top of the C calls. `docs/fortran-77.md` is their reference, and
//! their safety contract.
//!
//! Every argument comes by reference. The host's handle is an `INTEGER*8` that holds the address of
//! a [`Session`], which outlives a failed creation so as to keep its message.

mod arrays;
mod integers;
mod options;

use std::ffi::{CStr, c_int, c_uint};
use std::mem::MaybeUninit;
use std::{ptr, slice};

use arrays::{Equation, Fluids, Shape};
use integers::{Integer, Width};

use super::config::{LDCU_HOST, LDCU_MAX_FLUIDS, LDCU_PATCHED, ldcu_config, with_config, within};
use super::handle::{ldcu_create, ldcu_destroy, ldcu_last_error, ldcu_solver, reading};
use super::state::{ldcu_get_conserved, ldcu_set_conserved};
use super::status::{LDCU_ERROR_ARGUMENT, LDCU_ERROR_RESOURCE, LDCU_OK, ldcu_error, recorded};
use super::step::{ldcu_set_time, ldcu_step_toward, ldcu_time};
use super::values::ldcu_fluid;
use crate::error::{Result, ensure};
use crate::{Warning, fallible};

struct Session {
    width: Width,
    config: ldcu_config,
    /// Null until the first state is set, so that options may come before that.
    solver: *mut ldcu_solver,
    equation: Equation,
    error: ldcu_error,
}

type Handle<'a> = &'a mut i64;
/// Success, or a failure whose message the session has.
type Outcome = std::result::Result<(), c_int>;

impl Session {
    /// # Safety
    ///
    /// The handle is 0 or comes from [`create`].
    unsafe fn of<'a>(handle: i64) -> Option<&'a mut Self> {
        // SAFETY: by the contract.
        unsafe { ptr::with_exposed_provenance_mut::<Self>(handle as usize).as_mut() }
    }

    /// Runs work of this layer's own.
    fn attempt(&mut self, work: impl FnOnce(&mut Self) -> Result<()>) -> Outcome {
        let mut error = self.error;
        let status = recorded(&mut error, || work(self));
        self.error = error;
        if status == LDCU_OK { Ok(()) } else { Err(status) }
    }

    /// Makes a C call on the solver.
    fn call(&mut self, call: impl FnOnce(Option<&mut ldcu_solver>) -> c_int) -> Outcome {
        // SAFETY: the solver is null or live, and its error is never null.
        unsafe {
            match call(self.solver.as_mut()) {
                LDCU_OK => Ok(()),
                status => {
                    self.error = *ldcu_last_error(self.solver.as_ref());
                    Err(status)
                }
            }
        }
    }

    /// Takes a configuration of a uniform grid, if it is right.
    fn configure(&mut self, config: ldcu_config) -> Result<()> {
        let config = ldcu_config { faces: [ptr::null(); 3], ..config };
        // SAFETY: the struct is whole, and holds no pointer to read through.
        unsafe { with_config(&config, |config| config.arena_bytes()) }?;
        ensure!(
            !config.boundary[..2 * config.dimensions as usize].contains(&LDCU_HOST.into()),
            Unsupported,
            "a boundary is LDCU_HOST, which needs ldcu_poll: use the module ldcu"
        );
        ensure!(
            !config.boundary[..2 * config.dimensions as usize].contains(&LDCU_PATCHED.into()),
            Unsupported,
            "a boundary is LDCU_PATCHED, which needs ldcu_set_side: use the module ldcu"
        );
        self.config = config;
        Ok(())
    }

    fn require_grid(&self) -> Result<()> {
        ensure!(self.config.dimensions > 0, Sequence, "ldcu_f77_create failed for this solver");
        Ok(())
    }

    fn require_state(&mut self) -> Outcome {
        self.attempt(|session| {
            ensure!(!session.solver.is_null(), Sequence, "no state is set: call ldcu_f77_set");
            Ok(())
        })
    }

    fn start(&mut self) -> Outcome {
        let (mut solver, mut error) = (MaybeUninit::uninit(), MaybeUninit::zeroed());
        // SAFETY: `configure` has left the configuration no pointer. The call writes both outputs,
        // and zeros are a valid error.
        unsafe {
            let status = ldcu_create(&self.config, Some(&mut solver), Some(&mut error));
            if status != LDCU_OK {
                self.error = error.assume_init();
                return Err(status);
            }
            self.solver = solver.assume_init();
        }
        Ok(())
    }
}

/// Runs a subroutine, and gives the host its status.
///
/// # Safety
///
/// As for [`Session::of`], and `status` is an integer.
unsafe fn serve(handle: i64, status: Integer, work: impl FnOnce(&mut Session) -> Outcome) {
    // SAFETY: by the contract.
    unsafe {
        match Session::of(handle) {
            Some(session) => session.width.write(status, work(session).err().unwrap_or(LDCU_OK)),
            None => Width::Narrow.write(status, LDCU_ERROR_ARGUMENT),
        }
    }
}

/// Declares subroutines under each name that a compiler may give them: with one underscore, with
/// none (`-fno-underscoring`), and with two (`-ff2c`).
macro_rules! subroutines {
    ($(fn $name:ident($($argument:ident: $type:ty),+ $(,)?) $body:block)+) => {$(
        #[allow(clippy::too_many_arguments, reason = "FORTRAN 77 has no structs")]
        unsafe fn $name($($argument: $type),+) $body

        subroutines!(@as "", $name($($argument: $type),+));
        subroutines!(@as "_", $name($($argument: $type),+));
        subroutines!(@as "__", $name($($argument: $type),+));
    )+};
    (@as $end:literal, $name:ident($($argument:ident: $type:ty),+)) => {
        const _: () = {
            #[unsafe(export_name = concat!("ldcu_f77_", stringify!($name), $end))]
            unsafe extern "C" fn entry($($argument: $type),+) {
                // SAFETY: the host keeps to the manual.
                unsafe { $name($($argument),+) }
            }
        };
    };
}

subroutines! {
    fn create(
        handle: Handle,
        ndim: Integer,
        cells: Integer,
        bounds: *const [f64; 2],
        sides: Integer,
        scheme: Integer,
        nfluid: Integer,
        fluids: *const ldcu_fluid,
        status: Integer,
    ) {
        // SAFETY: the host vouches for its arguments, and counts are checked before they are used.
        unsafe {
            let width = Width::of(sides, scheme);
            *handle = 0;
            let Ok(place) = fallible::reserve() else {
                return width.write(status, LDCU_ERROR_RESOURCE);
            };
            let (config, solver) = (ldcu_config::defaults(), ptr::null_mut());
            let (equation, error) = (Equation::default(), ldcu_error::NONE);
            let session = Box::write(place, Session { width, config, solver, equation, error });
            *handle = Box::into_raw(session).expose_provenance() as i64;
            let describe = |session: &mut Session| {
                let mut config = session.config;
                config.struct_bytes = size_of::<ldcu_config>() as i64;
                [config.dimensions, config.scheme, config.fluid_count] =
                    [ndim, scheme, nfluid].map(|number| width.read(number, 0));
                for axis in 0..within(config.dimensions, 1, 3, "ndim")? {
                    config.cells[axis] = width.read(cells, axis);
                    [config.low[axis], config.high[axis]] = *bounds.add(axis);
                    for side in [2 * axis, 2 * axis + 1] {
                        config.boundary[side] = width.read(sides, side);
                    }
                }
                for at in 0..within(config.fluid_count, 0, LDCU_MAX_FLUIDS, "nfluid")? {
                    config.fluids[at] = *fluids.add(at);
                }
                options::refuse_boundaries_with_values(&config)?;
                session.configure(config)
            };
            serve(*handle, status, |session| session.attempt(describe));
        }
    }

    fn option(handle: &i64, name: *const u8, values: *const f64, status: Integer, length: c_uint) {
        // SAFETY: the host vouches for its arguments.
        unsafe {
            let choose = |session: &mut Session| {
                session.require_grid()?;
                ensure!(session.solver.is_null(), Sequence, "options come before ldcu_f77_set");
                let name = slice::from_raw_parts(name, length as usize);
                session.configure(options::changed(session.config, name, |at| *values.add(at))?)
            };
            serve(*handle, status, |session| session.attempt(choose));
        }
    }

    fn set(
        handle: &i64,
        q: *mut f64,
        meqn: Integer,
        ldx: Integer,
        ldy: Integer,
        mbc: Integer,
        gamma: *mut f64,
        incg: Integer,
        pinf: *mut f64,
        incp: Integer,
        status: Integer,
    ) {
        // SAFETY: the host vouches for its arguments.
        unsafe {
            serve(*handle, status, |session| {
                let mut arrays = None;
                session.attempt(|session| {
                    let shape = Shape::new(session, [meqn, ldx, ldy, mbc])?;
                    let fluids = Fluids::new(session, &shape, [(gamma, incg), (pinf, incp)])?;
                    arrays = Some(shape.conserved(q, session.equation.take(&fluids)?));
                    Ok(())
                })?;
                if session.solver.is_null() {
                    session.start()?;
                }
                session.call(|solver| ldcu_set_conserved(solver, None, arrays.as_ref()))
            });
        }
    }

    fn step(handle: &i64, t: *mut f64, tend: *const f64, status: Integer) {
        // SAFETY: the host vouches for its arguments.
        unsafe {
            serve(*handle, status, |session| {
                session.require_state()?;
                if ldcu_time(session.solver.as_ref()).to_bits() != (*t).to_bits() {
                    session.call(|solver| ldcu_set_time(solver, *t))?;
                }
                session.call(|solver| ldcu_step_toward(solver, *tend))?;
                *t = ldcu_time(session.solver.as_ref());
                Ok(())
            });
        }
    }

    fn get(
        handle: &i64,
        q: *mut f64,
        meqn: Integer,
        ldx: Integer,
        ldy: Integer,
        mbc: Integer,
        gamma: *mut f64,
        incg: Integer,
        pinf: *mut f64,
        incp: Integer,
        status: Integer,
    ) {
        // SAFETY: the host vouches for its arguments.
        unsafe {
            serve(*handle, status, |session| {
                session.require_state()?;
                let mut found = None;
                session.attempt(|session| {
                    let shape = Shape::new(session, [meqn, ldx, ldy, mbc])?;
                    let fluids = Fluids::new(session, &shape, [(gamma, incg), (pinf, incp)])?;
                    let arrays = shape.conserved(q, session.equation.room(&fluids)?);
                    found = Some((fluids, arrays));
                    Ok(())
                })?;
                let Some((fluids, arrays)) = found else { return Ok(()) };
                session.call(|solver| ldcu_get_conserved(solver, None, Some(&arrays)))?;
                session.attempt(|session| {
                    session.equation.give(&fluids);
                    Ok(())
                })
            });
        }
    }

    fn message(handle: &i64, text: *mut u8, length: c_uint) {
        // SAFETY: the host vouches for its arguments, and a message ends in a NUL.
        let (text, message) = unsafe {
            let message = Session::of(*handle).map_or(
                c"the solver is 0: it was not created, or it was destroyed",
                |session| CStr::from_ptr(session.error.message.as_ptr()),
            );
            (slice::from_raw_parts_mut(text, length as usize), message.to_bytes())
        };
        text.fill(b' ');
        text.iter_mut().zip(message).for_each(|(slot, letter)| *slot = *letter);
    }

    fn warning(handle: &i64, number: Integer, text: *mut u8, status: Integer, length: c_uint) {
        // SAFETY: the host vouches for its arguments.
        unsafe {
            let text = slice::from_raw_parts_mut(text, length as usize);
            text.fill(b' ');
            serve(*handle, status, |session| {
                session.require_state()?;
                let number = session.width.read(number, 0);
                session.call(|solver| {
                    reading(solver, |solver| {
                        ensure!(number > 0, Argument, "n is {number}, but warnings count from 1");
                        let found = solver.warnings()?.nth(number as usize - 1);
                        let message = found.as_ref().map_or("", Warning::message);
                        text.iter_mut().zip(message.bytes()).for_each(|(slot, letter)| *slot = letter);
                        Ok(())
                    })
                })
            });
        }
    }

    fn destroy(handle: Handle) {
        // SAFETY: `create` made the session from a box, and the host no longer has it.
        unsafe {
            if let Some(session) = Session::of(std::mem::take(handle)) {
                ldcu_destroy(session.solver);
                drop(Box::from_raw(session));
            }
        }
    }
}
