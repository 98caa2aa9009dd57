//! The time stepping of the paper's schemes. Each stage is one pass along all axes, after an exchange
//! of every halo.

use super::pass::Pass;
use crate::scheme::stage::Stage;
use crate::sweep::Update;

pub fn pass(stages: &'static [Stage], index: usize) -> Pass {
    let stage = &stages[index];
    Pass {
        index,
        update: Update::Stage(stage),
        ends_step: index + 1 == stages.len(),
        time: stage.time,
        weight: stage.weight,
    }
}
