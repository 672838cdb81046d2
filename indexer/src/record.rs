//! What a commit remembers of the files that it was built from, as JSON.

use std::collections::BTreeMap;
use std::path::Path;
use std::time::{SystemTime, UNIX_EPOCH};

use corpus_sources::{Found, Role};
use serde::{Deserialize, Serialize};

/// Any difference counts as a change, also an older date.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Stamp {
    size: u64,
    /// Nanoseconds since 1970.
    modified: i128,
}

impl Stamp {
    pub fn new(size: u64, modified: SystemTime) -> Stamp {
        let since = modified.duration_since(UNIX_EPOCH);
        Stamp {
            size,
            modified: since.map_or_else(
                |before| -(before.duration().as_nanos() as i128),
                |after| after.as_nanos() as i128,
            ),
        }
    }

    pub fn of_found(found: &Found) -> Stamp {
        Stamp::new(found.size, found.modified)
    }

    /// `None` if there is no such file.
    pub fn of(path: &Path) -> Option<Stamp> {
        let metadata = path.metadata().ok()?;
        Some(Stamp::new(
            metadata.len(),
            metadata.modified().unwrap_or(UNIX_EPOCH),
        ))
    }
}

/// Files by path, each as it was, or as absent.
pub(crate) type Stamps = BTreeMap<String, Option<Stamp>>;

pub(crate) fn key(path: &Path) -> String {
    path.to_string_lossy().into_owned()
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct SourceRecord {
    pub name: String,
    pub stamp: Stamp,
    /// Included files and external targets.
    pub dependencies: Stamps,
}

/// If any of this differs, every source is read again.
#[derive(Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Conditions {
    /// Another version may read the same file better.
    pub program: String,
    pub labelling: String,
    pub shared_inputs: Stamps,
}

#[derive(Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Record {
    pub conditions: Conditions,
    /// Every file that was seen, so that one which has not changed need not be opened.
    pub roles: BTreeMap<String, (Stamp, Role)>,
    /// The sources that were read without an error.
    pub sources: BTreeMap<String, SourceRecord>,
}
