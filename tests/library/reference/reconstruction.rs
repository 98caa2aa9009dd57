//! From cell values to face values.

use std::array::from_fn;

use super::{P, RHO, U, Vector, to_state};

/// "2.1.15b" and "2.1.15c": Δx times the slope in the middle cell. φ scales the backward difference.
pub fn sbm_slope(theta: f64, tau: f64, [below, middle, above]: [f64; 3]) -> f64 {
    let (backward, forward) = (middle - below, above - middle);
    let phi = |r: f64| (r * theta).min(1.0 + tau * (r - 1.0));
    if backward * forward <= 0.0 {
        0.0
    } else if forward / backward <= 1.0 {
        phi(forward / backward) * backward
    } else {
        phi(backward / forward) * forward
    }
}

/// "A.1": the Ai-WENO-Z value half a cell above the middle one of five.
pub fn ai_weno_z(values: [f64; 5]) -> f64 {
    let [a, b, c, d, e] = values;
    let parabolas = [
        3.0 / 8.0 * a - 5.0 / 4.0 * b + 15.0 / 8.0 * c,
        -1.0 / 8.0 * b + 3.0 / 4.0 * c + 3.0 / 8.0 * d,
        3.0 / 8.0 * c + 3.0 / 4.0 * d - 1.0 / 8.0 * e,
    ];
    let beta = [
        13.0 / 12.0 * (a - 2.0 * b + c).powi(2) + (a - 4.0 * b + 3.0 * c).powi(2) / 4.0,
        13.0 / 12.0 * (b - 2.0 * c + d).powi(2) + (b - d).powi(2) / 4.0,
        13.0 / 12.0 * (c - 2.0 * d + e).powi(2) + (3.0 * c - 4.0 * d + e).powi(2) / 4.0,
    ];
    let tau = (beta[2] - beta[0]).abs();
    let mean = values.iter().sum::<f64>() / 5.0;
    let mu = values.iter().map(|value| (value - mean).abs()).sum::<f64>() / 5.0 + 1e-40;
    let ideal = [1.0 / 16.0, 5.0 / 8.0, 5.0 / 16.0];
    let alpha: [f64; 3] =
        from_fn(|k| ideal[k] * (1.0 + (tau / (beta[k] + 1e-12 * mu * mu)).powi(2)));
    (0..3).map(|k| alpha[k] * parabolas[k]).sum::<f64>() / alpha.iter().sum::<f64>()
}

/// "A.1.3": V⁻ and V⁺ at the face in the middle of six cells, through characteristic variables.
pub fn characteristic_faces(cells: [Vector; 6]) -> (Vector, Vector) {
    let (left, right) = (to_state(cells[2]), to_state(cells[3]));
    let weights = (left.density.sqrt(), right.density.sqrt());
    let average = |a: f64, b: f64| (weights.0 * a + weights.1 * b) / (weights.0 + weights.1);
    let rho = (left.density * right.density).sqrt();
    let p = average(left.pressure, right.pressure);
    let gamma = average(left.fluid.gamma, right.fluid.gamma);
    let pi_inf = average(left.fluid.pi_inf, right.fluid.pi_inf);
    let c = (gamma * (p + pi_inf) / rho).sqrt();

    // The entropy wave takes the place of ρ, and the two sound waves those of u and p.
    let project = |v: Vector| {
        let mut w = v;
        w[RHO] = v[RHO] - v[P] / (c * c);
        w[U] = (v[P] - rho * c * v[U]) / 2.0;
        w[P] = (v[P] + rho * c * v[U]) / 2.0;
        w
    };
    let restore = |w: Vector| {
        let mut v = w;
        v[RHO] = w[RHO] + (w[U] + w[P]) / (c * c);
        v[U] = (w[P] - w[U]) / (rho * c);
        v[P] = w[U] + w[P];
        v
    };
    let w = cells.map(project);
    let minus = from_fn(|m| ai_weno_z(from_fn(|l| w[l][m])));
    let plus = from_fn(|m| ai_weno_z(from_fn(|l| w[5 - l][m])));
    (restore(minus), restore(plus))
}
