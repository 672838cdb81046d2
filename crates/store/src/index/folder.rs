//! The folder of an index: which files are ours, and how one is replaced in a single step.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::Path;

use crate::Error;

/// Marks a folder as an index. It is written before any other file, and a build locks it.
pub const MARKER_FILE: &str = "corpus-index.txt";
pub(super) const MARKER_TEXT: &str =
    "This folder is an index of corpus-search. `corpus-index build` makes it again from the transcripts.\n";
pub(super) const META_FILE: &str = "meta.json";
/// Tells our `meta.json` from that of another program that uses tantivy.
pub(super) const PAYLOAD_PREFIX: &str = "corpus-search crc32=";
const NEXT_META_FILE: &str = "meta.json.new";
pub(super) const SOURCES_EXTENSION: &str = "sources";
const EXTENSIONS: [&str; 8] = ["tokens", "idx", "pos", "term", "store", "fast", "fieldnorm", SOURCES_EXTENSION];

/// Whether a build gives files such names: a segment's id and one of its extensions.
pub(super) fn is_data_file(name: &str) -> bool {
    name.split_once('.').is_some_and(|(id, extension)| {
        id.len() == 32 && id.bytes().all(|byte| byte.is_ascii_hexdigit()) && EXTENSIONS.contains(&extension)
    })
}

/// Any program that uses tantivy has data files; only we have these.
fn is_own_data_file(name: &str) -> bool {
    is_data_file(name) && (name.ends_with(".tokens") || name.ends_with(SOURCES_EXTENSION))
}

/// Where the checksum starts, in any `meta.json` that we wrote.
pub(super) fn checksum_start(meta_json: &[u8]) -> Option<usize> {
    let mut windows = meta_json.windows(PAYLOAD_PREFIX.len());
    Some(windows.position(|window| window == PAYLOAD_PREFIX.as_bytes())? + PAYLOAD_PREFIX.len())
}

pub(super) fn read_meta(folder: &Path) -> Result<Vec<u8>, Error> {
    let path = folder.join(META_FILE);
    let has_data = || file_names(folder).is_ok_and(|names| names.iter().any(|name| is_own_data_file(name)));
    let is_absent = |cause: &io::Error| matches!(cause.kind(), io::ErrorKind::NotFound | io::ErrorKind::NotADirectory);
    match fs::read(&path) {
        Ok(meta_json) if checksum_start(&meta_json).is_some() || has_data() => Ok(meta_json),
        Err(cause) if !is_absent(&cause) => Err(Error::reading(&path)(cause)),
        Err(_) if has_data() => Err(Error::damaged(&path, "the file is missing, or the first build has not finished")),
        _ => Err(Error::NoIndex(folder.into())),
    }
}

pub(super) fn file_names(folder: &Path) -> io::Result<Vec<String>> {
    fs::read_dir(folder)?.map(|entry| Ok(entry?.file_name().to_string_lossy().into_owned())).collect()
}

/// Whether the folder is empty or an index, however damaged or unfinished.
pub(super) fn may_be_written(folder: &Path) -> Result<bool, Error> {
    let names = file_names(folder).map_err(Error::reading(folder))?;
    let marker = || fs::read(folder.join(MARKER_FILE));
    // Windows does not read a marker that another build has locked.
    let is_marker_begun = || marker().map_or(true, |text| MARKER_TEXT.as_bytes().starts_with(&text));
    let is_harmless = |name: &String| match name.as_str() {
        MARKER_FILE => is_marker_begun(),
        // File managers leave such files in any folder that they have shown.
        name => matches!(name, ".DS_Store" | "Thumbs.db" | "desktop.ini"),
    };
    let is_marked = || marker().map_or(folder.join(MARKER_FILE).is_file(), |text| text == MARKER_TEXT.as_bytes());
    let is_meta_foreign =
        || fs::read(folder.join(META_FILE)).is_ok_and(|meta_json| checksum_start(&meta_json).is_none());
    Ok(names.iter().any(|name| is_own_data_file(name))
        || names.iter().all(is_harmless)
        || is_marked() && !is_meta_foreign())
}

pub(super) fn write_durably(path: &Path, bytes: &[u8]) -> Result<(), Error> {
    let write = || {
        let mut file = File::create(path)?;
        file.write_all(bytes)?;
        corpus_drive::sync(&file)
    };
    write().map_err(Error::writing(path))
}

/// The one step at which an index changes.
pub(super) fn replace_meta(folder: &Path, meta_json: &[u8]) -> Result<(), Error> {
    let (next, current) = (folder.join(NEXT_META_FILE), folder.join(META_FILE));
    write_durably(&next, meta_json)?;
    sync(folder);
    corpus_drive::replace(&next, &current).map_err(Error::writing(&current))?;
    sync(folder);
    Ok(())
}

/// Windows and some network drives cannot sync a folder; there is nothing more to do on them.
fn sync(folder: &Path) {
    let _ = File::open(folder).and_then(|folder| corpus_drive::sync(&folder));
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

/// Leaves the index without a commit, so that the next build starts from nothing.
pub fn discard(folder: &Path) -> Result<(), Error> {
    fs::remove_file(folder.join(META_FILE)).map_err(Error::writing(folder))
}
