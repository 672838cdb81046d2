//! An index whose damage is an exception, and does not end the interpreter.

use std::fs;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use corpus_store::{Index, MARKER_FILE};

use crate::fault::Fault;
use crate::job::catching;

/// Up to this size, an index is read against its checksums when it is opened.
const BYTES_CHECKED_ON_OPENING: u64 = 1_000_000_000;
/// The files that are not mapped, and that a build writes anew under the same name.
const REPLACED: [&str; 2] = ["meta.json", MARKER_FILE];

pub struct Guarded {
    index: Index,
    /// To read a mapped file beyond its end is fatal, so the files are looked at before each request.
    stamps: Vec<(PathBuf, Stamp)>,
}

/// Length and date.
type Stamp = (u64, Option<SystemTime>);

fn stamp_of(file: &Path) -> Option<Stamp> {
    file.metadata().ok().map(|metadata| (metadata.len(), metadata.modified().ok()))
}

fn check(index: &Index) -> Result<(), Fault> {
    let mut faults = index.paths().flat_map(|folder| corpus_store::verify(folder).unwrap_or_default());
    faults.next().map_or(Ok(()), |fault| Err(Fault::other(fault)))
}

impl Guarded {
    pub fn new(index: Index) -> Result<Guarded, Fault> {
        if index.size_on_disk() <= BYTES_CHECKED_ON_OPENING {
            check(&index)?;
        }
        let entries = index.paths().filter_map(|folder| fs::read_dir(folder).ok()).flatten().flatten();
        let is_mapped = |name: &str| !name.starts_with('.') && !REPLACED.contains(&name);
        let files = entries.filter(|entry| entry.file_name().to_str().is_some_and(is_mapped));
        let stamps = files.filter_map(|file| Some((file.path(), stamp_of(&file.path())?))).collect();
        Ok(Guarded { index, stamps })
    }

    /// For what was read when the index was opened.
    pub fn facts(&self) -> &Index {
        &self.index
    }

    pub fn read<T>(&self, work: impl FnOnce(&Index) -> Result<T, Fault>) -> Result<T, Fault> {
        let mut was_written_to = false;
        for (file, then, now) in self.stamps.iter().filter_map(|(file, then)| Some((file, then, stamp_of(file)?))) {
            if now.0 < then.0 {
                let cause = "it was cut short after it was opened".into();
                return Err(Fault::other(corpus_store::Error::Damaged { path: file.clone(), cause }));
            }
            was_written_to |= now != *then;
        }
        if was_written_to {
            check(&self.index)?;
        }
        catching(|| work(&self.index)).map_err(|fault| match fault {
            Fault::Panic(_) => check(&self.index).err().unwrap_or(fault),
            fault => fault,
        })
    }
}
