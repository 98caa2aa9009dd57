//! A quick test of whether the arrays of a job are aligned and apart.

use core::hint::black_box;

use wide::i32x8;

use super::starts::{Starts, is_used};
use crate::simd::each;

const LONGEST: usize = 1 << 24;

/// The structs of inputs, and one more array if there is one.
type Inputs<'a, const I: usize> = (&'a [&'a Starts; I], Option<*const f64>);

/// Whether the arrays are aligned and apart. It errs only toward `false`. The outputs have `count`
/// values, and the inputs `spare` more.
#[inline(always)]
pub fn are_clearly_apart<const D: usize, const I: usize, const O: usize>(
    inputs: Inputs<I>,
    outputs: &[&Starts; O],
    lengths @ (count, _): (usize, usize),
) -> bool {
    let mut bits = inputs.1.map_or(0, <*const f64>::addr);
    visit::<D>(inputs.0, |start| bits |= start.addr());
    visit::<D>(outputs, |start| bits |= start.addr());
    // An array that starts in the lower half of memory cannot wrap.
    let are_placed = bits & (7 | 1 << (usize::BITS - 1)) == 0 && count <= LONGEST;
    are_placed
        && (are_in_order::<D, I, O>(inputs, outputs, lengths)
            // With this read apart, the addresses go straight from memory into vectors.
            || are_apart::<D, I, O>(black_box(inputs), black_box(outputs), lengths))
}

/// Whether the outputs follow each other, as the columns of a host's array do, with no input among
/// them. That takes one comparison for each array, not for each pair.
#[inline(always)]
fn are_in_order<const D: usize, const I: usize, const O: usize>(
    (inputs, extra): Inputs<I>,
    outputs: &[&Starts; O],
    (count, spare): (usize, usize),
) -> bool {
    let (mut end, mut holds) = (1, true);
    visit::<D>(outputs, |start| {
        holds = holds && end <= start.addr();
        end = start.addr() + 8 * count;
    });
    // Less 1, null is the highest address.
    let latest = outputs[0][0].addr().saturating_sub(8 * (count + spare));
    let is_outside =
        |start: *const f64| start.addr().wrapping_sub(1) < latest || end <= start.addr();
    visit::<D>(inputs, |start| holds = holds && is_outside(start));
    holds && extra.is_none_or(is_outside)
}

/// Compares the low halves of the addresses, with a whole struct of outputs at a time.
#[inline(always)]
fn are_apart<const D: usize, const I: usize, const O: usize>(
    (inputs, extra): Inputs<I>,
    outputs: &[&Starts; O],
    (count, spare): (usize, usize),
) -> bool {
    // After this shift, one signed comparison tells whether an output starts less than its length
    // before an array, or less than that array's length after it.
    let length = 8 * count.max(1) as i32;
    let shift = i32x8::splat((length - 1) ^ i32::MIN);
    let for_outputs = i32x8::splat((2 * length - 1) ^ i32::MIN);
    let for_inputs = for_outputs + i32x8::splat(8 * spare as i32);
    let (mut clashes, mut least) = (i32x8::ZERO, for_inputs);
    for (row, starts) in outputs.iter().enumerate() {
        // The spare lanes hold null, which nothing should be near. Knowing which they are, the
        // optimiser would take the vector apart.
        let own = each!(|lane| if is_used(lane, D) { starts[lane].addr() as i32 } else { 0 });
        let shifted = black_box(i32x8::new(own) + shift);
        let gaps = |start: *const f64| shifted - i32x8::splat(start.addr() as i32);
        visit::<D>(inputs, |start| least = least.min(gaps(start)));
        least = extra.map_or(least, |start| least.min(gaps(start)));
        // Each output is near itself.
        let mut allowed = i32x8::new(each!(|lane| is_used(lane, D).into()));
        visit::<D>(&outputs[row..], |start| allowed += for_outputs.simd_gt(gaps(start)));
        clashes |= allowed;
    }
    !(clashes | for_inputs.simd_gt(least)).any()
}

#[inline(always)]
fn visit<const D: usize>(rows: &[&Starts], mut visit: impl FnMut(*const f64)) {
    for starts in rows {
        for (place, &start) in starts.iter().enumerate() {
            if is_used(place, D) {
                visit(start);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_quick_test_passes_only_arrays_that_are_sound() {
        let (mut random, mut passed) = (fastrand::Rng::with_seed(7), 0);
        for _ in 0..40_000 {
            let count = random.usize(1..6);
            let base = random.choice([0, (1 << 31) - 4096, (1 << 32) - 4096]).unwrap();
            let mut address = || base + 8 * random.usize(..1024) + usize::from(random.u8(..) == 0);
            let mut all: [Starts; 3] = [(); 3].map(|()| [(); 7].map(|()| address() as *const f64));
            // Half the time they are in order, but for one.
            if random.bool() {
                let all = all.as_flattened_mut();
                all.sort();
                all.swap(random.usize(..21), random.usize(..7));
            }
            let [a, b, c] = all.each_ref();
            for (inputs, spare, is_passed) in [
                (2, 0, are_clearly_apart::<2, 2, 1>((&[a, b], None), &[c], (count, 0))),
                (1, 2, are_clearly_apart::<2, 1, 2>((&[a], None), &[b, c], (count, 2))),
            ] {
                let bytes = |row| 8 * if row < inputs { count + spare } else { count };
                let used = |row: usize| {
                    [0, 1, 2, 4, 5, 6]
                        .map(|place| all[row][place].addr())
                        .map(|at| at..at + bytes(row))
                };
                let arrays = [0, 1, 2].map(used).concat();
                let is_sound = arrays.iter().all(|array| array.start > 0 && array.start % 8 == 0)
                    && arrays[6 * inputs..].iter().all(|own| {
                        arrays.iter().filter(|at| at.start < own.end && own.start < at.end).count()
                            == 1
                    });
                assert!(is_sound || !is_passed, "{arrays:?}");
                // Only an array whose low half is near null may be doubted in vain.
                assert!(is_passed == is_sound || base != (1 << 31) - 4096, "{arrays:?}");
                passed += usize::from(is_passed);
            }
        }
        assert!((20_000..72_000).contains(&passed), "{passed}");
    }
}
