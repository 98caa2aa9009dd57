//! From the fluxes of a pencil to the change in its cells, which is summed in the output.

use core::cell::Cell;
use core::ops::Range;

use super::activity::Activity;
use super::scratch::{Row, Scratch, Span};
use super::{Line, Pencil, Side, Sweep};
use crate::physics::{Conserved, Flux};
use crate::scheme::path::{Quartic, trapezoid};
use crate::scheme::{Edges, weno};
use crate::simd::{Kernel, Lanes, Source, each};

impl<const D: usize> Line<'_, D> {
    /// Starts the sum at zero. The later axes find it started.
    pub(super) fn clear(&self) {
        if self.pencil.axis == 0 {
            let cells = self.pencil.span.aligned();
            self.method.backend.run(Clear::<D> { pencil: &self.pencil, cells, sweep: self.sweep });
        }
    }

    pub(super) fn deposit(&mut self, Activity { cells, mixed }: Activity) {
        let (backend, fifth_order, axis) =
            (self.method.backend, self.method.fifth_order, self.pencil.axis);
        let terms = Terms { mixed, radial: self.metric().is_some() };
        let whole = cells == self.pencil.span;
        if !whole {
            self.clear();
        }
        if fifth_order {
            backend.run(Corrections::<D> { rows: self.rows, cells, terms });
        }
        let inverse_volume = self.metric().map(|metric| metric.inverse_volume);
        backend.run(Deposit::<D> {
            rows: self.rows,
            pencil: &self.pencil,
            cells: cells.aligned(),
            sweep: self.sweep,
            factor: -self.sweep.dt * self.sweep.domain.inverse_spacing[axis],
            inverse_volume,
            starts_sum: whole && axis == 0,
            fifth_order,
            terms,
        });
        Side::ALL.into_iter().for_each(|side| self.record(side));
    }

    /// The face on a side of the block, if this pencil has it and the host wants its flux.
    pub(super) fn recorded_face(&self, side: Side) -> Option<Range<usize>> {
        let wanted = !self.sweep.side_fluxes[self.pencil.axis][side as usize].is_empty();
        self.pencil.side_face(side, self.pencil.span.faces()).filter(|_| wanted)
    }

    fn record(&mut self, side: Side) {
        let Some(face) = self.recorded_face(side) else { return };
        let pencil = &self.pencil;
        let layer = self.sweep.domain.layout.all_cells().layer(pencil.axis, side, 1);
        for at in face.filter(|&at| !pencil.is_spare(at)) {
            let mut flux: Flux<f64, D> = self.rows.faces.flux.load(at);
            if self.method.fifth_order {
                flux = flux + self.rows.corrections().load(at).amounts();
            }
            flux = self.per_area(flux, at);
            flux.momentum.rotate_right(pencil.axis);
            let cell = pencil.cell(pencil.position(at) - side as isize, at);
            let record =
                &self.sweep.side_fluxes[pencil.axis][side as usize][layer.rank(cell) * (D + 2)..];
            let values = [flux.mass, flux.energy].into_iter().chain(flux.momentum);
            record.iter().zip(values).for_each(|(slot, value)| slot.set(value));
        }
    }
}

/// The output of some cells, with the momentum along the pencil first.
#[inline(always)]
fn output<'a, const D: usize>(
    sweep: &Sweep<'a>,
    pencil: &Pencil,
    cells: Span,
) -> Conserved<&'a [Cell<f64>], D> {
    sweep.domain.layout.window(sweep.states.output, pencil.lines(cells), pencil.axis)
}

/// A field's values at the two faces of the cell at `at`.
#[inline(always)]
fn edges<V: Lanes>(left: &Row, right: &Row, at: usize, step: usize) -> Edges<V> {
    Edges { low: right.load(at), high: left.load(at + step) }
}

/// Which terms D has beyond the difference of the fluxes.
#[derive(Clone, Copy)]
struct Terms {
    mixed: bool,
    radial: bool,
}

/// D of a cell: the difference of its fluxes, and for Γ and Π the integral of u dg over the cell
/// and its share of the jumps at its faces.
#[inline(always)]
fn difference<V: Lanes, const D: usize>(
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

/// h of a face.
#[inline(always)]
fn correction<V: Lanes, const D: usize>(rows: &Scratch, at: usize, step: usize) -> Conserved<V, D> {
    let around: [_; 4] = each!(|k| rows.differences.load(at + k * step - 2 * step));
    Conserved::map(
        around,
        #[inline(always)]
        |field| weno::correction(field),
    )
    .or_else(rows.fifth.load::<V>(at).is_positive(), Conserved::zero())
}

struct Clear<'a, const D: usize> {
    pencil: &'a Pencil,
    cells: Span,
    sweep: &'a Sweep<'a>,
}

impl<const D: usize> Kernel for Clear<'_, D> {
    type Output = ();

    #[inline(always)]
    fn run<V: Lanes>(self) {
        let mut output = output::<D>(self.sweep, self.pencil, self.cells);
        for (_, to) in self.pencil.vectors(self.cells, V::COUNT) {
            output.store(to, Conserved::<V, D>::zero());
        }
    }
}

/// The flux differences around some cells, and from them the corrections at their faces.
struct Corrections<'a, const D: usize> {
    rows: &'a mut Scratch,
    cells: Span,
    terms: Terms,
}

impl<const D: usize> Kernel for Corrections<'_, D> {
    type Output = ();

    #[inline(always)]
    fn run<V: Lanes>(self) {
        let Self { rows, cells, terms } = self;
        for at in cells.grow(2, 2).vectors::<V>() {
            rows.differences.store(at, difference::<V, D>(rows, at, cells.step, terms, true));
        }
        for at in cells.faces().vectors::<V>() {
            let correction = correction::<V, D>(rows, at, cells.step);
            rows.corrections().store(at, correction);
        }
    }
}

struct Deposit<'a, const D: usize> {
    rows: &'a mut Scratch,
    pencil: &'a Pencil,
    cells: Span,
    sweep: &'a Sweep<'a>,
    /// −Δt/Δx.
    factor: f64,
    /// Along a radius.
    inverse_volume: Option<&'a [f64]>,
    starts_sum: bool,
    fifth_order: bool,
    terms: Terms,
}

impl<const D: usize> Deposit<'_, D> {
    #[inline(always)]
    fn all<V: Lanes>(self, fifth_order: bool) {
        let Self { rows, pencil, cells, sweep, factor, inverse_volume, starts_sum, terms, .. } =
            self;
        let (step, mut output) = (cells.step, output::<D>(sweep, pencil, cells));
        for (at, to) in pencil.vectors(cells, V::COUNT) {
            let difference: Conserved<V, D> = if fifth_order {
                rows.differences.load(at)
                    + (rows.corrections().load(at + step) - rows.corrections().load(at))
            } else {
                difference(rows, at, step, terms, false)
            };
            let mut change = difference * V::splat(factor);
            if let Some(table) = inverse_volume {
                change = change * pencil.look_up(table, at);
            }
            output.store(to, if starts_sum { change } else { output.load(to) + change });
        }
    }
}

impl<const D: usize> Kernel for Deposit<'_, D> {
    type Output = ();
    const BY_LINES: bool = true;

    #[inline(always)]
    fn run<V: Lanes>(self) {
        if self.fifth_order { self.all::<V>(true) } else { self.all::<V>(false) }
    }
}
