//! The geometric terms of an axisymmetric or spherical grid.
//!
//! Along the radius, fluxes are weighted by the areas of the faces, and their differences divided
//! by the volumes of the cells, so that curved grids conserve as planar ones do.
//!
//! Pressure also pushes on the slanted sides of a cell. So it is taken out of the flux of radial
//! momentum, and enters as the thrust ∫A dp, which is exactly zero in a fluid at rest.

use super::term::Term;
use crate::grid::{Domain, Flags, Metric, Pencil, Row, Side, Span};
use crate::physics::{CflRates, Conserved, Flux, Primitive};
use crate::scheme::path::{Quartic, trapezoid};
use crate::scheme::update::Integration;
use crate::scheme::{Edges, FaceFlux, Sides};
use crate::simd::{Backend, GROUP, Lanes, Sink, Source, each, kernel};

/// At rest the flux of momentum is the pressure to within this fraction of it.
const ROUNDING: f64 = 2.0 * f64::EPSILON;

#[derive(Clone, Copy)]
pub struct Curvature {
    pub integration: Integration,
}

impl Term for Curvature {
    /// The fourth-order thrust on a cell reads the pressures of its two neighbours.
    fn stencil(&self) -> usize {
        1
    }

    /// The innermost shell of a sphere has a large outer face for its volume. A single Euler step
    /// there must be shorter by (1 + A₊Δr/V)/2, which is 2 at the centre.
    fn cfl_rates(&self, domain: &Domain, state: &[f64]) -> CflRates {
        match (self.integration, domain.metric.and_then(|metric| metric.innermost_ratio)) {
            (Integration::Split, Some(ratio)) => {
                let own = domain.cfl_rates(domain.layout.read(state, [0; 3]), [0; 3]);
                let rate = (0.5 + 0.5 * ratio) * own.fastest;
                CflRates { fastest: rate, summed: rate }
            }
            _ => CflRates::none(),
        }
    }
}

/// A pencil along the radius. Its methods are the stages that such a pencil adds to a scheme.
#[derive(Clone, Copy)]
pub struct Radial<'a> {
    backend: Backend,
    pencil: &'a Pencil,
    metric: &'a Metric<'a>,
}

impl<'a> Radial<'a> {
    /// `None` unless the pencil runs along a radius.
    pub fn new(backend: Backend, domain: &'a Domain, pencil: &'a Pencil) -> Option<Self> {
        domain.metric_along(pencil.axis).map(|metric| Self { backend, pencil, metric })
    }

    /// For each cell, the fraction by which the area grows over half of it.
    pub fn widening(&self) -> &'a [f64] {
        self.metric.widening
    }

    /// Takes the pressure of the cells half a step ahead, as a predictor has that of the faces.
    pub fn predict_pressure(
        &self,
        faces: Span,
        states: &Sides<Primitive<Row>>,
        pressure: &mut Row,
    ) {
        self.backend.run(mean_of_faces(
            faces,
            &states.left.pressure,
            &states.right.pressure,
            pressure,
        ));
    }

    /// Weights the fluxes by area, and with them the velocities that carry Γ and Π: those of the
    /// face states, and `velocity`, that of the cells. Leaves the pressure of each face in its left
    /// state.
    pub fn weight_by_area<const D: usize>(
        &self,
        faces: Span,
        velocity: &mut Row,
        states: &mut Sides<Primitive<Row>>,
        fluxes: &mut FaceFlux<Row>,
    ) {
        let Self { backend, pencil, metric } = *self;
        let low_face = pencil.boundary_face(Side::Low, faces);
        let axis =
            low_face.filter(|face| pencil.look_up::<f64>(metric.face_area, face.start) == 0.0);
        let mut impacts = [0.0; GROUP];
        for (impact, at) in impacts.iter_mut().zip(axis.clone().unwrap_or_default()) {
            *impact = axis_pressure(states.right.load(at))
                * pencil.look_up::<f64>(metric.centre_area, at);
        }
        backend.run(weight::<D>(pencil, metric, faces, velocity, states, fluxes));
        if let Some(axis) = axis {
            fluxes.flux.momentum[0][axis.clone()].copy_from_slice(&impacts[..axis.len()]);
        }
    }

    /// Finds ∫A dp over the cell above each face, from the `pressure` of the cells and the states
    /// that [`Self::weight_by_area`] has left. It is of fourth order between two faces that are
    /// `fifth` order.
    pub fn thrust(
        &self,
        faces: Span,
        pressure: &Row,
        states: &Sides<Primitive<Row>>,
        fifth: Option<&Flags>,
        thrust: &mut Row,
    ) {
        let pressures = [pressure, &states.left.pressure];
        self.backend.run(integrate(self.pencil, self.metric, faces, pressures, fifth, thrust));
    }

    /// At the centre of a sphere the first three volumes of point values are enlarged. If `cells`
    /// start there, this adds the flux through the high face of each that keeps its rate of change
    /// as it was. That flux is of fourth order for a field that is even in r, so at the third face
    /// only the momentum takes it.
    pub fn correct_centre<const D: usize>(
        &self,
        cells: Span,
        fifth: &Flags,
        differences: &mut Conserved<Row>,
        corrections: &mut Conserved<Row>,
    ) {
        let starts_there = self.pencil.position(cells.start) == self.pencil.block[0];
        let Some(growth) = self.metric.centre_growth.filter(|_| starts_there) else { return };
        let (first, mut sum) = (cells.start, Conserved::<f64, D>::zero());
        let extras: [_; 3] = core::array::from_fn(|cell| {
            let at = first + cell;
            let total = differences.load(at) + (corrections.load(at + 1) - corrections.load(at));
            sum = sum + total * growth[cell];
            sum
        });
        for (at, extra) in (first + 1..).zip(&extras[..2]) {
            if fifth.get::<f64>(at) {
                corrections.store(at, corrections.load(at) + *extra);
            }
        }
        if fifth.get::<f64>(first + 2) {
            differences.momentum[0][first + 2] += extras[2].momentum[0];
        }
    }

    /// Undoes [`Self::weight_by_area`] for the flux at one face, given the left states that it has
    /// left. Nothing but a force crosses the axis.
    pub fn per_area<const D: usize>(
        &self,
        flux: Flux<f64, D>,
        left: &Primitive<Row>,
        at: usize,
    ) -> Flux<f64, D> {
        let index = (self.pencil.position(at) - self.pencil.block[0]) as usize;
        let mut flux = flux * self.metric.inverse_area(index);
        flux.momentum[0] += left.pressure[at];
        flux
    }
}

/// The pressure with which fluid that falls on the axis is thrown back. The face there has no area,
/// so without it a cold gas would pile up in the first cell before a shock forms. It is of second
/// degree in a velocity that is zero in smooth flow, so it costs no order.
fn axis_pressure(at_axis: Primitive<f64, 1>) -> f64 {
    let inward = at_axis.velocity[0].min(0.0);
    2.0 * at_axis.density * inward * inward
}

kernel!(
    /// Gives the cell above each face the mean of its two face values.
    fn mean_of_faces<V: Lanes>(faces: Span, left: &Row, right: &Row, cells: &mut Row) {
        for at in faces.vectors::<V>() {
            cells.store(at, (right.load::<V>(at) + left.load::<V>(at + faces.step)) * 0.5);
        }
    }
);

kernel!(
    fn weight<V: Lanes, const D: usize>(
        pencil: &Pencil,
        metric: &Metric<'_>,
        faces: Span,
        velocity: &mut Row,
        states: &mut Sides<Primitive<Row>>,
        fluxes: &mut FaceFlux<Row>,
    ) {
        let (Sides { left, right }, FaceFlux { flux: fluxes, leftward, rightward }) =
            (states, fluxes);
        for at in faces.neighbours().vectors::<V>() {
            let area: V = pencil.look_up(metric.face_area, at);
            let pressure = (left.pressure.load::<V>(at) + right.pressure.load::<V>(at)) * 0.5;
            let mut flux: Flux<V, D> = fluxes.load(at);
            let rest = flux.momentum[0] - pressure;
            flux.momentum[0] =
                V::select(rest.abs().less(pressure.abs() * ROUNDING), V::zero(), rest);
            fluxes.store(at, flux * area);
            left.pressure.store(at, pressure);

            for speed in [&mut *leftward, rightward, &mut left.velocity[0], &mut right.velocity[0]]
            {
                speed.store(at, speed.load::<V>(at) * area);
            }
            velocity
                .store(at, velocity.load::<V>(at) * pencil.look_up::<V>(metric.centre_area, at));
        }
    }
);

kernel!(
    /// `pressures` are those of the cells and of the faces.
    fn integrate<V: Lanes>(
        pencil: &Pencil,
        metric: &Metric<'_>,
        faces: Span,
        pressures: [&Row; 2],
        fifth: Option<&Flags>,
        thrust: &mut Row,
    ) {
        let ([of_cells, of_faces], step) = (pressures, faces.step);
        for at in faces.vectors::<V>() {
            let [low, high] = of_faces.stencil::<V, 2>(at, 0, step);
            let centres @ [_, centre, _] = of_cells.stencil::<V, 3>(at, 1, step);
            let area = Edges::<V> {
                low: pencil.look_up(metric.face_area, at),
                high: pencil.look_up(metric.face_area, at + step),
            };
            // In this form a first-order update is a mean of planar ones, so it stays admissible.
            let mut integral = area.low * (centre - low) + area.high * (high - centre);
            if let Some(fifth) = fifth {
                let areas = each!(|k| pencil.look_up(metric.centre_area, at + k * step - step));
                let pressure = Edges { low, high };
                let quartic = trapezoid(area, pressure)
                    + Quartic::new(areas, area).beyond_trapezoid(Quartic::new(centres, pressure));
                integral = V::select(fifth.at_both_faces::<V>(at, step), quartic, integral);
            }
            thrust.store(at, integral);
        }
    }
);
