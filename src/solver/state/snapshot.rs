//! Saving a solver's state to bytes, and restoring it.
//!
//! A snapshot is a list of little-endian 64-bit words: whole numbers, or the bits of an `f64`.
//!
//! | Words | Content of version 2 |
//! |---|---|
//! | 1 | `LDCUSNAP` |
//! | 1 | The version |
//! | 1, 3, 6, 1 | The grid: dimensions, cells, bounds, geometry (planar 0, axisymmetric 1, spherical 2) |
//! | 3, 3 | The block: offset, cells |
//! | 3 | The time, the number of steps, the last Δt |
//! | 5 | The repair counts. Version 1 lacks the last, `divided` |
//! | 1 | The CRC-32 of the words above |
//! | dimensions + 4 for each cell | ρ, the momenta, E, Γ, Π; x fastest |
//! | 1 | The CRC-32 of the cells |

use core::array::from_fn;
use core::fmt::Debug;

use crate::error::{Result, ensure, error};
use crate::physics::Conserved;
use crate::solver::Solver;
use crate::solver::setup::{Geometry, Grid};
use crate::solver::step::Clock;
use crate::sweep::{Block, Repairs};

const MAGIC: [u8; WORD] = *b"LDCUSNAP";
const VERSION: u64 = 2;
const WORD: usize = 8;
/// With its checksum, in each version.
const HEADERS_BYTES: [usize; VERSION as usize] = [27 * WORD, 28 * WORD];
const HEADER_BYTES: usize = HEADERS_BYTES[VERSION as usize - 1];

impl Solver<'_> {
    /// The size of a snapshot, in bytes.
    pub fn snapshot_bytes(&self) -> usize {
        HEADER_BYTES + (self.all_cells().len() * self.plan.domain.layout.fields() + 1) * WORD
    }

    /// Writes the state, the time and the counts to the start of `bytes`, and returns their size.
    /// While a step is in progress, they are those from before it.
    pub fn save(&self, bytes: &mut [u8]) -> Result<usize> {
        let (cells, needed, given) = (self.cells()?, self.snapshot_bytes(), bytes.len());
        ensure!(
            given >= needed,
            Resource,
            "the buffer has {given} bytes, but a snapshot needs {needed}"
        );
        let (header, body) = bytes[..needed].split_at_mut(HEADER_BYTES);
        seal(header, Header { grid: self.plan.grid, clock: self.clock }.words());
        seal(
            body,
            cells.flat_map(|(_, cell)| cell.into_fields(self.dimensions())).map(f64::to_bits),
        );
        Ok(needed)
    }

    /// Takes over a snapshot of the same grid and block, from the start of `bytes`. The scheme,
    /// the boundaries and the threads may differ from those that wrote it.
    pub fn restore(&mut self, bytes: &[u8]) -> Result<()> {
        self.stepper.require_idle()?;
        let (header, body) = Header::read(bytes)?;
        check_same_grid(&header.grid, &self.plan.grid)?;
        let mut words = unseal(bytes, body, body + self.snapshot_bytes() - HEADER_BYTES)?;
        let dimensions = self.dimensions();
        let cell = |_| Conserved::from_fields(dimensions, |_| f64::from_bits(words()));
        self.set_conserved(self.all_cells(), cell)
            .map_err(|why| error!(Snapshot, "in the snapshot, {why}"))?;
        self.clock = header.clock;
        self.parts.ledger.forget();
        Ok(())
    }
}

struct Header {
    grid: Grid,
    clock: Clock,
}

impl Header {
    fn words(self) -> impl Iterator<Item = u64> {
        let Self { grid, clock: clock @ Clock { repairs, .. } } = self;
        let whole = |counts: [usize; 3]| counts.map(|count| count as u64);
        [u64::from_le_bytes(MAGIC), VERSION, grid.dimensions as u64]
            .into_iter()
            .chain(whole(grid.cells))
            .chain(grid.bounds.into_iter().flatten().map(f64::to_bits))
            .chain([grid.geometry as u64])
            .chain(whole(grid.block.offset))
            .chain(whole(grid.block.cells))
            .chain([clock.time.to_bits(), clock.steps, clock.last_dt.to_bits()])
            .chain([repairs.second_order, repairs.cell_value, repairs.first_order, repairs.retries])
            .chain([repairs.divided])
    }

    /// Gives its size too.
    fn read(bytes: &[u8]) -> Result<(Self, usize)> {
        ensure!(bytes.starts_with(&MAGIC), Snapshot, "these bytes are not a snapshot of ldcu");
        let version = bytes.as_chunks().0.get(1).copied().map_or(VERSION, u64::from_le_bytes);
        ensure!(
            (1..=VERSION).contains(&version),
            Snapshot,
            "the snapshot has version {version}, but this library reads versions 1 to {VERSION}"
        );
        let size = HEADERS_BYTES[version as usize - 1];
        let mut word = unseal(bytes, 0, size)?;
        let [_magic, _version, dimensions] = from_fn(|_| word() as usize);
        let cells = from_fn(|_| word() as usize);
        let bounds = from_fn(|_| from_fn(|_| f64::from_bits(word())));
        let geometry = Geometry::ALL.get(word() as usize).copied();
        let block =
            Block { offset: from_fn(|_| word() as usize), cells: from_fn(|_| word() as usize) };
        let (time, steps, last_dt) = (f64::from_bits(word()), word(), f64::from_bits(word()));
        let [second_order, cell_value, first_order, retries, divided] = from_fn(|_| word());
        let repairs = Repairs { second_order, cell_value, first_order, retries, divided };
        let clock = Clock { time, steps, last_dt, repairs };
        let geometry = geometry.filter(|_| clock.time.is_finite() && clock.last_dt.is_finite());
        let geometry = geometry
            .ok_or_else(|| error!(Snapshot, "the snapshot's geometry or time is out of range"))?;
        Ok((Self { grid: Grid { dimensions, cells, bounds, geometry, block }, clock }, size))
    }
}

fn checksum(content: &[u8]) -> [u8; WORD] {
    u64::from(crc32fast::hash(content)).to_le_bytes()
}

/// Fills a part with words, and its last word with their checksum.
fn seal(part: &mut [u8], words: impl Iterator<Item = u64>) {
    let (content, last) = part.split_at_mut(part.len() - WORD);
    let slots = content.as_chunks_mut().0;
    words.enumerate().for_each(|(index, word)| slots[index] = word.to_le_bytes());
    last.copy_from_slice(&checksum(content));
}

/// Checks a part that [`seal`] wrote, and gives out its words one by one, and then zeros.
fn unseal(bytes: &[u8], start: usize, end: usize) -> Result<impl FnMut() -> u64> {
    ensure!(bytes.len() >= end, Snapshot, "the snapshot is cut short, after {} bytes", bytes.len());
    let (content, last) = bytes[start..end].split_at(end - start - WORD);
    ensure!(last == checksum(content), Snapshot, "the snapshot is damaged: a checksum is wrong");
    let mut words = content.as_chunks().0.iter();
    Ok(move || words.next().map_or(0, |&word| u64::from_le_bytes(word)))
}

fn check_same_grid(saved: &Grid, own: &Grid) -> Result<()> {
    fn same<T: PartialEq + Debug>(what: &str, saved: T, own: T) -> Result<()> {
        ensure!(
            saved == own,
            Snapshot,
            "the snapshot has {what} {saved:?}, but the solver has {own:?}"
        );
        Ok(())
    }
    let used = ..own.dimensions;
    same("dimensions", saved.dimensions, own.dimensions)?;
    same("cells", &saved.cells[used], &own.cells[used])?;
    same("bounds", &saved.bounds[used], &own.bounds[used])?;
    same("geometry", saved.geometry.name(), own.geometry.name())?;
    same("the block", saved.block, own.block)
}
