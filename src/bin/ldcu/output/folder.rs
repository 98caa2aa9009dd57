//! The folder of a run's results, in which every file appears whole or not at all.

use crate::failure::{Failure, Result};
use crate::formats::Format;
use std::fs::{self, File, TryLockError};
use std::io::{self, BufWriter, Write};
use std::ops::Range;
use std::path::{Path, PathBuf};

pub const CHECKPOINT: &str = "checkpoint.ldcu";
pub const COLLECTION: &str = "frames.pvd";
pub const PROBES: &str = "probes.csv";
pub const SUMMARY: &str = "summary.json";
/// The stem of the frame that a failed run leaves.
pub const LAST_GOOD: &str = "last-good";
const FRAME: &str = "frame-";
const EARLIER_PROBES: &str = "probes-earlier-";
/// Where a file grows until it is whole.
const PARTIAL: &str = ".ldcu-partial";

/// The stem of a frame's files.
pub fn frame(index: usize) -> String {
    format!("{FRAME}{index:04}")
}

/// The name of a file of probes that a restart replaced by others.
fn earlier_probes(number: usize) -> String {
    format!("{EARLIER_PROBES}{number}.csv")
}

pub struct Folder {
    pub root: PathBuf,
    /// The folder itself, locked against other runs, on systems that can open one.
    handle: Option<File>,
}

impl Folder {
    pub fn open(root: &Path) -> Result<Self> {
        fs::create_dir_all(root).map_err(|error| cannot("create the folder", root, error))?;
        let handle = File::open(root).ok();
        // Some cluster file systems have no locks, and that must not stop a run.
        if let Some(Err(TryLockError::WouldBlock)) = handle.as_ref().map(File::try_lock) {
            let root = root.display();
            return Err(Failure::bad_input(format!(
                "another run is writing to {root}. Choose another --out"
            )));
        }
        Ok(Self { root: root.into(), handle })
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.root.join(name)
    }

    pub fn how_to_resume(&self) -> String {
        format!("To resume, repeat the command with --restart {}", self.path(CHECKPOINT).display())
    }

    /// The names of the files here that a run could have written.
    pub fn results(&self) -> Result<Vec<String>> {
        let names = fs::read_dir(&self.root).and_then(|entries| {
            entries.map(|entry| Ok(entry?.file_name().to_string_lossy().into_owned())).collect()
        });
        let mut names: Vec<String> = names.map_err(|error| cannot("list", &self.root, error))?;
        names.retain(|name| is_result(name));
        names.sort();
        Ok(names)
    }

    pub fn remove(&self, name: &str) -> Result<()> {
        let path = self.path(name);
        fs::remove_file(&path).map_err(|error| cannot("remove", &path, error))
    }

    pub fn remove_frames(&self, indices: Range<usize>) -> Result<()> {
        let is_late = |name: &&String| {
            number_after(FRAME, name).is_some_and(|index| indices.contains(&index))
        };
        self.results()?.iter().filter(is_late).try_for_each(|name| self.remove(name))
    }

    /// Moves the file of the probes, if there is one, to a name that is free, and returns that.
    pub fn set_probes_aside(&self) -> Result<Option<PathBuf>> {
        let path = self.path(PROBES);
        let free = (1..).map(|number| self.path(&earlier_probes(number))).find(|to| !to.exists());
        let Some(aside) = free.filter(|_| path.exists()) else { return Ok(None) };
        fs::rename(&path, &aside).map_err(|error| cannot("rename", &path, error))?;
        Ok(Some(aside))
    }

    /// Replaces a file once its new content is on the disk. A failure leaves the old one as it was.
    pub fn write(
        &self,
        name: &str,
        fill: impl FnOnce(&mut BufWriter<File>) -> io::Result<()>,
    ) -> Result<()> {
        let (path, partial) = (self.path(name), self.path(PARTIAL));
        // A run that was killed may have left one.
        let _ = fs::remove_file(&partial);
        let written = File::create_new(&partial).and_then(|file| {
            let mut out = BufWriter::with_capacity(1 << 18, file);
            fill(&mut out)?;
            out.flush()?;
            out.get_ref().sync_all()
        });
        written.and_then(|()| fs::rename(&partial, &path)).map_err(|error| {
            let _ = fs::remove_file(&partial);
            cannot("write", &path, error)
        })?;
        // This makes the new name outlast a power cut, where the file system supports it.
        let _ = self.handle.as_ref().map(File::sync_all);
        Ok(())
    }
}

pub fn cannot(action: &str, path: &Path, error: io::Error) -> Failure {
    Failure::other(format!("cannot {action} {}: {error}", path.display()))
}

/// The number between a prefix and the extension.
fn number_after(prefix: &str, name: &str) -> Option<usize> {
    name.strip_prefix(prefix)?.split('.').next()?.parse().ok()
}

fn is_result(name: &str) -> bool {
    let stem = name.split_once('.').map_or(name, |(stem, _)| stem);
    let index = number_after(FRAME, name);
    let is_frame = stem == LAST_GOOD || index.is_some_and(|index| stem == frame(index));
    [CHECKPOINT, COLLECTION, PROBES, SUMMARY].contains(&name)
        || number_after(EARLIER_PROBES, name).is_some_and(|number| name == earlier_probes(number))
        || is_frame && Format::ALL.iter().any(|format| format.file_name(stem) == name)
}
