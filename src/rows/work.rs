//! What each kernel on rows of whole states computes.

use super::job::Work;
use crate::error::{Result, ensure};
use crate::physics::{Fluid, Flux, Primitive};
use crate::scheme::limiter::{MINMOD_TAU, check_parameters};
use crate::scheme::mixture::Equilibrium;
use crate::scheme::predictor::Predictor;
use crate::scheme::{Edges, FaceFlux, Fan, FluxKind, Sides, interface};
use crate::simd::{Lanes, Source, each};
use crate::sweep::cell_class;

/// A job's outputs all have the shape of a state.
#[inline(always)]
pub(super) fn as_state<A, const D: usize>(face: FaceFlux<A, D>) -> Primitive<A, D> {
    let FaceFlux { flux: Flux { mass, momentum, energy }, leftward, rightward } = face;
    Primitive {
        density: mass,
        velocity: momentum,
        pressure: energy,
        energy_slope: leftward,
        energy_offset: rightward,
    }
}

pub(crate) struct Fluxes(pub(crate) FluxKind);

impl Work<2, 1> for Fluxes {
    const SPARE: usize = 0;
    const ENTRIES: [&str; 2] = ["the left state of face", "the right state of face"];

    #[inline(always)]
    fn entries<V: Lanes, const D: usize>(
        &self,
        [left, right]: &[Primitive<&[f64], D>; 2],
        _: Option<&[f64]>,
        at: usize,
    ) -> [Primitive<V, D>; 1] {
        let (left, right) = (left.load(at), right.load(at));
        [as_state(self.0.evaluate(&left, &right, Fan::new(&left, &right), true))]
    }
}

pub(crate) struct InterfaceFluxes;

impl Work<4, 1> for InterfaceFluxes {
    const SPARE: usize = 0;
    const ENTRIES: [&str; 4] =
        ["the cell left of face", "the cell right of face", Fluxes::ENTRIES[0], Fluxes::ENTRIES[1]];

    #[inline(always)]
    fn entries<V: Lanes, const D: usize>(
        &self,
        [below, above, left, right]: &[Primitive<&[f64], D>; 4],
        _: Option<&[f64]>,
        at: usize,
    ) -> [Primitive<V, D>; 1] {
        let states = Sides { left: left.load(at), right: right.load(at) };
        [as_state(interface::flux::<V, D, D>([below.load(at), above.load(at)], states))]
    }
}

pub(crate) struct Predict {
    theta: f64,
    ratio: f64,
    pub(super) band: Option<*const f64>,
    mixture: Option<Equilibrium>,
}

impl Predict {
    #[inline(always)]
    pub(crate) fn new(theta: f64, dt_over_dx: f64, band: Option<*const f64>) -> Result<Self> {
        check_parameters(theta, MINMOD_TAU)?;
        ensure!(
            (0.0..f64::INFINITY).contains(&dt_over_dx),
            Argument,
            "dt_over_dx is {dt_over_dx:?}, but must be finite and not negative"
        );
        Ok(Self { theta, ratio: dt_over_dx, band, mixture: None })
    }

    /// The same for two fluids in equilibrium.
    pub(crate) fn mixing(self, fluids: [Fluid; 2]) -> Result<Self> {
        fluids.iter().try_for_each(Fluid::check)?;
        ensure!(fluids[0] != fluids[1], Argument, "the two fluids are the same");
        Ok(Self { mixture: Some(Equilibrium::new(fluids)), ..self })
    }
}

impl Work<1, 2> for Predict {
    const SPARE: usize = 2;
    const ENTRIES: [&str; 1] = ["the state of cell"];

    #[inline(always)]
    fn extra(&self) -> Option<*const f64> {
        self.band
    }

    #[inline(always)]
    fn entries<V: Lanes, const D: usize>(
        &self,
        [cells]: &[Primitive<&[f64], D>; 1],
        band: Option<&[f64]>,
        at: usize,
    ) -> [Primitive<V, D>; 2] {
        let band: V = if let Some(band) = band { band.load(at + 1) } else { V::zero() };
        let predictor = Predictor {
            theta: self.theta,
            ratio: V::splat(self.ratio),
            heads: None,
            widening: None,
            mixture: self.mixture.as_ref(),
            mixed: true,
        };
        let cells: [Primitive<V, D>; 3] = each!(|k| cells.load(at + k));
        let class = cell_class(&cells, band.is_positive());
        let Edges { low, high } = predictor.edges(cells, class);
        [low, high]
    }
}
