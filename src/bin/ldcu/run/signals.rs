//! Turning the signals that would end the process into a request to stop after the present step.

use crate::failure::{Failure, Result};
use signal_hook::{consts::signal::*, flag, low_level};
use std::ffi::c_int;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

/// What terminals and batch systems send. SIGQUIT asks for a core dump, and still gets one.
#[cfg(unix)]
const STOPS: &[c_int] = &[SIGINT, SIGTERM, SIGHUP, SIGXCPU, SIGUSR1, SIGUSR2, SIGALRM];
#[cfg(not(unix))]
const STOPS: &[c_int] = &[SIGINT, SIGTERM];

/// The number of the last signal, or 0.
pub struct Signals(Arc<AtomicUsize>);

impl Signals {
    pub fn catch() -> Result<Self> {
        let register = |signal: c_int, flag| {
            flag::register_usize(signal, flag, signal as usize)
                .map_err(|why| Failure::other(format!("cannot catch signal {signal}: {why}")))
        };
        let last = Arc::default();
        for &signal in STOPS.iter().filter(|&&signal| !is_ignored(signal)) {
            register(signal, Arc::clone(&last))?;
        }
        // Once this is caught, a file over the size limit gives an ordinary write error.
        #[cfg(unix)]
        register(SIGXFSZ, Arc::default())?;
        Ok(Self(last))
    }

    /// The name of the signal that asks the run to stop, if one has come.
    pub fn received(&self) -> Option<&'static str> {
        let signal = self.0.load(Ordering::Relaxed) as c_int;
        (signal != 0).then(|| low_level::signal_name(signal).unwrap_or("unknown"))
    }
}

/// Whether whoever started the command, such as `nohup`, wants it deaf to a signal.
#[cfg(unix)]
fn is_ignored(signal: c_int) -> bool {
    // SAFETY: zeros are a valid `sigaction`, and with no new action the call only reads the old
    // one.
    unsafe {
        let mut action: libc::sigaction = std::mem::zeroed();
        libc::sigaction(signal, std::ptr::null(), &mut action) == 0
            && action.sa_sigaction == libc::SIG_IGN
    }
}

#[cfg(not(unix))]
fn is_ignored(_: c_int) -> bool {
    false
}
