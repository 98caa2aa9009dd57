//! Turning the signals that would end the process into a request to stop after the present step.

use crate::failure::{Failure, Result};
use signal_hook::{consts, flag};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

pub struct Signals(Arc<AtomicBool>);

impl Signals {
    pub fn catch() -> Result<Self> {
        let register = |signal, flag| {
            flag::register(signal, flag)
                .map_err(|why| Failure::other(format!("cannot catch signal {signal}: {why}")))
        };
        let stop = Arc::default();
        register(consts::SIGINT, Arc::clone(&stop))?;
        register(consts::SIGTERM, Arc::clone(&stop))?;
        // Once this is caught, a file over the size limit gives an ordinary write error.
        #[cfg(unix)]
        register(consts::SIGXFSZ, Arc::default())?;
        Ok(Self(stop))
    }

    pub fn ask_to_stop(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }
}
