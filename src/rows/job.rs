//! A kernel on rows of whole states, which has up to 35 arrays.
//!
//! Checking and packing so many slices would cost more than a short row. So a job takes bare
//! addresses, in the order of the C structs, and makes all its checks in the one call that runs it.

use core::slice::{from_raw_parts, from_raw_parts_mut};

use super::overlap::are_clearly_apart;
use super::starts::Starts;
use super::vectors;
use crate::error::{Result, error};
use crate::physics::Primitive;
use crate::simd::{Backend, Kernel, Lanes, each};

/// What a job computes, from `I` rows of states into `O` rows of states or of fluxes.
pub trait Work<const I: usize, const O: usize> {
    /// How much longer the inputs are than the outputs.
    const SPARE: usize;
    /// What a message calls an entry of each input.
    const ENTRIES: [&str; I];

    /// Where one more input starts, if there is one.
    #[inline(always)]
    fn extra(&self) -> Option<*const f64> {
        None
    }

    /// Computes the entries from `at` on, one for each lane. A flux has the shape of a state.
    fn entries<V: Lanes, const D: usize>(
        &self,
        inputs: &[Primitive<&[f64], D>; I],
        extra: Option<&[f64]>,
        at: usize,
    ) -> [Primitive<V, D>; O];
}

pub struct Job<'a, W, const D: usize, const I: usize, const O: usize> {
    pub work: W,
    pub inputs: [&'a Starts; I],
    pub outputs: [&'a Starts; O],
    pub count: usize,
}

#[derive(PartialEq)]
enum Outcome {
    Done,
    /// An array may be null or misaligned, or overlap an output.
    Doubtful,
    /// The rows do not fill a vector, or a state is inadmissible.
    Undone,
}

impl<W: Work<I, O>, const D: usize, const I: usize, const O: usize> Job<'_, W, D, I, O> {
    /// Computes every entry, or none. `examine` checks the arrays if the quick test cannot clear
    /// them.
    ///
    /// # Safety
    ///
    /// Unless `examine` refuses them, the arrays are aligned and apart from the outputs. Those that
    /// are so hold `count` values, and the inputs [`Work::SPARE`] more.
    #[inline(always)]
    pub unsafe fn run(&self, backend: Backend, examine: impl FnOnce() -> Result<()>) -> Result<()> {
        const { assert!(1 <= D && D <= 3) };
        // SAFETY: by the contract.
        let mut outcome = backend.run(unsafe { Attempt::new(self, false) });
        if outcome == Outcome::Doubtful {
            examine()?;
            // SAFETY: by the contract, and `examine` has accepted the arrays.
            outcome = backend.run(unsafe { Attempt::new(self, true) });
        }
        // Inside the kernel, single entries compiled to a `vmovq` that valgrind 3.19 cannot run.
        // SAFETY: the arrays have passed the quick test or the examination.
        if outcome == Outcome::Done { Ok(()) } else { unsafe { self.one_by_one() } }
    }

    /// # Safety
    ///
    /// As for [`Self::run`], and the arrays have been found aligned and apart.
    #[inline(always)]
    unsafe fn states(&self) -> [Primitive<&[f64], D>; I] {
        // SAFETY: by the contract.
        let lend = |start| unsafe { from_raw_parts(start, self.count + W::SPARE) };
        each!(|row| states(self.inputs[row], lend))
    }

    /// # Safety
    ///
    /// As for [`Self::states`].
    #[inline(always)]
    unsafe fn compute<V: Lanes>(&self, inputs: &[Primitive<&[f64], D>; I], at: usize) {
        // SAFETY: by the contract.
        let lend = |start| unsafe { from_raw_parts(start, self.count + W::SPARE) };
        let values = self.work.entries::<V, D>(inputs, self.work.extra().map(lend), at);
        // SAFETY: by the contract, and each output is borrowed for one store.
        let lend = |start: *const f64| unsafe { from_raw_parts_mut(start.cast_mut(), self.count) };
        for (starts, value) in self.outputs.iter().zip(&values) {
            states::<_, D>(starts, lend).store(at, *value);
        }
    }

    /// # Safety
    ///
    /// As for [`Self::states`].
    #[inline(never)]
    unsafe fn one_by_one(&self) -> Result<()> {
        // SAFETY: by the contract.
        let inputs = unsafe { self.states() };
        for (row, name) in inputs.iter().zip(W::ENTRIES) {
            let mut entries = (0..self.count + W::SPARE).map(|at| (at, row.load::<f64, D>(at)));
            if let Some((at, state)) = entries.find(|(_, state)| !is_sound(*state)) {
                return Err(error!(State, "{name} {at} is not admissible: {state:?}"));
            }
        }
        // SAFETY: by the contract.
        (0..self.count).for_each(|at| unsafe { self.compute::<f64>(&inputs, at) });
        Ok(())
    }

    #[inline(always)]
    fn is_clearly_apart(&self) -> bool {
        let inputs = (&self.inputs, self.work.extra());
        are_clearly_apart::<D, I, O>(inputs, &self.outputs, (self.count, W::SPARE))
    }
}

#[inline(always)]
fn states<A, const D: usize>(starts: &Starts, lend: impl Fn(*const f64) -> A) -> Primitive<A, D> {
    Primitive {
        density: lend(starts[0]),
        velocity: core::array::from_fn(|axis| lend(starts[1 + axis])),
        pressure: lend(starts[4]),
        energy_slope: lend(starts[5]),
        energy_offset: lend(starts[6]),
    }
}

#[inline(always)]
fn is_sound<V: Lanes, const D: usize>(state: Primitive<V, D>) -> V::Mask {
    // Every field enters the energy, so that is finite only if they all are.
    state.is_admissible() & state.to_conserved().energy.abs().less(V::splat(f64::INFINITY))
}

struct Attempt<'a, J> {
    job: &'a J,
    is_examined: bool,
}

impl<'a, J> Attempt<'a, J> {
    /// # Safety
    ///
    /// As for [`Job::run`]. With `is_examined`, the arrays have been found aligned and apart.
    #[inline(always)]
    unsafe fn new(job: &'a J, is_examined: bool) -> Self {
        Self { job, is_examined }
    }
}

impl<W: Work<I, O>, const D: usize, const I: usize, const O: usize> Kernel
    for Attempt<'_, Job<'_, W, D, I, O>>
{
    type Output = Outcome;

    #[inline(always)]
    fn run<V: Lanes>(self) -> Outcome {
        let job = self.job;
        if !(self.is_examined || job.is_clearly_apart()) {
            return Outcome::Doubtful;
        }
        if (1..V::COUNT).contains(&job.count) || (1..V::COUNT).contains(&(job.count + W::SPARE)) {
            return Outcome::Undone;
        }
        // SAFETY: by the contract of `new`, and the test above.
        let inputs = unsafe { job.states() };
        for at in vectors::<V>(job.count + W::SPARE) {
            for row in &inputs {
                if V::any(!is_sound::<V, D>(row.load(at))) {
                    return Outcome::Undone;
                }
            }
        }
        for at in vectors::<V>(job.count) {
            // SAFETY: as for the inputs.
            unsafe { job.compute::<V>(&inputs, at) };
        }
        Outcome::Done
    }
}
