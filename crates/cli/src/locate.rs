//! Finds the index to search: the one named, the nearest one, or the cached one of a corpus.

use std::env;
use std::path::{Path, PathBuf};

use corpus_store::Index;

use crate::{Failure, Progress, counted, damage, note, staleness};

pub const DEFAULT_INDEX: &str = "corpus.index";
/// More unreadable files than this are only counted.
const FILES_NAMED: usize = 5;

pub struct Opened {
    pub index: Index,
    /// The last build had to leave out a file.
    pub is_incomplete: bool,
}

fn path_in_environment(name: &str) -> Option<PathBuf> {
    env::var_os(name).filter(|value| !value.is_empty()).map(PathBuf::from)
}

pub fn find_index(named: Option<&Path>) -> Result<PathBuf, Failure> {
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

/// The folder for the index of a corpus that is searched directly.
fn cached_index(corpus: &Path) -> Result<PathBuf, Failure> {
    let cache = path_in_environment("XDG_CACHE_HOME").or_else(dirs::cache_dir);
    let cache = cache.ok_or_else(|| {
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
    Ok(cache.join("corpus-search").join(format!("{name}-{checksum:08x}")))
}

fn index_of(corpus: &Path) -> Result<Index, Failure> {
    let mut options = corpus_indexer::Options::default();
    options.wait = true;
    options.trust = corpus_indexer::Trust::IfItOpens;
    let cached = cached_index(corpus)?;
    damage::guard(&cached, true);
    let summary = corpus_indexer::build(&[corpus.to_owned()], &cached, &options, &mut Progress::default())?;
    if summary.files_read > 0 {
        summary.notes.iter().for_each(note);
    }
    Ok(summary.index)
}

pub fn open_index(index: Option<&Path>, corpus: Option<&Path>) -> Result<Opened, Failure> {
    let index = match corpus {
        Some(corpus) => index_of(corpus)?,
        None => {
            let index = Index::open(&find_index(index)?)?;
            damage::guard(index.path(), false);
            staleness::watch(&index);
            index
        }
    };
    damage::check_later(&index);
    let left_out = index.left_out();
    if !left_out.is_empty() {
        let causes: String = left_out.iter().take(FILES_NAMED).map(|file| format!("\n{}", file.cause)).collect();
        let more =
            if left_out.len() > FILES_NAMED { "\n`corpus-index info --format json` lists them all." } else { "" };
        note(format!(
            "The index is incomplete: {} could not be read, and counts lack what is in there.{causes}{more}",
            counted(left_out.len() as u64, "file")
        ));
    }
    Ok(Opened { is_incomplete: !left_out.is_empty(), index })
}
