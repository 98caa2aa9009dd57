//! The HLLC flux (Toro, Spruce and Speares), for the faces of troubled cells, for steep
//! contacts, and for slow flow under gravity.
//!
//! Each of its star states holds one fluid, so it survives cavitation where the central-upwind
//! flux, which mixes the two sides, does not.

use super::{FaceFlux, wave_speeds};
use crate::physics::{Flux, Primitive};
use crate::simd::Lanes;

#[inline(always)]
pub fn flux<V: Lanes, const D: usize>(
    left: &Primitive<V, D>,
    right: &Primitive<V, D>,
) -> FaceFlux<V, D> {
    let [slowest, fastest] = wave_speeds(left, right);
    let enclosed = left.flux(left.velocity[0] - slowest) - right.flux(right.velocity[0] - fastest);
    let contact = enclosed.momentum[0] / enclosed.mass;
    let zero = V::zero();
    let from_left = left.flux(left.velocity[0]) + jump(left, slowest, contact) * slowest.min(zero);
    let from_right =
        right.flux(right.velocity[0]) + jump(right, fastest, contact) * fastest.max(zero);
    // A contact at rest takes both, for mirror symmetry.
    let both = (from_left + from_right) * V::splat(0.5);
    let flux =
        from_left.or_else(contact.is_positive(), from_right.or_else(contact.is_negative(), both));
    FaceFlux::carried(flux, contact)
}

/// The star state behind a wave, less the state ahead of it.
#[inline(always)]
fn jump<V: Lanes, const D: usize>(ahead: &Primitive<V, D>, wave: V, contact: V) -> Flux<V, D> {
    let (velocity, amounts) = (ahead.velocity[0], ahead.to_conserved().amounts());
    let work = ahead.density * contact + ahead.pressure / (wave - velocity);
    let mut star = amounts;
    star.momentum[0] = ahead.density * contact;
    star.energy = amounts.energy + (contact - velocity) * work;
    star * ((wave - velocity) / (wave - contact)) - amounts
}
