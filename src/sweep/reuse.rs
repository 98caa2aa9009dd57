//! Rows that serve two passes in turn. At fifth order a pencil's rows would otherwise crowd the
//! second-level cache.

use super::scratch::{Row, Scratch};
use crate::physics::{Conserved, Primitive};
use crate::scheme::characteristic::{Basis, Share};
use crate::scheme::{FaceFlux, Fan};

/// The scalars borrow the rows up to the fluxes, which every pencil writes before it reads them.
const SCALAR_FACES: usize = core::mem::offset_of!(Scratch, crossing) / size_of::<f64>();

/// # Safety
/// The type must hold nothing but rows. Then any numbers are a valid value of it.
unsafe trait OnlyRows: Sized {
    #[inline(always)]
    fn reuse<T: OnlyRows>(&mut self) -> &mut T {
        const { assert!(size_of::<T>() <= size_of::<Self>()) };
        // SAFETY: both are rows, with a row's alignment, and there are enough.
        unsafe { &mut *(&raw mut *self).cast() }
    }
}

// SAFETY: three rows.
unsafe impl OnlyRows for [Row; 3] {}
// SAFETY: four rows.
unsafe impl OnlyRows for Fan<Row> {}
// SAFETY: six rows.
unsafe impl OnlyRows for (Share<Row>, Basis<Row>) {}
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

/// What the interpolation of the waves works in, before there are fans or fluxes.
pub struct WaveRows<'a> {
    /// The differences of ρ, u and p across each face.
    pub steps: &'a mut [Row; 3],
    pub shares: &'a mut Share<Row>,
    pub bases: &'a mut Basis<Row>,
}

impl<'a> WaveRows<'a> {
    #[inline(always)]
    pub fn new(fans: &'a mut Fan<Row>, faces: &'a mut FaceFlux<Row>) -> Self {
        let (shares, bases) = faces.reuse::<(_, _)>();
        Self { steps: fans.reuse(), shares, bases }
    }
}

impl Scratch {
    /// Room for the face values of the scalars. They come after the flow is done with every row.
    pub(super) fn scalar_faces(&mut self) -> &mut [f64] {
        self.reuse::<[f64; SCALAR_FACES]>()
    }

    /// The correction h of each face. It replaces the states right of the faces, which the flux
    /// differences are the last to need.
    #[inline(always)]
    pub(super) fn corrections(&mut self) -> &mut Conserved<Row> {
        self.right.reuse()
    }
}
