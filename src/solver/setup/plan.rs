//! From a configuration to what the sweeps and the arena need to know.

use core::ops::Deref;

use super::{Arena, Config, MAX_FLUIDS};
use crate::boundary::{Boundaries, Boundary, Normal};
use crate::error::{Error, Result, ensure, error};
use crate::grid::{Block, Domain, Grid, Layout, PerSide, Side, Stretched, Tiling, Volumes};
use crate::scheme::mixture::Equilibrium;
use crate::simd::Backend;
use crate::sweep::{MAX_THRESHOLDS, Method, Spec, Threshold, Thresholds};
use crate::terms::Terms;

/// A checked configuration. It borrows the faces of the grid, until it is kept in an arena.
#[derive(Clone, Copy)]
pub struct Plan<'a> {
    pub grid: Grid<'a>,
    /// The cells of the block. Its tables are empty until the plan is kept.
    pub domain: Domain<'a>,
    /// The bounds of each scalar.
    pub scalars: &'a [[f64; 2]],
    pub settings: Settings,
}

/// The part of a plan that borrows nothing. A plan dereferences to it.
#[derive(Clone, Copy)]
pub struct Settings {
    pub backend: Backend,
    pub scheme: &'static Spec,
    pub method: Method,
    pub terms: Terms,
    /// The layout of the arrays that have ghost cells: mass fluxes and scalars.
    pub padded: Layout,
    pub tiling: Tiling,
    /// The boundary conditions of the block.
    pub boundaries: Boundaries,
    /// The boundary conditions of the global grid.
    pub grid_boundaries: PerSide<Boundary>,
    /// The width of the finest cell along each axis.
    unit: [f64; 3],
    /// The Courant number of a step that the solver chooses.
    pub courant_number: f64,
    /// The largest Courant number that is stable.
    pub courant_limit: f64,
    pub threads: usize,
    pub boundary_flux: bool,
    pub mass_flux: bool,
    /// How many of the scalars, the last ones, are mass fractions.
    pub mass_fractions: usize,
    pub declared_fluids: usize,
    /// The declared fluids, if they are two that differ, under either mixture.
    pub fluid_pair: Option<Equilibrium>,
}

impl Deref for Plan<'_> {
    type Target = Settings;

    fn deref(&self) -> &Settings {
        &self.settings
    }
}

impl<'c> Plan<'c> {
    pub fn new(config: &Config<'c>) -> Result<Self> {
        config.check()?;
        let (grid, scheme) = (config.grid(), config.scheme.spec());
        let layout =
            Layout::new(grid.dimensions, grid.block.cells).ok_or_else(|| too_large(&grid))?;
        let settings = Settings {
            backend: Backend::new(config.isa)?,
            scheme,
            method: method(config),
            terms: config.terms(),
            padded: layout.padded().ok_or_else(|| too_large(&grid))?,
            tiling: Tiling::new(&layout, scheme.tile_height[grid.dimensions - 1], config.threads),
            boundaries: Boundaries::new(&grid, &config.boundary),
            grid_boundaries: config.boundary,
            unit: [0, 1, 2]
                .map(|axis| grid.stretched[axis].map_or(grid.spacing(axis), |axis| axis.finest())),
            courant_number: config.courant_number(),
            courant_limit: config.scheme.courant_limit(config.geometry),
            threads: config.threads,
            boundary_flux: config.boundary_flux,
            mass_flux: config.mass_flux,
            mass_fractions: config.mass_fractions,
            declared_fluids: config.fluids.len(),
            fluid_pair: match *config.fluids {
                [first, second] if first != second => Some(Equilibrium::new([first, second])),
                _ => None,
            },
        };
        let domain = settings.volumes(&grid).domain(layout, |_| &mut []);
        Ok(Self { grid, domain, scalars: config.scalars, settings })
    }

    /// The plan with its tables, and with copies of what it borrows.
    pub fn keep<'a>(&self, arena: &mut Arena<'a>) -> Plan<'a> {
        let Grid { dimensions, cells, bounds, geometry, block, stretched } = self.grid;
        let stretched = stretched.map(|axis| {
            let Stretched { faces, is_periodic, values } = axis?;
            Some(Stretched { faces: arena.copy(faces), is_periodic, values })
        });
        Plan {
            grid: Grid { dimensions, cells, bounds, geometry, block, stretched },
            domain: self
                .volumes(&self.grid)
                .domain(self.domain.layout, |count| arena.zeroed(count)),
            scalars: arena.copy(self.scalars),
            settings: self.settings,
        }
    }

    /// The volume that a cell of the block stands for.
    pub fn volume(&self, cell: [usize; 3]) -> f64 {
        self.volumes(&self.grid).of_cell(cell)
    }

    /// The axis and the side of each boundary of the block.
    pub fn sides(&self) -> impl Iterator<Item = (usize, Side)> + use<> {
        self.domain.layout.sides()
    }

    /// Each open boundary of the block, with the cells that adjoin it.
    pub fn open_boundaries(&self) -> impl Iterator<Item = (usize, Side, Block)> + '_ {
        self.boundaries.open(&self.domain.layout)
    }

    /// The two fluids, under the Kapila model.
    pub fn equilibrium(&self) -> Option<&Equilibrium> {
        self.terms.relaxation.as_ref().map(|relaxation| &relaxation.mixture)
    }

    pub fn normal(&self, axis: usize, side: Side) -> Normal {
        Normal::new(axis, side, self.equilibrium())
    }

    pub fn has_halos(&self) -> bool {
        self.sides().any(|(axis, side)| self.boundaries.has_halo(axis, side))
    }

    /// Where a scalar's value in a cell lies in a copy of the scalars.
    pub fn scalar_offset(&self, index: usize, cell: [usize; 3]) -> usize {
        index * self.padded.length + self.padded.inner_offset(cell)
    }

    /// Refuses an axis that the grid lacks.
    pub fn check_axis(&self, axis: usize) -> Result<()> {
        let dimensions = self.grid.dimensions;
        ensure!(
            axis < dimensions,
            Argument,
            "axis is {axis}, but a {dimensions}-D grid counts them from 0"
        );
        Ok(())
    }

    /// Refuses a scalar that the solver lacks.
    pub fn check_scalar(&self, index: usize) -> Result<()> {
        let count = self.scalars.len();
        ensure!(
            index < count,
            Argument,
            "there is no scalar {index}: the solver has {count}, counted from 0"
        );
        Ok(())
    }
}

impl Settings {
    fn volumes<'g>(&self, grid: &'g Grid<'g>) -> Volumes<'g> {
        let radial_mirrors = self.grid_boundaries[grid.dimensions - 1].map(|end| end.is_wall());
        Volumes { grid, unit: self.unit, values: self.scheme.values, radial_mirrors }
    }
}

pub fn too_large(grid: &Grid) -> Error {
    let cells = &grid.block.cells[..grid.dimensions];
    error!(Config, "a block of {cells:?} cells is too large for this machine's addresses")
}

fn method(config: &Config) -> Method {
    let scheme = config.scheme.spec();
    Method {
        flux: (scheme.flux)(config.projection),
        contact_rule: scheme.contact_rule,
        has_interface_flux: scheme.has_interface_flux,
        stencil: scheme.stencil(config.hybrid),
        hybrid: config.hybrid && scheme.has_hybrid,
        guard: config.guard,
        theta: config.limiter_theta(),
        tau: config.tau,
        thresholds: thresholds(config),
        fluid_ranges: [0, 1].map(|term| {
            let values = || config.fluids.iter().map(|fluid| fluid.energy_terms()[term]);
            [values().fold(f64::INFINITY, f64::min), values().fold(f64::NEG_INFINITY, f64::max)]
        }),
        ghosts: config.ghost_width(),
    }
}

/// The threshold of each interface: midway in Γ between two fluids that meet, or in Π if they have
/// the same γ.
fn thresholds(config: &Config) -> Thresholds {
    let mut terms = [[0.0; 2]; MAX_FLUIDS];
    let terms = &mut terms[..config.fluids.len()];
    for (terms, fluid) in terms.iter_mut().zip(config.fluids) {
        *terms = fluid.energy_terms();
    }
    let neighbours: [_; MAX_FLUIDS] = core::array::from_fn(|index| [index, index + 1]);
    let pairs = config.interfaces.unwrap_or_else(|| {
        terms.sort_unstable_by(|a, b| a[0].total_cmp(&b[0]).then(a[1].total_cmp(&b[1])));
        &neighbours[..terms.len().saturating_sub(1)]
    });
    let mut midpoints = pairs.iter().filter_map(|pair| match pair.map(|index| terms[index]) {
        [[a, _], [b, _]] if a != b => Some(Threshold::Slope(a.midpoint(b))),
        [[_, a], [_, b]] if a != b => Some(Threshold::Offset(a.midpoint(b))),
        _ => None,
    });
    core::array::from_fn::<_, MAX_THRESHOLDS, _>(|_| midpoints.next())
}
