//! Finds out, without a build, whether the sources are newer than an index.

use std::cmp::Reverse;
use std::fmt;
use std::fs::{self, File};
use std::io::{BufRead, BufReader};
use std::path::{Path, PathBuf};

use corpus_sources::{Found, Role};

use crate::record::Record;
use crate::stamp::{MOST_BYTES_COMPARED, Stamp, Stamps, checksum, key, nanoseconds, path_of};

/// What [`glance`] looks at: so little that a query takes no longer on a large corpus.
const LIKELY_FILES: usize = 32;
const LIKELY_FOLDERS: usize = 16;
/// Bytes of a record. One file with many transcripts has more.
const QUICKLY_READ: usize = 16_384;

/// The first difference that was found between an index and its sources.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Change {
    Added(PathBuf),
    Changed(PathBuf),
    Removed(PathBuf),
}

impl Change {
    pub fn path(&self) -> &Path {
        let (Change::Added(path) | Change::Changed(path) | Change::Removed(path)) = self;
        path
    }
}

impl fmt::Display for Change {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let what = match self {
            Change::Added(_) => "is new",
            Change::Changed(_) => "has changed",
            Change::Removed(_) => "is gone",
        };
        write!(out, "{} {what}", self.path().display())
    }
}

/// Files and folders as a build saw them.
pub(crate) struct Watch {
    roots: Vec<String>,
    files: Vec<(String, Option<Stamp>)>,
    folders: Vec<(String, i64)>,
}

impl Watch {
    fn whole(record: &Record) -> Watch {
        let conditions = &record.conditions;
        let mut shared = conditions.shared_inputs.clone();
        shared.extend(conditions.joins.iter().map(|(path, stamp, _)| (path.clone(), *stamp)));
        let listed = record.files.iter().filter(|(_, (_, role))| *role != Role::Other);
        let mut files: Stamps = listed.map(|(path, &(stamp, _))| (path.clone(), Some(stamp))).collect();
        for (path, source) in &record.sources {
            files.insert(path.clone(), source.identity.stamp);
            files.extend(source.dependencies.clone());
        }
        files.extend(
            record.unrecognised.iter().map(|path| (path.clone(), record.files.get(path).map(|&(stamp, _)| stamp))),
        );
        files.extend(shared.clone());
        let mut files = Vec::from_iter(files);
        files.sort_by_cached_key(|(path, stamp)| Reverse((shared.contains_key(path), stamp.map(Stamp::modified))));
        let mut folders = Vec::from_iter(record.folders.clone());
        folders.sort_by_cached_key(|(path, modified)| Reverse((conditions.roots.contains(path), *modified)));
        Watch { roots: conditions.roots.clone(), files, folders }
    }

    /// Settings and metadata, then the files and folders that were changed last before the build.
    /// `None` if the whole record is hardly more.
    pub fn likeliest(record: &Record) -> Option<Vec<String>> {
        let Watch { files, folders, .. } = Watch::whole(record);
        let fingerprints: usize = record.sources.values().map(|source| source.fingerprints.len()).sum();
        let is_large = files.len() > LIKELY_FILES || folders.len() > LIKELY_FOLDERS || fingerprints > QUICKLY_READ;
        let files = files.into_iter().map(|(path, _)| path).take(LIKELY_FILES);
        is_large.then(|| files.chain(folders.into_iter().map(|(path, _)| path).take(LIKELY_FOLDERS)).collect())
    }

    fn first_change(&self, record: &Record) -> Option<Change> {
        let (mut removed, mut has_corpus) = (None, false);
        let mut redated = Vec::new();
        for (key, before) in &self.files {
            let Some(path) = path_of(key) else { continue };
            let root = || self.roots.iter().map(Path::new).find(|root| path.starts_with(root));
            match (*before, Stamp::of(path)) {
                (Some(before), _) if before.is_blank() => {}
                (Some(before), Some(now)) if before.looks_like(now) => has_corpus = has_corpus || root().is_some(),
                (Some(before), Some(now)) if before.size() == now.size() && record.checksums.contains_key(key) => {
                    has_corpus = has_corpus || root().is_some();
                    redated.push((now, path, record.checksums[key]));
                }
                (Some(_), Some(_)) => return Some(Change::Changed(path.into())),
                (None, Some(_)) => return Some(Change::Added(path.into())),
                (Some(_), None) if removed.is_none() && is_gone(path) && root().is_none_or(Path::exists) => {
                    removed = Some(Change::Removed(path.into()));
                }
                _ => {}
            }
        }
        // An index that has left its sources behind is not out of date.
        removed.filter(|_| has_corpus).or_else(|| first_rewritten(redated)).or_else(|| self.first_addition(record))
    }

    fn first_addition(&self, record: &Record) -> Option<Change> {
        let mut changed = self.folders.iter().filter_map(|(path, before)| {
            let path = path_of(path)?;
            // Windows does not date a folder anew on a drive with FAT, as sticks and cards have it.
            (cfg!(windows) || Stamp::of(path)?.modified() != *before).then_some((path, *before))
        });
        changed.find_map(|(folder, before)| new_file(folder, before, record)).map(Change::Added)
    }
}

/// Copying a folder gives every file a new date. What has been edited since is the newest, so the
/// newest are compared with their checksums.
fn first_rewritten(mut redated: Vec<(Stamp, &Path, u32)>) -> Option<Change> {
    redated.sort_by_key(|(stamp, ..)| Reverse(stamp.modified()));
    let mut bytes = 0;
    let mut newest = redated.into_iter().take_while(|(stamp, ..)| {
        bytes += stamp.size();
        bytes <= MOST_BYTES_COMPARED
    });
    newest
        .find(|(stamp, path, before)| checksum(path, stamp.size()) != Some(*before))
        .map(|(_, path, _)| Change::Changed(path.into()))
}

/// Not merely hidden from another user.
fn is_gone(path: &Path) -> bool {
    path.metadata().is_err_and(|cause| cause.kind() == std::io::ErrorKind::NotFound)
}

/// A file that a build would read, in or below an entry that the folder did not have.
fn new_file(folder: &Path, modified_before: i64, record: &Record) -> Option<PathBuf> {
    let is_new = |entry: &fs::DirEntry| {
        let path = key(&entry.path());
        // A build does not record a second link to the same file.
        let is_old_link = || {
            entry.metadata().is_ok_and(|link| {
                link.is_symlink() && link.modified().is_ok_and(|made| nanoseconds(made) <= modified_before)
            })
        };
        !(corpus_sources::is_hidden(&entry.file_name())
            || record.files.contains_key(&path)
            || record.folders.contains_key(&path)
            || is_old_link())
    };
    let entries = fs::read_dir(folder).ok()?.flatten().filter(is_new);
    let mut files = entries.flat_map(|entry| corpus_sources::walk(&[entry.path()]).unwrap_or_default());
    let is_read = |file: &Found| corpus_sources::classify(file) != Role::Other;
    files.find(is_read).map(|file| file.path)
}

/// `sources_path` is one of [`corpus_store::Index::sources_paths`]. This starts no thread, and opens
/// no source unless it is new or has a new date. If anything cannot be read, nothing is known to have changed.
pub fn first_change(sources_path: &Path) -> Option<Change> {
    let record = Record::parse_as_moved(&fs::read(sources_path).ok()?, sources_path.parent()?)?;
    Watch::whole(&record).first_change(&record)
}

/// A checksum of how the files and folders that are likeliest to change look now.
/// `None` if the corpus is so small that [`first_change`] takes hardly longer.
pub fn glance(sources_path: &Path) -> Option<u32> {
    let mut line = String::new();
    BufReader::new(File::open(sources_path).ok()?).read_line(&mut line).ok()?;
    let paths = serde_json::from_str::<Option<Vec<String>>>(&line).ok()??;
    let stamps: Vec<_> = paths.iter().map(|path| Stamp::of(Path::new(path))).collect();
    Some(crc32fast::hash(&serde_json::to_vec(&stamps).ok()?))
}
