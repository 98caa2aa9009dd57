//! Checking the arrays of a row kernel, at a cost that a short row can bear.

use core::fmt::{self, Display};
use core::slice::{from_raw_parts, from_raw_parts_mut};

use super::pointers::{self, size};
use crate::error::{Result, ensure};
use crate::rows::job::{Job, Work};
use crate::rows::starts::is_used;
use crate::simd::Backend;

/// An argument that is a struct of arrays: its name, and those of its members.
pub(super) struct Owner(&'static str, [&'static str; 5]);

impl Owner {
    pub(super) const FLUXES: Self =
        Self("fluxes", ["mass", "momentum", "energy", "leftward", "rightward"]);

    pub(super) const fn states(name: &'static str) -> Self {
        Self(name, ["density", "velocity", "pressure", "energy_slope", "energy_offset"])
    }
}

#[derive(Clone, Copy)]
enum Name<'a> {
    Argument(&'a str),
    Member(&'a Owner, usize),
}

impl Display for Name<'_> {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match *self {
            Self::Argument(name) => out.write_str(name),
            Self::Member(Owner(owner, members), place @ 1..4) => {
                write!(out, "{owner}.{}[{}]", members[1], place - 1)
            }
            Self::Member(Owner(owner, members), place) => {
                write!(out, "{owner}.{}", members[place.saturating_sub(2)])
            }
        }
    }
}

#[derive(Clone, Copy)]
struct Array<'a> {
    name: Name<'a>,
    start: *const f64,
    length: usize,
    is_output: bool,
}

/// Refuses an array that cannot be one, and an output that overlaps an array before it.
#[cold]
fn examine<'a>(arrays: impl Iterator<Item = Array<'a>> + Clone) -> Result<()> {
    for (count, Array { name, start, length, is_output }) in arrays.clone().enumerate() {
        pointers::check(start, length, name)?;
        let is_alone = arrays.clone().take(count).all(|other| {
            other.start.wrapping_add(other.length) <= start
                || start.wrapping_add(length) <= other.start
        });
        ensure!(is_alone || !is_output || length == 0, Argument, "{name} overlaps another array");
    }
    Ok(())
}

/// `owners` name the inputs of the job, then its outputs.
///
/// # Safety
///
/// The arrays are null, or as long as the job says.
#[inline(always)]
pub(super) unsafe fn run<W: Work<I, O>, const D: usize, const I: usize, const O: usize>(
    backend: Backend,
    job: &Job<W, D, I, O>,
    owners: &[Owner],
) -> Result<()> {
    let arrays = || {
        let array = |name, start, is_output| {
            let length = job.count.saturating_add(if is_output { 0 } else { W::SPARE });
            Array { name, start, length, is_output }
        };
        let structs = job.inputs.iter().chain(&job.outputs).enumerate();
        let members = structs.flat_map(move |(row, starts)| {
            let places = (0..7).filter(|&place| is_used(place, D));
            places
                .map(move |place| array(Name::Member(&owners[row], place), starts[place], row >= I))
        });
        let band = job.work.extra().map(|start| array(Name::Argument("band"), start, false));
        band.into_iter().chain(members)
    };
    // SAFETY: by the examination and the contract.
    unsafe { job.run(backend, || examine(arrays())) }
}

/// The arguments of a reconstruction that reads `spare` more cells than it gives.
///
/// # Safety
///
/// The arrays are null or that long.
#[inline(always)]
pub(super) unsafe fn edges<'a>(
    (count, spare): (i64, usize),
    cells: *const f64,
    [low, high]: [*mut f64; 2],
) -> Result<(&'a [f64], [&'a mut [f64]; 2])> {
    let count = size(count, "count")?;
    let (length, [a, b, c]) =
        (count.saturating_add(spare), [cells.addr(), low.addr(), high.addr()]);
    let is_placed = |start: usize| start.is_multiple_of(8) && start as isize > 0;
    let is_clear =
        |start: usize| start.wrapping_sub(a) / 8 >= length && a.wrapping_sub(start) / 8 >= count;
    let are_apart = is_clear(b) && is_clear(c) && b.abs_diff(c) / 8 >= count;
    if !(is_placed(a) && is_placed(b) && is_placed(c) && are_apart) {
        let array = |name, start, length, is_output| Array {
            name: Name::Argument(name),
            start,
            length,
            is_output,
        };
        let (input, low) = (array("cells", cells, length, false), array("low", low, count, true));
        examine([input, low, array("high", high, count, true)].into_iter())?;
    }
    // SAFETY: by the check and the contract.
    unsafe {
        let faces = [from_raw_parts_mut(low, count), from_raw_parts_mut(high, count)];
        Ok((from_raw_parts(cells, length), faces))
    }
}
