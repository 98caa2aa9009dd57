//! Checking the arrays of a row kernel, at a cost that a short row can bear.

use core::fmt;

use wide::i32x8;

use super::pointers;
use crate::error::{Result, ensure};
use crate::simd::each;

/// Where a kernel's arrays start: two groups of inputs, then two of at most eight outputs each.
#[derive(Clone, Copy)]
pub(super) struct Arrays<'a> {
    pub(super) groups: [&'a [*const f64]; 4],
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
        let [a, b, c, d] = self.groups;
        let are_apart = self.are_apart(c, [shift, limit]) & self.are_apart(d, [shift, limit]);
        // Null sets the top bit, as does an address from which an array could wrap.
        let bits = |starts: &[*const f64]| {
            starts.iter().fold(0, |bits, start| bits | start.addr().wrapping_sub(8))
        };
        let bits = bits(a) | bits(b) | bits(c) | bits(d);
        let are_aligned = bits & (7 | 1 << (usize::BITS - 1)) == 0;
        (are_apart | (reach == 0)) & are_aligned & (self.lengths[1] < LONGEST)
    }

    #[inline(always)]
    fn are_apart(&self, outputs: &[*const f64], terms: [u32; 2]) -> bool {
        let Some(last) = outputs.len().checked_sub(1) else { return true };
        let (shift, limit) = (i32x8::splat(terms[0] as i32), i32x8::splat(terms[1] as i32));
        let shifted = i32x8::new(each!(|at| outputs[at.min(last)].addr() as i32)) + shift;
        // Each output is near itself, and a comparison that holds gives -1.
        let near: [_; 4] = each!(|group| {
            let mut near = i32x8::splat((group == 0).into());
            for start in self.groups[group] {
                near += limit.simd_gt(shifted - i32x8::splat(start.addr() as i32));
            }
            near
        });
        !(near[0] + near[1] + near[2] + near[3]).any()
    }

    #[cold]
    #[inline(never)]
    fn examine<N: fmt::Display>(self, name: impl Fn(usize, usize) -> N) -> Result<()> {
        let arrays = self.groups.into_iter().enumerate().flat_map(|(group, starts)| {
            let length = self.lengths[usize::from(group < 2)];
            starts.iter().enumerate().map(move |(at, &start)| ([group, at], start, length))
        });
        for (count, ([group, at], start, length)) in arrays.clone().enumerate() {
            pointers::check(start, length, name(group, at))?;
            let is_alone = arrays.clone().take(count).all(|(_, other, extent)| {
                other.wrapping_add(extent) <= start || start.wrapping_add(length) <= other
            });
            let is_free = group < 2 || length == 0;
            ensure!(is_free || is_alone, Argument, "{} overlaps another array", name(group, at));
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
            let (first, second) = outputs.split_at(random.usize(..3));
            let lengths = [count, count + random.usize(..3)];
            let arrays = Arrays { groups: [inputs, &[], first, second], lengths };
            if arrays.are_plainly_sound() {
                arrays.examine(|_, at| at).unwrap();
                passed += 1;
            }
        }
        assert!(passed > 30_000, "{passed}");
    }
}
