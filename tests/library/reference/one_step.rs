//! `ld-hancock` on a line. Face j lies between cells j and j + 1.

use std::array::from_fn;

use ldcu::{Config, Fluid, State};

use super::flux::{central_upwind, hllc, path, path_at};
use super::line::{anti_diffusion, crossings, is_standing_shock, is_steep, modulus};
use super::reconstruction::sbm_slope;
use super::{E, GAMMA, GHOSTS, P, PI, RHO, U, Vector, conserved, from_state};

/// −Δx ΔU/Δt for the cells of a line of primitive values, without its ghosts. λ is Δt/Δx.
pub fn flux_differences(config: &Config, line: &[Vector], lambda: f64) -> Vec<Vector> {
    let crossings = crossings(config, line);
    let in_band = |j: usize| crossings.iter().any(|&face| face < j + 2 && j <= face + 2);
    let edges = |j: usize| {
        predict(config.limiter_theta(), None, lambda, from_fn(|l| line[j - 1 + l]), in_band(j))
    };
    // The flux, the path across the face, and the speed of the half cells beside it if it has one.
    let face = |j: usize| -> (Vector, Vector, Option<f64>) {
        let (minus, plus) = (edges(j)[1], edges(j + 1)[0]);
        let is_interface = in_band(j) || in_band(j + 1);
        if !(is_interface || is_steep(line[j], line[j + 1])) {
            let [k, across] =
                [central_upwind, path].map(|of| of(anti_diffusion(config), minus, plus));
            return (k, across, None);
        }
        let (mut k, contact) = match is_interface {
            true => interface_flux([line[j], line[j + 1]], minus, plus),
            false => hllc(minus, plus),
        };
        for m in [GAMMA, PI] {
            k[m] = (minus[m] * minus[U] + plus[m] * plus[U] - contact.abs() * (plus[m] - minus[m]))
                / 2.0;
        }
        (k, path_at(minus, plus, contact), is_interface.then_some(contact))
    };
    let difference = |j: usize| {
        let ((low, below, w_low), (high, above, w_high)) = (face(j - 1), face(j));
        let [first, last] = edges(j);
        let [w_low, w_high] = [w_low, w_high].map(|w| w.unwrap_or((first[U] + last[U]) / 2.0));
        // ∫ g du over the cell is the difference of gu, less ∫ u dg.
        let mut inside = [0.0; 7];
        for m in [GAMMA, PI] {
            inside[m] = last[m] * last[U]
                - first[m] * first[U]
                - w_high * (last[m] - line[j][m])
                - w_low * (line[j][m] - first[m]);
        }
        from_fn(|m| high[m] - low[m] - (below[m] + above[m]) / 2.0 - inside[m])
    };
    (GHOSTS..line.len() - GHOSTS).map(difference).collect()
}

/// The flux of mass, momenta and energy between the face states of two cells, and u*.
pub fn interface_flux(cells: [Vector; 2], minus: Vector, plus: Vector) -> (Vector, f64) {
    let contact = |[l, r]: [f64; 2]| (l * minus[U] + r * plus[U] + minus[P] - plus[P]) / (l + r);
    let mut z = cells.map(|v| (v[RHO] * modulus(v)).sqrt());
    let guess = contact(z);
    for (k, closing) in [minus[U] - guess, guess - plus[U]].into_iter().enumerate() {
        z[k] += cells[k][RHO] * (1.0 + 1.0 / (2.0 * cells[k][GAMMA])) * closing.max(0.0);
    }
    let u = contact(z);
    let p = (z[1] * minus[P] + z[0] * plus[P] + z[0] * z[1] * (minus[U] - plus[U])) / (z[0] + z[1]);

    let (k, side) = if u >= 0.0 { (0, minus) } else { (1, plus) };
    let (pi_inf, m) = (side[PI] / (1.0 + side[GAMMA]), 2.0 * side[GAMMA] + 1.0);
    let (ahead, behind, mut star) = (side[P] + pi_inf, (p + pi_inf).max(0.0), side);
    star[RHO] *= (m * behind + ahead) / (m * ahead + behind);
    (star[U], star[P]) = (u, behind - pi_inf);
    let omega = (1.0 - (u * cells[k][RHO] / z[k]).powi(2)).max(0.0);
    let (own, star) = (conserved(side), conserved(star));
    let mut flux: Vector = from_fn(|m| u * (own[m] + omega * (star[m] - own[m])));
    flux[U] += p;
    flux[E] += p * u;
    (flux, u)
}

/// The states at the low and the high face of the middle cell. `mixture` is two fluids in
/// equilibrium.
pub fn predict(
    theta: f64,
    mixture: Option<[Fluid; 2]>,
    lambda: f64,
    mut cells: [Vector; 3],
    in_band: bool,
) -> [Vector; 2] {
    let (v, nu) = (cells[1], lambda * cells[1][U]);
    let is_film = v[RHO] > 4.0 * cells[0][RHO].max(cells[2][RHO]);
    let is_plain = is_steep(cells[0], cells[2]);
    let contrast = (cells[0][RHO] / cells[2][RHO]).max(cells[2][RHO] / cells[0][RHO]);
    let is_stiff = contrast > 1.5 && (cells[0][PI] - cells[2][PI]).abs() > 10.0 * v[P].max(0.0);
    if is_standing_shock(cells[0], cells[2]) {
        cells = [v; 3];
    }
    let s: Vector = from_fn(|m| match m {
        U | P if is_film => 0.0,
        U | P if is_plain => sbm_slope(1.0, 0.5, cells.map(|cell| cell[m])) / 2.0,
        _ => sbm_slope(theta, 0.5, cells.map(|cell| cell[m])) / 2.0,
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
    let most = if is_stiff { 0.25 } else { 0.4 } * v[RHO];
    let cap = if in_band { 1.0 } else { (up[RHO].max(-down[RHO]) / most).max(1.0) };
    for m in [RHO, GAMMA, PI] {
        (up[m], down[m]) = (up[m] / cap, down[m] / cap);
    }
    let mut ahead = v;
    ahead[RHO] -= lambda * v[RHO] * s[U];
    ahead[U] -= lambda * s[P] / v[RHO];
    let faces = |ahead: Vector| [from_fn(|m| ahead[m] - down[m]), from_fn(|m| ahead[m] + up[m])];
    let Some((fluids, alpha)) =
        mixture.map(|fluids| (fluids, fraction(fluids, v))).filter(|(fluids, alpha)| {
            alpha.min(1.0 - alpha) > 1e-12 && fluids.iter().all(|fluid| v[P] + fluid.pi_inf > 0.0)
        })
    else {
        ahead[P] -= lambda * modulus(v) * s[U];
        return faces(ahead);
    };
    let k = fluids.map(|fluid| fluid.gamma * (v[P] + fluid.pi_inf));
    let wood = 1.0 / (alpha / k[0] + (1.0 - alpha) / k[1]);
    ahead[P] -= lambda * wood * s[U];
    let growth = (-lambda * s[U] * (1.0 - wood / k[0]) / (1.0 - alpha)).clamp(-0.5, 0.5);
    let [first, second] = fluids.map(|fluid| from_state(&State::new(1.0, [0.0; 3], 1.0, fluid)));
    faces(ahead).map(|mut face: Vector| {
        let alpha = fraction(fluids, face);
        for m in [GAMMA, PI] {
            face[m] += growth * alpha * (1.0 - alpha) * (first[m] - second[m]);
        }
        face
    })
}

/// The volume fraction of the first of two fluids that differ in γ.
fn fraction(fluids: [Fluid; 2], v: Vector) -> f64 {
    let [first, second] = fluids.map(|fluid| 1.0 / (fluid.gamma - 1.0));
    (v[GAMMA] - second) / (first - second)
}
