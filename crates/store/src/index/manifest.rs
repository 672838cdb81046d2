//! What a commit says of itself, in the payload of tantivy's `meta.json`:
//!
//! ```text
//! corpus-search crc32=XXXXXXXX format=N {the Manifest, as JSON}
//! ```
//!
//! The checksum is that of the whole `meta.json` without those eight digits. This much is the same
//! in every format, so any release can tell a newer index from a damaged one.

use std::collections::BTreeMap;
use std::fs::File;
use std::io::{self, Read};
use std::ops::Range;
use std::path::Path;

use serde::{Deserialize, Serialize};
use tantivy::IndexMeta;

use super::Catalog;
use super::folder::META_FILE;
use crate::Error;

pub const FORMAT_VERSION: u32 = 1;
const PREFIX: &str = "corpus-search crc32=";

/// Transcripts that follow each other both in a segment and by name.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Run {
    pub segment: usize,
    pub transcripts: Range<u32>,
}

/// A source file that is missing from the index, and why.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct LeftOut {
    pub path: String,
    pub cause: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(super) struct FileStamp {
    pub length: u64,
    pub crc32: u32,
}

#[derive(Default, Serialize, Deserialize)]
pub(super) struct Manifest {
    pub runs: Vec<Run>,
    pub tokens: u64,
    pub words: u64,
    pub catalog: Catalog,
    pub left_out: Vec<LeftOut>,
    pub sources_file: String,
    pub files: BTreeMap<String, FileStamp>,
}

/// The place of the checksum's digits, and what they should be.
fn checksum(meta_json: &[u8]) -> Option<(Range<usize>, String)> {
    let start = meta_json
        .windows(PREFIX.len())
        .position(|window| window == PREFIX.as_bytes())?
        + PREFIX.len();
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
        if checksum(meta_json).is_none_or(|(place, digits)| meta_json[place] != *digits.as_bytes())
        {
            return Err(damaged("its checksum is wrong"));
        }
        let meta: Meta =
            serde_json::from_slice(meta_json).map_err(|cause| damaged(&cause.to_string()))?;
        let versioned = meta
            .payload
            .split_once(" format=")
            .and_then(|(_, rest)| rest.split_once(' '));
        match versioned.and_then(|(version, json)| Some((version.parse::<u32>().ok()?, json))) {
            Some((found, _)) if found > FORMAT_VERSION => Err(Error::Newer {
                path: folder.into(),
                found,
                supported: FORMAT_VERSION,
            }),
            Some((_, json)) => {
                serde_json::from_str(json).map_err(|cause| damaged(&cause.to_string()))
            }
            None => Err(damaged("it names no format")),
        }
    }

    /// The bytes of `meta.json`, with this manifest as the payload.
    pub fn seal(&self, mut meta: IndexMeta) -> Vec<u8> {
        meta.payload = Some(format!(
            "{PREFIX}00000000 format={FORMAT_VERSION} {}",
            serde_json::json!(self)
        ));
        let mut meta_json = serde_json::json!(meta).to_string().into_bytes();
        if let Some((place, digits)) = checksum(&meta_json) {
            meta_json[place].copy_from_slice(digits.as_bytes());
        }
        meta_json
    }
}

fn unreadable(path: &Path, cause: io::Error) -> Error {
    match cause.kind() {
        io::ErrorKind::NotFound => Error::damaged(path, "the file is missing"),
        _ => Error::reading(path)(cause),
    }
}

impl FileStamp {
    pub fn of(path: &Path) -> io::Result<FileStamp> {
        let (mut file, mut buffer) = (File::open(path)?, vec![0; 1 << 18]);
        let (mut hasher, mut length) = (crc32fast::Hasher::new(), 0);
        loop {
            match file.read(&mut buffer)? {
                0 => {
                    return Ok(FileStamp {
                        length,
                        crc32: hasher.finalize(),
                    });
                }
                read => {
                    hasher.update(&buffer[..read]);
                    length += read as u64;
                }
            }
        }
    }

    pub fn check_length(&self, path: &Path) -> Result<(), Error> {
        match path
            .metadata()
            .map_err(|cause| unreadable(path, cause))?
            .len()
        {
            found if found == self.length => Ok(()),
            found => Err(Error::damaged(
                path,
                format!("it has {found} bytes, not {}", self.length),
            )),
        }
    }

    pub fn check_content(&self, path: &Path) -> Result<(), Error> {
        self.check_length(path)?;
        match FileStamp::of(path).map_err(|cause| unreadable(path, cause))? {
            found if found == *self => Ok(()),
            _ => Err(Error::damaged(path, "its checksum is wrong")),
        }
    }
}
