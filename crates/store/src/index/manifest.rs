//! What a commit says of itself, in the payload of tantivy's `meta.json`:
//!
//! ```text
//! corpus-search crc32=XXXXXXXX format=N {the Manifest, as JSON}
//! ```
//!
//! The checksum is that of the whole `meta.json` without those eight digits. This much is the same
//! in every format, so any release can tell a newer index from a damaged one.

use std::collections::BTreeMap;
use std::ops::Range;
use std::path::Path;

use serde::{Deserialize, Serialize};
use tantivy::IndexMeta;

use super::doubt::Doubt;
use super::folder::{META_FILE, PAYLOAD_PREFIX, checksum_start};
use super::shard::Membership;
use crate::file::FileStamp;
use crate::{Catalog, Error};

/// The format that this program writes. It reads all up to this one.
pub const FORMAT_VERSION: u32 = 2;

/// Transcripts that follow each other both in a segment and by name.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(from = "StoredRun", into = "StoredRun")]
pub struct Run {
    /// An index into [`crate::Index::segments`].
    pub segment: usize,
    /// Their numbers in that segment.
    pub transcripts: Range<u32>,
}

/// Segment, start and end. Every query parses the runs, and each update adds two.
type StoredRun = (usize, u32, u32);

impl From<StoredRun> for Run {
    fn from((segment, start, end): StoredRun) -> Run {
        Run { segment, transcripts: start..end }
    }
}

impl From<Run> for StoredRun {
    fn from(run: Run) -> StoredRun {
        (run.segment, run.transcripts.start, run.transcripts.end)
    }
}

/// A source file that is missing from the index, and why.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct LeftOut {
    /// The file's absolute path.
    pub path: String,
    /// A message that names the file.
    pub cause: String,
}

#[derive(Clone, Default, Serialize, Deserialize)]
pub(super) struct Manifest {
    /// It stands before the JSON.
    #[serde(skip)]
    pub format: u32,
    pub runs: Vec<Run>,
    pub tokens: u64,
    pub words: u64,
    pub catalog: Catalog,
    pub left_out: Vec<LeftOut>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub doubts: Vec<Doubt>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub shard: Option<Membership>,
    pub sources_file: String,
    pub files: BTreeMap<String, FileStamp>,
}

/// The location of the checksum's digits, and what they should be.
fn checksum(meta_json: &[u8]) -> Option<(Range<usize>, String)> {
    let start = checksum_start(meta_json)?;
    let mut hasher = crc32fast::Hasher::new();
    hasher.update(&meta_json[..start]);
    hasher.update(meta_json.get(start + 8..)?);
    Some((start..start + 8, format!("{:08x}", hasher.finalize())))
}

impl Manifest {
    pub fn parse(folder: &Path, meta_json: &[u8]) -> Result<Manifest, Error> {
        #[derive(Deserialize)]
        struct Meta {
            payload: String,
        }
        let damaged = |cause: &str| Error::damaged(&folder.join(META_FILE), cause);
        if checksum(meta_json).is_none_or(|(at, digits)| meta_json[at] != *digits.as_bytes()) {
            return Err(damaged("its checksum is wrong"));
        }
        let meta: Meta = serde_json::from_slice(meta_json).map_err(|cause| damaged(&cause.to_string()))?;
        let versioned = meta.payload.split_once(" format=").and_then(|(_, rest)| rest.split_once(' '));
        match versioned.and_then(|(version, json)| Some((version.parse::<u32>().ok()?, json))) {
            Some((found, _)) if found > FORMAT_VERSION => {
                Err(Error::Newer { path: folder.into(), found, supported: FORMAT_VERSION })
            }
            Some((format, json)) => {
                Ok(Manifest { format, ..serde_json::from_str(json).map_err(|cause| damaged(&cause.to_string()))? })
            }
            None => Err(damaged("it names no format")),
        }
    }

    /// The bytes of `meta.json`, with this manifest as the payload.
    pub fn seal(&self, mut meta: IndexMeta) -> Vec<u8> {
        meta.payload = Some(format!("{PAYLOAD_PREFIX}00000000 format={FORMAT_VERSION} {}", serde_json::json!(self)));
        let mut meta_json = serde_json::json!(meta).to_string().into_bytes();
        if let Some((at, digits)) = checksum(&meta_json) {
            meta_json[at].copy_from_slice(digits.as_bytes());
        }
        meta_json
    }
}
