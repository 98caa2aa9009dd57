//! `pccu` and `ld-pccu`: MUSCL reconstruction and a path-conservative central-upwind flux, in
//! Runge–Kutta stages. They differ only in the flux.

use super::{Projection, Spec};
use crate::grid::{Span, Values};
use crate::scheme::update::Integration;
use crate::scheme::{FluxKind, limiter};
use crate::sweep::classifier::Classifier;
use crate::sweep::context::Context;
use crate::sweep::method::ContactRule;
use crate::sweep::stages::activity::{self, Activity};
use crate::sweep::stages::difference::Difference;
use crate::sweep::stages::{
    composition, deposit, fallback, finish, flux, load, reconstruct, record,
};
use crate::sweep::tile::{Pipeline, sweep_tile};
use crate::sweep::{Outcome, Scratch};

pub static PCCU: Spec = Spec { flux: |_| FluxKind::Pccu, contact_rule: None, ..LD_PCCU };

pub static LD_PCCU: Spec = Spec {
    sweep_tile: sweep_tile::<Muscl>,
    integration: Integration::RungeKutta,
    values: Values::Averages,
    flux: Projection::low_dissipation_flux,
    contact_rule: Some(ContactRule::Hot),
    has_interface_flux: false,
    reconstruction_radius: limiter::RADIUS,
    correction_radius: 0,
    has_hybrid: false,
    default_theta: 1.3,
    default_cfl: [0.45, 0.45, 0.3],
    equilibrium_cfl: [0.45, 0.45, 0.3],
    curved_courant_limit: 1.0,
    tile_height: [32; 3],
};

struct Muscl;

impl Pipeline for Muscl {
    fn run<const D: usize>(
        context: &Context,
        rows: &mut Scratch,
        outcome: &mut Outcome,
    ) -> Option<Span> {
        let Scratch { cells, troubled, crossings, states, fans, fluxes, thrust, .. } = rows;
        let troubled = load::cells::<D>(context, cells, troubled);
        let Activity { cells: active, faces, mixed } = activity::find::<D>(context, cells);
        if let Some(faces) = faces {
            let classes = &Classifier::new(context, (faces, mixed), cells, troubled, crossings);
            reconstruct::muscl::<D>(context, (faces, mixed), cells, classes.band, states);

            let suspects = flux::fans::<D>(context, faces, states, fans);
            flux::central_upwind::<D>(context, (faces, mixed), states, fans, fluxes);
            flux::at_contacts::<D>(context, classes, states, fluxes);

            let (rows, repairs) =
                (&mut fallback::Faces { states, fluxes, fifth: None }, &mut outcome.repairs);
            fallback::to_cell_values::<D>(context, suspects, cells, classes, rows, repairs);
            fallback::to_first_order::<D>(context, cells, classes, |_, cell| cell, rows, repairs);
            fallback::at_boundaries::<D>(context, faces, classes, rows);

            if let Some(radial) = &context.radial {
                radial.weight_by_area::<D>(faces, &mut cells.velocity[0], states, fluxes);
                radial.thrust(faces, &cells.pressure, states, None, thrust);
            }
        }
        let thrust = context.radial.map(|_| &*thrust);
        let difference = Difference::new(states, fluxes, thrust, mixed);
        deposit::plain::<D>(context, active, difference);
        finish::runge_kutta::<D>(context, outcome);

        record::boundary_fluxes::<D>(context, &states.left, fluxes, None);
        record::mass_fluxes(context, active, &fluxes.flux.mass, None);
        composition::biases(context, active, cells, difference, None);
        active
    }
}
