//! Asking a solver which known weaknesses its flow has met.

use core::ffi::{c_char, c_int};
use core::mem::MaybeUninit;

use super::handle::{ldcu_solver, reading};
use super::pointers::{self, Choices, choices, required, size};
use super::status::{LDCU_MESSAGE_BYTES, terminated};
use crate::{Warning, WarningKind};

/// Warning: the pressure at an outlet has remained far from the given one.
pub const LDCU_WARNING_OUTLET_PRESSURE: c_int = 1001;
/// Warning: the radius starts just off 0, at a boundary that is no wall.
pub const LDCU_WARNING_OPEN_AXIS: c_int = 1002;
/// Warning: a bubbly liquid bears tension, as only `LDCU_FROZEN` lets it.
pub const LDCU_WARNING_FROZEN_TENSION: c_int = 1003;
/// Warning: sound meets an interface between a liquid and a gas under `LDCU_PCCU`.
pub const LDCU_WARNING_SMEARED_INTERFACE: c_int = 1004;
/// Warning: a liquid meets a gas, but `fluids` does not declare them.
pub const LDCU_WARNING_UNDECLARED_FLUIDS: c_int = 1005;
/// Warning: fluid enters through a free boundary under the projection `LDCU_FIXED`.
pub const LDCU_WARNING_FIXED_PROJECTION: c_int = 1006;
/// Warning: the width of the cells changes suddenly.
pub const LDCU_WARNING_ROUGH_GRID: c_int = 1007;
/// Warning: the sweeps of `LDCU_LD_HANCOCK` strain a bubbly liquid so much that it cavitates.
pub const LDCU_WARNING_SPLIT_STRAIN: c_int = 1008;

/// The room for the key of a warning, with its closing NUL.
pub const LDCU_KEY_BYTES: usize = 64;

const KINDS: Choices<WarningKind> = choices![
    LDCU_WARNING_OUTLET_PRESSURE => WarningKind::OutletPressure,
    LDCU_WARNING_OPEN_AXIS => WarningKind::OpenAxis,
    LDCU_WARNING_FROZEN_TENSION => WarningKind::FrozenTension,
    LDCU_WARNING_SMEARED_INTERFACE => WarningKind::SmearedInterface,
    LDCU_WARNING_UNDECLARED_FLUIDS => WarningKind::UndeclaredFluids,
    LDCU_WARNING_FIXED_PROJECTION => WarningKind::FixedProjection,
    LDCU_WARNING_ROUGH_GRID => WarningKind::RoughGrid,
    LDCU_WARNING_SPLIT_STRAIN => WarningKind::SplitStrain,
];

/// A known way for a run to go wrong without failing, which the flow has met.
#[repr(C)]
pub struct ldcu_warning {
    /// An `LDCU_WARNING_*`. Later versions may add others.
    pub kind: i64,
    /// The time of the state that shows it.
    pub time: f64,
    /// The block's first cell that shows it, as an index in the whole grid.
    pub cell: [i64; 3],
    /// The centre of that cell.
    pub position: [f64; 3],
    /// The setting to change, as a case file names it.
    pub key: [c_char; LDCU_KEY_BYTES],
    /// All of that in one line, with the remedy.
    pub message: [c_char; LDCU_MESSAGE_BYTES],
}

impl From<Warning> for ldcu_warning {
    fn from(warning: Warning) -> Self {
        Self {
            kind: KINDS.encode(warning.kind()).into(),
            time: warning.time(),
            cell: warning.cell().map(|index| index as i64),
            position: warning.position(),
            key: terminated(warning.key().as_bytes()),
            message: terminated(warning.message().as_bytes()),
        }
    }
}

/// Looks for known weaknesses in the present state of the solver's block. `count` becomes the
/// number that it finds, at most one of each kind, and the first `room` of them go to `warnings`.
/// That may be NULL if `room` is 0. It costs up to a few steps, so ask now and then.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ldcu_get_warnings(
    solver: Option<&mut ldcu_solver>,
    warnings: *mut MaybeUninit<ldcu_warning>,
    room: i64,
    count: Option<&mut MaybeUninit<i64>>,
) -> c_int {
    reading(solver, |solver| {
        let slots = match size(room, "room")? {
            0 => &mut [],
            // SAFETY: the host vouches for `room` entries.
            room => unsafe { pointers::output(warnings, room, "warnings") }?,
        };
        let (count, found) = (required(count, "count")?, solver.warnings()?);
        let (count, mut slots) = (count.write(0), slots.iter_mut());
        for warning in found {
            slots.next().into_iter().for_each(|slot| _ = slot.write(warning.into()));
            *count += 1;
        }
        Ok(())
    })
}
