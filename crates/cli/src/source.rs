//! Opens an index or a corpus for a program that calls us: nothing is printed, and no process ended.

use std::fs;
use std::path::{Path, PathBuf};

use corpus_indexer::{Observer, Options, Summary, first_change};
use corpus_store::{Index, MARKER_FILE};

use crate::locate::cached_index;
use crate::{DEFAULT_INDEX, Failure};

pub struct Loaded {
    pub index: Index,
    /// For the user, beside [`Index::gaps`].
    pub notes: Vec<String>,
}

impl From<Summary> for Loaded {
    fn from(summary: Summary) -> Loaded {
        Loaded { index: summary.index, notes: if summary.has_changed { summary.notes } else { Vec::new() } }
    }
}

fn entries(folder: &Path) -> impl Iterator<Item = PathBuf> {
    let visible = fs::read_dir(folder).into_iter().flatten().flatten();
    visible.filter(|entry| !entry.file_name().as_encoded_bytes().starts_with(b".")).map(|entry| entry.path())
}

/// One that has lost its marker is an index too, and opening it says what is missing.
fn is_index(folder: &Path) -> bool {
    let has_tokens = || entries(folder).any(|file| file.extension().is_some_and(|extension| extension == "tokens"));
    folder.join(MARKER_FILE).is_file() || folder.join("meta.json").is_file() && has_tokens()
}

/// The indexes that a path stands for: itself, its `corpus.index`, or the shards that it consists of.
pub fn index_folders(path: &Path) -> Option<Vec<PathBuf>> {
    if let Some(index) = [path.to_owned(), path.join(DEFAULT_INDEX)].into_iter().find(|folder| is_index(folder)) {
        return Some(vec![index]);
    }
    let mut shards: Vec<PathBuf> =
        entries(path).map(|shard| is_index(&shard).then_some(shard)).collect::<Option<_>>()?;
    shards.sort();
    (!shards.is_empty()).then_some(shards)
}

/// Opens indexes as one. A single path without an index is a corpus, which is indexed in the cache.
pub fn load(paths: &[PathBuf], observer: &mut dyn Observer) -> Result<Loaded, Failure> {
    let mut folders = Vec::new();
    for path in paths {
        match index_folders(path) {
            Some(found) => folders.extend(found),
            None if paths.len() > 1 => return Err(corpus_store::Error::NoIndex(path.clone()).into()),
            None => {
                let mut options = Options::default();
                options.wait = true;
                return Ok(corpus_indexer::build(paths, &cached_index(path)?, &options, observer)?.into());
            }
        }
    }
    let index = Index::open_all(&folders)?;
    let change = index.sources_paths().iter().find_map(|sources| first_change(sources));
    let notes = change.map(|change| format!("The sources are newer than the index: {change}. Build it again."));
    Ok(Loaded { index, notes: notes.into_iter().collect() })
}
