//! `ai-weno`: the fifth-order finite-difference A-WENO scheme, with Ai-WENO-Z interpolation and the
//! low-dissipation flux, in Runge–Kutta stages.

use super::{Projection, Spec};
use crate::grid::{Span, Values};
use crate::scheme::update::Integration;
use crate::scheme::weno;
use crate::sweep::classifier::Classifier;
use crate::sweep::context::Context;
use crate::sweep::method::ContactRule;
use crate::sweep::reuse::as_corrections;
use crate::sweep::stages::activity::{self, Activity};
use crate::sweep::stages::difference::{self, Difference, HighOrder};
use crate::sweep::stages::{
    composition, deposit, fallback, finish, flux, interpolate, load, reconstruct, record,
};
use crate::sweep::tile::{Pipeline, sweep_tile};
use crate::sweep::{Outcome, Scratch};

pub static AI_WENO: Spec = Spec {
    sweep_tile: sweep_tile::<AiWeno>,
    integration: Integration::RungeKutta,
    values: Values::Points,
    flux: Projection::low_dissipation_flux,
    contact_rule: Some(ContactRule::Hot),
    has_interface_flux: false,
    reconstruction_radius: weno::RADIUS,
    correction_radius: weno::CORRECTION_RADIUS,
    has_hybrid: true,
    default_theta: 1.3,
    default_cfl: [0.45, 0.45, 0.3],
    equilibrium_cfl: [0.45, 0.45, 0.3],
    curved_courant_limit: 1.0,
    tile_height: [40, 40, 64],
};

struct AiWeno;

impl Pipeline for AiWeno {
    fn run<const D: usize>(
        context: &Context,
        rows: &mut Scratch,
        outcome: &mut Outcome,
    ) -> Option<Span> {
        let Scratch { cells, troubled, crossings, states, fans, fluxes, .. } = rows;
        let (discontinuous, fifth) = (&mut rows.discontinuous, &mut rows.fifth);
        let (thrust, differences) = (&mut rows.thrust, &mut rows.differences);
        let troubled = load::cells::<D>(context, cells, troubled);
        let Activity { cells: active, faces, mixed } = activity::find::<D>(context, cells);
        if let Some(faces) = faces {
            let classes = &Classifier::new(context, (faces, mixed), cells, troubled, crossings);
            interpolate::ai_weno::<D>(context, (faces, mixed), cells, (fans, fluxes), states);
            if let Some(lowered) = classes.fifth_order::<D>(mixed, discontinuous, fifth) {
                reconstruct::muscl_unless_fifth::<D>(
                    context,
                    lowered,
                    cells,
                    classes.band,
                    fifth,
                    states,
                );
            }

            let suspects = flux::fans::<D>(context, faces, states, fans);
            flux::central_upwind::<D>(context, (faces, mixed), states, fans, fluxes);
            flux::at_contacts::<D>(context, classes, states, fluxes);

            let rows = &mut fallback::Faces { states, fluxes, fifth: Some(fifth) };
            let repairs = &mut outcome.repairs;
            fallback::to_second_order::<D>(context, suspects, cells, classes, rows, repairs);
            fallback::to_cell_values::<D>(context, suspects, cells, classes, rows, repairs);
            fallback::to_first_order::<D>(context, cells, classes, |_, cell| cell, rows, repairs);
            fallback::at_boundaries::<D>(context, faces, classes, rows);

            if let Some(radial) = &context.radial {
                radial.weight_by_area::<D>(faces, &mut cells.velocity[0], states, fluxes);
                radial.thrust(faces, &cells.pressure, states, Some(fifth), thrust);
            }
        }
        let plain = Difference::new(states, fluxes, context.radial.map(|_| &*thrust), mixed);
        if let Some(active) = active {
            let high = HighOrder { cells, fifth };
            difference::high_order::<D>(context, active, plain, high, differences);
        }
        composition::biases(context, active, cells, plain, Some((differences, fifth)));
        let corrections = as_corrections(&mut states.right);
        if let Some(active) = active {
            difference::corrections::<D>(context, active, differences, fifth, corrections);
            if let Some(radial) = &context.radial {
                radial.correct_centre::<D>(active, fifth, differences, corrections);
            }
        }
        deposit::corrected::<D>(context, active, differences, corrections);
        finish::runge_kutta::<D>(context, outcome);

        let corrected = Some(record::Corrected { cells, fifth, corrections });
        record::boundary_fluxes::<D>(context, &states.left, fluxes, corrected);
        record::mass_fluxes(context, active, &fluxes.flux.mass, corrected);
        active
    }
}
