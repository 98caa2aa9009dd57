//! A `no_std` program that depends on the library, as firmware would. It has its own panic handler.

#![no_std]

use core::mem::MaybeUninit;

use ldcu::{Config, Fluid, Scheme, Solver, State};

const BYTES: usize = 1 << 20;

#[repr(align(64))]
struct Buffer([MaybeUninit<u8>; BYTES]);

unsafe extern "C" {
    safe fn host_panicked() -> !;
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    host_panicked()
}

/// The greatest velocity in Sod's shock tube, or NaN. A grid of no cells panics.
#[unsafe(no_mangle)]
pub extern "C" fn sod_velocity(cells: usize) -> f64 {
    assert!(cells > 0);
    let solve = || {
        let mut buffer = Buffer([MaybeUninit::uninit(); BYTES]);
        let mut config = Config::new(&[cells], &[[0.0, 1.0]]);
        config.scheme = Scheme::LdHancock;
        let mut solver = Solver::in_buffer(&config, &mut buffer.0)?;
        let gas = |density, pressure| State::new(density, [0.0; 3], pressure, Fluid::new(1.4, 0.0));
        solver.set_state(|[x, _, _]| if x < 0.5 { gas(1.0, 1.0) } else { gas(0.125, 0.1) })?;
        solver.advance_to(0.2, 1000)?;
        solver.extrema().map(|[_, greatest]| greatest.velocity[0])
    };
    solve().unwrap_or(f64::NAN)
}
