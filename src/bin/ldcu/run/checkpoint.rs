//! The checkpoint file: what the command needs to go on, and then the solver's own snapshot.
//! `docs/outputs.md` gives the layout.

use crate::case::identity::Identity;
use crate::formats::Formats;
use ldcu::Solver;
use serde::{Deserialize, Serialize};
use std::io::{self, Read, Write};

const MAGIC: [u8; 8] = *b"LDCUCKPT";
const VERSION: u32 = 1;

#[derive(Serialize, Deserialize)]
pub struct Header {
    pub case: Identity,
    pub formats: Formats,
    /// The times of the frames so far. One at the checkpoint's own time may be yet to be written.
    pub frames: Vec<f64>,
    pub solver_seconds: f64,
}

pub fn write(out: &mut impl Write, header: &Header, solver: &Solver) -> io::Result<()> {
    let header = serde_json::to_vec(header)?;
    let mut snapshot = room_for(solver.snapshot_bytes())?;
    snapshot.resize(solver.snapshot_bytes(), 0);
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
    if version != VERSION {
        return Err(io::Error::other(format!(
            "it has version {version}, and this ldcu reads version {VERSION}"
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
    serde_json::from_slice(&header).map_err(|why| io::Error::other(format!("it is damaged: {why}")))
}

/// Gives the solver the state that follows the header.
pub fn read_state(file: &mut impl Read, solver: &mut Solver) -> io::Result<()> {
    let mut snapshot = room_for(solver.snapshot_bytes())?;
    file.take(solver.snapshot_bytes() as u64).read_to_end(&mut snapshot)?;
    if file.read(&mut [0])? > 0 {
        return Err(io::Error::other("it is damaged: there are bytes past its end"));
    }
    solver.restore(&snapshot).map_err(io::Error::other)
}

fn room_for(bytes: usize) -> io::Result<Vec<u8>> {
    let mut buffer = Vec::new();
    buffer.try_reserve_exact(bytes)?;
    Ok(buffer)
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
