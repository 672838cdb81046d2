//! The folder of an index: which files are ours, and how one is replaced in a single step.

use std::fs::{self, File, TryLockError};
use std::io::{self, Write};
use std::path::Path;

use crate::Error;

/// Marks a folder as an index. It is written before any other file.
pub const MARKER_FILE: &str = "corpus-index.txt";
const MARKER_TEXT: &str = "This folder is an index of corpus-search. `corpus-index build` makes it again from the transcripts.\n";
const LOCK_FILE: &str = "build.lock";
pub(super) const META_FILE: &str = "meta.json";
const NEXT_META_FILE: &str = "meta.json.new";
pub(super) const SOURCES_EXTENSION: &str = "sources";
const EXTENSIONS: [&str; 8] = [
    "tokens",
    "idx",
    "pos",
    "term",
    "store",
    "fast",
    "fieldnorm",
    SOURCES_EXTENSION,
];

/// Whether a build gives files such names: a segment's id and one of its extensions.
fn is_data_file(name: &str) -> bool {
    name.split_once('.').is_some_and(|(id, extension)| {
        id.len() == 32
            && id.bytes().all(|byte| byte.is_ascii_hexdigit())
            && EXTENSIONS.contains(&extension)
    })
}

pub(super) fn read_meta(folder: &Path) -> Result<Vec<u8>, Error> {
    let path = folder.join(META_FILE);
    let is_index = || folder.join(MARKER_FILE).exists();
    let has_data =
        || file_names(folder).is_ok_and(|names| names.iter().any(|name| is_data_file(name)));
    match fs::read(&path) {
        Ok(meta_json) if is_index() || has_data() => Ok(meta_json),
        Ok(_) => Err(Error::NoIndex(folder.into())),
        Err(cause)
            if !matches!(
                cause.kind(),
                io::ErrorKind::NotFound | io::ErrorKind::NotADirectory
            ) =>
        {
            Err(Error::reading(&path)(cause))
        }
        Err(_) if is_index() && has_data() => Err(Error::damaged(
            &path,
            "the file is missing, or the first build has not finished",
        )),
        Err(_) => Err(Error::NoIndex(folder.into())),
    }
}

pub(super) fn check_marker(folder: &Path) -> Result<(), Error> {
    let path = folder.join(MARKER_FILE);
    match fs::read(&path) {
        Ok(text) if text == MARKER_TEXT.as_bytes() => Ok(()),
        Ok(_) => Err(Error::damaged(&path, "its text has been changed")),
        Err(_) => Err(Error::damaged(&path, "the file is missing")),
    }
}

fn file_names(folder: &Path) -> io::Result<Vec<String>> {
    fs::read_dir(folder)?
        .map(|entry| Ok(entry?.file_name().to_string_lossy().into_owned()))
        .collect()
}

/// Makes the folder ours, unless it holds someone else's files, and locks it against other builds
/// until the returned file is dropped.
pub(super) fn claim(folder: &Path, wait: bool) -> Result<File, Error> {
    if folder.is_file() {
        return Err(Error::NotOurs(folder.into()));
    }
    fs::create_dir_all(folder).map_err(Error::writing(folder))?;
    let names = file_names(folder).map_err(Error::reading(folder))?;
    let has = |wanted: &str| names.iter().any(|name| name == wanted);
    // File managers leave such files in any folder that they have shown.
    let is_litter = |name: &str| matches!(name, ".DS_Store" | "Thumbs.db" | "desktop.ini");
    let lost_its_marker = has(LOCK_FILE) && names.iter().any(|name| is_data_file(name));
    if !(has(MARKER_FILE) || lost_its_marker || names.iter().all(|name| is_litter(name))) {
        return Err(Error::NotOurs(folder.into()));
    }
    if check_marker(folder).is_err() {
        fs::write(folder.join(MARKER_FILE), MARKER_TEXT).map_err(Error::writing(folder))?;
    }
    let lock = File::options()
        .write(true)
        .create(true)
        .truncate(false)
        .open(folder.join(LOCK_FILE))
        .map_err(Error::writing(folder))?;
    match if wait {
        lock.lock().map_err(TryLockError::Error)
    } else {
        lock.try_lock()
    } {
        Ok(()) => Ok(lock),
        Err(TryLockError::WouldBlock) => Err(Error::Busy(folder.into())),
        Err(TryLockError::Error(cause)) => Err(Error::Io {
            action: "lock",
            path: folder.into(),
            cause,
        }),
    }
}

pub(super) fn write_durably(path: &Path, bytes: &[u8]) -> Result<(), Error> {
    let write = || {
        let mut file = File::create(path)?;
        file.write_all(bytes)?;
        file.sync_all()
    };
    write().map_err(Error::writing(path))
}

/// The one step at which an index changes.
pub(super) fn replace_meta(folder: &Path, meta_json: &[u8]) -> Result<(), Error> {
    let (next, current) = (folder.join(NEXT_META_FILE), folder.join(META_FILE));
    write_durably(&next, meta_json)?;
    sync(folder);
    fs::rename(&next, &current).map_err(Error::writing(&current))?;
    sync(folder);
    Ok(())
}

/// Windows and some network drives cannot sync a folder; there is nothing more to do on them.
fn sync(folder: &Path) {
    let _ = File::open(folder).and_then(|folder| folder.sync_all());
}

/// Removes our files that the commit does not need. One that cannot be removed, as on Windows
/// while a query maps it, is left for the next build.
pub(super) fn tidy(folder: &Path, is_needed: impl Fn(&str) -> bool) {
    for name in file_names(folder).unwrap_or_default() {
        if name == NEXT_META_FILE || is_data_file(&name) && !is_needed(&name) {
            let _ = fs::remove_file(folder.join(name));
        }
    }
}

/// Removes the folder that a failed first build has made, if it holds nothing else.
pub fn remove_if_never_committed(folder: &Path) {
    if file_names(folder).is_ok_and(|names| {
        names
            .iter()
            .all(|name| name == MARKER_FILE || name == LOCK_FILE)
    }) {
        let _ = [LOCK_FILE, MARKER_FILE].map(|name| fs::remove_file(folder.join(name)));
        let _ = fs::remove_dir(folder);
    }
}
