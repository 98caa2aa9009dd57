//! An old code's arrays: `q`, with its ghost cells, and γ and π∞ as scalars or as arrays.

use std::ptr;

use super::Session;
use super::integers::Integer;
use crate::capi::arrays::{ldcu_array, ldcu_conserved};
use crate::error::{Result, ensure};
use crate::{Block, Conserved, Fluid, fallible};

/// How an array with one value for each cell is declared, and how many values `q` has for each.
pub struct Shape {
    dimensions: usize,
    cells: Block,
    /// The declared extents along x and y, with the ghost cells.
    extents: [i64; 2],
    ghosts: i64,
    meqn: i64,
}

impl Shape {
    /// # Safety
    ///
    /// The arguments are integers.
    pub unsafe fn new(session: &Session, arguments: [Integer; 4]) -> Result<Self> {
        session.require_grid()?;
        // SAFETY: by the contract.
        let [meqn, ldx, ldy, mbc] = arguments.map(|at| unsafe { session.width.read(at, 0) });
        let (config, fields) = (&session.config, session.config.dimensions + 2);
        ensure!(
            meqn == 1 || meqn >= fields,
            Argument,
            "meqn is {meqn}, but must be at least {fields}, or 1 if the field is the last index"
        );
        ensure!(mbc >= 0, Argument, "mbc is {mbc}, but cannot be negative");
        let dimensions = config.dimensions as usize;
        let mut extents = [1; 2];
        for (axis, (name, given)) in
            [("ldx", ldx), ("ldy", ldy)].into_iter().enumerate().take(dimensions)
        {
            let (cells, least) =
                (config.cells[axis], mbc.saturating_mul(2).saturating_add(config.cells[axis]));
            ensure!(
                given >= least,
                Argument,
                "{name} is {given}, but {cells} cells and twice {mbc} ghost cells make {least}"
            );
            extents[axis] = given;
        }
        let cells =
            [0, 1, 2].map(|axis| if axis < dimensions { config.cells[axis] as usize } else { 1 });
        let shape = Self { dimensions, cells: Block::of(cells), extents, ghosts: mbc, meqn };
        shape.check(meqn.max(fields), "q")?;
        Ok(shape)
    }

    /// The number of cells with the ghost cells, or as near as fits.
    fn padded(&self) -> i64 {
        let planes =
            if self.dimensions == 3 { self.cells.cells[2] as i64 + 2 * self.ghosts } else { 1 };
        self.extents[0].saturating_mul(self.extents[1]).saturating_mul(planes)
    }

    fn check(&self, per_cell: i64, name: &str) -> Result<()> {
        let fits = self.padded().saturating_mul(per_cell) < isize::MAX as i64 / 8;
        ensure!(fits, Argument, "the size of {name} overflows");
        Ok(())
    }

    /// The cells inside an array that has `step` values for each cell.
    fn inside(&self, start: *mut f64, step: i64) -> ldcu_array {
        let stride = [step, step * self.extents[0], step * self.extents[0] * self.extents[1]];
        let skipped = self.ghosts * stride[..self.dimensions].iter().sum::<i64>();
        ldcu_array { data: start.wrapping_add(skipped as usize), stride }
    }

    pub fn conserved(&self, q: *mut f64, terms: [ldcu_array; 2]) -> ldcu_conserved {
        let between = if self.meqn == 1 { self.padded() as usize } else { 1 };
        let field = |at: usize| self.inside(q.wrapping_add(at * between), self.meqn);
        let momentum =
            [0, 1, 2].map(|axis| if axis < self.dimensions { field(1 + axis) } else { ABSENT });
        let ([energy_slope, energy_offset], energy) = (terms, field(1 + self.dimensions));
        ldcu_conserved { density: field(0), momentum, energy, energy_slope, energy_offset }
    }
}

const ABSENT: ldcu_array = ldcu_array { data: ptr::null_mut(), stride: [0; 3] };

/// The host's γ and π∞. A scalar has strides of 0.
pub struct Fluids {
    arrays: [ldcu_array; 2],
    /// The cells that the arrays hold.
    cells: Block,
}

impl Fluids {
    /// # Safety
    ///
    /// Each is an array of the shape, or a scalar, and its increment. They outlive the result.
    pub unsafe fn new(
        session: &Session,
        shape: &Shape,
        given: [(*mut f64, Integer); 2],
    ) -> Result<Self> {
        let [gamma, pi_inf] =
            [(given[0], "incg"), (given[1], "incp")].map(|((start, step), name)| {
                // SAFETY: by the contract.
                let step = unsafe { session.width.read(step, 0) };
                ensure!(
                    step >= 0,
                    Argument,
                    "{name} is {step}, but must be 0 for a scalar, or positive"
                );
                shape.check(step, name)?;
                Ok(shape.inside(start, step))
            });
        Ok(Self { arrays: [gamma?, pi_inf?], cells: shape.cells })
    }

    fn vary(&self) -> bool {
        self.arrays.iter().any(|array| array.stride[0] != 0)
    }

    /// Visits the γ and the π∞ of every cell, x fastest, along with an item for each.
    fn visit<T>(&self, items: &mut [T], mut visit: impl FnMut([*mut f64; 2], &mut T)) {
        let cells = self.cells;
        let firsts = cells.with(0, 0, 1).indices();
        for (first, row) in firsts.zip(items.chunks_exact_mut(cells.cells[0])) {
            let starts = self.arrays.map(|array| array.at(cells, first));
            for (i, item) in row.iter_mut().enumerate() {
                let place =
                    |at: usize| starts[at].wrapping_add(i * self.arrays[at].stride[0] as usize);
                visit([place(0), place(1)], item);
            }
        }
    }
}

/// A cell's fluid as the host last saw it, and as the solver holds it.
#[derive(Clone, Copy)]
#[repr(C)]
struct Entry {
    terms: [f64; 2],
    fluid: Fluid,
}

/// The fluid of every cell. Going to γ and back would round, so where the host hands back the
/// values that it was given, the solver gets back its own.
#[derive(Default)]
pub struct Equation {
    entries: Vec<Entry>,
    uniform: [f64; 2],
}

impl Equation {
    /// Where the solver is to put its terms, if the host wants them.
    pub fn room(&mut self, fluids: &Fluids) -> Result<[ldcu_array; 2]> {
        if !fluids.vary() {
            return Ok([ABSENT; 2]);
        }
        if self.entries.is_empty() {
            let unknown = Entry { terms: [f64::NAN; 2], fluid: Fluid::new(f64::NAN, f64::NAN) };
            self.entries = fallible::list(fluids.cells.len())?;
            self.entries.resize(fluids.cells.len(), unknown);
        }
        let ([x, y, _], step) =
            (fluids.cells.cells.map(|n| n as i64), size_of::<Entry>() as i64 / 8);
        let start = self.entries.as_mut_ptr().cast::<f64>();
        let stride = [step, step * x, step * x * y];
        Ok([0, 1].map(|at| ldcu_array { data: start.wrapping_add(at), stride }))
    }

    /// The terms of the host's fluids. The solver checks them.
    pub fn take(&mut self, fluids: &Fluids) -> Result<[ldcu_array; 2]> {
        // SAFETY: by the contract of `Fluids::new`.
        let read = |[gamma, pi_inf]: [*mut f64; 2]| unsafe { Fluid::new(*gamma, *pi_inf) };
        if !fluids.vary() {
            self.uniform = read(fluids.arrays.map(|scalar| scalar.data)).energy_terms();
            let start = self.uniform.as_mut_ptr();
            return Ok([0, 1].map(|at| ldcu_array { data: start.wrapping_add(at), ..ABSENT }));
        }
        self.room(fluids)?;
        fluids.visit(&mut self.entries, |places, entry| {
            let fluid = read(places);
            if fluid != entry.fluid {
                *entry = Entry { terms: fluid.energy_terms(), fluid };
            }
        });
        self.room(fluids)
    }

    /// Turns the terms in [`Self::room`] into those of the host's γ and π∞ that are arrays.
    pub fn give(&mut self, fluids: &Fluids) {
        if !fluids.vary() {
            return;
        }
        let are_arrays = fluids.arrays.map(|array| array.stride[0] != 0);
        fluids.visit(&mut self.entries, |[gamma, pi_inf], entry| {
            let [energy_slope, energy_offset] = entry.terms;
            let at_rest = Conserved {
                density: 1.0,
                momentum: [0.0; 3],
                energy: 0.0,
                energy_slope,
                energy_offset,
            };
            let fluid = at_rest.to_state().fluid;
            // SAFETY: by the contract of `Fluids::new`.
            unsafe {
                if are_arrays[0] {
                    *gamma = fluid.gamma;
                }
                if are_arrays[1] {
                    *pi_inf = fluid.pi_inf;
                }
                entry.fluid = Fluid::new(*gamma, *pi_inf);
            }
        });
    }
}
