//! The zero-gradient condition.

use crate::boundary::condition::{Condition, Face, Ghost, ScalarGhost};

pub struct Free;

impl Condition for Free {
    fn name(&self) -> &'static str {
        "free boundary"
    }

    fn ghost(&self, _: &Face) -> Ghost {
        Ghost::Last
    }

    fn scalar_ghost(&self) -> ScalarGhost {
        ScalarGhost::Last
    }
}
