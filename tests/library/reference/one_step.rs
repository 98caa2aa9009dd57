//! `ld-hancock` on a line. Face j lies between cells j and j + 1.

use std::array::from_fn;

use ldcu::Config;

use super::flux::{central_upwind, hllc, path, path_at, trapezoid};
use super::line::{anti_diffusion, crossings, is_steep};
use super::reconstruction::sbm_slope;
use super::{GAMMA, GHOSTS, P, PI, RHO, U, Vector};

/// −Δx ΔU/Δt for the cells of a line of primitive values, without its ghosts. λ is Δt/Δx.
pub fn flux_differences(config: &Config, line: &[Vector], lambda: f64) -> Vec<Vector> {
    let crossings = crossings(config, line);
    let in_band = |j: usize| crossings.iter().any(|&face| face < j + 2 && j <= face + 2);
    let edges = |j: usize| {
        predict(config.limiter_theta(), lambda, from_fn(|l| line[j - 1 + l]), in_band(j))
    };
    let face = |j: usize| -> [Vector; 2] {
        let (minus, plus) = (edges(j)[1], edges(j + 1)[0]);
        if !(in_band(j) || in_band(j + 1) || is_steep(line[j], line[j + 1])) {
            return [central_upwind, path].map(|of| of(anti_diffusion(config), minus, plus));
        }
        let (mut k, contact) = hllc(minus, plus);
        for m in [GAMMA, PI] {
            k[m] = (minus[m] * minus[U] + plus[m] * plus[U] - contact.abs() * (plus[m] - minus[m]))
                / 2.0;
        }
        [k, path_at(minus, plus, contact)]
    };
    let difference = |j: usize| {
        let ([low, below], [high, above]) = (face(j - 1), face(j));
        let inside = trapezoid(edges(j)[0], edges(j)[1]);
        from_fn(|m| high[m] - low[m] - (below[m] + above[m]) / 2.0 - inside[m])
    };
    (GHOSTS..line.len() - GHOSTS).map(difference).collect()
}

/// The states at the low and the high face of the middle cell.
pub fn predict(theta: f64, lambda: f64, cells: [Vector; 3], in_band: bool) -> [Vector; 2] {
    let (v, nu) = (cells[1], lambda * cells[1][U]);
    let s: Vector = from_fn(|m| {
        let is_plain = (m == U || m == P) && is_steep(cells[0], cells[2]);
        sbm_slope(if is_plain { 1.0 } else { theta }, 0.5, cells.map(|cell| cell[m])) / 2.0
    });
    let (mut up, mut down) = (s.map(|s| s * (1.0 - nu)), s.map(|s| s * (1.0 + nu)));
    for m in [RHO, GAMMA, PI] {
        let (b, f, beta) =
            (v[m] - cells[0][m], cells[2][m] - v[m], 3.0 / (3.0 * nu.abs()).max(1.0));
        if in_band && b * f > 0.0 {
            up[m] = beta * b * f / (beta * b + f) * (1.0 - nu.max(0.0));
            down[m] = beta * b * f / (beta * f + b) * (1.0 + nu.min(0.0));
        }
    }
    let cap = (up[RHO].max(-down[RHO]) / (0.4 * v[RHO])).max(1.0);
    for m in [RHO, GAMMA, PI] {
        (up[m], down[m]) = (up[m] / cap, down[m] / cap);
    }
    let mut ahead = v;
    ahead[RHO] -= lambda * v[RHO] * s[U];
    ahead[U] -= lambda * s[P] / v[RHO];
    ahead[P] -= lambda * ((1.0 + v[GAMMA]) * v[P] + v[PI]) / v[GAMMA] * s[U];
    [from_fn(|m| ahead[m] - down[m]), from_fn(|m| ahead[m] + up[m])]
}
