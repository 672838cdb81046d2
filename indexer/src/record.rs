//! What a commit remembers of the files that it was built from: a line of JSON with the short
//! list of files that [`crate::glance`] looks at, and a line with the whole [`Record`].

use std::collections::{BTreeMap, BTreeSet};
use std::fs::File;
use std::io::{BufRead, BufReader};
use std::path::{MAIN_SEPARATOR, Path};

use corpus_sources::built_in::Memo;
use corpus_sources::{Convention, Evidence, Format, Role};
use corpus_store::{Index, Shard};
use serde::de::{DeserializeOwned, IgnoredAny};
use serde::{Deserialize, Serialize};

use crate::stamp::{Stamp, Stamps, key};

/// The first doubt of one kind in one file.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(crate) struct FileDoubt {
    pub kind: String,
    pub file: String,
    pub example: String,
}

/// All that a source's transcripts depend on, beside its dependencies and the [`Conditions`].
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Identity {
    pub name: String,
    pub stamp: Option<Stamp>,
    pub format: Option<Format>,
    /// The sources whose names its own transcripts must avoid: `a/b` for `a`.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub below: Vec<String>,
    /// The files that are read in its place if it has no speech.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub twins: Vec<(String, Format)>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub convention: Option<Convention>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct SourceRecord {
    pub identity: Identity,
    /// Included files and external targets.
    #[serde(default, skip_serializing_if = "Stamps::is_empty")]
    pub dependencies: Stamps,
    pub has_speech: bool,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub doubts: Vec<FileDoubt>,
    /// JSON in a string, so that it is parsed only by a build that has read something.
    #[serde(default)]
    pub fingerprints: String,
    /// One for each of its transcripts, if they were measured.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub recordings: Vec<RecordingRecord>,
}

/// The recordings that a transcript names, and the files that were found for them.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct RecordingRecord {
    pub transcript: String,
    pub urls: Vec<String>,
    pub files: Vec<String>,
}

/// The options of `--sound`.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct SoundRecord {
    pub media: Option<String>,
    pub pitch_range: Option<[u32; 2]>,
}

/// If any of this differs, every source is read again.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Conditions {
    /// Another version may read the same file better.
    pub program: String,
    pub labelling: String,
    /// The corpus folders, from which names start and which no include may leave.
    pub roots: Vec<String>,
    /// As given by `--metadata`; the last one wins.
    pub named_metadata: Vec<String>,
    /// Settings, corpus headers and all metadata but tables.
    pub shared_inputs: Stamps,
    /// The tables that are metadata, each with its key.
    pub joins: Vec<(String, Option<Stamp>, String)>,
    pub shard: Option<Shard>,
    #[serde(default)]
    pub sound: Option<SoundRecord>,
}

#[derive(Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Record {
    /// How `--tag` was applied, if it was. It comes first, for [`Record::has_tagging`].
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub tagging: Option<Memo>,
    pub conditions: Conditions,
    /// The folder that held the index folder.
    pub home: String,
    /// Every file that was seen, so that one which has not changed need not be opened.
    pub files: BTreeMap<String, (Stamp, Role)>,
    /// Of the transcripts and metadata, by which a copy of them is known although its dates differ.
    #[serde(default)]
    pub checksums: BTreeMap<String, u32>,
    /// Every folder that was seen, with the date of its last change.
    pub folders: BTreeMap<String, i64>,
    /// All tables, be they metadata or not.
    pub tables: Stamps,
    /// The sources that were read without an error.
    pub sources: BTreeMap<String, SourceRecord>,
    /// Files that were transcripts, are still there, and look like none now.
    pub unrecognised: BTreeSet<String>,
    /// The marks in the files by which each folder's convention was told.
    #[serde(default)]
    pub evidence: BTreeMap<String, Evidence>,
    /// Doubts about the files that all transcripts share.
    #[serde(default)]
    pub shared_doubts: Vec<FileDoubt>,
    #[serde(default)]
    pub copies: Vec<FileDoubt>,
}

pub(crate) fn home_of(index: &Path) -> String {
    corpus_sources::absolute(index).ok().and_then(|index| index.parent().map(key)).unwrap_or_default()
}

impl Record {
    /// `None` if it is damaged, or from a version that kept other things.
    pub fn of(index: &Index) -> Option<Record> {
        Record::parse(index.sources_records().next()?.ok()?)
    }

    pub fn parse(bytes: &[u8]) -> Option<Record> {
        let (_, record) = str::from_utf8(bytes).ok()?.split_once('\n')?;
        serde_json::from_str(record).ok()
    }

    /// Tells without parsing.
    pub fn has_tagging(bytes: &[u8]) -> bool {
        bytes.splitn(2, |&byte| byte == b'\n').nth(1).is_some_and(|record| record.starts_with(b"{\"tagging\":"))
    }

    /// The conditions and the home of the record in a file. The long fields after these are not read.
    pub fn read_start(path: &Path) -> Option<(Conditions, String)> {
        fn field<T: DeserializeOwned>(file: &mut impl BufRead, wanted: &str) -> Option<T> {
            loop {
                let mut name = Vec::new();
                file.read_until(b':', &mut name).ok()?;
                let value = &mut serde_json::Deserializer::from_reader(&mut *file);
                if name.ends_with(format!("\"{wanted}\":").as_bytes()) {
                    return T::deserialize(value).ok();
                }
                IgnoredAny::deserialize(value).ok()?;
            }
        }
        let mut file = BufReader::new(File::open(path).ok()?);
        file.skip_until(b'\n').ok()?;
        Some((field(&mut file, "conditions")?, field(&mut file, "home")?))
    }

    /// As [`Record::parse`], but if the corpus has been moved or copied along with its index, with the new paths.
    pub fn parse_as_moved(bytes: &[u8], index: &Path) -> Option<Record> {
        let record = Record::parse(bytes)?;
        let moved = record.moved_to(&home_of(index)).filter(|moved| {
            let mut sources = moved.sources.iter().filter_map(|(path, source)| Some((path, source.identity.stamp?)));
            sources.any(|(path, before)| Stamp::of(Path::new(path)).is_some_and(|now| now.size() == before.size()))
        });
        Some(moved.unwrap_or(record))
    }

    /// Replaces the start of every path below the old home, in whichever field it stands.
    fn moved_to(&self, home: &str) -> Option<Record> {
        if home == self.home {
            return None;
        }
        let mut json = serde_json::to_string(self).ok()?;
        let quoted = |path: &str| serde_json::json!(path).to_string();
        let opened = |path: &str| quoted(&format!("{path}{MAIN_SEPARATOR}")).trim_end_matches('"').to_owned();
        json = json.replace(&opened(&self.home), &opened(home)).replace(&quoted(&self.home), &quoted(home));
        serde_json::from_str(&json).ok()
    }

    /// `likeliest` are the paths that [`crate::glance`] looks at.
    pub fn to_bytes(&self, likeliest: Option<Vec<String>>) -> Vec<u8> {
        let mut bytes = serde_json::to_vec(&likeliest).unwrap_or_default();
        bytes.push(b'\n');
        bytes.extend(serde_json::to_vec(self).unwrap_or_default());
        bytes
    }
}
