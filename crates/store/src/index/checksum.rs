//! The length and checksum of each file, and reading an index against them.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use serde::{Deserialize, Serialize};

use super::commit::Commit;
use super::manifest::Manifest;
use super::{claim, folder};
use crate::Error;

/// Small enough to stay in the processor's cache between reading and summing.
const BUFFER_BYTES: u64 = 1 << 17;
/// Reading so much against its checksums takes a few milliseconds.
const BYTES_CHECKED_UNNOTICED: u64 = 8_000_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(super) struct FileStamp {
    pub length: u64,
    pub crc32: u32,
}

impl FileStamp {
    pub fn of(path: &Path) -> io::Result<FileStamp> {
        let mut file = File::open(path)?;
        let mut buffer = vec![0; file.metadata()?.len().clamp(1, BUFFER_BYTES) as usize];
        let (mut hasher, mut length) = (crc32fast::Hasher::new(), 0);
        loop {
            match file.read(&mut buffer) {
                Ok(0) => break,
                Ok(read) => {
                    hasher.update(&buffer[..read]);
                    length += read as u64;
                }
                Err(cause) if cause.kind() == io::ErrorKind::Interrupted => {}
                Err(cause) => return Err(cause),
            }
        }
        let crc32 = hasher.finalize();
        Ok(FileStamp { length, crc32 })
    }

    pub fn expect_length(&self, path: &Path, found: u64) -> Result<(), Error> {
        if found == self.length {
            return Ok(());
        }
        let cause = format!("it has {found} bytes, not {}", self.length);
        Err(Error::damaged(path, cause))
    }

    pub fn expect_crc32(&self, path: &Path, found: u32) -> Result<(), Error> {
        if found == self.crc32 {
            return Ok(());
        }
        Err(Error::damaged(path, "its checksum is wrong"))
    }

    pub fn check_length(&self, path: &Path) -> Result<(), Error> {
        let metadata = path.metadata().map_err(|cause| Error::opening(path, cause))?;
        self.expect_length(path, metadata.len())
    }

    fn check_content(&self, path: &Path) -> Result<(), Error> {
        let found = FileStamp::of(path).map_err(|cause| Error::opening(path, cause))?;
        self.expect_length(path, found.length)?;
        self.expect_crc32(path, found.crc32)
    }
}

fn check_files(folder: &Path, manifest: &Manifest) -> impl Iterator<Item = Error> {
    let files = manifest.files.iter();
    files.filter_map(move |(name, stamp)| stamp.check_content(&folder.join(name)).err())
}

/// Reads the files that were written to after the commit, or all if that is quick.
pub(super) fn check_suspects(commit: &Commit) -> Result<(), Error> {
    let modified = |name: &str| commit.path.join(name).metadata().and_then(|file| file.modified()).ok();
    let committed = modified(folder::META_FILE).filter(|_| commit.size_on_disk() > BYTES_CHECKED_UNNOTICED);
    let mut suspects = commit.manifest.files.iter().filter(|(name, _)| modified(name) >= committed);
    suspects.try_for_each(|(name, stamp)| stamp.check_content(&commit.path.join(name)))
}

/// Reads every file of an index against its checksum, and gives what is wrong with each.
pub fn verify(path: &Path) -> Result<Vec<Error>, Error> {
    loop {
        let meta_json = match folder::read_meta(path) {
            Err(fault @ Error::Damaged { .. }) => return Ok(vec![fault]),
            other => other?,
        };
        let mut faults: Vec<Error> = match Manifest::parse(path, &meta_json) {
            Ok(manifest) => check_files(path, &manifest).collect(),
            Err(fault @ Error::Damaged { .. }) => vec![fault],
            Err(error) => return Err(error),
        };
        faults.extend(claim::check_marker(path).err());
        // Files also go missing when a build replaces the commit.
        if faults.is_empty() || folder::read_meta(path)? == meta_json {
            return Ok(faults);
        }
    }
}
