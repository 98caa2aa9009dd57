//! The slip wall.

use crate::boundary::condition::{Condition, Face, Ghost, ScalarGhost};

pub struct Wall;

impl Condition for Wall {
    fn name(&self) -> &'static str {
        "wall"
    }

    fn ghost(&self, _: &Face) -> Ghost {
        Ghost::Image
    }

    fn scalar_ghost(&self) -> ScalarGhost {
        ScalarGhost::Image
    }
}
