//! Saving a solver's state to bytes, and restoring it.
//!
//! A snapshot is a list of little-endian 64-bit words: whole numbers, or the bits of an `f64`.
//!
//! | Words | Content of versions 2 and 3 |
//! |---|---|
//! | 1 | `LDCUSNAP` |
//! | 1 | The version |
//! | 1, 3, 6, 1 | The grid: dimensions, cells, bounds, geometry (planar 0, axisymmetric 1, spherical 2) |
//! | 3, 3 | The block: offset, cells |
//! | 3 | The time, the number of steps, the last Δt |
//! | 5 | The repair counts |
//! | 3 | The CRC-32 of the faces of each stretched axis, plus 2³²; else 0 |
//! | 1 | The number of scalars |
//! | 1 | Bit 2 × axis + side for each open boundary, and bit 6 if those have started |
//! | 1 | The CRC-32 of the words above |
//! | dimensions + 4 for each cell | ρ, the momenta, E, Γ, Π; x fastest |
//! | 1 | The CRC-32 of the cells |
//! | Any | The [optional section](super::snapshot_section), and its CRC-32 |
//!
//! Version 1 has four repair counts, nothing else before its first CRC-32, and no optional section.

use core::array::from_fn;
use core::fmt::Debug;

use crc32fast::Hasher;

use super::snapshot_section::Contents;
use crate::error::{Result, ensure, error};
use crate::grid::{AXES, Block, Geometry, Grid};
use crate::physics::Conserved;
use crate::solver::Solver;
use crate::solver::state::Given;
use crate::solver::step::Clock;
use crate::solver::threads::Workers;
use crate::sweep::Repairs;
use crate::transfer::{Export, MAX_PIECES, Strided, Variables, View};

const MAGIC: [u8; WORD] = *b"LDCUSNAP";
const VERSION: u64 = 3;
const WORD: usize = 8;
/// The size of the header with its checksum, in each version.
const HEADERS_BYTES: [usize; VERSION as usize] = [27 * WORD, 33 * WORD, 33 * WORD];
const HEADER_BYTES: usize = HEADERS_BYTES[VERSION as usize - 1];
/// Fewer bytes are not worth waking a thread for.
const LEAST_HASHED: usize = 1 << 19;

impl Solver<'_> {
    /// The size of a snapshot, in bytes.
    pub fn snapshot_bytes(&self) -> usize {
        HEADER_BYTES + self.body_bytes() + self.section_bytes(self.contents())
    }

    fn body_bytes(&self) -> usize {
        (self.all_cells().len() * self.plan.domain.layout.fields() + 1) * WORD
    }

    fn section_bytes(&self, contents: Contents) -> usize {
        contents.words(&self.plan).saturating_add(1).saturating_mul(WORD)
    }

    /// Writes the state, the time and the counts to the start of `bytes`, and returns their size.
    /// While a step is in progress, they are those from before it.
    pub fn save(&self, bytes: &mut [u8]) -> Result<usize> {
        let (state, needed, given) =
            (self.parts.store.state()?, self.snapshot_bytes(), bytes.len());
        ensure!(
            given >= needed,
            Resource,
            "the buffer has {given} bytes, but a snapshot needs {needed}"
        );
        let (header, body) = bytes[..needed].split_at_mut(HEADER_BYTES);
        let (body, section) = body.split_at_mut(self.body_bytes());
        let (grid, faces) = (self.plan.grid, face_checksums(&self.plan.grid));
        write(header, Header { grid, clock: self.clock, faces, contents: self.contents() }.words());
        write(section, self.section().map(f64::to_bits));
        append_checksum(&self.workers, section);
        append_checksum(&self.workers, header);

        let from = View::of_state(&self.plan.domain.layout, state);
        // SAFETY: the body has room for the cells, and is borrowed until they are written.
        let to = unsafe { self.cells_at(body.as_mut_ptr()) };
        self.workers.export(
            &self.plan,
            self.all_cells(),
            &Export { from, to, variables: Variables::Conserved },
        );
        if cfg!(target_endian = "big") {
            body.as_chunks_mut::<WORD>().0.iter_mut().for_each(|word| word.reverse());
        }
        append_checksum(&self.workers, body);
        Ok(needed)
    }

    /// Takes over a snapshot of the same grid and block, from the start of `bytes`. The scheme,
    /// the boundaries and the threads may differ from those that wrote it.
    pub fn restore(&mut self, bytes: &[u8]) -> Result<()> {
        self.stepper.require_idle()?;
        let (header, body) = Header::read(&self.workers, bytes)?;
        check_same_grid(&header.grid, &self.plan.grid)?;
        for (axis, own) in
            AXES.iter().zip(header.faces.into_iter().zip(face_checksums(&self.plan.grid)))
        {
            ensure!(
                own.0 == own.1,
                Snapshot,
                "the snapshot has other faces along {axis} than the solver"
            );
        }
        let end = body + self.body_bytes();
        let section = match body == HEADERS_BYTES[0] {
            true => &[],
            false => verified(
                &self.workers,
                bytes,
                end,
                end.saturating_add(self.section_bytes(header.contents)),
            )?,
        };
        self.check_section(header.contents, words(section))?;
        let body = verified(&self.workers, bytes, body, end)?;
        let (cells, dimensions) = (self.all_cells(), self.dimensions());
        let taken = if cfg!(target_endian = "big") {
            let mut word = words(body);
            self.set_conserved(cells, |_| {
                Conserved::from_fields(dimensions, |_| f64::from_bits(word()))
            })
        } else {
            // SAFETY: the body holds the cells, which are only read.
            let from = unsafe { self.cells_at(body.as_ptr().cast_mut()) };
            let given = Given::State(from, Variables::Conserved);
            self.parts.store.import(&self.plan, &mut self.workers, cells, given)
        };
        taken.map_err(|why| error!(Snapshot, "in the snapshot, {why}"))?;
        self.take_section(header.contents, words(section));
        self.clock = header.clock;
        self.parts.register.forget();
        Ok(())
    }

    /// The cells of a snapshot, as interleaved arrays in this machine's byte order.
    ///
    /// # Safety
    /// As for [`Strided::from_raw`], for a word for each field of each cell from `body` on.
    unsafe fn cells_at<'b, T>(&self, body: *mut u8) -> View<'b, T> {
        let (cells, fields) = (self.all_cells(), self.plan.domain.layout.fields());
        // SAFETY: by the contract.
        let first = unsafe { Strided::from_raw(body.cast(), cells.dense_strides(fields)) };
        View::stacked(first, 1, self.dimensions(), cells)
    }
}

struct Header<'a> {
    grid: Grid<'a>,
    clock: Clock,
    faces: [u64; 3],
    contents: Contents,
}

impl Header<'_> {
    fn words(self) -> impl Iterator<Item = u64> {
        let Self { grid, clock: clock @ Clock { repairs, .. }, faces, contents } = self;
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
            .chain(faces)
            .chain([contents.scalars as u64, contents.sides])
    }

    /// Reads a header, and gives its size too.
    fn read(workers: &Workers, bytes: &[u8]) -> Result<(Self, usize)> {
        ensure!(bytes.starts_with(&MAGIC), Snapshot, "these bytes are not a snapshot of ldcu");
        let version = bytes.as_chunks().0.get(1).copied().map_or(VERSION, u64::from_le_bytes);
        ensure!(
            (1..=VERSION).contains(&version),
            Snapshot,
            "the snapshot has version {version}, but this library reads versions 1 to {VERSION}"
        );
        let size = HEADERS_BYTES[version as usize - 1];
        let mut word = words(verified(workers, bytes, 0, size)?);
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
        let faces = from_fn(|_| word());
        let contents =
            Contents { scalars: word() as usize, sides: word(), has_outflows: version > 2 };
        let grid = Grid { dimensions, cells, bounds, geometry, block, stretched: [None; 3] };
        Ok((Self { grid, clock, faces, contents }, size))
    }
}

fn face_checksums(grid: &Grid) -> [u64; 3] {
    grid.stretched.map(|axis| {
        let (Some(axis), mut sum) = (axis, Hasher::new()) else { return 0 };
        axis.faces.iter().for_each(|face| sum.update(&face.to_le_bytes()));
        u64::from(sum.finalize()) + (1 << 32)
    })
}

fn write(part: &mut [u8], words: impl Iterator<Item = u64>) {
    let slots = part.as_chunks_mut().0;
    words.enumerate().for_each(|(index, word)| slots[index] = word.to_le_bytes());
}

fn checksum(workers: &Workers, content: &[u8]) -> [u8; WORD] {
    let size = content.len().div_ceil(MAX_PIECES).max(LEAST_HASHED);
    let piece = |index: usize| &content[index * size..content.len().min((index + 1) * size)];
    let sums = &mut [0; MAX_PIECES][..content.len().div_ceil(size)];
    workers.fill(sums, &|index| crc32fast::hash(piece(index)));
    let mut whole = Hasher::new();
    for (index, &sum) in sums.iter().enumerate() {
        whole.combine(&Hasher::new_with_initial_len(sum, piece(index).len() as u64));
    }
    u64::from(whole.finalize()).to_le_bytes()
}

/// Sets the last word of a part to the checksum of the others.
fn append_checksum(workers: &Workers, part: &mut [u8]) {
    let (content, last) = part.split_at_mut(part.len() - WORD);
    last.copy_from_slice(&checksum(workers, content));
}

/// Checks a part that [`append_checksum`] wrote, and gives its content.
fn verified<'a>(workers: &Workers, bytes: &'a [u8], start: usize, end: usize) -> Result<&'a [u8]> {
    ensure!(bytes.len() >= end, Snapshot, "the snapshot is cut short, after {} bytes", bytes.len());
    let (content, last) = bytes[start..end].split_at(end - start - WORD);
    ensure!(
        last == checksum(workers, content),
        Snapshot,
        "the snapshot is damaged: a checksum is wrong"
    );
    Ok(content)
}

/// Gives out the words of some bytes one by one, and then zeros.
fn words(content: &[u8]) -> impl FnMut() -> u64 {
    let mut words = content.as_chunks().0.iter();
    move || words.next().map_or(0, |&word| u64::from_le_bytes(word))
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
