//! Checking the arrays of a row kernel, at a cost that a short row can bear.

use core::fmt;

use wide::i32x8;

use super::pointers;
use crate::error::{Result, ensure};
use crate::simd::each;

/// Where a kernel's arrays start. The inputs are in two groups, and at most eight outputs
/// are the third.
#[derive(Clone, Copy)]
pub(super) struct Arrays<'a> {
    pub(super) inputs: [&'a [*const f64]; 2],
    pub(super) outputs: &'a [*const f64],
    /// The length of an output, and the length of an input, which is no less.
    pub(super) lengths: [usize; 2],
}

impl Arrays<'_> {
    /// Refuses an array that cannot be one, and an output that overlaps any other. `name` names an
    /// array by its group and its place there.
    #[inline(always)]
    pub(super) fn check<N: fmt::Display>(self, name: impl Fn(usize, usize) -> N) -> Result<()> {
        if self.are_plainly_sound() { Ok(()) } else { self.examine(name) }
    }

    /// Errs only toward `false`. It has no branch, and compares the low halves of the addresses,
    /// several at a time.
    #[inline(always)]
    fn are_plainly_sound(&self) -> bool {
        const LONGEST: usize = 1 << 24;
        let reach = 8 * self.lengths[1].min(LONGEST) as u32;
        // After this shift, a signed comparison tells whether two starts are within `reach`.
        let shift = reach.wrapping_sub(1) ^ 1 << 31;
        let limit = (2 * reach).wrapping_sub(1) ^ 1 << 31;
        let low_half = |start: *const f64| start.addr() as i32;
        let outputs =
            i32x8::new(each!(|at| low_half(self.outputs[at.min(self.outputs.len() - 1)])));
        let (shifted, limit) = (outputs + i32x8::splat(shift as i32), i32x8::splat(limit as i32));
        // Each output is near itself, and a comparison that holds gives -1.
        let (mut near, mut bits) = (i32x8::splat(1), 0);
        for starts in [self.inputs[0], self.inputs[1], self.outputs] {
            for &start in starts {
                // Null sets the top bit, as does an address from which an array could wrap.
                bits |= start.addr().wrapping_sub(8);
                near += limit.simd_gt(shifted - i32x8::splat(low_half(start)));
            }
        }
        let are_apart = !near.any() | (reach == 0);
        are_apart & (bits & (7 | 1 << (usize::BITS - 1)) == 0) & (self.lengths[1] < LONGEST)
    }

    #[cold]
    #[inline(never)]
    fn examine<N: fmt::Display>(self, name: impl Fn(usize, usize) -> N) -> Result<()> {
        let [output_length, input_length] = self.lengths;
        for (group, starts) in self.inputs.iter().enumerate() {
            for (at, &start) in starts.iter().enumerate() {
                pointers::check(start, input_length, name(group, at))?;
            }
        }
        for (at, &start) in self.outputs.iter().enumerate() {
            let name = name(self.inputs.len(), at);
            pointers::check(start, output_length, &name)?;
            let is_apart = |other: &*const f64, length| {
                other.wrapping_add(length) <= start || start.wrapping_add(output_length) <= *other
            };
            let mut inputs = self.inputs.iter().copied().flatten();
            let is_alone = inputs.all(|input| is_apart(input, input_length))
                && self.outputs[..at].iter().all(|output| is_apart(output, output_length));
            ensure!(is_alone || output_length == 0, Argument, "{name} overlaps another array");
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_quick_look_passes_nothing_that_the_full_one_refuses() {
        let (mut random, mut passed) = (fastrand::Rng::with_seed(7), 0);
        for _ in 0..100_000 {
            let count = random.usize(..6);
            let base = random.choice([0, 1 << 31, (1 << 32) - 128, u64::MAX - 1023]).unwrap();
            let starts = [(); 5].map(|()| {
                let offset = 8 * random.u64(..128) + u64::from(random.u8(..) == 0);
                core::ptr::without_provenance((base + offset) as usize)
            });
            let (inputs, outputs) = starts.split_at(random.usize(1..4));
            let lengths = [count, count + random.usize(..3)];
            let arrays = Arrays { inputs: [inputs, &[]], outputs, lengths };
            if arrays.are_plainly_sound() {
                arrays.examine(|_, at| at).unwrap();
                passed += 1;
            }
        }
        assert!(passed > 30_000, "{passed}");
    }
}
