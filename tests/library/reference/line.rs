//! From a line of cells to its flux differences. Face j lies between cells j and j + 1.

use std::array::from_fn;

use ldcu::{Config, Projection, Scheme};

use super::flux::{AntiDiffusion, central_upwind, path, trapezoid};
use super::reconstruction::{characteristic_faces, sbm_slope};
use super::{GAMMA, GHOSTS, P, PI, RHO, U, Vector};

struct Face {
    minus: Vector,
    plus: Vector,
    is_fifth_order: bool,
}

pub fn anti_diffusion(config: &Config) -> AntiDiffusion {
    match (config.scheme, config.projection) {
        (Scheme::Pccu, _) => AntiDiffusion::KurganovLin,
        (_, Projection::Fixed) => AntiDiffusion::Fixed,
        _ => AntiDiffusion::Moving,
    }
}

/// −Δx dU/dt for the cells of a line of primitive values, without its ghosts.
pub fn flux_differences(config: &Config, line: &[Vector]) -> Vec<Vector> {
    let anti_diffusion = anti_diffusion(config);
    // The correction reaches two cells beyond the ends. From here on, indices start there.
    let cells = GHOSTS - 2..line.len() - GHOSTS + 2;
    let crossings = crossings(config, line);
    let faces: Vec<_> =
        (cells.start - 1..cells.end).map(|j| face(config, line, &crossings, j)).collect();
    let k: Vec<_> = faces.iter().map(|f| central_upwind(anti_diffusion, f.minus, f.plus)).collect();

    // "2.1.4" and "2.1.9", with the running sum R cancelled.
    let difference = |(j, cell): (usize, usize)| -> Vector {
        let (low, high) = (&faces[j], &faces[j + 1]);
        let inside = if low.is_fifth_order && high.is_fifth_order {
            quartic([line[cell - 1], low.plus, line[cell], high.minus, line[cell + 1]])
        } else {
            trapezoid(low.plus, high.minus)
        };
        let (below, above) = (
            path(anti_diffusion, low.minus, low.plus),
            path(anti_diffusion, high.minus, high.plus),
        );
        from_fn(|m| k[j + 1][m] - k[j][m] - (below[m] + above[m]) / 2.0 - inside[m])
    };
    let d: Vec<_> = cells.enumerate().map(difference).collect();

    // "2.53a" and "2.57", at the face above cell j.
    let h = |j: usize, m: usize| {
        if !faces[j + 1].is_fifth_order {
            return 0.0;
        }
        3.0 / 640.0 * (d[j + 2][m] - d[j - 1][m]) - 107.0 / 1920.0 * (d[j + 1][m] - d[j][m])
    };
    (2..d.len() - 2).map(|j| from_fn(|m| d[j][m] + h(j, m) - h(j - 1, m))).collect()
}

fn face(config: &Config, line: &[Vector], crossings: &[usize], j: usize) -> Face {
    let is_near = |cell: usize, reach: usize| {
        crossings.iter().any(|&crossing| crossing < cell + reach && cell <= crossing + reach)
    };
    let is_weno = config.scheme == Scheme::AiWeno;
    let is_rough = (j - 2..=j + 2)
        .any(|l| is_steep(line[l], line[l + 1]) || is_standing_shock(line[l], line[l + 1]));
    if is_weno && !is_rough && !(config.hybrid && (is_near(j, 4) || is_near(j + 1, 4))) {
        let (minus, plus) = characteristic_faces(from_fn(|l| line[j - 2 + l]));
        return Face { minus, plus, is_fifth_order: true };
    }
    // "2.1.17"
    let edge = |cell: usize, offset: f64| -> Vector {
        let tau = if is_near(cell, if is_weno && config.hybrid { 4 } else { 2 }) {
            config.tau
        } else {
            0.5
        };
        let slope = |m| sbm_slope(config.limiter_theta(), tau, from_fn(|l| line[cell - 1 + l][m]));
        from_fn(|m| line[cell][m] + offset * slope(m))
    };
    Face { minus: edge(j, 0.5), plus: edge(j + 1, -0.5), is_fifth_order: false }
}

pub fn is_steep(a: Vector, b: Vector) -> bool {
    a[RHO] > 4.0 * b[RHO] || b[RHO] > 4.0 * a[RHO]
}

/// ρc².
pub fn modulus(v: Vector) -> f64 {
    ((1.0 + v[GAMMA]) * v[P] + v[PI]) / v[GAMMA]
}

pub fn is_standing_shock(a: Vector, b: Vector) -> bool {
    let compression = (a[RHO] / b[RHO]).max(b[RHO] / a[RHO]);
    let mach = |v: Vector| v[U] / (modulus(v) / v[RHO]).sqrt();
    let sonic = (b[P] - a[P]).signum();
    let is_sonic = mach(a) > sonic && mach(b) < sonic;
    compression > 1.5 && is_sonic && (a[P] - b[P]).abs() > 0.5 * modulus(a).min(modulus(b))
}

/// "2.1.15a": the faces across which Γ, or Π for fluids of equal γ, passes a threshold.
pub fn crossings(config: &Config, line: &[Vector]) -> Vec<usize> {
    let fluids: Vec<_> = (config.fluids.iter())
        .map(|fluid| [1.0, fluid.gamma * fluid.pi_inf].map(|top| top / (fluid.gamma - 1.0)))
        .collect();
    let mut order: Vec<_> = (0..fluids.len()).collect();
    order.sort_by(|&a, &b| fluids[a].partial_cmp(&fluids[b]).unwrap());
    let neighbours: Vec<_> = order.windows(2).map(|pair| [pair[0], pair[1]]).collect();

    let crosses = |j: usize, [a, b]: [[f64; 2]; 2]| {
        let (m, sum) = if a[0] == b[0] { (PI, a[1] + b[1]) } else { (GAMMA, a[0] + b[0]) };
        a != b && (line[j][m] - sum / 2.0) * (line[j + 1][m] - sum / 2.0) < 0.0
    };
    let pairs = config.interfaces.unwrap_or(&neighbours);
    (0..line.len() - 1)
        .filter(|&j| pairs.iter().any(|pair| crosses(j, pair.map(|index| fluids[index]))))
        .collect()
}

/// ∫ g du over a cell for g = Γ and Π, from the quartics through five points half a cell apart.
fn quartic(points: [Vector; 5]) -> Vector {
    let differences = |m: usize| {
        let g = points.map(|point| point[m]);
        let (d1, d2) = (g[3] - g[1], g[1] + g[3] - 2.0 * g[2]);
        let (d3, d4) = (g[4] - g[0] - 2.0 * d1, g[0] + g[4] - 2.0 * g[2] - 4.0 * d2);
        [(g[1] + g[3]) / 2.0, d1, d2, d3, d4]
    };
    let mut integral = [0.0; 7];
    for m in [GAMMA, PI] {
        let (u, g) = (differences(U), differences(m));
        let bracket = |a: usize, b: usize| u[a] * g[b] - g[a] * u[b];
        integral[m] = g[0] * u[1] + bracket(2, 1) / 3.0 + bracket(4, 1) / 180.0
            - bracket(2, 3) / 45.0
            + bracket(4, 3) / 3780.0;
    }
    integral
}
