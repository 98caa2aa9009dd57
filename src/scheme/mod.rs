//! The formulas of the schemes, each for one face or one cell and generic over lanes.
//!
//! The first velocity is normal to the face. Every sum pairs its terms so that a mirrored problem
//! gives mirrored bits: reordering one can break that.

pub mod central_upwind;
pub mod characteristic;
pub mod composition;
pub mod hllc;
pub mod hydrostatic;
pub mod interface;
pub mod limiter;
pub mod mixture;
pub mod passive;
pub mod path;
pub mod predictor;
pub mod relaxation;
pub mod runge_kutta;
pub mod update;
pub mod weno;

use crate::physics::{Flux, Primitive};
use crate::simd::{Lanes, struct_of_arrays};

/// A numerical flux.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum FluxKind {
    /// Central-upwind, with the anti-diffusion of Kurganov and Lin.
    Pccu,
    /// Low-dissipation central-upwind, with the subcell jump at the face.
    LdPccu,
    /// Low-dissipation central-upwind, with the subcell jump moving at the contact speed.
    LdPccuMoving,
    /// HLLC, which troubled cells fall back on.
    Hllc,
}

/// What crosses a face.
///
/// Γ and Π are carried along, not conserved. For g = Γ or Π, the jump `g_right - g_left` at the
/// face adds `-leftward * jump / dx` to dg/dt in the left cell, and `-rightward * jump / dx` in the
/// right one.
#[derive(Clone, Copy, Debug, PartialEq)]
#[repr(C)]
pub struct FaceFlux<T = f64, const D: usize = 3> {
    /// The flux of mass, momentum and energy.
    pub flux: Flux<T, D>,
    /// The speed at which a jump in Γ or Π enters the left cell.
    pub leftward: T,
    /// The speed at which a jump in Γ or Π enters the right cell.
    pub rightward: T,
}

impl<V: Lanes, const D: usize> FaceFlux<V, D> {
    /// A flux with Γ and Π carried by a contact of this speed.
    #[inline(always)]
    fn carried(flux: Flux<V, D>, contact: V) -> Self {
        Self { flux, leftward: contact.min(V::zero()), rightward: contact.max(V::zero()) }
    }

    /// The physical flux of a known state at the face, whose contact has this speed.
    #[inline(always)]
    pub(crate) fn of_state(state: &Primitive<V, D>, contact: V) -> Self {
        Self::carried(state.flux(state.velocity[0]), contact)
    }
}

/// The values of a reconstruction at the two faces of a cell.
#[derive(Clone, Copy)]
pub struct Edges<T> {
    pub low: T,
    pub high: T,
}

/// The reconstructed values on the two sides of a face.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct Sides<T> {
    pub left: T,
    pub right: T,
}

/// The Riemann fan of a face: the fastest waves to its left and to its right.
#[derive(Clone, Copy)]
pub struct Fan<V> {
    /// a⁻ ≤ 0.
    pub minus: V,
    /// a⁺ ≥ 0.
    pub plus: V,
    /// 1/(a⁺ − a⁻).
    pub inverse_width: V,
    /// u*, of the HLL state. Under tension it could leave the fan, so it is held inside.
    pub contact: V,
}

struct_of_arrays!(Fan { minus, plus, inverse_width, contact });

/// The least u − c and the greatest u + c.
#[inline(always)]
fn wave_speeds<V: Lanes, const D: usize>(
    left: &Primitive<V, D>,
    right: &Primitive<V, D>,
) -> [V; 2] {
    let (u_left, u_right) = (left.velocity[0], right.velocity[0]);
    let [c_left, c_right] = left.sound_speeds(right);
    [(u_left - c_left).min(u_right - c_right), (u_left + c_left).max(u_right + c_right)]
}

impl<V: Lanes> Fan<V> {
    #[inline(always)]
    pub fn new<const D: usize>(left: &Primitive<V, D>, right: &Primitive<V, D>) -> Self {
        Self::between(left, right, Self::edges(left, right))
    }

    /// a⁻ and a⁺.
    #[inline(always)]
    pub fn edges<const D: usize>(left: &Primitive<V, D>, right: &Primitive<V, D>) -> [V; 2] {
        let [slowest, fastest] = wave_speeds(left, right);
        [slowest.min(V::zero()), fastest.max(V::zero())]
    }

    #[inline(always)]
    pub fn between<const D: usize>(
        left: &Primitive<V, D>,
        right: &Primitive<V, D>,
        [minus, plus]: [V; 2],
    ) -> Self {
        let content = left.flux(left.velocity[0] - minus) - right.flux(right.velocity[0] - plus);
        // One division serves both.
        let (width, common) = (plus - minus, ((plus - minus) * content.mass).inverse());
        let contact = (content.momentum[0] * width * common).min(plus).max(minus);
        Self { minus, plus, inverse_width: content.mass * common, contact }
    }

    /// In the HLL flux, the factors of the fluxes through the left wave and, negated, the right.
    #[inline(always)]
    fn weights(self) -> [V; 2] {
        [self.plus * self.inverse_width, self.minus * self.inverse_width]
    }
}

impl FluxKind {
    /// The flux between two admissible states. `mixed` may be false when they have the same Γ and
    /// Π, which saves work and changes no bit.
    #[inline(always)]
    pub(crate) fn evaluate<V: Lanes, const D: usize>(
        self,
        left: &Primitive<V, D>,
        right: &Primitive<V, D>,
        fan: Fan<V>,
        mixed: bool,
    ) -> FaceFlux<V, D> {
        let star = central_upwind::Star { sides: [left, right], fan };
        match self {
            Self::Pccu => star.kurganov_lin(),
            Self::LdPccu => star.low_dissipation(mixed),
            Self::LdPccuMoving => star.low_dissipation_moving(mixed),
            Self::Hllc => hllc::flux(left, right),
        }
    }
}
