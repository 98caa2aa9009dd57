//! Rows that serve two stages in turn. At fifth order a pencil's rows would otherwise crowd the
//! second-level cache.

use super::Scratch;
use crate::grid::Row;
use crate::physics::{Conserved, Primitive};
use crate::scheme::characteristic::{Basis, RoeTerms};
use crate::scheme::{FaceFlux, Fan};

/// The scalars borrow the rows up to the fluxes, which every pencil writes before it reads them.
const SCALAR_FACES: usize = core::mem::offset_of!(Scratch, crossings) / size_of::<f64>();

/// Rows that can be taken for other rows.
///
/// # Safety
/// The type must hold nothing but rows. Then any numbers are a valid value of it.
unsafe trait OnlyRows: Sized {
    #[inline(always)]
    fn reuse<T: OnlyRows>(&mut self) -> &mut T {
        const { assert!(size_of::<T>() <= size_of::<Self>() && align_of::<T>() <= align_of::<Self>()) };
        // SAFETY: both types hold only numbers, and the size and the alignment suffice.
        unsafe { &mut *(&raw mut *self).cast() }
    }
}

// SAFETY: three rows.
unsafe impl OnlyRows for [Row; 3] {}
// SAFETY: four rows.
unsafe impl OnlyRows for Fan<Row> {}
// SAFETY: six rows.
unsafe impl OnlyRows for (RoeTerms<Row>, Basis<Row>) {}
// SAFETY: seven rows.
unsafe impl OnlyRows for FaceFlux<Row> {}
// SAFETY: seven rows.
unsafe impl OnlyRows for Primitive<Row> {}
// SAFETY: seven rows.
unsafe impl OnlyRows for Conserved<Row> {}

// SAFETY: only rows.
unsafe impl OnlyRows for Scratch {}
// SAFETY: the numbers of whole rows.
unsafe impl OnlyRows for [f64; SCALAR_FACES] {}

/// The rows that the characteristic interpolation works in, before there are fans or fluxes.
pub struct WaveRows<'a> {
    /// The differences of ρ, u and p across each face.
    pub steps: &'a mut [Row; 3],
    pub roe_terms: &'a mut RoeTerms<Row>,
    pub bases: &'a mut Basis<Row>,
}

impl<'a> WaveRows<'a> {
    #[inline(always)]
    pub fn new(fans: &'a mut Fan<Row>, fluxes: &'a mut FaceFlux<Row>) -> Self {
        let (roe_terms, bases) = fluxes.reuse::<(_, _)>();
        Self { steps: fans.reuse(), roe_terms, bases }
    }
}

impl Scratch {
    /// Room for the face values of the scalars. They come after the flow is done with every row.
    pub fn scalar_faces(&mut self) -> &mut [f64] {
        self.reuse::<[f64; SCALAR_FACES]>()
    }
}

/// The rows for the A-WENO correction of each face. They are those of the states right of the
/// faces, which the flux differences are the last to need.
#[inline(always)]
pub fn as_corrections(right: &mut Primitive<Row>) -> &mut Conserved<Row> {
    right.reuse()
}
