//! Finds the index to search: the one named, the nearest one, or the cached one of a corpus.

use std::env;
use std::path::{Path, PathBuf};

use corpus_store::{FORMAT_VERSION, Index, Quoting};

use crate::{Failure, Progress, damage, doubt, note, staleness};

pub const DEFAULT_INDEX: &str = "corpus.index";

pub struct Opened {
    pub index: Index,
    /// A shard is missing, or the last build had to leave out a file.
    pub is_incomplete: bool,
}

fn path_in_environment(name: &str) -> Option<PathBuf> {
    env::var_os(name).filter(|value| !value.is_empty()).map(PathBuf::from)
}

pub fn find_indexes(named: &[PathBuf]) -> Result<Vec<PathBuf>, Failure> {
    match named {
        [] => Ok(vec![find_index(None)?]),
        named => named.iter().map(|path| find_index(Some(path))).collect(),
    }
}

fn find_index(named: Option<&Path>) -> Result<PathBuf, Failure> {
    if let Some(path) = named.map(Path::to_owned).or_else(|| path_in_environment("CORPUS_INDEX")) {
        // People name the corpus folder as readily as the index inside it.
        let inside = path.join(DEFAULT_INDEX);
        return Ok(if inside.is_dir() { inside } else { path });
    }
    let here = env::current_dir()?;
    here.ancestors().map(|folder| folder.join(DEFAULT_INDEX)).find(|path| path.is_dir()).ok_or_else(|| {
        Failure::new(format!(
            "there is no {DEFAULT_INDEX} in {} or above it. Run `corpus-index build` in the folder of your transcripts, \
             or name an index with --index DIR; corpus-query also takes a folder of transcripts with --corpus PATH",
            here.display()
        ))
    })
}

pub(crate) fn cache_folder() -> Option<PathBuf> {
    Some(path_in_environment("XDG_CACHE_HOME").or_else(dirs::cache_dir)?.join("corpus-search"))
}

/// The folder for the index of a corpus that is searched directly.
pub(crate) fn cached_index(corpus: &Path) -> Result<PathBuf, Failure> {
    let cache = cache_folder().ok_or_else(|| {
        Failure::new(
            "there is no cache folder for the index. Set XDG_CACHE_HOME, or use `corpus-index build` and --index",
        )
    })?;
    let corpus = corpus.canonicalize().or_else(|_| std::path::absolute(corpus))?;
    let name: String = corpus
        .file_name()
        .unwrap_or_default()
        .to_string_lossy()
        .chars()
        .filter(char::is_ascii_alphanumeric)
        .take(32)
        .collect();
    // Should two corpora ever share a folder, each would replace the other's index, as an update does.
    let checksum = crc32fast::hash(corpus.as_os_str().as_encoded_bytes());
    Ok(cache.join(format!("{name}-{checksum:08x}-{FORMAT_VERSION}")))
}

/// Brings the cached index of a corpus up to date.
pub fn index_of(corpus: &Path) -> Result<Index, Failure> {
    let mut options = corpus_indexer::Options::default();
    options.wait = true;
    let cached = cached_index(corpus)?;
    let summary = corpus_indexer::build(&[corpus.to_owned()], &cached, &options, &mut Progress::default())?;
    if summary.has_changed {
        summary.notes.iter().for_each(note);
    }
    Ok(summary.index)
}

/// Several `indexes` are searched as one.
pub fn open_index(indexes: &[PathBuf], corpus: Option<&Path>) -> Result<Opened, Failure> {
    let index = match corpus {
        Some(corpus) => {
            damage::guard(vec![cached_index(corpus)?], true);
            index_of(corpus)?
        }
        None => {
            let paths = find_indexes(indexes)?;
            damage::guard(paths.clone(), false);
            let index = Index::open_all(&paths)?;
            staleness::watch(&index);
            index
        }
    };
    damage::check_later(&index);
    let gaps = index.gaps();
    gaps.iter().for_each(note);
    index.doubt_lines(Quoting::Examples).iter().for_each(doubt);
    Ok(Opened { is_incomplete: !gaps.is_empty(), index })
}
