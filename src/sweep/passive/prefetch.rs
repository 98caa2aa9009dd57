//! The faces of a row are heavy in arithmetic, so they ask for what comes next from memory.

use core::ptr::null;

use super::Carriage;
use crate::simd::{GROUP, prefetch};
use crate::sweep::Block;

/// The starts of rows. They may lie outside their arrays, since none is read.
#[derive(Clone, Copy)]
pub struct Upcoming {
    flow: [*const f64; 3],
    /// In the first scalar's arrays.
    scalar: [*const f64; 2],
}

impl Upcoming {
    pub const NOTHING: Self = Self { flow: [null(); 3], scalar: [null(); 2] };

    /// What the next row's faces along an axis read, and that axis's share of this row's deposit.
    pub fn new(carriage: &Carriage, row: Block, axis: usize) -> Self {
        let Carriage { page, domain, densities, .. } = carriage;
        let (padded, own) = (page.padded, domain.layout.offset(row.offset));
        let offset = padded.inner_offset(row.offset);
        let (next, stride) =
            (offset + padded.strides[usize::from(padded.row_axis == 0)], padded.strides[axis]);
        let reach = if page.skews[axis].is_empty() { 2 } else { 3 };
        let reads_start = axis + 1 < carriage.axes().end && carriage.update.stage().blend < 1.0;
        let (density, values) = match reads_start {
            true => (densities[0], carriage.start.as_ptr()),
            false => (densities[2], carriage.output.as_ptr().cast()),
        };
        let [mass, loads] = [page.mass[axis], carriage.loads]
            .map(|array| array.as_ptr().wrapping_add(next + stride).cast());
        Self {
            flow: [mass, loads, density.as_ptr().wrapping_add(own)],
            scalar: [
                carriage.input.as_ptr().wrapping_add(next + reach * stride),
                values.wrapping_add(offset),
            ],
        }
    }

    #[inline(always)]
    pub fn fetch_flow(&self, at: usize) {
        fetch(self.flow, 0, at);
    }

    /// For the scalar whose arrays start `shift` after the first's.
    #[inline(always)]
    pub fn fetch_scalar(&self, shift: usize, at: usize) {
        fetch(self.scalar, shift, at);
    }
}

#[inline(always)]
fn fetch<const N: usize>(rows: [*const f64; N], shift: usize, at: usize) {
    if at.is_multiple_of(GROUP) {
        for row in rows {
            prefetch(row.wrapping_add(shift + at));
        }
    }
}
