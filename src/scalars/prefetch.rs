//! Software prefetching. The faces of a row are heavy in arithmetic, so they fetch what comes next.

use core::ptr::null;

use super::Advection;
use crate::grid::Block;
use crate::scheme::passive;
use crate::simd::{GROUP, prefetch};

/// The starts of rows. They may lie outside their arrays, since none is read.
#[derive(Clone, Copy)]
pub struct Prefetch {
    flow: [*const f64; 3],
    /// The rows in the first scalar's arrays.
    scalar: [*const f64; 2],
}

impl Prefetch {
    pub const NOTHING: Self = Self { flow: [null(); 3], scalar: [null(); 2] };

    /// What the next row's faces along an axis read, and that axis's part of this row's update.
    pub fn new(advection: &Advection, row: Block, axis: usize) -> Self {
        let Advection { mass, domain, densities, .. } = advection;
        let (padded, own) = (mass.layout, domain.layout.offset(row.offset));
        let offset = padded.inner_offset(row.offset);
        let (next, stride) =
            (offset + padded.strides[usize::from(padded.row_axis == 0)], padded.strides[axis]);
        let reach = passive::STENCIL - usize::from(mass.skews.is_none());
        let reads_start = axis + 1 < advection.axes().end && advection.update.stage().weight < 1.0;
        let (density, values) = match reads_start {
            true => (densities[0], advection.start.as_ptr()),
            false => (densities[2], advection.output.as_ptr().cast()),
        };
        let [mass, outflow] = [mass.values[axis], advection.outflow]
            .map(|array| array.as_ptr().wrapping_add(next + stride).cast());
        Self {
            flow: [mass, outflow, density.as_ptr().wrapping_add(own)],
            scalar: [
                advection.input.as_ptr().wrapping_add(next + reach * stride),
                values.wrapping_add(offset),
            ],
        }
    }

    #[inline(always)]
    pub fn fetch_flow(&self, at: usize) {
        fetch(self.flow, 0, at);
    }

    /// Prefetches for the scalar whose arrays start `shift` after the first's.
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
