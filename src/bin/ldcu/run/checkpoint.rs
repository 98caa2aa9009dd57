//! The checkpoint file: what the command needs to go on, and then the solver's own snapshot.
//! `docs/outputs.md` gives the layout.

use super::warnings::Entry;
use crate::formats::Formats;
use ldcu::Solver;
use ldcu::case::identity::Identity;
use serde::{Deserialize, Serialize};
use std::io::{self, Read, Write};

const MAGIC: [u8; 8] = *b"LDCUCKPT";
const VERSION: u32 = 3;

/// Version 1 ends with `solver_seconds`, and version 2 with `system_functions`.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Header {
    pub case: Identity,
    pub formats: Formats,
    /// The times of the frames so far. One at the checkpoint's own time may be yet to be written.
    pub frames: Vec<f64>,
    pub solver_seconds: f64,
    /// The stages of the steps so far, which may have had several schemes.
    #[serde(default)]
    pub stages: u64,
    #[serde(default)]
    pub changes: Vec<Change>,
    /// Whether the run began with the system's functions in its expressions, and so keeps them.
    #[serde(default)]
    pub system_functions: bool,
    /// The weaknesses that the flow has met so far.
    #[serde(default)]
    pub warnings: Vec<Entry>,
    #[serde(skip)]
    pub is_version_1: bool,
}

/// A setting that a restart changed.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Change {
    pub time: f64,
    pub step: u64,
    pub key: String,
    pub from: Option<String>,
    pub to: Option<String>,
}

impl Header {
    /// The header of a run at its start.
    pub fn new(case: Identity, formats: Formats) -> Self {
        Self {
            case,
            formats,
            frames: Vec::new(),
            solver_seconds: 0.0,
            stages: 0,
            changes: Vec::new(),
            system_functions: false,
            warnings: Vec::new(),
            is_version_1: false,
        }
    }
}

/// The next frame to bring a checkpoint, after one that did. A checkpoint lists all frames so far,
/// so one for each would cost n². They thin out once that list is a large part of them.
pub fn next_frame(index: usize, solver: &Solver) -> usize {
    index + 1 + index / (solver.snapshot_bytes() / 100).max(100)
}

pub fn write(out: &mut impl Write, header: &Header, solver: &Solver) -> io::Result<()> {
    let header = serde_json::to_vec(header)?;
    let mut snapshot = vec![0; solver.snapshot_bytes()];
    solver.save(&mut snapshot).map_err(io::Error::other)?;
    out.write_all(&MAGIC)?;
    out.write_all(&VERSION.to_le_bytes())?;
    out.write_all(&crc32fast::hash(&header).to_le_bytes())?;
    out.write_all(&(header.len() as u64).to_le_bytes())?;
    out.write_all(&header)?;
    out.write_all(&snapshot)
}

/// Reads up to the snapshot.
pub fn read_header(file: &mut impl Read) -> io::Result<Header> {
    if read_array(file)? != MAGIC {
        return Err(io::Error::other("it is not a checkpoint of ldcu"));
    }
    let version = u32::from_le_bytes(read_array(file)?);
    if !(1..=VERSION).contains(&version) {
        return Err(io::Error::other(format!(
            "it has version {version}, and this ldcu reads versions 1 to {VERSION}"
        )));
    }
    let checksum = u32::from_le_bytes(read_array(file)?);
    let length = u64::from_le_bytes(read_array(file)?);
    let mut header = Vec::new();
    if file.take(length).read_to_end(&mut header)? as u64 != length {
        return Err(cut_short());
    }
    if crc32fast::hash(&header) != checksum {
        return Err(io::Error::other("it is damaged: the checksum of its header is wrong"));
    }
    let mut header: Header = serde_json::from_slice(&header)
        .map_err(|why| io::Error::other(format!("it is damaged: {why}")))?;
    header.is_version_1 = version == 1;
    header.system_functions |= header.is_version_1;
    Ok(header)
}

/// Gives the solver the state that follows the header.
pub fn read_state(file: &mut impl Read, solver: &mut Solver) -> io::Result<()> {
    let mut snapshot = Vec::with_capacity(solver.snapshot_bytes());
    file.take(solver.snapshot_bytes() as u64).read_to_end(&mut snapshot)?;
    if file.read(&mut [0])? > 0 {
        return Err(io::Error::other("it is damaged: there are bytes past its end"));
    }
    solver.restore(&snapshot).map_err(io::Error::other)
}

fn read_array<const LENGTH: usize>(file: &mut impl Read) -> io::Result<[u8; LENGTH]> {
    let mut bytes = [0; LENGTH];
    match file.read_exact(&mut bytes) {
        Err(error) if error.kind() == io::ErrorKind::UnexpectedEof => Err(cut_short()),
        outcome => outcome.map(|()| bytes),
    }
}

fn cut_short() -> io::Error {
    io::Error::other("it is cut short")
}
