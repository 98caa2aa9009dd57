//! The flux difference D of a cell.

use super::scratch::{Row, Scratch};
use crate::physics::{Conserved, Flux};
use crate::scheme::Edges;
use crate::scheme::path::{Quartic, trapezoid};
use crate::simd::{Lanes, Source, each};

/// A field's values at the two faces of the cell at `at`.
#[inline(always)]
fn edges<V: Lanes>(left: &Row, right: &Row, at: usize, step: usize) -> Edges<V> {
    Edges { low: right.load(at), high: left.load(at + step) }
}

/// Which terms D has beyond the difference of the fluxes.
#[derive(Clone, Copy)]
pub struct Terms {
    pub mixed: bool,
    pub radial: bool,
}

/// D of a cell: the difference of its fluxes, and for Γ and Π the integral of u dg over the cell
/// and its share of the jumps at its faces.
#[inline(always)]
pub fn difference<V: Lanes, const D: usize>(
    rows: &Scratch,
    at: usize,
    step: usize,
    Terms { mixed, radial }: Terms,
    fifth_order: bool,
) -> Conserved<V, D> {
    let Scratch { cells, left, right, faces, .. } = rows;
    let mut amounts: Flux<V, D> = faces.flux.load(at + step) - faces.flux.load(at);
    if radial {
        amounts.momentum[0] = amounts.momentum[0] + rows.thrust.load::<V>(at);
    }
    if !mixed {
        return Conserved::new(amounts, [V::zero(); 2]);
    }
    let velocity = edges::<V>(&left.velocity[0], &right.velocity[0], at, step);
    let fields = [
        [&cells.energy_slope, &left.energy_slope, &right.energy_slope],
        [&cells.energy_offset, &left.energy_offset, &right.energy_offset],
    ];
    let paths = each!(|k| {
        let [centres, left, right] = fields[k];
        let field = edges::<V>(left, right, at, step);
        let from_below = faces.rightward.load::<V>(at) * (field.low - left.load::<V>(at));
        let from_above =
            faces.leftward.load::<V>(at + step) * (right.load::<V>(at + step) - field.high);
        let path = (from_below + from_above) + trapezoid(velocity, field);
        if !fifth_order {
            return path;
        }
        let velocity = Quartic::new(cells.velocity[0].stencil(at, 1, step), velocity);
        let beyond = velocity.beyond_trapezoid(Quartic::new(centres.stencil(at, 1, step), field));
        V::select(rows.is_fifth_order::<V>(at, step), path + beyond, path)
    });
    Conserved::new(amounts, paths)
}
