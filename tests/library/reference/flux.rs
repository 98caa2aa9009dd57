//! Numerical fluxes from the primitive values V⁻ and V⁺ on the two sides of a face.
//!
//! The global variable R is counted from the middle of the face: it is ∓B_Ψ/2 on the two sides.

use std::array::from_fn;

use super::{E, GAMMA, P, PI, RHO, U, Vector, conserved};

const EPSILON: f64 = 1e-12;
const TRANSVERSE: [usize; 2] = [U + 1, U + 2];

#[derive(Clone, Copy, PartialEq)]
pub enum AntiDiffusion {
    KurganovLin,
    /// Low dissipation, with the subcell jump at the face.
    Fixed,
    /// Low dissipation, with the subcell jump moving at u*.
    Moving,
}

/// "2.1.19a"
pub fn physical_flux(v: Vector) -> Vector {
    let mut flux = conserved(v).map(|density| density * v[U]);
    flux[U] += v[P];
    flux[E] += v[P] * v[U];
    flux
}

/// "2.1.19" and "2.1.21": ∫ g du on a straight path, for g = Γ and Π.
pub fn trapezoid(from: Vector, to: Vector) -> Vector {
    from_fn(|m| if m >= GAMMA { (from[m] + to[m]) / 2.0 * (to[U] - from[U]) } else { 0.0 })
}

/// B_Ψ of a face. The low-dissipation fluxes move the jumps of Γ and Π at u*.
pub fn path(kind: AntiDiffusion, minus: Vector, plus: Vector) -> Vector {
    if kind == AntiDiffusion::KurganovLin {
        return trapezoid(minus, plus);
    }
    let (slowest, fastest) = wave_speeds(minus, plus);
    let (a_minus, a_plus) = (slowest.min(0.0), fastest.max(0.0));
    let through = |v: Vector, a: f64, m: usize| physical_flux(v)[m] - a * conserved(v)[m];
    let star = |m| through(minus, a_minus, m) - through(plus, a_plus, m);
    path_at(minus, plus, (star(U) / star(RHO)).clamp(a_minus, a_plus))
}

pub fn path_at(minus: Vector, plus: Vector, speed: f64) -> Vector {
    let of = |m: usize| plus[m] * plus[U] - minus[m] * minus[U] - speed * (plus[m] - minus[m]);
    from_fn(|m| if m >= GAMMA { of(m) } else { 0.0 })
}

/// "2.2.18a"
pub fn central_upwind(kind: AntiDiffusion, minus: Vector, plus: Vector) -> Vector {
    let (slowest, fastest) = wave_speeds(minus, plus);
    let (a_minus, a_plus) = (slowest.min(0.0), fastest.max(0.0));
    let width = a_plus - a_minus;
    let path = path(kind, minus, plus);
    let (u_minus, u_plus) = (conserved(minus), conserved(plus));
    let k_minus: Vector = from_fn(|m| physical_flux(minus)[m] + path[m] / 2.0);
    let k_plus: Vector = from_fn(|m| physical_flux(plus)[m] - path[m] / 2.0);
    match (a_minus > -EPSILON, a_plus < EPSILON) {
        (true, true) => return from_fn(|m| (k_minus[m] + k_plus[m]) / 2.0),
        (true, false) => return k_minus,
        (false, true) => return k_plus,
        (false, false) => {}
    }

    // "2.2.18c"
    let star: Vector =
        from_fn(|m| (a_plus * u_plus[m] - a_minus * u_minus[m] - (k_plus[m] - k_minus[m])) / width);
    let states = [u_minus, star, u_plus];
    let q = match kind {
        AntiDiffusion::KurganovLin => from_fn(|m| {
            -a_plus * a_minus / width * minmod(star[m] - u_minus[m], u_plus[m] - star[m])
        }),
        AntiDiffusion::Fixed => low_dissipation(states, a_minus, a_plus),
        AntiDiffusion::Moving => {
            let u_star = star[U] / star[RHO];
            let (b_minus, b_plus) = (a_minus - u_star, a_plus - u_star);
            let scale = if u_star < 0.0 { a_plus / b_plus } else { a_minus / b_minus };
            low_dissipation(states, b_minus, b_plus).map(|q| scale * q)
        }
    };
    from_fn(|m| {
        (a_plus * k_minus[m] - a_minus * k_plus[m]) / width
            + a_plus * a_minus / width * (u_plus[m] - u_minus[m])
            + q[m]
    })
}

/// "3.20", with the signs of the braces in q^E and of q^Γ in d corrected.
fn low_dissipation([minus, star, plus]: [Vector; 3], a_minus: f64, a_plus: f64) -> Vector {
    let u_star = star[U] / star[RHO];
    let mut q: Vector =
        from_fn(|m| minmod(-a_minus * (star[m] - minus[m]), a_plus * (plus[m] - star[m])));
    let d = |a: f64| 1.0 + q[GAMMA] / (a * star[GAMMA]);
    let shear_energy = |a: f64| {
        let squares: f64 = TRANSVERSE.iter().map(|&m| (star[m] + q[m] / a).powi(2)).sum();
        squares / (2.0 * (star[RHO] + q[RHO] / a))
    };
    let braces = d(a_minus) * shear_energy(a_plus) - d(a_plus) * shear_energy(a_minus);
    q[E] = -a_plus * a_minus / (a_plus - a_minus) * braces
        + u_star * u_star / 2.0 * q[RHO]
        + q[GAMMA] / star[GAMMA] * (star[E] - star[U].powi(2) / (2.0 * star[RHO]) - star[PI])
        + q[PI];
    q[U] = u_star * q[RHO];
    q
}

/// The HLLC flux of mass, momentum and energy (Toro, Spruce and Speares), and its contact speed.
pub fn hllc(minus: Vector, plus: Vector) -> (Vector, f64) {
    let (slowest, fastest) = wave_speeds(minus, plus);
    let swept = |v: Vector, speed: f64| v[RHO] * (speed - v[U]);
    let (left, right) = (swept(minus, slowest), swept(plus, fastest));
    let contact = (plus[P] - minus[P] + left * minus[U] - right * plus[U]) / (left - right);

    let side = |v: Vector, speed: f64, reach: f64| -> Vector {
        let mut star = conserved(v);
        star[U] = v[RHO] * contact;
        star[E] += v[RHO] * (contact - v[U]) * (contact + v[P] / swept(v, speed));
        let compression = (speed - v[U]) / (speed - contact);
        from_fn(|m| physical_flux(v)[m] + reach * (compression * star[m] - conserved(v)[m]))
    };
    if contact >= 0.0 {
        (side(minus, slowest, slowest.min(0.0)), contact)
    } else {
        (side(plus, fastest, fastest.max(0.0)), contact)
    }
}

fn wave_speeds(minus: Vector, plus: Vector) -> (f64, f64) {
    let c = |v: Vector| (((1.0 + v[GAMMA]) * v[P] + v[PI]) / (v[GAMMA] * v[RHO])).sqrt();
    ((minus[U] - c(minus)).min(plus[U] - c(plus)), (minus[U] + c(minus)).max(plus[U] + c(plus)))
}

fn minmod(a: f64, b: f64) -> f64 {
    if a * b <= 0.0 { 0.0 } else { a.signum() * a.abs().min(b.abs()) }
}
