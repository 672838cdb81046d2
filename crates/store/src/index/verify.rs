//! Reads an index against the checksums of its files.

use std::path::Path;

use super::commit::Commit;
use super::manifest::Manifest;
use super::{claim, folder};
use crate::Error;

/// Reading so much against its checksums takes a few milliseconds.
const BYTES_CHECKED_UNNOTICED: u64 = 8_000_000;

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
            Err(fault @ Error::Damaged(_)) => return Ok(vec![fault]),
            other => other?,
        };
        let mut faults: Vec<Error> = match Manifest::parse(path, &meta_json) {
            Ok(manifest) => check_files(path, &manifest).collect(),
            Err(fault @ Error::Damaged(_)) => vec![fault],
            Err(error) => return Err(error),
        };
        faults.extend(claim::check_marker(path).err());
        // Files also go missing when a build replaces the commit.
        if faults.is_empty() || folder::read_meta(path)? == meta_json {
            return Ok(faults);
        }
    }
}
