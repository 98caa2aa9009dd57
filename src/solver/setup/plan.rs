//! From a configuration to what the sweeps and the arena need to know.

use super::grid::Grid;
use super::stretched::Stretched;
use super::tiling::Tiling;
use super::{Arena, Boundary, Config, MAX_FLUIDS, Mixture, Projection, Scheme};
use crate::error::{Error, Result, error};
use crate::scheme::FluxKind;
use crate::scheme::mixture::Equilibrium;
use crate::simd::Backend;
use crate::sweep::{
    Block, Domain, Layout, MAX_THRESHOLDS, Method, Outside, Side, Threshold, Thresholds,
};

/// A checked configuration. It borrows the faces of the grid, until it is kept in an arena.
#[derive(Clone, Copy)]
pub struct Plan<'a> {
    pub grid: Grid<'a>,
    pub method: Method,
    pub domain: Domain<'a>,
    /// The layout of the arrays that have ghost cells: mass fluxes and scalars.
    pub padded: Layout,
    pub tiling: Tiling,
    /// The sides of the global grid.
    pub boundary: [[Boundary; 2]; 3],
    /// The width of the finest cell along each axis.
    pub unit: [f64; 3],
    /// The bounds of each scalar.
    pub scalars: &'a [[f64; 2]],
    pub mass_flux: bool,
    pub courant_number: f64,
    /// The largest that is stable.
    pub courant_limit: f64,
    pub threads: usize,
    pub boundary_flux: bool,
}

impl<'c> Plan<'c> {
    pub fn new(config: &Config<'c>) -> Result<Self> {
        config.check()?;
        let grid = Grid::new(config);
        let layout =
            Layout::new(grid.dimensions, grid.block.cells).ok_or_else(|| too_large(&grid))?;
        let unit = [0, 1, 2]
            .map(|axis| grid.stretched[axis].map_or(grid.spacing(axis), |axis| axis.finest()));
        let domain = Domain {
            layout,
            inverse_spacing: unit.map(|width| 1.0 / width),
            outside: [0, 1, 2].map(|axis| Side::ALL.map(|side| outside(config, &grid, axis, side))),
            gravity: config.gravity,
            stretch: [None; 3],
            metric: None,
        };
        Ok(Self {
            grid,
            method: method(config)?,
            domain,
            tiling: Tiling::new(&layout, config.scheme, config.threads),
            padded: layout.padded().ok_or_else(|| too_large(&grid))?,
            boundary: config.boundary,
            unit,
            scalars: config.scalars,
            mass_flux: config.mass_flux,
            courant_number: config.courant_number(),
            courant_limit: config.scheme.courant_limit(config.geometry),
            threads: config.threads,
            boundary_flux: config.boundary_flux,
        })
    }

    /// The same with its tables, and with copies of what it borrows.
    pub fn keep<'a>(&self, arena: &mut Arena<'a>) -> Plan<'a> {
        let (grid, domain) = (&self.grid, &self.domain);
        let stretched = grid.stretched.map(|axis| {
            axis.map(|axis| Stretched {
                faces: arena.copy(axis.faces),
                is_periodic: axis.is_periodic,
                is_pointwise: axis.is_pointwise,
            })
        });
        let stretch = [0, 1, 2].map(|axis| self.stretch(arena, axis));
        let Grid { dimensions, cells, bounds, geometry, block, .. } = *grid;
        let Domain { layout, inverse_spacing, outside, gravity, .. } = *domain;
        let Self {
            method,
            padded,
            tiling,
            boundary,
            unit,
            mass_flux,
            courant_number,
            courant_limit,
            threads,
            boundary_flux,
            ..
        } = *self;
        Plan {
            grid: Grid { dimensions, cells, bounds, geometry, block, stretched },
            domain: Domain {
                layout,
                inverse_spacing,
                outside,
                gravity,
                stretch,
                metric: self.metric(arena),
            },
            scalars: arena.copy(self.scalars.as_flattened()).as_chunks().0,
            method,
            padded,
            tiling,
            boundary,
            unit,
            mass_flux,
            courant_number,
            courant_limit,
            threads,
            boundary_flux,
        }
    }

    /// Each side of the block.
    pub fn sides(&self) -> impl Iterator<Item = (usize, Side)> + use<> {
        (0..self.grid.dimensions).flat_map(|axis| Side::ALL.map(|side| (axis, side)))
    }

    /// The cells that go into the halo of a side, if it has one.
    pub fn halo_cells(&self, axis: usize, side: Side) -> Option<Block> {
        let has_halo = self.domain.outside.get(axis)?[side as usize].is_halo();
        has_halo.then(|| self.domain.layout.all_cells().layer(axis, side, self.method.ghosts))
    }

    /// Whether a step may leave its verdicts until the end. Scalars need one after each pass anyway.
    pub fn may_hasten(&self) -> bool {
        self.grid.is_shared() && self.scalars.is_empty()
    }

    pub fn has_halos(&self) -> bool {
        self.domain.outside.as_flattened().iter().any(Outside::is_halo)
    }
}

pub fn too_large(grid: &Grid) -> Error {
    let cells = &grid.block.cells[..grid.dimensions];
    error!(Config, "a block of {cells:?} cells is too large for this machine's addresses")
}

pub fn outside(config: &Config, grid: &Grid, axis: usize, side: Side) -> Outside {
    if axis >= grid.dimensions {
        return Outside::Free;
    }
    match config.boundary[axis][side as usize] {
        Boundary::Periodic if grid.block.cells[axis] == grid.cells[axis] => Outside::Periodic,
        Boundary::Periodic => Outside::Neighbour,
        _ if !grid.reaches(axis, side) => Outside::Neighbour,
        Boundary::Free => Outside::Free,
        Boundary::Wall => Outside::Wall,
        Boundary::Inflow(state) => Outside::Inflow(state.to_conserved()),
        Boundary::Host => Outside::Host,
        Boundary::Far | Boundary::Outlet(_) | Boundary::Inlet(_) | Boundary::Patched => {
            Outside::Open
        }
    }
}

fn method(config: &Config) -> Result<Method> {
    let fifth_order = config.scheme == Scheme::AiWeno;
    Ok(Method {
        backend: Backend::new(config.isa)?,
        flux: match (config.scheme, config.projection) {
            (Scheme::Pccu, _) => FluxKind::Pccu,
            (_, Projection::Fixed) => FluxKind::LdPccu,
            (_, Projection::Moving) => FluxKind::LdPccuMoving,
        },
        fifth_order,
        one_step: config.scheme == Scheme::LdHancock,
        hybrid: fifth_order && config.hybrid,
        guard: config.guard,
        equilibrium: match (config.mixture, config.fluids) {
            (Mixture::Equilibrium, &[first, second]) => Some(Equilibrium::new([first, second])),
            _ => None,
        },
        theta: config.limiter_theta(),
        tau: config.tau,
        thresholds: thresholds(config),
        ghosts: config.ghost_width(),
    })
}

/// Midway in Γ between two fluids that meet, or in Π if they have the same γ.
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
