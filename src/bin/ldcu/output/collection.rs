//! `frames.pvd`, which gives the times of a folder's VTK files. It grows in place, since writing
//! it anew for each of n frames would cost n².

use super::folder::{self, COLLECTION, Folder, cannot};
use super::vtk;
use crate::failure::Result;
use crate::formats::Format;
use std::fs::File;
use std::io::{self, Seek, SeekFrom, Write};

const CLOSING: &str = "  </Collection>\n</VTKFile>\n";

#[derive(Default)]
pub struct Collection {
    file: Option<File>,
}

impl Collection {
    /// Takes in the last of the frames at `times`. The first call takes in the earlier ones too,
    /// of which only some may be here after a restart.
    pub fn add(&mut self, folder: &Folder, format: Format, times: &[f64]) -> Result<()> {
        let path = folder.path(COLLECTION);
        let name = |index| format.file_name(&folder::frame(index));
        let entry = |index: usize| {
            format!("    <DataSet timestep=\"{:?}\" file=\"{}\"/>\n", times[index], name(index))
        };
        if let Some(file) = &mut self.file {
            return insert(file, &entry(times.len() - 1))
                .map_err(|why| cannot("write", &path, why));
        }
        let present = (0..times.len()).filter(|&index| folder.path(&name(index)).exists());
        let (opening, entries) =
            (vtk::opening("Collection"), String::from_iter(present.map(entry)));
        folder.write(COLLECTION, |out| {
            write!(out, "{opening}\n  <Collection>\n{entries}{CLOSING}")
        })?;
        let file = File::options().write(true).open(&path);
        self.file = Some(file.map_err(|why| cannot("open", &path, why))?);
        Ok(())
    }
}

/// Puts an entry before the closing tags, in one write. A failure leaves the file as it was.
fn insert(file: &mut File, entry: &str) -> io::Result<()> {
    let start = file.seek(SeekFrom::End(-(CLOSING.len() as i64)))?;
    let written = file.write_all([entry, CLOSING].concat().as_bytes());
    written.and_then(|()| file.sync_data()).or_else(|error| {
        file.set_len(start + CLOSING.len() as u64)?;
        file.seek(SeekFrom::Start(start))?;
        file.write_all(CLOSING.as_bytes()).and(Err(error))
    })
}
