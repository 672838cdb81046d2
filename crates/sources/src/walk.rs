//! Lists the files of a corpus without opening any.

use std::ffi::OsStr;
use std::fs::{self, Metadata};
use std::path::{Component, Path, PathBuf};
use std::time::SystemTime;

use corpus_drive::real_path;
use foldhash::HashSet;

use crate::Error;

/// A folder that holds a file of this name is an index, and no part of a corpus.
pub const INDEX_MARKER: &str = "corpus-index.txt";

/// The folder of a corpus's collections, and the extension of each.
pub const COLLECTIONS_FOLDER: &str = "corpus.collections";
pub const COLLECTION_EXTENSION: &str = "collection";

#[derive(Clone, Debug, PartialEq)]
pub struct Found {
    /// Absolute.
    pub path: PathBuf,
    pub size: u64,
    pub modified: SystemTime,
    /// When this file came to be as it is. Unlike `modified`, copying does not carry it over.
    pub changed: SystemTime,
}

/// What [`list`] has seen.
#[derive(Debug, Default)]
pub struct Listing {
    pub files: Vec<Found>,
    /// Each as it was before its entries were read.
    pub folders: Vec<Found>,
}

#[cfg(unix)]
fn changed(metadata: &Metadata) -> Option<SystemTime> {
    use std::os::unix::fs::MetadataExt;
    let seconds = metadata.ctime().try_into().ok()?;
    let nanoseconds = metadata.ctime_nsec().try_into().ok()?;
    SystemTime::UNIX_EPOCH.checked_add(std::time::Duration::new(seconds, nanoseconds))
}

#[cfg(not(unix))]
fn changed(metadata: &Metadata) -> Option<SystemTime> {
    metadata.created().ok()
}

impl Found {
    /// A path that cannot be looked at is listed all the same, so that reading it fails by name.
    pub fn new(path: PathBuf, metadata: Option<&Metadata>) -> Found {
        let modified = metadata.and_then(|metadata| metadata.modified().ok());
        Found {
            path,
            size: metadata.map_or(0, Metadata::len),
            modified: modified.unwrap_or(SystemTime::UNIX_EPOCH),
            changed: metadata.and_then(changed).unwrap_or(SystemTime::UNIX_EPOCH),
        }
    }
}

/// Every file below the paths, sorted. Hidden files, indexes and collections are left out, and a file that links
/// lead to in several ways is listed once.
pub fn walk(paths: &[PathBuf]) -> Result<Vec<Found>, Error> {
    Ok(list(paths)?.files)
}

/// As [`walk`], with the folders.
pub fn list(paths: &[PathBuf]) -> Result<Listing, Error> {
    let mut walk = Walk::default();
    for path in paths {
        let failed = |error| Error::io(path, &error);
        let (metadata, real) = (path.metadata().map_err(failed)?, real_path(path).map_err(failed)?);
        if metadata.is_dir() {
            path.read_dir().map_err(failed)?;
        }
        walk.visit(absolute(path)?, real, &metadata);
    }
    // Links come last, so that a file keeps its own name if it has one in the corpus.
    while let Some(link) = walk.links.pop() {
        match (link.metadata(), real_path(&link)) {
            (Ok(metadata), Ok(real)) => walk.visit(link, real, &metadata),
            _ if is_circular(&link) => {}
            _ => walk.found.push(Found::new(link, None)),
        }
    }
    walk.found.sort_by(|a, b| a.path.cmp(&b.path));
    Ok(Listing { files: walk.found, folders: walk.folders })
}

/// Unlike a link to a drive that is away, links that only lead to each other hide nothing.
fn is_circular(link: &Path) -> bool {
    const MOST_HOPS: usize = 64;
    let hop = |link: &PathBuf| Some(link.parent()?.join(link.read_link().ok()?));
    std::iter::successors(Some(link.to_owned()), hop).nth(MOST_HOPS).is_some()
}

/// Recycle bins and snapshots of Windows and of network drives, and the leftovers of a Mac's zip.
const SYSTEM_FOLDERS: [&str; 11] = [
    "$RECYCLE.BIN",
    "RECYCLER",
    "#recycle",
    "@Recycle",
    "#snapshot",
    "~snapshot",
    "@Recently-Snapshot",
    "@eaDir",
    "System Volume Information",
    "lost+found",
    "__MACOSX",
];

/// These, and the lock files of Office, are hidden where they are made.
pub fn is_hidden(name: &OsStr) -> bool {
    let bytes = name.as_encoded_bytes();
    bytes.starts_with(b".")
        || bytes.starts_with(b"~$")
        || SYSTEM_FOLDERS.iter().any(|folder| name.eq_ignore_ascii_case(folder))
}

/// The path from the root, without `..`, but with its links as they are.
pub fn absolute(path: &Path) -> Result<PathBuf, Error> {
    // Windows takes `..` as a step back in the text of the path, also behind a link.
    let follows_links = !cfg!(windows) && path.components().any(|component| component == Component::ParentDir);
    let absolute = if follows_links { real_path(path) } else { std::path::absolute(path) };
    Ok(absolute.map_err(|error| Error::io(path, &error))?.components().collect())
}

#[derive(Default)]
struct Walk {
    found: Vec<Found>,
    folders: Vec<Found>,
    seen: HashSet<PathBuf>,
    links: Vec<PathBuf>,
}

impl Walk {
    /// `real` is the path without links.
    fn visit(&mut self, path: PathBuf, real: PathBuf, metadata: &Metadata) {
        if !self.seen.insert(real.clone()) {
            return;
        }
        if path.ends_with(COLLECTIONS_FOLDER) {
            return;
        }
        if metadata.is_file() {
            if path.extension().is_some_and(|extension| extension == COLLECTION_EXTENSION) {
                return;
            }
            self.found.push(Found::new(path, Some(metadata)));
        } else if metadata.is_dir() {
            match fs::read_dir(&path).and_then(Iterator::collect::<Result<Vec<_>, _>>) {
                Ok(entries) if entries.iter().any(|entry| entry.file_name() == INDEX_MARKER) => {}
                Ok(entries) => {
                    self.folders.push(Found::new(path, Some(metadata)));
                    self.visit_entries(entries, &real);
                }
                Err(_) => self.found.push(Found::new(path, None)),
            }
        }
    }

    fn visit_entries(&mut self, mut entries: Vec<fs::DirEntry>, real: &Path) {
        entries.sort_by_cached_key(|entry| std::cmp::Reverse(entry.file_name()));
        for entry in entries {
            let name = entry.file_name();
            if is_hidden(&name) {
                continue;
            }
            // A folder on Windows may list an old size and date, as of a file that is still open.
            match if cfg!(windows) { entry.path().symlink_metadata() } else { entry.metadata() } {
                Ok(metadata) if metadata.is_symlink() => self.links.push(entry.path()),
                Ok(metadata) => self.visit(entry.path(), real.join(name), &metadata),
                Err(_) => self.found.push(Found::new(entry.path(), None)),
            }
        }
    }
}
