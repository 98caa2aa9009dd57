//! `ld-hancock`: the MUSCL–Hancock predictor and the low-dissipation flux, once a step and one axis
//! at a time.

use super::{Projection, Spec};
use crate::grid::{Span, Values};
use crate::scheme::update::Integration;
use crate::sweep::classifier::{BAND_RADIUS, Classifier};
use crate::sweep::context::Context;
use crate::sweep::method::ContactRule;
use crate::sweep::stages::activity::{self, Activity};
use crate::sweep::stages::difference::{Difference, Interfaces};
use crate::sweep::stages::{advance, composition, fallback, flux, load, predict, record};
use crate::sweep::tile::{Pipeline, sweep_tile};
use crate::sweep::{Outcome, Scratch};

pub static LD_HANCOCK: Spec = Spec {
    sweep_tile: sweep_tile::<Hancock>,
    integration: Integration::Split,
    values: Values::Averages,
    flux: Projection::low_dissipation_flux,
    contact_rule: Some(ContactRule::Steep),
    has_interface_flux: true,
    // The faces of the whole band take the interface flux, which differs by rounding even where the
    // flow is uniform.
    reconstruction_radius: BAND_RADIUS,
    correction_radius: 0,
    has_hybrid: false,
    default_theta: 2.0,
    default_cfl: [0.9; 3],
    // With longer steps in 3-D, the rebound of a bubble depends on the order of the sweeps.
    equilibrium_cfl: [0.9, 0.9, 0.4],
    // In one step, the cells beside an axis are unstable at 1.
    curved_courant_limit: 0.9,
    tile_height: [32, 32, 64],
};

struct Hancock;

impl Pipeline for Hancock {
    fn run<const D: usize>(
        context: &Context,
        rows: &mut Scratch,
        outcome: &mut Outcome,
    ) -> Option<Span> {
        let Scratch { cells, troubled, crossings, states, fans, fluxes, thrust, .. } = rows;
        let troubled = load::cells::<D>(context, cells, troubled);
        let Activity { cells: active, faces, mixed } = activity::find::<D>(context, cells);
        let mixed =
            mixed || active.is_some_and(|span| predict::holds_mixture(context, span, cells));
        let mut band = None;
        if let Some(faces) = faces {
            let classes = &Classifier::new(context, (faces, mixed), cells, troubled, crossings);
            predict::hancock::<D>(context, (faces, mixed), cells, classes.band, states);

            let suspects = flux::fans::<D>(context, faces, states, fans);
            flux::central_upwind::<D>(context, (faces, mixed), states, fans, fluxes);
            flux::at_contacts::<D>(context, classes, states, fluxes);
            flux::at_interfaces::<D>(context, classes, states, fluxes);

            let (rows, repairs) =
                (&mut fallback::Faces { states, fluxes, fifth: None }, &mut outcome.repairs);
            fallback::to_cell_values::<D>(context, suspects, cells, classes, rows, repairs);
            let flat = |at, cell| predict::flat_cell(context, at, cell);
            fallback::to_first_order::<D>(context, cells, classes, flat, rows, repairs);
            fallback::at_boundaries::<D>(context, faces, classes, rows);
            band = classes.interfaces();

            if let Some(radial) = &context.radial {
                radial.predict_pressure(faces, states, &mut cells.pressure);
                radial.weight_by_area::<D>(faces, &mut cells.velocity[0], states, fluxes);
                radial.thrust(faces, &cells.pressure, states, None, thrust);
            }
        }
        let thrust = context.radial.map(|_| &*thrust);
        let interfaces = band.map(|band| Interfaces { band, cells });
        let difference =
            Difference { interfaces, ..Difference::new(states, fluxes, thrust, mixed) };
        advance::split_step::<D>(context, active, difference, outcome);

        record::boundary_fluxes::<D>(context, &states.left, fluxes, None);
        record::outer_radius::<D>(context, faces, &states.left, fluxes);
        record::mass_fluxes(context, active, &fluxes.flux.mass, None);
        composition::biases(context, active, cells, difference, None);
        active
    }
}
