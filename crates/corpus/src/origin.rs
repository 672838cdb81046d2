//! Finds the index to search: the one named, the nearest one, or the cached one of some transcripts.

use std::path::{Path, PathBuf};
use std::{env, fs};

use corpus_store::MARKER_FILE;

use crate::Error;

/// The folder that an index has unless another is named.
pub const DEFAULT_INDEX: &str = "corpus.index";

/// Where a corpus is opened from.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Origin {
    /// Index folders, which are searched as one.
    Indexes(Vec<PathBuf>),
    /// A folder or file of transcripts, whose index is kept up to date in the user's cache folder.
    Transcripts(PathBuf),
}

impl Origin {
    /// Tells by their content what the paths are. Only a single path can hold transcripts.
    pub fn at(paths: &[PathBuf]) -> Result<Origin, Error> {
        let mut folders = Vec::new();
        for path in paths {
            match index_folders(path) {
                Some(found) => folders.extend(found),
                None if paths.len() > 1 => return Err(corpus_store::Error::NoIndex(path.clone()).into()),
                None => return Ok(Origin::Transcripts(path.clone())),
            }
        }
        Ok(Origin::Indexes(folders))
    }

    /// The indexes that are named; else that of `$CORPUS_INDEX`; else the nearest from here upwards.
    pub fn indexes(named: &[PathBuf]) -> Result<Origin, Error> {
        let named = if named.is_empty() { Vec::from_iter(path_in_environment("CORPUS_INDEX")) } else { named.into() };
        if !named.is_empty() {
            // People name the corpus folder as readily as the index inside it.
            let index_at =
                |path: PathBuf| Some(path.join(DEFAULT_INDEX)).filter(|inside| inside.is_dir()).unwrap_or(path);
            return Ok(Origin::Indexes(named.into_iter().map(index_at).collect()));
        }
        let here =
            env::current_dir().map_err(|cause| Error::Files(format!("cannot find the current folder: {cause}")))?;
        let nearest = here.ancestors().map(|folder| folder.join(DEFAULT_INDEX)).find(|path| path.is_dir());
        nearest.map(|index| Origin::Indexes(vec![index])).ok_or_else(|| {
            Error::Files(format!(
                "there is no {DEFAULT_INDEX} in {} or above it. Run `corpus-index build` in the folder of your transcripts, \
                 or name an index with --index DIR; corpus-query also takes a folder of transcripts with --corpus PATH",
                here.display()
            ))
        })
    }

    /// The folders of its indexes.
    pub fn folders(&self) -> Result<Vec<PathBuf>, Error> {
        match self {
            Origin::Indexes(folders) => Ok(folders.clone()),
            Origin::Transcripts(path) => Ok(vec![cached_index(path)?]),
        }
    }

    /// Reads each index against its checksums, and gives its folder with a line for each fault.
    pub fn verify(&self) -> Result<Vec<(PathBuf, Vec<String>)>, Error> {
        let faults_of = |folder: PathBuf| {
            let faults = corpus_store::verify(&folder)?.iter().map(ToString::to_string).collect();
            Ok((folder, faults))
        };
        self.folders()?.into_iter().map(faults_of).collect()
    }

    /// Fails if an index is damaged. A cached one is then dropped, since no user knows where it lies.
    pub fn check(&self) -> Result<(), Error> {
        let folders = self.folders().unwrap_or_default();
        let mut faults = folders.iter().flat_map(|folder| corpus_store::verify(folder).unwrap_or_default());
        let Some(damage) = faults.find(|fault| fault.damage().is_some()) else {
            return Ok(());
        };
        if matches!(self, Origin::Transcripts(_)) && folders.iter().all(|folder| corpus_store::discard(folder).is_ok())
        {
            let message = "the cached index of this corpus was damaged, and has been dropped. Run the query again";
            return Err(Error::Damaged(message.into()));
        }
        Err(damage.into())
    }
}

pub(crate) fn path_in_environment(name: &str) -> Option<PathBuf> {
    env::var_os(name).filter(|value| !value.is_empty()).map(PathBuf::from)
}

pub(crate) fn cache_folder() -> Option<PathBuf> {
    Some(path_in_environment("XDG_CACHE_HOME").or_else(dirs::cache_dir)?.join("corpus-search"))
}

fn cached_index(transcripts: &Path) -> Result<PathBuf, Error> {
    const NO_CACHE: &str =
        "there is no cache folder for the index. Set XDG_CACHE_HOME, or use `corpus-index build` and --index";
    let cache = cache_folder().ok_or_else(|| Error::Files(NO_CACHE.into()))?;
    let path = (corpus_sources::real_path(transcripts).or_else(|_| std::path::absolute(transcripts)))
        .map_err(|cause| Error::Files(format!("{}: {cause}", transcripts.display())))?;
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    let name: String = name.chars().filter(char::is_ascii_alphanumeric).take(32).collect();
    // Should two corpora ever get one folder, each would replace the other's index, as an update does.
    let checksum = crc32fast::hash(path.as_os_str().as_encoded_bytes());
    // Release 0.1 gave this name, and a build brings its index to the present format.
    Ok(cache.join(format!("{name}-{checksum:08x}-1")))
}

pub(crate) fn visible_entries(folder: &Path) -> impl Iterator<Item = PathBuf> + use<> {
    let entries = fs::read_dir(folder).into_iter().flatten().flatten();
    entries.filter(|entry| !entry.file_name().as_encoded_bytes().starts_with(b".")).map(|entry| entry.path())
}

/// One that has lost its marker is an index too, and opening it says what is missing.
fn is_index(folder: &Path) -> bool {
    let has_tokens = || visible_entries(folder).any(|file| file.extension().is_some_and(|end| end == "tokens"));
    folder.join(MARKER_FILE).is_file() || folder.join("meta.json").is_file() && has_tokens()
}

/// The indexes that a path stands for: itself, its `corpus.index`, or the shards that it consists of.
pub fn index_folders(path: &Path) -> Option<Vec<PathBuf>> {
    if let Some(index) = [path.to_owned(), path.join(DEFAULT_INDEX)].into_iter().find(|folder| is_index(folder)) {
        return Some(vec![index]);
    }
    let mut shards: Vec<PathBuf> =
        visible_entries(path).map(|shard| is_index(&shard).then_some(shard)).collect::<Option<_>>()?;
    shards.sort();
    (!shards.is_empty()).then_some(shards)
}
